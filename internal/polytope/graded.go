package polytope

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// A gradedCone is the cone over a polytope P of dimension d, in coordinates for the lattice
// that it spans, so that it has full dimension in Z^(d+1). The lattice points of nP are
// those of the cone that have degree n.
//
// The cone is aligned if the degree is a positive multiple of the last coordinate. The
// other coordinates are then those of the lattice parallel to P.
type gradedCone struct {
	vertices, facets []vec.Vector
	incident         []hull.Set // for each vertex, the facets that hold it
	grading          vec.Vector // the form that gives the degree
}

// gradedCone returns the cone over p, which is not empty.
func (p Polytope) gradedCone(b *work.Budget) gradedCone {
	vertices := vec.CloneAll(p.Vertices)
	forms := append(vec.CloneAll(slices.Concat(p.Equations, p.Facets)), vec.Unit(len(vertices[0]), 0))
	for range p.Equations {
		// In the new coordinates the equation says that the last one is zero.
		vec.AlignLast(b, forms[0], forms[1:], vertices)
		forms = forms[1:]
		vec.DropLast(forms)
		vec.DropLast(vertices)
	}
	return gradedCone{vertices, forms[:len(p.Facets)], p.Incident, forms[len(p.Facets)]}
}

// alignedCone returns the cone over p, aligned, and with its first vertex near the origin.
func (p Polytope) alignedCone(b *work.Budget) gradedCone {
	g := p.gradedCone(b)
	g.align(b)
	g.centre()
	return g
}

// align changes g's coordinates in place, so that it is aligned.
func (g gradedCone) align(b *work.Budget) {
	vec.AlignLast(b, g.grading, append(slices.Clip(g.facets), g.grading), g.vertices)
}

// centre translates the polytope of an aligned cone in place, by the lattice vector that
// brings its first vertex into the unit cube. It returns where the new origin was.
func (g gradedCone) centre() (origin vec.Vector) {
	d, first := g.dim(), g.vertices[0]
	origin = make(vec.Vector, d)
	for i := range origin {
		origin[i].Div(&first[i], &first[d])
	}
	back := origin.Neg()
	for _, v := range g.vertices {
		v[:d].AddMul(&v[d], back)
	}
	var value big.Int
	for _, f := range g.facets {
		f[d].Add(&f[d], vec.SetDot(&value, origin, f))
	}
	return origin
}

// dilate takes the aligned cone over P, and returns that over nP for n > 0, in which the
// degree is the last coordinate itself. If the affine hull of nP misses the lattice, there
// is no such cone.
func (g gradedCone) dilate(n int64) (dilated gradedCone, meetsLattice bool) {
	d := g.dim()
	t, rest := new(big.Int).QuoRem(big.NewInt(n), &g.grading[d], new(big.Int))
	if rest.Sign() != 0 {
		return gradedCone{}, false
	}
	dilated = gradedCone{vec.CloneAll(g.vertices), vec.CloneAll(g.facets), g.incident, vec.Unit(d+1, d)}
	for _, v := range dilated.vertices {
		for i := range d {
			v[i].Mul(&v[i], t)
		}
		v.MakePrimitive()
	}
	for _, f := range dilated.facets {
		f[d].Mul(&f[d], t)
	}
	return dilated, true
}

// dim returns the dimension of the polytope.
func (g gradedCone) dim() int { return len(g.grading) - 1 }

// degrees returns the degree of each of the points. That of a vertex is its denominator.
func (g gradedCone) degrees(points []vec.Vector) vec.Vector {
	degrees := make(vec.Vector, len(points))
	for i, v := range points {
		vec.SetDot(&degrees[i], g.grading, v)
	}
	return degrees
}

// pyramid returns g in the form for triangulating, with the vertices as its generators.
func (g gradedCone) pyramid() cone.Pyramid {
	onFacet := hull.Transpose(g.incident, len(g.facets))
	return cone.Pyramid{Base: hull.UpTo(len(g.vertices)), Faces: onFacet, OnlyFacets: true}
}

// neighbours returns the vertices that share an edge with vertex v, or none if v is simple.
func (g gradedCone) neighbours(b *work.Budget, v int) []int {
	if g.incident[v].Size() <= g.dim() {
		return nil
	}
	b.Spend(hull.SubsetSteps(g.incident[v], g.incident))
	return hull.MaximalSubsets(b, g.incident[v], g.incident, g.dim()-1)
}
