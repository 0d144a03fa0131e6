package quasipoly

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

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

// checked fills in the variable, and checks both names with check.
func (s Style) checked(check func(name string) error) (Style, error) {
	if s.Variable == "" {
		s.Variable = "n"
	}
	if err := check(s.Variable); err != nil {
		return s, err
	}
	if s.Name == "" {
		return s, nil
	}
	if s.Name == s.Variable {
		return s, errorf(ErrInvalid, "the function and its variable are both named %s", excerpt(s.Name))
	}
	return s, check(s.Name)
}

// free returns the letters with which no name of s starts.
func (s Style) free(letters ...string) []string {
	return slices.DeleteFunc(letters, func(letter string) bool {
		return strings.HasPrefix(s.Name, letter) || strings.HasPrefix(s.Variable, letter)
	})
}

// modulus returns a letter for the length of any list.
func (s Style) modulus() string { return s.free("k", "m", "q")[0] }

// A term is factor·n^power, perhaps times one periodic function, given either
// by its values or by its name.
type term struct {
	factor *big.Rat
	power  int
	values table // coprime, and the first that is not zero is positive
	name   string
}

// named returns the sum that is one function.
func named(name string) []term { return []term{{factor: big.NewRat(1, 1), name: name}} }

// isSymbol reports whether a sum is just the variable or a named function, and so
// takes an exponent without parentheses.
func isSymbol(sum []term) bool {
	t := sum[0]
	return len(sum) == 1 && !t.showsFactor() && t.factor.Sign() > 0 && t.power <= 1 && t.values == nil
}

// showsFactor reports whether the size of the factor has to be written.
func (t term) showsFactor() bool {
	return !t.factor.IsInt() || t.factor.Num().CmpAbs(one) != 0 || t.power == 0 && t.values == nil && t.name == ""
}

// size returns the absolute value of the factor.
func (t term) size() *big.Rat { return new(big.Rat).Abs(t.factor) }

// sign returns what is written before the term at index i of a sum.
func (t term) sign(i int) string {
	switch negative := t.factor.Sign() < 0; {
	case i == 0 && negative:
		return "-"
	case i == 0:
		return ""
	case negative:
		return "- "
	}
	return "+ "
}

// terms returns the terms of p, by increasing length of wave and then by falling
// power. The function 0 has the one term 0.
func (p Poly) terms() []term {
	if len(p.waves) == 0 {
		return []term{{factor: new(big.Rat)}}
	}
	var terms []term
	for _, w := range p.waves {
		for _, j := range slices.Backward(w.powers()) {
			row, content := w.row(j), new(big.Int)
			row.narrowGCD(content)
			first := slices.IndexFunc(row, func(x big.Int) bool { return x.Sign() != 0 })
			sign := big.NewInt(int64(row[first].Sign()))
			t := term{factor: new(big.Rat).SetFrac(new(big.Int).Mul(sign, content), p.den), power: j}
			if w.length > 1 {
				t.values = row.times(sign)
				t.values.divide(content)
			}
			terms = append(terms, t)
		}
	}
	return terms
}

// A definition gives a function as a sum of terms, or as one sum in each of
// several cases. Text and LaTeX are both written from definitions.
type definition struct {
	name     string
	divisor  *big.Int  // of the whole sum; nil for none
	fraction *fraction // nil unless the cases are quotients
	modulus  int       // 1 if there is a single case
	cases    []branch
}

// A branch is one case of a definition.
type branch struct {
	terms, base []term
	residues    []string // such as "3" or "±1"
}

// hasList reports whether d writes a periodic function as a list of its values.
func (d definition) hasList() bool {
	return slices.ContainsFunc(d.cases[0].terms, func(t term) bool { return t.values != nil })
}

// define returns the definition of p, followed by those of any coefficients, whose
// names start with the letter.
func (st Statement) define(name string, p Poly, layout Layout, letter string) ([]definition, error) {
	switch layout {
	case ByResidue:
		if err := p.checkRows(); err != nil {
			return nil, err
		}
		return []definition{st.inCases(name, p, Poly{})}, nil
	case ByCoefficient:
		return st.byCoefficient(name, p, letter)
	}
	return []definition{{name: name, modulus: 1, cases: []branch{{terms: p.terms()}}}}, nil
}

func checkPeriod(period *big.Int) error {
	if period.Cmp(big.NewInt(maxRows)) > 0 {
		return errorf(ErrLimit, "the period is %v, and a table of residues has at most %d rows; write the formula by waves", period, maxRows)
	}
	return nil
}

// checkRows refuses to write p in cases if there would be too many.
func (p Poly) checkRows() error {
	period := p.Period()
	if err := checkPeriod(period); err != nil {
		return err
	}
	entries := period.Int64() * int64(p.Degree()+1)
	size, unfolded := p.bulk(), make(waveSum)
	for _, w := range size.waves {
		unfolded.add(waveBulk{int(period.Int64()), w.rows, w.filled})
	}
	size.waves = unfolded.sorted()
	return cmp.Or(checkEntries(entries), size.building().check())
}

// unfolded returns the numerator of p as one wave, as long as its period.
// The period must have passed checkRows.
func (p Poly) unfolded() wave {
	all := newWave(int(p.Period().Int64()), p.Degree(), 1)
	for _, w := range p.waves {
		for _, j := range w.powers() {
			all.row(j).add(w.row(j))
		}
	}
	return all
}

// content returns the greatest number of which the coefficients of p are whole
// multiples at every residue, or 1 if p is 0. The period must have passed checkRows.
func (p Poly) content() *big.Rat {
	g := new(big.Int)
	if p.unfolded().coeffs.narrowGCD(g); g.Sign() == 0 {
		g = one
	}
	return new(big.Rat).SetFrac(g, p.denominator())
}

// inCases defines p and its base, which may be 0 for none, with one case for each
// different pair of polynomials among the residues that st meets.
func (st Statement) inCases(name string, p, base Poly) definition {
	above, below := p.unfolded(), base.unfolded()
	d := definition{name: name, modulus: above.length / gcd(above.length, below.length) * below.length}
	caseOf := slices.Repeat([]int{-1}, d.modulus)
	index := make(map[string]int)
	for r := range d.modulus {
		if !st.meets(r, d.modulus) {
			continue
		}
		top, bottom := above.column(r%above.length), below.column(r%below.length)
		key := strings.Join(append(top.decimals(), bottom.decimals()...), " ")
		if _, ok := index[key]; !ok {
			index[key] = len(d.cases)
			d.cases = append(d.cases, branch{
				terms: polynomial(top, new(big.Int).Set(p.denominator())).terms(),
				base:  polynomial(bottom, new(big.Int).Set(base.denominator())).terms(),
			})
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

func (st Statement) byCoefficient(name string, p Poly, letter string) ([]definition, error) {
	// The values of the coefficients can have a smaller denominator than the waves.
	coefficients := make([]Poly, p.Degree()+1)
	divisor := big.NewInt(1)
	var rows int64
	for j := range coefficients {
		coefficients[j] = p.Coefficient(j)
		if err := coefficients[j].checkRows(); err != nil {
			return nil, locate(err, "coefficient "+strconv.Itoa(j))
		}
		rows += coefficients[j].Period().Int64()
	}
	if err := checkEntries(rows); err != nil {
		return nil, err
	}
	for _, c := range coefficients {
		includeFactor(divisor, c.content().Denom(), new(big.Int))
	}

	var terms []term
	definitions := make([]definition, 1)
	for j, c := range slices.Backward(coefficients) {
		switch c = c.Scale(new(big.Rat).SetInt(divisor)); {
		case !c.isPolynomial():
			name := letter + strconv.Itoa(j)
			terms = append(terms, term{factor: big.NewRat(1, 1), power: j, name: name})
			definitions = append(definitions, st.inCases(name, c, Poly{}))
		case c.Degree() == 0:
			terms = append(terms, term{factor: c.Eval(0), power: j})
		}
	}
	if terms == nil {
		terms = p.terms()
	}
	if divisor.Cmp(one) == 0 {
		divisor = nil
	}
	definitions[0] = definition{name: name, divisor: divisor, modulus: 1, cases: []branch{{terms: terms}}}
	return definitions, nil
}
