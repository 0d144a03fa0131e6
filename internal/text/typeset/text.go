package typeset

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/formula"
)

// String returns s on one line in the variable n.
func (s Sum) String() string { return s.text("n") }

func (s Sum) text(variable string) string { return strings.Join(s.textTerms(variable), " ") }

// textTerms returns each term of s as text, with its sign.
func (s Sum) textTerms(variable string) []string {
	notation := notation{variable, "^", (*big.Int).String, "%s/%s", "[%s][%s mod %d]"}
	parts := make([]string, len(s))
	for i, t := range s {
		parts[i] = t.sign(i) + notation.product(t)
	}
	return parts
}

// Line returns an expansion on one line.
func (st Statement) Line() string {
	return st.Numerator.text(st.Variable) + plusBigO(st.Remainder, st.Variable)
}

// plusBigO returns what follows the terms of an expansion, given its remainder or nil.
func plusBigO(remainder *Term, variable string) string {
	if remainder == nil {
		return ""
	}
	return " + " + bigO(*remainder, variable)
}

// bigO returns the order of magnitude of a term, such as O(1/n^2).
func bigO(t Term, variable string) string { return "O(" + Sum{t.magnitude()}.text(variable) + ")" }

// Text returns st as plain text, below a comment with its caption and its domain.
func (st Statement) Text() (string, error) {
	if err := st.check(formula.CheckName); err != nil {
		return "", err
	}
	definitions, err := st.definitions()
	if err != nil {
		return "", err
	}
	var blocks []string
	if heading := st.heading("%s ≥ %d", st.Variable); heading != "" {
		if s := st.Numerator; s.degree() > 0 && st.isQuasiPolynomial() {
			heading += fmt.Sprintf(": degree %d, period %v", s.degree(), s.period())
		}
		if slices.ContainsFunc(definitions, definition.hasList) {
			heading += fmt.Sprintf(".\n# [a, b, …][%s] is the entry of the list at %[1]s, counted from 0",
				st.Variable+" mod "+st.modulusLetter())
		}
		blocks = append(blocks, "# "+heading+".")
	}
	for i, d := range definitions {
		if i == 1 {
			blocks = append(blocks, "where")
		}
		blocks = append(blocks, d.text(st.Variable))
	}
	return strings.Join(blocks, "\n\n"), nil
}

// textWidth is the length past which a sum with periodic terms is broken up.
const textWidth = 100

func (d definition) text(variable string) string {
	head, indent := "", ""
	if d.name != "" {
		head, indent = d.name+"("+variable+") =", "    "
	}
	if d.modulus == 1 && d.quotient != nil {
		return strings.TrimPrefix(head+" "+d.textCase(d.cases[0], variable), " ")
	}
	if d.modulus == 1 {
		terms := d.cases[0].terms
		parts := terms.textTerms(variable)
		if utf8.RuneCountInString(strings.Join(parts, " ")) > textWidth {
			for i := 1; i < len(parts); i++ {
				if terms[i].Values != nil || terms[i-1].Values != nil {
					parts[i] = "\n" + indent + parts[i]
				}
			}
		}
		body := strings.ReplaceAll(strings.Join(parts, " "), " \n", "\n") + plusBigO(d.remainder, variable)
		if d.divisor != nil {
			body = fmt.Sprintf("1/%v*(%s)", d.divisor, body)
		}
		return strings.TrimPrefix(head+" "+body, " ")
	}

	sums, width, align := make([]string, len(d.cases)), 0, 1
	for i, c := range d.cases {
		sums[i] = d.textCase(c, variable)
		width = max(width, utf8.RuneCountInString(sums[i]))
		if c.terms[0].Power > 0 || d.quotient != nil {
			align = -1 // numbers line up on the right, polynomials on the left
		}
	}
	lines := []string{head}
	for i, c := range d.cases {
		lines = append(lines, fmt.Sprintf("%s%*s  if %s ≡ %s (mod %d)",
			indent, align*min(width, 2*textWidth), sums[i], variable, strings.Join(c.residues, ", "), d.modulus))
	}
	return strings.TrimPrefix(strings.Join(lines, "\n"), "\n")
}

// textCase returns one case of d on one line, without its condition.
func (d definition) textCase(c branch, variable string) string {
	above, f := c.terms.text(variable), d.quotient
	if f == nil {
		return above
	}
	if len(c.terms) > 1 || f.root.Cmp(one) != 0 {
		above = "(" + above + ")"
	}
	if f.root.Cmp(one) != 0 {
		above = strings.TrimPrefix(fmt.Sprintf("%v*sqrt(%v)*%s", f.factor, f.root, above), "1*")
	}
	below := c.base.text(variable)
	if !c.base.isSymbol() {
		below = "(" + below + ")"
	}
	if f.halves != 2 {
		below += "^" + exponent(f.halves, "(%d/2)")
	}
	if f.divisor.Cmp(one) != 0 {
		below = fmt.Sprintf("(%v*%s)", f.divisor, below)
	}
	return above + "/" + below
}
