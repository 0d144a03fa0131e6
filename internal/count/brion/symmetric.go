package brion

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/quasipoly"
)

// A symmetricSum is a weighted sum f of the counts of sections of one dimension d, known modulo
// some primes. It is faster than a [Sum] because it lifts many sections at once, works in fields
// that have the roots of unity, and uses the symmetry of a section.
//
// The costs of a cone's edges add up to 0, so we may multiply the factor of each edge by
// exp(cⱼτ/2). Negating both θ and τ then multiplies that factor by −e(θⱼ), and the e(θⱼ) of a cone
// multiply to 1. This has three uses.
//
//  1. The term of −θ at n is (−1)ᵈ times the term of θ at −n. So only one character of each
//     conjugate pair is evaluated.
//  2. If θ = −θ, the series is even or odd in τ, and half of its coefficients are 0.
//  3. In all, f(−n) = (−1)ᵈ·f(n). So the lift can use values on both sides of 0, and these need to
//     reach only half as far.
//
// For example, the progressions of three terms in [0,n) number n²/2 + (1 − (−1)ⁿ)/4, which is an
// even function of n.
type symmetricSum struct {
	dim      int
	byPrime  []residueSum
	terms    [maxRootOrder + 1][]int // by index k and θ₀: the number of powers of n in use
	sections int                     // how many have been added

	maxBound big.Int // the greatest bound for which the primes determine f
	size     big.Int // scratch space
	bound    big.Int // |f(n)| ≤ bound·|n|^dim
}

// A residueSum is a symmetricSum modulo one prime.
type residueSum struct {
	*rootField

	// By index k, θ₀ and i: k/2 times the coefficient of e(θ₀·n)·nⁱ/i!, from one character of each
	// conjugate pair.
	tables [maxRootOrder + 1][]coefficients

	edges, inverses []uint64       // of the current section: −cⱼ and −1/cⱼ, as in an evaluator
	apexes          []coefficients // of the current cone: the signed weight times c₀ⁱ
}

// coefficients holds those of a polynomial, or of the start of a power series.
type coefficients [maxSymmetricDim + 1]uint64

// liftRadius bounds half the order of the recurrence of a symmetricSum of dimension d. That is the
// greatest n at which the lift needs f(n).
//
// For an odd q, take the waves of the periods q, 2q, 4q, …. A difference whose step is the longest
// of these periods lowers the degree of them all. For q = 1 their degree is at most d, so d + 1
// steps are enough. Otherwise it is at most d − 2, because the θⱼ add up to 0 and so no character
// has exactly one that is not 0, and d − 1 steps are enough. That makes at most 247 steps, which is
// within the limits of the lift.
func liftRadius(d int) int64 {
	order := 2 * 64 // q = 1 has two more steps than the others, of the period 64
	for k := maxRootOrder; k > 0; k-- {
		longest := 2*k > maxRootOrder || rootOrders%int64(2*k) != 0 // of the periods q, 2q, 4q, …
		if longest && rootOrders%int64(k) == 0 {
			order += k * (d - 1)
		}
	}
	return int64(order / 2)
}

// newSymmetricSum returns an empty sum of dimension d, modulo the given number of primes. Their
// product is more than twice maxBound·liftRadius(d)^d.
func newSymmetricSum(d, primes int) *symmetricSum {
	s := &symmetricSum{dim: d, byPrime: make([]residueSum, primes)}
	s.maxBound.SetInt64(1)
	for i := range s.byPrime {
		s.byPrime[i].rootField = nthRootField(i)
		s.maxBound.Mul(&s.maxBound, s.byPrime[i].prime)
	}
	s.size.Exp(big.NewInt(liftRadius(d)), big.NewInt(int64(d)), nil)
	s.maxBound.Rsh(&s.maxBound, 1).Quo(&s.maxBound, &s.size)
	return s
}

// add adds weight times a section, and reports true. If that would take the bound past maxBound, it
// adds nothing and reports false.
func (s *symmetricSum) add(weight *big.Int, cones []SectionCone, list *packedList) bool {
	if s.size.Add(&s.bound, s.size.Abs(weight)).Cmp(&s.maxBound) > 0 {
		return false
	}
	s.bound.Set(&s.size)
	s.sections++
	for i := range s.byPrime {
		s.byPrime[i].load(cones)
	}
	for i := range cones {
		c := &cones[i]
		if s.terms[c.Index] == nil {
			s.terms[c.Index] = make([]int, c.Index)
			for i := range s.byPrime {
				s.byPrime[i].tables[c.Index] = make([]coefficients, c.Index)
			}
		}
		list.set(c)
		terms, atApex := s.terms[c.Index], list.atApex
		for _, t := range list.pairs {
			for _, a := range atApex[:len(c.Corners)] {
				terms[a] = max(terms[a], t.poleOrder+1)
			}
			atApex = atApex[len(c.Corners):]
		}
		for j := range s.byPrime {
			s.byPrime[j].expand(weight.Int64(), c, i*s.dim, list)
		}
	}
	return true
}

// load reduces and inverts the costs. None is 0 modulo the prime, which is above 2⁶¹.
func (l *residueSum) load(cones []SectionCone) {
	l.edges = l.edges[:0]
	for i := range cones {
		for _, c := range cones[i].Edges {
			l.edges = append(l.edges, l.residue(-c))
		}
	}
	l.inverses = slices.Grow(l.inverses[:0], len(l.edges))[:len(l.edges)]
	l.invertAll(l.inverses, l.edges)
}

// expand adds the terms of a cone to the tables. Its edges start at the offset in l.edges, and the
// list holds its characters.
func (l *residueSum) expand(weight int64, c *SectionCone, offset int, list *packedList) {
	mod, d, corners := l.modulus, len(c.Edges), c.Corners
	roots, table, inverses := l.roots[c.Index](), l.tables[c.Index], l.inverses[offset:][:d]

	var powers [maxSymmetricDim]coefficients // cⱼⁱ
	for j, cost := range c.Edges {
		mod.setPowers(powers[j][1:d+1], mod.residue(cost), mod.residue(cost))
	}
	l.apexes = slices.Grow(l.apexes[:0], len(corners))[:len(corners)]
	for k, corner := range corners {
		signed := l.reduceWord(weight)
		if bits.OnesCount32(corner)&1 != 0 {
			signed = mod.sub(0, signed)
		}
		mod.setPowers(l.apexes[k][:d+1], signed, l.reduceWord(arith.SumOver(c.Edges, corner)))
	}

	atApex := list.atApex
	for _, t := range list.pairs {
		// The product T of the factors has n·Tₙ = Σ sums[i]·Tₙ₋ᵢ, where τ·T′/T = Σ sums[i]·τⁱ.
		var sums, product coefficients
		step := 1
		if product[0] = l.one; t.real { // the lift adds each conjugate, so this counts half
			step, product[0] = 2, mod.half(l.one)
		}
		for j, factor := range inverses {
			if a := t.at(j); a != 0 {
				factor = roots[a].first
			}
			product[0] = mod.mul(product[0], factor)
		}
		for n := step; n <= t.poleOrder; n += step {
			var sum, next uint128
			for j := range d {
				sum = sum.plus(roots[t.at(j)].logDerivative[n], powers[j][n])
			}
			sums[n] = mod.reduce128(sum)
			for i := step; i <= n; i += step {
				next = next.plus(sums[i], product[n-i])
			}
			product[n] = mod.mul(mod.reduce128(next), l.reciprocal[n])
		}
		for k, a := range atApex[:len(corners)] {
			row, apex := &table[a], &l.apexes[k]
			for n := 0; n <= t.poleOrder; n += step {
				row[t.poleOrder-n] = mod.add(row[t.poleOrder-n], mod.mul(product[n], apex[t.poleOrder-n]))
			}
		}
		atApex = atApex[len(corners):]
	}
}

// lift returns f exactly, by the argument of lift.go. As the bound is at most maxBound, the primes
// determine f(n) for each n up to liftRadius.
func (s *symmetricSum) lift(ctx context.Context) (quasipoly.Poly, error) {
	t := modularSum{dim: s.dim, bound: &s.bound, upToConstant: true}
	for k, terms := range s.terms {
		for a, n := range terms {
			t.allowWave(k/arith.GCD(k, a), n)
		}
	}
	steps, order, err := t.recurrence()
	if err != nil {
		return quasipoly.Poly{}, err
	}
	for i := range s.byPrime {
		s.toWaves(t.waves, t.addField(s.byPrime[i].field))
	}
	right, err := t.values(ctx, order/2)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	// These are f(1), f(2), …. With f(0) = 0, the symmetry gives as many to the left of 0.
	values := append(slices.Clone(right), new(big.Int))
	if slices.Reverse(values[:len(right)]); s.dim%2 == 1 {
		for i, v := range values {
			values[i] = new(big.Int).Neg(v)
		}
	}
	return quasipoly.FromRecurrence(ctx, -int64(len(right)), append(values, right...), steps)
}

// toWaves fills in the tables of the waves for one prime. Here each character gets its conjugate
// back.
func (s *symmetricSum) toWaves(waves []wave, which int) {
	l := &s.byPrime[which]
	for k, terms := range s.terms {
		for a, n := range terms {
			period, roots := k/arith.GCD(k, a), l.roots[k]()
			for i, coefficient := range l.tables[k][a][:n] {
				row := waves[period].tables[which][i*period:][:period]
				coefficient = l.mul(l.add(coefficient, coefficient), l.inverseOf(k))
				for r := range row {
					own, opposite := roots[a*r%k].value, roots[(k-a)*r%k].value
					if (s.dim-i)%2 == 1 {
						opposite = l.sub(0, opposite)
					}
					row[r] = l.add(row[r], l.mul(coefficient, l.add(own, opposite)))
				}
			}
		}
	}
}
