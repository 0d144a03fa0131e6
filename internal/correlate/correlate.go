// Package correlate computes the correlations of sequences whose terms have modulus 1,
// and the sums of their squares.
//
// With A_f for the autocorrelation of f, and C for the crosscorrelation of f and g,
//
//	Σ |C(s)|² = Σ A_f(s)·conj A_g(s), over all shifts s.
//
// Both sides are the sum of f(a)·conj f(b)·conj g(c)·g(d) over a − b = c − d, and that
// holds for periodic correlation too. So one autocorrelation for each sequence, its
// [Sidelobes], serves for its own energy and for every pair that it is in.
package correlate

import (
	"math"
	"math/bits"
	"math/cmplx"
)

// Floats returns C(s) = Σ f(j+s)·conj g(j) at the shifts s from 1 − len(g) to
// len(f) − 1, by the fast Fourier transform. If either is empty, so is the result.
func Floats(f, g []complex128) []complex128 {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	shifts := len(f) + len(g) - 1
	n := 1 << bits.Len(uint(shifts))
	roots := make([]complex128, n/2)
	for k := range roots {
		roots[k] = Root(int64(k), int64(n))
	}
	a, b := make([]complex128, n), make([]complex128, n)
	copy(a[len(g)-1:], f) // which puts the least shift at index 0
	copy(b, g)
	fourier(a, roots)
	fourier(b, roots)
	// The inverse transform is the transform between two conjugations, divided by n.
	for i := range a {
		a[i] = cmplx.Conj(a[i]) * b[i]
	}
	fourier(a, roots)
	for i := range a {
		a[i] = cmplx.Conj(a[i]) / complex(float64(n), 0)
	}
	return a[:shifts]
}

// fourier replaces a by its discrete Fourier transform, by the method of Cooley and
// Tukey. Its length is a power of two, and roots are the first half of that many.
func fourier(a, roots []complex128) {
	for i := range a {
		if j := int(bits.Reverse(uint(i)) >> (bits.LeadingZeros(uint(len(a))) + 1)); i < j {
			a[i], a[j] = a[j], a[i]
		}
	}
	for half := 1; half < len(a); half *= 2 {
		for start, stride := 0, len(roots)/half; start < len(a); start += 2 * half {
			for k := range half {
				x, y := a[start+k], a[start+half+k]*roots[k*stride]
				a[start+k], a[start+half+k] = x+y, x-y
			}
		}
	}
}

// Root returns exp(2πik/m), for 0 ≤ k < m. It is exact at ±1 and ±i.
func Root(k, m int64) complex128 {
	turn := float64(k) / float64(m)
	quarters := math.Round(4 * turn)
	return cmplx.Rect(1, 2*math.Pi*(turn-quarters/4)) * [...]complex128{1, 1i, -1, -1i, 1}[int(quarters)]
}

// Periodic turns an aperiodic correlation at the shifts 1 − ℓ to ℓ − 1 into the periodic
// one at the shifts 0 to ℓ − 1, in place.
func Periodic[T int | complex128](c []T) []T {
	negative, periodic := c[:len(c)/2], c[len(c)/2:]
	for i, wrapped := range negative {
		periodic[i+1] += wrapped
	}
	return periodic
}
