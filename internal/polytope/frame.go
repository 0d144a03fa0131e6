package polytope

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/internal/arith"
)

// A frame is a basis of Q^n among some integer vectors, with the inverse of its
// matrix. It moves from one simplex of a triangulation to the next by exchanges.
//
// Row i takes the value det > 0 on the generator at place i, and 0 on the others.
// If the rows take the values α on w, then putting w at place i makes
//
//	det′ = ±αᵢ,   rowᵢ′ = ±rowᵢ,   rowⱼ′ = ±(αᵢ·rowⱼ − αⱼ·rowᵢ)/det.
//
// All of these are minors of the generators, so the division is exact (Bareiss).
// They are held in machine words whenever they are short.
type frame struct {
	generators []twin
	held       lineup

	det  big.Int
	long []Vector // the rows, or nil if words holds them

	words [][]int64 // each entry, and det too, has at most shortBits bits
	alpha []int64
}

// shortBits is the size up to which a frame works in machine words: a difference
// of two products then fits. Tests lower it.
var shortBits = 31

// A twin is a vector together with a copy in machine words, if it fits them.
type twin struct {
	long  Vector
	words []int64
	bits  int // of the sum of the sizes of the entries; words is valid up to 63
}

func newTwin(v Vector) twin {
	t := twin{long: v, words: make([]int64, len(v))}
	var sum, size big.Int
	for i := range v {
		t.words[i] = v[i].Int64()
		sum.Add(&sum, size.Abs(&v[i]))
	}
	t.bits = sum.BitLen()
	return t
}

func twins(vectors []Vector) []twin {
	all := make([]twin, len(vectors))
	for i, v := range vectors {
		all[i] = newTwin(v)
	}
	return all
}

// newFrames returns a frame for each goroutine of m's team.
func newFrames(m *meter, generators []twin) []*frame {
	n := len(generators[0].long)
	frames := make([]*frame, m.team.Size())
	for i := range frames {
		f := &frame{generators: generators, held: newLineup(n), words: make([][]int64, n), alpha: make([]int64, n)}
		for j := range n {
			f.words[j] = make([]int64, n)
			f.words[j][j] = 1
		}
		f.det.SetInt64(1)
		frames[i] = f
	}
	return frames
}

// moveTo makes the given generators the basis.
func (f *frame) moveTo(m *meter, simplex []int) error {
	err := f.held.become(simplex, func(generator int, places []int) (int, error) {
		if f.long == nil {
			if i, ok := f.exchangeWords(f.generators[generator], places); ok {
				return i, m.approach(f.exchangeSteps())
			}
			f.lengthen()
		}
		return f.exchangeLong(m, f.generators[generator].long, places)
	})
	if err != nil {
		return err
	}
	steps := f.exchangeSteps()
	if f.long != nil {
		f.shorten()
	}
	return m.spend(usualExchanges * steps)
}

// exchangeSteps returns the cost of an exchange.
func (f *frame) exchangeSteps() int64 {
	n := len(f.held)
	if f.long == nil {
		return 256 + 8*int64(n*n)
	}
	return int64(n) * eliminateSteps(n, max(64, f.det.BitLen()))
}

// exchangeLong puts w at the first of the places that will take it.
func (f *frame) exchangeLong(m *meter, w Vector, places []int) (int, error) {
	i := places[slices.IndexFunc(places, func(i int) bool { return f.long[i].dot(w).Sign() != 0 })]
	det := f.long[i].dot(w)
	if det.Sign() < 0 {
		f.long[i], det = f.long[i].Neg(), det.Neg(det)
	}
	var alpha, x, y big.Int
	steps := f.exchangeSteps() / int64(len(f.long))
	for j, row := range f.long {
		if j == i {
			continue
		}
		if err := m.approach(steps); err != nil {
			return 0, err
		}
		setDot(&alpha, row, w)
		for k := range row {
			x.Sub(x.Mul(det, &row[k]), y.Mul(&alpha, &f.long[i][k]))
			row[k].QuoRem(&x, &f.det, &y)
		}
	}
	f.det.Set(det)
	return i, nil
}

// exchangeWords is exchangeLong in machine words. It declines, with nothing changed,
// unless w and α are short. The new rows fit words, but need not be short.
func (f *frame) exchangeWords(w twin, places []int) (int, bool) {
	if w.bits > shortBits {
		return 0, false
	}
	var sizes uint64
	for j, row := range f.words {
		f.alpha[j] = dotWords(row, w.words)
		sizes |= magnitude(f.alpha[j])
	}
	if sizes>>shortBits != 0 {
		return 0, false
	}
	i := places[slices.IndexFunc(places, func(i int) bool { return f.alpha[i] != 0 })]
	pivot, det, old := f.words[i], f.alpha[i], f.det.Int64()
	if det < 0 {
		det = -det
		for k := range pivot {
			pivot[k] = -pivot[k]
		}
	}
	byOld := arith.NewDivisor(old)
	for j, row := range f.words {
		if alpha := f.alpha[j]; j != i && (alpha != 0 || det != old) {
			for k, p := range pivot {
				row[k] = byOld.Divide(det*row[k] - alpha*p)
				sizes |= magnitude(row[k])
			}
		}
	}
	if f.det.SetInt64(det); sizes>>shortBits != 0 {
		f.lengthen()
	}
	return i, true
}

// lengthen moves the rows to math/big.
func (f *frame) lengthen() {
	rows := make([]Vector, len(f.words))
	for i := range rows {
		rows[i] = f.row(i)
	}
	f.long = rows
}

// shorten moves the rows back to machine words, if they are short.
func (f *frame) shorten() {
	if f.det.BitLen() > shortBits || slices.ContainsFunc(f.long, func(row Vector) bool { return row.bits() > shortBits }) {
		return
	}
	for i, row := range f.long {
		for k := range row {
			f.words[i][k] = row[k].Int64()
		}
	}
	f.long = nil
}

// row returns row i, for reading until the frame moves.
func (f *frame) row(i int) Vector {
	if f.long != nil {
		return f.long[i]
	}
	return vectorOf(f.words[i]...)
}

// value sets z to the value of row i on v, and returns it.
func (f *frame) value(z *big.Int, i int, v twin) *big.Int {
	if f.long == nil {
		var sizes uint64
		for _, x := range f.words[i] {
			sizes |= magnitude(x)
		}
		if bits.Len64(sizes)+v.bits <= 2*shortBits {
			return z.SetInt64(dotWords(f.words[i], v.words))
		}
	}
	return setDot(z, f.row(i), v.long)
}

// isBehind reports whether row i is negative on v + (ε, ε², …), for tiny ε > 0.
func (f *frame) isBehind(i int, v twin, scratch *big.Int) bool {
	if sign := f.value(scratch, i, v).Sign(); sign != 0 {
		return sign < 0
	}
	if f.long == nil {
		return f.words[i][slices.IndexFunc(f.words[i], func(x int64) bool { return x != 0 })] < 0
	}
	return f.long[i][slices.IndexFunc(f.long[i], func(x big.Int) bool { return x.Sign() != 0 })].Sign() < 0
}

// appendColumns appends the values of the rows on each unit vector in turn, each as
// some number that is congruent to it modulo det, which is at most maxDet.
func (f *frame) appendColumns(columns []int) []int {
	var residue big.Int
	for k := range f.held {
		for i := range f.held {
			if f.long == nil {
				columns = append(columns, int(f.words[i][k]))
			} else {
				columns = append(columns, int(residue.Mod(&f.long[i][k], &f.det).Int64()))
			}
		}
	}
	return columns
}
