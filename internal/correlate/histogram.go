package correlate

import "slices"

// These limit the proof that a sum is whole: its number of phases, and its steps in
// each stage, which are about a second's worth.
const maxPhases, maxSteps = 1 << 16, 1 << 28

// histograms holds exact sidelobes for m phases. A histogram h stands for Σ h[k]·ζᵏ, where
// ζ is exp(2πi/m). So the sidelobe at a shift is the histogram of the differences of the
// phases at that distance.
type histograms struct {
	m       int             // 0 if the work is past a limit
	byShift map[int][]int64 // without the sidelobes that are 0
}

func newHistograms(phases int64, k []int64, periodic bool) histograms {
	if length := int64(len(k)); phases > maxPhases || length*(length+phases) > maxSteps {
		return histograms{}
	}
	m, byShift := int(phases), make(map[int][]int64)
	for shift := 1; shift < len(k); shift++ {
		h := make([]int64, m)
		for j := 0; j < len(k) && (periodic || j+shift < len(k)); j++ {
			h[(k[(j+shift)%len(k)]-k[j]+phases)%phases]++
		}
		if !isZero(h) {
			byShift[shift] = h
		}
		if int64(len(byShift))*phases*phases > maxSteps {
			return histograms{}
		}
	}
	return histograms{m, byShift}
}

// innerIs reports whether Σ A(s)·conj B(s) + conj A(s)·B(s) is proved to be whole. The
// coefficients of that sum add up to at most 2ℓ³ < 2⁴³.
func (a histograms) innerIs(b histograms, whole int64) bool {
	m := a.m
	if m == 0 || b.m == 0 {
		return false
	}
	sum := make([]int64, m)
	for shift, h := range a.byShift {
		for j, y := range b.byShift[shift] {
			for i := 0; i < m && y != 0; i++ {
				sum[(i-j+m)%m] += h[i] * y
				sum[(j-i+m)%m] += h[i] * y
			}
		}
	}
	sum[0] -= whole
	return isZero(sum)
}

// isZero reports whether h(ζ) = Σ h[k]·ζᵏ is 0, for a primitive root ζ of order m = len(h).
//
// If it is, then h vanishes at every primitive root, as those are conjugate. The product
// of 1 − x^(m/q) over the primes q that divide m vanishes at all the other m-th roots, and
// at no primitive one. So h(ζ) is 0 just if h times that product is 0 modulo xᵐ − 1. At
// most six primes divide m, and each at most doubles the coefficients.
func isZero(h []int64) bool {
	m := len(h)
	for q, rest := 2, m; rest > 1; q++ {
		if rest%q != 0 {
			continue
		}
		for rest%q == 0 {
			rest /= q
		}
		product := slices.Concat(h[m-m/q:], h[:m-m/q]) // h·x^(m/q)
		for k := range product {
			product[k] = h[k] - product[k]
		}
		h = product
	}
	return !slices.ContainsFunc(h, func(c int64) bool { return c != 0 })
}
