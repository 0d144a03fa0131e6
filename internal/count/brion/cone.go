// Package brion counts the lattice points of rational polytopes, by adding up their vertex cones.
//
// # The vertex sum
//
// Let P be a simple polytope of dimension d, and c a linear function, which we call the cost. By
// Brion's theorem, Σ exp(c(x)·τ) over the lattice points x of nP is the sum of the same series over
// the cones at the vertices. The count is its constant term in τ.
//
// At a vertex, the slacks s₁, …, s_d ≥ 0 of the facets that meet there are coordinates, in which
// the cost is n·c₀ + Σ cⱼ·sⱼ. Not every integer (s, n) is a lattice point. Those that are form a
// sublattice of finite index, on which a group G of characters θ is trivial. Averaging over G picks
// them out. So with e(a) = exp(2πi·a/|G|), the cone's series is
//
//	1/|G| · Σ_θ e(θ₀·n) · exp(n·c₀·τ) · Πⱼ 1/(1 − e(θⱼ)·exp(cⱼ·τ)).
//
// A character with m entries θⱼ = 0 has a pole of order m at τ = 0. Its constant term is therefore
// e(θ₀·n) times a polynomial in n of degree at most m. Most characters have a small m, which is
// what makes this form fast. The terms in which e(θ₀) has the order q add up to Sylvester's wave of
// period q.
//
// # A worked case
//
// Take the segment 0 ≤ 2x ≤ n, with the cost x. The cone at 0 has the series 1/(1 − e^τ), whose
// constant term is 1/2. At the other end the slack is s = n − 2x, so the cost is n/2 − s/2, and
// n − s must be even. The trivial character gives ½·e^(nτ/2)/(1 − e^(−τ/2)), with the constant term
// n/2 + 1/4. The other gives ½·(−1)ⁿ·e^(nτ/2)/(1 + e^(−τ/2)), with the constant term (−1)ⁿ/4. The
// total is n/2 + 3/4 + (−1)ⁿ/4, which is ⌊n/2⌋ + 1.
//
// # The three sums
//
// A [Sum] takes cones, evaluates this modulo primes that fit a machine word, and lifts the total to
// an exact quasi-polynomial. The proof of the lift stands in lift.go. A [Value] does the same for
// n = 1 alone, and so needs no waves. A [SectionSum] is a Sum for the sections of a cube, whose
// symmetry spares most of the work.
package brion

import (
	"errors"
	"math/big"
)

// Limits on the work that one polytope may ask for.
const (
	MaxIndex  = 1 << 20 // order of a cone's group; two residues multiply within an int64
	MaxPeriod = 1 << 18 // length of a wave
	MaxDim    = 128     // number of edges of a cone
)

// ErrLimit is wrapped by the error for a polytope that is past a limit.
var ErrLimit = errors.New("past a limit")

// ErrNotGeneric reports a direction in which some edge costs nothing.
var ErrNotGeneric = errors.New("the direction is not generic")

// A Cone is a simple cone, placed at one or more vertices.
type Cone struct {
	// Index is the order of the group G of characters.
	Index int

	// Dual holds generators of G, row after row, as integers modulo Index. A row has an entry θⱼ
	// for each edge, and then an entry θ₀ for each apex. It may be empty if Index is 1.
	Dual []int

	// Edges holds the cost cⱼ of each edge. None may be zero. The costs of one cone, its apexes'
	// included, may share any nonzero factor.
	Edges []big.Int

	Apexes []Apex
}

// An Apex is a vertex at which a cone stands.
type Apex struct {
	Weight int64   // how many times the cone counts
	Cost   big.Int // c₀
}
