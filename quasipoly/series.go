package quasipoly

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/text/polyerr"
)

// A Series is a power series in z whose coefficients are, from some point on,
// the values of a quasi-polynomial. Equivalently it is a rational function
//
//	N(z) / Π(1 − z^q),
//
// with one factor for each of its steps q. It is immutable and safe for
// concurrent use. The zero value is the series 0.
//
// Equal series have the same numerator and steps, which are chosen as follows.
// A wave of length k and degree d is a pole of order d+1 at the primitive k-th
// roots of unity. The longest wave with a pole that is not yet cleared gives
// the next step, until none is left. So a polynomial of degree d has the
// denominator (1 − z)^(d+1), and no step is longer than a wave.
// [Series.NumeratorOver] writes the series over any other denominator.
type Series struct {
	poly      Poly  // gives all but finitely many of the coefficients
	numerator Poly  // a polynomial in z, of any degree
	steps     []int // stepsOf(poly)
}

// NewSeries returns the series N(z)/Π(1 − z^q), where N has the given
// coefficients, constant term first, and q runs over the steps.
func NewSeries(numerator []*big.Rat, steps []int) (Series, error) {
	if _, err := orderOf(steps); err != nil {
		return Series{}, err
	}
	if err := checkEntries(int64(len(numerator))); err != nil {
		return Series{}, err
	}
	t, den, err := clearDenominators(numerator, "coefficient")
	if err != nil {
		return Series{}, err
	}
	given := Series{numerator: polynomial(t, den), steps: steps}
	start := given.regularFrom()
	_, err = planSolution(steps, t.words())
	if err := cmp.Or(err, given.costOver(start+total(steps), nil).check()); err != nil {
		return Series{}, err
	}
	values := given.expand(start + total(steps))[start:]
	poly, err := solveRecurrence(context.Background(), int64(start), values, given.numerator.denominator(), steps)
	if err != nil {
		return Series{}, err
	}
	s := Series{poly: poly, steps: stepsOf(poly)}
	s.numerator, err = given.over(s.steps)
	return s, err
}

// Series returns the generating function Σ p(n)·zⁿ, over n ≥ 0.
func (p Poly) Series() (Series, error) {
	steps := stepsOf(p)
	var order int64
	for _, q := range steps {
		order += int64(q)
	}
	t, err := p.firstValues(order)
	if err != nil {
		return Series{}, err
	}
	for _, q := range steps {
		t.difference(q)
	}
	return Series{p, polynomial(t, new(big.Int).Set(p.denominator())), steps}, nil
}

// firstValues returns p(0), p(1), …, p(count − 1), times the denominator of p.
func (p Poly) firstValues(count int64) (table, error) {
	c, bits := p.size().evaluating(float64(count))
	if err := cmp.Or(checkEntries(count), c.plus(storing(tableWords(float64(count), bits))).check()); err != nil {
		return nil, err
	}
	t := make(table, count)
	var n big.Int
	for i := range t {
		p.numeratorAt(&t[i], n.SetInt64(int64(i)))
	}
	return t, nil
}

// stepsOf returns the steps that the comment on Series describes, in
// increasing order.
func stepsOf(p Poly) []int {
	var steps []int
	for _, w := range slices.Backward(p.waves) {
		poles := w.degree() + 1
		for _, q := range steps {
			if q%w.length == 0 {
				poles--
			}
		}
		for range poles {
			steps = append(steps, w.length)
		}
	}
	slices.Reverse(steps)
	return steps
}

// total returns the sum of the steps. They must be within the limits, so that it cannot wrap.
func total(steps []int) int {
	order := 0
	for _, q := range steps {
		order += q
	}
	return order
}

// Poly returns the quasi-polynomial that gives all but finitely many of the
// coefficients. It gives every one if the degree of the numerator is less than
// the sum of the steps. It is the inverse of [Poly.Series].
func (s Series) Poly() Poly { return s.poly }

// Numerator returns the coefficients of N(z), constant term first. The last is
// not zero.
func (s Series) Numerator() []*big.Rat { return s.numeratorTable().over(s.numerator.denominator()) }

// Steps returns the q of each factor 1 − z^q of the denominator, in increasing
// order.
func (s Series) Steps() []int { return slices.Clone(s.steps) }

// NumeratorOver returns the numerator that s has when it is written over
// Π(1 − z^q) for the given steps, or [ErrInvalid] if that is not a polynomial.
// For the Ehrhart series of a polytope of dimension d and denominator q, the
// step q taken d+1 times gives the h*-polynomial.
func (s Series) NumeratorOver(steps []int) ([]*big.Rat, error) {
	if _, err := orderOf(steps); err != nil {
		return nil, err
	}
	numerator, err := s.over(steps)
	if err != nil {
		return nil, err
	}
	return Series{numerator: numerator}.Numerator(), nil
}

// over returns s times Π(1 − z^q) for the given steps, if that is a polynomial.
func (s Series) over(steps []int) (Poly, error) {
	t := s.numeratorTable()
	if err := s.costOver(len(t)+total(steps), steps).check(); err != nil {
		return Poly{}, err
	}
	t = t.resized(len(t) + total(steps))
	for _, q := range steps {
		t.difference(q)
	}
	for _, q := range s.steps {
		t.accumulate(q)
		quotient := max(0, len(t)-q)
		if !t[quotient:].isZero() {
			return Poly{}, polyerr.Invalid("the steps %v do not clear the poles of a series whose own steps are %v",
				steps, s.steps)
		}
		t = t[:quotient]
	}
	return polynomial(t, new(big.Int).Set(s.numerator.denominator())), nil
}

// costOver returns the cost of multiplying n terms of the numerator by the factors
// 1 − z^q for the given steps, and dividing them by those of s.
func (s Series) costOver(n int, steps []int) cost {
	bits := s.numerator.size().bits + float64(len(steps))
	if len(steps) == 0 { // nothing clears the poles, so the terms grow
		for _, q := range s.steps {
			bits += math.Log2(1 + float64(n)/float64(q))
		}
	}
	passes := multiplying(float64(n)*float64(len(steps)+len(s.steps)), bits, 0)
	return storing(tableWords(float64(n), bits)).plus(passes)
}

// AddConstant returns s + c, which differs from s in the coefficient of z⁰
// alone. The constant must not be nil. Each step takes one pass over a table as
// long as the sum of the steps.
func (s Series) AddConstant(c *big.Rat) Series {
	denominator := table{*big.NewInt(1)}.resized(total(s.steps) + 1)
	for _, q := range s.steps {
		denominator.difference(q)
	}
	s.numerator = s.numerator.Add(polynomial(denominator, big.NewInt(1)).Scale(c))
	return s
}

// Coefficient returns the coefficient of zⁿ, which is 0 for negative n. It costs
// one value of [Series.Poly], or n additions for each step where that does not
// yet give the coefficients.
func (s Series) Coefficient(n int64) *big.Rat {
	switch {
	case n < 0:
		return new(big.Rat)
	case n < int64(s.regularFrom()):
		return new(big.Rat).SetFrac(&s.expand(int(n) + 1)[n], s.numerator.den)
	}
	return s.poly.Eval(n)
}

// Equal reports whether s and t are the same series.
func (s Series) Equal(t Series) bool {
	return slices.Equal(s.steps, t.steps) && s.numerator.Equal(t.numerator)
}

// regularFrom returns the first index from which the coefficients follow the
// quasi-polynomial.
func (s Series) regularFrom() int { return max(0, len(s.numeratorTable())-total(s.steps)) }

// numeratorTable returns the coefficients of N, times their common denominator.
func (s Series) numeratorTable() table {
	if len(s.numerator.waves) == 0 {
		return nil
	}
	return s.numerator.waves[0].coeffs
}

// expand returns the first n coefficients, times the denominator of the numerator.
func (s Series) expand(n int) table {
	t := s.numeratorTable().resized(n)
	for _, q := range s.steps {
		t.accumulate(q)
	}
	return t
}
