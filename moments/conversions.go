package moments

import (
	"math/big"

	"github.com/demerit/demerit/quasipoly"
)

// A conversion turns the mean and the central moments of SSAC into the moments of
// a definition's numerator, scale·(SSAC − peak).
type conversion struct {
	definition
	centralOfSSAC func(p int) (quasipoly.Poly, error)
}

func (c conversion) mean() (quasipoly.Poly, error) {
	mean, err := c.ensemble.Mean()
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
		sum = sum.Add(moment.Scale(binomial(p, k)))
	}
	return sum, nil
}

// cumulant solves μ_p = Σ C(p−1, k−1)·κ_k·μ_(p−k) for κ_p. The sum is over
// k from 2 to p, as a shift of the quantity changes κ_1 alone.
func (c conversion) cumulant(p int) (quasipoly.Poly, error) {
	switch p {
	case 0:
		return quasipoly.Poly{}, nil
	case 1:
		return c.mean()
	}
	rest, err := c.central(p)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	for k := 2; k <= p-2; k++ { // μ_1 is 0
		lower, err := c.cumulant(k)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		moment, err := c.central(p - k)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		product, err := lower.Mul(moment)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		rest = rest.Sub(product.Scale(binomial(p-1, k-1)))
	}
	return rest, nil
}

func binomial(n, k int) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Binomial(int64(n), int64(k)))
}

// ratPower returns x^n for n ≥ 0, where 0⁰ is 1.
func ratPower(x *big.Rat, n int) *big.Rat {
	e := big.NewInt(int64(n))
	return new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), e, nil), new(big.Int).Exp(x.Denom(), e, nil))
}
