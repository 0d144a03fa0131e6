package ehrhart

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

// A Sum is a weighted sum of counts by [Box] and [Distinct]. It is far faster
// than counting each term, because it merges the terms that have the same
// kernel up to the order of the coordinates, and does the inclusion–exclusion
// that distinctness needs once for them all.
//
// The zero value is an empty sum with the default options. A Sum is safe for
// concurrent use, and must not be copied. A term that is refused for a nil
// weight or too many columns leaves it as it was. Once adding or counting has
// failed in any other way, or been cancelled, each later call returns that error,
// so a partial sum is never taken for the total.
type Sum struct {
	start sync.Once
	terms *cube.Sum
}

// NewSum returns an empty sum with the given options.
func NewSum(opts ...Option) (*Sum, error) {
	var o options
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	team, err := parallel.NewTeam(o.workers, o.progress)
	if err := cmp.Or(err, o.memory.Check()); err != nil {
		return nil, fmt.Errorf("ehrhart: %w: %v", ErrInvalid, err)
	}
	return &Sum{terms: newTerms(team, o.memory)}, nil
}

// newTerms returns an empty sum that can count any lattice.
func newTerms(team parallel.Team, memory pool.Memory) *cube.Sum {
	terms := cube.NewSum(team, memory)
	terms.General = countByBlocks
	return terms
}

// ready returns the underlying sum, which the zero value makes at its first use.
func (s *Sum) ready() *cube.Sum {
	s.start.Do(func() {
		if s.terms == nil {
			s.terms = newTerms(parallel.AllCores(), 0)
		}
	})
	return s.terms
}

var errNilWeight = fmt.Errorf("ehrhart: %w: the weight is nil", ErrInvalid)

// AddBox adds weight times the count that [Box] gives for m.
func (s *Sum) AddBox(ctx context.Context, weight *big.Int, m matrix.Int) error {
	if weight == nil {
		return errNilWeight
	}
	return restate(s.ready().Add(ctx, weight, cube.Kernel(m)))
}

// AddDistinct adds weight times the count that [Distinct] gives for m.
func (s *Sum) AddDistinct(ctx context.Context, weight *big.Int, m matrix.Int) error {
	if weight == nil {
		return errNilWeight
	}
	return restate(s.ready().AddDistinct(ctx, weight, cube.Kernel(m)))
}

// Total returns the sum of the terms so far. Most of the work is done here.
func (s *Sum) Total(ctx context.Context) (quasipoly.Poly, error) {
	total, err := s.ready().Total(ctx)
	return total, restate(err)
}
