package brion

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/demerit/demerit/quasipoly"
)

// A SectionCone is a cone of the section of a cube [0,n)ᵗ by a lattice that holds
// (1, …, 1). Its edges are coordinates, and its apexes are n times corners of their
// cube. The cone at a corner counts twice, and negatively for an odd set of edges.
type SectionCone struct {
	Index   int
	Dual    []int64  // as in a Cone, for the edges alone; each row adds up to a multiple of Index
	Edges   []int64  // their costs, which add up to 0, and whose sizes add up to less than 2⁶²
	Corners []uint32 // the sets of edges, but for the empty one
}

// A SectionSum is a [Sum] of the counts of such sections.
//
// Their quasi-polynomials are 0 at n = 0, since by reciprocity that counts the points
// strictly inside the unit cube. The corner with no edges adds only a constant, which
// this fact supplies. So that corner is left out, and the many cones that have no other.
type SectionSum struct {
	sheets [maxSheetDim + 1]*sheet // by dimension
	rest   Sum
	turns  turnList
}

// AddCount adds weight times a counting function that is known already.
func (s *SectionSum) AddCount(weight *big.Int, count quasipoly.Poly) { s.rest.AddCount(weight, count) }

// Total returns the sum, and leaves s empty for further use.
func (s *SectionSum) Total(ctx context.Context) (quasipoly.Poly, error) {
	for d := range s.sheets {
		if err := s.settle(ctx, d); err != nil {
			return quasipoly.Poly{}, err
		}
	}
	return s.rest.Total(ctx)
}

// Add adds weight times the count of a section, given its cones. No edge may cost 0,
// or 2⁶¹ or more. Nearly all sections fit a sheet, which is three times as fast as a Sum.
func (s *SectionSum) Add(ctx context.Context, weight *big.Int, cones []SectionCone) error {
	if len(cones) == 0 {
		return ctx.Err()
	}
	d := len(cones[0].Edges)
	short := weight.IsInt64() && d <= maxSheetDim
	for i := range cones {
		short = short && hasRoots(cones[i].Index)
	}
	if !short {
		general := make([]Cone, len(cones))
		for i := range cones {
			general[i] = cones[i].general()
		}
		s.rest.fromZero = true
		return s.rest.Add(ctx, weight, general, big.NewInt(1)) // some d coordinates determine a point
	}
	for primes := 1; ; {
		if s.sheets[d] == nil {
			s.sheets[d] = newSheet(d, primes)
		}
		if s.sheets[d].add(weight, cones, &s.turns) {
			return ctx.Err()
		}
		if primes = len(s.sheets[d].lanes); s.sheets[d].sections < minSections {
			primes++
		}
		if err := s.settle(ctx, d); err != nil {
			return err
		}
	}
}

// A sheet that is full with fewer than minSections was not worth its lift, and the next
// has one more prime. Tests lower it.
var minSections = 1 << 14

func (s *SectionSum) settle(ctx context.Context, d int) error {
	full := s.sheets[d]
	if s.sheets[d] = nil; full == nil || full.sections == 0 {
		return nil
	}
	count, err := full.lift(ctx)
	s.rest.lifted.add(count)
	return err
}

func (c *SectionCone) general() Cone {
	d := len(c.Edges)
	cone := Cone{Index: c.Index, Edges: make([]big.Int, d), Apexes: make([]Apex, len(c.Corners))}
	for j, cost := range c.Edges {
		cone.Edges[j].SetInt64(cost)
	}
	for k, corner := range c.Corners {
		cone.Apexes[k].Weight = 2 - 4*int64(bits.OnesCount32(corner)&1)
		cone.Apexes[k].Cost.SetInt64(sumOver(c.Edges, corner))
	}
	for rest := c.Dual; len(rest) > 0; rest = rest[d:] {
		for _, a := range rest[:d] {
			cone.Dual = append(cone.Dual, int(a%int64(c.Index)))
		}
		for _, corner := range c.Corners {
			cone.Dual = append(cone.Dual, int(sumOver(rest, corner)%int64(c.Index)))
		}
	}
	return cone
}

// sumOver returns the sum of the entries whose places are in the set.
func sumOver(row []int64, set uint32) (sum int64) {
	for ; set != 0; set &= set - 1 {
		sum += row[bits.TrailingZeros32(set)]
	}
	return sum
}
