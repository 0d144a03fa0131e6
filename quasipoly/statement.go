package quasipoly

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
)

// A Statement is a formula together with what its reader must know: what it stands
// for, and where it holds. The formula is Numerator/Base^(Halves/2). A Statement is
// written in the same forms as a [Poly], each of which then carries both facts.
type Statement struct {
	// Caption says what the formula stands for, as a sentence without its full stop.
	// It is made of ASCII letters, digits, spaces and the marks ,.:;'()+-/= and any
	// other character gives [ErrInvalid], so a caption never turns into code.
	Caption string

	// Base must be positive where the formula holds. It is ignored if Halves is 0.
	Numerator, Base Poly
	Halves          int

	// The formula holds at First, First+Step, First+2·Step and so on, or at all the
	// integers if Step is 0. Tables leave out the residues that this never meets, and
	// generated code refuses any other argument. But with no Base and a Step of 1 it
	// only warns, as the values of a count below its start have a use in reciprocity.
	First int64
	Step  int
}

var captionText = regexp.MustCompile(`^[A-Za-z0-9 ,.:;'()+/=-]*$`)

func (st Statement) check() error {
	switch {
	case !captionText.MatchString(st.Caption):
		return errorf(ErrInvalid, "the caption %s must be ASCII letters, digits, spaces and the marks ,.:;'()+-/=", excerpt(st.Caption))
	case st.Halves < 0 || st.Step < 0:
		return errorf(ErrInvalid, "Halves is %d and Step is %d, but neither may be negative", st.Halves, st.Step)
	case st.Halves > 0 && st.Base.Degree() < 0:
		return errorf(ErrInvalid, "the base of the denominator is 0")
	}
	return checkShape(1, int64(st.Halves/2))
}

func (st Statement) isQuotient() bool { return st.Halves > 0 }

// hasHeading reports whether there is more to say than the formula.
func (st Statement) hasHeading() bool { return st.Caption != "" || st.Step > 0 }

// heading says what st is, and its domain.
func (st Statement) heading(atLeast, variable string) string {
	if st.Step == 0 {
		return st.Caption
	}
	return cmp.Or(st.Caption, "A formula") + ", for " + st.domain(atLeast, variable)
}

// domain says where st holds if it has a Step, given the format for a variable
// that is at least a number.
func (st Statement) domain(atLeast, variable string) string {
	from := fmt.Sprintf(atLeast, variable, st.First)
	switch st.Step {
	case 1:
		return from
	case 2:
		return [...]string{"even ", "odd "}[mod(st.First, 2)] + from
	}
	return fmt.Sprintf("%s in steps of %d", from, st.Step)
}

// meets reports whether st holds at some n ≡ r (mod k).
func (st Statement) meets(r, k int) bool {
	g := gcd(st.Step, k)
	return st.Step == 0 || mod(st.First, g) == r%g
}

// definitions returns the definition of the formula, followed by those of the
// functions that it names.
func (st Statement) definitions(s Style) ([]definition, error) {
	if s.Layout < ByWave || s.Layout > ByCoefficient {
		return nil, errorf(ErrInvalid, "unknown layout %d", s.Layout)
	}
	letters := s.free("a", "b", "c", "d")
	if !st.isQuotient() || st.Numerator.Degree() < 0 {
		return st.define(s.Name, st.Numerator, s.Layout, letters[0])
	}
	if s.Layout == ByResidue || st.Numerator.isPolynomial() && st.Base.isPolynomial() {
		d, err := st.fractions(s.Name)
		return []definition{d}, err
	}

	above, below := s.free("N", "M", "L")[0], s.free("D", "V", "W")[0]
	parts, err := st.define(above, st.Numerator, s.Layout, letters[0])
	if err != nil {
		return nil, err
	}
	whole := branch{terms: named(above), base: st.Base.terms()}
	if !isSymbol(whole.base) {
		more, err := st.define(below, st.Base, s.Layout, letters[1])
		if err != nil {
			return nil, err
		}
		whole.base, parts = named(below), append(parts, more...)
	}
	return append([]definition{{name: s.Name, fraction: &fraction{one, one, one, st.Halves}, modulus: 1, cases: []branch{whole}}}, parts...), nil
}

// A fraction is what the cases of a quotient share. Each is
//
//	factor·√root·terms / (divisor·base^(halves/2)).
type fraction struct {
	factor, root, divisor *big.Int
	halves                int
}

// fractions defines a quotient in cases, with integers above and below the bar.
func (st Statement) fractions(name string) (definition, error) {
	above, below := st.Numerator, st.Base
	if err := cmp.Or(above.checkRows(), below.checkRows()); err != nil {
		return definition{}, err
	}
	period := above.Period()
	includeFactor(period, below.Period(), new(big.Int))
	if err := checkPeriod(period); err != nil {
		return definition{}, err
	}

	// Take out the contents a and b, which leaves a/b^(halves/2) as a factor.
	a, b := above.content(), below.content()
	if err := checkBits(max(b.Num().BitLen(), b.Denom().BitLen()) * (st.Halves / 2)); err != nil {
		return definition{}, err
	}
	above, below = above.Scale(new(big.Rat).Inv(a)), below.Scale(new(big.Rat).Inv(b))
	for range st.Halves / 2 {
		a.Quo(a, b)
	}
	root := one
	if st.Halves%2 == 1 { // 1/√(x/y) is √(xy)/x
		var whole *big.Int
		whole, root = takeRoot(new(big.Int).Mul(b.Num(), b.Denom()))
		a.Mul(a, new(big.Rat).SetFrac(whole, b.Num()))
	}
	factor := a.Num()
	if root.Cmp(one) == 0 {
		above, factor = above.Scale(new(big.Rat).SetInt(factor)), one
	}
	d := st.inCases(name, above, below)
	d.fraction = &fraction{factor, root, a.Denom(), st.Halves}
	return d, nil
}

// takeRoot writes √x as whole·√rest, for x > 0. It finds only the small squares in x.
func takeRoot(x *big.Int) (whole, rest *big.Int) {
	whole, rest = big.NewInt(1), new(big.Int).Set(x)
	for k := int64(2); k < 1000; k++ {
		for square := big.NewInt(k * k); new(big.Int).Mod(rest, square).Sign() == 0; rest.Quo(rest, square) {
			whole.Mul(whole, big.NewInt(k))
		}
	}
	return whole, rest
}
