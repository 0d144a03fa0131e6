package polytope

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// byCones is the method that sums Lawrence's formula, the leading term of Brion's. Under a
// linear cost c, a simplicial cone at the vertex v adds
//
//	det(edges) · c(v)^d / Π −c(edge).
//
// Cones of lower dimension add nothing, and nor do those with a line. So at each vertex it is
// enough to triangulate the dual cone.
func (s *volumeSum) byCones(*work.Budget) work.Plan[*big.Rat] {
	forms := vec.PackAll(append(slices.Clip(s.facets), s.grading))
	return func(b *work.Budget) *big.Rat {
		return inGenericDirection(s.dim()+1, rand.NewPCG(0, 0), func(direction vec.Vector) *big.Rat {
			bases, parts, cost := cone.NewBases(b, forms), make([]volumePart, b.Team.Size()), vec.Pack(direction)
			b.Share(len(s.vertices), func(b *work.Budget, worker, v int) {
				s.addTangentCone(b, &parts[worker], bases[worker], v, cost)
			})
			return s.total(b, parts)
		})
	}
}

// addTangentCone adds the terms of vertex v to p. The generators of the basis are the facets, and
// then the grading.
//
// In a basis of d facets and the grading, the adjugate's rows for the facets are edges. If they
// take the values α on the cost, and the vertex has the degree q, the simplex adds
//
//	(det · c(v)/q)^d / (det · Π −α).
func (s *volumeSum) addTangentCone(b *work.Budget, p *volumePart, basis *cone.Basis, v int, cost vec.Packed) {
	numerator, grading := s.power(new(big.Int), cost.Big.Dot(s.vertices[v])), len(s.facets)
	numerator.Mul(numerator, s.scale).Quo(numerator, s.power(&p.factor, &s.degree[v])) // q^d divides the scale
	dual := cone.Pyramid{Apexes: []int{grading}, Base: s.incident[v], Faces: vec.Pick(s.incident, s.neighbours(b, v))}
	dual.Pull(b, s.dim()+1, func(simplex []int) {
		basis.MoveTo(b, simplex)
		p.divisor.Set(&basis.Det)
		for i, form := range basis.Held {
			if form == grading {
				continue
			}
			if basis.Value(&p.factor, i, cost).Sign() == 0 {
				work.Check(brion.ErrNotGeneric)
			}
			p.divisor.Mul(&p.divisor, p.factor.Neg(&p.factor))
		}
		p.add(b, s.dim(), numerator, s.power(&p.factor, &basis.Det))
	})
}
