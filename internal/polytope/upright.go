package polytope

import (
	"math/big"
	"slices"
)

// upright returns p, which is not empty, as a solid whose dilation is a positive
// multiple of the last coordinate. The other coordinates are then those of the
// lattice parallel to p, and the first vertex is near their origin.
func (p Polytope) upright(m *meter) (solid, error) {
	s, err := p.solid(m)
	if err != nil {
		return solid{}, err
	}
	if err := alignLast(m, s.dilation, append(slices.Clip(s.facets), s.dilation), s.vertices); err != nil {
		return solid{}, err
	}
	s.centre()
	return s, nil
}

// centre translates an upright solid in place, by the lattice vector that brings
// its first vertex into the unit cube. It returns where the new origin was.
func (s solid) centre() (origin Vector) {
	d, first := s.dim(), s.vertices[0]
	origin = make(Vector, d)
	for i := range origin {
		origin[i].Div(&first[i], &first[d])
	}
	back := origin.Neg()
	for _, v := range s.vertices {
		v[:d].addMul(&v[d], back)
	}
	var value big.Int
	for _, f := range s.facets {
		f[d].Add(&f[d], setDot(&value, origin, f))
	}
	return origin
}

// dilate returns the dilation of an upright solid by n > 0, as an upright solid
// whose dilation is just the last coordinate. If its affine hull misses the
// lattice, there is no such solid.
func (s solid) dilate(n int64) (dilated solid, meetsLattice bool) {
	d := s.dim()
	t, rest := new(big.Int).QuoRem(big.NewInt(n), &s.dilation[d], new(big.Int))
	if rest.Sign() != 0 {
		return solid{}, false
	}
	dilated = solid{cloneAll(s.vertices), cloneAll(s.facets), s.incident, make(Vector, d+1)}
	dilated.dilation[d].SetInt64(1)
	for _, v := range dilated.vertices {
		for i := range d {
			v[i].Mul(&v[i], t)
		}
		v.makePrimitive()
	}
	for _, f := range dilated.facets {
		f[d].Mul(&f[d], t)
	}
	return dilated, true
}
