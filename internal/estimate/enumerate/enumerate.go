// Package enumerate lists the SSAC of every short sequence of roots of unity, or of
// every pair of them.
package enumerate

import (
	"math"
	"math/cmplx"
	"slices"
)

// An Ensemble is the sequences of one length whose terms are roots of unity of one
// order, or the pairs of them if Cross is set.
type Ensemble struct {
	Phases, Length  int64
	Cross, Periodic bool
}

// Size returns the number of values that [Ensemble.Values] lists, as a float64 so that
// it cannot wrap.
func (e Ensemble) Size() float64 {
	free := float64(e.Length) - 1 // see isFixed
	if e.Cross {
		free *= 2
	}
	if !e.Periodic {
		free--
	}
	return math.Pow(float64(e.Phases), free)
}

// isFixed reports whether the k-th term may be taken to be 1. Multiplying a sequence by
// a root of unity ζ changes no |C(s)|, which fixes the first term of each sequence. In
// an aperiodic correlation neither does multiplying each j-th term by ζʲ, which fixes
// one more.
func (e Ensemble) isFixed(k int) bool {
	return int64(k)%e.Length == 0 || k == 1 && !e.Periodic
}

// Values returns the values of SSAC in rising order. Each entry stands for equally many
// sequences. The length must be positive.
//
// Each C(s) is a sum of at most ℓ products, each within 2⁻⁴⁸ of its true value, and no sum
// is carried over from one sequence to the next. So up to length 32 the error of a value
// is under 2⁻³⁰, and a value that is known to be an integer is known exactly.
func (e Ensemble) Values() []float64 {
	roots := make([]complex128, e.Phases)
	for i := range roots {
		roots[i] = cmplx.Rect(1, 2*math.Pi*float64(i)/float64(e.Phases))
	}
	// The two sequences of a pair are laid end to end.
	terms := make([]complex128, e.Length)
	if e.Cross {
		terms = make([]complex128, 2*e.Length)
	}
	// sums[k][d] adds up the products of the terms before the k-th that are d places apart.
	sums := make([][]complex128, len(terms)+1)
	for k := range sums {
		sums[k] = make([]complex128, len(terms))
	}

	values := make([]float64, 0, int(e.Size()))
	var choose func(k int)
	choose = func(k int) {
		if k == len(terms) {
			values = append(values, e.ssac(sums[k]))
			return
		}
		choices, partners := roots, terms[:k]
		if e.isFixed(k) {
			choices = roots[:1]
		}
		if e.Cross { // only the second sequence has partners, and they are the first
			partners = terms[:int64(k)/e.Length*e.Length]
		}
		for _, terms[k] = range choices {
			next := sums[k+1]
			copy(next, sums[k])
			for j, partner := range partners {
				next[k-j] += terms[k] * cmplx.Conj(partner)
			}
			choose(k + 1)
		}
	}
	choose(0)
	slices.Sort(values)
	return values
}

// ssac returns the sum of |C(s)|², from the sums of the products at each distance.
func (e Ensemble) ssac(sums []complex128) float64 {
	length, total := int(e.Length), 0.0
	if e.Cross && e.Periodic {
		for s := range length {
			total += squaredModulus(sums[s] + sums[length+s])
		}
		return total
	}
	for s := 1; s < len(sums); s++ {
		switch {
		case e.Cross:
			total += squaredModulus(sums[s])
		case e.Periodic:
			total += squaredModulus(sums[s] + cmplx.Conj(sums[length-s]))
		default: // for the shifts s and −s
			total += 2 * squaredModulus(sums[s])
		}
	}
	if !e.Cross {
		total += float64(length * length) // the shift 0
	}
	return total
}

func squaredModulus(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
