package quasipoly

import "strconv"

// A Layout is a way to arrange a formula for a reader.
type Layout int

const (
	// ByWave writes the polynomial part and then each wave. It suits any period.
	ByWave Layout = iota
	// ByResidue writes one polynomial for each residue modulo the period.
	// Residues with the same polynomial share a case.
	ByResidue
	// ByCoefficient writes one polynomial over a common denominator, and then
	// each coefficient that varies, in cases modulo its own period. Residues with
	// the same value share a case.
	ByCoefficient
)

// String returns the name of the constant.
func (l Layout) String() string {
	if l < ByWave || l > ByCoefficient {
		return "Layout(" + strconv.Itoa(int(l)) + ")"
	}
	return [...]string{"ByWave", "ByResidue", "ByCoefficient"}[l]
}

// A Style says how to write a formula. The zero value writes it by waves in the
// variable n.
//
// The names must differ, and be identifiers that the target language leaves
// free. Anything else gives [ErrInvalid], so a name never turns into code.
type Style struct {
	// Name names the function. If it is empty, text and LaTeX have no left-hand
	// side, and generated code defines f.
	Name string
	// Variable names the argument. If it is empty, it is n.
	Variable string
	// Layout arranges text and LaTeX. Generated code always goes by waves.
	Layout Layout
	// Display makes LaTeX a whole display that may break across pages, in place
	// of a formula for use in math mode. It affects no other form.
	Display bool
	// Width is the length of a line of LaTeX, in points at a type size of 10. If it
	// is 0, it is the 345 of the article class, which has 229 in two columns.
	Width int
}
