package quasipoly

import (
	"cmp"
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// gpNames lists the built-in functions and constants of PARI/GP 2.15, as its
// command \c prints them. Control structures such as if are among them.
//
//go:embed gpnames.txt
var gpNames string

var gpIdentifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

// GP returns a PARI/GP script that defines p as a function with exact values.
// If p has periodic terms, the function refuses an argument that is not an
// integer. Otherwise it takes any, so f('x) is the polynomial.
//
// A name is an ASCII letter and then ASCII letters, digits and underscores.
// It must not be built into PARI/GP 2.15, as sum, I and length are.
func (p Poly) GP(s Style) (string, error) { return Statement{Numerator: p}.GP(s) }

// GP is like [Poly.GP], with the caption in a comment and a check of the argument.
// If Halves is odd, the value is a real number at the current precision.
func (st Statement) GP(s Style) (string, error) {
	s, err := s.checked(checkGPName)
	if err := cmp.Or(err, st.check()); err != nil {
		return "", err
	}
	n := s.Variable
	notation := notation{n, "^", func(values table) string {
		return fmt.Sprintf("[%s][%s %% %d + 1]", strings.Join(values.decimals(), ", "), n, len(values))
	}}
	// A list, unlike a chain of additions, does not deepen the parser's stack.
	sum := func(p Poly) string {
		var summands []string
		for _, t := range p.integerTerms() {
			summands = append(summands, "    "+t.sign(0)+notation.product(t, t.size().RatString()))
		}
		return fmt.Sprintf("vecsum([\n%s\n  ]) / %v", strings.Join(summands, ",\n"), p.denominator())
	}

	var b strings.Builder
	for _, line := range st.comment(n) {
		fmt.Fprintf(&b, "\\\\ %s\n", line)
	}
	fmt.Fprintf(&b, "%s(%s) =\n{\n", s.function(), n)
	if !st.Numerator.isPolynomial() || st.isQuotient() || st.Step > 1 {
		fmt.Fprintf(&b, "  if (type(%s) != \"t_INT\", error(\"%s: the argument must be an integer\"));\n", n, s.function())
	}
	switch condition, message := st.outside(s, "||"); {
	case st.onlyWarns():
		fmt.Fprintf(&b, "  if (type(%s) == \"t_INT\" && %s, warning(%q));\n", n, condition, message)
	case st.Step > 0:
		fmt.Fprintf(&b, "  if (%s, error(%q));\n", condition, message)
	}
	b.WriteString("  " + sum(st.Numerator))
	if st.isQuotient() {
		base := n
		if !st.Base.Equal(identity) {
			base = "(" + sum(st.Base) + ")"
		}
		fmt.Fprintf(&b, " / %s^%s", base, exponent(st.Halves, "(%d/2)"))
	}
	return b.String() + ";\n}\n", nil
}

func checkGPName(name string) error {
	if !gpIdentifier.MatchString(name) {
		return errorf(ErrInvalid, "%s is not a name in PARI/GP: it must be an ASCII letter, and then ASCII letters, digits or _", excerpt(name))
	}
	if slices.Contains(strings.Fields(gpNames), name) {
		return errorf(ErrInvalid, "%q is built into PARI/GP, and cannot be a name", name)
	}
	return nil
}
