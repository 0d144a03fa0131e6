package tail

import (
	"math"
	"math/big"
)

// maxCumulants is the number of cumulants that a model is fitted to.
const maxCumulants = 7

// Fit returns a model whose shapes add up to totalShape, and whose first cumulants
// are the given κ₁, κ₂, …. There must be at least five, and κ₁ and κ₂ must be positive.
//
// Near 0 the model's distribution function grows as x^totalShape. Cumulants say
// little about that power, as the upper tail dominates them, so the caller gives it.
//
// The model has κ_p/(p−1)! = Σ uⱼ·θⱼᵖ. These are the moments of a measure with
// weights uⱼ at the points θⱼ, and the total shape is its moment of order 0. So the
// Gauss quadrature rule of n points gives a model with 2n − 1 of the cumulants. Fit takes
// the greatest n, up to 4, for which the weights and the points are positive. If not even
// two points are, the model is the one gamma variable that has the mean and the variance.
func Fit(totalShape float64, cumulants []*big.Rat) *Model {
	terms := newRecurrence(append([]float64{totalShape}, measureMoments(cumulants)...)).quadrature()
	if len(terms) < 2 {
		return oneGamma(cumulants)
	}
	m := Sum(terms...)
	m.mean.Set(cumulants[0]) // without its rounding, which a narrow distribution would feel
	return m
}

// FitShifted is like [Fit], for a variable that has no known power law near 0. The model
// is a constant plus up to three gamma variables, and needs nothing but the cumulants.
//
// The constant changes only κ₁. So the quadrature rule is that of κ₂, κ₃, …, whose
// weights are uⱼ·θⱼ², and the constant then makes up the mean. A positive constant would
// rule out the smallest values, so in that case the model is again one gamma variable.
func FitShifted(cumulants []*big.Rat) *Model {
	moments := measureMoments(cumulants)
	terms, mean := newRecurrence(moments[1:]).quadrature(), 0.0
	for j, g := range terms {
		terms[j].Shape /= g.Scale * g.Scale
		mean += g.Shape / g.Scale
	}
	if mean < moments[0] {
		return oneGamma(cumulants)
	}
	m := Sum(terms...)
	m.shift = new(big.Rat).Sub(cumulants[0], m.mean)
	return m
}

// oneGamma returns the gamma variable that has the first two cumulants.
func oneGamma(cumulants []*big.Rat) *Model {
	mean, _ := cumulants[0].Float64()
	variance, _ := cumulants[1].Float64()
	return Sum(Gamma{Shape: mean * mean / variance, Scale: variance / mean})
}

// measureMoments returns κ_p/(p−1)!, for p from 1 to maxCumulants.
//
// It extrapolates those that are not given, since a model with too few gamma variables
// has too thin a lower tail. The ratio of each number to the one before rises with p, in
// steps that stay about the same or shrink. So each further step is taken to shrink by
// the same factor as the last known one did, and never to grow.
func measureMoments(cumulants []*big.Rat) []float64 {
	var m []float64
	factorial := 1.0
	for i, cumulant := range cumulants[:min(len(cumulants), maxCumulants)] {
		k, _ := cumulant.Float64()
		m = append(m, k/factorial)
		factorial *= float64(i + 1)
	}
	for n := len(m) - 1; n+1 < maxCumulants; n++ {
		ratio := func(p int) float64 { return m[p] / m[p-1] }
		step, stepBefore := ratio(n)-ratio(n-1), ratio(n-1)-ratio(n-2)
		next := ratio(n)
		if step > 0 && stepBefore > 0 {
			next += step * min(step/stepBefore, 1)
		}
		m = append(m, m[n]*next)
	}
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
	if !(moments[1] > 0) {
		return nil
	}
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
		if negative, _ := longer.at(0); !(a > 0 && b > 0) || negative > 0 { // NaN ends it too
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
