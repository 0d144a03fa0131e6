package typeset

import (
	"math/big"
	"slices"
)

// A Term is Factor·n^Power, perhaps times one periodic function of n. Only the terms
// of an asymptotic expansion have a negative Power or a Root.
type Term struct {
	Factor *big.Rat
	Power  int
	Root   *big.Int  // if it is not nil, the term has the further factor √(Root·n)
	Values []big.Int // one period of the function, or nil
	name   string    // of the function, if a definition gives it in place of Values
}

// A Sum is a quasi-polynomial, as its terms in the order in which they are written.
// The function 0 has the one term 0.
type Sum []Term

var one = big.NewInt(1)

// NewTerm returns the term values[n mod len(values)]/den·n^power. The values must not
// all be 0. Their common factor goes into Factor, as does the sign of the first.
func NewTerm(values []big.Int, den *big.Int, power int) Term {
	common := gcd(values)
	if first := slices.IndexFunc(values, func(x big.Int) bool { return x.Sign() != 0 }); values[first].Sign() < 0 {
		common.Neg(common)
	}
	t := Term{Factor: new(big.Rat).SetFrac(common, den), Power: power}
	if len(values) > 1 {
		t.Values = make([]big.Int, len(values))
		for r := range values {
			t.Values[r].Quo(&values[r], common)
		}
	}
	return t
}

// gcd returns the greatest common divisor of the values.
func gcd(values []big.Int) *big.Int {
	g := new(big.Int)
	for i := 0; i < len(values) && g.Cmp(one) != 0; i++ {
		g.GCD(nil, nil, g, &values[i])
	}
	return g
}

// lcm returns the least common multiple of x, y > 0.
func lcm(x, y *big.Int) *big.Int {
	z := new(big.Int).GCD(nil, nil, x, y)
	return z.Mul(z.Quo(x, z), y)
}

// OrZero returns s, with the term 0 if it has no other.
func (s Sum) OrZero() Sum {
	if len(s) == 0 {
		return Sum{{Factor: new(big.Rat)}}
	}
	return s
}

// degree returns the highest power in s, or −1 if s is 0.
func (s Sum) degree() int {
	degree := -1
	for _, t := range s {
		if t.Factor.Sign() != 0 {
			degree = max(degree, t.Power)
		}
	}
	return degree
}

func (s Sum) period() *big.Int {
	period := one
	for _, t := range s {
		period = lcm(period, big.NewInt(int64(max(len(t.Values), 1))))
	}
	return period
}

// hasList reports whether s writes a periodic function as a list of its values.
func (s Sum) hasList() bool {
	return slices.ContainsFunc(s, func(t Term) bool { return t.Values != nil })
}

// isSymbol reports whether s is just the variable or a named function, and so takes
// an exponent without parentheses.
func (s Sum) isSymbol() bool {
	t := s[0]
	return len(s) == 1 && !t.showsFactor() && t.Factor.Sign() > 0 && t.Power <= 1 && t.Values == nil
}

// overDenominator returns s as terms with integer factors, over their least denominator.
func (s Sum) overDenominator() (Sum, *big.Int) {
	den := one
	for _, t := range s {
		den = lcm(den, t.Factor.Denom())
	}
	s = slices.Clone(s)
	for i, t := range s {
		s[i].Factor = new(big.Rat).Mul(t.Factor, new(big.Rat).SetInt(den))
	}
	return s, den
}

// halves returns twice the exponent of n.
func (t Term) halves() int {
	if t.Root != nil {
		return 2*t.Power + 1
	}
	return 2 * t.Power
}

// magnitude returns the power of n in t, as a term.
func (t Term) magnitude() Term {
	if t.Root != nil {
		t.Root = one
	}
	return Term{Factor: big.NewRat(1, 1), Power: t.Power, Root: t.Root}
}

// showsRoot reports whether the square root of a number has to be written.
func (t Term) showsRoot() bool { return t.Root != nil && t.Root.Cmp(one) != 0 }

// showsFactor reports whether the absolute value of the factor has to be written.
func (t Term) showsFactor() bool {
	alone := t.halves() == 0 && t.Values == nil && t.name == ""
	return alone || !t.Factor.IsInt() || t.Factor.Num().CmpAbs(one) != 0
}

// abs returns the absolute value of the factor.
func (t Term) abs() *big.Rat { return new(big.Rat).Abs(t.Factor) }

// sign returns what is written before the term at index i of a sum.
func (t Term) sign(i int) string {
	switch negative := t.Factor.Sign() < 0; {
	case i == 0 && negative:
		return "-"
	case i == 0:
		return ""
	case negative:
		return "- "
	}
	return "+ "
}
