package moments

import (
	"fmt"
	"math/big"

	"github.com/demerit/demerit/quasipoly"
)

// A Quantity is a measure of a sequence's autocorrelation C(s). The three differ
// by shifts and factors that are easily confused, so the zero value is none of
// them, and gives [ErrInvalid] wherever it is used.
//
// The energy of periodic autocorrelation is over the shifts 1 to ℓ−1, so it is
// SSAC − ℓ², and its demerit factor is E/ℓ². A crosscorrelation has no energy, and its
// demerit factor is SSAC/ℓ².
type Quantity int

const (
	// SSAC is the sum of C(s)² over all shifts s, negative, zero and positive.
	// It is ℓ² + 2E.
	SSAC Quantity = iota + 1

	// Energy is E, the sum of C(s)² over the shifts s ≥ 1.
	Energy

	// DemeritFactor is 2E/ℓ², the reciprocal of the merit factor.
	DemeritFactor
)

// String returns "SSAC", "energy" or "demerit factor".
func (q Quantity) String() string {
	switch q {
	case SSAC:
		return "SSAC"
	case Energy:
		return "energy"
	case DemeritFactor:
		return "demerit factor"
	}
	return fmt.Sprintf("Quantity(%d)", int(q))
}

// A definition gives a quantity of an ensemble as scale·(SSAC − peak)/ℓ^power.
type definition struct {
	ensemble Ensemble
	scale    *big.Rat
	peak     quasipoly.Poly
	power    int
}

var one, half, lengthSquared = big.NewRat(1, 1), big.NewRat(1, 2), powerOfLength(2)

// in returns the definition of q, which check must have passed, in an ensemble.
func (q Quantity) in(e Ensemble) definition {
	d := definition{ensemble: e, scale: one}
	if q != SSAC && !e.cross {
		d.peak = lengthSquared
	}
	if q == Energy && !e.periodic {
		d.scale = half
	}
	if q == DemeritFactor {
		d.power = 2
	}
	return d
}

func (q Quantity) check(e Ensemble) error {
	switch {
	case q < SSAC || q > DemeritFactor:
		return fmt.Errorf("moments: %w: %v is not SSAC, Energy or DemeritFactor", ErrInvalid, q)
	case q == Energy && e.cross:
		return fmt.Errorf("moments: %w: the ensemble %v has no energy, as a crosscorrelation has no peak "+
			"to leave out; use SSAC or the demerit factor", ErrInvalid, e)
	}
	return nil
}

// Raw returns the mean of the p-th power of q over all binary sequences.
//
// Deprecated: Use [Moment.Formula], with the kind [RawMoment].
func (q Quantity) Raw(p int) (Formula, error) { return q.formula(RawMoment, p) }

// Central returns the p-th central moment of q over all binary sequences.
//
// Deprecated: Use [Moment.Formula], with the kind [CentralMoment].
func (q Quantity) Central(p int) (Formula, error) { return q.formula(CentralMoment, p) }

// Cumulant returns the p-th cumulant of q over all binary sequences.
//
// Deprecated: Use [Moment.Formula], with the kind [Cumulant].
func (q Quantity) Cumulant(p int) (Formula, error) { return q.formula(Cumulant, p) }

func (q Quantity) formula(kind Kind, p int) (Formula, error) {
	return Moment{Quantity: q, Kind: kind, Order: p}.Formula()
}
