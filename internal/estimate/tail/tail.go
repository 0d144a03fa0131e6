// Package tail estimates the distribution of a sum of squares from its cumulants,
// far into the lower tail. It works in floating point, and proves nothing.
//
// The square of a centred normal variable is a gamma variable of shape ½. So the
// model is a sum of independent gamma variables, with shapes uⱼ and scales θⱼ. Its
// cumulant generating function is
//
//	K(t) = −Σ uⱼ·log(1 − θⱼ·t).
//
// [Fit] and [FitShifted] find the shapes and the scales, and [Model.LogCDF] inverts K.
package tail

import (
	"math"
	"math/big"
)

// A Gamma is a gamma distribution. Both of its parameters are positive.
type Gamma struct{ Shape, Scale float64 }

// A Model is the distribution of a sum of independent gamma variables, and perhaps a
// constant. It is immutable.
type Model struct {
	shift *big.Rat // the constant, or nil
	mean  *big.Rat // of the gamma variables alone
	terms []Gamma  // in units of that mean

	deviation, greatestScale float64 // in the same units
	logBelowMean             float64 // the logarithm of the probability below the mean
}

// Sum returns the distribution of the sum of the terms. There must be at least one.
func Sum(terms ...Gamma) *Model {
	mean := 0.0
	for _, g := range terms {
		mean += g.Shape * g.Scale
	}
	m := &Model{mean: new(big.Rat).SetFloat64(mean)}
	for _, g := range terms {
		g.Scale /= mean
		m.terms = append(m.terms, g)
		m.deviation = math.Hypot(m.deviation, math.Sqrt(g.Shape)*g.Scale)
		m.greatestScale = max(m.greatestScale, g.Scale)
	}
	m.logBelowMean = m.logBelow(0)
	return m
}

// LogCDF returns the natural logarithm of the probability of a value at most x.
// It never falls as x rises. The integration is good to about six digits, both in that
// probability and in its complement.
func (m *Model) LogCDF(x *big.Rat) float64 {
	if m.shift != nil {
		x = new(big.Rat).Sub(x, m.shift)
	}
	if x.Sign() <= 0 {
		return math.Inf(-1)
	}
	switch q := m.excess(x); {
	case q <= 0:
		return m.logBelow(q)
	case q < 1: // the two integrals have different rounding errors, so keep them in order
		return max(math.Log1p(-m.above(q)), m.logBelowMean)
	}
	return 0
}

// excess returns q = (x − mean)/x, which keeps its digits both near 0 and near the
// mean, as x and x − mean do not.
//
// It rounds q to 27 bits, but no finer than that part of a standard deviation.
// Probabilities that differ then differ by more than their rounding errors, and so
// stay in order.
func (m *Model) excess(x *big.Rat) float64 {
	var whole, part big.Int // a big.Rat would be slow, with its lowest terms
	whole.Mul(x.Num(), m.mean.Denom())
	part.Sub(&whole, part.Mul(m.mean.Num(), x.Denom()))
	quotient := new(big.Float).SetPrec(53).Quo(new(big.Float).SetInt(&part), new(big.Float).SetInt(&whole))
	q, _ := quotient.Float64()

	_, exponent := math.Frexp(max(math.Abs(q), m.deviation))
	unit := math.Ldexp(1, exponent-27)
	return math.Round(q/unit) * unit
}

// search returns the least float64 in (0, limit) at which f is true, or limit if
// there is none. Once true, f must stay true. Positive floats are ordered as
// their bits are, so this takes at most 63 steps at any scale.
func search(limit float64, f func(float64) bool) float64 {
	low, high := uint64(0), math.Float64bits(limit)
	for high-low > 1 {
		if middle := (low + high) / 2; f(math.Float64frombits(middle)) {
			high = middle
		} else {
			low = middle
		}
	}
	return math.Float64frombits(high)
}
