package quasipoly

import (
	"context"
	"math"
	"math/big"

	"github.com/demerit/demerit/internal/arith"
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
	if err := p.runningSumCost().check(); err != nil {
		return Poly{}, err
	}
	return p.mapWaves(p.waves, wave.clone).antidifference(context.Background(), 0, make(table, 1))
}

// runningSumCost returns the cost of solving for every wave and of cancelling afterwards.
//
// Each row is subtracted from every row below it, with a binomial coefficient. On the
// way down the numbers grow as those of Bernoulli polynomials of period k do: by a
// factor of about k·j/2π at row j.
func (p Poly) runningSumCost() (c cost) {
	sz, scale := p.size(), p.antidifferenceScale(1)
	for _, w := range sz.waves {
		k, rows := float64(w.length), float64(w.rows)
		bits := sz.bits + float64(scale.BitLen()) + (rows-1)/2*math.Log2(1+k*rows/8)
		c = c.plus(storing(tableWords(k*rows, bits)))
		c = c.plus(multiplying(k*rows*(rows+1)/2, bits, rows/2))
		c = c.plus(multiplying(k*rows, bits, bits))
	}
	return c
}

// antidifference returns the F with F(n+q) − F(n) = p(n) that has the q given values
// from n = start on. It overwrites the tables of p.
func (p Poly) antidifference(ctx context.Context, start int64, values table) (Poly, error) {
	q := len(values)
	scale := p.antidifferenceScale(q)
	scale.Mul(scale, big.NewInt(int64(q))) // a spare factor, which splitWaves needs
	den := new(big.Int).Mul(scale, p.denominator())
	for i := range p.waves {
		if err := ctx.Err(); err != nil {
			return Poly{}, err
		}
		p.waves[i].coeffs.multiply(scale)
		p.waves[i] = p.waves[i].antidifference(q)
	}

	// Any other solution differs from this one by a function of period q.
	missing := newWave(q, 0)
	n, value := big.NewInt(start), new(big.Int)
	for i := range values {
		if i%256 == 255 && ctx.Err() != nil {
			return Poly{}, ctx.Err()
		}
		m := &missing.coeffs[residue(n, q)]
		m.Sub(m.Mul(&values[i], den), p.numeratorAt(value, n))
		n.Add(n, one)
	}
	missing.coeffs.divide(big.NewInt(int64(q)))
	return canonical(collect(append(p.waves, splitWaves(missing)...)), den), nil
}

// antidifferenceScale returns a number such that every division in [wave.antidifference]
// is exact, once the waves of p have been multiplied by it.
//
// For a wave of degree d whose length divides q, q·lcm(1, …, d+1) will do: n^i is an
// integer combination of the products n(n−q)⋯(n−(m−1)q) with m ≤ i, each of which is the
// difference of the next over (m+1)q. In any other wave, each row is divided once by the
// length e of a cycle of n ↦ n+q, so e^(d+1) will do.
func (p Poly) antidifferenceScale(q int) *big.Int {
	scale, x := big.NewInt(1), new(big.Int)
	rows := 0
	for _, w := range p.waves {
		if q%w.length == 0 {
			rows = max(rows, w.degree()+1)
		}
	}
	for m := 2; m <= rows; m++ {
		setLCM(scale, x.SetInt64(int64(m)))
	}
	scale.Mul(scale, x.SetInt64(int64(q)))
	for _, w := range p.waves {
		cycle := big.NewInt(int64(w.length / arith.GCD(w.length, q)))
		setLCM(scale, x.Exp(cycle, big.NewInt(int64(w.degree()+1)), nil))
	}
	return scale
}

// antidifference returns a pure F with F(n+q) − F(n) = w(n). It overwrites w, which is pure.
//
// With F = Σ F_j(n)·n^j, the coefficient of n^i in the equation is
//
//	F_i(n+q) − F_i(n) + Σ_{j>i} C(j,i)·q^(j−i)·F_j(n+q) = w_i(n),
//
// a triangular system, solved from the top row down. If the length divides q, the first
// two terms cancel and equation i gives F_{i+1}: the degree goes up by one, and F_0 may
// be 0. Otherwise equation i gives F_i, by a recurrence round each cycle of n ↦ n+q.
func (w wave) antidifference(q int) wave {
	shift, up := q%w.length, 0 // row i+up holds the right side of equation i, until that is solved
	if shift == 0 {
		w.coeffs, up = append(make(table, w.length), w.coeffs...), 1
	}
	var c, x big.Int
	for j := w.degree(); j >= up; j-- {
		f := w.row(j)
		if c.SetInt64(int64(j) * int64(q)); up == 1 {
			f.divide(&c)
		} else {
			f.solveCycles(q)
		}
		// Take the terms in F_j out of the equations below; c is C(j,i)·q^(j−i).
		for i := j - 1; i >= 0; i-- {
			if i+up < j {
				g := w.row(i + up)
				for r := range g {
					g[r].Sub(&g[r], x.Mul(&c, &f[(r+shift)%w.length]))
				}
			}
			c.Mul(&c, x.SetInt64(int64(i)*int64(q)))
			c.Quo(&c, x.SetInt64(int64(j-i+1)))
		}
	}
	return w
}

// solveCycles replaces the pure function t by the pure function f with
// f(n+q) − f(n) = t(n). Each cycle of n ↦ n+q is a class modulo a proper divisor
// of the length, so both functions sum to zero on it: f is the running sum of t
// less its mean.
func (t table) solveCycles(q int) {
	k, cycles := len(t), arith.GCD(len(t), q)
	var running, total big.Int
	for first := range cycles {
		running.SetInt64(0)
		total.SetInt64(0)
		for i, r := 0, first; i < k/cycles; i, r = i+1, (r+q)%k {
			running.Add(&running, &t[r])
			t[r].Sub(&running, &t[r])
			total.Add(&total, &t[r])
		}
		mean := total.Quo(&total, big.NewInt(int64(k/cycles)))
		for r := first; r < k; r += cycles {
			t[r].Sub(&t[r], mean)
		}
	}
}
