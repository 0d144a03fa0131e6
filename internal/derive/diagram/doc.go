// Package diagram derives the cumulants of SSAC for any of the ensembles. It is
// the general route, and shares with the paper's only the counting of lattices.
//
// # The identity
//
// SSAC is the sum of f(a)·f(b)·conj f(c)·conj f(d) over the places with a + b = c + d.
// We call the four factors the slots of that equation. The terms of f are independent,
// so by the moment–cumulant formula the p-th cumulant of SSAC is
//
//	κ_p = Σ ∏ κ(B) · #{solutions in which the slots of each block B share a place},
//
// over the partitions of the 4p slots that connect all p equations. Here κ(B) is the
// joint cumulant of the factors in B: for ±1 it is 1, −2, 16 for 2, 4, 6 slots. Blocks
// need not have different places, so each count is that of a lattice in the cube.
//
// # One equation at a time
//
// There are far too many partitions to list, so the sum is taken an equation at a time.
// After k of them it is a combination of diagrams. A diagram has a coordinate for each
// block that has been opened, the lattice of the solutions so far, and on each
// coordinate a label: the slots that its block still awaits. A slot of the next
// equation either is one of those, or opens a block B, with the weight κ(B). The
// equation then cuts the lattice.
//
// For ±1 and p = 2, let the first equation open four blocks of two slots. That is the
// lattice a + b = c + d, with four labels of one slot. The second equation must use
// them up. In 8 of the 24 ways it says a + b = c + d again, and in 16 it says
// a + c = b + d or the like, which leaves a = d and b = c.
//
// The order of the equations is free. So the next is always one with a slot on the
// root, the coordinate that awaits the fewest. If the root awaits j slots, an equation
// that has k of them takes the share k/j, and the shares add up to 1. It may be any of
// the equations that remain, which gives (p − 1)! in all. Only connected partitions arise.
//
// # Why it is small
//
//   - Coordinates that the lattice makes equal become one. Their labels add, and the
//     weight takes the number of ways to deal the awaited slots to the two.
//   - Diagrams that differ in the order of their coordinates get, nearly always, one
//     key, and their weights add. A key determines its diagram, so no merge is false.
//   - A diagram that awaits more slots than the remaining equations have is dropped.
//
// # The ensembles
//
// The phases decide κ(B) (label.go). For crosscorrelation, slots b and d belong to a
// second sequence, which has blocks of its own. For periodic correlation the equations
// hold modulo ℓ (periodic.go). In a sequence with a symmetry, the places x and −x share
// a term (mirrored.go and skew.go).
package diagram
