// Package formula parses the text of a quasi-polynomial, by the grammar in
// docs/formats.md. It does no arithmetic: it turns the text into instructions for a
// stack machine, which package quasipoly runs. For example, 2n + 1 becomes
//
//	Number 2, Variable, Multiply, Number 1, Sum
package formula

// MaxModulus is the greatest modulus in a text, and the most entries in a list.
const MaxModulus = 1 << 20

const (
	maxDepth = 200     // of nesting
	maxTerms = 1 << 16 // of a sum that wait on the stack before they are added up
)

// An Instruction pops its operands from the stack, and pushes one value.
type Instruction struct {
	Op       Op
	Operands int
	Text     string // for Number, Integers, Define and Call
	Modulus  int    // for Mod
	CaseOf   []int  // for Cases
}

// An Op says which value an [Instruction] pushes. Below, x and y are the first two
// operands, in the order in which they were pushed.
type Op int

const (
	Number             Op = iota // Text, which is digits with perhaps a decimal point
	Variable                     // the variable n
	Integers                     // entry n mod k of Text, a list of k integers such as "1, -20,3"
	Cases                        // the operand whose index is CaseOf[n mod len(CaseOf)]
	Define                       // x, which is also saved under the name Text
	Call                         // the value that was saved under the name Text
	Sum                          // the sum of the operands
	Negate                       // −x
	Multiply                     // x·y
	MultiplyAfterSlash           // x·y written as in 1/2n, which is ambiguous if y is constant
	Divide                       // x/y
	Power                        // x to the power y
	Mod                          // x mod Modulus
	Floor                        // ⌊x⌋
	Ceil                         // ⌈x⌉
)

// Parse calls run with each instruction of a text in UTF-8. After the last, the value
// of the formula is on top of the stack. Parse stops at the first error, its own or
// one from run, and returns it with its line and column.
func Parse(text string, run func(Instruction) error) error {
	p := parser{text: text, token: scan(text, 0), run: run, functions: make(map[string]bool)}
	p.formula()
	return p.err
}
