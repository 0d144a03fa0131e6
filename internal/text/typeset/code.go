package typeset

import "fmt"

// comment returns the lines that describe st in generated code.
func (st Statement) comment() []string {
	var lines []string
	if heading := st.heading("%s >= %d", st.Variable); heading != "" {
		lines = append(lines, heading+".")
	}
	if s := st.Numerator; st.isQuasiPolynomial() {
		lines = append(lines, fmt.Sprintf("A quasi-polynomial of degree %d and period %v.", s.degree(), s.period()))
	}
	if st.Remainder != nil {
		lines = append(lines, "The terms that are left out are "+bigO(*st.Remainder, st.Variable)+".")
	}
	return lines
}

// numericComment is comment for a language that has no exact square root.
func (st Statement) numericComment() []string {
	if st.Halves%2 == 1 || st.Numerator[0].Root != nil {
		return append(st.comment(), "The square root makes the value a floating-point number.")
	}
	return st.comment()
}

// onlyWarns reports whether generated code gives a value where st does not hold.
func (st Statement) onlyWarns() bool { return st.Step == 1 && st.isQuasiPolynomial() }

// outOfDomain returns code for the condition that st does not hold at the variable,
// given the language's word for "or".
func (st Statement) outOfDomain(or string) string {
	condition := fmt.Sprintf("%s < %d", st.Variable, st.First)
	if st.Step > 1 {
		condition += fmt.Sprintf(" %s %s %% %d != %d", or, st.Variable, st.Step, st.firstMod(st.Step))
	}
	return condition
}

// domainMessage returns what generated code says where st does not hold.
func (st Statement) domainMessage() string {
	return st.function() + " holds only for " + st.domain("%s >= %d", st.Variable)
}
