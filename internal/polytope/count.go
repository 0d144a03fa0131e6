package polytope

import (
	"math/big"
	"math/rand/v2"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// coneBatch is how many cones are summed at a time. They share one modular inversion.
const coneBatch = 64

// countBound returns a bound on the number of lattice points of nP, for n ≥ 1.
func (p Polytope) countBound(n int64) *big.Int {
	side := new(big.Int).Mul(p.Extent(), big.NewInt(n))
	return side.Exp(side, big.NewInt(int64(p.Dim())), nil)
}

// countByCones returns Barvinok's method for a cone from dilate, whose polytope has at most
// bound lattice points.
//
// The cones are split in the lattice parallel to the polytope, where their index does not
// depend on the denominator of their vertex. That enters only at the end: the lattice points
// of the cone f·x ≥ f·vertex are those of f·x ≥ ⌈f·vertex⌉.
func (g gradedCone) countByCones(bound *big.Int) work.Method[*big.Int] {
	return work.Ready(func(b *work.Budget) *big.Int {
		return inGenericDirection(g.dim(), rand.NewPCG(0, 0), func(direction vec.Vector) *big.Int {
			sums := make([]*brion.Value, b.Team.Size())
			for i := range sums {
				sums[i] = brion.NewValue(g.dim(), bound)
			}
			b.Share(len(g.vertices), func(b *work.Budget, worker, v int) { g.addVertex(b, sums[worker], v, direction) })
			if b.Probing() {
				return nil
			}
			for _, other := range sums[1:] {
				sums[0].Merge(other)
			}
			return work.Must(sums[0].Total(b.Ctx))
		})
	})
}

// addVertex adds the cone at vertex v to sum.
func (g gradedCone) addVertex(b *work.Budget, sum *brion.Value, v int, direction vec.Vector) {
	// The cone is first taken with its vertex at the origin.
	c, d, vertex := g.incidences(b, v), g.dim(), g.vertices[v]
	c.grading, c.period, c.cost, c.vertexCost = make(vec.Vector, d), one, direction, new(big.Int)
	for i, w := range c.edges {
		c.edges[i] = vec.Eliminate(w, &w[d], vertex, &vertex[d])[:d]
	}
	for i, f := range c.normals {
		c.normals[i] = f[:d].MakePrimitive()
	}
	var list coneList
	c.decompose(b, func(part cone.Simplicial, index int64) {
		if len(list.cones) == coneBatch {
			work.Check(sum.Add(b.Ctx, list.cones))
			list = coneList{cones: list.cones[:0]}
		}
		list.add(c, part, index)
		translate(&list.cones[len(list.cones)-1], leastSlacks(part.Normals, vertex))
	})
	if !b.Probing() {
		work.Check(sum.Add(b.Ctx, list.cones))
	}
}

// leastSlacks returns ⌈f·x⌉ for each normal f. The point x is the first entries of apex,
// divided by its last.
func leastSlacks(normals []vec.Vector, apex vec.Vector) vec.Vector {
	slacks := make(vec.Vector, len(normals))
	for j, f := range normals {
		s := vec.SetDot(&slacks[j], f, apex)
		s.Neg(s).Div(s, &apex[len(apex)-1]).Neg(s)
	}
	return slacks
}

// translate makes the slacks of a cone start at the given values, in place of 0. At n = 1
// that is a change to the cost and the characters of its apex.
func translate(c *brion.Cone, slacks vec.Vector) {
	d, index := len(slacks), big.NewInt(int64(c.Index))
	c.Apexes[0].Cost.Add(&c.Apexes[0].Cost, slacks.Dot(c.Edges))
	var residue big.Int
	for j := range slacks {
		shift := residue.Mod(&slacks[j], index).Int64() // below brion.MaxIndex, as the rows' entries are
		for row := c.Dual; len(row) > 0; row = row[d+1:] {
			row[d] = int((int64(row[d]) + shift*int64(row[j])) % int64(c.Index))
		}
	}
}
