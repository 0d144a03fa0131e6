package brion

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/quasipoly"
)

// A sheet is a weighted sum f of the counts of sections of one dimension d, known
// modulo some primes. It is a tally that uses two facts about sections.
//
//  1. The costs of a cone add up to 0, so each edge's factor may be multiplied by
//     exp(cⱼτ/2). Then negating both θ and τ only negates the factor, up to e(θⱼ), and
//     those multiply to 1. So the term of −θ at n is (−1)ᵈ times that of θ at −n, and
//     only one is worked out. If θ = −θ, then its series has only even powers.
//  2. Hence f(−n) = (−1)ᵈ·f(n), and the lift needs values only half as far from 0.
type sheet struct {
	dim      int
	lanes    []lane
	terms    [maxRootOrder + 1][]int // by k and θ₀: how many powers of n have a coefficient
	sections int

	room, size big.Int // how much more the sizes of the weights may add up to, and scratch space
	mass       big.Int // |f(n)| ≤ mass·|n|^dim
}

// A lane is a sheet modulo one prime.
type lane struct {
	*rootField
	tables [maxRootOrder + 1][]series // by k and θ₀: k/2 times the coefficient of e(θ₀·n)·nⁱ/i!

	edges, inverses []uint64 // of the section in hand: −cⱼ, as in an expander, and −1/cⱼ
	apexes          []series // of the cone in hand: ±c₀ⁱ
}

type series [maxSheetDim + 1]uint64

// reach bounds half the order of a sheet's recurrence. The waves of the lengths q, 2q,
// 4q, … for one odd q need no more steps than one of them has terms. That is d + 1 for
// q = 1, and otherwise d − 1, as no character has just one turn that is not 0. So there
// are at most 247 steps, and no limit of the lift can bind.
func reach(d int) int64 {
	span := 2 * 64
	for k := maxRootOrder; k > 0; k-- {
		if longest := 2*k > maxRootOrder || rootOrders%int64(2*k) != 0; longest && rootOrders%int64(k) == 0 {
			span += k * (d - 1)
		}
	}
	return int64(span / 2)
}

func newSheet(d, primes int) *sheet {
	s := &sheet{dim: d, lanes: make([]lane, primes)}
	s.room.SetInt64(1)
	for i := range s.lanes {
		s.lanes[i].rootField = nthRootField(i)
		s.room.Mul(&s.room, s.lanes[i].prime)
	}
	s.room.Rsh(&s.room, 1).Quo(&s.room, s.size.Exp(big.NewInt(reach(d)), big.NewInt(int64(d)), nil))
	return s
}

// add adds weight times a section, and reports whether the primes leave room for it.
func (s *sheet) add(weight *big.Int, cones []SectionCone, list *turnList) bool {
	if s.size.Add(&s.mass, s.size.Abs(weight)).Cmp(&s.room) > 0 {
		return false
	}
	s.mass.Set(&s.size)
	s.sections++
	for i := range s.lanes {
		s.lanes[i].load(cones)
	}
	for i := range cones {
		c := &cones[i]
		if s.terms[c.Index] == nil {
			s.terms[c.Index] = make([]int, c.Index)
			for i := range s.lanes {
				s.lanes[i].tables[c.Index] = make([]series, c.Index)
			}
		}
		list.set(c)
		terms, atApex := s.terms[c.Index], list.atApex
		for _, t := range list.terms {
			for _, a := range atApex[:len(c.Corners)] {
				terms[a] = max(terms[a], t.poles+1)
			}
			atApex = atApex[len(c.Corners):]
		}
		for lane := range s.lanes {
			s.lanes[lane].expand(weight.Int64(), c, i*s.dim, list)
		}
	}
	return true
}

// load reduces and inverts the costs. None is 0 modulo a prime above 2⁶¹.
func (l *lane) load(cones []SectionCone) {
	l.edges = l.edges[:0]
	for i := range cones {
		for _, c := range cones[i].Edges {
			l.edges = append(l.edges, l.residue(-c))
		}
	}
	l.inverses = slices.Grow(l.inverses[:0], len(l.edges))[:len(l.edges)]
	l.invertAll(l.inverses, l.edges)
}

// expand adds the terms of a cone, whose edges start at the offset in l.edges.
func (l *lane) expand(weight int64, c *SectionCone, offset int, list *turnList) {
	mod, d, corners := l.modulus, len(c.Edges), c.Corners
	roots, table, inverses := l.roots[c.Index](), l.tables[c.Index], l.inverses[offset:][:d]

	var powers [maxSheetDim]series // cⱼⁱ
	for j, cost := range c.Edges {
		mod.setPowers(powers[j][1:d+1], mod.residue(cost), mod.residue(cost))
	}
	l.apexes = slices.Grow(l.apexes[:0], len(corners))[:len(corners)]
	for k, corner := range corners {
		signed := l.reduceWord(weight)
		if bits.OnesCount32(corner)&1 != 0 {
			signed = mod.sub(0, signed)
		}
		mod.setPowers(l.apexes[k][:d+1], signed, l.reduceWord(sumOver(c.Edges, corner)))
	}

	atApex := list.atApex
	for _, t := range list.terms {
		// The product T of the factors has n·Tₙ = Σ sums[i]·Tₙ₋ᵢ, where τ·T′/T = Σ sums[i]·τⁱ.
		var sums, product series
		step := 1
		if product[0] = l.one; t.real { // the lift adds its opposite too
			step, product[0] = 2, mod.half(l.one)
		}
		for j, factor := range inverses {
			if a := t.at(j); a != 0 {
				factor = roots[a].first
			}
			product[0] = mod.mul(product[0], factor)
		}
		for n := step; n <= t.poles; n += step {
			var sum, next wide
			for j := range d {
				sum = sum.plus(roots[t.at(j)].slopes[n], powers[j][n])
			}
			sums[n] = mod.narrow(sum)
			for i := step; i <= n; i += step {
				next = next.plus(sums[i], product[n-i])
			}
			product[n] = mod.mul(mod.narrow(next), l.reciprocal[n])
		}
		for k, a := range atApex[:len(corners)] {
			row, apex := &table[a], &l.apexes[k]
			for n := 0; n <= t.poles; n += step {
				row[t.poles-n] = mod.add(row[t.poles-n], mod.mul(product[n], apex[t.poles-n]))
			}
		}
		atApex = atApex[len(corners):]
	}
}

// lift returns f exactly, by the argument of [tally.lift]. The room saw to it that the
// primes determine f(n) for n up to the reach.
func (s *sheet) lift(ctx context.Context) (quasipoly.Poly, error) {
	t := tally{dim: s.dim, waves: make([]wave, maxRootOrder+1), fromZero: true}
	for k, terms := range s.terms {
		for a, n := range terms {
			w := &t.waves[k/gcd(k, a)]
			w.terms = max(w.terms, n)
		}
	}
	steps, span, err := Recurrence(maxRootOrder, func(period int) int { return t.waves[period].terms })
	if err != nil {
		return quasipoly.Poly{}, err
	}
	for i := range s.lanes {
		t.fields = append(t.fields, s.lanes[i].field)
		s.toWaves(&s.lanes[i], t.waves)
	}
	right, err := t.values(ctx, span/2, &s.mass)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	values := append(slices.Clone(right), new(big.Int))
	if slices.Reverse(values[:len(right)]); s.dim%2 == 1 {
		for i, v := range values {
			values[i] = new(big.Int).Neg(v)
		}
	}
	return quasipoly.FromRecurrence(ctx, -int64(len(right)), append(values, right...), steps)
}

// toWaves appends a lane's table to each wave.
func (s *sheet) toWaves(l *lane, waves []wave) {
	for period := range waves {
		if w := &waves[period]; w.terms > 0 {
			w.tables = append(w.tables, make([]uint64, w.terms*period))
		}
	}
	for k, terms := range s.terms {
		for a, n := range terms {
			period, roots := k/gcd(k, a), l.roots[k]()
			for i, coefficient := range l.tables[k][a][:n] {
				row := waves[period].tables[len(waves[period].tables)-1][i*period:][:period]
				coefficient = l.mul(l.add(coefficient, coefficient), l.over(k))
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
