// Package hull finds the facets of a polytope from its vertices, and the vertices from
// its inequalities, by the double description method.
//
// Everything is done in integers, in homogeneous coordinates. The polytope P in Q^D stands
// for the cone of the (n, x) with x in nP. A point x of P is a ray of that cone, held as
// the vector (q, q·x) with q its denominator. The inequality b + a·x ≥ 0 is the linear
// form (b, a). Points and forms are dual to each other, so one algorithm serves both ways.
package hull

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// A Polytope is a bounded rational polyhedron. The zero value is empty. Its fields are
// only for reading.
type Polytope struct {
	Vertices  []vec.Vector // primitive, in the lexicographic order of the points
	Facets    []vec.Vector // one form for each, nonnegative on the polytope
	Incident  []Set        // for each vertex, the facets that hold it
	Equations []vec.Vector // a basis of the forms that vanish on the polytope, as in Cone.Lines
}

// An UnboundedError holds a direction in which a region has no end.
type UnboundedError struct {
	Direction vec.Vector // in Z^D, without the homogenizing coordinate
}

func (*UnboundedError) Error() string { return "unbounded region" }

// OfPoints returns the convex hull of the points, which are primitive and of one length,
// with positive first entries.
func OfPoints(b *work.Budget, points []vec.Vector) Polytope {
	if len(points) == 0 {
		return Polytope{}
	}
	for _, p := range points { // the cost of sorting
		b.Spend(int64(bits.Len(uint(len(points)))) * vec.DotSteps(len(p), p.Bits(), 64))
	}
	// The forms that are nonnegative on the points make a cone. Its rays are the facets
	// of the hull, and its facets are the vertices.
	dual := NewCone(b, len(points[0]), nil, slices.SortedFunc(slices.Values(points), comparePoints))
	vertices, incident := dual.Facets()
	return Polytope{vertices, dual.Rays(), incident, dual.Lines}.sorted()
}

// OfForms returns the region of Q^dim on which the equations vanish and the inequalities
// are nonnegative. Each has dim+1 entries. If the region is unbounded, it aborts with an
// [*UnboundedError].
func OfForms(b *work.Budget, dim int, equations, inequalities []vec.Vector) Polytope {
	c := Homogenize(b, dim, equations, inequalities)
	if c == nil {
		return Polytope{}
	}
	for _, v := range slices.Concat(c.Lines, c.Rays()) {
		if v[0].Sign() == 0 {
			work.Check(&UnboundedError{v[1:]})
		}
	}
	return c.Polytope().sorted()
}

// Homogenize returns the cone over the region of [OfForms], or nil if that is empty. Its
// lines, and those of its rays whose first entry is 0, are the directions in which the
// region is unbounded.
func Homogenize(b *work.Budget, dim int, equations, inequalities []vec.Vector) *Cone {
	inequalities = append(slices.Clone(inequalities), vec.Unit(dim+1, 0))
	// Those through the origin go first. They are mostly signs, x_i ≥ 0, and until they
	// are in, redundant upper bounds can make a simplex a cube.
	slices.SortFunc(inequalities, func(f, g vec.Vector) int {
		return cmp.Or(min(f[0].BitLen(), 1)-min(g[0].BitLen(), 1), vec.Compare(f[1:], g[1:]))
	})
	c := NewCone(b, dim+1, equations, inequalities)
	if !slices.ContainsFunc(c.rays, func(r ray) bool { return r.vector[0].Sign() > 0 }) {
		return nil
	}
	return c
}

// Polytope returns a cone without lines as a polytope whose vertices are its rays, in no
// particular order.
func (c *Cone) Polytope() Polytope {
	rays := c.Rays()
	facets, onFacet := c.Facets()
	equations := NewCone(c.budget, c.size, rays, nil).Lines // inequalities may force some that were not given
	return Polytope{rays, facets, Transpose(onFacet, len(rays)), equations}
}

// sorted returns p with its vertices in order.
func (p Polytope) sorted() Polytope {
	order := UpTo(len(p.Vertices)).Members()
	slices.SortFunc(order, func(i, j int) int { return comparePoints(p.Vertices[i], p.Vertices[j]) })
	return Polytope{vec.Pick(p.Vertices, order), p.Facets, vec.Pick(p.Incident, order), p.Equations}
}

// comparePoints orders the rational points that v and w stand for lexicographically.
func comparePoints(v, w vec.Vector) int {
	if v[0].Cmp(&w[0]) == 0 {
		return vec.Compare(v, w)
	}
	var x, y big.Int
	for i := 1; i < len(v); i++ {
		if c := x.Mul(&v[i], &w[0]).Cmp(y.Mul(&w[i], &v[0])); c != 0 {
			return c
		}
	}
	return 0
}

// Dim returns the dimension of p, which is −1 if p is empty.
func (p Polytope) Dim() int {
	if len(p.Vertices) == 0 {
		return -1
	}
	return len(p.Vertices[0]) - 1 - len(p.Equations)
}

// Extent returns an e such that nP has at most (e·n)^Dim lattice points for each n ≥ 1.
// Some Dim of the coordinates determine a point of nP, and if P is no wider than w along
// any axis, each takes at most w·n + 1 values.
func (p Polytope) Extent() *big.Int {
	extent := big.NewInt(1)
	for i := 1; len(p.Vertices) > 0 && i < len(p.Vertices[0]); i++ {
		floors := make([]*big.Int, len(p.Vertices))
		for j, v := range p.Vertices {
			floors[j] = new(big.Int).Div(&v[i], &v[0])
		}
		// The width is below the difference of the floors plus 1.
		e := new(big.Int).Sub(slices.MaxFunc(floors, (*big.Int).Cmp), slices.MinFunc(floors, (*big.Int).Cmp))
		if e.Add(e, big.NewInt(2)).Cmp(extent) > 0 {
			extent = e
		}
	}
	return extent
}
