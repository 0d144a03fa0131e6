package polytope

import "slices"

// A pyramid is a pointed cone of full dimension, known by the numbers of its
// generators: the join of some independent apexes and a base.
type pyramid struct {
	apexes []int
	base   set   // the edges of the base
	faces  []set // they cut out faces of the base, among which are all its facets
	sifted bool  // whether faces are known to be just those facets
}

// isSimplex reports whether p, whose dimension is n, has just n generators.
func (p pyramid) isSimplex(n int) bool { return len(p.apexes)+p.base.size() == n }

// parts returns the pyramids from the first edge of p's base over those of its
// facets that miss that edge. The dimension of p is n, and it is no simplex.
func (p pyramid) parts(m *meter, n int) ([]pyramid, error) {
	facets := p.faces
	if !p.sifted {
		indices, err := largestCuts(m, p.base, p.faces, n-len(p.apexes)-1)
		if err != nil {
			return nil, err
		}
		facets = pick(p.faces, indices)
	}
	first := p.base.first()
	apexes := append(slices.Clip(p.apexes), first)
	var parts []pyramid
	for _, facet := range facets {
		if !facet.has(first) {
			parts = append(parts, pyramid{apexes: apexes, base: p.base.intersect(facet), faces: facets})
		}
	}
	return parts, m.spend(cutSteps(p.base, p.faces) + 256*int64(len(facets)))
}

// pull visits the simplicial cones of the pulling triangulation of p, whose
// dimension is n: it takes parts until they are simplices. That needs no
// arithmetic, and each cone has most of its generators in common with the last.
func (p pyramid) pull(m *meter, n int, visit func(simplex []int) error) error {
	if p.isSimplex(n) {
		return visit(slices.AppendSeq(append(make([]int, 0, n), p.apexes...), p.base.all()))
	}
	parts, err := p.parts(m, n)
	if err != nil {
		return err
	}
	for i := range unevenBranches(m, len(parts), guessPyramids(parts, n)) {
		if err := parts[i].pull(m, n, visit); err != nil {
			return err
		}
	}
	return nil
}

// guessPyramids returns a guess at the simplices of each pyramid of dimension n.
func guessPyramids(pyramids []pyramid, n int) func(i int) float64 {
	return func(i int) float64 { return guessSimplices(len(pyramids[i].apexes)+pyramids[i].base.size(), n) }
}

// pullAll is pull for many pyramids, on m's team. It first cuts them into enough
// parts to keep the team busy.
func pullAll(m *meter, n int, pyramids []pyramid, visit func(m *meter, worker int, simplex []int) error) error {
	const jobsPerHelper = 64
	for depth := 0; depth < n && len(pyramids) < jobsPerHelper*(m.team.Size()-1); depth++ {
		var finer []pyramid
		for _, p := range pyramids {
			if p.isSimplex(n) {
				finer = append(finer, p)
			} else if parts, err := p.parts(m, n); err != nil {
				return err
			} else {
				finer = append(finer, parts...)
			}
		}
		pyramids = finer
	}
	return m.share(len(pyramids), guessPyramids(pyramids, n), func(m *meter, worker, i int) error {
		return pyramids[i].pull(m, n, func(simplex []int) error { return visit(m, worker, simplex) })
	})
}

// whole returns the cone over s, with the vertices as its generators.
func (s solid) whole() pyramid {
	return pyramid{base: upTo(len(s.vertices)), faces: transpose(s.incident, len(s.facets)), sifted: true}
}

// A lineup holds the number of the generator at each place of a basis, or −1 for
// the unit vector that the place starts with.
type lineup []int

func newLineup(n int) lineup { return slices.Repeat(lineup{-1}, n) }

// become changes l to an order of simplex. For each generator that is new, it has
// exchange put that in one of the given places and say which. The generators are
// independent, so one of the places keeps the basis a basis.
func (l lineup) become(simplex []int, exchange func(generator int, places []int) (int, error)) error {
	places := make([]int, 0, len(l))
	for i, generator := range l {
		if !slices.Contains(simplex, generator) {
			places = append(places, i)
		}
	}
	for _, generator := range simplex {
		if len(places) == 0 || slices.Contains(l, generator) {
			continue
		}
		i, err := exchange(generator, places)
		if err != nil {
			return err
		}
		l[i], places = generator, slices.DeleteFunc(places, func(j int) bool { return j == i })
	}
	return nil
}

// triangulate visits the cones of a triangulation of a pointed cone of full
// dimension in Z^d. The cone is given by its edges, which are primitive, and
// by sets of them that each make a face, among which are all the facets.
func triangulate(m *meter, d int, edges []Vector, faces []set, visit func(simplicial) error) error {
	s, held := orthant(d), newLineup(d)
	return pyramid{base: upTo(len(edges)), faces: faces}.pull(m, d, func(simplex []int) error {
		err := held.become(simplex, func(e int, places []int) (int, error) {
			i := places[slices.IndexFunc(places, func(i int) bool { return s.normals[i].dot(edges[e]).Sign() != 0 })]
			s = s.exchange(i, edges[e])
			return i, m.approach(s.exchangeSteps())
		})
		if err != nil {
			return err
		}
		if err := m.spend(usualExchanges * s.exchangeSteps()); err != nil {
			return err
		}
		return visit(s)
	})
}

// usualExchanges is how many exchanges lead from one simplex of a triangulation to
// the next. A probe starts afresh, so what it finds is no guide.
const usualExchanges = 3
