package polytope

import (
	"math/big"
	"slices"
)

// decompose visits cones whose signed sum is s, up to cones that hold a line.
// For each, it passes the determinant of the normals, which is 1 or one that
// small accepts.
//
// This is Barvinok's decomposition. A step may split the cone or its dual, and
// takes the one with the smaller determinant: either can be the (d−1)-th power
// of the other. That smaller determinant falls by at least half at each step.
func decompose(m *meter, s simplicial, small func(det *big.Int) bool, visit func(s simplicial, det *big.Int) error) error {
	dual := s.dual()
	if dual.det.Cmp(one) == 0 || small(dual.det) {
		return visit(s, dual.det)
	}
	if s.det.Cmp(dual.det) < 0 {
		return s.split(m, func(part simplicial) error { return decompose(m, part.facing(s.edges), small, visit) })
	}
	return dual.split(m, func(part simplicial) error { return decompose(m, part.dual(), small, visit) })
}

// split visits cones whose signed sum is s, except on their boundaries. The
// determinant of s must exceed 1.
//
// Let w = Σ α_i·edge_i be a lattice vector with some α_i positive. Putting w in
// place of edge i multiplies the determinant by |α_i|. The cones so made with
// α_i > 0 triangulate the cone of w and the edges, and so do s and those with
// α_i < 0.
func (s simplicial) split(m *meter, visit func(simplicial) error) error {
	alpha, err := s.shortCombination(m)
	if err != nil {
		return err
	}
	if !slices.ContainsFunc(alpha, func(a big.Int) bool { return a.Sign() > 0 }) {
		alpha = alpha.Neg()
	}
	w := make(Vector, len(alpha))
	var replaced []int
	for i := range alpha {
		if alpha[i].Sign() != 0 {
			w.addMul(&alpha[i], s.edges[i])
			replaced = append(replaced, i)
		}
	}
	w.makePrimitive()
	for k := range branches(m, len(replaced)) {
		if err := m.spend(s.exchangeSteps()); err != nil {
			return err
		}
		i := replaced[k]
		part := s.exchange(i, w)
		part.sign *= alpha[i].Sign()
		if err := visit(part); err != nil {
			return err
		}
	}
	return nil
}

// shortCombination returns a positive multiple of a short α ≠ 0, with no entry
// above 1/2 in size, for which Σ α_i·edge_i is a lattice vector.
//
// The α of all lattice vectors make a lattice that holds Z^d with index det.
// Its reduced basis has a vector outside Z^d, which stays nonzero modulo 1.
func (s simplicial) shortCombination(m *meter) (Vector, error) {
	heights := s.heights()
	scale := heights.lcm()
	basis := s.coordinates(heights, scale)
	if err := reduce(m, basis); err != nil {
		return nil, err
	}
	var best Vector
	var least, norm, size big.Int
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
	return best, nil
}

// coordinates returns the unit vectors as combinations of the edges, times a
// common multiple of the heights.
func (s simplicial) coordinates(heights Vector, scale *big.Int) []Vector {
	rows := make([]Vector, len(heights))
	for k := range rows {
		rows[k] = make(Vector, len(heights))
	}
	var factor big.Int
	for i, normal := range s.normals {
		factor.Quo(scale, &heights[i])
		for k := range rows {
			rows[k][i].Mul(&normal[k], &factor)
		}
	}
	return rows
}
