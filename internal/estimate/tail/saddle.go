package tail

import (
	"math"
	"math/cmplx"
	"slices"
)

// The probability on one side of x is an inverse Laplace transform,
//
//	1/(2πi) ∫ exp(K(t) − t·x) dt/(±t),
//
// along a path that climbs through a real point c. With c < 0 and the minus sign it
// is the probability below x. With 0 < c < 1/max θⱼ and the plus sign it is that
// above x. At a saddle point c the integrand has a single peak and hardly oscillates,
// so the integral keeps its digits however small it is.
//
// Lugannani and Rice's formula takes that peak to be nearly normal. It is not when
// the greatest scale has a tiny shape, as in our fits, and the formula is then off
// by 0.1 at the median. So we integrate numerically.
//
// Put t = c + τ, aⱼ = θⱼ/(1 − θⱼ·c) and g(w) = −log(1 − w) − w, and choose c so that
//
//	x = Σ uⱼ·aⱼ − 1/c + offset.
//
// Then the integrand is a constant factor times the peak
//
//	exp(Σ uⱼ·g(aⱼ·τ) + τ/c − offset·τ)/(1 + τ/c),
//
// and the factor is exp(1 − offset·c − Σ uⱼ·g(−aⱼ·c))/|c|. This holds for any offset.
// The offset 0 makes c the saddle point, and serves below the mean. Above the mean the
// saddle point is very near the singularity at 1/max θⱼ, where the integral is hard to
// take. The offset max aⱼ moves c away from it, as a further term of shape 1 would.

// logBelow returns the logarithm of the probability below x, given q = (x − mean)/x ≤ 0.
func (m *Model) logBelow(q float64) float64 {
	c := -search(math.MaxFloat64, func(minusC float64) bool { return !m.isPast(-minusC, q) })
	return m.logFactor(c) + math.Log(m.integral(c))
}

// above returns the probability above x, given q = (x − mean)/x, for 0 < q < 1.
func (m *Model) above(q float64) float64 {
	c := search(1/m.greatestScale, func(c float64) bool { return m.isPast(c, q) })
	return math.Exp(m.logFactor(c)) * max(m.integral(c), 0)
}

// tilt returns aⱼ, given θⱼ. It is the scale of that term when the density is tilted by exp(c·x).
func tilt(scale, c float64) float64 { return scale / (1 - scale*c) }

func (m *Model) offset(c float64) float64 {
	if c < 0 {
		return 0
	}
	return tilt(m.greatestScale, c)
}

// isPast reports whether the x that c belongs to has (x − mean)/x > q. That x rises with c.
func (m *Model) isPast(c, q float64) bool {
	x := m.offset(c) - 1/c
	aboveMean := x
	for _, g := range m.terms {
		part := g.Shape * tilt(g.Scale, c)
		x += part
		aboveMean += part * g.Scale * c
	}
	return aboveMean > q*x
}

// logFactor returns the logarithm of the constant factor.
func (m *Model) logFactor(c float64) float64 {
	sum := 1 - m.offset(c)*c - math.Log(math.Abs(c))
	for _, g := range m.terms {
		a := tilt(g.Scale, c)
		sum -= g.Shape * real(logRemainder(complex(-a*c, 0), complex(a/g.Scale, 0)))
	}
	return sum
}

// integral returns the integral of the peak, over 2πi.
//
// The path is a hyperbola whose arms lean to the right by π/8. The peak dies away
// along every path that leans by 0 to π/4, so the trapezoidal rule in the
// hyperbola's parameter y errs by about exp(−2π·(π/8)/step), or 3·10⁻⁸. The two
// arms are conjugate, and one is enough.
func (m *Model) integral(c float64) float64 {
	const step, negligible = 1.0 / 7, 1e-9

	offset := m.offset(c)
	curvature := 1/(c*c) + offset*offset
	tilted := slices.Clone(m.terms)
	for j, g := range tilted {
		a := tilt(g.Scale, c)
		tilted[j].Scale = a
		curvature += g.Shape * a * a
	}
	peak := func(tau complex128) complex128 {
		exponent := times(1/c-offset, tau)
		for _, g := range tilted {
			w := times(g.Scale, tau)
			exponent += times(g.Shape, logRemainder(w, 1-w))
		}
		return cmplx.Exp(exponent) / (1 + times(1/c, tau))
	}

	size := 2 / math.Sqrt(curvature) // so all those paths pass between the singularities
	right, up := size*math.Sin(math.Pi/8), size*math.Cos(math.Pi/8)
	sum := up / 2 // the peak is 1 at y = 0
	for expY, growth := 1.0, math.Exp(step); ; {
		expY *= growth
		cosh, sinh := (expY+1/expY)/2, (expY-1/expY)/2
		term := peak(complex(right*(cosh-1), up*sinh)) * complex(right*sinh, up*cosh)
		if sum += imag(term); !(norm(term) > negligible*size) {
			return sum * step / math.Pi
		}
	}
}

// logRemainder returns g(w) = −log(1 − w) − w = w²/2 + w³/3 + …, with all its
// digits. The caller gives 1 − w too, which w near 1 does not determine.
func logRemainder(w, oneMinusW complex128) complex128 {
	if norm(w) < 1.0/256 {
		return w * w * (1.0/2 + w*(1.0/3+w*(1.0/4+w*(1.0/5+w*(1.0/6+w*(1.0/7))))))
	}
	x, y := real(oneMinusW), imag(oneMinusW)
	return -complex(math.Log(x*x+y*y)/2, math.Atan2(y, x)) - w // cmplx.Log, less its slow check for overflow
}

func times(x float64, z complex128) complex128 { return complex(x*real(z), x*imag(z)) }

// norm is within a factor of √2 of |z|, and quicker.
func norm(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }
