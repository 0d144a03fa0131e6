package typeset

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/polyerr"
)

// pythonIdentifier matches letters that every Python 3 takes. Python compares
// names in the normal form NFKC, which changes only one of them: ℓ becomes l.
var pythonIdentifier = regexp.MustCompile(`^[A-Za-zΑ-ΡΣ-Ωα-ωℓ_][A-Za-zΑ-ΡΣ-Ωα-ωℓ_0-9]*$`)

func pythonNormal(name string) string { return strings.ReplaceAll(name, "ℓ", "l") }

const pythonKeywords = `False None True and as assert async await break class continue def del
	elif else except finally for from global if import in is lambda nonlocal not or pass raise
	return try while with yield __debug__`

// A pythonModule collects the imports of a module that defines a statement.
type pythonModule struct {
	Statement
	imports string
}

// local returns a name for the module's own use. It gives way to the caller's names.
func (m *pythonModule) local(name string) string {
	for name == pythonNormal(m.Variable) || name == pythonNormal(m.function()) {
		name += "_"
	}
	return name
}

// use imports a name, and returns what the module calls it.
func (m *pythonModule) use(module, name string) string {
	m.imports += fmt.Sprintf("from %s import %s", module, name)
	if m.local(name) != name {
		m.imports += " as " + m.local(name)
	}
	m.imports += "\n"
	return m.local(name)
}

// Python returns a Python 3 module that defines st.
func (st Statement) Python() (string, error) {
	if err := st.check(checkPythonName); err != nil {
		return "", err
	}
	if st.Expansion {
		st = st.asQuotient()
	}
	m, n := pythonModule{Statement: st}, st.Variable
	fraction, index := m.use("fractions", "Fraction"), m.use("operator", "index")
	notation := notation{n, "**", pythonLiteral, "", "(%s)[%s %% %d]"}
	var b strings.Builder
	// Assignments, unlike a chain of additions, do not deepen the compiler's stack.
	sum := func(s Sum, total string) string {
		s, den := s.overDenominator()
		for i, t := range s {
			assign := "= " + t.sign(0)
			if i > 0 {
				assign = strings.TrimSpace(t.sign(i)) + "= "
			}
			fmt.Fprintf(&b, "    %s %s%s\n", total, assign, notation.product(t))
		}
		return fmt.Sprintf("%s(%s, %s)", fraction, total, pythonLiteral(den))
	}

	comment := strings.Join(st.numericComment(), "\n    ")
	fmt.Fprintf(&b, "def %s(%s):\n    \"\"\"%s\"\"\"\n", st.function(), n, comment)
	fmt.Fprintf(&b, "    %s = %s(%[1]s)\n", n, index)
	if st.Step > 0 {
		fmt.Fprintf(&b, "    if %s:\n", st.outOfDomain("or"))
		if st.onlyWarns() {
			fmt.Fprintf(&b, "        %s(%q, stacklevel=2)\n", m.use("warnings", "warn"), st.domainMessage())
		} else {
			fmt.Fprintf(&b, "        raise %s(%q)\n", m.use("builtins", "ValueError"), st.domainMessage())
		}
	}
	value := sum(st.Numerator, m.local("total"))
	if st.isQuotient() {
		base := n
		if !st.Base.isSymbol() {
			base = sum(st.Base, m.local("base"))
		}
		if st.Halves%2 == 0 {
			value += fmt.Sprintf(" / %s**%d", base, st.Halves/2)
		} else {
			// A power of the base may be too large for a float when the value is not. So take
			// the square root to 128 bits as a fraction, and convert only the quotient.
			x, root := m.local("base"), m.local("root")
			fmt.Fprintf(&b, "    %s = %s\n", x, base)
			fmt.Fprintf(&b, "    %s = %s(%s(%s.numerator * %[4]s.denominator << 256), %[4]s.denominator << 128)\n",
				root, fraction, m.use("math", "isqrt"), x)
			value = fmt.Sprintf("%s(%s / (%s**%d * %s))", m.use("builtins", "float"), value, x, st.Halves/2, root)
		}
	}
	return fmt.Sprintf("%s\n\n%s    return %s\n", m.imports, &b, value), nil
}

// asQuotient writes an expansion over a power of the variable, so that its terms are integers.
func (st Statement) asQuotient() Statement {
	last := st.Numerator[len(st.Numerator)-1]
	lift := max(0, -last.Power)
	base, factor := big.NewRat(1, 1), big.NewRat(1, 1)
	st.Halves = 2 * lift
	if last.Root != nil { // with b = Root·n, the factor √b/n^lift is Root^(lift+1)·n/b^(lift+1/2)
		lift, st.Halves = lift+1, st.Halves+1
		base.SetInt(last.Root)
		factor.SetInt(new(big.Int).Exp(last.Root, big.NewInt(int64(lift)), nil))
	}
	st.Base, st.Numerator = Sum{{Factor: base, Power: 1}}, slices.Clone(st.Numerator)
	for i, t := range st.Numerator {
		st.Numerator[i] = Term{Factor: new(big.Rat).Mul(t.Factor, factor), Power: t.Power + lift, Values: t.Values}
	}
	return st
}

func checkPythonName(name string) error {
	if !pythonIdentifier.MatchString(name) {
		return polyerr.Invalid("%s is not a name for Python: "+
			"it must be ASCII or Greek letters, ℓ, _ and digits, with no digit first", polyerr.Quote(name))
	}
	if slices.Contains(strings.Fields(pythonKeywords), pythonNormal(name)) {
		return polyerr.Invalid("%q is a keyword of Python, and cannot be a name", name)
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
