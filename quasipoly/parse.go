package quasipoly

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// Parse reads a formula in one variable, which may have any name. It reads what
// [Poly.String] and [Poly.Text] write, in every layout, and what a person would
// type:
//
//	n(n+1)/2
//	f(ℓ) = 16/3 ℓ³ − 20ℓ² + 56/3 ℓ − 2 + 2(−1)^ℓ
//	floor((n^2 + 6)/12) + (n mod 3) + [0, 1/2][n mod 2]
//
// A divisor must be constant. An exponent must be a whole number that is not
// negative, unless the base is −1. A decimal is exact: 0.33 is 33/100.
// Text from # to the end of a line is a comment. A byte-order mark, UTF-16
// and any line ending are accepted. An error gives the line and
// column. The file docs/formats.md of this module has the whole grammar.
//
// The cost of the whole text is estimated before its long operations run, and a
// text that would pass the limits on work or memory gives [ErrLimit].
func Parse(text string) (Poly, error) { return parse(text, trial) }

// parse reads text with a fresh meter: as a trial, and then again if need be.
func parse(text string, m meter) (Poly, error) {
	if err := checkSize(int64(len(text))); err != nil {
		return Poly{}, err
	}
	text, err := toUTF8(text)
	if err != nil {
		return Poly{}, err
	}
	// A text that cannot even pay to be read needs no trial.
	if err := (cost{work: operators(text) * (operatorWork + factorWork)}).within(m.limit); err != nil {
		return Poly{}, locate(err, "the formula has too many operators")
	}
	for {
		ps := parser{text: text, token: scan(text, 0), meter: m, functions: make(map[string]value)}
		v, err := ps.formula()
		if err != nil || !ps.meter.skipped {
			return v.Poly, err
		}
		m.allowance = math.Inf(1)
	}
}

// A parser evaluates text by recursive descent. The comment on each method
// gives its rule of the grammar.
type parser struct {
	text      string
	token     token // the next one
	variable  string
	name      string           // of the whole formula, if it has one
	functions map[string]value // those defined after "where"
	depth     int
	meter     meter
}

func (ps *parser) next() token {
	t := ps.token
	ps.token = scan(ps.text, t.end)
	return t
}

func (ps *parser) at(symbol string) bool {
	return ps.token.kind == symbolToken && ps.token.text == symbol
}

// accept passes the next token if it is the given symbol.
func (ps *parser) accept(symbol string) bool {
	found := ps.at(symbol)
	if found {
		ps.next()
	}
	return found
}

// expect passes the given symbols, which must come next.
func (ps *parser) expect(symbols ...string) error {
	for _, symbol := range symbols {
		if !ps.accept(symbol) {
			return ps.unexpected(excerpt(symbol))
		}
	}
	return nil
}

// place gives err, which may be nil, the position of t.
func (ps *parser) place(t token, err error) error {
	if err == nil {
		return nil
	}
	return locate(err, usertext.Place(ps.text, t.start))
}

func (ps *parser) errorAt(t token, kind error, format string, args ...any) error {
	return ps.place(t, errorf(kind, format, args...))
}

// hints explains symbols that suggest a common mistake.
var hints = map[string]string{
	",": "; write numbers without separators, and decimals with a point",
	"{": "; JSON is read by UnmarshalJSON, and LaTeX is not read",
	`\`: "; LaTeX is not read",
	"$": "; LaTeX is not read",
}

// unexpected reports that the next token is not what the grammar wants.
func (ps *parser) unexpected(want string) error {
	t := ps.token
	if t.kind == endToken {
		return ps.errorAt(t, ErrSyntax, "expected %s, found the end of the text", want)
	}
	return ps.errorAt(t, ErrSyntax, "expected %s, found %s%s", want, excerpt(ps.text[t.start:t.end]), hints[t.text])
}

// formula = [ head ] body [ "where" { head body } ] .
func (ps *parser) formula() (value, error) {
	if ps.atHead() {
		var err error
		if ps.name, err = ps.head(); err != nil {
			return value{}, err
		}
	}
	// The body uses the definitions that follow it, so read those first.
	if start := ps.token; strings.Contains(ps.text, "where") {
		for ps.token.kind != endToken && !ps.accept("where") {
			ps.next()
		}
		if err := ps.definitions(); err != nil {
			return value{}, err
		}
		ps.token = start
	}
	v, err := ps.body()
	if err == nil && ps.token.kind != endToken && !ps.at("where") {
		return value{}, ps.unexpected("an operator")
	}
	return v, err
}

func (ps *parser) definitions() error {
	for ps.token.kind != endToken {
		t := ps.token
		if !ps.atHead() {
			return ps.unexpected(`a definition such as "a(n) ="`)
		}
		name, err := ps.head()
		if err != nil {
			return err
		}
		p, err := ps.body()
		if err != nil {
			return err
		}
		if _, taken := ps.functions[name]; taken || name == ps.name {
			return ps.errorAt(t, ErrInvalid, "%s is defined twice", excerpt(name))
		}
		ps.functions[name] = p
	}
	return nil
}

// head = name "(" variable ")" "=" .
func (ps *parser) head() (name string, err error) {
	t := ps.next()
	if err := ps.argument(); err != nil {
		return "", err
	}
	if t.text == ps.variable {
		return "", ps.errorAt(t, ErrSyntax, "%s is both a function and the variable", excerpt(t.text))
	}
	return t.text, ps.expect("=")
}

func (ps *parser) atHead() bool {
	t := ps.token
	for _, want := range []string{"", "(", "", ")", "="} {
		if want == "" && t.kind != nameToken || want != "" && t.text != want {
			return false
		}
		t = scan(ps.text, t.end)
	}
	return true
}

// argument = "(" variable ")" .
func (ps *parser) argument() error {
	if err := ps.expect("("); err != nil {
		return err
	}
	if err := ps.passVariable(); err != nil {
		return err
	}
	return ps.expect(")")
}

// passVariable passes the variable, which must come next.
func (ps *parser) passVariable() error {
	if ps.token.kind != nameToken {
		return ps.unexpected("the variable")
	}
	return ps.useVariable(ps.next())
}

// useVariable takes t for the variable. Its first use gives its name.
func (ps *parser) useVariable(t token) error {
	if ps.variable == "" {
		ps.variable = t.text
	}
	if t.text != ps.variable {
		return ps.errorAt(t, ErrSyntax, "unknown name %s: a formula has one variable, here %s", excerpt(t.text), excerpt(ps.variable))
	}
	return nil
}

// body = expression | case { case } .
// case = expression "if" condition .
func (ps *parser) body() (value, error) {
	start, mark := ps.token, ps.meter.used.words
	var cases []value
	var caseOf []int // by residue; −1 until it is given
	for {
		v, err := ps.expression()
		if err != nil || cases == nil && !ps.at("if") {
			return v, err
		}
		t := ps.token
		residues, modulus, err := ps.condition()
		if err != nil {
			return value{}, err
		}
		if cases == nil {
			caseOf = slices.Repeat([]int{-1}, modulus)
		}
		if modulus != len(caseOf) {
			return value{}, ps.errorAt(t, ErrInvalid, "the modulus is %d here, but %d in the first case", modulus, len(caseOf))
		}
		for _, r := range residues {
			if caseOf[r] >= 0 {
				return value{}, ps.errorAt(t, ErrInvalid, "the residue %d (mod %d) has two cases", r, modulus)
			}
			caseOf[r] = len(cases)
		}
		cases = append(cases, v)
		if ps.token.kind == endToken || ps.at("where") || ps.atHead() {
			break
		}
	}
	if r := slices.Index(caseOf, -1); r >= 0 {
		return value{}, ps.errorAt(start, ErrInvalid, "the residue %d (mod %d) has no case", r, len(caseOf))
	}
	v, err := ps.meter.fromResidues(cases, caseOf)
	ps.meter.keep(mark, v)
	return v, ps.place(start, err)
}

// condition = variable "≡" residue { "," residue } "(" "mod" count ")" .
// residue = [ "-" | "±" ] count .
func (ps *parser) condition() (residues []int, modulus int, err error) {
	if err := ps.expect("if"); err != nil {
		return nil, 0, err
	}
	if err := ps.passVariable(); err != nil {
		return nil, 0, err
	}
	if !ps.accept("=") {
		return nil, 0, ps.unexpected(`"≡"`)
	}
	for more := true; more; more = ps.accept(",") {
		minus, both := ps.at("-"), ps.at("±")
		if minus || both {
			ps.next()
		}
		r, err := ps.count(0)
		if err != nil {
			return nil, 0, err
		}
		if !minus {
			residues = append(residues, r)
		}
		if minus || both {
			residues = append(residues, -r)
		}
	}
	if err := ps.expect("(", "mod"); err != nil {
		return nil, 0, err
	}
	if modulus, err = ps.count(1); err != nil {
		return nil, 0, err
	}
	for i, r := range residues {
		residues[i] = mod(int64(r), modulus)
	}
	slices.Sort(residues)
	return slices.Compact(residues), modulus, ps.expect(")")
}

// count reads a residue or a modulus: a whole number from least to maxWave.
func (ps *parser) count(least int64) (int, error) {
	t := ps.token
	if t.kind != numberToken || strings.Contains(t.text, ".") {
		return 0, ps.unexpected("a whole number")
	}
	k, err := strconv.ParseInt(ps.next().text, 10, 64)
	if err != nil || k > maxWave {
		return 0, ps.errorAt(t, ErrLimit, "%s is past the longest wave allowed, %d", excerpt(t.text), maxWave)
	}
	if k < least {
		return 0, ps.errorAt(t, ErrInvalid, "a modulus must be positive")
	}
	return int(k), nil
}
