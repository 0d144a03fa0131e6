package quasipoly

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// pythonIdentifier matches letters that every Python 3 takes. Python compares
// names in the normal form NFKC, which changes only one of them: ℓ becomes l.
var pythonIdentifier = regexp.MustCompile(`^[A-Za-zΑ-ΡΣ-Ωα-ωℓ_][A-Za-zΑ-ΡΣ-Ωα-ωℓ_0-9]*$`)

func pythonNormal(name string) string { return strings.ReplaceAll(name, "ℓ", "l") }

const pythonKeywords = `False None True and as assert async await break class continue def del
	elif else except finally for from global if import in is lambda nonlocal not or pass raise
	return try while with yield __debug__`

// Python returns a Python 3 module that defines p as a function from an integer
// to an exact fractions.Fraction. The function refuses a float, and converts a
// fixed-width integer such as NumPy's before it can wrap.
//
// A name is made of ASCII letters, Greek letters, ℓ, underscores and, after the
// first place, digits. It must not be a keyword.
func (p Poly) Python(s Style) (string, error) { return Statement{Numerator: p}.Python(s) }

// Python is like [Poly.Python], with the caption in the docstring and a check of the
// argument, which raises ValueError. If Halves is odd, the value is a float.
func (st Statement) Python(s Style) (string, error) {
	s, err := s.checked(checkPythonName)
	if err := cmp.Or(err, st.check()); err != nil {
		return "", err
	}
	n := s.Variable
	// The module's own names give way to the caller's.
	unused := func(name string) string {
		for name == pythonNormal(n) || name == pythonNormal(s.function()) {
			name += "_"
		}
		return name
	}
	var imports, body strings.Builder
	imported := func(module, name string) string {
		fmt.Fprintf(&imports, "from %s import %s", module, name)
		if unused(name) != name {
			imports.WriteString(" as " + unused(name))
		}
		imports.WriteString("\n")
		return unused(name)
	}
	fraction, index := imported("fractions", "Fraction"), imported("operator", "index")
	notation := notation{n, "**", func(values table) string {
		literals := make([]string, len(values))
		for i := range values {
			literals[i] = pythonLiteral(&values[i])
		}
		return fmt.Sprintf("(%s)[%s %% %d]", strings.Join(literals, ", "), n, len(values))
	}}
	// Statements, unlike a chain of additions, do not deepen the compiler's stack.
	sum := func(p Poly, total string) string {
		for i, t := range p.integerTerms() {
			assign := "= " + t.sign(0)
			if i > 0 {
				assign = strings.TrimSpace(t.sign(i)) + "= "
			}
			fmt.Fprintf(&body, "    %s %s%s\n", total, assign, notation.product(t, pythonLiteral(t.size().Num())))
		}
		return fmt.Sprintf("%s(%s, %s)", fraction, total, pythonLiteral(p.denominator()))
	}

	fmt.Fprintf(&body, "def %s(%s):\n    \"\"\"%s\"\"\"\n", s.function(), n, strings.Join(st.comment(n), "\n    "))
	fmt.Fprintf(&body, "    %s = %s(%[1]s)\n", n, index)
	switch condition, message := st.outside(s, "or"); {
	case st.onlyWarns():
		fmt.Fprintf(&body, "    if %s:\n        %s(%q, stacklevel=2)\n", condition, imported("warnings", "warn"), message)
	case st.Step > 0:
		fmt.Fprintf(&body, "    if %s:\n        raise %s(%q)\n", condition, imported("builtins", "ValueError"), message)
	}
	value := sum(st.Numerator, unused("total"))
	if st.isQuotient() {
		base := n
		if !st.Base.Equal(identity) {
			base = sum(st.Base, unused("base"))
		}
		value += " / " + base + "**" + exponent(st.Halves, fraction+"(%d, 2)")
	}
	return fmt.Sprintf("%s\n\n%s    return %s\n", &imports, &body, value), nil
}

func checkPythonName(name string) error {
	if !pythonIdentifier.MatchString(name) {
		return errorf(ErrInvalid, "%s is not a name for Python: it must be ASCII or Greek letters, ℓ, _ and digits, with no digit first", excerpt(name))
	}
	if slices.Contains(strings.Fields(pythonKeywords), pythonNormal(name)) {
		return errorf(ErrInvalid, "%q is a keyword of Python, and cannot be a name", name)
	}
	return nil
}

// pythonLiteral writes x in decimal unless it is long. Python refuses a decimal
// literal of more than 4300 digits, and 14000 bits make at most 4215.
func pythonLiteral(x *big.Int) string {
	if x.BitLen() > 14000 {
		return fmt.Sprintf("%#x", x)
	}
	return x.String()
}
