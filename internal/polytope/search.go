package polytope

import (
	"math/big"
	"slices"
)

// A search lists the lattice points of a polytope one coordinate at a time. The
// projection to the first k+1 coordinates gives the range of coordinate k, so each
// prefix that is tried leads to a real point, if not always to a lattice point. This
// is the project-and-lift method. Its coordinates are chosen to make the polytope
// narrow in the first ones, so a thin polytope has few prefixes however long it is.
type search struct {
	levels []level

	// The coordinates y stand for the point Σ (y[i] + origin[i])·basis[i].
	basis  []Vector
	origin Vector
}

// A level holds the facets of a projection that bound its last coordinate. Each has
// the coefficients of the prefix, that of the last coordinate, and a constant.
type level struct {
	facets []twin
	short  bool // whether their values on the projection have at most searchBits bits
	steps  int64
}

// searchBits is the size up to which a search works in machine words. Tests lower it.
var searchBits = 62

// countBySearch is the method that searches a solid from dilate.
func (s solid) countBySearch(m *meter) (plan[*big.Int], error) {
	if s.dim() == 0 {
		return func(m *meter) (*big.Int, error) { return big.NewInt(1), m.spend(1) }, nil
	}
	tree, err := s.newSearch(m)
	if err != nil {
		return nil, err
	}
	return func(m *meter) (*big.Int, error) {
		var count, line big.Int
		err := tree.lines(m, make([]int64, 0, s.dim()), func(_ []int64, low, high int64) error {
			count.Add(&count, line.SetInt64(high-low+1))
			return nil
		})
		return &count, err
	}, nil
}

// newSearch returns the search of a solid from dilate.
func (s solid) newSearch(m *meter) (*search, error) {
	s, basis, err := s.narrowed(m)
	if err != nil {
		return nil, err
	}
	d := s.dim()
	tree := &search{make([]level, d), basis, s.centre()}
	reach := 0 // each coordinate is below 2^reach in size
	for _, v := range s.vertices {
		reach = max(reach, v[:d].bits()-v[d].BitLen()+1)
	}
	if reach > 62 {
		return nil, errUnsuited
	}
	facets, onFacet := s.facets, transpose(s.incident, len(s.facets))
	for k := d - 1; k >= 0; k-- {
		tree.levels[k] = newLevel(facets, k, reach)
		if k > 0 {
			if facets, onFacet, err = project(m, facets, onFacet, k); err != nil {
				return nil, err
			}
		}
	}
	return tree, nil
}

func newLevel(facets []Vector, k, reach int) level {
	l, size := level{}, 0
	for _, f := range facets {
		if f[k].Sign() != 0 {
			t := newTwin(append(f[:k+1:k+1], f[len(f)-1]))
			l.facets, size = append(l.facets, t), max(size, t.bits)
		}
	}
	l.short, l.steps = size+reach <= searchBits, 32+int64(len(l.facets))*int64(10+k)
	if !l.short {
		l.steps = int64(len(l.facets)) * dotSteps(k+3, max(64, size), reach)
	}
	return l
}

// lines visits each prefix of all but the last coordinate that extends the given one
// and leads to lattice points, with the range of the last coordinate.
func (s *search) lines(m *meter, prefix []int64, visit func(prefix []int64, low, high int64) error) error {
	l := &s.levels[len(prefix)]
	if err := m.spend(l.steps); err != nil {
		return err
	}
	bounds := l.longBounds
	if l.short {
		bounds = l.shortBounds
	}
	low, high := bounds(prefix)
	if low > high {
		return nil
	}
	if len(prefix) == len(s.levels)-1 {
		return visit(prefix, low, high)
	}
	for i := range branches(m, high-low+1) {
		if err := s.lines(m, append(prefix, low+i), visit); err != nil {
			return err
		}
	}
	return nil
}

// longBounds returns the range of the coordinate after a prefix that lies in the
// projection before. The range of real numbers is within the reach and not empty, so
// the tightest bounds fit.
func (l *level) longBounds(prefix []int64) (low, high int64) {
	k, point := len(prefix), vectorOf(append(slices.Clip(prefix), 0, 1)...)
	low, high = -1<<62, 1<<62
	var room, size big.Int
	for _, f := range l.facets {
		switch room.Div(setDot(&room, f.long, point), size.Abs(&f.long[k])); {
		case room.BitLen() > 63:
		case f.long[k].Sign() > 0:
			low = max(low, -room.Int64())
		default:
			high = min(high, room.Int64())
		}
	}
	return low, high
}

// shortBounds is longBounds in machine words.
func (l *level) shortBounds(prefix []int64) (low, high int64) {
	k := len(prefix)
	low, high = -1<<62, 1<<62
	for i := range l.facets {
		f := l.facets[i].words
		if value := dotWords(prefix, f) + f[k+1]; f[k] > 0 {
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
func (s *search) point(y []int64) Vector {
	x, coordinates := make(Vector, len(y)), vectorOf(y...)
	coordinates.addMul(one, s.origin)
	for i, v := range s.basis {
		x.addMul(&coordinates[i], v)
	}
	return x
}
