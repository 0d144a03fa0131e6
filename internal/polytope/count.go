package polytope

import (
	"math/big"
	"math/rand/v2"

	"github.com/demerit/demerit/internal/count/brion"
)

// coneBatch is how many cones are summed at a time. They share one inversion.
const coneBatch = 64

// countBound returns a bound on the number of lattice points of nP, for n ≥ 1.
func (p Polytope) countBound(n int64) *big.Int {
	side := new(big.Int).Mul(p.Extent(), big.NewInt(n))
	return side.Exp(side, big.NewInt(int64(p.Dim())), nil)
}

// countByCones returns Barvinok's method for a solid from dilate, whose lattice
// points number at most bound.
//
// The cones are split in the lattice parallel to the polytope, where their index
// owes nothing to the denominator of their vertex. That enters only at the end:
// the lattice points of the cone f·x ≥ f·vertex are those of f·x ≥ ⌈f·vertex⌉.
func (s solid) countByCones(bound *big.Int, cheap cheapness) method[*big.Int] {
	return ready(func(m *meter) (*big.Int, error) {
		return inGenericDirection(s, rand.NewPCG(0, 0), func(direction Vector) (*big.Int, error) {
			return s.sumTangents(m, direction, bound, cheap)
		})
	})
}

// sumTangents is countByCones in one direction.
func (s solid) sumTangents(m *meter, direction Vector, bound *big.Int, cheap cheapness) (*big.Int, error) {
	sums := make([]*brion.Value, m.team.Size())
	for i := range sums {
		sums[i] = brion.NewValue(s.dim(), bound)
	}
	err := m.share(len(s.vertices), s.guessCones, func(m *meter, worker, v int) error {
		return s.addVertex(m, sums[worker], v, direction, cheap)
	})
	if err != nil || m.probing() {
		return nil, err
	}
	for _, other := range sums[1:] {
		sums[0].Merge(other)
	}
	return sums[0].Total(m.ctx)
}

// addVertex adds the cone at vertex v to sum.
func (s solid) addVertex(m *meter, sum *brion.Value, v int, direction Vector, cheap cheapness) error {
	c, err := s.tangent(m, v, direction)
	if err != nil {
		return err
	}
	var list coneList
	err = c.decompose(m, cheap, func(part simplicial, index int64) error {
		if len(list.cones) == coneBatch {
			if err := sum.Add(m.ctx, list.cones); err != nil {
				return err
			}
			list = coneList{cones: list.cones[:0]}
		}
		if err := list.add(c, part, index); err != nil {
			return err
		}
		moveTo(&list.cones[len(list.cones)-1], part.normals, s.vertices[v])
		return nil
	})
	if err != nil || m.probing() {
		return err
	}
	return sum.Add(m.ctx, list.cones)
}

// tangent returns the corner that vertex v of an upright solid would have if it
// stood at the origin.
func (s solid) tangent(m *meter, v int, direction Vector) (*corner, error) {
	c, err := s.star(m, v)
	if err != nil {
		return nil, err
	}
	d, vertex := s.dim(), s.vertices[v]
	c.tilt, c.period, c.slope, c.cost = make(Vector, d), one, direction[:d], new(big.Int)
	for i, w := range c.edges {
		c.edges[i] = eliminate(w, &w[d], vertex, &vertex[d])[:d]
	}
	for i, f := range c.normals {
		c.normals[i] = f[:d].makePrimitive()
	}
	return c, nil
}

// moveTo takes a cone with the given normals from the origin to a vertex of an
// upright solid. Each slack grows by ⌈normal·vertex⌉, and the cost and the
// characters of the apex take up the difference.
func moveTo(cone *brion.Cone, normals []Vector, vertex Vector) {
	d, index := len(normals), big.NewInt(int64(cone.Index))
	var shift, term big.Int
	cost := &cone.Apexes[0].Cost
	for j, f := range normals {
		setDot(&shift, f, vertex).Neg(&shift).Div(&shift, &vertex[d]).Neg(&shift)
		cost.Add(cost, term.Mul(&shift, &cone.Edges[j]))
		turns := term.Mod(&shift, index).Int64() // below brion.MaxIndex, as the rows' entries are
		for row := cone.Dual; len(row) > 0; row = row[d+1:] {
			row[d] = int((int64(row[d]) + turns*int64(row[j])) % int64(cone.Index))
		}
	}
}
