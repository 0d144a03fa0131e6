package moments

import (
	"context"
	"math/big"
	"slices"

	"github.com/demerit/demerit/quasipoly"
)

// Mean returns the mean of SSAC over all 2^ℓ binary sequences, as a function of
// the length ℓ ≥ 0. It is 2ℓ² − ℓ, so the mean demerit factor is 1 − 1/ℓ, as
// Sarwate found (Theorem 1.1). [Central] gives the moments about this mean.
func Mean() quasipoly.Poly {
	// SSAC is the sum of f(t)·f(u)·f(v)·f(w) over the solutions of t + u = v + w
	// in [0, ℓ). The terms are independent signs, so a product has mean 1 if the
	// solution is locally even, taking each value an even number of times, and
	// mean 0 if not. Such a solution pairs t with v, or with w, or with u. The
	// last makes 2t = 2v, so that all four are equal, and is a case of both others.
	var (
		tWithV = powerOfLength(2) // t = v and u = w
		tWithW = powerOfLength(2) // t = w and u = v
		both   = powerOfLength(1) // all four equal
	)
	return tWithV.Add(tWithW).Sub(both)
}

// Mean returns the mean of SSAC over e, as a function of the length.
//
// Deprecated: Use [Moment.Formula], for the [RawMoment] of order 1. Its result refuses
// the lengths that e lacks, at which this one means nothing.
func (e Ensemble) Mean() (quasipoly.Poly, error) { return e.mean() }

func (e Ensemble) mean() (quasipoly.Poly, error) {
	if e = e.sameMoments(1); e == (Ensemble{}) {
		return Mean(), nil
	}
	return remembered(Moment{Ensemble: e, Kind: Cumulant, Order: 1}, func() (quasipoly.Poly, error) {
		return e.cumulant(context.Background(), 1, options{})
	})
}

// powerOfLength returns the function ℓ ↦ ℓ^k.
func powerOfLength(k int) quasipoly.Poly {
	coefficients := slices.Repeat([]*big.Rat{new(big.Rat)}, k+1)
	coefficients[k] = big.NewRat(1, 1)
	p, _ := quasipoly.New(coefficients...) // fails only for nil or very many coefficients
	return p
}
