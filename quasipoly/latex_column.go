package quasipoly

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A column sets the right-hand sides of definitions.
type column struct {
	variable piece
	width    int // in digits
}

// head returns the left-hand side of d, with the & on which lines are aligned.
func (c column) head(d definition) piece {
	if d.name == "" {
		return piece{"&", 0}
	}
	return c.call(d.name).then(piece{" &= ", 3})
}

func (c column) call(name string) piece {
	return latexName(name).then(piece{"(", 1}).then(c.variable).then(piece{")", 1})
}

// definition returns the lines of d, each with one & outside any environment.
func (c column) definition(d definition) []string {
	head, between := c.head(d).text, " \\\\\n  "
	if d.fraction != nil {
		between = " \\\\[4pt]\n  "
	}
	var lines, braced []string
	var widest [2]int // of the sums and of the conditions
	for _, b := range d.cases {
		phrases := c.sum(b.terms)
		if d.fraction != nil {
			phrases = c.quotient(*d.fraction, phrases, b.base)
		} else if d.divisor != nil {
			enclose(phrases)
			phrases[0] = c.times(c.number(new(big.Rat).SetFrac(one, d.divisor)), phrases[0])
		}
		if d.modulus > 1 {
			condition := c.condition(b.residues, d.modulus)
			braced = append(braced, join(phrases...)+" & "+join(condition))
			width := oneLine(phrases...).width
			if d.fraction != nil && len(phrases) == 1 {
				width = width * 4 / 5 // under a brace, a fraction has smaller type
			}
			widest = [2]int{max(widest[0], width), max(widest[1], condition.width())}
			phrases = append(phrases, condition.prefix(piece{`\quad `, 2}))
		}
		filled := fill(phrases, c.width)
		lines = append(lines, head+filled[0])
		for _, line := range filled[1:] {
			lines = append(lines, "&"+line)
		}
	}
	const brace = 4 // with the gap between the columns
	if d.modulus > 1 && len(d.cases) <= latexCases && widest[0]+widest[1]+brace <= c.width {
		return []string{head + "\\begin{cases}\n  " + strings.Join(braced, between) + "\n\\end{cases}"}
	}
	return lines
}

// quotient sets one case of f: over a bar if that fits, and otherwise with a slash,
// so that it can be broken.
func (c column) quotient(f fraction, above []phrase, base []term) []phrase {
	multiply := func(x *big.Int, sum []phrase) {
		if x.Cmp(one) != 0 {
			sum[0] = c.times(c.integer(x.String()), sum[0])
		}
	}
	bare := f.root.Cmp(one) == 0
	if root := f.root.String(); !bare {
		enclose(above)
		above[0] = c.times(phrase{{`\sqrt{` + root + `}`, len(root) + 2}}, above[0])
		multiply(f.factor, above)
	}
	below := c.sum(base)
	if !isSymbol(base) {
		enclose(below)
	}
	if power := exponent(f.halves, "%d/2"); f.halves != 2 {
		below[len(below)-1].suffix(piece{"^{" + power + "}", len(power)})
	}
	multiply(f.divisor, below)
	if top, bottom := oneLine(above...), oneLine(below...); max(top.width, bottom.width) < c.width {
		return []phrase{{{`\frac{` + top.text + "}{" + bottom.text + "}", max(top.width, bottom.width) + 1}}}
	}
	if bare {
		enclose(above)
	}
	if f.divisor.Cmp(one) != 0 {
		enclose(below)
	}
	below[0].prefix(slash)
	return append(above, below...)
}

// sum returns a phrase for each term.
func (c column) sum(terms []term) []phrase {
	var phrases []phrase
	for i, t := range terms {
		ph := phrase{{}}
		if t.showsFactor() {
			ph = c.number(t.size())
		}
		ph.prefix(piece{t.sign(i), 3 * len(t.sign(i)) / 2})
		if t.name != "" {
			ph.suffix(c.call(t.name))
		}
		if t.power > 0 {
			ph.suffix(c.variable)
		}
		if t.power > 1 {
			ph.suffix(piece{fmt.Sprintf("^{%d}", t.power), 1})
		}
		if t.values != nil {
			index := piece{fmt.Sprintf(`]_{%s \bmod %d}`, c.variable.text, len(t.values)), 6 + c.variable.width}
			list := c.list(t.values.decimals()).prefix(piece{`\,[`, 1}).suffix(index)
			if list.width() < c.width/2 {
				list = phrase{oneLine(list)}
			}
			ph = c.times(ph, list)
		}
		phrases = append(phrases, ph)
	}
	return phrases
}

// times sets two factors side by side, with a dot if a line may break between them.
func (c column) times(left, right phrase) phrase {
	if left[len(left)-1].width+right[0].width+innerIndent.width > c.width {
		return append(left, right.prefix(piece{`\cdot `, 2})...)
	}
	return append(left.suffix(right[0]), right[1:]...)
}

// latexSigns keeps a sign from being spaced as an operator at the start of a line.
var latexSigns = map[string]piece{"-": {"{-}", 2}, "±": {`{\pm}`, 2}}

// list returns signed integers with commas between them.
func (c column) list(numbers []string) phrase {
	var list phrase
	for i, s := range numbers {
		if i > 0 {
			list.suffix(piece{",", 1})
		}
		digits := strings.TrimLeft(s, "-±")
		list = append(list, c.integer(digits).prefix(latexSigns[s[:len(s)-len(digits)]])...)
	}
	return list
}

func (c column) condition(residues []string, modulus int) phrase {
	return c.list(residues).
		prefix(piece{`\text{if } `, 2}.then(c.variable).then(piece{` \equiv `, 3})).
		suffix(piece{fmt.Sprintf(` \pmod{%d}`, modulus), 9 + len(strconv.Itoa(modulus))})
}

// number sets x ≥ 0, with a slash if it is too long for a bar.
func (c column) number(x *big.Rat) phrase {
	num, den := x.Num().String(), x.Denom().String()
	if x.IsInt() {
		return c.integer(num)
	}
	if width := max(len(num), len(den)); width <= c.width-9 { // an indent, a sign and a power take the rest
		return phrase{{`\frac{` + num + "}{" + den + "}", width + 1}}
	}
	quotient := append(c.integer(num), c.integer(den).prefix(slash)...)
	enclose([]phrase{quotient})
	return quotient
}

// integer sets digits whole if they fit, and otherwise as a sum of multiples of
// powers of ten, which can be broken.
func (c column) integer(digits string) phrase {
	limb := c.width - 16 // an indent, a sign and a power of ten take the rest
	if len(digits) <= limb+3 {
		return phrase{{digits, len(digits)}}
	}
	var sum phrase
	for n := (len(digits)-1)%limb + 1; digits != ""; digits, n = digits[n:], limb {
		text := cmp.Or(strings.TrimLeft(digits[:n], "0"), "0")
		p := piece{text, len(text)}
		if len(sum) > 0 {
			p = piece{"+ ", 3}.then(p)
		}
		if rest := len(digits) - n; rest > 0 {
			p = p.then(piece{fmt.Sprintf(` \cdot 10^{%d}`, rest), 6})
		}
		sum = append(sum, p)
	}
	enclose([]phrase{sum})
	return sum
}
