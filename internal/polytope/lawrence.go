package polytope

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// byCones is the method that sums Lawrence's formula, the leading term of Brion's. Under a
// linear cost c, a simplicial cone at the vertex v adds
//
//	det(edges) · c(v)^d / Π −c(edge).
//
// Cones of lower dimension add nothing, and nor do those with a line. So at each vertex it
// triangulates the cone or its dual, whichever has fewer generators.
func (s *volumeSum) byCones(*work.Budget) work.Plan[*big.Rat] {
	onFacet, forms := hull.Transpose(s.incident, len(s.facets)), vec.PackAll(append(slices.Clip(s.facets), s.grading))
	return func(b *work.Budget) *big.Rat {
		return inGenericDirection(s.dim()+1, rand.NewPCG(0, 0), func(direction vec.Vector) *big.Rat {
			return s.sumLawrence(b, vec.Pack(direction), onFacet, forms)
		})
	}
}

// sumLawrence is byCones for one cost. The forms are the facets and then the grading.
func (s *volumeSum) sumLawrence(b *work.Budget, cost vec.Packed, onFacet []hull.Set, forms []vec.Packed) *big.Rat {
	primal, dual, parts := cone.NewBases(b, s.generators), cone.NewBases(b, forms), make([]volumePart, b.Team.Size())
	b.Share(len(s.vertices), func(b *work.Budget, worker, v int) {
		t, neighbours := vertexTerms{s, &parts[worker], cost, v}, s.neighbours(b, v)
		if 0 < len(neighbours) && len(neighbours) < s.incident[v].Size() {
			t.addByEdges(b, primal[worker], neighbours, vec.Pick(onFacet, s.incident[v].Members()))
		} else {
			t.addByNormals(b, dual[worker], vec.Pick(s.incident, neighbours))
		}
	})
	return s.total(b, parts)
}

// vertexTerms adds the terms of Lawrence's formula at one vertex.
type vertexTerms struct {
	*volumeSum
	part   *volumePart
	cost   vec.Packed
	vertex int
}

// addByEdges triangulates the cone, given the vertices on each of its facets. With q for a
// degree, the simplex of the vertex v and the neighbours w adds
//
//	det · c(v)^d / (q_v · Π (c(v)·q_w − c(w)·q_v)).
func (t vertexTerms) addByEdges(b *work.Budget, basis *cone.Basis, neighbours []int, onFacet []hull.Set) {
	p, atVertex := t.part, t.cost.Big.Dot(t.vertices[t.vertex])
	numerator := t.power(new(big.Int), atVertex)
	numerator.Mul(numerator, t.scale)
	tangent, factors := cone.Pyramid{Apexes: []int{t.vertex}, Faces: onFacet}, make(map[int]*big.Int)
	for _, w := range neighbours {
		f := t.cost.Big.Dot(t.vertices[w])
		if f.Sub(p.factor.Mul(atVertex, &t.degree[w]), f.Mul(f, &t.degree[t.vertex])).Sign() == 0 {
			work.Check(brion.ErrNotGeneric)
		}
		tangent.Base.Add(w)
		factors[w] = f
	}
	tangent.Pull(b, t.dim()+1, func(simplex []int) {
		basis.MoveTo(b, simplex)
		p.divisor.Set(&t.degree[t.vertex])
		for _, w := range simplex[1:] {
			p.divisor.Mul(&p.divisor, factors[w])
		}
		p.add(b, t.dim(), numerator, &basis.Det)
	})
}

// addByNormals triangulates the dual, given the facets on each edge. In a basis of d facets
// and the grading, the adjugate's rows for the facets are edges. If they take the values α on
// the cost, and the vertex v has the degree q, the simplex adds
//
//	(det · c(v)/q)^d / (det · Π −α).
func (t vertexTerms) addByNormals(b *work.Budget, basis *cone.Basis, onEdge []hull.Set) {
	p, grading := t.part, len(t.facets)
	numerator := t.power(new(big.Int), t.cost.Big.Dot(t.vertices[t.vertex]))
	numerator.Mul(numerator, t.scale).Quo(numerator, t.power(&p.factor, &t.degree[t.vertex])) // q^d divides the scale
	dual := cone.Pyramid{Apexes: []int{grading}, Base: t.incident[t.vertex], Faces: onEdge}
	dual.Pull(b, t.dim()+1, func(simplex []int) {
		basis.MoveTo(b, simplex)
		p.divisor.Set(&basis.Det)
		for i, form := range basis.Held {
			if form == grading {
				continue
			}
			if basis.Value(&p.factor, i, t.cost).Sign() == 0 {
				work.Check(brion.ErrNotGeneric)
			}
			p.divisor.Mul(&p.divisor, p.factor.Neg(&p.factor))
		}
		p.add(b, t.dim(), numerator, t.power(&p.factor, &basis.Det))
	})
}
