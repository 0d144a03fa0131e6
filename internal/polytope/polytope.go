package polytope

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"
	"slices"
)

// A Polytope is a bounded rational polyhedron. The zero value is empty.
type Polytope struct {
	vertices  []Vector // primitive, in the order of comparePoints
	facets    []Vector // one form for each, nonnegative on the polytope
	incident  []set    // for each vertex, the facets that hold it
	equations []Vector // a basis over Q of the forms that vanish on the polytope
}

// An UnboundedError holds a direction in which a region has no end.
type UnboundedError struct {
	Direction Vector // in Z^D, without the leading coordinate
}

func (*UnboundedError) Error() string { return "unbounded region" }

// Hull returns the convex hull of the points, which are primitive and of one
// length, with positive first entries. The error is a [LimitError] or that of
// ctx.
func Hull(ctx context.Context, points []Vector) (Polytope, error) {
	return hull(unmetered(ctx), points)
}

// BoundedHull is like [Hull], but gives up after a fixed amount of work.
func BoundedHull(points []Vector) (Polytope, error) { return hullWithin(maxHullSteps, points) }

func hullWithin(steps int64, points []Vector) (Polytope, error) {
	p, err := hull(&meter{ctx: context.Background(), most: steps}, points)
	if err == errSpent {
		err = limitf("the convex hull takes more than %d steps, the most allowed without a context", steps)
	}
	return p, err
}

func hull(m *meter, points []Vector) (Polytope, error) {
	if len(points) == 0 {
		return Polytope{}, m.ctx.Err()
	}
	for _, p := range points { // the cost of sorting
		if err := m.spend(int64(bits.Len(uint(len(points)))) * dotSteps(len(p), p.bits(), 64)); err != nil {
			return Polytope{}, err
		}
	}
	// The forms that are nonnegative on the points make a cone. Its rays are
	// the facets of the hull, and its facets are the vertices.
	dual, err := describe(m, len(points[0]), nil, slices.SortedFunc(slices.Values(points), comparePoints))
	if err != nil {
		return Polytope{}, err
	}
	vertices, incident, err := dual.facets()
	if err != nil {
		return Polytope{}, err
	}
	return newPolytope(vertices, dual.generators(), incident, dual.lines), nil
}

// Intersection returns the region of Q^dim on which the equations vanish and
// the inequalities are nonnegative. Each has dim+1 entries. The error is an
// [*UnboundedError], a [LimitError] or that of ctx.
func Intersection(ctx context.Context, dim int, equations, inequalities []Vector) (Polytope, error) {
	if err := checkProduct(ctx, dim, equations, inequalities); err != nil {
		return Polytope{}, err
	}
	return intersect(ctx, dim, equations, inequalities)
}

func intersect(ctx context.Context, dim int, equations, inequalities []Vector) (Polytope, error) {
	m := unmetered(ctx)
	inequalities = append(slices.Clone(inequalities), dilation(dim+1))
	// Those through the origin go first. They are mostly signs, x_i ≥ 0, and
	// until they are in, redundant upper bounds can make a simplex a cube.
	slices.SortFunc(inequalities, func(f, g Vector) int {
		return cmp.Or(min(f[0].BitLen(), 1)-min(g[0].BitLen(), 1), compareEntries(f[1:], g[1:]))
	})
	cone, err := describe(m, dim+1, equations, inequalities)
	if err != nil {
		return Polytope{}, err
	}
	vertices := cone.generators()
	if !slices.ContainsFunc(vertices, func(v Vector) bool { return v[0].Sign() > 0 }) {
		return Polytope{}, ctx.Err()
	}
	for _, v := range slices.Concat(cone.lines, vertices) {
		if v[0].Sign() == 0 {
			return Polytope{}, &UnboundedError{v[1:]}
		}
	}
	facets, onFacet, err := cone.facets()
	if err != nil {
		return Polytope{}, err
	}
	// Inequalities may force equations that were not given.
	vanishing, err := describe(m, dim+1, vertices, nil)
	if err != nil {
		return Polytope{}, err
	}
	return newPolytope(vertices, facets, transpose(onFacet, len(vertices)), vanishing.lines), nil
}

// dilation returns the form (n, x) ↦ n, on vectors of the given length.
func dilation(length int) Vector {
	f := make(Vector, length)
	f[0].SetInt64(1)
	return f
}

// newPolytope puts the vertices in order.
func newPolytope(vertices, facets []Vector, incident []set, equations []Vector) Polytope {
	order := slices.Collect(upTo(len(vertices)).all())
	slices.SortFunc(order, func(i, j int) int { return comparePoints(vertices[i], vertices[j]) })
	return Polytope{pick(vertices, order), facets, pick(incident, order), equations}
}

// Dim returns the dimension of p, which is −1 if p is empty.
func (p Polytope) Dim() int {
	if len(p.vertices) == 0 {
		return -1
	}
	return len(p.vertices[0]) - 1 - len(p.equations)
}

// Vertices returns the vertices in lexicographic order, as primitive vectors.
// The caller must not change them.
func (p Polytope) Vertices() []Vector { return p.vertices }

// Equal reports whether p and q have the same vertices.
func (p Polytope) Equal(q Polytope) bool {
	return slices.EqualFunc(p.vertices, q.vertices, func(v, w Vector) bool { return compareEntries(v, w) == 0 })
}

// Extent returns an e such that nP has at most (e·n)^Dim lattice points for
// each n ≥ 1. Some Dim of the coordinates determine a point of nP, and if P is
// no wider than w along any axis, each takes at most w·n + 1 values.
func (p Polytope) Extent() *big.Int {
	extent := big.NewInt(1)
	for i := 1; len(p.vertices) > 0 && i < len(p.vertices[0]); i++ {
		floors := make([]*big.Int, len(p.vertices))
		for j, v := range p.vertices {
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
