// Package wreath holds the group W(p) of the symmetries of a system of p
// equations, and its action on partitions. The definitions are those of Section
// 4 of Katz and Ramirez, "Moments of Autocorrelation Demerit Factors of Binary
// Sequences" (arXiv:2307.14281), and carry its numbers.
//
// # The group
//
// A system of equations a + b = c + d keeps its meaning if one reorders the
// equations, swaps the sides of an equation, or swaps the two terms on a side.
// These moves generate the wreath product W(p) = (S₂ Wr S₂) Wr Sₚ, of order
// p!·8^p. An [Element] permutes the triples (e,s,v) that name the terms, and so
// acts on blocks, partitions and assignments. An element and the object that it
// acts on must have the same p.
//
// # Isomorphism classes
//
// Two partitions are isomorphic if an element takes one to the other. They then
// have the same number of solutions (Lemma 4.9), so a moment needs only one
// partition from each class and the size of the class (Proposition 4.13).
// [OrbitSize], [Stabilizer], [Orbit], [Canonical] and [Isomorphism] answer the
// questions about classes.
//
// None of them walks the group, which has 10¹⁰ elements at p = 7. They tell the
// triples apart by how each sits in the partition, branch only between triples
// that look alike, and use each symmetry that they find to skip the branches
// that it repeats.
//
// The page on [the paper] lists its definitions and results against the names here.
//
// # Limits
//
// As in package [github.com/demerit/demerit/partition], p is at most 63.
// The five functions on isomorphism classes take p up to 32. A larger p gives
// [ErrLimit].
//
// [the paper]: https://github.com/demerit/demerit/blob/main/docs/paper.md
package wreath
