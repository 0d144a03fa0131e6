package quasipoly

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// String returns p on one line in the variable n, with the polynomial part
// first and then the waves by increasing length:
//
//	1/4*n^2 - 1/8 + 1/8*[1, -1][n mod 2]
//
// A list followed by [n mod k] stands for its entry at that index, counted
// from 0. [Parse] reads the result back if it is within the limits, which
// [Poly.Text] checks and String does not: it writes every number of p.
func (p Poly) String() string { return strings.Join(textTerms(p.terms(), "n"), " ") }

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
	s, err := s.checked(checkTextName)
	if err := cmp.Or(err, st.check()); err != nil {
		return "", err
	}
	definitions, err := st.definitions(s)
	if err != nil {
		return "", err
	}
	var bits float64
	for _, t := range definitions[0].cases[0].terms {
		bits += t.values.bits()
	}
	if err := checkSize(leastBytes(bits)); err != nil {
		return "", err
	}
	blocks := make([]string, len(definitions))
	for i, d := range definitions {
		blocks[i] = d.text(s.Variable)
	}
	if len(blocks) > 1 {
		blocks = slices.Insert(blocks, 1, "where")
	}
	if st.hasHeading() {
		blocks = slices.Insert(blocks, 0, st.textHeading(s, definitions))
	}
	text := strings.Join(blocks, "\n\n")
	if st.isQuotient() || st.Step > 1 && s.Layout != ByWave {
		return text, nil
	}
	// Only the reader knows what a text costs.
	if _, err := Parse(text); err != nil {
		return "", locate(err, "the text would not read back")
	}
	return text, nil
}

func (st Statement) textHeading(s Style, definitions []definition) string {
	heading := "# " + st.heading("%s ≥ %d", s.Variable)
	if p := st.Numerator; p.Degree() > 0 && !st.isQuotient() {
		heading += fmt.Sprintf(": degree %d, period %v", p.Degree(), p.Period())
	}
	if slices.ContainsFunc(definitions, definition.hasList) {
		heading += fmt.Sprintf(".\n# [a, b, …][%s] is the entry of the list at %[1]s, counted from 0", s.Variable+" mod "+s.modulus())
	}
	return heading + "."
}

func checkTextName(name string) error {
	if !isName(name) {
		return errorf(ErrInvalid, "%s is not a name: it must be a letter or _, and then letters, digits or _", excerpt(name))
	}
	if slices.Contains(keywords, name) {
		return errorf(ErrInvalid, "%q is a word of the text format, and cannot be a name", name)
	}
	return nil
}

// textWidth is the length past which a sum with periodic terms is broken up.
const textWidth = 100

func (d definition) text(variable string) string {
	head, indent := "", ""
	if d.name != "" {
		head, indent = d.name+"("+variable+") =", "    "
	}
	if d.modulus == 1 && d.fraction != nil {
		return strings.TrimPrefix(head+" "+d.textCase(d.cases[0], variable), " ")
	}
	if d.modulus == 1 {
		terms := d.cases[0].terms
		parts := textTerms(terms, variable)
		if utf8.RuneCountInString(strings.Join(parts, " ")) > textWidth {
			for i := 1; i < len(parts); i++ {
				if terms[i].values != nil {
					parts[i] = "\n" + indent + parts[i]
				}
			}
		}
		body := strings.ReplaceAll(strings.Join(parts, " "), " \n", "\n")
		if d.divisor != nil {
			body = fmt.Sprintf("1/%v*(%s)", d.divisor, body)
		}
		return strings.TrimPrefix(head+" "+body, " ")
	}

	sums, width, align := make([]string, len(d.cases)), 0, 1
	for i, c := range d.cases {
		sums[i] = d.textCase(c, variable)
		width = max(width, utf8.RuneCountInString(sums[i]))
		if c.terms[0].power > 0 || d.fraction != nil {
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
	above, f := strings.Join(textTerms(c.terms, variable), " "), d.fraction
	if f == nil {
		return above
	}
	if len(c.terms) > 1 || f.root.Cmp(one) != 0 {
		above = "(" + above + ")"
	}
	if f.root.Cmp(one) != 0 {
		above = strings.TrimPrefix(fmt.Sprintf("%v*sqrt(%v)*%s", f.factor, f.root, above), "1*")
	}
	below := strings.Join(textTerms(c.base, variable), " ")
	if !isSymbol(c.base) {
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

// textTerms returns each term of a sum as text, with its sign.
func textTerms(terms []term, variable string) []string {
	notation := notation{variable, "^", func(values table) string {
		return fmt.Sprintf("[%s][%s mod %d]", strings.Join(values.decimals(), ", "), variable, len(values))
	}}
	parts := make([]string, len(terms))
	for i, t := range terms {
		parts[i] = t.sign(i) + notation.product(t, t.size().RatString())
	}
	return parts
}

// String returns s as a fraction in z, such as (1 + z)/((1 - z)^2*(1 - z^3)).
func (s Series) String() string {
	terms := s.numeratorTerms()
	numerator := strings.Join(textTerms(terms, "z"), " ")
	factors := s.factors("^%d")
	if len(factors) == 0 {
		return numerator
	}
	if len(terms) > 1 || !terms[0].factor.IsInt() {
		numerator = "(" + numerator + ")"
	}
	if len(factors) == 1 {
		return numerator + "/" + factors[0]
	}
	return numerator + "/(" + strings.Join(factors, "*") + ")"
}

// numeratorTerms returns the terms of the numerator by rising power.
func (s Series) numeratorTerms() []term {
	terms := s.numerator.terms()
	slices.Reverse(terms)
	return terms
}

// factors returns the different factors of the denominator with their
// multiplicities, given the format of an exponent.
func (s Series) factors(format string) []string {
	raise := func(e int) string {
		if e == 1 {
			return ""
		}
		return fmt.Sprintf(format, e)
	}
	var factors []string
	for q, count := range runs(s.steps) {
		factors = append(factors, "(1 - z"+raise(q)+")"+raise(count))
	}
	return factors
}
