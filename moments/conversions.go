package moments

import (
	"math/big"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/quasipoly"
)

// A byOrder is a function that gives the moment of each order, for one kind of moment.
type byOrder func(p int) (quasipoly.Poly, error)

// A conversion turns the mean and the central moments of SSAC into the moments of
// a definition's numerator, scale·(SSAC − peak).
type conversion struct {
	definition
	centralOfSSAC byOrder
}

func (c conversion) mean() (quasipoly.Poly, error) {
	mean, err := c.ensemble.mean()
	return mean.Sub(c.peak).Scale(c.scale), err
}

func (c conversion) central(p int) (quasipoly.Poly, error) {
	moment, err := c.centralOfSSAC(p)
	return moment.Scale(ratPower(c.scale, p)), err
}

// raw returns Σ C(p, k)·μ_k·mean^(p−k), by Horner's rule.
func (c conversion) raw(p int) (quasipoly.Poly, error) {
	mean, err := c.mean()
	if err != nil {
		return quasipoly.Poly{}, err
	}
	var sum quasipoly.Poly
	for k := 0; k <= p; k++ {
		moment, err := c.central(k)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		if sum, err = sum.Mul(mean); err != nil {
			return quasipoly.Poly{}, err
		}
		sum = sum.Add(moment.Scale(big.NewRat(arith.Binomial(p, k), 1)))
	}
	return sum, nil
}

func (c conversion) cumulant(p int) (quasipoly.Poly, error) {
	switch p {
	case 0:
		return quasipoly.Poly{}, nil
	case 1:
		return c.mean()
	}
	moment, err := c.central(p)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	lower, err := lowerTerms(p, c.cumulant, c.central)
	return moment.Sub(lower), err
}

// lowerTerms returns μ_p − κ_p, the central moment less the cumulant, for p ≥ 2. By the
// moment–cumulant recurrence that is Σ C(p−1, k−1)·κ_k·μ_(p−k), over the orders k below
// p. About the mean both κ_1 and μ_1 are 0, so k runs from 2 to p − 2.
func lowerTerms(p int, cumulant, central byOrder) (sum quasipoly.Poly, err error) {
	for block := range arith.ProperBlocks(p, 0) {
		k := block.X
		if k == 1 || k == p-1 {
			continue
		}
		kappa, err := cumulant(k)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		moment, err := central(p - k)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		product, err := kappa.Mul(moment)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		sum = sum.Add(product.Scale(big.NewRat(block.Count, 1)))
	}
	return sum, nil
}

// cached returns f with a memory of its results, for use on one goroutine.
func cached(f byOrder) byOrder {
	found := make(map[int]quasipoly.Poly)
	return func(p int) (moment quasipoly.Poly, err error) {
		moment, ok := found[p]
		if !ok {
			if moment, err = f(p); err == nil {
				found[p] = moment
			}
		}
		return moment, err
	}
}

// ratPower returns x^n for n ≥ 0, where 0⁰ is 1.
func ratPower(x *big.Rat, n int) *big.Rat {
	e := big.NewInt(int64(n))
	return new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), e, nil), new(big.Int).Exp(x.Denom(), e, nil))
}
