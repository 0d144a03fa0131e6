package tail

import (
	"math"
	"math/cmplx"
)

// The probability on one side of x is an inverse Laplace transform,
//
//	1/(2πi) ∫ exp(K(t) − t·x) dt/(±t),
//
// along a path that climbs through a real point c. With c < 0 and the minus sign it
// is the probability below x. With 0 < c < 1/max θⱼ and the plus sign it is that
// above x. At a saddle point c the integrand is one bump with nothing to cancel, so
// the integral keeps its digits however small it is.
//
// Lugannani and Rice's formula takes that bump to be nearly normal. It is not when
// the greatest scale has a tiny shape, as in our fits, and the formula is then off
// by 0.1 at the median. So we integrate numerically.
//
// Put t = c + τ, aⱼ = θⱼ/(1 − θⱼ·c) and g(w) = −log(1 − w) − w, and choose c so that
//
//	x = Σ uⱼ·aⱼ − 1/c + guard.
//
// Then the integrand is a constant factor times the bump
//
//	exp(Σ uⱼ·g(aⱼ·τ) + τ/c − guard·τ)/(1 + τ/c),
//
// and the factor is exp(1 − guard·c − Σ uⱼ·g(−aⱼ·c))/|c|. The true saddle point
// has guard 0. Above the mean it hugs the singularity at 1/max θⱼ, and the guard
// max aⱼ holds it off, as a further term of shape 1 would.

// A saddle is such a point c, with the terms of its model.
type saddle struct {
	terms    []Gamma
	c, guard float64
}

// lowerSaddle returns the saddle for the value x with (x − mean)/x = q ≤ 0.
func (m Model) lowerSaddle(q float64) saddle {
	at := func(distance float64) saddle { return saddle{m.terms, -distance, 0} }
	return at(search(math.MaxFloat64, func(distance float64) bool { return !at(distance).isPast(q) }))
}

// upperSaddle is the same for 0 < q < 1.
func (m Model) upperSaddle(q float64) saddle {
	at := func(c float64) saddle { return saddle{m.terms, c, m.greatestScale / (1 - m.greatestScale*c)} }
	return at(search(1/m.greatestScale, func(c float64) bool { return at(c).isPast(q) }))
}

// tilt returns aⱼ.
func (s saddle) tilt(g Gamma) float64 { return g.Scale / (1 - g.Scale*s.c) }

// isPast reports whether s belongs to a greater value than q does.
func (s saddle) isPast(q float64) bool {
	x := s.guard - 1/s.c
	aboveMean := x
	for _, g := range s.terms {
		part := g.Shape * s.tilt(g)
		x += part
		aboveMean += part * g.Scale * s.c
	}
	return aboveMean > q*x
}

// invert returns the logarithm of the factor, and the integral of the bump over 2πi.
//
// The path is a hyperbola whose arms lean to the right by π/8. The bump dies away
// along every path that leans by 0 to π/4, so the trapezoidal rule in the
// hyperbola's parameter y errs by about exp(−2π·(π/8)/step), or 2·10⁻¹¹. The two
// arms are conjugate, and one is enough.
func (s saddle) invert() (logFactor, integral float64) {
	const step, negligible = 0.1, 1e-12

	logFactor = 1 - s.guard*s.c - math.Log(math.Abs(s.c))
	curvature := 1/(s.c*s.c) + s.guard*s.guard
	for _, g := range s.terms {
		a := s.tilt(g)
		logFactor -= g.Shape * real(logRemainder(complex(-a*s.c, 0), complex(a/g.Scale, 0)))
		curvature += g.Shape * a * a
	}

	size := 2 / math.Sqrt(curvature) // so all those paths pass between the singularities
	right, up := size*math.Sin(math.Pi/8), size*math.Cos(math.Pi/8)
	sum := up / 2 // the bump is 1 at y = 0
	for y, growth := 1.0, math.Exp(step); ; {
		y *= growth
		cosh, sinh := (y+1/y)/2, (y-1/y)/2
		term := s.bump(complex(right*(cosh-1), up*sinh)) * complex(right*sinh, up*cosh)
		sum += imag(term)
		if !(math.Abs(real(term))+math.Abs(imag(term)) > negligible*size) {
			return logFactor, sum * step / math.Pi
		}
	}
}

func (s saddle) bump(tau complex128) complex128 {
	overC := tau * complex(1/s.c, 0)
	exponent := overC - tau*complex(s.guard, 0)
	for _, g := range s.terms {
		w := tau * complex(s.tilt(g), 0)
		exponent += complex(g.Shape, 0) * logRemainder(w, 1-w)
	}
	return cmplx.Exp(exponent) / (1 + overC)
}

// logRemainder returns g(w) = −log(1 − w) − w = w²/2 + w³/3 + …, with all its
// digits. The caller gives 1 − w too, which w near 1 does not determine.
func logRemainder(w, oneMinusW complex128) complex128 {
	if math.Abs(real(w))+math.Abs(imag(w)) > 1.0/64 {
		return -cmplx.Log(oneMinusW) - w
	}
	return w * w * (1.0/2 + w*(1.0/3+w*(1.0/4+w*(1.0/5+w*(1.0/6+w*(1.0/7+w*(1.0/8+w*(1.0/9))))))))
}
