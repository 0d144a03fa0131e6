package brion

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/quasipoly"
)

// A SectionCone is a vertex cone of the section of a cube [0,n)ᵗ by a lattice that holds (1, …, 1).
// Package lattice finds them.
//
// Its d edges belong to d of the coordinates. It stands at several apexes, at each of which those
// coordinates are n on some set, called a corner, and 0 elsewhere. It counts twice at each, since
// it also stands for the opposite vertex, and negatively if the set has an odd size.
type SectionCone struct {
	Index   int
	Dual    []int64  // as in a Cone, for the edges alone; each row adds up to a multiple of Index
	Edges   []int64  // their costs, which add up to 0, and whose sizes add up to less than 2⁶²
	Corners []uint32 // each a set of edges that is not empty
}

// A SectionSum is a [Sum] of the counts of such sections.
//
// Their quasi-polynomials are 0 at n = 0, since by reciprocity that value counts the points
// strictly inside the unit cube. The empty corner adds only a constant to a count, and this fact
// determines the constant. So the empty corner is left out, and with it the many cones that have no
// other.
type SectionSum struct {
	symmetric  [maxSymmetricDim + 1]*symmetricSum // by dimension
	rest       Sum                                // the other sections, and the sums that have been lifted
	characters packedList
}

// AddCount adds weight times a counting function that is known already.
func (s *SectionSum) AddCount(weight *big.Int, count quasipoly.Poly) { s.rest.AddCount(weight, count) }

// Total returns the sum, and leaves s empty for further use.
func (s *SectionSum) Total(ctx context.Context) (quasipoly.Poly, error) {
	for d := range s.symmetric {
		if err := s.flush(ctx, d); err != nil {
			return quasipoly.Poly{}, err
		}
	}
	return s.rest.Total(ctx)
}

// Add adds weight times the count of a section, given its cones. Each edge must have a cost that is
// not 0, and less than 2⁶¹ in size. Nearly all sections fit a symmetricSum, and the rest go to a
// general Sum.
func (s *SectionSum) Add(ctx context.Context, weight *big.Int, cones []SectionCone) error {
	if len(cones) == 0 {
		return ctx.Err()
	}
	d := len(cones[0].Edges)
	symmetric := weight.IsInt64() && d <= maxSymmetricDim
	for i := range cones {
		symmetric = symmetric && hasRoots(cones[i].Index)
	}
	if !symmetric {
		general := make([]Cone, len(cones))
		for i := range cones {
			general[i] = cones[i].general()
		}
		s.rest.upToConstant = true
		return s.rest.Add(ctx, weight, general, big.NewInt(1)) // d coordinates determine a point
	}
	for primes := 1; ; {
		if s.symmetric[d] == nil {
			s.symmetric[d] = newSymmetricSum(d, primes)
		}
		if s.symmetric[d].add(weight, cones, &s.characters) {
			return ctx.Err()
		}
		if primes = len(s.symmetric[d].byPrime); s.symmetric[d].sections < minSections {
			primes++
		}
		if err := s.flush(ctx, d); err != nil {
			return err
		}
	}
}

// If a symmetricSum reaches its bound with fewer than minSections sections, its lift was too costly
// for so few, and the next gets one more prime. Tests lower it.
var minSections = 1 << 14

// flush lifts the symmetricSum of dimension d, if there is one, and drops it.
func (s *SectionSum) flush(ctx context.Context, d int) error {
	full := s.symmetric[d]
	if s.symmetric[d] = nil; full == nil || full.sections == 0 {
		return nil
	}
	count, err := full.lift(ctx)
	s.rest.add(count)
	return err
}

// general returns c as a Cone.
func (c *SectionCone) general() Cone {
	d := len(c.Edges)
	cone := Cone{Index: c.Index, Edges: make([]big.Int, d), Apexes: make([]Apex, len(c.Corners))}
	for j, cost := range c.Edges {
		cone.Edges[j].SetInt64(cost)
	}
	for k, corner := range c.Corners {
		cone.Apexes[k].Weight = 2 - 4*int64(bits.OnesCount32(corner)&1)
		cone.Apexes[k].Cost.SetInt64(arith.SumOver(c.Edges, corner))
	}
	for rest := c.Dual; len(rest) > 0; rest = rest[d:] {
		for _, a := range rest[:d] {
			cone.Dual = append(cone.Dual, int(a%int64(c.Index)))
		}
		for _, corner := range c.Corners {
			cone.Dual = append(cone.Dual, int(arith.SumOver(rest, corner)%int64(c.Index)))
		}
	}
	return cone
}
