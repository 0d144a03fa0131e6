package formula

import (
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/polyerr"
	"github.com/demerit/demerit/internal/text/usertext"
)

// A parser reads a text by recursive descent. The comment on each method gives its
// rule of the grammar. After an error the text appears to have ended, so the methods
// return without checking for one.
type parser struct {
	text      string
	token     token // the next one
	run       func(Instruction) error
	err       error // the first one
	variable  string
	functions map[string]bool // those defined after "where"
	depth     int
}

// fail records an error at the token t, unless there is one already.
func (p *parser) fail(t token, err error) {
	if p.err == nil {
		p.err = polyerr.At(usertext.Place(p.text, t.start), err)
	}
	p.token = scan(p.text, len(p.text))
}

// emit runs the instruction that the token t stands for.
func (p *parser) emit(t token, in Instruction) {
	if p.err != nil {
		return
	}
	if err := p.run(in); err != nil {
		p.fail(t, err)
	}
}

// next consumes a token and returns it.
func (p *parser) next() token {
	t := p.token
	p.token = scan(p.text, t.end)
	return t
}

func (p *parser) at(symbol string) bool { return p.token.kind == symbolToken && p.token.text == symbol }

// accept consumes the next token if it is the given symbol.
func (p *parser) accept(symbol string) bool {
	found := p.at(symbol)
	if found {
		p.next()
	}
	return found
}

// expect consumes the given symbol, which must come next.
func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.unexpected(polyerr.Quote(symbol))
	}
}

// hints explains symbols that suggest a common mistake.
var hints = map[string]string{
	",": "; write numbers without separators, and decimals with a point",
	"{": "; JSON is read by UnmarshalJSON, and LaTeX is not read",
	`\`: "; LaTeX is not read",
	"$": "; LaTeX is not read",
}

// unexpected reports that the next token is not what the grammar wants.
func (p *parser) unexpected(want string) {
	t, found := p.token, "the end of the text"
	if t.kind != endToken {
		found = polyerr.Quote(p.text[t.start:t.end]) + hints[t.text]
	}
	p.fail(t, polyerr.Syntax("expected %s, found %s", want, found))
}

// formula = [ head ] body [ "where" { head body } ] .
func (p *parser) formula() {
	var name string
	if p.atHead() {
		name = p.head()
	}
	// The body uses the definitions that follow it, so read those first.
	if start := p.token; strings.Contains(p.text, "where") {
		for p.token.kind != endToken && !p.accept("where") {
			p.next()
		}
		for p.token.kind != endToken {
			p.definition(name)
		}
		if p.err == nil {
			p.token = start
		}
	}
	p.body()
	if p.token.kind != endToken && !p.at("where") {
		p.unexpected("an operator")
	}
}

// definition reads a head and a body, given the name of the whole formula.
func (p *parser) definition(whole string) {
	t := p.token
	if !p.atHead() {
		p.unexpected(`a definition such as "a(n) ="`)
	}
	name := p.head()
	p.body()
	if p.functions[name] || name == whole {
		p.fail(t, polyerr.Invalid("%s is defined twice", polyerr.Quote(name)))
	}
	p.functions[name] = true
	p.emit(t, Instruction{Op: Define, Operands: 1, Text: name})
}

// head = name "(" variable ")" "=" .
func (p *parser) head() (name string) {
	t := p.next()
	p.argument()
	if t.text == p.variable {
		p.fail(t, polyerr.Syntax("%s is both a function and the variable", polyerr.Quote(t.text)))
	}
	p.expect("=")
	return t.text
}

func (p *parser) atHead() bool {
	t := p.token
	for _, want := range []string{"", "(", "", ")", "="} { // "" stands for any name
		if want == "" && t.kind != nameToken || want != "" && t.text != want {
			return false
		}
		t = scan(p.text, t.end)
	}
	return true
}

// argument = "(" variable ")" .
func (p *parser) argument() {
	p.expect("(")
	p.expectVariable()
	p.expect(")")
}

// expectVariable consumes the variable, which must come next.
func (p *parser) expectVariable() {
	if p.token.kind != nameToken {
		p.unexpected("the variable")
	}
	p.useVariable(p.next())
}

// useVariable checks that t is the variable. The first use sets its name.
func (p *parser) useVariable(t token) {
	if p.variable == "" {
		p.variable = t.text
	}
	if t.text != p.variable {
		p.fail(t, polyerr.Syntax("unknown name %s: a formula has one variable, here %s",
			polyerr.Quote(t.text), polyerr.Quote(p.variable)))
	}
}

// body = expression | case { case } .
// case = expression condition .
func (p *parser) body() {
	start := p.token
	if p.expression(); !p.at("if") {
		return
	}
	var caseOf []int // by residue; −1 until it is given
	cases := 0
	for {
		t := p.token
		residues, modulus := p.condition()
		if caseOf == nil {
			caseOf = slices.Repeat([]int{-1}, modulus)
		}
		if modulus != len(caseOf) {
			p.fail(t, polyerr.Invalid("the modulus is %d here, but %d in the first case", modulus, len(caseOf)))
			return
		}
		for _, r := range residues {
			if r = (r%modulus + modulus) % modulus; caseOf[r] >= 0 && caseOf[r] != cases {
				p.fail(t, polyerr.Invalid("the residue %d (mod %d) has two cases", r, modulus))
			}
			caseOf[r] = cases
		}
		cases++
		if p.token.kind == endToken || p.at("where") || p.atHead() {
			break
		}
		p.expression()
	}
	if r := slices.Index(caseOf, -1); r >= 0 {
		p.fail(start, polyerr.Invalid("the residue %d (mod %d) has no case", r, len(caseOf)))
	}
	p.emit(start, Instruction{Op: Cases, Operands: cases, CaseOf: caseOf})
}

// condition = "if" variable "≡" residue { "," residue } "(" modulus ")" .
// residue = [ "-" | "±" ] count .
func (p *parser) condition() (residues []int, modulus int) {
	p.expect("if")
	p.expectVariable()
	if !p.accept("=") {
		p.unexpected(`"≡"`)
	}
	for more := true; more; more = p.accept(",") {
		switch {
		case p.accept("-"):
			residues = append(residues, -p.count())
		case p.accept("±"):
			r := p.count()
			residues = append(residues, r, -r)
		default:
			residues = append(residues, p.count())
		}
	}
	p.expect("(")
	modulus = p.modulus()
	p.expect(")")
	return residues, modulus
}

// modulus = "mod" count .
//
// The result is positive even after an error.
func (p *parser) modulus() int {
	p.expect("mod")
	t := p.token
	k := p.count()
	if k == 0 {
		p.fail(t, polyerr.Invalid("a modulus must be positive"))
	}
	return max(k, 1)
}

// count reads a whole number from 0 to MaxModulus.
func (p *parser) count() int {
	if p.token.kind != numberToken || strings.Contains(p.token.text, ".") {
		p.unexpected("a whole number")
	}
	t := p.next()
	k, err := strconv.Atoi(t.text)
	if err != nil || k > MaxModulus {
		p.fail(t, polyerr.Limit("%s is past the longest wave allowed, %d", polyerr.Quote(t.text), MaxModulus))
		return 0
	}
	return k
}
