package quasipoly

import (
	"math"
	"math/big"
)

// RunningSum returns the function n ↦ p(0) + p(1) + … + p(n−1). That is the one
// quasi-polynomial that is 0 at 0 and whose [Poly.Difference] is p. For the sum
// that includes p(n), add p to it.
//
// A wave of length k and degree d takes k·d²/2 multiplications, and its numbers
// grow by about d·log₂ k bits, so a sum can fail with [ErrLimit].
func (p Poly) RunningSum() (Poly, error) {
	if len(p.waves) > 0 && p.waves[0].length == 1 {
		if err := checkShape(1, int64(p.waves[0].degree())+1); err != nil {
			return Poly{}, err
		}
	}
	solver, scale := newDifferenceSolver(1), new(big.Int)
	solver.setStep(1)
	solver.scale(scale, p.waves)
	if err := p.size().runningSumCost(scale).check(); err != nil {
		return Poly{}, err
	}
	sum := p.mapWaves(p.waves, func(w wave) wave {
		if w.coeffs = w.coeffs.times(scale); solver.raisesDegree(w) {
			w.coeffs = append(make(table, 1), w.coeffs...)
		}
		solver.solve(w)
		return w
	})
	return sum.Sub(constant(sum.Eval(0))).Scale(new(big.Rat).SetFrac(one, scale)), nil
}

// runningSumCost returns the cost of solving for every wave and of cancelling afterwards.
//
// Each row is subtracted from every row below it, with a binomial coefficient. On the
// way down the numbers grow as those of Bernoulli polynomials of period k do: by a
// factor of about k·j/2π at row j.
func (s size) runningSumCost(scale *big.Int) (c cost) {
	for _, w := range s.waves {
		k, rows := float64(w.length), float64(w.rows)
		bits := s.bits + float64(scale.BitLen()) + (rows-1)/2*math.Log2(1+k*rows/8)
		c = c.plus(storing(tableWords(k*rows, bits)))
		c = c.plus(multiplying(k*rows*(rows+1)/2, bits, rows/2))
		c = c.plus(multiplying(k*rows, bits, bits))
	}
	return c
}
