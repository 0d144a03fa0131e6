package polytope

import (
	"math/big"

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
	// Level k holds the facets of a projection that bound its last coordinate, k. Each has the
	// coefficients of the prefix, that of coordinate k, and a constant. On the projection, the
	// sizes of a facet's terms add up to less than 2⁶².
	levels [][][]int64

	// The coordinates y stand for the point Σ (y[i] + origin[i])·basis[i].
	basis  []vec.Vector
	origin vec.Vector
}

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

// newSearch returns the search of a cone from dilate. It declines if machine words cannot hold
// the values of the facets.
func (g gradedCone) newSearch(b *work.Budget) *search {
	g, basis := g.narrowed(b)
	d := g.dim()
	s := &search{make([][][]int64, d), basis, g.centre()}
	bits := 0 // each coordinate is below 2^bits in size
	for _, v := range g.vertices {
		bits = max(bits, v[:d].Bits()-v[d].BitLen()+1)
	}
	facets, onFacet := g.facets, hull.Transpose(g.incident, len(g.facets))
	for k := d - 1; k >= 0; k-- {
		for _, f := range facets {
			if f[k].Sign() != 0 {
				packed := vec.Pack(append(f[:k+1:k+1], f[d]))
				if s.levels[k] = append(s.levels[k], packed.Words); packed.Bits+bits > 62 {
					work.Check(work.ErrUnsuited)
				}
			}
		}
		if k > 0 {
			facets, onFacet = project(b, facets, onFacet, k)
		}
	}
	return s
}

// segments visits each prefix of all but the last coordinate that extends the given one and
// leads to lattice points, with the range of the last coordinate. It returns false as soon
// as visit does.
func (s *search) segments(b *work.Budget, prefix []int64, visit func(prefix []int64, low, high int64) bool) bool {
	k, low, high := len(prefix), int64(-1<<62), int64(1<<62)
	b.Spend(32 + int64(len(s.levels[k]))*int64(10+k))
	for _, f := range s.levels[k] {
		if value := vec.DotWords(prefix, f) + f[k+1]; f[k] > 0 {
			low = max(low, -floorDiv(value, f[k]))
		} else {
			high = min(high, floorDiv(value, -f[k]))
		}
	}
	if k == len(s.levels)-1 || low > high {
		return low > high || visit(prefix, low, high)
	}
	for i := range work.Branches(b, high-low+1) {
		if !s.segments(b, append(prefix, low+i), visit) {
			return false
		}
	}
	return true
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
