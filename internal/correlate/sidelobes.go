package correlate

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"sync"
)

// Sidelobes holds an autocorrelation A(s) at the shifts s from 1 to ℓ − 1.
type Sidelobes struct {
	// For 4 or 6 phases, or a divisor of either, A(s) is exactly a[s−1] + b[s−1]·ζ. Here ζ
	// is i or exp(2πi/6), and trace is ζ + conj ζ, which is 0 or 1. For ±1, b is nil.
	a, b  []int
	trace int

	// For other terms it is floats[s−1]. If those are roots of unity, histograms gives
	// the exact values on demand.
	floats     []complex128
	histograms func() histograms
}

// OfIntegers returns the sidelobes of a sequence of ±1, from its autocorrelation at the
// shifts from 0.
func OfIntegers(autocorrelation []int) Sidelobes { return Sidelobes{a: autocorrelation[1:]} }

// OfFloats returns the sidelobes of any sequence that is not empty.
func OfFloats(terms []complex128, periodic bool) Sidelobes {
	c := Floats(terms, terms)
	if periodic {
		Periodic(c)
	}
	return Sidelobes{floats: slices.Clone(c[len(terms):])}
}

// OfPhases returns the sidelobes of the sequence exp(2πi·k[j]/m), which is not empty,
// for 0 ≤ k[j] < m.
func OfPhases(m int64, k []int64, periodic bool) Sidelobes {
	var s Sidelobes
	var powers [][2]int8 // of ζ, each as x + y·ζ
	switch {
	case 4%m == 0:
		powers = [][2]int8{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}
	case 6%m == 0:
		powers, s.trace = [][2]int8{{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}}, 1
	default:
		terms := make([]complex128, len(k))
		for j := range k {
			terms[j] = Root(k[j], m)
		}
		s = OfFloats(terms, periodic)
		s.histograms = sync.OnceValue(func() histograms { return newHistograms(m, k, periodic) })
		return s
	}
	x, y := make([]int8, len(k)), make([]int8, len(k))
	for j := range k {
		power := powers[k[j]*int64(len(powers))/m]
		x[j], y[j] = power[0], power[1]
	}
	// As conj ζ is trace − ζ, the product (x + yζ)·conj(x′ + y′ζ) is
	// xx′ + yy′ + trace·xy′ + (yx′ − xy′)·ζ.
	a, b, xy, yy := Integers(x, x), Integers(y, x), Integers(x, y), Integers(y, y)
	for i := range a {
		a[i] += yy[i] + s.trace*xy[i]
		b[i] -= xy[i]
	}
	s.a, s.b = a[1:], b[1:]
	if periodic { // add A(s − ℓ), which is conj A(ℓ − s)
		for i, j := 0, len(s.a)-1; i <= j; i, j = i+1, j-1 {
			sum := s.a[i] + s.a[j]
			s.a[i], s.a[j] = sum+s.trace*s.b[j], sum+s.trace*s.b[i]
			s.b[i], s.b[j] = s.b[i]-s.b[j], s.b[j]-s.b[i]
		}
	}
	return s
}

// Peak returns the greatest |A(s)|, or 0 if there are no sidelobes.
func (s Sidelobes) Peak() (peak float64) {
	for _, z := range s.floats {
		peak = max(peak, cmplx.Abs(z))
	}
	for i := range s.a {
		a, b := float64(s.a[i]), 0.0
		if s.b != nil {
			b = float64(s.b[i])
		}
		peak = max(peak, math.Sqrt(a*a+float64(s.trace)*a*b+b*b))
	}
	return peak
}

// Inner returns Σ A(s)·conj B(s) + conj A(s)·B(s), for the sidelobes A of s and B of t.
// They come from one constructor, with the same length, phases and kind of correlation.
//
// The sum is an algebraic integer, so it is whole if it is rational. The result exact is
// that whole number if the sum is proved to be one, and otherwise nil.
func (s Sidelobes) Inner(t Sidelobes) (exact *big.Int, float float64) {
	if s.floats == nil {
		exact = dot(s.a, t.a)
		exact.Add(exact, dot(s.b, t.b)).Lsh(exact, 1)
		if s.trace == 1 {
			exact.Add(exact, dot(s.a, t.b)).Add(exact, dot(s.b, t.a))
		}
		float, _ = exact.Float64()
		return exact, float
	}
	for i, z := range s.floats {
		float += 2 * (real(z)*real(t.floats[i]) + imag(z)*imag(t.floats[i]))
	}
	// The float only proposes a whole number, and integer arithmetic decides.
	whole := math.Round(float)
	if s.histograms != nil && math.Abs(float-whole) < 1e-6+1e-12*math.Abs(whole) &&
		s.histograms().innerIs(t.histograms(), int64(whole)) {
		return big.NewInt(int64(whole)), whole
	}
	return nil, float
}

// dot returns Σ x[i]·y[i]. The coordinates of a sidelobe are at most 2ℓ/√3 < 2²⁷ in
// size, so 512 products add up to less than 2⁶³.
func dot(x, y []int) *big.Int {
	sum, part := new(big.Int), new(big.Int)
	for chunk := range slices.Chunk(x, 512) {
		var total int64
		for i, v := range y[:len(chunk)] {
			total += int64(chunk[i]) * int64(v)
		}
		sum.Add(sum, part.SetInt64(total))
		y = y[len(chunk):]
	}
	return sum
}
