package polytope

import (
	"math/big"

	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// A volumeSum adds up rational terms whose sum is the normalized volume of a polytope.
//
// The terms have unrelated denominators, but the sum has a known one: q^d, if qP has integer
// vertices. So each term is multiplied by 2^64·q^d and truncated. Fewer than 2^63 terms are
// off by less than 2^63 in all, and rounding to a multiple of 2^64 gives the sum exactly.
type volumeSum struct {
	gradedCone
	degree      vec.Vector   // of each vertex
	generators  []vec.Packed // the vertices
	denominator *big.Int     // q^d

	// The factor of each term: 2^64·q^d, times the least n at which the affine hull of nP
	// meets the lattice, which turns a determinant in the cone into a volume.
	scale *big.Int
}

const guardBits = 64

func (g gradedCone) newVolumeSum(b *work.Budget) *volumeSum {
	s := &volumeSum{gradedCone: g, degree: g.degrees(g.vertices), generators: vec.PackAll(g.vertices)}
	q := big.NewInt(1)
	for _, degree := range s.degree {
		b.Spend(1)
		q = vec.Vector{*q, degree}.LCM()
	}
	s.denominator = s.power(new(big.Int), q)
	s.scale = new(big.Int).Mul(s.denominator, g.grading.Content())
	s.scale.Lsh(s.scale, guardBits)
	return s
}

// power sets z to x^d, and returns it.
func (s *volumeSum) power(z, x *big.Int) *big.Int { return z.Exp(x, big.NewInt(int64(s.dim())), nil) }

// A volumePart is one goroutine's share of the terms, with its scratch space.
type volumePart struct{ sum, term, divisor, factor, rest big.Int }

// add adds x·y/p.divisor, truncated. The divisor is a product of about d factors.
func (p *volumePart) add(b *work.Budget, d int, x, y *big.Int) {
	p.factor.QuoRem(p.term.Mul(x, y), &p.divisor, &p.rest)
	p.sum.Add(&p.sum, &p.factor)
	b.Spend(64*int64(d) + vec.DotSteps(4, max(64, p.term.BitLen()), p.divisor.BitLen()))
}

// total returns the volume, given all its terms.
func (s *volumeSum) total(b *work.Budget, parts []volumePart) *big.Rat {
	if b.Probing() {
		return nil
	}
	sum := new(big.Int).Lsh(one, guardBits-1)
	for i := range parts {
		sum.Add(sum, &parts[i].sum)
	}
	return new(big.Rat).SetFrac(sum.Rsh(sum, guardBits), s.denominator)
}

// bySimplices is the method that triangulates the polytope. A simplex adds the determinant
// of its vertices over the product of their degrees.
func (s *volumeSum) bySimplices(*work.Budget) work.Plan[*big.Rat] {
	whole := []cone.Pyramid{s.pyramid()}
	return func(b *work.Budget) *big.Rat {
		bases, parts := cone.NewBases(b, s.generators), make([]volumePart, b.Team.Size())
		cone.PullAll(b, s.dim()+1, whole, func(b *work.Budget, worker int, simplex []int) {
			basis, p := bases[worker], &parts[worker]
			basis.MoveTo(b, simplex)
			p.divisor.SetInt64(1)
			for _, v := range simplex {
				p.divisor.Mul(&p.divisor, &s.degree[v])
			}
			p.add(b, s.dim(), s.scale, &basis.Det)
		})
		return s.total(b, parts)
	}
}
