package quasipoly

import (
	"math/big"
	"regexp"
	"strings"
	"unicode/utf8"
)

// expression = term { ( "+" | "-" ) term } | term "mod" count .
//
// In n + 1 mod 2, a mathematician reduces n + 1 and a programmer reduces 1, so
// the grammar takes neither side.
func (ps *parser) expression() (v value, err error) {
	start, mark := ps.token, ps.meter.used.words
	defer func() { ps.meter.keep(mark, v) }()
	var terms []value
	for more := true; more; more = ps.at("+") || ps.at("-") {
		if len(terms) == maxTerms {
			if v, err = ps.meter.sum(terms...); err != nil {
				return value{}, ps.place(start, err)
			}
			terms = append(terms[:0], v)
			ps.meter.keep(mark, v)
		}
		if v, err = ps.term(len(terms) > 0 && ps.next().text == "-"); err != nil {
			return value{}, err
		}
		terms = append(terms, v)
	}
	t := ps.token
	if !ps.accept("mod") {
		v, err = ps.meter.sum(terms...)
		return v, ps.place(start, err)
	}
	k, err := ps.count(1)
	if err != nil {
		return value{}, err
	}
	if len(terms) > 1 || ps.at("+") || ps.at("-") {
		return value{}, ps.errorAt(t, ErrSyntax, `"mod" in a sum is ambiguous; add parentheses`)
	}
	v, err = ps.meter.remainder(terms[0], k, k)
	return v, ps.place(t, err)
}

// maxTerms is how many terms of a sum are held before they are added up.
const maxTerms = 1 << 16

// term = factor { [ "*" | "/" ] factor } .
//
// A minus before the term goes on its first factor, which is most often a number.
func (ps *parser) term(negative bool) (value, error) {
	start, mark := ps.token, ps.meter.used.words
	p, err := ps.factor()
	if err == nil && negative {
		p, err = ps.meter.mul(p, minusOne)
		ps.meter.keep(mark, p)
		err = ps.place(start, err)
	}
	for divided := false; err == nil; {
		t := ps.token
		implied := ps.atImpliedFactor()
		if !implied && !ps.accept("*") && !ps.accept("/") {
			break
		}
		var q value
		if q, err = ps.factor(); err != nil {
			break
		}
		if implied && divided && q.isConstant() {
			// 1/2n can only be n/2, since 1/(2n) is no quasi-polynomial; but 6/2(3) can be 1 or 9.
			return value{}, ps.errorAt(t, ErrSyntax, `a product after "/" is ambiguous; write "*" or add parentheses`)
		}
		if divided = t.text == "/"; divided {
			p, err = ps.meter.quo(p, q)
		} else {
			p, err = ps.meter.mul(p, q)
		}
		ps.meter.keep(mark, p)
		err = ps.place(t, err)
	}
	return p, err
}

// atImpliedFactor reports whether the next token starts a factor with no "*"
// before it, as in 2n. A number does not, since 1 000 is not a product. Nor does
// the start of a line, so that two formulas are never taken for one.
func (ps *parser) atImpliedFactor() bool {
	t := ps.token
	return !t.startsLine && (t.kind == nameToken && !ps.atHead() ||
		t.kind == symbolToken && (closers[t.text] != "" || t.text == "floor" || t.text == "ceil"))
}

// factor = ( "+" | "-" ) factor | atom [ "^" factor | superscripts ] .
func (ps *parser) factor() (v value, err error) {
	t, mark := ps.token, ps.meter.used.words
	if ps.depth++; ps.depth > maxDepth {
		return value{}, ps.errorAt(t, ErrLimit, "the deepest nesting allowed is %d", maxDepth)
	}
	defer func() {
		ps.depth--
		ps.meter.keep(mark, v)
	}()
	ps.meter.allowance += factorWork
	if err := ps.meter.charge(cost{work: factorWork}); err != nil {
		return value{}, ps.place(t, err)
	}

	if ps.accept("+") {
		return ps.factor()
	}
	if ps.accept("-") {
		if v, err = ps.factor(); err != nil {
			return value{}, err
		}
		v, err = ps.meter.mul(v, minusOne)
		return v, ps.place(t, err)
	}
	base, err := ps.atom()
	if err != nil {
		return value{}, err
	}
	ps.meter.keep(mark, base)
	var exponent value
	switch t = ps.token; {
	case ps.accept("^"):
		exponent, err = ps.factor()
	case t.kind == raisedToken && t.text == "n":
		exponent, err = variable, ps.useVariable(ps.next())
	case t.kind == raisedToken:
		exponent, err = ps.number()
	default:
		return base, nil
	}
	if err != nil {
		return value{}, err
	}
	v, err = ps.meter.pow(base, exponent)
	return v, ps.place(t, err)
}

// closers gives the bracket that ends each kind of group.
var closers = map[string]string{"(": ")", "[": "]", "⌊": "⌋", "⌈": "⌉"}

// atom = number | variable | name argument | list | "(" expression ")" | rounded .
// rounded = ( "floor" | "ceil" ) "(" expression ")" | "⌊" expression "⌋" | "⌈" expression "⌉" .
func (ps *parser) atom() (value, error) {
	t := ps.token
	switch {
	case t.kind == numberToken:
		return ps.number()
	case t.kind == nameToken:
		return ps.named()
	case ps.at("["):
		return ps.list()
	case ps.accept("floor"), ps.accept("ceil"):
		if !ps.at("(") {
			return value{}, ps.unexpected(`"("`)
		}
	case closers[t.text] == "":
		return value{}, ps.unexpected(`a number, the variable or "("`)
	}
	closer := closers[ps.next().text]
	p, err := ps.expression()
	if err == nil {
		err = ps.expect(closer)
	}
	if err != nil {
		return value{}, err
	}
	switch t.text {
	case "floor", "⌊":
		p, err = ps.meter.round(p, 1)
	case "ceil", "⌈":
		p, err = ps.meter.round(p, -1)
	}
	return p, ps.place(t, err)
}

// exponentPart matches what follows the digits in a number such as 1.5e-3 or 0x1F.
var exponentPart = regexp.MustCompile(`^([eE][-+−]?[0-9]|[xX_][0-9A-F])`)

func (ps *parser) number() (value, error) {
	t := ps.next()
	if rest := ps.text[t.end:]; ps.token.kind == nameToken && exponentPart.MatchString(rest[:min(len(rest), 5)]) {
		return value{}, ps.errorAt(t, ErrSyntax, "write the number in plain decimal digits, or with a power such as 10^6")
	}
	whole, fraction, _ := strings.Cut(t.text, ".")
	num, den := make(table, 1), big.NewInt(10)
	if err := setDecimal(&num[0], whole+fraction); err != nil {
		return value{}, ps.place(t, err)
	}
	return valueOf(polynomial(num, den.Exp(den, big.NewInt(int64(len(fraction))), nil))), nil
}

// named reads the variable, or a function that "where" defines.
func (ps *parser) named() (value, error) {
	t := ps.next()
	if p, ok := ps.functions[t.text]; ok {
		return p, ps.argument()
	}
	// n(n+1) is a product, but sqrt(4) is not, unless a head has named the variable sqrt.
	if ps.at("(") && t.text != ps.variable && (ps.variable != "" || utf8.RuneCountInString(t.text) > 1) {
		return value{}, ps.errorAt(t, ErrSyntax, `unknown function %s; write "*" for a product`, excerpt(t.text))
	}
	return variable, ps.useVariable(t)
}

// list = "[" expression { "," expression } "]" "[" variable "mod" count "]" .
func (ps *parser) list() (value, error) {
	start := ps.token
	var v value
	var length int
	var err error
	if list, ok := integerList(ps.text[start.end:]); ok {
		v, length, err = ps.integers(list)
	} else {
		v, length, err = ps.entries()
	}
	if err != nil {
		return value{}, err
	}
	if !ps.accept("[") {
		return value{}, ps.unexpected(`an index such as "[n mod 2]" after a list`)
	}
	if err := ps.passVariable(); err != nil {
		return value{}, err
	}
	if err := ps.expect("mod"); err != nil {
		return value{}, err
	}
	k, err := ps.count(1)
	if err != nil {
		return value{}, err
	}
	if k != length {
		return value{}, ps.errorAt(start, ErrInvalid, "the list has %d entries, but its index is taken mod %d", length, k)
	}
	return v, ps.expect("]")
}

// entries reads a list up to its index, and returns it with its length.
func (ps *parser) entries() (value, int, error) {
	start := ps.next()
	var entries []value
	var caseOf []int
	for more := true; more; more = ps.accept(",") {
		if err := checkShape(int64(len(entries))+1, 0); err != nil {
			return value{}, 0, ps.place(start, err)
		}
		v, err := ps.expression()
		if err != nil {
			return value{}, 0, err
		}
		entries, caseOf = append(entries, v), append(caseOf, len(entries))
	}
	if err := ps.expect("]"); err != nil {
		return value{}, 0, err
	}
	v, err := ps.meter.fromResidues(entries, caseOf)
	return v, len(entries), ps.place(start, err)
}

// integers is entries for a list that [integerList] accepts, which is the bulk of
// a written formula. It makes no value for each entry.
func (ps *parser) integers(list string) (value, int, error) {
	start := ps.token
	ps.token = scan(ps.text, start.end+len(list)+len("]"))
	length := strings.Count(list, ",") + 1
	if err := checkShape(int64(length), 0); err != nil {
		return value{}, 0, ps.place(start, err)
	}
	t := newTable(length, len(list)/length/wordDigits+1)
	for r := range t {
		var entry string
		entry, list, _ = strings.Cut(list, ",")
		if err := setDecimal(&t[r], strings.TrimLeft(entry, " ")); err != nil {
			return value{}, 0, ps.place(start, err)
		}
	}
	v, err := ps.meter.periodic(t)
	return v, length, ps.place(start, err)
}
