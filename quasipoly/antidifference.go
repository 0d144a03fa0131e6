package quasipoly

import (
	"math"
	"math/big"
)

// An integrator solves F(n+q) − F(n) = g(n) for F, one pure wave at a time and
// in place. It holds the scratch space for that.
//
// With F = Σ F_j(n)·n^j, the coefficient of n^i in the equation is
//
//	F_i(n+q) − F_i(n) + Σ_{j>i} C(j,i)·q^(j−i)·F_j(n+q) = g_i(n),
//
// a triangular system, solved from the top row down. On a wave whose length
// divides q the first two terms cancel, and equation i gives F_{i+1}: the degree
// rises, and F_0 is free. On any other wave equation i gives F_i, by a
// recurrence round each cycle of n ↦ n+q.
type integrator struct {
	q             int
	a, b, c, bigQ *big.Int
}

func newIntegrator(words int) integrator {
	t := newTable(4, words)
	return integrator{a: &t[0], b: &t[1], c: &t[2], bigQ: &t[3]}
}

func (in *integrator) setStep(q int) {
	in.q = q
	in.bigQ.SetInt64(int64(q))
}

// rises reports whether the degree of w goes up by one.
func (in *integrator) rises(w wave) bool { return in.q%w.length == 0 }

// scale sets z to a number such that F has integer entries when the entries of
// the waves are multiples of z. Every division in solve is then exact.
//
// Where the degree d rises, q·lcm(1, …, d+1) will do: n^i is an integer
// combination of the products n(n−q)⋯(n−(m−1)q) with m ≤ i, each of which is the
// difference of the next over (m+1)q. Elsewhere each row is divided once by the
// length e of a cycle, so e^(d+1) will do.
func (in *integrator) scale(z *big.Int, waves []wave) {
	rows := 0
	for _, w := range waves {
		if in.rises(w) {
			rows = max(rows, w.degree()+1)
		}
	}
	z.SetInt64(1)
	for m := 2; m <= rows; m++ {
		includeFactor(z, in.a.SetInt64(int64(m)), in.b)
	}
	z.Mul(z, in.bigQ)
	for _, w := range waves {
		if in.rises(w) || len(w.coeffs) == 0 {
			continue
		}
		in.b.SetInt64(int64(w.length / gcd(w.length, in.q)))
		in.a.Set(in.b)
		for range w.degree() {
			in.a.Mul(in.a, in.b)
		}
		includeFactor(z, in.a, in.b)
	}
}

// planRunningSum returns the scale that p needs for q = 1, and the cost of solving
// for every wave and of cancelling afterwards.
//
// Each row is taken out of every row below it, with a binomial coefficient. On the
// way down the numbers grow as those of Bernoulli polynomials of period k do: by a
// factor of about k·j/2π at row j.
func planRunningSum(p Poly) (scale *big.Int, c cost) {
	in, size := newIntegrator(1), p.bulk()
	in.setStep(1)
	scale = new(big.Int)
	in.scale(scale, p.waves)
	for _, w := range size.waves {
		k, rows := float64(w.length), float64(w.rows)
		bits := size.bits + float64(scale.BitLen()) + (rows-1)/2*math.Log2(1+k*rows/8)
		c = c.plus(storing(tableWords(k*rows, bits)))
		c = c.plus(multiplying(k*rows*(rows+1)/2, bits, rows/2))
		c = c.plus(multiplying(k*rows, bits, bits))
	}
	return scale, c
}

// solve replaces g by F. If the degree rises, w must hold g_i in row i+1 and
// zeros in row 0, which stay. Otherwise it holds g_i in row i.
func (in *integrator) solve(w wave) {
	lift := 0
	if in.rises(w) {
		lift = 1
	}
	shift := in.q % w.length
	for j := w.degree(); j >= lift; j-- {
		f := w.row(j)
		if lift == 1 {
			f.divide(in.c.SetInt64(int64(j) * int64(in.q)))
		} else {
			in.solveCycles(f)
		}
		// Take the terms in F_j out of the equations below; c is C(j,i)·q^(j−i).
		in.c.SetInt64(int64(j) * int64(in.q))
		for i := j - 1; i >= 0; i-- {
			if i < j-1 {
				in.c.Mul(in.c, in.a.SetInt64(int64(i+1)*int64(in.q)))
				setQuo(in.c, in.c, in.a.SetInt64(int64(j-i)))
			}
			if i+lift < j {
				g := w.row(i + lift)
				for r := range g {
					g[r].Sub(&g[r], in.a.Mul(in.c, &f[(r+shift)%w.length]))
				}
			}
		}
	}
}

// solveCycles replaces the pure function h by the pure function f with
// f(n+q) − f(n) = h(n). Each cycle of n ↦ n+q is a class modulo a proper divisor
// of the length, so both functions sum to zero on it: f is the running sum of h
// less its mean.
func (in *integrator) solveCycles(h table) {
	k := len(h)
	cycles := gcd(k, in.q)
	running, total := in.a, in.b
	for first := range cycles {
		running.SetInt64(0)
		total.SetInt64(0)
		for i, r := 0, first; i < k/cycles; i, r = i+1, (r+in.q)%k {
			running.Add(running, &h[r])
			h[r].Sub(running, &h[r])
			total.Add(total, &h[r])
		}
		mean := setQuo(total, total, in.c.SetInt64(int64(k/cycles)))
		for r := first; r < k; r += cycles {
			h[r].Sub(&h[r], mean)
		}
	}
}
