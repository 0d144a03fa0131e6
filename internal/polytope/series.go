package polytope

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/quasipoly"
)

// A triangulation cuts a graded cone into pyramids, and so into simplicial cones, whose
// generators are lattice points.
//
// Take a point inside the cone and on no facet of those, and remove each facet that has the
// point on its outer side. The half-open cones are then disjoint (Stanley, 1980; Köppe and
// Verdoolaege, 2008), so the Ehrhart series is the sum of theirs:
//
//	Σ z^degree(x) / Π (1 − z^degree(generator)),
//
// where x runs over the lattice points of a cone's parallelepiped.
type triangulation struct {
	generators []vec.Packed
	degrees    []int
	pyramids   []cone.Pyramid
	inside     vec.Packed

	steps []int // the series has the denominator Π (1 − z^step)
	span  int   // their sum, and so the number of terms that determine it
}

// ehrhartBySimplices is the method that triangulates g on its vertices.
func (g gradedCone) ehrhartBySimplices(*work.Budget) work.Plan[quasipoly.Poly] {
	return g.newTriangulation().plan(g, g.vertices, []cone.Pyramid{g.pyramid()})
}

// newTriangulation returns a triangulation that still lacks its generators and pyramids.
//
// A simplex of vertices has a pole at the primitive k-th roots of unity for each degree that
// k divides. That bounds the poles of the series, whichever way the cone is cut.
func (g gradedCone) newTriangulation() *triangulation {
	vertices := make(map[int]int) // by degree
	for _, degree := range g.degrees(g.vertices) {
		checkDenominator(&degree)
		vertices[int(degree.Int64())]++
	}
	poles, longest := make(map[int]int), 0
	for degree, n := range vertices {
		for k := 1; k*k <= degree; k++ {
			if degree%k == 0 {
				if poles[k] += n; k*k < degree {
					poles[degree/k] += n
				}
			}
		}
		longest = max(longest, degree)
	}
	steps, span, err := brion.Recurrence(longest, func(k int) int { return min(poles[k], g.dim()+1) })
	work.Check(err)
	inside := make(vec.Vector, g.dim()+1)
	for _, v := range g.vertices {
		inside.AddMul(one, v)
	}
	return &triangulation{inside: vec.Pack(inside), steps: steps, span: span}
}

// plan completes t, and returns the plan that sums it. No generator has a higher degree
// than every vertex of g.
func (t *triangulation) plan(g gradedCone, generators []vec.Vector, pyramids []cone.Pyramid) work.Plan[quasipoly.Poly] {
	t.generators, t.pyramids = vec.PackAll(generators), pyramids
	for _, degree := range g.degrees(generators) {
		t.degrees = append(t.degrees, int(degree.Int64()))
	}
	return t.ehrhart
}

// ehrhart adds up the series of the simplicial cones.
func (t *triangulation) ehrhart(b *work.Budget) quasipoly.Poly {
	b.SpendUnlessProbing(256 * int64(t.span) * int64(len(t.steps)))
	total := &expansion{span: t.span}
	bases, boxes := cone.NewBases(b, t.generators), make([]cone.Parallelepiped, b.Team.Size())
	sums := slices.Repeat([]fractionSum{{total: total}}, b.Team.Size())
	cone.PullAll(b, len(t.inside.Big), t.pyramids, func(b *work.Budget, worker int, simplex []int) {
		basis, box := bases[worker], &boxes[worker]
		if basis.MoveTo(b, simplex); basis.Det.Cmp(big.NewInt(cone.MaxDet)) > 0 {
			work.Check(work.ErrUnsuited)
		}
		box.Load(basis, t.degrees, t.inside)
		if b.SpendUnlessProbing(box.Steps()); !b.Probing() {
			box.Count(b, sums[worker].numerator(b, box.Degrees))
		}
	})
	if b.Probing() {
		return quasipoly.Poly{}
	}
	for i := range sums {
		sums[i].expand(b)
	}
	terms := make([]*big.Int, t.span)
	for n := range terms {
		terms[n] = &total.terms[n]
	}
	return work.Must(quasipoly.FromRecurrence(b.Ctx, 0, terms, t.steps))
}
