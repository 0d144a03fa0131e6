package quasipoly

import (
	"maps"
	"math"
	"slices"

	"github.com/demerit/demerit/internal/text/polyerr"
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

// storing returns the cost of building tables that fill the given number of words.
func storing(words float64) cost { return cost{wordWork * words, words} }

// tableWords returns the words in a table of numbers with the given bits each.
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
		return polyerr.Limit("the tables would fill %.0f MiB or more, and the most allowed is %.0f MiB",
			math.Ceil(c.words/mebibyte), limit.words/mebibyte)
	case c.work > limit.work:
		return polyerr.Limit("%.0f operations or more are needed, and the most work allowed is %.0f",
			math.Ceil(c.work), limit.work)
	}
	return nil
}

// A size says how large a Poly is. The size of a result is estimated from the
// sizes of the operands, on the assumption that nothing cancels, so a chain of
// operations has a cost before any of them has run.
type size struct {
	waves   []waveSize // by increasing length
	bits    float64    // of the mean entry, in the rows that are not zero
	denBits float64
}

type waveSize struct {
	length, rows int
	filled       int // rows that are not zero
}

func (p Poly) size() size {
	s := size{waves: make([]waveSize, len(p.waves)), denBits: float64(p.denominator().BitLen())}
	for i, w := range p.waves {
		s.waves[i] = waveSize{length: w.length, rows: w.degree() + 1}
		for j := range w.degree() + 1 {
			if bits := w.row(j).bits(); bits > 0 {
				s.waves[i].filled++
				s.bits += bits
			}
		}
	}
	s.bits /= max(s.filled(), 1)
	return s
}

// filled returns the number of entries in the rows that are not zero.
func (s size) filled() (entries float64) {
	for _, w := range s.waves {
		entries += float64(w.length) * float64(w.filled)
	}
	return entries
}

// rows returns the number of rows in all the waves, and the most in one.
func (s size) rows() (all, most int) {
	for _, w := range s.waves {
		all, most = all+w.rows, max(most, w.rows)
	}
	return all, most
}

// words returns the words in the tables. A row of zeros has no digits.
func (s size) words() float64 {
	words := tableWords(s.filled(), s.bits) + wordsOf(s.denBits)
	for _, w := range s.waves {
		words += headerWords * float64(w.length) * float64(w.rows-w.filled)
	}
	return words
}

// building returns the cost of storing a Poly and bringing it to lowest terms.
func (s size) building() cost { return storing(s.words()).plus(multiplying(1, s.bits, s.denBits)) }

// evaluating returns the cost of the values at 0, 1, …, count − 1, and their bits.
func (s size) evaluating(count float64) (c cost, bits float64) {
	rows, most := s.rows()
	bits = s.bits + float64(max(most-1, 0))*math.Log2(count+1)
	return multiplying(count*float64(rows), bits, 0), bits
}

// A waveSizes is the size of a sum of waves, by length.
type waveSizes map[int]waveSize

// add adds a wave to the sum.
func (s waveSizes) add(w waveSize) {
	old := s[w.length]
	rows := max(old.rows, w.rows)
	s[w.length] = waveSize{w.length, rows, min(rows, old.filled+w.filled)}
}

// addSplit adds the waves that [split] makes of w, and returns the cost of that.
func (s waveSizes) addSplit(w waveSize, bits float64) (c cost) {
	for _, k := range divisors(nil, w.length) {
		s.add(waveSize{k, w.rows, w.filled})
		passes := 2 + 2*len(primeFactors(nil, k))
		c = c.plus(multiplying(float64(k)*float64(w.filled*passes), bits, 0))
		c = c.plus(storing(tableWords(float64(k)*float64(w.rows), bits)))
	}
	return c
}

func (s waveSizes) sorted() []waveSize {
	waves := slices.AppendSeq(make([]waveSize, 0, len(s)), maps.Values(s))
	slices.SortFunc(waves, func(v, w waveSize) int { return v.length - w.length })
	return waves
}
