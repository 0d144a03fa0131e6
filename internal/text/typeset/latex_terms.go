package typeset

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A latexWriter sets the right-hand sides of definitions, in a column of some width.
type latexWriter struct {
	variable box
	width    int // in digits
}

// head returns the left-hand side of d, with the & on which lines are aligned.
func (w latexWriter) head(d definition) box {
	if d.name == "" {
		return box{"&", 0}
	}
	return w.call(d.name).then(box{" &= ", 3})
}

func (w latexWriter) call(name string) box {
	return latexName(name).then(box{"(", 1}).then(w.variable).then(box{")", 1})
}

// definition returns the lines of d, each with one & outside any environment.
func (w latexWriter) definition(d definition) []string {
	head, between := w.head(d).text, " \\\\\n  "
	if d.quotient != nil {
		between = " \\\\[4pt]\n  "
	}
	var lines, braced []string
	var widest [2]int // of the sums and of the conditions
	for _, b := range d.cases {
		hlists := w.sum(b.terms)
		if d.quotient != nil {
			hlists = w.quotient(*d.quotient, hlists, b.base)
		} else if d.divisor != nil {
			enclose(hlists)
			hlists[0] = w.times(w.number(new(big.Rat).SetFrac(one, d.divisor)), hlists[0])
		}
		if d.remainder != nil {
			order := w.sum(Sum{d.remainder.magnitude()})[0]
			hlists = append(hlists, order.prefix(box{"+ O(", 6}).suffix(box{")", 1}))
		}
		if d.modulus > 1 {
			condition := w.condition(b.residues, d.modulus)
			braced = append(braced, join(hlists...)+" & "+join(condition))
			width := oneLine(hlists...).width
			if d.quotient != nil && len(hlists) == 1 {
				width = width * 4 / 5 // under a brace, a fraction has smaller type
			}
			widest = [2]int{max(widest[0], width), max(widest[1], condition.width())}
			hlists = append(hlists, condition.prefix(box{`\quad `, 2}))
		}
		filled := fill(hlists, w.width)
		lines = append(lines, head+filled[0])
		for _, line := range filled[1:] {
			lines = append(lines, "&"+line)
		}
	}
	const brace = 4 // with the gap between the columns
	if d.modulus > 1 && len(d.cases) <= latexCases && widest[0]+widest[1]+brace <= w.width {
		return []string{head + "\\begin{cases}\n  " + strings.Join(braced, between) + "\n\\end{cases}"}
	}
	return lines
}

// quotient sets one case of f: over a bar if that fits, and otherwise with a slash,
// so that it can be broken.
func (w latexWriter) quotient(f quotient, above []hlist, base Sum) []hlist {
	multiply := func(x *big.Int, sum []hlist) {
		if x.Cmp(one) != 0 {
			sum[0] = w.times(w.integer(x.String()), sum[0])
		}
	}
	noRoot := f.root.Cmp(one) == 0
	if !noRoot {
		enclose(above)
		above[0] = w.times(w.root(f.root), above[0])
		multiply(f.factor, above)
	}
	below := w.sum(base)
	if !base.isSymbol() {
		enclose(below)
	}
	if power := exponent(f.halves, "%d/2"); f.halves != 2 {
		below[len(below)-1].suffix(box{"^{" + power + "}", len(power)})
	}
	multiply(f.divisor, below)
	if top, bottom := oneLine(above...), oneLine(below...); max(top.width, bottom.width) < w.width {
		return []hlist{{{`\frac{` + top.text + "}{" + bottom.text + "}", max(top.width, bottom.width) + 1}}}
	}
	if noRoot {
		enclose(above)
	}
	if f.divisor.Cmp(one) != 0 {
		enclose(below)
	}
	below[0].prefix(slash)
	return append(above, below...)
}

// sum returns an hlist for each term.
func (w latexWriter) sum(terms Sum) []hlist {
	var hlists []hlist
	for i, t := range terms {
		h := hlist{{}}
		if t.showsFactor() {
			h = w.number(t.abs())
		}
		h.prefix(box{t.sign(i), 3 * len(t.sign(i)) / 2})
		if t.name != "" {
			h.suffix(w.call(t.name))
		}
		if t.showsRoot() {
			h = w.times(h, w.root(t.Root))
		}
		if t.halves() != 0 {
			h.suffix(w.variable)
		}
		if power := exponent(t.halves(), "%d/2"); t.halves() < 0 || t.Root != nil {
			h.suffix(box{"^{" + power + "}", len(power) - 1})
		} else if t.Power > 1 {
			h.suffix(box{"^{" + power + "}", 1})
		}
		if t.Values != nil {
			index := box{fmt.Sprintf(`]_{%s \bmod %d}`, w.variable.text, len(t.Values)), 6 + w.variable.width}
			list := w.list(formatAll(t.Values, (*big.Int).String)).prefix(box{`\,[`, 1}).suffix(index)
			if list.width() < w.width/2 {
				list = hlist{oneLine(list)}
			}
			h = w.times(h, list)
		}
		hlists = append(hlists, h)
	}
	return hlists
}

func (w latexWriter) root(x *big.Int) hlist {
	return hlist{{`\sqrt{` + x.String() + `}`, len(x.String()) + 2}}
}

// times sets two factors side by side, with a dot if a line may break between them.
func (w latexWriter) times(left, right hlist) hlist {
	if left[len(left)-1].width+right[0].width+innerIndent.width > w.width {
		return append(left, right.prefix(box{`\cdot `, 2})...)
	}
	return append(left.suffix(right[0]), right[1:]...)
}

// latexSigns keeps a sign from being spaced as an operator at the start of a line.
var latexSigns = map[string]box{"-": {"{-}", 2}, "±": {`{\pm}`, 2}}

// list returns signed integers with commas between them.
func (w latexWriter) list(numbers []string) hlist {
	var list hlist
	for i, s := range numbers {
		if i > 0 {
			list.suffix(box{",", 1})
		}
		digits := strings.TrimLeft(s, "-±")
		list = append(list, w.integer(digits).prefix(latexSigns[s[:len(s)-len(digits)]])...)
	}
	return list
}

func (w latexWriter) condition(residues []string, modulus int) hlist {
	return w.list(residues).
		prefix(box{`\text{if } `, 2}.then(w.variable).then(box{` \equiv `, 3})).
		suffix(box{fmt.Sprintf(` \pmod{%d}`, modulus), 9 + len(strconv.Itoa(modulus))})
}

// number sets x ≥ 0, with a slash if it is too long for a bar.
func (w latexWriter) number(x *big.Rat) hlist {
	num, den := x.Num().String(), x.Denom().String()
	if x.IsInt() {
		return w.integer(num)
	}
	if width := max(len(num), len(den)); width <= w.width-9 { // an indent, a sign and a power take the rest
		return hlist{{`\frac{` + num + "}{" + den + "}", width + 1}}
	}
	quotient := append(w.integer(num), w.integer(den).prefix(slash)...)
	enclose([]hlist{quotient})
	return quotient
}

// integer sets digits whole if they fit, and otherwise as a sum of multiples of
// powers of ten, which can be broken.
func (w latexWriter) integer(digits string) hlist {
	group := w.width - 16 // an indent, a sign and a power of ten take the rest
	if len(digits) <= group+3 {
		return hlist{{digits, len(digits)}}
	}
	var sum hlist
	for n := (len(digits)-1)%group + 1; digits != ""; digits, n = digits[n:], group {
		text := cmp.Or(strings.TrimLeft(digits[:n], "0"), "0")
		p := box{text, len(text)}
		if len(sum) > 0 {
			p = box{"+ ", 3}.then(p)
		}
		if rest := len(digits) - n; rest > 0 {
			p = p.then(box{fmt.Sprintf(` \cdot 10^{%d}`, rest), 6})
		}
		sum = append(sum, p)
	}
	enclose([]hlist{sum})
	return sum
}
