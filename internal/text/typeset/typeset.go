// Package typeset writes formulas as plain text, LaTeX, PARI/GP, Python and SymPy, on
// behalf of packages quasipoly and moments, whose comments specify the output.
//
// A formula arrives as a [Statement], whose quasi-polynomials are lists of terms.
// Generated code adds those terms up. Text and LaTeX first arrange them as
// definitions, in one of three layouts (layout.go).
package typeset

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/polyerr"
)

// A Statement is the formula Numerator/Base^(Halves/2), and how to write it. It has
// the fields of quasipoly.Statement and quasipoly.Style, which describe them.
type Statement struct {
	Caption         string
	Numerator, Base Sum
	Halves          int
	First           int64
	Step            int

	// An asymptotic expansion has no Base, and is written by waves. Its Numerator is its
	// terms by falling power. Unless those are all, Remainder has the power of the next.
	Expansion bool
	Remainder *Term

	Name, Variable string // the variable is not empty
	Layout         Layout
	Display        bool
	Width          int
}

var captionText = regexp.MustCompile(`^[A-Za-z0-9 ,.:;'()+/=-]*$`)

// check reports a wrong field, given the rule for names in the target language.
func (st Statement) check(checkName func(string) error) error {
	if err := cmp.Or(checkName(st.Variable), checkName(st.function())); err != nil {
		return err
	}
	switch {
	case st.Name == st.Variable:
		return polyerr.Invalid("the function and its variable are both named %s", polyerr.Quote(st.Name))
	case !captionText.MatchString(st.Caption):
		return polyerr.Invalid("the caption %s must be ASCII letters, digits, spaces and the marks ,.:;'()+-/=",
			polyerr.Quote(st.Caption))
	case st.Halves < 0 || st.Step < 0:
		return polyerr.Invalid("Halves is %d and Step is %d, but neither may be negative", st.Halves, st.Step)
	case st.isQuotient() && st.Base.degree() < 0:
		return polyerr.Invalid("the base of the denominator is 0")
	case st.Halves/2 > maxExponent:
		return polyerr.Limit("degree %d is needed, and the highest degree allowed is %d", st.Halves/2, maxExponent)
	}
	return nil
}

func (st Statement) isQuotient() bool { return st.Halves > 0 }

// isQuasiPolynomial reports whether st has a degree and a period.
func (st Statement) isQuasiPolynomial() bool { return !st.isQuotient() && !st.Expansion }

// function returns the name of the function that generated code defines.
func (st Statement) function() string {
	if st.Variable == "f" {
		return cmp.Or(st.Name, "g")
	}
	return cmp.Or(st.Name, "f")
}

// unusedLetters returns those of the letters that start neither name of st.
func (st Statement) unusedLetters(letters ...string) []string {
	return slices.DeleteFunc(letters, func(letter string) bool {
		return strings.HasPrefix(st.Name, letter) || strings.HasPrefix(st.Variable, letter)
	})
}

// modulusLetter returns a letter that can stand for the length of a list.
func (st Statement) modulusLetter() string { return st.unusedLetters("k", "m", "q")[0] }

// heading says what st is and where it holds, or is empty if neither is known.
// The format writes "variable ≥ number" in the target language.
func (st Statement) heading(atLeast, variable string) string {
	if st.Step == 0 {
		return st.Caption
	}
	return cmp.Or(st.Caption, "A formula") + ", for " + st.domain(atLeast, variable)
}

// domain says where st holds, if it has a Step.
func (st Statement) domain(atLeast, variable string) string {
	from := fmt.Sprintf(atLeast, variable, st.First)
	switch st.Step {
	case 1:
		return from
	case 2:
		return [...]string{"even ", "odd "}[st.firstMod(2)] + from
	}
	return fmt.Sprintf("%s in steps of %d", from, st.Step)
}

// firstMod returns the residue of st.First in [0, k).
func (st Statement) firstMod(k int) int {
	r := int(st.First % int64(k))
	if r < 0 {
		r += k
	}
	return r
}
