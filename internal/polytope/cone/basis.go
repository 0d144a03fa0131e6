package cone

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// A Basis is n independent vectors from a list of generators in Z^n, with their
// determinant and the adjugate of their matrix. It moves from one simplex of a
// triangulation to the next by exchanging one vector at a time.
//
// Row i of the adjugate takes the value det > 0 on the generator at position i, and 0 on
// the others. If the rows take the values α on w, then putting w at position i makes
//
//	det′ = ±αᵢ,   rowᵢ′ = ±rowᵢ,   rowⱼ′ = ±(αᵢ·rowⱼ − αⱼ·rowᵢ)/det.
//
// All of these are minors of the generators, so the division is exact (Bareiss). They are
// held in machine words as long as they are small, which is about five times as fast.
type Basis struct {
	Held []int // the generator at each position, or −1 for a unit vector
	Det  big.Int

	generators []vec.Packed
	rows       []vec.Vector // the adjugate, or nil if words holds it
	words      [][]int64    // each entry, and Det too, has at most WordBits bits
	alpha      []int64      // scratch
}

// WordBits is the size up to which a Basis works in machine words: a difference of two
// products then fits. Tests lower it.
var WordBits = 31

// NewBases returns a basis of unit vectors for each goroutine of b's team.
func NewBases(b *work.Budget, generators []vec.Packed) []*Basis {
	n := len(generators[0].Big)
	bases := make([]*Basis, b.Team.Size())
	for i := range bases {
		s := &Basis{Held: slices.Repeat([]int{-1}, n), generators: generators, alpha: make([]int64, n)}
		for j := range n {
			s.words = append(s.words, make([]int64, n))
			s.words[j][j] = 1
		}
		s.Det.SetInt64(1)
		bases[i] = s
	}
	return bases
}

// MoveTo makes the given generators the basis.
func (s *Basis) MoveTo(b *work.Budget, simplex []int) {
	exchangeAll(s.Held, simplex, func(generator int, free []int) int {
		if s.rows == nil {
			if i, ok := s.exchangeWords(s.generators[generator], free); ok {
				b.SpendIfProbing(s.exchangeSteps())
				return i
			}
			s.toBig()
		}
		return s.exchangeBig(b, s.generators[generator].Big, free)
	})
	b.Spend(usualExchanges * s.exchangeSteps())
}

// exchangeSteps returns the cost of an exchange.
func (s *Basis) exchangeSteps() int64 {
	n := len(s.Held)
	if s.rows == nil {
		return 256 + 8*int64(n*n)
	}
	return int64(n) * vec.EliminateSteps(n, max(64, s.Det.BitLen()))
}

// exchangeBig puts w at the first free position that keeps the vectors independent, and
// returns that position.
func (s *Basis) exchangeBig(b *work.Budget, w vec.Vector, free []int) int {
	i := free[slices.IndexFunc(free, func(i int) bool { return s.rows[i].Dot(w).Sign() != 0 })]
	det := s.rows[i].Dot(w)
	if det.Sign() < 0 {
		s.rows[i], det = s.rows[i].Neg(), det.Neg(det)
	}
	var alpha, x, y big.Int
	steps := s.exchangeSteps() / int64(len(s.rows))
	for j, row := range s.rows {
		if j == i {
			continue
		}
		b.SpendIfProbing(steps)
		vec.SetDot(&alpha, row, w)
		for k := range row {
			x.Sub(x.Mul(det, &row[k]), y.Mul(&alpha, &s.rows[i][k]))
			row[k].QuoRem(&x, &s.Det, &y)
		}
	}
	s.Det.Set(det)
	return i
}

// exchangeWords is exchangeBig in machine words. It declines, with nothing changed, unless
// w and α have at most WordBits bits. The new rows fit words, but may have more bits than
// that, and then move to math/big.
func (s *Basis) exchangeWords(w vec.Packed, free []int) (int, bool) {
	if w.Bits > WordBits {
		return 0, false
	}
	var sizes uint64
	for j, row := range s.words {
		s.alpha[j] = vec.DotWords(row, w.Words)
		sizes |= magnitude(s.alpha[j])
	}
	if sizes>>WordBits != 0 {
		return 0, false
	}
	i := free[slices.IndexFunc(free, func(i int) bool { return s.alpha[i] != 0 })]
	pivot, det, old := s.words[i], s.alpha[i], s.Det.Int64()
	if det < 0 {
		det = -det
		for k := range pivot {
			pivot[k] = -pivot[k]
		}
	}
	byOld := arith.NewDivisor(old)
	for j, row := range s.words {
		if alpha := s.alpha[j]; j != i && (alpha != 0 || det != old) {
			for k, p := range pivot {
				row[k] = byOld.Divide(det*row[k] - alpha*p)
				sizes |= magnitude(row[k])
			}
		}
	}
	if s.Det.SetInt64(det); sizes>>WordBits != 0 {
		s.toBig()
	}
	return i, true
}

// magnitude returns |x|.
func magnitude(x int64) uint64 { return uint64(max(x, -x)) }

// toBig moves the rows to math/big.
func (s *Basis) toBig() {
	for _, row := range s.words {
		s.rows = append(s.rows, vec.Of(row...))
	}
}

// Value sets z to the value of row i of the adjugate on v, and returns it.
func (s *Basis) Value(z *big.Int, i int, v vec.Packed) *big.Int {
	if s.rows != nil {
		return vec.SetDot(z, s.rows[i], v.Big)
	}
	var sizes uint64
	for _, x := range s.words[i] {
		sizes |= magnitude(x)
	}
	if bits.Len64(sizes)+v.Bits > 2*WordBits {
		return vec.SetDot(z, vec.Of(s.words[i]...), v.Big)
	}
	return z.SetInt64(vec.DotWords(s.words[i], v.Words))
}

// isNegative reports whether row i is negative on v + (ε, ε², …), for tiny ε > 0.
func (s *Basis) isNegative(i int, v vec.Packed, scratch *big.Int) bool {
	if sign := s.Value(scratch, i, v).Sign(); sign != 0 {
		return sign < 0
	}
	if s.rows == nil {
		return s.words[i][slices.IndexFunc(s.words[i], func(x int64) bool { return x != 0 })] < 0
	}
	return s.rows[i][slices.IndexFunc(s.rows[i], func(x big.Int) bool { return x.Sign() != 0 })].Sign() < 0
}

// appendColumns appends the columns of the adjugate, each entry as some number that is
// congruent to it modulo Det, which is at most MaxDet.
func (s *Basis) appendColumns(columns []int) []int {
	var residue big.Int
	for k := range s.Held {
		for i := range s.Held {
			if s.rows == nil {
				columns = append(columns, int(s.words[i][k]))
			} else {
				columns = append(columns, int(residue.Mod(&s.rows[i][k], &s.Det).Int64()))
			}
		}
	}
	return columns
}
