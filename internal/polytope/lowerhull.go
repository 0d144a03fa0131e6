package polytope

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/quasipoly"
)

// ehrhartByLowerHull is the method that triangulates an aligned cone on its vertices and on
// some lattice points of lower degree.
//
// The determinant of a simplex is its volume times the product of its degrees, so large
// denominators make large parallelepipeds. Take the convex hull of some generators, plus the
// cone. Its bounded facets, which face the origin, are its lower hull. Of all triangulations
// with those generators, the cones over the lower hull have the least sum of determinants.
// This is the bottom decomposition of Bruns, Ichim and Söger, "The power of pyramid
// decomposition in Normaliz" (2016).
func (g gradedCone) ehrhartByLowerHull(b *work.Budget) work.Plan[quasipoly.Poly] {
	t := g.newTriangulation()
	points := homogenize(1, g.lowPoints(b, slices.Max(t.steps)))
	if len(points) == 0 {
		work.Check(work.ErrUnsuited)
	}
	// As in hull.OfPoints, the rays of this cone are the facets of the hull.
	dual := hull.NewCone(b, g.dim()+2, nil, slices.Concat(homogenize(1, g.vertices), homogenize(0, g.vertices)))

	// Each round adds the deepest point under each of the facets with the largest determinants.
	// It stops when counting the parallelepipeds would cost less than the rounds so far.
	for {
		lower, grew := newLowerHull(b, dual), false
		if lower.det*pointSteps > float64(b.Spent) {
			for _, f := range lower.facets[:min(len(lower.facets), g.dim()+2)] {
				grew = dual.Impose(deepest(b, points, f.form)) || grew
			}
		}
		if !grew {
			return t.plan(g, lower.generators, lower.pyramids)
		}
	}
}

// pointSteps is about the cost of a point of a parallelepiped. Tests raise it.
var pointSteps = 8.0

// A lowerHull is the facets of a hull that separate it from the origin. Its determinants
// only guide the choice of points, so floats will do.
type lowerHull struct {
	generators []vec.Vector
	pyramids   []cone.Pyramid // from the origin over each facet
	facets     []lowerFacet   // by decreasing det
	det        float64        // the sum of theirs
}

// A lowerFacet is a facet, with the sum of the determinants of the simplices over it.
type lowerFacet struct {
	form vec.Vector
	det  float64
}

// newLowerHull returns the lower hull of the points and directions imposed on dual.
func newLowerHull(b *work.Budget, dual *hull.Cone) (lower lowerHull) {
	forms := dual.Rays()
	generators, incident := dual.Facets()
	for _, v := range generators {
		lower.generators = append(lower.generators, v[1:])
	}
	onFacet, basis := hull.Transpose(incident, len(forms)), cone.NewBases(b, vec.PackAll(lower.generators))[0]
	for i, form := range forms {
		if form[0].Sign() >= 0 {
			continue
		}
		p, f := cone.Pyramid{Base: onFacet[i], Faces: onFacet}, lowerFacet{form: form}
		p.Pull(b, len(form)-1, func(simplex []int) {
			basis.MoveTo(b, simplex)
			det, _ := basis.Det.Float64()
			f.det += det
		})
		lower.pyramids, lower.facets, lower.det = append(lower.pyramids, p), append(lower.facets, f), lower.det+f.det
	}
	slices.SortStableFunc(lower.facets, func(f, g lowerFacet) int { return cmp.Compare(g.det, f.det) })
	return lower
}

// deepest returns the point on which the form is least.
func deepest(b *work.Budget, points []vec.Vector, form vec.Vector) vec.Vector {
	b.Spend(int64(len(points)) * vec.DotSteps(len(form), form.Bits(), 0))
	best, least, value := points[0], form.Dot(points[0]), new(big.Int)
	for _, p := range points {
		if vec.SetDot(value, form, p).Cmp(least) < 0 {
			best, least, value = p, value, least
		}
	}
	return best
}

// homogenize puts an entry before each vector: 1 makes it a point, and 0 a direction.
func homogenize(first int64, vectors []vec.Vector) []vec.Vector {
	longer := make([]vec.Vector, len(vectors))
	for i, v := range vectors {
		longer[i] = append(vec.Of(first), v...)
	}
	return longer
}

// lowPoints returns some lattice points of an aligned cone, of the least degrees that have
// any, and all below the given one.
func (g gradedCone) lowPoints(b *work.Budget, below int) (points []vec.Vector) {
	const enough, most, mostDegrees = 128, 1024, 16
	d, unit := g.dim(), g.grading[g.dim()].Int64()
	for t := int64(1); t <= mostDegrees && t*unit < int64(below) && len(points) < enough && d > 0; t++ {
		dilated, _ := g.dilate(t * unit)
		s := dilated.newSearch(b)
		s.segments(b, nil, func(prefix []int64, low, high int64) bool {
			b.Spend(int64(d) * vec.DotSteps(d, 64, 0) / 2)
			for _, last := range slices.Compact([]int64{low, high}) { // the others are no vertices of a hull
				points = append(points, append(s.point(append(prefix, last)), *big.NewInt(t)))
			}
			return len(points) < most
		})
	}
	return points
}
