package typeset

import (
	"fmt"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/polyerr"
)

const sympyImports = "from sympy import Add, Function, Rational, divisors, sqrt, sympify\n"

// sympyPeriodic defines a periodic function by its values. SymPy's own Piecewise would
// need a condition for each value, and is far too slow for thousands of them.
const sympyPeriodic = `

class Periodic(Function):
    """Periodic(values, n) is values[n mod len(values)].

    It turns into a number when n is one, or when n has a form such as 4*m + 2 that
    leaves only one value possible.
    """

    is_integer = True

    @classmethod
    def eval(cls, values, n):
        if values == (1, -1):
            return (-1)**n
        for d in divisors(len(values)):
            r = n % d
            if r.is_Integer and len(set(values[r::d])) == 1:
                return values[r]

    @staticmethod
    def _imp_(values, n):  # for lambdify
        return values[n % len(values)]
`

// sympyNames are the global names that the module uses.
const sympyNames = `Add Function Periodic Rational ValueError divisors len set sqrt sympify`

// SymPy returns a Python module that defines st as a function of a SymPy expression.
func (st Statement) SymPy() (string, error) {
	if err := st.check(checkSymPyName); err != nil {
		return "", err
	}
	n := st.Variable
	notation := notation{n, "**", pythonLiteral, "Rational(%s, %s)", "Periodic((%[1]s), %[2]s)"}
	// Arguments, unlike a chain of additions, do not deepen the compiler's stack.
	sum := func(s Sum) string {
		var summands []string
		for _, t := range s {
			summands = append(summands, "        "+t.sign(0)+notation.product(t)+",\n")
		}
		return "Add(\n" + strings.Join(summands, "") + "    )"
	}

	var b strings.Builder
	b.WriteString(sympyImports)
	if st.Numerator.hasList() || st.isQuotient() && st.Base.hasList() {
		b.WriteString(sympyPeriodic)
	}
	comment := append(st.comment(), "The argument is an integer or a SymPy expression, and the value is exact.")
	fmt.Fprintf(&b, "\n\ndef %s(%s):\n    \"\"\"%s\"\"\"\n", st.function(), n, strings.Join(comment, "\n    "))
	fmt.Fprintf(&b, "    %s = sympify(%[1]s, strict=True)\n", n)
	fmt.Fprintf(&b, "    if %s.is_number and not %[1]s.is_Integer:\n", n)
	fmt.Fprintf(&b, "        raise ValueError(\"%s: the argument must be an integer\")\n", st.function())
	if st.Step > 0 { // these tests are None, and so false, where SymPy cannot tell
		fmt.Fprintf(&b, "    if (%s - %d).is_negative", n, st.First)
		if st.Step > 1 {
			fmt.Fprintf(&b, " or ((%s - %d) %% %d).is_positive", n, st.First, st.Step)
		}
		fmt.Fprintf(&b, ":\n        raise ValueError(%q)\n", st.domainMessage())
	}
	b.WriteString("    return " + sum(st.Numerator))
	if st.isQuotient() {
		base := n
		if !st.Base.isSymbol() {
			base = sum(st.Base)
		}
		b.WriteString(" / " + notation.power(base, st.Halves))
	}
	return b.String() + "\n", nil
}

func checkSymPyName(name string) error {
	if slices.Contains(strings.Fields(sympyNames), pythonNormal(name)) {
		return polyerr.Invalid("%q is used by the module for SymPy, and cannot be a name", name)
	}
	return checkPythonName(name)
}
