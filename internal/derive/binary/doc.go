// Package binary is the binary route: it derives the central moments of SSAC over all binary
// sequences, and over no other ensemble. It is the fastest of the three routes. Nearly all of its
// terms need no inclusion–exclusion, so it also divides well into parts.
//
// # The identity
//
// SSACᵖ is a sum over the solutions of p equations a + b = c + d, of a product of 4p terms of the
// sequence. Call these 4p factors the slots. By the moment–cumulant formula (see package diagram),
// the mean of SSACᵖ is
//
//	Σ ∏ κ(B) · #{solutions in which the slots of each block B have one position},
//
// over all partitions of the slots. An equation is trivial if {a, b} = {c, d}. Most partitions
// force some equation to be trivial in a way that shows at once: one block has slots on both of its
// sides (the paper calls that block split), or two blocks make it say 2x = 2y. Let U_p be the sum
// over the other partitions.
//
// Now order the sum U_p by solutions. Take a solution with no trivial equation. Every partition
// that it fits is in U_p, so their cumulants add up to the mean of its product of terms. By
// Proposition 3.1 those means add up to μ_p. So
//
//	μ_p = U_p − (what the solutions that have a trivial equation add to U_p),
//
// and that correction needs only the classes of lower orders (trivial.go).
//
// # The sum U_p
//
// Shared blocks divide the equations of a partition into connected components, and its term is the
// product of theirs. So U_p follows from the sums V_k over the connected partitions of k ≤ p
// equations, and nearly all of the work is V_p.
//
// Package isom lists the classes of V_p. Each adds a multiple of the number of points that a
// lattice has in the cube, with no coordinates required to differ (connected.go). Most of these
// lattices have dimension 2 or 3, and only add to a small table (widths.go). Those of dimension 1
// have ℓ points and are not listed at all: their total weight follows from μ_p(1) = 0.
package binary
