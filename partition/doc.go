// Package partition holds the set partitions on which the moments of the
// demerit factor rest. The definitions are those of Section 2 of Katz and
// Ramirez, "Moments of Autocorrelation Demerit Factors of Binary Sequences"
// (arXiv:2307.14281), and carry its numbers.
//
// # Triples, assignments and partitions
//
// The pth moment is a sum over the solutions of a system of p equations
//
//	x(e,0,0) + x(e,0,1) = x(e,1,0) + x(e,1,1),    e = 0, …, p−1.
//
// A [Triple] (e,s,v) names one term: equation e, side s, place v. An
// [Assignment] gives each term a value. What matters of an assignment is which
// terms get equal values, and that is a [Partition] of the triples. The paper
// calls its parts classes; here each is a [Block], and "class" is kept for
// isomorphism classes of partitions.
//
// The equations need not be [p] = {0, …, p−1}: [Partition.Restrict] keeps any
// set E of them, under their old numbers. Triples are ordered by e, then s, then
// v, so with E = [p] the triple (e,s,v) comes at index 4e+2s+v.
//
// A partition counts toward a moment if it is globally even and locally odd
// ([Partition.IsGELO]), and if some solution of the system induces it. Package
// [github.com/demerit/demerit/matrix] decides the second condition, and
// package [github.com/demerit/demerit/wreath] sorts partitions into
// isomorphism classes.
//
// # Making partitions
//
// [Parse] reads the paper's notation, also as LaTeX source. [New] takes blocks,
// and [FromAssignment] takes values. [All], [Even] and [GELO] list partitions.
//
// The page on [the paper] lists its definitions and results against the names here.
//
// # Limits
//
// Equations are numbered from 0 to 62, so p is at most 63. [Parse] reads at
// most 65,536 bytes. Input past a limit gives [ErrLimit].
//
// [the paper]: https://github.com/demerit/demerit/blob/main/docs/paper.md
package partition
