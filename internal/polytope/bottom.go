package polytope

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/demerit/demerit/quasipoly"
)

// ehrhartByBottom is the method that triangulates an upright solid on its vertices
// and on some lattice points of lower degree.
//
// A simplex has its volume times the product of its degrees as its determinant, so
// large denominators make large parallelepipeds. Of all the dissections with given
// generators, the least sum of determinants is that of the cones over the bottom:
// the bounded facets of the generators' hull plus the cone. See Bruns, Ichim and
// Söger, "The power of pyramid decomposition in Normaliz" (2016).
func (s solid) ehrhartByBottom(m *meter) (plan[quasipoly.Poly], error) {
	d, err := s.newDissection(m)
	if err != nil {
		return nil, err
	}
	low, err := s.lowPoints(m, slices.Max(d.steps))
	if err != nil {
		return nil, err
	}
	if len(low) == 0 {
		return nil, errUnsuited
	}
	low = prefixed(1, low)
	hull, err := describe(m, s.dim()+2, nil, slices.Concat(prefixed(1, s.vertices), prefixed(0, s.vertices)))
	if err != nil {
		return nil, err
	}
	// Each round adds the deepest point under each of the heaviest facets, until
	// the points that are left cost less to count than the rounds have so far.
	for {
		b, err := bottomOf(hull)
		if err != nil {
			return nil, err
		}
		before := len(hull.forms)
		if b.weight*pointSteps > float64(m.spent) {
			for _, f := range b.facets[:min(len(b.facets), hull.size)] {
				if err := imposeLeast(hull, low, f.form); err != nil {
					return nil, err
				}
			}
		}
		if len(hull.forms) == before {
			d.setGenerators(s, b.generators, b.pyramids)
			return d.ehrhart, nil
		}
	}
}

// pointSteps is about the cost of a point of a parallelepiped. Tests raise it.
var pointSteps = 8.0

// A bottom is the facets of a hull that part it from the origin.
type bottom struct {
	generators []Vector
	pyramids   []pyramid
	facets     []weighed // the heaviest first
	weight     float64
}

// A weighed is a facet, with the sum of the determinants of the simplices over it.
type weighed struct {
	form   Vector
	weight float64
}

// bottomOf returns the bottom of the hull of the points and directions that have
// been imposed. The rays of that description are the hull's facets.
func bottomOf(hull *description) (b bottom, err error) {
	generators, incident, err := hull.facets()
	if err != nil {
		return bottom{}, err
	}
	for _, v := range generators {
		b.generators = append(b.generators, v[1:])
	}
	m, onFacet := hull.meter, transpose(incident, len(hull.rays))
	f := newFrames(m, twins(b.generators))[0]
	for i, form := range hull.generators() {
		if form[0].Sign() >= 0 {
			continue
		}
		p, weight := pyramid{base: onFacet[i], faces: onFacet}, 0.0
		err := p.pull(m, hull.size-1, func(simplex []int) error {
			err := f.moveTo(m, simplex)
			det, _ := f.det.Float64()
			weight += det
			return err
		})
		if err != nil {
			return bottom{}, err
		}
		b.pyramids, b.facets, b.weight = append(b.pyramids, p), append(b.facets, weighed{form, weight}), b.weight+weight
	}
	slices.SortStableFunc(b.facets, func(f, g weighed) int { return cmp.Compare(g.weight, f.weight) })
	return b, nil
}

// imposeLeast adds to the hull the point on which the form is least.
func imposeLeast(hull *description, points []Vector, form Vector) error {
	if err := hull.meter.spend(int64(len(points)) * dotSteps(len(form), form.bits(), 0)); err != nil {
		return err
	}
	deepest, least, value := points[0], form.dot(points[0]), new(big.Int)
	for _, p := range points {
		if setDot(value, form, p).Cmp(least) < 0 {
			deepest, least, value = p, value, least
		}
	}
	return hull.impose(deepest)
}

// prefixed returns the vectors as points for a first entry of 1, and as directions
// for 0.
func prefixed(first int64, vectors []Vector) []Vector {
	longer := make([]Vector, len(vectors))
	for i, v := range vectors {
		longer[i] = append(vectorOf(first), v...)
	}
	return longer
}

// lowPoints returns some lattice points of the cone over an upright solid, of the
// least degrees that have any, and all below the given one.
func (s solid) lowPoints(m *meter, below int) ([]Vector, error) {
	const enough, most, mostDegrees = 128, 1024, 16
	errFull := errors.New("no room for more points")
	d, unit := s.dim(), s.dilation[s.dim()].Int64()
	var points []Vector
	for t := int64(1); t <= mostDegrees && t*unit < int64(below) && len(points) < enough && d > 0; t++ {
		dilated, _ := s.dilate(t * unit)
		tree, err := dilated.newSearch(m)
		if err != nil {
			return nil, err
		}
		err = tree.lines(m, nil, func(prefix []int64, low, high int64) error {
			for _, last := range slices.Compact([]int64{low, high}) { // the others lie between these
				points = append(points, append(tree.point(append(prefix, last)), *big.NewInt(t)))
			}
			if len(points) >= most {
				return errFull
			}
			return m.spend(2 * int64(d) * dotSteps(d, 64, 0) / 4)
		})
		if err != nil && err != errFull {
			return nil, err
		}
	}
	return points, nil
}
