package typeset

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/text/polyerr"
)

// A Layout is a quasipoly.Layout, with the same values.
type Layout int

const (
	byWave Layout = iota
	byResidue
	byCoefficient
)

// A definition gives a function as a sum of terms, or as one sum in each of
// several cases. Text and LaTeX are both written from definitions.
type definition struct {
	name      string
	divisor   *big.Int  // of the whole sum; nil for none
	quotient  *quotient // nil unless the cases are quotients
	remainder *Term     // the order of magnitude of what an expansion leaves out, or nil
	modulus   int       // 1 if there is a single case
	cases     []branch
}

// A branch is one case of a definition.
type branch struct {
	terms, base Sum
	residues    []string // such as "3" or "±1"
}

// A quotient is what the cases of a definition share, when each of them is
//
//	factor·√root·terms / (divisor·base^(halves/2)).
type quotient struct {
	factor, root, divisor *big.Int
	halves                int
}

func (d definition) hasList() bool { return d.cases[0].terms.hasList() }

// named returns the sum that is one function.
func named(name string) Sum { return Sum{{Factor: big.NewRat(1, 1), name: name}} }

// definitions returns the definition of the formula, followed by those of the
// functions that it names.
func (st Statement) definitions() ([]definition, error) {
	letters := st.unusedLetters("a", "b", "c", "d")
	switch {
	case st.Layout < byWave || st.Layout > byCoefficient:
		return nil, polyerr.Invalid("unknown layout %d", st.Layout)
	case st.Expansion && st.Layout != byWave:
		return nil, polyerr.Invalid("an expansion is written by waves, and has no other layout")
	case st.Expansion:
		cases := []branch{{terms: st.Numerator}}
		return []definition{{name: st.Name, remainder: st.Remainder, modulus: 1, cases: cases}}, nil
	case !st.isQuotient() || st.Numerator.degree() < 0:
		return st.define(st.Name, st.Numerator, letters[0])
	case st.Layout == byResidue || !st.Numerator.hasList() && !st.Base.hasList():
		return st.quotientInCases()
	}

	// The numerator gets a name and a definition of its own, and so does a long base.
	above, below := st.unusedLetters("N", "M", "L")[0], st.unusedLetters("D", "V", "W")[0]
	parts, err := st.define(above, st.Numerator, letters[0])
	if err != nil {
		return nil, err
	}
	whole := definition{name: st.Name, quotient: &quotient{one, one, one, st.Halves}, modulus: 1}
	whole.cases = []branch{{terms: named(above), base: st.Base}}
	if !st.Base.isSymbol() {
		more, err := st.define(below, st.Base, letters[1])
		if err != nil {
			return nil, err
		}
		whole.cases[0].base, parts = named(below), append(parts, more...)
	}
	return append([]definition{whole}, parts...), nil
}

// define returns the definition of s, followed by those of any coefficients, whose
// names start with the letter.
func (st Statement) define(name string, s Sum, letter string) ([]definition, error) {
	switch st.Layout {
	case byResidue:
		tables, err := tabulate(s)
		if err != nil {
			return nil, err
		}
		return []definition{st.inCases(name, tables[0], noBase)}, nil
	case byCoefficient:
		return st.defineCoefficients(name, s, letter)
	}
	return []definition{{name: name, modulus: 1, cases: []branch{{terms: s}}}}, nil
}

func (st Statement) defineCoefficients(name string, s Sum, letter string) ([]definition, error) {
	coefficients := make([]Sum, max(s.degree(), 0)+1)
	for _, t := range s {
		coefficients[t.Power] = append(coefficients[t.Power], Term{Factor: t.Factor, Values: t.Values})
	}
	tables, err := tabulate(coefficients...)
	if err != nil {
		return nil, polyerr.At("in the coefficients", err)
	}
	divisor := one
	for _, table := range tables {
		divisor = lcm(divisor, table.scale.Denom())
	}

	var terms Sum
	definitions := []definition{{name: name, modulus: 1}}
	for j, table := range slices.Backward(tables) {
		table.scale.Mul(table.scale, new(big.Rat).SetInt(divisor))
		if table.period > 1 {
			name := letter + strconv.Itoa(j)
			terms = append(terms, Term{Factor: big.NewRat(1, 1), Power: j, name: name})
			definitions = append(definitions, st.inCases(name, table, noBase))
		} else if coefficients[j] != nil {
			terms = append(terms, Term{Factor: table.polynomial(0)[0].Factor, Power: j})
		}
	}
	definitions[0].cases = []branch{{terms: terms}}
	if divisor.Cmp(one) != 0 {
		definitions[0].divisor = divisor
	}
	return definitions, nil
}

// noBase is the base of a function that is not a quotient.
var noBase = residueTable{period: 1}

// inCases defines a function with one case for each different pair of polynomials
// that the two tables have, at the residues where st can hold.
func (st Statement) inCases(name string, above, below residueTable) definition {
	d := definition{name: name, modulus: above.period / arith.GCD(above.period, below.period) * below.period}
	caseOf := slices.Repeat([]int{-1}, d.modulus)
	index := make(map[string]int)
	for r := range d.modulus {
		if g := arith.GCD(st.Step, d.modulus); st.Step > 0 && r%g != st.firstMod(g) {
			continue
		}
		key := fmt.Sprint(formatAll(above.row(r), (*big.Int).String), formatAll(below.row(r), (*big.Int).String))
		if _, ok := index[key]; !ok {
			index[key] = len(d.cases)
			d.cases = append(d.cases, branch{terms: above.polynomial(r), base: below.polynomial(r)})
		}
		caseOf[r] = index[key]
	}

	// If r and −r always share a case, the pair is written ±r.
	mirrored := slices.Clone(caseOf)
	slices.Reverse(mirrored[1:])
	paired := slices.Equal(caseOf, mirrored)
	for r, i := range caseOf {
		switch {
		case i < 0:
		case !paired || r == 0 || 2*r == d.modulus:
			d.cases[i].residues = append(d.cases[i].residues, strconv.Itoa(r))
		case 2*r < d.modulus:
			d.cases[i].residues = append(d.cases[i].residues, "±"+strconv.Itoa(r))
		}
	}
	return d
}

// quotientInCases defines a quotient by residues, with integers above and below the bar.
func (st Statement) quotientInCases() ([]definition, error) {
	if err := checkPeriod(slices.Concat(st.Numerator, st.Base).period()); err != nil {
		return nil, err
	}
	tables, err := tabulate(st.Numerator, st.Base)
	if err != nil {
		return nil, err
	}

	// Take the scales a and b out of the tables, which leaves the factor a/b^(halves/2).
	above, below := tables[0], tables[1]
	a, b := above.scale, below.scale
	above.scale, below.scale = big.NewRat(1, 1), big.NewRat(1, 1)
	if int64(max(b.Num().BitLen(), b.Denom().BitLen()))*int64(st.Halves/2) > maxPowerBits {
		return nil, polyerr.Limit("a number has too many digits: the most allowed is 20000")
	}
	factor, root := InverseHalfPower(b, st.Halves)
	factor.Mul(factor, a)
	q := quotient{factor.Num(), root, factor.Denom(), st.Halves}
	if root.Cmp(one) == 0 {
		above.scale.SetInt(q.factor)
		q.factor = one
	}
	d := st.inCases(st.Name, above, below)
	d.quotient = &q
	return []definition{d}, nil
}

// InverseHalfPower writes 1/x^(halves/2) as factor·√root, for x > 0 and halves ≥ 0.
// The root has no square factor below 1000².
func InverseHalfPower(x *big.Rat, halves int) (factor *big.Rat, root *big.Int) {
	factor, root = big.NewRat(1, 1), big.NewInt(1)
	for range halves / 2 {
		factor.Quo(factor, x)
	}
	if halves%2 == 0 {
		return factor, root
	}
	root.Mul(x.Num(), x.Denom()) // 1/√(a/b) is √(ab)/a
	factor.Quo(factor, new(big.Rat).SetInt(x.Num()))
	for k := int64(2); k < 1000; k++ {
		for square := big.NewInt(k * k); new(big.Int).Mod(root, square).Sign() == 0; root.Quo(root, square) {
			factor.Mul(factor, big.NewRat(k, 1))
		}
	}
	return factor, root
}
