package quasipoly

import (
	"math/big"

	"github.com/demerit/demerit/internal/arith"
)

// A differenceSolver solves F(n+q) − F(n) = g(n) for F, one pure wave at a time and
// in place. It holds the scratch space for that.
//
// With F = Σ F_j(n)·n^j, the coefficient of n^i in the equation is
//
//	F_i(n+q) − F_i(n) + Σ_{j>i} C(j,i)·q^(j−i)·F_j(n+q) = g_i(n),
//
// a triangular system, solved from the top row down. On a wave whose length
// divides q the first two terms cancel, and equation i gives F_{i+1}: the degree
// goes up, and F_0 is free. On any other wave equation i gives F_i, by a
// recurrence round each cycle of n ↦ n+q.
type differenceSolver struct {
	q             int
	a, b, c, bigQ *big.Int
}

// newDifferenceSolver returns a solver for numbers of about the given number of words.
func newDifferenceSolver(words int) differenceSolver {
	t := newTable(4, words)
	return differenceSolver{a: &t[0], b: &t[1], c: &t[2], bigQ: &t[3]}
}

func (d *differenceSolver) setStep(q int) {
	d.q = q
	d.bigQ.SetInt64(int64(q))
}

// raisesDegree reports whether the degree of w goes up by one.
func (d *differenceSolver) raisesDegree(w wave) bool { return d.q%w.length == 0 }

// scale sets z to a number such that F has integer entries when the entries of
// the waves are multiples of z. Every division in solve is then exact.
//
// Where the degree d goes up, q·lcm(1, …, d+1) will do: n^i is an integer
// combination of the products n(n−q)⋯(n−(m−1)q) with m ≤ i, each of which is the
// difference of the next over (m+1)q. Elsewhere each row is divided once by the
// length e of a cycle, so e^(d+1) will do.
func (d *differenceSolver) scale(z *big.Int, waves []wave) {
	rows := 0
	for _, w := range waves {
		if d.raisesDegree(w) {
			rows = max(rows, w.degree()+1)
		}
	}
	z.SetInt64(1)
	for m := 2; m <= rows; m++ {
		setLCM(z, d.a.SetInt64(int64(m)))
	}
	z.Mul(z, d.bigQ)
	for _, w := range waves {
		if d.raisesDegree(w) || len(w.coeffs) == 0 {
			continue
		}
		d.b.SetInt64(int64(w.length / arith.GCD(w.length, d.q)))
		d.a.Set(d.b)
		for range w.degree() {
			d.a.Mul(d.a, d.b)
		}
		setLCM(z, d.a)
	}
}

// solve replaces g by F. If the degree goes up, w must hold g_i in row i+1 and
// zeros in row 0, which stay. Otherwise it holds g_i in row i.
func (d *differenceSolver) solve(w wave) {
	up := 0
	if d.raisesDegree(w) {
		up = 1
	}
	shift := d.q % w.length
	for j := w.degree(); j >= up; j-- {
		f := w.row(j)
		if up == 1 {
			f.divide(d.c.SetInt64(int64(j) * int64(d.q)))
		} else {
			d.solveCycles(f)
		}
		// Take the terms in F_j out of the equations below; c is C(j,i)·q^(j−i).
		d.c.SetInt64(int64(j) * int64(d.q))
		for i := j - 1; i >= 0; i-- {
			if i < j-1 {
				d.c.Mul(d.c, d.a.SetInt64(int64(i+1)*int64(d.q)))
				setQuo(d.c, d.c, d.a.SetInt64(int64(j-i)))
			}
			if i+up < j {
				g := w.row(i + up)
				for r := range g {
					g[r].Sub(&g[r], d.a.Mul(d.c, &f[(r+shift)%w.length]))
				}
			}
		}
	}
}

// solveCycles replaces the pure function h by the pure function f with
// f(n+q) − f(n) = h(n). Each cycle of n ↦ n+q is a class modulo a proper divisor
// of the length, so both functions sum to zero on it: f is the running sum of h
// less its mean.
func (d *differenceSolver) solveCycles(h table) {
	k := len(h)
	cycles := arith.GCD(k, d.q)
	running, total := d.a, d.b
	for first := range cycles {
		running.SetInt64(0)
		total.SetInt64(0)
		for i, r := 0, first; i < k/cycles; i, r = i+1, (r+d.q)%k {
			running.Add(running, &h[r])
			h[r].Sub(running, &h[r])
			total.Add(total, &h[r])
		}
		mean := setQuo(total, total, d.c.SetInt64(int64(k/cycles)))
		for r := first; r < k; r += cycles {
			h[r].Sub(&h[r], mean)
		}
	}
}
