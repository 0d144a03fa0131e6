package quasipoly

import (
	"maps"
	"math"
	"slices"
)

// A cost is an estimate of what a computation takes. A call that can fail works
// it out from the sizes of its operands, and checks it before it starts.
// The fields are floats so that they cannot wrap; no result depends on one.
type cost struct {
	work  float64 // operations, each about one step of math/big on small numbers
	words float64 // 64-bit words in tables
}

// maxCost is the most that one call may take.
var maxCost = cost{maxWork, maxWords}

const (
	headerWords = 4 // in a big.Int, apart from its digits
	wordWork    = 8 // operations to allocate, fill and collect a word
)

// storing returns the cost of building tables of so many words.
func storing(words float64) cost { return cost{wordWork * words, words} }

// tableWords returns the words in a table of numbers that have so many bits.
func tableWords(entries, bits float64) float64 { return entries * (headerWords + 1 + wordsOf(bits)) }

// multiplying returns the cost of count products or quotients of numbers that
// have x and y bits.
func multiplying(count, x, y float64) cost {
	return cost{work: count * (1 + wordsOf(x)*wordsOf(y)/4)}
}

func wordsOf(bits float64) float64 { return 1 + bits/64 }

// plus returns the cost of both computations, if the first keeps its tables.
func (c cost) plus(d cost) cost { return cost{c.work + d.work, c.words + d.words} }

// then returns the cost of both computations, if the first frees its tables.
func (c cost) then(d cost) cost { return cost{c.work + d.work, max(c.words, d.words)} }

// check refuses a computation that would take too much memory or time.
func (c cost) check() error { return c.within(maxCost) }

func (c cost) within(limit cost) error {
	const mebibyte = 1 << 17 // words
	switch {
	case c.words > limit.words:
		return errorf(ErrLimit, "the tables would fill %.0f MiB or more, and the most allowed is %.0f MiB", math.Ceil(c.words/mebibyte), limit.words/mebibyte)
	case c.work > limit.work:
		return errorf(ErrLimit, "%.0f operations or more are needed, and the most work allowed is %.0f", math.Ceil(c.work), limit.work)
	}
	return nil
}

// A bulk says how large a Poly is. The bulk of a result is estimated from the
// bulks of the operands, on the assumption that nothing cancels, so a chain of
// operations has a cost before any of them has run.
type bulk struct {
	waves   []waveBulk // by increasing length
	bits    float64    // of the mean entry, in the rows that are not zero
	denBits float64
}

type waveBulk struct {
	length, rows int
	filled       int // rows that are not zero
}

func (p Poly) bulk() bulk {
	b := bulk{waves: make([]waveBulk, len(p.waves)), denBits: float64(p.denominator().BitLen())}
	for i, w := range p.waves {
		b.waves[i] = waveBulk{length: w.length, rows: w.degree() + 1}
		for j := range w.degree() + 1 {
			if bits := w.row(j).bits(); bits > 0 {
				b.waves[i].filled++
				b.bits += bits
			}
		}
	}
	b.bits /= max(b.filled(), 1)
	return b
}

// filled returns the number of entries in the rows that are not zero.
func (b bulk) filled() (entries float64) {
	for _, w := range b.waves {
		entries += float64(w.length) * float64(w.filled)
	}
	return entries
}

// rows returns the number of rows in all the waves, and the most in one.
func (b bulk) rows() (all, most int) {
	for _, w := range b.waves {
		all, most = all+w.rows, max(most, w.rows)
	}
	return all, most
}

// words returns the words in the tables. A row of zeros has no digits.
func (b bulk) words() float64 {
	words := tableWords(b.filled(), b.bits) + wordsOf(b.denBits)
	for _, w := range b.waves {
		words += headerWords * float64(w.length) * float64(w.rows-w.filled)
	}
	return words
}

// building returns the cost of storing a Poly and bringing it to lowest terms.
func (b bulk) building() cost { return storing(b.words()).plus(multiplying(1, b.bits, b.denBits)) }

// evaluating returns the cost of the values at 0, 1, …, count − 1, and their bits.
func (b bulk) evaluating(count float64) (c cost, bits float64) {
	rows, most := b.rows()
	bits = b.bits + float64(max(most-1, 0))*math.Log2(count+1)
	return multiplying(count*float64(rows), bits, 0), bits
}

// A waveSum gathers the bulks of waves that are added up, by length.
type waveSum map[int]waveBulk

func (s waveSum) add(w waveBulk) {
	old := s[w.length]
	rows := max(old.rows, w.rows)
	s[w.length] = waveBulk{w.length, rows, min(rows, old.filled+w.filled)}
}

// addSplit adds the waves that [split] makes of w, and returns the cost of that.
func (s waveSum) addSplit(w waveBulk, bits float64) (c cost) {
	for _, k := range divisors(nil, w.length) {
		s.add(waveBulk{k, w.rows, w.filled})
		passes := 2 + 2*len(primeFactors(nil, k))
		c = c.plus(multiplying(float64(k)*float64(w.filled*passes), bits, 0))
		c = c.plus(storing(tableWords(float64(k)*float64(w.rows), bits)))
	}
	return c
}

func (s waveSum) sorted() []waveBulk {
	waves := slices.AppendSeq(make([]waveBulk, 0, len(s)), maps.Values(s))
	slices.SortFunc(waves, func(v, w waveBulk) int { return v.length - w.length })
	return waves
}
