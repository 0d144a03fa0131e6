package polytope

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
)

// volumeByCones is the method that sums Lawrence's formula, the leading term of
// Brion's. Under a linear cost c, a simplicial cone at the vertex v adds
//
//	det(edges) · c(v)^d / Π −c(edge).
//
// Cones of lower dimension add nothing, and nor do those with a line. So at each
// vertex it triangulates the cone or its dual, whichever has fewer generators.
func (g *gauge) volumeByCones(*meter) (plan[*big.Rat], error) {
	onFacet, forms := transpose(g.incident, len(g.facets)), twins(append(slices.Clip(g.facets), g.dilation))
	return func(m *meter) (*big.Rat, error) {
		return inGenericDirection(g.solid, rand.NewPCG(0, 0), func(direction Vector) (*big.Rat, error) {
			return g.sumLawrence(m, direction, onFacet, forms)
		})
	}, nil
}

// sumLawrence is volumeByCones in one direction. The forms are the facets and then
// the dilation.
func (g *gauge) sumLawrence(m *meter, direction Vector, onFacet []set, forms []twin) (*big.Rat, error) {
	primal, dual, parts := newFrames(m, g.generators), newFrames(m, forms), make([]volumePart, m.team.Size())
	cost := newTwin(direction)
	err := m.share(len(g.vertices), g.guessCones, func(m *meter, worker, v int) error {
		neighbours, err := g.neighbours(m, v)
		if err != nil {
			return err
		}
		l := lawrence{g, &parts[worker], cost, v}
		if 0 < len(neighbours) && len(neighbours) < g.incident[v].size() {
			return l.addByEdges(m, primal[worker], neighbours, pick(onFacet, slices.Collect(g.incident[v].all())))
		}
		return l.addByNormals(m, dual[worker], pick(g.incident, neighbours))
	})
	if err != nil {
		return nil, err
	}
	return g.total(m, parts), nil
}

// A lawrence adds the terms of Lawrence's formula at one vertex.
type lawrence struct {
	*gauge
	part   *volumePart
	cost   twin
	vertex int
}

// addByEdges triangulates the cone, given the vertices on each of its facets. With
// q for a degree, the simplex of the vertex v and the neighbours w adds
//
//	det · c(v)^d / (q_v · Π (c(v)·q_w − c(w)·q_v)).
func (l lawrence) addByEdges(m *meter, f *frame, neighbours []int, onFacet []set) error {
	p, here := l.part, l.cost.long.dot(l.vertices[l.vertex])
	top := l.power(new(big.Int), here)
	top.Mul(top, l.scale)
	cone, drops := pyramid{apexes: []int{l.vertex}, faces: onFacet}, make(map[int]*big.Int)
	for _, w := range neighbours {
		drop := l.cost.long.dot(l.vertices[w])
		if drop.Sub(p.factor.Mul(here, &l.degree[w]), drop.Mul(drop, &l.degree[l.vertex])).Sign() == 0 {
			return brion.ErrNotGeneric
		}
		cone.base.add(w)
		drops[w] = drop
	}
	return cone.pull(m, l.dim()+1, func(simplex []int) error {
		if err := f.moveTo(m, simplex); err != nil {
			return err
		}
		p.divisor.Set(&l.degree[l.vertex])
		for _, w := range simplex[1:] {
			p.divisor.Mul(&p.divisor, drops[w])
		}
		return p.add(m, l.dim(), top, &f.det)
	})
}

// addByNormals triangulates the dual, given the facets on each edge. In the frame
// of d facets and the dilation, the rows of the facets are edges. If they take the
// values α on the cost, and the vertex v has the degree q, the simplex adds
//
//	(det · c(v)/q)^d / (det · Π −α).
func (l lawrence) addByNormals(m *meter, f *frame, onEdge []set) error {
	p, dilation := l.part, len(l.facets)
	top := l.power(new(big.Int), l.cost.long.dot(l.vertices[l.vertex]))
	top.Mul(top, l.scale).Quo(top, l.power(&p.factor, &l.degree[l.vertex])) // q^d divides the scale
	dual := pyramid{apexes: []int{dilation}, base: l.incident[l.vertex], faces: onEdge}
	return dual.pull(m, l.dim()+1, func(simplex []int) error {
		if err := f.moveTo(m, simplex); err != nil {
			return err
		}
		p.divisor.Set(&f.det)
		for i, form := range f.held {
			if form == dilation {
				continue
			}
			if f.value(&p.factor, i, l.cost).Sign() == 0 {
				return brion.ErrNotGeneric
			}
			p.divisor.Mul(&p.divisor, p.factor.Neg(&p.factor))
		}
		return p.add(m, l.dim(), top, l.power(&p.factor, &f.det))
	})
}
