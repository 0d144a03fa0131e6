package tail

import (
	"math"
	"math/big"
)

// Fit returns a model whose shapes add up to totalShape, and whose first cumulants
// are the given κ₁, κ₂, …. The total shape and the mean κ₁ must be positive.
//
// Near 0 the model's distribution function grows as x^totalShape. Cumulants say
// little about that power, as the upper tail dominates them, so the caller gives it.
//
// The model has κ_p/(p−1)! = Σ uⱼ·θⱼᵖ. These are the moments of a measure with
// weights uⱼ at the points θⱼ, and the total shape is its moment of order 0. So the
// Gauss quadrature rule of n points matches 2n − 1 cumulants. Fit takes the
// greatest n for which the weights and the points are positive. One point always
// is, and matches the mean alone.
func Fit(totalShape float64, cumulants []*big.Rat) *Model {
	moments, factorial := []float64{totalShape}, 1.0
	for i, cumulant := range cumulants {
		k, _ := cumulant.Float64()
		moments = append(moments, k/factorial)
		factorial *= float64(i + 1)
	}
	m := Sum(newRecurrence(moments).quadrature()...)
	m.mean.Set(cumulants[0]) // without its rounding, which a narrow distribution would feel
	return m
}

// A recurrence defines the monic orthogonal polynomials of a measure:
//
//	p₀ = 1,  p_(k+1)(t) = (t − a_k)·p_k(t) − b_k·p_(k−1)(t).
//
// The points of the Gauss rule are the roots of the last. The total weight is b₀.
type recurrence []struct{ a, b float64 }

// newRecurrence runs Chebyshev's algorithm, until the moments run out or no measure
// on the positive numbers has them.
func newRecurrence(moments []float64) recurrence {
	r := recurrence{{moments[1] / moments[0], moments[0]}}
	// The row of p_k holds the integrals of p_k·tⁱ, which are 0 for i < k.
	before, row := make([]float64, len(moments)), moments
	for k := 1; 2*k+1 < len(moments); k++ {
		next := make([]float64, len(row)-1)
		for i := range next {
			next[i] = row[i+1] - r[k-1].a*row[i] - r[k-1].b*before[i]
		}
		a, b := next[k+1]/next[k]-row[k]/row[k-1], next[k]/row[k-1]
		longer := append(r, recurrence{{a, b}}...)
		if negative, _ := longer.at(0); b <= 0 || negative > 0 {
			break
		}
		r, before, row = longer, row, next
	}
	return r
}

// at returns the number of points below t, by Sturm's theorem, and the weight that
// a point at t has, which is 1/Σ p_k(t)²/‖p_k‖² by Christoffel's formula.
func (r recurrence) at(t float64) (below int, weight float64) {
	ratio := math.Inf(1) // −p_k(t)/p_(k−1)(t)
	sum, square := 0.0, 1.0
	for _, c := range r {
		square /= c.b
		sum += square
		if ratio = c.a - t - c.b/ratio; ratio < 0 {
			below++
		}
		square *= ratio * ratio
	}
	return below, 1 / sum
}

// quadrature returns the weights as shapes, and the points as scales.
func (r recurrence) quadrature() []Gamma {
	terms := make([]Gamma, len(r))
	for j := range terms {
		point := search(math.MaxFloat64, func(t float64) bool {
			below, _ := r.at(t)
			return below > j
		})
		_, weight := r.at(point)
		terms[j] = Gamma{Shape: weight, Scale: point}
	}
	return terms
}
