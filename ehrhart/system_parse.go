package ehrhart

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/internal/text/usertext"
)

const (
	parameter  = "n"
	maxNesting = 200 // of parentheses
)

// ParseSystem reads a system as it is written on paper:
//
//	0 <= j < i < n, 2*x == n + 1
//	a + b + c = n and 1 ≤ a ≤ b ≤ c < a + b
//	x, y >= 0; x/2 + 0.75y <= n - 10^6
//
// The parameter is n, and every other name is an integer unknown. A name is a letter and then
// letters, digits, underscores and primes, so xy is one name. The words and, or, not and mod are
// not names.
//
// A constraint is a chain of sums joined by <, <=, =, >= and >. Commas, semicolons, line breaks
// and the word "and" separate constraints. A line goes on if it ends in an operator or inside
// parentheses. A constraint may start with a list of unknowns, as in x, y >= 0. Text from # to the
// end of a line is a comment. The usual signs of Unicode and LaTeX work too, such as ≤, −, · and
// \leq.
//
// Numbers are decimal and exact: 0.1 is 1/10, 010 is ten, and 1/2x is x/2. There is no scientific
// notation: 2e3 is 2*e3 if the text has the unknown e3 elsewhere, and is otherwise refused. The text
// 0 <= x, y <= n is two constraints of one bound each. It is refused if giving both bounds to both
// unknowns would change the solutions.
//
// An error in the text wraps [ErrInvalid], and gives the line and column. That includes a product
// of unknowns, or of an unknown and n. An unknown without a bound is refused as by [NewSystem].
func ParseSystem(ctx context.Context, text string) (System, error) {
	text, err := usertext.Decode(text)
	if err != nil {
		return System{}, fmt.Errorf("ehrhart: %w: %v", ErrInvalid, err)
	}
	return work.Run(ctx, func(b *work.Budget) System {
		p := parser{budget: b, text: text, next: scan(text, 0), unknowns: make(map[string]bool)}
		p.system()
		for _, number := range p.scientific {
			if !p.unknowns[scan(text, number.end()).text] {
				p.failAtExponent(number)
			}
		}
		s, err := p.assemble(p.links).finish(ctx)
		if errors.Is(err, ErrUnbounded) && len(p.doubtful) > 0 {
			err = fmt.Errorf("%w; the comma before %s ends a constraint", err, p.doubtful[0].at.text)
		}
		work.Check(err)
		for _, l := range p.doubtful {
			if !s.shape.Implies(p.assemble([]link{l}).inequalities) {
				p.failAtComma(l.at)
			}
		}
		return s
	})
}

// A parser reads a system by recursive descent. It aborts at an error, as package work describes.
type parser struct {
	budget  *work.Budget
	text    string
	next    token
	nesting int
	links   []link

	// The numbers that start text such as 2e3, and the unknowns. An unknown is true once it has been
	// seen outside such text. Only then can that be taken for a product.
	scientific []token
	unknowns   map[string]bool

	// What 0 <= x, y <= n would add if x, y were a list: 0 <= y and x <= n. The text is accepted
	// if these follow from the links, so that both readings agree.
	doubtful []link
}

// A link is one comparison of a chain. It compares its left side minus its right with 0.
type link struct {
	difference linear
	relation   Relation
	at         token
}

func (p *parser) link(at token, left linear, relation Relation, right linear) link {
	return link{p.add(at, maps.Clone(left), big.NewRat(-1, 1), right), relation, at}
}

// assemble returns the unfinished system of the links, in all the unknowns of the text.
func (p *parser) assemble(links []link) System {
	s, zero := System{unknowns: slices.SortedFunc(maps.Keys(p.unknowns), compareNames)}, new(big.Rat)
	for _, l := range links {
		p.budget.Spend(0)
		c := Constraint{Relation: l.relation, Bound: new(big.Rat).Neg(cmp.Or(l.difference[""], zero))}
		for _, name := range append(slices.Clip(s.unknowns), parameter) {
			c.Coefficients = append(c.Coefficients, cmp.Or(l.difference[name], zero))
		}
		if err := s.add(c); err != nil {
			work.Check(fmt.Errorf("ehrhart: %s: %w", usertext.Place(p.text, l.at.offset), err))
		}
	}
	return s
}

var relations = map[string]Relation{"<": LessThan, "<=": AtMost, "=": Exactly, ">=": AtLeast, ">": GreaterThan}

// unsupported explains the signs that people may expect to work.
var unsupported = map[string]string{
	"!=":  "count the cases < and > apart, and add them",
	"or":  "count each case apart",
	"not": "reverse the comparison",
	"mod": "write an equation with a further unknown, such as x = 2k + 1",
}

func (p *parser) fail(at token, sentinel error, format string, args ...any) {
	place := usertext.Place(p.text, at.offset)
	work.Check(fmt.Errorf("ehrhart: %w: %s: %s", sentinel, place, fmt.Sprintf(format, args...)))
}

// expected fails at the next token, which is not what must come there.
func (p *parser) expected(what string) {
	if advice := unsupported[p.next.kind]; advice != "" {
		p.fail(p.next, ErrInvalid, "%q is not supported; %s", p.next.text, advice)
	}
	found := map[string]string{endToken: "the end", "\n": "the end of the line"}[p.next.kind]
	p.fail(p.next, ErrInvalid, "expected %s, found %s", what, cmp.Or(found, usertext.Excerpt(p.next.text)))
}

// at reports whether the next token is of one of the kinds.
func (p *parser) at(kinds ...string) bool { return slices.Contains(kinds, p.next.kind) }

// take returns the next token, and moves past it. It also moves past any line breaks that follow,
// where a constraint cannot end.
func (p *parser) take() token {
	t, mayEnd := p.next, p.nesting == 0 && p.at(numberToken, nameToken, ")", ",")
	for more := true; more; more = p.at("\n") && !mayEnd {
		p.budget.Spend(0)
		p.next = scan(p.text, p.next.end())
	}
	return t
}

// system reads all the constraints.
func (p *parser) system() {
	var before chain // the constraint before, if only a comma came between
	for {
		for p.at(",", ";", "\n") {
			if p.take().kind != "," {
				before = chain{}
			}
		}
		if p.at(endToken) && len(p.links) == 0 {
			p.expected("a constraint")
		} else if p.at(endToken) {
			return
		}
		start := p.next
		c := p.chain()
		if len(before.sides) > 0 {
			p.checkComma(before, start, c)
		}
		if before = c; !p.at(",", ";", "\n", endToken) {
			p.expected("an operator or the end of the constraint")
		}
	}
}

// A chain is what the parser remembers of a constraint.
type chain struct {
	sides     []linear
	relations []Relation
	hasList   bool
}

// checkComma looks at whether c, a comma and d could be one chain with a list in its middle, as in
// 0 <= x, y <= n or 0 <= x, y, z <= n, or with a decimal comma, as in 0 <= 0,5x <= n. The first
// token of d is start.
func (p *parser) checkComma(c chain, start token, d chain) {
	low, x, y, high := c.sides[len(c.sides)-2], c.sides[len(c.sides)-1], d.sides[0], d.sides[1]
	first, second := c.relations[len(c.relations)-1], d.relations[0]
	switch {
	case low.isConstant() && x.isConstant() && start.kind == numberToken && p.text[start.offset-1] == ',':
		p.fail(start, ErrInvalid, "a number cannot hold a comma")
	case x.loneUnknown() == "" || y.loneUnknown() == "":
	case d.hasList:
		p.failAtComma(start)
	case first != Exactly && first.weak() == second.weak() && !low.hasUnknown() && !high.hasUnknown():
		p.doubtful = append(p.doubtful, p.link(start, low, first, y), p.link(start, x, second, high))
	}
}

func (p *parser) failAtComma(after token) {
	p.fail(after, ErrInvalid, "the comma before %s may end a constraint or continue a list; "+
		"write a semicolon, or give each unknown its own bounds", after.text)
}

// chain reads one constraint.
func (p *parser) chain() chain {
	lefts := []linear{p.sum()}
	for p.at(",") && lefts[len(lefts)-1].loneUnknown() != "" {
		p.take()
		start := p.next
		if lefts = append(lefts, p.sum()); lefts[len(lefts)-1].loneUnknown() == "" {
			p.fail(start, ErrInvalid, "expected an unknown, to continue the list")
		}
	}
	c := chain{sides: []linear{lefts[0]}, hasList: len(lefts) > 1}
	for {
		relation, ok := relations[p.next.kind]
		if !ok && len(c.relations) == 0 {
			p.expected("a comparison")
		} else if !ok {
			return c
		}
		at := p.take()
		right := p.sum()
		for _, left := range lefts {
			p.links = append(p.links, p.link(at, left, relation, right))
			work.Check(checkSystemSize(len(p.unknowns), len(p.links)))
		}
		lefts, c.sides, c.relations = []linear{right}, append(c.sides, right), append(c.relations, relation)
	}
}
