package correlate

import "math/bits"

// The number-theoretic transform is the Fourier transform over the integers
// modulo a prime. Proth's theorem proves this modulus prime, since
// generator^((modulus−1)/2) ≡ −1 and 15 < 2²⁷. The same congruence shows that
// generator^((modulus−1)/n) has order exactly n for each power of two n ≤ 2²⁷.
// As |C(s)| ≤ MaxLength < modulus/2, the residue of C(s) determines it.
const (
	modulus   = 15<<27 + 1
	generator = 31
)

// MaxLength is the greatest number of terms in a sequence.
const MaxLength = 1 << 26

// Integers returns C(s) = Σ f(j+s)·g(j) exactly, at the shifts s from 0 to ℓ−1, for two
// sequences of one length ℓ whose terms are −1, 0 or 1.
//
// C(s) is the coefficient of zˢ in f(z)·g(1/z). That product is taken modulo zⁿ − 1, with
// n so large that no two shifts fall together.
func Integers(f, g []int8) []int {
	if len(f) == 0 {
		return []int{}
	}
	n := 1 << bits.Len(uint(2*len(f)-1))
	root := residue(generator).pow((modulus - 1) / n)
	w := twiddles(root, n)
	values := func(terms []int8) []residue {
		a := make([]residue, n)
		for i, term := range terms {
			a[i] = residue((modulus + int(term)) % modulus)
		}
		evaluate(a, w, 0)
		return a
	}
	a := values(f)
	b := a
	if &g[0] != &f[0] {
		b = values(g)
	}

	// The values lie in bit-reversed order, in which negating an exponent
	// mirrors its position within [2ᵏ, 2ᵏ⁺¹). The division by n is interpolate's.
	scale := residue(n).pow(modulus - 2)
	a[0] = a[0].mul(b[0]).mul(scale)
	for start := 1; start < n; start *= 2 {
		for i, j := start, 2*start-1; i <= j; i, j = i+1, j-1 {
			a[i], a[j] = a[i].mul(b[j]).mul(scale), a[j].mul(b[i]).mul(scale)
		}
	}
	interpolate(a, twiddles(root.pow(n-1), n), 0)

	c := make([]int, len(f))
	for i := range c {
		c[i] = int(a[i])
		if c[i] > modulus/2 {
			c[i] -= modulus
		}
	}
	return c
}

// twiddles returns the powers 0 to n/2 − 1 of a root of order n, in
// bit-reversed order. Entries 2k and 2k+1 square to entry k and its negative.
func twiddles(root residue, n int) []residue {
	w := make([]residue, n/2)
	w[0] = 1
	for half := 1; half < len(w); half *= 2 {
		step := root.pow(n / (4 * half))
		for i, x := range w[:half] {
			w[half+i] = x.mul(step)
		}
	}
	return w
}

// evaluate takes the coefficients of a polynomial modulo z^len(a) − w[k]², and
// leaves its values at the roots of that modulus. It reduces by the modulus's
// two factors z^(len(a)/2) ∓ w[k], and goes on with each remainder.
func evaluate(a, w []residue, k int) {
	low, high, t := a[:len(a)/2], a[len(a)/2:], w[k]
	for i, x := range low {
		y := high[i].mul(t)
		low[i], high[i] = x.add(y), x.sub(y)
	}
	if len(low) > 1 {
		evaluate(low, w, 2*k)
		evaluate(high, w, 2*k+1)
	}
}

// interpolate undoes evaluate, but for a factor of len(a), given the
// reciprocals of its twiddles.
func interpolate(a, w []residue, k int) {
	low, high, t := a[:len(a)/2], a[len(a)/2:], w[k]
	if len(low) > 1 {
		interpolate(low, w, 2*k)
		interpolate(high, w, 2*k+1)
	}
	for i, x := range low {
		y := high[i]
		low[i], high[i] = x.add(y), x.sub(y).mul(t)
	}
}

// A residue lies in [0, modulus), and so below 2³¹.
type residue uint32

// The sum and the difference each have two candidates. The wrong one is either
// too large by the modulus or has wrapped to above it, so the lesser is right.
func (x residue) add(y residue) residue { return min(x+y, x+y-modulus) }
func (x residue) sub(y residue) residue { return min(x-y, x-y+modulus) }
func (x residue) mul(y residue) residue { return residue(uint64(x) * uint64(y) % modulus) }

func (x residue) pow(n int) residue {
	result := residue(1)
	for ; n > 0; n, x = n/2, x.mul(x) {
		if n%2 == 1 {
			result = result.mul(x)
		}
	}
	return result
}
