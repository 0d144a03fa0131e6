package quasipoly

import (
	"cmp"
	"slices"

	"github.com/demerit/demerit/internal/text/polyerr"
	"github.com/demerit/demerit/internal/text/typeset"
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
	// only warns, since Ehrhart reciprocity gives a meaning to negative arguments.
	First int64
	Step  int
}

// styled returns st as the typesetters take it.
func (st Statement) styled(s Style) typeset.Statement {
	return typeset.Statement{
		Caption: st.Caption, Numerator: st.Numerator.terms(), Base: st.Base.terms(), Halves: st.Halves,
		First: st.First, Step: st.Step,
		Name: s.Name, Variable: cmp.Or(s.Variable, "n"), Layout: typeset.Layout(s.Layout),
		Display: s.Display, Width: s.Width,
	}
}

// terms returns the terms of p, by increasing length of wave and then by falling power.
func (p Poly) terms() typeset.Sum {
	var terms typeset.Sum
	for _, w := range p.waves {
		for _, j := range slices.Backward(w.powers()) {
			terms = append(terms, typeset.NewTerm(w.row(j), p.den, j))
		}
	}
	return terms.OrZero()
}

// String returns p on one line in the variable n, with the polynomial part
// first and then the waves by increasing length:
//
//	1/4*n^2 - 1/8 + 1/8*[1, -1][n mod 2]
//
// A list followed by [n mod k] stands for its entry at that index, counted
// from 0. [Parse] reads the result back if it is within the limits, which
// [Poly.Text] checks and String does not: it writes every number of p.
func (p Poly) String() string { return p.terms().String() }

// Text returns p as plain text in the given style, which [Parse] reads back.
// By waves, a short formula is the one line of [Poly.String]; a long one starts
// a line for each periodic term. The last line has no newline.
//
// A formula that Parse would refuse gives [ErrLimit].
//
// A name is a letter or underscore and then letters, digits and underscores,
// from any script, such as ℓ or μ₄. It must not be a word of the syntax: ceil,
// floor, if, mod or where.
func (p Poly) Text(s Style) (string, error) { return Statement{Numerator: p}.Text(s) }

// Text is like [Poly.Text], with the caption and the arguments in a comment above.
// [Parse] refuses the result if it is a quotient, or leaves out residues.
func (st Statement) Text(s Style) (string, error) {
	styled := st.styled(s)
	readsBack := st.Halves == 0 && (st.Step <= 1 || s.Layout == ByWave)
	var bits float64
	for _, t := range styled.Numerator {
		bits += table(t.Values).bits()
	}
	if err := checkBytes(leastBytes(bits)); err != nil && readsBack && s.Layout == ByWave {
		return "", err
	}
	text, err := styled.Text()
	if err != nil || !readsBack {
		return text, err
	}
	// Only the reader knows what a text costs.
	if _, err := Parse(text); err != nil {
		return "", polyerr.At("the text would not read back", err)
	}
	return text, nil
}

// LaTeX returns p as a formula for math mode, or as a whole display if
// s.Display is set. It needs the package amsmath. Long formulas are broken into
// lines of s.Width; one that passes a page needs s.Display, and without it more
// than 500 lines give [ErrLimit]. A display that writes a periodic function as a
// list of its values explains that in a sentence below.
//
// A name is made of ASCII letters, digits and underscores, and starts with a
// letter. A single letter may also be Greek or ℓ, and may have an index, as in
// μ4, μ₄ or a_n. A Greek letter with a number may have a label above it, as in
// μ4_ADF. Longer names are set as one word.
func (p Poly) LaTeX(s Style) (string, error) { return Statement{Numerator: p}.LaTeX(s) }

// LaTeX is like [Poly.LaTeX], with the caption and the arguments in a sentence:
// above a display, or in math mode in the last line.
func (st Statement) LaTeX(s Style) (string, error) { return st.styled(s).LaTeX() }

// GP returns a PARI/GP script that defines p as a function with exact values.
// If p has periodic terms, the function refuses an argument that is not an
// integer. Otherwise it takes any, so f('x) is the polynomial.
//
// A name is an ASCII letter and then ASCII letters, digits and underscores.
// It must not be built into PARI/GP 2.15, as sum, I and length are.
func (p Poly) GP(s Style) (string, error) { return Statement{Numerator: p}.GP(s) }

// GP is like [Poly.GP], with the caption in a comment and a check of the argument.
// If Halves is odd, the value is a real number at the current precision.
func (st Statement) GP(s Style) (string, error) { return st.styled(s).GP() }

// Python returns a Python 3 module that defines p as a function from an integer
// to an exact fractions.Fraction. The function refuses a float, and converts a
// fixed-width integer such as NumPy's before it can wrap.
//
// A name is made of ASCII letters, Greek letters, ℓ, underscores and, after the
// first place, digits. It must not be a keyword.
func (p Poly) Python(s Style) (string, error) { return Statement{Numerator: p}.Python(s) }

// Python is like [Poly.Python], with the caption in the docstring and a check of the
// argument, which raises ValueError. If Halves is odd, the value is a float, and the
// module needs Python 3.8.
func (st Statement) Python(s Style) (string, error) { return st.styled(s).Python() }

// SymPy returns a Python module whose last function is p, for use with SymPy. It takes
// an integer or a SymPy expression, and returns an exact SymPy expression. A periodic
// term turns into a number once the argument decides its value: at 4*m + 2, for an
// integer symbol m, those of periods 2 and 4 do. A number that is not an integer
// raises ValueError.
//
// The names are those of [Poly.Python], less the few that the module uses, such as Add.
func (p Poly) SymPy(s Style) (string, error) { return Statement{Numerator: p}.SymPy(s) }

// SymPy is like [Poly.SymPy], with the caption in the docstring. The function raises
// ValueError, and never just warns, at an argument where st is known not to hold.
// A square root stays exact.
func (st Statement) SymPy(s Style) (string, error) { return st.styled(s).SymPy() }

// String returns s as a fraction in z, such as (1 + z)/((1 - z)^2*(1 - z^3)).
func (s Series) String() string { return s.styled().String() }

// LaTeX returns s as a fraction in z, for math mode.
func (s Series) LaTeX() string { return s.styled().LaTeX() }

// styled returns s as the typesetters take it, with the numerator by rising power.
func (s Series) styled() typeset.Series {
	terms := s.numerator.terms()
	slices.Reverse(terms)
	return typeset.Series{Numerator: terms, Steps: s.steps}
}
