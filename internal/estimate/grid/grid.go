// Package grid numbers the evenly spaced values that a random variable can take.
package grid

import "math/big"

// A Grid holds the values Bottom + j·Step, for the whole numbers j from 0 to Top.
// The number j is the level of its value. Step is positive.
type Grid struct {
	Bottom, Step *big.Rat
	Top          *big.Int
}

// Value returns the value at level j.
func (g Grid) Value(j *big.Int) *big.Rat {
	x := new(big.Rat).SetInt(j)
	return x.Mul(x, g.Step).Add(x, g.Bottom)
}

// Shifted returns g with each value raised by a fraction of the step.
func (g Grid) Shifted(fraction *big.Rat) Grid {
	rise := new(big.Rat).Mul(fraction, g.Step)
	return Grid{rise.Add(rise, g.Bottom), g.Step, g.Top}
}

// Floor returns the greatest j, of any sign or size, whose value is at most x.
func (g Grid) Floor(x *big.Rat) *big.Int {
	// This is (x − bottom)/step, without the cost of its lowest terms.
	var num, den big.Int
	num.Sub(num.Mul(x.Num(), g.Bottom.Denom()), den.Mul(g.Bottom.Num(), x.Denom()))
	den.Mul(x.Denom(), g.Bottom.Denom())
	return num.Div(num.Mul(&num, g.Step.Denom()), den.Mul(&den, g.Step.Num()))
}

// Search returns the least j in [0, top) at which f is true, or top if there is
// none. Once true, f must stay true.
func Search(top *big.Int, f func(j *big.Int) bool) *big.Int {
	low, high := new(big.Int), top
	for low.Cmp(high) < 0 {
		middle := new(big.Int).Add(low, high)
		if f(middle.Rsh(middle, 1)) {
			high = middle
		} else {
			low = middle.Add(middle, big.NewInt(1))
		}
	}
	return low
}
