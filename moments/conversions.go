package moments

import (
	"math/big"

	"github.com/demerit/demerit/quasipoly"
)

// These methods convert the mean and the central moments of SSAC to the moments
// of a definition's numerator, scale·(SSAC − peak).

func (d definition) mean() (quasipoly.Poly, error) {
	mean, err := d.ensemble.Mean()
	return mean.Sub(d.peak).Scale(d.scale), err
}

func (d definition) central(p int) (quasipoly.Poly, error) {
	moment, err := d.ensemble.Central(p)
	return moment.Scale(ratPower(d.scale, p)), err
}

// raw returns Σ C(p, k)·μ_k·mean^(p−k), by Horner's rule.
func (d definition) raw(p int) (quasipoly.Poly, error) {
	mean, err := d.mean()
	if err != nil {
		return quasipoly.Poly{}, err
	}
	var sum quasipoly.Poly
	for k := 0; k <= p; k++ {
		moment, err := d.central(k)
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
func (d definition) cumulant(p int) (quasipoly.Poly, error) {
	switch p {
	case 0:
		return quasipoly.Poly{}, nil
	case 1:
		return d.mean()
	}
	rest, err := d.central(p)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	for k := 2; k <= p-2; k++ { // μ_1 is 0
		lower, err := d.cumulant(k)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		moment, err := d.central(p - k)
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
