package typeset

import "fmt"

// comment returns the lines that describe st in generated code.
func (st Statement) comment() []string {
	var lines []string
	if heading := st.heading("%s >= %d", st.Variable); heading != "" {
		lines = append(lines, heading+".")
	}
	if s := st.Numerator; !st.isQuotient() {
		lines = append(lines, fmt.Sprintf("A quasi-polynomial of degree %d and period %v.", s.degree(), s.period()))
	} else if st.Halves%2 == 1 {
		lines = append(lines, "The square root makes the value a floating-point number.")
	}
	return lines
}

// onlyWarns reports whether generated code gives a value where st does not hold.
func (st Statement) onlyWarns() bool { return st.Step == 1 && !st.isQuotient() }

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
