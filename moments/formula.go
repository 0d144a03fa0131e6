package moments

import (
	"cmp"
	"fmt"
	"math/big"

	"github.com/demerit/demerit/quasipoly"
)

// A Formula is a [Moment] as a function of the length ℓ: a quasi-polynomial over a
// power of ℓ, or for a standardized moment over a power of the variance. As in the
// paper, common factors are not cancelled. The zero value is the function 0.
type Formula struct {
	moment    Moment // zero if it is not known
	numerator quasipoly.Poly
	variance  quasipoly.Poly // of SSAC, for a standardized moment only
}

func newFormula(m Moment, numerator quasipoly.Poly) (f Formula, err error) {
	f = Formula{moment: m, numerator: numerator}
	if m.Kind == StandardizedMoment {
		f.variance, err = m.Ensemble.central(2)
	}
	return f, err
}

// Moment returns the moment that f gives, or the zero value if that is not known.
func (f Formula) Moment() Moment { return f.moment }

// Numerator returns the quasi-polynomial. For a standardized moment it is the
// central moment of SSAC, and the variance that divides it is SSAC's too.
func (f Formula) Numerator() quasipoly.Poly { return f.numerator }

// Power returns the exponent of ℓ in the denominator. At order p it is 2p for
// the demerit factor, and 0 for SSAC, the energy and a standardized moment.
func (f Formula) Power() int {
	if f.moment.Kind == StandardizedMoment {
		return 0
	}
	return f.moment.Order * f.moment.Quantity.in(f.moment.Ensemble).power
}

// Eval returns the value of f at a length. One that the ensemble does not have gives
// [ErrInvalid], and one at which the denominator is 0 gives [ErrUndefined].
// A standardized moment of odd order is seldom rational, so it gives ErrInvalid:
// use [Formula.EvalSurd].
func (f Formula) Eval(length int64) (*big.Rat, error) {
	if f.moment.Kind == StandardizedMoment {
		if f.moment.Order%2 == 1 {
			return nil, fmt.Errorf("moments: %w: %v has a square root in it; use EvalSurd", ErrInvalid, f.moment)
		}
		x, err := f.EvalSurd(length)
		if err != nil {
			return nil, err
		}
		value, _ := x.Rat() // the order is even
		return value, nil
	}
	if err := f.checkLength(length); err != nil {
		return nil, err
	}
	value := f.numerator.Eval(length)
	return value.Quo(value, ratPower(big.NewRat(length, 1), f.Power())), nil
}

// EvalSurd is like [Formula.Eval], but serves every formula.
func (f Formula) EvalSurd(length int64) (Surd, error) {
	if f.moment.Kind != StandardizedMoment {
		value, err := f.Eval(length)
		if err != nil {
			return Surd{}, err
		}
		return newSurd(value, one), nil
	}
	if err := f.checkLength(length); err != nil {
		return Surd{}, err
	}
	variance := f.variance.Eval(length)
	if variance.Sign() == 0 {
		return Surd{}, fmt.Errorf("moments: %w at length %d, where the variance is 0", ErrUndefined, length)
	}
	return newSurd(f.numerator.Eval(length), ratPower(variance.Inv(variance), f.moment.Order)), nil
}

func (f Formula) checkLength(length int64) error {
	return cmp.Or(f.moment.Ensemble.checkLength(length), checkLength(length, f.Power()))
}

// checkLength reports a length at which a quantity over ℓ^power has no value.
func checkLength(length int64, power int) error {
	switch {
	case length < 0:
		return fmt.Errorf("moments: %w: length %d is negative", ErrInvalid, length)
	case length == 0 && power > 0:
		return fmt.Errorf("moments: the demerit factor is %w at length 0", ErrUndefined)
	}
	return nil
}

// denominator returns the denominator of f as base^(halves/2).
func (f Formula) denominator() (base quasipoly.Poly, halves int) {
	if f.moment.Kind == StandardizedMoment {
		return f.variance, f.moment.Order
	}
	return powerOfLength(1), 2 * f.Power()
}

// halfOf writes n/2 in lowest terms.
func halfOf(n int) string { return big.NewRat(int64(n), 2).RatString() }

// Equal reports whether f and g have the same numerator and the same denominator,
// whichever moments they give.
func (f Formula) Equal(g Formula) bool {
	fBase, fHalves := f.denominator()
	gBase, gHalves := g.denominator()
	return f.numerator.Equal(g.numerator) && fHalves == gHalves && (fHalves == 0 || fBase.Equal(gBase))
}

// String returns f alone, on one line in the variable n, such as "(n^2 - n)/n^2".
func (f Formula) String() string {
	switch base, halves := f.denominator(); {
	case halves == 0:
		return f.numerator.String()
	case f.moment.Kind == StandardizedMoment:
		return fmt.Sprintf("(%v)/(%v)^(%s)", f.numerator, base, halfOf(halves))
	}
	return fmt.Sprintf("(%v)/n^%d", f.numerator, f.Power())
}
