// Package diagram is the general route: it derives the cumulants of SSAC for any of the ensembles.
// It shares with the other two routes only the counting of lattice points.
//
// # The identity
//
// SSAC is the sum of f(a)·f(b)·conj f(c)·conj f(d) over the positions with a + b = c + d. We call
// the four factors the slots of that equation. The terms of f are independent, so by the
// moment–cumulant formula the p-th cumulant of SSAC is
//
//	κ_p = Σ ∏ κ(B) · #{solutions in which the slots of each block B have one position},
//
// over the partitions of the 4p slots whose blocks connect all p equations. Here κ(B) is the joint
// cumulant of the factors in B. For terms ±1 it is 1, −2, 16 for 2, 4, 6 slots. Different blocks
// need not have different positions, so each count is the number of points of a lattice in the cube
// [0,ℓ)ᵗ.
//
// # One equation at a time
//
// There are far too many partitions to list, so the sum is taken an equation at a time. After k
// equations it is a combination of diagrams. A diagram has a coordinate for each block that has a
// slot so far, and the lattice of the solutions of those k equations. Each coordinate has a label,
// which counts the block's missing slots: those that later equations must supply.
//
// Each slot of the next equation either supplies a missing slot, or starts a new block B, which
// multiplies the weight by κ(B). The lattice is then restricted to the solutions of that equation.
//
// For terms ±1 and p = 2, let the first equation start four blocks of two slots. That is the
// lattice a + b = c + d, with one slot missing from each block. The second equation must supply all
// four. In 8 of the 24 ways it says a + b = c + d again. In the other 16 it says a + c = b + d or
// the like, which leaves a = d and b = c.
//
// The equations may be taken in any order. So the next is always one with a slot in the root, which
// is the incomplete block that misses the fewest. Then only connected partitions arise. Several
// equations may qualify: if the root misses j slots, one that has k of them is taken with the share
// k/j, and these shares add up to 1. The next equation may bear any number that remains, which
// gives a factor (p − 1)! in all.
//
// # Why there are few diagrams
//
//   - Coordinates that the lattice makes equal become one. Their labels add, and the weight is
//     multiplied by the number of ways to divide the missing slots between the two blocks.
//   - Diagrams that differ only in the order of their coordinates nearly always get the same key,
//     and their weights add. A key determines its diagram, so no merge is wrong.
//   - A diagram that misses more slots than the remaining equations have is dropped.
//
// # The ensembles
//
// The phases decide κ(B) (pattern.go). For crosscorrelation, slots b and d belong to a second
// sequence, which has blocks of its own. For periodic correlation the equations hold modulo ℓ
// (periodic.go). In a sequence with a symmetry, the positions x and −x share a term (symmetric.go
// and skew.go).
package diagram
