package ehrhart

import (
	"errors"
	"maps"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/internal/text/usertext"
)

// A linear is a sum of terms: the coefficient of each name, and under "" the constant. A name stays
// in it when its coefficient is 0.
type linear map[string]*big.Rat

// names returns the names in l, in order.
func (l linear) names() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(l)), func(name string) bool { return name == "" })
}

func (l linear) isConstant() bool { return len(l) == 1 && l[""] != nil }

func (l linear) hasUnknown() bool {
	return slices.ContainsFunc(l.names(), func(name string) bool { return name != parameter })
}

// loneUnknown returns the unknown that l is, or "" if l is anything else.
func (l linear) loneUnknown() string {
	if len(l) == 1 && l.hasUnknown() && l[l.names()[0]].Cmp(big.NewRat(1, 1)) == 0 {
		return l.names()[0]
	}
	return ""
}

// add adds k·m to l in place, for the operator at the given token, and returns l.
func (p *parser) add(at token, l linear, k *big.Rat, m linear) linear {
	for name, x := range m {
		y := new(big.Rat).Mul(k, x)
		if l[name] != nil {
			y.Add(y, l[name])
		}
		p.checkBits(at, max(y.Num().BitLen(), y.Denom().BitLen()))
		l[name] = y
	}
	return l
}

func (p *parser) checkBits(at token, bits int) {
	if bits > maxRowBits {
		p.fail(at, ErrLimit, "a number has more than %d bits", maxRowBits)
	}
}

// sum reads products with signs between them.
func (p *parser) sum() linear {
	l := p.product()
	for p.at("+", "-") {
		at := p.next // the product reads the sign as its own
		l = p.add(at, l, big.NewRat(1, 1), p.product())
	}
	return l
}

// product reads factors with *, / or nothing between them. At most one may hold a name.
func (p *parser) product() linear {
	l := p.factor()
	for p.at("*", "/", nameToken, "(") {
		at := p.next
		if p.at("*", "/") {
			p.take()
		}
		switch m := p.factor(); {
		case at.kind == "/" && !m.isConstant():
			p.fail(at, ErrInvalid, "a division by %s is not linear", m.names()[0])
		case at.kind == "/" && m[""].Sign() == 0:
			p.fail(at, ErrInvalid, "division by zero")
		case at.kind == "/":
			l = p.add(at, linear{}, new(big.Rat).Inv(m[""]), l)
		case at.kind == "(" && m.isConstant(): // x(1) may be a subscript, and 1/2(3) may be 1/6
			p.fail(at, ErrInvalid, "write * before a number in parentheses")
		case m.isConstant():
			l = p.add(at, linear{}, m[""], l)
		case l.isConstant():
			l = p.add(at, linear{}, l[""], m)
		default:
			p.fail(at, ErrInvalid, "the product of %s and %s is not linear", l.names()[0], m.names()[0])
		}
	}
	return l
}

// factor reads an operand with any signs before it, and perhaps an exponent after it.
func (p *parser) factor() linear {
	start, sign := p.next, int64(1)
	for p.at("+", "-") {
		if p.take().kind == "-" {
			sign = -sign
		}
	}
	l := p.operand()
	if p.at("^") {
		at := p.take()
		exponent, err := strconv.ParseUint(p.next.text, 10, 16)
		if !l.isConstant() {
			p.fail(at, ErrInvalid, "a power of %s is not linear", l.names()[0])
		} else if errors.Is(err, strconv.ErrSyntax) {
			p.expected("a whole number as the exponent")
		}
		p.operand()
		x, e := new(big.Rat).Set(l[""]), big.NewInt(int64(exponent))
		p.checkBits(at, max(int(exponent), (max(x.Num().BitLen(), x.Denom().BitLen())-1)*int(exponent)))
		l[""] = x.SetFrac(new(big.Int).Exp(x.Num(), e, nil), new(big.Int).Exp(x.Denom(), e, nil))
	}
	return p.add(start, linear{}, big.NewRat(sign, 1), l)
}

// scientific matches what may be a number such as 2e3 or 2e-3, or else a multiple of e3 or e.
var scientific = regexp.MustCompile(`^[0-9.]+[eE][-+−]?[0-9]+`)

func (p *parser) failAtExponent(number token) {
	p.fail(number, ErrInvalid, "%s may be a number or a product; write a power of 10 with ^, or a product with *",
		usertext.Excerpt(scientific.FindString(p.text[number.offset:])))
}

// operand reads a number, a name, or a sum in parentheses.
func (p *parser) operand() linear {
	switch t := p.next; t.kind {
	case numberToken:
		if scientific.MatchString(p.text[t.offset:]) {
			if p.scientific = append(p.scientific, t); t.text == "1" || strings.Contains(t.text, ".") {
				p.failAtExponent(t) // nobody writes 1e for e
			}
		}
		p.checkBits(t, len(t.text)) // before the time that a very long number would take
		x, _ := new(big.Rat).SetString(p.take().text)
		return linear{"": x}
	case nameToken:
		if t.text != parameter {
			inNumber := len(p.scientific) > 0 && p.scientific[len(p.scientific)-1].end() == t.offset
			p.unknowns[t.text] = p.unknowns[t.text] || !inNumber
			work.Check(checkSystemSize(len(p.unknowns), len(p.links)))
		}
		return linear{p.take().text: big.NewRat(1, 1)}
	case "(":
		if p.nesting++; p.nesting > maxNesting {
			p.fail(t, ErrLimit, "parentheses are nested more than %d deep", maxNesting)
		}
		p.take()
		l := p.sum()
		if p.nesting--; !p.at(")") {
			p.expected(`")"`)
		}
		p.take()
		return l
	}
	p.expected("a number or a name")
	return nil
}
