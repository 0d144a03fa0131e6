package brion

import (
	"slices"

	"github.com/demerit/demerit/internal/arith"
)

// addToWaves adds scale times the terms of one character to the waves, in their tables for one
// field. The term of an apex is the constant term of weight·x^(θ₀·n)·exp(n·c₀·τ)·y/τᵐ.
func (e *evaluator) addToWaves(waves []wave, which int, cone *Cone, chi *character, scale uint64) {
	d, k, mod := len(cone.Edges), chi.order, e.modulus
	e.expand(chi, d, scale)
	for j, a := range chi.theta[d:] {
		period, apex := chi.period(a), &cone.Apexes[j]
		table, weight, cost := waves[period].tables[which], e.reduceWord(apex.Weight), e.reduce(&apex.Cost)
		for i := range chi.poleOrder + 1 { // the power of n
			y, row, h := e.y[(chi.poleOrder-i)*k:][:k], table[i*period:][:period], 0
			for r := range row {
				row[r] = mod.add(row[r], mod.mul(y[h], weight))
				if h -= a; h < 0 {
					h += k
				}
			}
			weight = mod.mul(weight, cost)
		}
	}
}

// expand sets e.y to R·scale·τᵐ·Π 1/(1 − x^θⱼ·exp(cⱼ·τ)) over the d edges, up to τᵐ.
func (e *evaluator) expand(chi *character, d int, scale uint64) {
	k, mod, scalar := chi.order, e.modulus, e.trivialFactors(chi, d, scale)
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
	for j, c := range e.edges[chi.cone*d:][:d] {
		if a := chi.theta[j]; a != 0 {
			e.divide(k, chi.poleOrder, a, c)
		}
	}
}

// trivialFactors returns τᵐ·scale times the factors of the m edges with θⱼ = 0, as a series up to
// τᵐ. With B(u) = u/(eᵘ − 1), such a factor is −B(cⱼτ)/(cⱼτ).
func (e *evaluator) trivialFactors(chi *character, d int, scale uint64) []uint64 {
	m, mod, sums := chi.poleOrder, e.modulus, e.sums[:chi.poleOrder+1]
	clear(sums)
	for j, c := range e.edges[chi.cone*d:][:d] {
		if chi.theta[j] != 0 {
			continue
		}
		scale, sums[1] = mod.mul(scale, mod.p-e.inverses[chi.cone*d+j]), mod.sub(sums[1], c)
		for i, square, power := 2, mod.mul(c, c), e.one; i <= m; i += 2 {
			power = mod.mul(power, square)
			sums[i] = mod.add(sums[i], power)
		}
	}
	return e.toddProduct(scale, sums)
}

// toddProduct returns scale·Π B(cⱼτ), for B(u) = u/(eᵘ − 1) = Σ bᵢuⁱ, from the power sums Σ (−cⱼ)ⁱ,
// which it overwrites.
//
// Since u·B′(u)/B(u) = 1 − B(−u), the product T has n·Tₙ = −Σ bᵢ·sums[i]·Tₙ₋ᵢ. Only i = 1 and even
// i matter, as the other bᵢ are 0.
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

// divide replaces y by z = y/(1 − xᵃ·exp(c·τ)). Write zᵢ[h] for the coefficient of τⁱ·xʰ. Then for
// each i in turn,
//
//	zᵢ[h+a] = zᵢ[h] + yᵢ[h+a] + Σ_{l<i} z_l[h]·c^(i−l)/(i−l)!
//
// is a running sum round each cycle of h → h + a. That fixes zᵢ up to a constant on each cycle. In
// a multiple of R each cycle sums to zero, which fixes the constant.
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

// ramanujanSums returns Ramanujan's sums: entry h is Σ ζʰ over the primitive k-th roots of unity.
// That is Σ μ(k/d)·d over the common divisors d of k and h. No partial sum passes the sum of the
// divisors of k, which is below 5·MaxIndex.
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
