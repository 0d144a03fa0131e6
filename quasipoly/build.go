package quasipoly

import (
	"math/big"

	"github.com/demerit/demerit/internal/text/polyerr"
)

// New returns the polynomial with the given coefficients, constant term first.
func New(coefficients ...*big.Rat) (Poly, error) {
	if err := checkShape(1, int64(len(coefficients))-1); err != nil {
		return Poly{}, err
	}
	t, den, err := clearDenominators(coefficients, "coefficient")
	if err != nil {
		return Poly{}, err
	}
	return polynomial(t, den), nil
}

// polynomial returns the polynomial whose coefficients are t over den. It takes
// ownership of both.
func polynomial(t table, den *big.Int) Poly { return canonical([]wave{{1, t}}, den) }

// constant returns the constant function c.
func constant(c *big.Rat) Poly {
	t := make(table, 1)
	t[0].Set(c.Num())
	return polynomial(t, new(big.Int).Set(c.Denom()))
}

// integer returns the constant function c.
func integer(c int64) Poly { return constant(big.NewRat(c, 1)) }

// FromPeriodic returns the periodic function n ↦ values[n mod len(values)].
func FromPeriodic(values ...*big.Rat) (Poly, error) {
	if len(values) == 0 {
		return Poly{}, polyerr.Invalid("a periodic function needs at least one value")
	}
	if err := checkShape(int64(len(values)), 0); err != nil {
		return Poly{}, err
	}
	t, den, err := clearDenominators(values, "value")
	if err != nil {
		return Poly{}, err
	}
	return split(wave{len(t), t}, den), nil
}

// FromResidues returns the function that is polynomials[r](n) at every n ≡ r
// modulo len(polynomials). Each must have period 1. See also [Poly.Residue].
func FromResidues(polynomials ...Poly) (Poly, error) {
	if len(polynomials) == 0 {
		return Poly{}, polyerr.Invalid("at least one residue needs a polynomial")
	}
	k, degree := len(polynomials), -1
	for r, p := range polynomials {
		if !p.isPolynomial() {
			return Poly{}, polyerr.Invalid("residue %d needs a polynomial, but has a function of period %v",
				r, p.Period())
		}
		degree = max(degree, p.Degree())
	}
	if err := checkShape(int64(k), int64(degree)); err != nil {
		return Poly{}, err
	}
	// The table grows with the common denominator, so the two are worked out together.
	entries := float64(k * (degree + 1))
	den, factor := big.NewInt(1), new(big.Int)
	var bits float64 // in all the numerators, less their denominators
	for _, p := range polynomials {
		setLCM(den, p.denominator())
		if len(p.waves) > 0 {
			bits += max(0, p.waves[0].coeffs.bits()-float64((p.Degree()+1)*p.den.BitLen()))
		}
		if err := storing(tableWords(entries, bits/max(entries, 1)+float64(den.BitLen()))).check(); err != nil {
			return Poly{}, err
		}
	}
	w := newWave(k, degree)
	for r, p := range polynomials {
		factor.Quo(den, p.denominator())
		for j := range p.Degree() + 1 {
			w.row(j)[r].Mul(&p.waves[0].coeffs[j], factor)
		}
	}
	return split(w, den), nil
}

// isPolynomial reports whether the period is 1.
func (p Poly) isPolynomial() bool {
	return len(p.waves) == 0 || p.waves[len(p.waves)-1].length == 1
}

// FromFloor returns the function n ↦ ⌊(an + b)/c⌋, rounded towards −∞.
// The divisor c may be negative, but not 0. [Parse] reads more general floors.
func FromFloor(a, b, c int64) (Poly, error) {
	if c == 0 {
		return Poly{}, polyerr.Invalid("the divisor of a floor is 0")
	}
	p := polynomial(table{*big.NewInt(b), *big.NewInt(a)}, big.NewInt(1)).Scale(big.NewRat(1, c))
	period, err := p.fractionalPeriod()
	if err != nil {
		return Poly{}, err
	}
	return p.Sub(p.fractionalPart(period)), nil
}

// fractionalPeriod returns a period of the fractional part of p(n). A shift by a
// multiple of the period of p keeps the coefficients. If it is also a multiple
// of the denominators of those past the constant, p changes by an integer.
func (p Poly) fractionalPeriod() (int, error) {
	g := new(big.Int).Set(p.denominator())
	for _, w := range p.waves {
		w.coeffs[w.length:].reduceGCD(g)
	}
	period := p.Period()
	setLCM(period, g.Quo(p.denominator(), g))
	if !period.IsInt64() {
		return 0, polyerr.Limit("the period of a floor passes 64 bits, and the longest wave allowed is %d", maxWave)
	}
	return int(period.Int64()), checkShape(period.Int64(), 0)
}

// fractionalPart returns n ↦ p(n) − ⌊p(n)⌋, given a period of it.
func (p Poly) fractionalPart(period int) Poly {
	fraction := newWave(period, 0)
	var n, value, whole, rest big.Int
	for r := range period {
		whole.DivMod(p.numeratorAt(&value, n.SetInt64(int64(r))), p.denominator(), &rest)
		fraction.coeffs[r].Set(&rest) // rest has the capacity of value, which may be far longer
	}
	return split(fraction, p.denominator())
}
