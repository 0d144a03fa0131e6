package polytope

import (
	"slices"
)

// narrowed returns an upright solid in coordinates along which it is narrow, the
// narrowest first, and the basis of the lattice that goes with them.
//
// The width of a form is near the length of its values on the vertices, taken from
// the first. So a reduced basis of those lists of values gives narrow forms. The
// values are rounded, which can change only how good the choice is.
func (s solid) narrowed(m *meter) (solid, []Vector, error) {
	d, precision := s.dim(), 0
	for _, f := range s.facets {
		precision = max(precision, f[:d].bits())
	}
	if err := m.spend(int64(len(s.vertices)+len(s.facets)+d*d) * eliminateSteps(d, max(64, precision))); err != nil {
		return solid{}, nil, err
	}
	forms := identity(d)
	for i := range forms {
		values := make(Vector, len(s.vertices))
		for j, v := range s.vertices {
			values[j].Lsh(&v[i], uint(precision+16)).Div(&values[j], &v[d])
		}
		for j := 1; j < len(values); j++ {
			values[j].Sub(&values[j], &values[0])
		}
		forms[i] = append(forms[i], values[1:]...)
	}
	if err := reduce(m, forms); err != nil {
		return solid{}, nil, err
	}
	for i, f := range forms {
		forms[i] = f[:d]
	}
	var basis []Vector
	err := triangulate(m, d, forms, nil, func(cone simplicial) error { // a simplex, so its normals are the inverse
		for _, f := range forms {
			basis = append(basis, cone.normals[slices.IndexFunc(cone.normals, func(v Vector) bool { return v.dot(f).Sign() != 0 })])
		}
		return nil
	})
	if err != nil {
		return solid{}, nil, err
	}
	return solid{rewrite(s.vertices, forms), rewrite(s.facets, basis), s.incident, s.dilation}, basis, nil
}

// rewrite returns each vector's products with the rows, and then its last entry.
func rewrite(vectors, rows []Vector) []Vector {
	images := make([]Vector, len(vectors))
	for i, v := range vectors {
		images[i] = make(Vector, len(v))
		for j, row := range rows {
			setDot(&images[i][j], row, v)
		}
		images[i][len(rows)].Set(&v[len(rows)])
	}
	return images
}

// project returns the facets of the projection of a polytope along coordinate k, the
// last that it uses, and the vertices that land on each.
//
// This is Fourier–Motzkin elimination with no redundant result. A facet that is
// parallel to the axis stays, and each ridge between a facet that faces up and one
// that faces down gives another.
func project(m *meter, facets []Vector, onFacet []set, k int) (shadows []Vector, onShadow []set, err error) {
	for i, f := range facets {
		if f[k].Sign() == 0 {
			shadows, onShadow = append(shadows, f), append(onShadow, onFacet[i])
		}
		if f[k].Sign() <= 0 {
			continue
		}
		ridges, err := largestCuts(m, onFacet[i], onFacet, k)
		if err != nil {
			return nil, nil, err
		}
		before := len(shadows)
		for _, j := range ridges {
			if g := facets[j]; g[k].Sign() < 0 {
				shadows, onShadow = append(shadows, eliminate(g, &g[k], f, &f[k])), append(onShadow, onFacet[i].intersect(onFacet[j]))
			}
		}
		if err := m.spend(cutSteps(onFacet[i], onFacet) + int64(len(shadows)-before)*eliminateSteps(len(f), f.bits())); err != nil {
			return nil, nil, err
		}
		if err := checkRays(len(shadows), len(f)); err != nil {
			return nil, nil, err
		}
	}
	return shadows, onShadow, nil
}
