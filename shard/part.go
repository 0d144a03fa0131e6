package shard

import (
	"fmt"

	"github.com/demerit/demerit/internal/derive/isom"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

// A scheme is a rule that assigns work to parts. Parts from two must never be added,
// so a change to what either function gives for a part needs a new number.
type scheme int

const (
	byClasses  scheme = 1 // moments.Derive; stored in version 1 of the format
	byEnsemble scheme = 2 // moments.Ensemble.Derive; stored in version 2
)

// A place says which part of which sum a file holds.
type place struct {
	Split
	scheme scheme
	index  int
}

func (at place) check() error {
	cause := ErrInvalid
	if at.Order > isom.MaxOrder || at.Count > isom.MaxParts {
		cause = ErrLimit
	}
	switch {
	case at.Order < 0 || at.Order > isom.MaxOrder:
		return fmt.Errorf("%w: order %d, want 0 to %d", cause, at.Order, isom.MaxOrder)
	case at.Count < 1 || at.Count > isom.MaxParts:
		return fmt.Errorf("%w: %d parts, want 1 to %d", cause, at.Count, isom.MaxParts)
	case at.index < 0 || at.index >= at.Count:
		return fmt.Errorf("%w: part %d, want 0 to %d", ErrInvalid, at.index, at.Count-1)
	}
	return nil
}

// checkSplit reports a place that is not in the same split as want.
func (at place) checkSplit(want place) error {
	switch {
	case at.Ensemble != want.Ensemble:
		return fmt.Errorf("%w: it is for the ensemble %v, not %v", ErrForeign, at.Ensemble, want.Ensemble)
	case at.Order != want.Order || at.Count != want.Count:
		return fmt.Errorf("%w: it is for order %d in %d parts, not order %d in %d",
			ErrForeign, at.Order, at.Count, want.Order, want.Count)
	case at.scheme != want.scheme:
		return fmt.Errorf("%w: it was split by scheme %d, not %d", ErrForeign, at.scheme, want.scheme)
	}
	return nil
}

// A Part is what one shard file holds.
type Part struct {
	Order int            // p
	Index int            // i, from 0
	Count int            // n
	Sum   quasipoly.Poly // what the derivation gave for p with moments.Shard(i, n)

	Ensemble moments.Ensemble
}

// Equal reports whether a and b are the same part with the same sum.
func (a Part) Equal(b Part) bool {
	return a.Ensemble == b.Ensemble && a.Order == b.Order && a.Index == b.Index && a.Count == b.Count &&
		a.Sum.Equal(b.Sum)
}

// String names the part, as in "part 1 of 3 of moment 5", and any ensemble but the paper's.
func (a Part) String() string {
	name := fmt.Sprintf("part %d of %d of moment %d", a.Index, a.Count, a.Order)
	if a.Ensemble != (moments.Ensemble{}) {
		name += " in the ensemble " + a.Ensemble.String()
	}
	return name
}

// Read returns the part in a shard file, once its checksum is found right.
func Read(path string) (Part, error) {
	at, sum, err := readFile(path)
	if err != nil {
		return Part{}, fmt.Errorf("shard: %s: %w", path, err)
	}
	return Part{at.Order, at.index, at.Count, sum, at.Ensemble}, nil
}
