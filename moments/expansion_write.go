package moments

import (
	"cmp"
	"math/big"

	"github.com/demerit/demerit/internal/text/typeset"
	"github.com/demerit/demerit/quasipoly"
)

// String returns x alone, on one line in the variable n, such as "3 + 414/n + O(1/n^2)".
func (x Expansion) String() string { return x.styled(quasipoly.Style{}).Line() }

// Text returns x as plain text, with the names and the comment of [Formula.Text]. The
// order of the remainder follows the terms, unless they are all the terms there are.
// The layout must be [quasipoly.ByWave].
func (x Expansion) Text(s quasipoly.Style) (string, error) { return x.styled(x.of.forPeople(s)).Text() }

// LaTeX is like [Expansion.Text], in the form of [Formula.LaTeX].
func (x Expansion) LaTeX(s quasipoly.Style) (string, error) {
	return x.styled(x.of.forPeople(s)).LaTeX()
}

// GP returns the sum of the terms as [Formula.GP] would, with the remainder in a comment.
// The function refuses a length at which the formula does not hold.
func (x Expansion) GP(s quasipoly.Style) (string, error) { return x.styled(x.of.forCode(s)).GP() }

// Python is like [Expansion.GP], in the form of [Formula.Python].
func (x Expansion) Python(s quasipoly.Style) (string, error) {
	return x.styled(x.of.forCode(s)).Python()
}

// SymPy is like [Expansion.GP], in the form of [Formula.SymPy].
func (x Expansion) SymPy(s quasipoly.Style) (string, error) { return x.styled(x.of.forCode(s)).SymPy() }

// styled returns x as the typesetters take it.
func (x Expansion) styled(s quasipoly.Style) typeset.Statement {
	st := typeset.Statement{
		Expansion: true, Name: s.Name, Variable: cmp.Or(s.Variable, "n"), Layout: typeset.Layout(s.Layout),
		Display: s.Display, Width: s.Width,
	}
	if m := x.of.moment; m != (Moment{}) {
		st.Caption = m.title() + ", expanded in powers of the length"
		st.First, st.Step = x.of.lengths()
	}
	withPower := func(t typeset.Term, exponent *big.Rat) typeset.Term {
		t.Power = int(new(big.Int).Div(exponent.Num(), exponent.Denom()).Int64()) // rounded down
		if !exponent.IsInt() {
			t.Root = big.NewInt(x.root)
		}
		return t
	}
	for _, t := range x.terms {
		for length, wave := range t.Coefficient.Waves() {
			st.Numerator = append(st.Numerator, withPower(periodicTerm(wave, length), t.Exponent))
		}
	}
	st.Numerator = st.Numerator.OrZero()
	if x.remainder != nil {
		remainder := withPower(typeset.Term{}, x.remainder)
		st.Remainder = &remainder
	}
	return st
}

// periodicTerm returns a function of degree 0 and the given period as one term.
func periodicTerm(p quasipoly.Poly, period int) typeset.Term {
	den := big.NewInt(1)
	for r := range int64(period) { // clear the denominators
		if value := p.Eval(r); !value.IsInt() {
			den.Mul(den, value.Denom())
			p = p.Scale(new(big.Rat).SetInt(value.Denom()))
		}
	}
	values := make([]big.Int, period)
	for r := range values {
		values[r].Set(p.Eval(int64(r)).Num())
	}
	return typeset.NewTerm(values, den, 0)
}
