package typeset

import (
	_ "embed"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/polyerr"
)

// gpNames lists the built-in functions and constants of PARI/GP 2.15, as its
// command \c prints them. Control structures such as if are among them.
//
//go:embed gpnames.txt
var gpNames string

var gpIdentifier = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

// GP returns a PARI/GP script that defines st.
func (st Statement) GP() (string, error) {
	if err := st.check(checkGPName); err != nil {
		return "", err
	}
	n := st.Variable
	notation := notation{n, "^", (*big.Int).String, "%s/%s", "[%s][%s %% %d + 1]"}
	// A list, unlike a chain of additions, does not deepen the parser's stack.
	sum := func(s Sum) string {
		s, den := s.overDenominator()
		var summands []string
		for _, t := range s {
			summands = append(summands, "    "+t.sign(0)+notation.product(t))
		}
		return fmt.Sprintf("vecsum([\n%s\n  ]) / %v", strings.Join(summands, ",\n"), den)
	}

	var b strings.Builder
	for _, line := range st.numericComment() {
		fmt.Fprintf(&b, "\\\\ %s\n", line)
	}
	fmt.Fprintf(&b, "%s(%s) =\n{\n", st.function(), n)
	if st.Numerator.hasList() || !st.isQuasiPolynomial() || st.Step > 1 {
		fmt.Fprintf(&b, "  if (type(%s) != \"t_INT\", error(\"%s: the argument must be an integer\"));\n",
			n, st.function())
	}
	switch {
	case st.onlyWarns():
		fmt.Fprintf(&b, "  if (type(%s) == \"t_INT\" && %s, warning(%q));\n",
			n, st.outOfDomain("||"), st.domainMessage())
	case st.Step > 0:
		fmt.Fprintf(&b, "  if (%s, error(%q));\n", st.outOfDomain("||"), st.domainMessage())
	}
	b.WriteString("  " + sum(st.Numerator))
	if st.isQuotient() {
		base := n
		if !st.Base.isSymbol() {
			base = "(" + sum(st.Base) + ")"
		}
		fmt.Fprintf(&b, " / %s^%s", base, exponent(st.Halves, "(%d/2)"))
	}
	return b.String() + ";\n}\n", nil
}

func checkGPName(name string) error {
	if !gpIdentifier.MatchString(name) {
		return polyerr.Invalid("%s is not a name in PARI/GP: "+
			"it must be an ASCII letter, and then ASCII letters, digits or _", polyerr.Quote(name))
	}
	if slices.Contains(strings.Fields(gpNames), name) {
		return polyerr.Invalid("%q is built into PARI/GP, and cannot be a name", name)
	}
	return nil
}
