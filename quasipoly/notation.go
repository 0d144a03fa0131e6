package quasipoly

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A notation writes terms as products joined by *, for text and for code.
type notation struct {
	variable string
	raise    string             // the operator for a power
	lookup   func(table) string // the entry of a table at the variable
}

// product returns t without its sign, given how the size of its factor is written.
func (n notation) product(t term, size string) string {
	var factors []string
	if t.showsFactor() {
		factors = append(factors, size)
	}
	if t.name != "" {
		factors = append(factors, t.name+"("+n.variable+")")
	}
	if t.power == 1 {
		factors = append(factors, n.variable)
	} else if t.power > 1 {
		factors = append(factors, n.variable+n.raise+strconv.Itoa(t.power))
	}
	if t.values != nil {
		factors = append(factors, n.lookup(t.values))
	}
	return strings.Join(factors, "*")
}

// integerTerms returns the terms of p times its denominator. Generated code adds
// them up in integers, and divides once.
func (p Poly) integerTerms() []term { return p.Scale(new(big.Rat).SetInt(p.denominator())).terms() }

// exponent returns halves/2, given the format for an odd number of halves.
func exponent(halves int, odd string) string {
	if halves%2 == 0 {
		return strconv.Itoa(halves / 2)
	}
	return fmt.Sprintf(odd, halves)
}

// comment returns the lines that describe st in generated code.
func (st Statement) comment(variable string) []string {
	var lines []string
	if st.hasHeading() {
		lines = append(lines, st.heading("%s >= %d", variable)+".")
	}
	if p := st.Numerator; !st.isQuotient() {
		lines = append(lines, fmt.Sprintf("A quasi-polynomial of degree %d and period %v.", p.Degree(), p.Period()))
	} else if st.Halves%2 == 1 {
		lines = append(lines, "The square root makes the value a floating-point number.")
	}
	return lines
}

// onlyWarns reports whether generated code gives a value where st does not hold.
func (st Statement) onlyWarns() bool { return st.Step == 1 && !st.isQuotient() }

// outside returns the condition that st does not hold at a variable, and what to
// say then, in generated code with the given word for "or".
func (st Statement) outside(s Style, or string) (condition, message string) {
	condition = fmt.Sprintf("%s < %d", s.Variable, st.First)
	if st.Step > 1 {
		condition += fmt.Sprintf(" %s %s %% %d != %d", or, s.Variable, st.Step, mod(st.First, st.Step))
	}
	return condition, s.function() + " holds only for " + st.domain("%s >= %d", s.Variable)
}

// function returns the name of the function that generated code defines.
func (s Style) function() string {
	switch {
	case s.Name != "":
		return s.Name
	case s.Variable == "f":
		return "g"
	}
	return "f"
}
