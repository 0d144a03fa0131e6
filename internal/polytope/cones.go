package polytope

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/quasipoly"
)

// maxConeWords is the memory for the vertex cones of one polytope, in units of 8 bytes. The
// documentation of package ehrhart states it.
const maxConeWords = 1 << 27

// ehrhartByCones returns the method of sumCones.
func (g gradedCone) ehrhartByCones(extent *big.Int) work.Method[quasipoly.Poly] {
	return work.Ready(func(b *work.Budget) quasipoly.Poly { return g.sumCones(b, extent) })
}

// sumCones is Brion's sum, for a polytope with the given [hull.Polytope.Extent].
func (g gradedCone) sumCones(b *work.Budget, extent *big.Int) quasipoly.Poly {
	cones := g.cones(b, rand.NewPCG(0, 0))
	if b.Probing() {
		return quasipoly.Poly{}
	}
	var sum brion.Sum
	work.Check(sum.Add(b.Ctx, one, cones, extent))
	return work.Must(sum.Total(b.Ctx))
}

// cones returns the vertex cones for a direction drawn from source.
func (g gradedCone) cones(b *work.Budget, source rand.Source) []brion.Cone {
	return inGenericDirection(g.dim()+1, source, func(direction vec.Vector) []brion.Cone {
		var list coneList
		for v := range work.Branches(b, len(g.vertices)) {
			c := g.tangentCone(b, v, direction)
			c.decompose(b, func(part cone.Simplicial, index int64) { list.add(c, part, index) })
		}
		return list.cones
	})
}

// A coneList collects cones in the form that package brion takes.
type coneList struct {
	cones []brion.Cone
	words int64 // an estimate of the memory that the cones and their characters take
}

// add appends the part s of the tangent cone c. Its index is at most brion.MaxIndex.
//
// Let e_j be the edges, h_j the heights, and s_j the slacks: the values of the normals on a
// point. The point's coordinates and its cost are
//
//	z = Σ s_j·e_j/h_j,   t = (n − grading·z)/period,   (cost·z + vertexCost·n)/period.
//
// So (s, n) is a lattice point exactly when the d+1 forms z and t take integer values, and
// their coefficients modulo 1 generate the characters.
func (l *coneList) add(c *tangentCone, s cone.Simplicial, index int64) {
	heights := s.Heights()
	scale := heights.LCM() // divides the determinant of the normals
	costs := make(vec.Vector, len(s.Edges))
	var factor big.Int
	for j, edge := range s.Edges {
		if vec.SetDot(&costs[j], c.cost, edge).Sign() == 0 {
			work.Check(brion.ErrNotGeneric)
		}
		costs[j].Mul(&costs[j], factor.Quo(scale, &heights[j]))
	}
	added := brion.Cone{Index: int(index), Edges: costs, Apexes: []brion.Apex{{Weight: int64(s.Sign)}}}
	added.Apexes[0].Cost.Mul(c.vertexCost, scale)
	if index > 1 {
		added.Dual = c.characters(s, heights, index)
	}

	// Package brion lists the cyclic subgroups of the characters. The more the index exceeds
	// the largest order of a character, the more of them there are.
	d, subgroups := int64(len(costs)), 4*index/(c.period.Int64()*scale.Int64())
	l.words += int64(len(added.Dual)) + (d+3)*int64(9+costs.Bits()/64) + (d+7)*subgroups
	if l.words > maxConeWords {
		work.Refuse("the vertex cones take more than %d MiB", maxConeWords>>17)
	}
	l.cones = append(l.cones, added)
}

// characters returns the coefficients of the forms z and t in the slacks of s and n, as
// multiples of 1/index, without the rows that are zero modulo 1.
func (c *tangentCone) characters(s cone.Simplicial, heights vec.Vector, index int64) (rows []int) {
	var residue big.Int
	modulus := big.NewInt(index)
	// Both factors of the product are at most index, and so at most 2^20.
	numerator := func(x *big.Int, denominator int64) int {
		return int(residue.Mod(x, modulus).Int64() * (index / denominator) % index)
	}
	d, period := len(s.Edges), c.period.Int64()
	row := make([]int, d+1)
	keep := func() {
		if slices.Max(row) > 0 {
			rows = append(rows, row...)
		}
	}
	for k := range d {
		for j, edge := range s.Edges {
			row[j] = numerator(&edge[k], heights[j].Int64())
		}
		keep()
	}
	for j, edge := range s.Edges {
		degree := c.grading.Dot(edge)
		row[j] = numerator(degree.Neg(degree), period*heights[j].Int64())
	}
	row[d] = numerator(one, period)
	keep()
	return rows
}
