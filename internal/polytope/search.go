package polytope

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// A search lists the lattice points of a polytope one coordinate at a time. The projection
// to the first k+1 coordinates gives the range of coordinate k, so each prefix that is tried
// leads to a real point, if not always to a lattice point. This is the project-and-lift
// method. Its coordinates are chosen to make the polytope narrow in the first ones, so a
// thin polytope has few prefixes however long it is.
type search struct {
	levels []level

	// The coordinates y stand for the point Σ (y[i] + origin[i])·basis[i].
	basis  []vec.Vector
	origin vec.Vector
}

// A level holds the facets of a projection that bound its last coordinate. Each has the
// coefficients of the prefix, that of the last coordinate, and a constant.
type level struct {
	facets  []vec.Packed
	inWords bool  // whether their values on the projection have at most searchBits bits
	steps   int64 // the cost of finding one range
}

// searchBits is the size up to which a search works in machine words, which is three to
// seven times as fast. Tests lower it.
var searchBits = 62

// countBySearch is the method that searches a cone from dilate.
func (g gradedCone) countBySearch(b *work.Budget) work.Plan[*big.Int] {
	if g.dim() == 0 {
		return func(b *work.Budget) *big.Int {
			b.Spend(1)
			return big.NewInt(1)
		}
	}
	s := g.newSearch(b)
	return func(b *work.Budget) *big.Int {
		var count, length big.Int
		s.segments(b, make([]int64, 0, g.dim()), func(_ []int64, low, high int64) bool {
			count.Add(&count, length.SetInt64(high-low+1))
			return true
		})
		return &count
	}
}

// newSearch returns the search of a cone from dilate.
func (g gradedCone) newSearch(b *work.Budget) *search {
	g, basis := g.narrowed(b)
	d := g.dim()
	s := &search{make([]level, d), basis, g.centre()}
	bits := 0 // each coordinate is below 2^bits in size
	for _, v := range g.vertices {
		bits = max(bits, v[:d].Bits()-v[d].BitLen()+1)
	}
	if bits > 62 {
		work.Check(work.ErrUnsuited)
	}
	facets, onFacet := g.facets, hull.Transpose(g.incident, len(g.facets))
	for k := d - 1; k >= 0; k-- {
		if s.levels[k] = newLevel(facets, k, bits); k > 0 {
			facets, onFacet = project(b, facets, onFacet, k)
		}
	}
	return s
}

// newLevel returns the level of coordinate k, for coordinates with the given number of bits.
func newLevel(facets []vec.Vector, k, bits int) (l level) {
	size := 0
	for _, f := range facets {
		if f[k].Sign() != 0 {
			packed := vec.Pack(append(f[:k+1:k+1], f[len(f)-1]))
			l.facets, size = append(l.facets, packed), max(size, packed.Bits)
		}
	}
	l.inWords, l.steps = size+bits <= searchBits, 32+int64(len(l.facets))*int64(10+k)
	if !l.inWords {
		l.steps = int64(len(l.facets)) * vec.DotSteps(k+3, max(64, size), bits)
	}
	return l
}

// segments visits each prefix of all but the last coordinate that extends the given one and
// leads to lattice points, with the range of the last coordinate. It returns false as soon
// as visit does.
func (s *search) segments(b *work.Budget, prefix []int64, visit func(prefix []int64, low, high int64) bool) bool {
	l := &s.levels[len(prefix)]
	b.Spend(l.steps)
	bounds := l.bigBounds
	if l.inWords {
		bounds = l.wordBounds
	}
	low, high := bounds(prefix)
	if len(prefix) == len(s.levels)-1 || low > high {
		return low > high || visit(prefix, low, high)
	}
	for i := range work.Branches(b, high-low+1) {
		if !s.segments(b, append(prefix, low+i), visit) {
			return false
		}
	}
	return true
}

// bigBounds returns the range of the coordinate after a prefix that lies in the projection
// before. The range of real numbers is within ±2⁶² and not empty, so the tightest bounds fit
// a word, and a bound that does not fit can be passed over.
func (l *level) bigBounds(prefix []int64) (low, high int64) {
	k, point := len(prefix), vec.Of(append(slices.Clip(prefix), 0, 1)...)
	low, high = -1<<62, 1<<62
	var bound, size big.Int
	for _, f := range l.facets {
		switch bound.Div(vec.SetDot(&bound, f.Big, point), size.Abs(&f.Big[k])); {
		case bound.BitLen() > 63:
		case f.Big[k].Sign() > 0:
			low = max(low, -bound.Int64())
		default:
			high = min(high, bound.Int64())
		}
	}
	return low, high
}

// wordBounds is bigBounds in machine words.
func (l *level) wordBounds(prefix []int64) (low, high int64) {
	k := len(prefix)
	low, high = -1<<62, 1<<62
	for i := range l.facets {
		f := l.facets[i].Words
		if value := vec.DotWords(prefix, f) + f[k+1]; f[k] > 0 {
			low = max(low, -floorDiv(value, f[k]))
		} else {
			high = min(high, floorDiv(value, -f[k]))
		}
	}
	return low, high
}

// floorDiv returns ⌊a/b⌋ for b > 0.
func floorDiv(a, b int64) int64 {
	if a%b < 0 {
		return a/b - 1
	}
	return a / b
}

// point returns the point that has the coordinates y in the search.
func (s *search) point(y []int64) vec.Vector {
	x, coordinates := make(vec.Vector, len(y)), vec.Of(y...)
	coordinates.AddMul(one, s.origin)
	for i, v := range s.basis {
		x.AddMul(&coordinates[i], v)
	}
	return x
}
