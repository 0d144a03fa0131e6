package polytope

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/quasipoly"
)

// QuasiPolynomial is [Polytope.Ehrhart] on one goroutine, and always by the vertex
// cones. That suits a caller that has many sections of a cube to share out.
func (p Polytope) QuasiPolynomial(ctx context.Context) (quasipoly.Poly, error) {
	if p.Dim() < 0 {
		return quasipoly.Poly{}, ctx.Err()
	}
	if err := p.checkCountable(); err != nil {
		return quasipoly.Poly{}, err
	}
	m := unmetered(ctx)
	s, err := p.solid(m)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return s.sumCones(m, p.Extent())
}

// ehrhartByCones returns the method of sumCones.
func (s solid) ehrhartByCones(extent *big.Int) method[quasipoly.Poly] {
	return ready(func(m *meter) (quasipoly.Poly, error) { return s.sumCones(m, extent) })
}

// sumCones is Brion's sum, for a polytope with the given [Polytope.Extent].
func (s solid) sumCones(m *meter, extent *big.Int) (quasipoly.Poly, error) {
	cones, err := s.cones(m, rand.NewPCG(0, 0), isCheap)
	if err != nil || m.probing() {
		return quasipoly.Poly{}, err
	}
	var sum brion.Sum
	if err := sum.Add(m.ctx, one, cones, extent); err != nil {
		return quasipoly.Poly{}, err
	}
	return sum.Total(m.ctx)
}

// isCheap reports whether a cone at a vertex with the given denominator, whose
// normals have the given determinant, is summed sooner than it is split. The
// sum takes time in proportion to the index, period·det. A split makes up to
// d parts, at a price that grows with d, and no part's index is below period.
func isCheap(d int, period, det int64) bool {
	return period*det <= 16*int64(d*d) || det <= int64(d)
}

// A cheapness is a test like isCheap.
type cheapness func(d int, period, det int64) bool

// cones returns the vertex cones for a direction drawn from source.
func (s solid) cones(m *meter, source rand.Source, cheap cheapness) ([]brion.Cone, error) {
	return inGenericDirection(s, source, func(direction Vector) ([]brion.Cone, error) {
		var list coneList
		for v := range unevenBranches(m, len(s.vertices), s.guessCones) {
			c, err := s.corner(m, v, direction)
			if err != nil {
				return nil, err
			}
			if err := c.decompose(m, cheap, func(part simplicial, index int64) error { return list.add(c, part, index) }); err != nil {
				return nil, err
			}
		}
		return list.cones, nil
	})
}

// decompose visits cones whose signed sum is the cone at the vertex, up to cones
// that hold a line. It splits each until its index is within the limit and cheap
// accepts it.
func (c *corner) decompose(m *meter, cheap cheapness, visit func(s simplicial, index int64) error) error {
	d, period := len(c.tilt), c.period.Int64()
	small := func(det *big.Int) bool {
		return det.IsInt64() && det.Int64() <= brion.MaxIndex/period && cheap(d, period, det.Int64())
	}
	return c.triangulate(m, func(whole simplicial) error {
		return decompose(m, whole, small, func(part simplicial, det *big.Int) error {
			index := period * det.Int64()
			if err := m.foresee(coneSteps(d, index)); err != nil {
				return err
			}
			return visit(part, index)
		})
	})
}

// coneSteps returns the cost of summing a cone with d edges and the given index.
func coneSteps(d int, index int64) int64 {
	return int64(d+1) * (1500 + 100*int64(d) + 60*index)
}

// A coneList collects cones in the form that the vertex sum takes.
type coneList struct {
	cones []brion.Cone
	words int64 // an estimate of the memory that the cones and their characters take
}

// add appends the cone s at the corner c. Its index is at most brion.MaxIndex.
//
// Let e_j be the edges, h_j the heights and s_j the slacks. The lattice's
// coordinates and the cost are
//
//	z = Σ s_j·e_j/h_j,   t = (n − tilt·z)/period,   (slope·z + cost·n)/period.
//
// So (s, n) is a lattice point just when these d+1 forms take integer values,
// and their coefficients modulo 1 generate the characters.
func (l *coneList) add(c *corner, s simplicial, index int64) error {
	costs, err := c.edgeCosts(s)
	if err != nil {
		return err
	}
	heights := s.heights()
	scale := heights.lcm() // divides the determinant of the normals
	cone := brion.Cone{Index: int(index), Edges: costs, Apexes: make([]brion.Apex, 1)}
	cone.Apexes[0].Weight = int64(s.sign)
	cone.Apexes[0].Cost.Mul(c.cost, scale)
	var factor big.Int
	for j := range costs {
		costs[j].Mul(&costs[j], factor.Quo(scale, &heights[j]))
	}
	if index > 1 {
		cone.Dual = c.characters(s, heights, index)
	}

	// The vertex sum lists the cyclic subgroups of the characters. The more
	// the index exceeds the longest cycle, the more of them there are.
	subgroups := 4 * index / (c.period.Int64() * scale.Int64())
	d := int64(len(costs))
	l.words += int64(len(cone.Dual)) + (d+3)*int64(9+costs.bits()/64) + (d+7)*subgroups
	if l.words > maxConeWords {
		return limitf("the vertex cones take more than %d MiB", maxConeWords>>17)
	}
	l.cones = append(l.cones, cone)
	return nil
}

// characters returns the coefficients of z and t in the slacks of s and n, as
// multiples of 1/index, without the rows that are zero modulo 1.
func (c *corner) characters(s simplicial, heights Vector, index int64) []int {
	var residue big.Int
	modulus := big.NewInt(index)
	// Both factors of the product are at most index, and so at most 2^20.
	turn := func(x *big.Int, denominator int64) int {
		return int(residue.Mod(x, modulus).Int64() * (index / denominator) % index)
	}
	d, period := len(s.edges), c.period.Int64()
	var rows []int
	row := make([]int, d+1)
	keep := func() {
		if slices.Max(row) > 0 {
			rows = append(rows, row...)
		}
	}
	for k := range d {
		for j, edge := range s.edges {
			row[j] = turn(&edge[k], heights[j].Int64())
		}
		keep()
	}
	for j, edge := range s.edges {
		tilt := c.tilt.dot(edge)
		row[j] = turn(tilt.Neg(tilt), period*heights[j].Int64())
	}
	row[d] = turn(one, period)
	keep()
	return rows
}
