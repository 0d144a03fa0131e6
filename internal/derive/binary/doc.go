// Package binary derives the central moments of SSAC over all binary sequences by
// the fastest route. It has no cuts, so it also divides well into parts.
//
// # The identity
//
// By the moment–cumulant formula (see package diagram), the mean of SSACᵖ is
//
//	Σ ∏ κ(B) · #{solutions in which the slots of each block B share a place},
//
// over all partitions of the 4p slots of p equations a + b = c + d. Most partitions
// make some equation trivial, {a, b} = {c, d}, on their face: a block is split, with
// slots on both sides of the equation, or two blocks say 2x = 2y. Let U_p be the sum
// over the other partitions.
//
// Read U_p as a sum over the solutions. One with no trivial equation has only such
// partitions, and their cumulants add up to the mean of its product of terms. By
// Proposition 3.1 those means add up to μ_p. So
//
//	μ_p = U_p − (the share of the solutions that have trivial equations),
//
// and that share needs only the classes of lower orders (trivial.go).
//
// A partition falls into parts that shared blocks connect, and its term is the product
// of theirs. So U_p follows from the sums V_k over the connected partitions. Nearly all
// the work is V_p. Package isom lists its classes, and each adds the count of a lattice,
// with nothing required to be distinct (term.go). Most have a dimension of 3 or less,
// and only add to a small table (boxes.go). Those of dimension 1 count ℓ and are not
// listed, since the value at ℓ = 1 gives their weight.
package binary
