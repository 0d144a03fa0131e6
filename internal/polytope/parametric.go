package polytope

import (
	"context"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/quasipoly"
)

// A Parametric is a polytope P(n) for each integer n ≥ 0: the slice at height n of one
// polyhedron Q in (n, x). The zero value is empty for every n.
//
// The heights of Q's vertices cut the axis of n into open intervals, called chambers. Within a
// chamber, the vertices of the slice move along the same edges of Q, and keep their tangent
// cones. So by Brion's theorem the count is one quasi-polynomial there. The last chamber has
// no end.
type Parametric struct {
	// Q, in the homogeneous coordinates (t, n, x). Its unbounded directions are among the
	// vertices, with t = 0.
	region hull.Polytope
}

// NewParametric returns the polytopes of the x in Q^dim for which the equations vanish on
// (1, n, x) and the inequalities are nonnegative. If a slice is unbounded, the error is a
// [*hull.UnboundedError].
func NewParametric(ctx context.Context, dim int, equations, inequalities []vec.Vector) (Parametric, error) {
	return work.Run(ctx, func(b *work.Budget) Parametric {
		c := hull.Homogenize(b, dim+1, equations, append(slices.Clip(inequalities), vec.Unit(dim+2, 1)))
		if c == nil {
			return Parametric{}
		}
		for _, v := range slices.Concat(c.Lines, c.Rays()) {
			if v[:2].Bits() == 0 {
				work.Check(&hull.UnboundedError{Direction: v[2:]})
			}
		}
		return Parametric{c.Polytope()}
	})
}

// IsEmpty reports whether Q has no point at all.
func (p Parametric) IsEmpty() bool { return p.region.Dim() < 0 }

// Implies reports whether each of the forms in (1, n, x) is nonnegative on all of Q.
func (p Parametric) Implies(forms []vec.Vector) bool {
	return !slices.ContainsFunc(forms, func(f vec.Vector) bool {
		return slices.ContainsFunc(p.region.Vertices, func(v vec.Vector) bool { return f.Dot(v).Sign() < 0 })
	})
}

// Count returns the number of lattice points of P(n). Its limits are those on a convex hull,
// and the one on the dimension.
func (p Parametric) Count(ctx context.Context, n int64) (*big.Int, error) {
	return work.Run(ctx, func(b *work.Budget) *big.Int { return p.count(b, big.NewInt(n)) })
}

func (p Parametric) count(b *work.Budget, n *big.Int) *big.Int {
	if p.IsEmpty() {
		return new(big.Int)
	}
	substitute := func(forms []vec.Vector) (inX []vec.Vector) {
		for _, f := range forms {
			inX = append(inX, append(vec.Vector{*vec.Vector{*one, *n}.Dot(f)}, f[2:]...))
		}
		return inX
	}
	slice := hull.OfForms(b, len(p.region.Vertices[0])-2, substitute(p.region.Equations), substitute(p.region.Facets))
	return Polytope{slice}.count(b, 1)
}

// QuasiPolynomial returns the number of lattice points of P(n) for large n, and the least
// from ≥ 0 such that it is the count for each n ≥ from.
func (p Parametric) QuasiPolynomial(ctx context.Context) (count quasipoly.Poly, from int64, err error) {
	if p.IsEmpty() {
		return count, 0, ctx.Err()
	}
	count, err = work.Run(ctx, func(b *work.Budget) quasipoly.Poly {
		s, meetsLattice := p.newSlicer(b)
		if !meetsLattice {
			return quasipoly.Poly{}
		}
		top := p.highestVertex(nil)
		q := s.formula(b, plus(top, 1))
		first := plus(s.lastException(b, q, top), 1)
		if !first.IsInt64() {
			work.Refuse("the formula holds only from an n over 2^63 - 1")
		}
		from = first.Int64()
		return q
	})
	return count, from, err
}

// plus returns n + k.
func plus(n *big.Int, k int64) *big.Int { return new(big.Int).Add(n, big.NewInt(k)) }

// highestVertex returns the height of the highest vertex of Q, rounded down. If limit is not
// nil, the vertices above it are left out. With no vertex, the result is −1.
func (p Parametric) highestVertex(limit *big.Int) *big.Int {
	highest := big.NewInt(-1)
	for _, v := range p.region.Vertices {
		if v[0].Sign() > 0 && (limit == nil || v[1].Cmp(new(big.Int).Mul(limit, &v[0])) <= 0) {
			if height := new(big.Int).Div(&v[1], &v[0]); height.Cmp(highest) > 0 {
				highest = height
			}
		}
	}
	return highest
}

// A slicer is Q in coordinates (y, t) for the lattice points of its affine hull, so that it has
// no equations left. If Q has dimension d+1, they are chosen to make
//
//	n = step·y[d] + offset·t,   with 0 ≤ offset < step.
//
// So an equation such as 3x = 2n + 1 shows as the congruence n ≡ offset modulo step.
type slicer struct {
	Parametric
	facets []vec.Vector
	height vec.Vector // the form n
}

// newSlicer returns the slicer of p, unless the affine hull of Q misses the lattice.
func (p Parametric) newSlicer(b *work.Budget) (s slicer, meetsLattice bool) {
	q := Polytope{p.region}
	q.Facets = append(slices.Clip(q.Facets), vec.Unit(len(q.Vertices[0]), 1)) // to carry n along
	g := q.gradedCone(b)
	g.align(b)
	d, last := g.dim()-1, len(g.facets)-1
	s = slicer{p, g.facets[:last], g.facets[last]}
	if s.height[:d+1].Bits() > 0 { // or else n is constant on Q, which then meets no chamber
		vec.AlignLast(b, s.height[:d+1], g.facets, nil)
		shift := new(big.Int).Div(&s.height[d+1], &s.height[d])
		for _, f := range g.facets {
			f[d+1].Sub(&f[d+1], new(big.Int).Mul(shift, &f[d]))
		}
	}
	return s, g.grading[d+1].Cmp(one) == 0
}

// formula returns the quasi-polynomial of the chamber that holds n. No vertex of Q has that
// height.
func (s slicer) formula(b *work.Budget, n *big.Int) quasipoly.Poly {
	d, level := len(s.height)-2, s.height.Clone()
	level[d+1].Sub(&level[d+1], n)
	slice := hull.NewCone(b, d+2, []vec.Vector{level}, append([]vec.Vector{vec.Unit(d+2, d+1)}, s.facets...)).Polytope()
	if slice.Dim() < 0 {
		return quasipoly.Poly{}
	}
	checkDim(d)
	g := gradedCone{slice.Vertices, slice.Facets, slice.Incident, s.height[:d+1]}
	paths := make([]path, len(g.vertices))
	for v := range paths {
		paths[v] = g.path(b, v)
	}
	sum := inGenericDirection(d+1, rand.NewPCG(0, 0), func(direction vec.Vector) quasipoly.Poly {
		return g.sumAlong(b, paths, direction)
	})
	return sum.Substitute(1, -s.height[d+1].Int64()) // below the step, which divides each denominator
}

// A path is the line along which a vertex of the slices moves.
type path struct {
	origin    vec.Vector // its point (y, t) of degree 0
	direction vec.Vector // primitive, of positive degree, and without t
}

// path returns the line of vertex v of a slice. The vertices and facets of g are those of the
// slice in (y, t), and its grading is step·y[d].
func (g gradedCone) path(b *work.Budget, v int) path {
	d, facets := g.dim(), vec.Pick(g.facets, g.incident[v].Members())
	vec.DropLast(facets)
	direction := hull.NewCone(b, d+1, facets, nil).Lines[0]
	if direction[d].Sign() < 0 {
		direction = direction.Neg()
	}
	checkDenominator(g.grading.Dot(direction))
	vertex := g.vertices[v]
	return path{vec.Eliminate(vertex, &vertex[d], slices.Concat(direction, vec.Of(0)), &direction[d]), direction}
}

// sumAlong is Brion's sum for a slice as in [gradedCone.path], as a function of the degree. The
// cone f·z ≥ f·origin has the lattice points of f·z ≥ ⌈f·origin⌉, at every degree.
//
// Package brion needs a bound on the sum at all degrees m ≥ 1, in the chamber or not. The cones
// at the two ends of an edge have opposite poles along that edge, whatever m is. So the sum of
// the cones' generating functions is always a Laurent polynomial. Expanding it in any generic
// direction turns each simplicial cone into ± a cone with the same apex. That shows that no
// coefficient exceeds the number of cones, and that the terms lie in the hull of the apexes.
func (g gradedCone) sumAlong(b *work.Budget, paths []path, direction vec.Vector) quasipoly.Poly {
	var list coneList
	var starts [][]big.Int
	t, size := g.dim()+1, 0
	for v, p := range paths {
		c, vertex, origin := g.incidences(b, v), g.vertices[v], p.origin.Clone()
		for i, w := range c.edges {
			c.edges[i] = vec.Eliminate(w, &w[t], vertex, &vertex[t])
		}
		c.project(b, p.direction, g.grading, direction, origin)
		c.decompose(b, func(part cone.Simplicial, index int64) {
			starts = append(starts, leastSlacks(part.Normals, origin))
			list.words += int64(t * (5 + origin.Bits()/64))
			list.add(c, part, index)
		})
		size = max(size, p.origin.Bits(), p.direction.Bits())
	}
	// A coordinate of an apex is below 2^size·(1 + m) in size, so it has under 2^(size+3)·m values.
	// The number of cones is shared among the d factors of the bound. For d = 0 it is 1.
	extent := new(big.Int).Lsh(one, uint(size+3+bits.Len(uint(len(starts)))/max(g.dim(), 1)+1))
	return work.Must(brion.SumShifted(b.Ctx, list.cones, starts, extent))
}
