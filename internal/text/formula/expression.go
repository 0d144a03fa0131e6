package formula

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/polyerr"
)

// expression = term { ( "+" | "-" ) term } | term modulus .
//
// In n + 1 mod 2, a mathematician reduces n + 1 and a programmer reduces 1, so
// the grammar takes neither side.
func (p *parser) expression() {
	start, terms := p.token, 1
	for p.term(false); p.at("+") || p.at("-"); terms++ {
		if terms == maxTerms {
			p.emit(start, Instruction{Op: Sum, Operands: terms})
			terms = 1
		}
		p.term(p.next().text == "-")
	}
	t := p.token
	if !p.at("mod") {
		p.emit(start, Instruction{Op: Sum, Operands: terms})
		return
	}
	k := p.modulus()
	if terms > 1 || p.at("+") || p.at("-") {
		p.fail(t, polyerr.Syntax(`"mod" in a sum is ambiguous; add parentheses`))
	}
	p.emit(t, Instruction{Op: Mod, Operands: 1, Modulus: k})
}

// term = factor { [ "*" | "/" ] factor } .
//
// A minus before the term goes on its first factor, which is most often a number
// and so is cheap to negate.
func (p *parser) term(negative bool) {
	start := p.token
	if p.factor(); negative {
		p.emit(start, Instruction{Op: Negate, Operands: 1})
	}
	for op := Multiply; ; {
		t := p.token
		switch {
		case p.accept("/"):
			op = Divide
		case op == Divide && p.atImpliedFactor():
			op = MultiplyAfterSlash
		case p.accept("*"), p.atImpliedFactor():
			op = Multiply
		default:
			return
		}
		p.factor()
		p.emit(t, Instruction{Op: op, Operands: 2})
	}
}

// atImpliedFactor reports whether the next token starts a factor with no "*"
// before it, as in 2n. A number does not, since 1 000 is not a product. Nor does
// the start of a line, so that two formulas are never taken for one.
func (p *parser) atImpliedFactor() bool {
	t := p.token
	return !t.startsLine && (t.kind == nameToken && !p.atHead() ||
		t.kind == symbolToken && (closers[t.text] != "" || t.text == "floor" || t.text == "ceil"))
}

// factor = ( "+" | "-" ) factor | atom [ "^" factor | superscripts ] .
func (p *parser) factor() {
	t := p.token
	if p.depth++; p.depth > maxDepth {
		p.fail(t, polyerr.Limit("the deepest nesting allowed is %d", maxDepth))
	}
	switch {
	case p.accept("+"):
		p.factor()
	case p.accept("-"):
		p.factor()
		p.emit(t, Instruction{Op: Negate, Operands: 1})
	default:
		p.atom()
		p.exponent()
	}
	p.depth--
}

// exponent reads the exponent of an atom, if it has one.
func (p *parser) exponent() {
	t := p.token
	switch {
	case p.accept("^"):
		p.factor()
	case t.kind == superscriptToken && t.text == "n":
		p.useVariable(p.next())
		p.emit(t, Instruction{Op: Variable})
	case t.kind == superscriptToken:
		p.number()
	default:
		return
	}
	p.emit(t, Instruction{Op: Power, Operands: 2})
}

// closers gives the bracket that ends each kind of group.
var closers = map[string]string{"(": ")", "[": "]", "⌊": "⌋", "⌈": "⌉"}

var roundings = map[string]Op{"floor": Floor, "⌊": Floor, "ceil": Ceil, "⌈": Ceil}

// atom = number | variable | name argument | list | "(" expression ")" | rounded .
// rounded = ( "floor" | "ceil" ) "(" expression ")" | "⌊" expression "⌋" | "⌈" expression "⌉" .
func (p *parser) atom() {
	t := p.token
	switch {
	case t.kind == numberToken:
		p.number()
	case t.kind == nameToken:
		p.name()
	case p.at("["):
		p.list()
	case p.accept("floor"), p.accept("ceil"):
		p.group("(")
	case closers[t.text] != "":
		p.group(t.text)
	default:
		p.unexpected(`a number, the variable or "("`)
	}
	if op, ok := roundings[t.text]; ok {
		p.emit(t, Instruction{Op: op, Operands: 1})
	}
}

// group reads an expression in brackets.
func (p *parser) group(opener string) {
	p.expect(opener)
	p.expression()
	p.expect(closers[opener])
}

// otherNotation matches what follows the digits in a number such as 1.5e-3 or 0x1F.
var otherNotation = regexp.MustCompile(`^([eE][-+−]?[0-9]|[xX_][0-9A-F])`)

func (p *parser) number() {
	t := p.next()
	if rest := p.text[t.end:]; p.token.kind == nameToken && otherNotation.MatchString(rest[:min(len(rest), 5)]) {
		p.fail(t, polyerr.Syntax("write the number in plain decimal digits, or with a power such as 10^6"))
	}
	p.emit(t, Instruction{Op: Number, Text: t.text})
}

// name reads the variable, or a function that "where" defines.
func (p *parser) name() {
	t := p.next()
	if p.functions[t.text] {
		p.argument()
		p.emit(t, Instruction{Op: Call, Text: t.text})
		return
	}
	// n(n+1) is a product, but sqrt(4) is not, unless a head has named the variable sqrt.
	if p.at("(") && t.text != p.variable && (p.variable != "" || utf8.RuneCountInString(t.text) > 1) {
		p.fail(t, polyerr.Syntax(`unknown function %s; write "*" for a product`, polyerr.Quote(t.text)))
	}
	p.useVariable(t)
	p.emit(t, Instruction{Op: Variable})
}

// list = "[" expression { "," expression } "]" "[" variable modulus "]" .
//
// Most of a written formula is lists of integers, so each of those is one instruction.
func (p *parser) list() {
	start := p.next()
	in, length := Instruction{Op: Cases}, 0
	if integers, ok := integerList(p.text[start.end:]); ok {
		in, length = Instruction{Op: Integers, Text: integers}, strings.Count(integers, ",")+1
		p.token = scan(p.text, start.end+len(integers))
	} else {
		for more := true; more && length <= MaxModulus; more = p.accept(",") {
			p.expression()
			in.CaseOf = append(in.CaseOf, length)
			length++
		}
		in.Operands = length
	}
	if length > MaxModulus {
		p.fail(start, polyerr.Limit("the list is past the longest wave allowed, %d", MaxModulus))
	}
	p.expect("]")
	if !p.accept("[") {
		p.unexpected(`an index such as "[n mod 2]" after a list`)
	}
	p.expectVariable()
	if k := p.modulus(); k != length {
		p.fail(start, polyerr.Invalid("the list has %d entries, but its index is taken mod %d", length, k))
	}
	p.expect("]")
	p.emit(start, in)
}
