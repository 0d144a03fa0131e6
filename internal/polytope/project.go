package polytope

import (
	"slices"

	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// narrowed returns an aligned cone in coordinates along which its polytope is narrow, the
// narrowest first, and the basis of the lattice that goes with them.
//
// List the values of a form on the vertices, less its value on the first. The length of that
// list is close to the polytope's width along the form, so a reduced basis of such lists
// gives narrow forms. The values are rounded, which can change only how good the choice is.
func (g gradedCone) narrowed(b *work.Budget) (gradedCone, []vec.Vector) {
	d, precision := g.dim(), 0
	for _, f := range g.facets {
		precision = max(precision, f[:d].Bits())
	}
	b.Spend(int64(len(g.vertices)+len(g.facets)+d*d) * vec.EliminateSteps(d, max(64, precision)))
	forms := vec.Identity(d)
	for i := range forms {
		values := make(vec.Vector, len(g.vertices))
		for j, v := range g.vertices {
			values[j].Lsh(&v[i], uint(precision+16)).Div(&values[j], &v[d])
		}
		for j := 1; j < len(values); j++ {
			values[j].Sub(&values[j], &values[0])
		}
		forms[i] = append(forms[i], values[1:]...)
	}
	vec.LLL(b, forms)
	for i, f := range forms {
		forms[i] = f[:d]
	}
	// The forms make one unimodular cone, whose normals are the dual basis in some order.
	var basis []vec.Vector
	cone.Triangulate(b, d, forms, nil, func(s cone.Simplicial) {
		for _, f := range forms {
			i := slices.IndexFunc(s.Normals, func(v vec.Vector) bool { return v.Dot(f).Sign() != 0 })
			basis = append(basis, s.Normals[i])
		}
	})
	return gradedCone{transform(g.vertices, forms), transform(g.facets, basis), g.incident, g.grading}, basis
}

// transform returns each vector's products with the rows, and then its last entry.
func transform(vectors, rows []vec.Vector) []vec.Vector {
	images := vec.CloneAll(vectors)
	for i, v := range vectors {
		for j, row := range rows {
			vec.SetDot(&images[i][j], row, v)
		}
	}
	return images
}

// project takes the facets of a polytope whose last coordinate is k, with the vertices on
// each, and returns the same for its projection along that coordinate.
//
// This is Fourier–Motzkin elimination with no redundant result. A facet that is parallel to
// the axis stays, and each ridge between a facet that faces up and one that faces down gives
// another.
func project(b *work.Budget, facets []vec.Vector, onFacet []hull.Set, k int) (images []vec.Vector, onImage []hull.Set) {
	for i, f := range facets {
		if f[k].Sign() == 0 {
			images, onImage = append(images, f), append(onImage, onFacet[i])
		}
		if f[k].Sign() <= 0 {
			continue
		}
		b.Spend(hull.SubsetSteps(onFacet[i], onFacet))
		for _, j := range hull.MaximalSubsets(b, onFacet[i], onFacet, k) {
			if g := facets[j]; g[k].Sign() < 0 {
				b.Spend(vec.EliminateSteps(len(f), f.Bits()))
				images = append(images, vec.Eliminate(g, &g[k], f, &f[k]))
				onImage = append(onImage, onFacet[i].Intersect(onFacet[j]))
			}
		}
		hull.CheckRays(len(images), len(f))
	}
	return images, onImage
}
