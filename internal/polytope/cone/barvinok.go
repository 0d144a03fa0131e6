package cone

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// Decompose visits cones whose signed sum is s, up to cones that hold a line. With each it
// passes the determinant of the normals, which is 1 or one that small accepts.
//
// This is Barvinok's decomposition. A step may split the cone or its dual, and takes the
// one with the smaller determinant: either can be the (d−1)-th power of the other. That
// smaller determinant falls by at least half at each step.
func (s Simplicial) Decompose(b *work.Budget, small func(det *big.Int) bool, visit func(s Simplicial, det *big.Int)) {
	switch dual := s.Dual(); {
	case dual.Det.BitLen() == 1 || small(dual.Det):
		visit(s, dual.Det)
	case s.Det.Cmp(dual.Det) < 0:
		s.split(b, func(part Simplicial) { part.FlipToward(s.Edges).Decompose(b, small, visit) })
	default:
		dual.split(b, func(part Simplicial) { part.Dual().Decompose(b, small, visit) })
	}
}

// split visits cones whose signed sum is s, except on their boundaries. The determinant of
// s must exceed 1.
//
// Let w = Σ α_i·edge_i be a lattice vector with some α_i positive. Putting w in place of
// edge i multiplies the determinant by |α_i|. The cones so made with α_i > 0 triangulate
// the cone of w and the edges, and so do s and those with α_i < 0.
func (s Simplicial) split(b *work.Budget, visit func(Simplicial)) {
	alpha := s.shortCombination(b)
	if !slices.ContainsFunc(alpha, func(a big.Int) bool { return a.Sign() > 0 }) {
		alpha = alpha.Neg()
	}
	w := make(vec.Vector, len(alpha))
	var replaced []int
	for i := range alpha {
		if alpha[i].Sign() != 0 {
			w.AddMul(&alpha[i], s.Edges[i])
			replaced = append(replaced, i)
		}
	}
	w.MakePrimitive()
	for k := range work.Branches(b, len(replaced)) {
		b.Spend(s.exchangeSteps())
		part := s.exchange(replaced[k], w)
		part.Sign *= alpha[replaced[k]].Sign()
		visit(part)
	}
}

// shortCombination returns a positive multiple of a short α ≠ 0, with no entry above 1/2
// in size, for which Σ α_i·edge_i is a lattice vector.
//
// The α of all lattice vectors make a lattice that holds Z^d with index det. Its reduced
// basis has a vector outside Z^d, which stays nonzero modulo 1.
func (s Simplicial) shortCombination(b *work.Budget) (best vec.Vector) {
	// The basis starts as the α of the unit vectors, times scale.
	heights := s.Heights()
	scale, basis := heights.LCM(), vec.Identity(len(heights))
	var factor, least, norm, size big.Int
	for i, normal := range s.Normals {
		factor.Quo(scale, &heights[i])
		for k, alpha := range basis {
			alpha[i].Mul(&normal[k], &factor)
		}
	}
	vec.LLL(b, basis)
	half := new(big.Int).Rsh(scale, 1)
	for _, alpha := range basis {
		norm.SetInt64(0)
		for i := range alpha {
			a := &alpha[i]
			if a.Mod(a, scale).Cmp(half) > 0 {
				a.Sub(a, scale)
			}
			norm.Add(&norm, size.Abs(a))
		}
		if norm.Sign() > 0 && (best == nil || norm.Cmp(&least) < 0) {
			best = alpha
			least.Set(&norm)
		}
	}
	return best
}
