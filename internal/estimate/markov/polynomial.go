package markov

import (
	"math/big"

	"github.com/demerit/demerit/internal/estimate/grid"
)

// A polynomial in a real variable lists its coefficients, constant term first.
// Its methods leave their operands unchanged.
type polynomial []*big.Rat

// zeros returns n coefficients that are 0.
func zeros(n int) polynomial {
	p := make(polynomial, n)
	for i := range p {
		p[i] = new(big.Rat)
	}
	return p
}

// withRoots returns the monic polynomial that has the given roots.
func withRoots(roots ...*big.Int) polynomial {
	p := polynomial{big.NewRat(1, 1)}
	for _, root := range roots {
		p = p.timesFactor(new(big.Rat).SetInt(root))
	}
	return p
}

// timesFactor returns p(t)·(t − root).
func (p polynomial) timesFactor(root *big.Rat) polynomial {
	product := zeros(len(p) + 1)
	for i, a := range p {
		product[i].Sub(product[i], new(big.Rat).Mul(a, root))
		product[i+1].Set(a)
	}
	return product
}

// plusMultiple returns p + c·q.
func (p polynomial) plusMultiple(c *big.Rat, q polynomial) polynomial {
	sum := zeros(max(len(p), len(q)))
	for i, b := range q {
		sum[i].Mul(c, b)
	}
	for i, a := range p {
		sum[i].Add(sum[i], a)
	}
	return sum
}

func (p polynomial) at(x *big.Rat) *big.Rat {
	value := new(big.Rat)
	for i := len(p) - 1; i >= 0; i-- {
		value.Mul(value, x).Add(value, p[i])
	}
	return value
}

// mean returns the mean of p(X), given the raw moments of X.
func (p polynomial) mean(raw []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for i, a := range p {
		sum.Add(sum, new(big.Rat).Mul(a, raw[i]))
	}
	return sum
}

// rootCeilings returns ⌈r⌉ for each root r of p in (−1, top], all of whose roots
// must be real.
func (p polynomial) rootCeilings(top *big.Int) []*big.Int {
	scale := big.NewInt(1)
	for _, a := range p {
		scale.Mul(scale, a.Denom())
	}
	whole := make([]*big.Int, len(p))
	for i, a := range p {
		whole[i] = new(big.Int).Quo(scale, a.Denom())
		whole[i].Mul(whole[i], a.Num())
	}
	var ceilings []*big.Int
	for n := rootsAbove(whole, top); n < rootsAbove(whole, big.NewInt(-1)); n++ {
		ceilings = append(ceilings, grid.Search(top, func(j *big.Int) bool { return rootsAbove(whole, j) <= n }))
	}
	return ceilings
}

// rootsAbove counts the changes of sign in the coefficients of p(t + x). By
// Descartes' rule that is the number of roots above x, if all roots are real.
func rootsAbove(p []*big.Int, x *big.Int) int {
	shifted := make([]big.Int, len(p))
	for i, a := range p {
		shifted[i].Set(a)
	}
	var product big.Int
	changes, last := 0, 0
	for i := range shifted { // each division by t − x leaves the next coefficient
		for j := len(p) - 2; j >= i; j-- {
			shifted[j].Add(&shifted[j], product.Mul(&shifted[j+1], x))
		}
		if sign := shifted[i].Sign(); sign != 0 {
			if sign == -last {
				changes++
			}
			last = sign
		}
	}
	return changes
}
