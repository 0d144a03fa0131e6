// Package cone cuts a pointed rational cone into simplicial cones, splits those by
// Barvinok's method, and counts the points of their fundamental parallelepipeds.
package cone

import (
	"slices"

	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// A Pyramid is a pointed cone of full dimension, given by the indices of its generators:
// the join of some independent apexes and a base. There may be no apexes.
type Pyramid struct {
	Apexes     []int
	Base       hull.Set   // the extreme rays of the base
	Faces      []hull.Set // their intersections with Base are faces, and include all its facets
	OnlyFacets bool       // whether Faces are known to be exactly those facets
}

// isSimplex reports whether p, whose dimension is n, has just n generators.
func (p Pyramid) isSimplex(n int) bool { return len(p.Apexes)+p.Base.Size() == n }

// parts returns the pyramids from the first ray of p's base over those of its facets that
// miss that ray. The dimension of p is n, and it is no simplex.
func (p Pyramid) parts(b *work.Budget, n int) (parts []Pyramid) {
	facets := p.Faces
	if !p.OnlyFacets {
		facets = vec.Pick(p.Faces, hull.MaximalSubsets(b, p.Base, p.Faces, n-len(p.Apexes)-1))
	}
	b.Spend(hull.SubsetSteps(p.Base, p.Faces) + 256*int64(len(facets)))
	first := p.Base.First()
	apexes := append(slices.Clip(p.Apexes), first)
	for _, facet := range facets {
		if !facet.Has(first) {
			parts = append(parts, Pyramid{Apexes: apexes, Base: p.Base.Intersect(facet), Faces: facets})
		}
	}
	return parts
}

// Pull visits the simplicial cones of the pulling triangulation of p, whose dimension is
// n. That needs no arithmetic, and each cone has most of its generators in common with
// the one before.
func (p Pyramid) Pull(b *work.Budget, n int, visit func(simplex []int)) {
	if p.isSimplex(n) {
		visit(slices.AppendSeq(append(make([]int, 0, n), p.Apexes...), p.Base.All()))
		return
	}
	parts := p.parts(b, n)
	for i := range work.Branches(b, len(parts)) {
		parts[i].Pull(b, n, visit)
	}
}

// PullAll is Pull for many pyramids, on b's team. It first cuts them into enough parts to
// keep the team busy.
func PullAll(b *work.Budget, n int, pyramids []Pyramid, visit func(b *work.Budget, worker int, simplex []int)) {
	const jobsPerWorker = 64
	for depth := 0; depth < n && len(pyramids) < jobsPerWorker*(b.Team.Size()-1); depth++ {
		var finer []Pyramid
		for _, p := range pyramids {
			if p.isSimplex(n) {
				finer = append(finer, p)
			} else {
				finer = append(finer, p.parts(b, n)...)
			}
		}
		pyramids = finer
	}
	b.Share(len(pyramids), func(b *work.Budget, worker, i int) {
		pyramids[i].Pull(b, n, func(simplex []int) { visit(b, worker, simplex) })
	})
}

// Triangulate visits the cones of a triangulation of a pointed cone of full dimension in
// Z^d. The cone is given by its edges, which are primitive, and by sets of them that each
// make a face, among which are all the facets.
func Triangulate(b *work.Budget, d int, edges []vec.Vector, faces []hull.Set, visit func(Simplicial)) {
	s, held := Orthant(d), slices.Repeat([]int{-1}, d)
	Pyramid{Base: hull.UpTo(len(edges)), Faces: faces}.Pull(b, d, func(simplex []int) {
		exchangeAll(held, simplex, func(e int, free []int) int {
			i := free[slices.IndexFunc(free, func(i int) bool { return s.Normals[i].Dot(edges[e]).Sign() != 0 })]
			b.SpendIfProbing(s.exchangeSteps())
			s = s.exchange(i, edges[e])
			return i
		})
		b.Spend(usualExchanges * s.exchangeSteps())
		visit(s)
	})
}

// exchangeAll changes a basis into the generators of simplex, one vector at a time. Held
// has the generator at each position of the basis, or −1 for a unit vector.
//
// For each generator that is not yet held, exchange must put it in one of the free
// positions, which hold no generator of the simplex, and return that position. By
// Steinitz's exchange lemma, one of them keeps the vectors independent.
func exchangeAll(held, simplex []int, exchange func(generator int, free []int) int) {
	free := make([]int, 0, len(held))
	for i, generator := range held {
		if !slices.Contains(simplex, generator) {
			free = append(free, i)
		}
	}
	for _, generator := range simplex {
		if len(free) > 0 && !slices.Contains(held, generator) {
			i := exchange(generator, free)
			held[i], free = generator, slices.DeleteFunc(free, func(j int) bool { return j == i })
		}
	}
}

// usualExchanges is about how many exchanges lead from one simplex of a triangulation to
// the next. A probe sees only one simplex, so it cannot measure this.
const usualExchanges = 3
