package polytope

import (
	"context"
	"slices"
)

// checkProduct refuses the region of [Intersection] if it is a product with too
// many vertices. Their numbers multiply, so a few small factors show what the
// double description would take long to find: a cube is the usual case.
//
// It leaves a region with an empty or unbounded factor to its caller.
func checkProduct(ctx context.Context, dim int, equations, inequalities []Vector) error {
	factor := factorsOf(dim, slices.Concat(equations, inequalities))
	places := make([][]int, dim+1)
	for i, k := range factor[1:] {
		if places[k] == nil {
			places[k] = []int{0}
		}
		if places[k] = append(places[k], i+1); len(places[k]) > dim {
			return nil // the only factor is the whole
		}
	}
	split := func(forms []Vector) [][]Vector {
		parts := make([][]Vector, dim+1)
		for _, f := range forms {
			k := factor[f.firstCoordinate()]
			parts[k] = append(parts[k], pick(f, places[k]))
		}
		return parts
	}
	places[0] = []int{0} // a factor with no coordinates takes the constant forms
	equationsOf, inequalitiesOf := split(equations), split(inequalities)
	vertices := int64(1)
	for k, at := range places {
		if at == nil {
			continue
		}
		p, err := intersect(ctx, len(at)-1, equationsOf[k], inequalitiesOf[k])
		if err != nil {
			return ctx.Err()
		}
		vertices = min(vertices*int64(len(p.vertices)), maxRays+1)
	}
	return checkRays(int(vertices), dim)
}

// factorsOf labels the coordinates 1 to dim, so that two have the same label just
// when a chain of forms joins them. Place 0 has the label 0.
func factorsOf(dim int, forms []Vector) []int {
	label := slices.Collect(upTo(dim + 1).all())
	for _, f := range forms {
		first := f.firstCoordinate()
		for i := first + 1; i <= dim; i++ {
			if old := label[i]; f[i].Sign() != 0 && old != label[first] {
				for j := range label {
					if label[j] == old {
						label[j] = label[first]
					}
				}
			}
		}
	}
	return label
}

// firstCoordinate returns the first place after 0 at which v is not zero, or 0.
func (v Vector) firstCoordinate() int {
	for i := 1; i < len(v); i++ {
		if v[i].Sign() != 0 {
			return i
		}
	}
	return 0
}
