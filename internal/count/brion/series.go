package brion

import (
	"slices"

	"github.com/demerit/demerit/internal/arith"
)

// addToWaves adds scale times the terms of one character to the waves, in their tables for
// one field.
func (e *evaluator) addToWaves(waves []wave, which int, cone *Cone, chi *character, scale uint64) {
	d, k := len(cone.Edges), chi.order
	scalar := e.scalarFactors(chi, d, scale)
	if k > 2 {
		e.ringFactors(chi, e.edges[chi.cone*d:][:d], scalar)
	}
	for j, a := range chi.theta[d:] {
		period, apex := chi.period(a), &cone.Apexes[j]
		table, weight, cost := waves[period].tables[which], e.reduceWord(apex.Weight), e.reduce(&apex.Cost)
		if k > 2 {
			e.addRing(table, period, k, a, weight, cost)
		} else {
			e.addScalar(table, period, scalar, weight, cost)
		}
	}
}

// scalarFactors returns τᵐ·scale times the factors of a character that need no root of
// unity, as a series up to τᵐ. With B(u) = u/(eᵘ − 1), an edge with θⱼ = 0 gives
// −B(cⱼτ)/(cⱼτ). If k = 2, each other edge gives ½·B(2cⱼτ)/B(cⱼτ).
func (e *evaluator) scalarFactors(chi *character, d int, scale uint64) []uint64 {
	m, mod := chi.poleOrder, e.modulus
	edges, inverses := e.edges[chi.cone*d:][:d], e.inverses[chi.cone*d:][:d]
	sums := e.sums[:m+2]
	clear(sums)
	for j, a := range chi.theta[:d] {
		switch {
		case a == 0:
			scale = mod.mul(scale, mod.p-inverses[j])
		case chi.order == 2:
			scale = mod.half(scale)
		default:
			continue
		}
		c := edges[j]
		sums[1] = mod.sub(sums[1], c)
		if m < 2 {
			continue
		}
		square := mod.mul(c, c)
		for i, power := 2, square; ; power = mod.mul(power, square) {
			if a == 0 {
				sums[i] = mod.add(sums[i], power)
			} else {
				sums[i] = mod.add(sums[i], mod.mul(power, e.mersenne[i]))
			}
			if i += 2; i > m {
				break
			}
		}
	}
	return e.toddProduct(scale, sums[:m+1])
}

// toddProduct returns scale·Π B(cⱼτ), for B(u) = u/(eᵘ − 1) = Σ bᵢuⁱ, from the power sums Σ
// (−cⱼ)ⁱ, which it overwrites.
//
// Since u·B′(u)/B(u) = 1 − B(−u), the product T has n·Tₙ = −Σ bᵢ·sums[i]·Tₙ₋ᵢ. Only i = 1
// and even i matter, as the other bᵢ are 0.
func (e *evaluator) toddProduct(scale uint64, sums []uint64) []uint64 {
	mod, todd := e.modulus, e.todd[:len(sums)]
	todd[0] = scale
	for n := 1; n < len(todd); n++ {
		sums[n] = mod.mul(sums[n], e.bernoulli[n])
		t := mod.mul(sums[1], todd[n-1])
		for i := 2; i <= n; i += 2 {
			t = mod.add(t, mod.mul(sums[i], todd[n-i]))
		}
		todd[n] = mod.mul(t, mod.p-e.reciprocal[n])
	}
	return todd
}

// ringFactors sets y to R·scalar·Π 1/(1 − x^θⱼ·exp(cⱼ·τ)) over the edges with
// θⱼ ≠ 0, up to τᵐ.
func (e *evaluator) ringFactors(chi *character, edges, scalar []uint64) {
	k, mod := chi.order, e.modulus
	if len(e.ramanujan) != k {
		e.ramanujan = ramanujanSums(k)
	}
	e.y = slices.Grow(e.y[:0], len(scalar)*k)[:len(scalar)*k]
	for i, t := range scalar {
		t = e.montgomery(t)
		for h, r := range e.ramanujan {
			e.y[i*k+h] = mod.mul(t, mod.residue(int64(r)))
		}
	}
	for j, c := range edges {
		if a := chi.theta[j]; a != 0 {
			e.divide(k, chi.poleOrder, a, c)
		}
	}
}

// divide replaces y by z = y/(1 − xᵃ·exp(c·τ)). Write zᵢ[h] for the coefficient of τⁱ·xʰ.
// Then for each i in turn,
//
//	zᵢ[h+a] = zᵢ[h] + yᵢ[h+a] + Σ_{l<i} z_l[h]·c^(i−l)/(i−l)!
//
// is a running sum round each cycle of h → h + a. That fixes zᵢ up to a constant on each
// cycle. In a multiple of R each cycle sums to zero, which fixes the constant.
func (e *evaluator) divide(k, m, a int, c uint64) {
	mod, y, exp := e.modulus, e.y, e.exp[:m+1]
	for i, power := 1, e.one; i <= m; i++ {
		power = mod.mul(power, c)
		exp[i] = mod.mul(power, e.invFact[i])
	}
	cycles := arith.GCD(k, a)
	perCycle := e.inverseOf(k / cycles)
	for i := range m + 1 {
		z := y[i*k:][:k]
		for start := range cycles {
			var run, total uint64
			for h := start; ; {
				for l := range i {
					run = mod.add(run, mod.mul(y[l*k+h], exp[i-l]))
				}
				if h += a; h >= k {
					h -= k
				}
				run = mod.add(run, z[h])
				z[h], total = run, mod.add(total, run)
				if h == start {
					break
				}
			}
			mean := mod.mul(total, perCycle)
			for h := start; h < k; h += cycles {
				z[h] = mod.sub(z[h], mean)
			}
		}
	}
}

// addRing adds the constant term of weight·x^(a·n)·exp(n·cost·τ)·y/τᵐ to the table of a
// wave.
func (e *evaluator) addRing(table []uint64, period, k, a int, weight, cost uint64) {
	mod := e.modulus
	for rest := e.y; len(rest) > 0; rest, table = rest[:len(rest)-k], table[period:] {
		y, row, h := rest[len(rest)-k:], table[:period], 0
		for r := range row {
			row[r] = mod.add(row[r], mod.mul(y[h], weight))
			if h -= a; h < 0 {
				h += k
			}
		}
		weight = mod.mul(weight, cost)
	}
}

// addScalar is addRing for k ≤ 2, where x^(a·n) is 1 or (−1)ⁿ.
func (e *evaluator) addScalar(table []uint64, period int, y []uint64, weight, cost uint64) {
	mod := e.modulus
	for i := range y {
		term := mod.mul(y[len(y)-1-i], weight)
		table[i*period] = mod.add(table[i*period], term)
		if period == 2 {
			table[2*i+1] = mod.sub(table[2*i+1], term)
		}
		weight = mod.mul(weight, cost)
	}
}

// ramanujanSums returns Ramanujan's sums: entry h is Σ ζʰ over the primitive k-th roots of
// unity. That is Σ μ(k/d)·d over the common divisors d of k and h. No partial sum passes
// the sum of the divisors of k, which is below 5·MaxIndex.
func ramanujanSums(k int) []int32 {
	divisors := []int{k} // d·μ(k/d)
	for p, rest := 2, k; rest > 1; p++ {
		if rest%p != 0 {
			continue
		}
		for _, d := range divisors {
			divisors = append(divisors, -d/p)
		}
		for rest%p == 0 {
			rest /= p
		}
	}
	sums := make([]int32, k)
	for _, d := range divisors {
		for h := 0; h < k; h += max(d, -d) {
			sums[h] += int32(d)
		}
	}
	return sums
}
