// Package matrix holds exact integer matrices, and the matrices of partitions.
// The definitions are those of Section 5 of Katz and Ramirez, "Moments of
// Autocorrelation Demerit Factors of Binary Sequences" (arXiv:2307.14281), and
// carry its numbers.
//
// # Exact linear algebra
//
// An [Int] is any matrix of integers, of any size and also without rows or
// columns. [Int.Rank], [Int.RREF] and [Int.Kernel] are exact. The reduced row
// echelon form has fractions in it, so it is a [Rat].
//
// # The matrices of a partition
//
// A partition of the terms of p equations a + b = c + d has a matrix with a row
// for each equation and a column for each block. It comes in three forms, each
// of which forgets something of the one before:
//
//	display             monochrome      absolute
//	[ 2 -1r -1b   0]    [2 -1 -1  0]    [2 1 1 0]
//	[1b -1b  1r -1r]    [1 -1  1 -1]    [1 1 1 1]
//
// The sign of an entry tells the side of the equation. Its colour, red or blue,
// tells the place on that side, and a 2 takes both places. [DisplayOf],
// [Monochrome] and [Absolute] make the three. [Display.Mono] and [Int.Abs] lead
// from left to right, and [Signings], [Color] and [Display.Partition] lead back.
//
// The monochrome matrix M is the system of equations with one unknown for each
// block. So the solutions that induce the partition are the x with Mx = 0 whose
// coordinates are distinct (Lemma 5.8). [IsSatisfiable] tells whether there is
// one, and [Witness] finds one. Package
// [github.com/demerit/demerit/ehrhart] counts them.
//
// # Checks
//
// Each of the paper's criteria is a function that returns nil, or a
// [*ConditionError] that names the condition that fails and its row or column.
//
//	Lemma 5.6        Display.CheckPartition
//	Lemma 5.7        Display.CheckGELO
//	Lemma 5.10       Display.CheckContributory
//	Corollary 5.11   CheckMonochrome
//	Corollary 5.12   CheckAbsolute
//	Corollary B.2    CheckDistinct
//
// [Representatives] puts them together as Procedure 5.13, which finds one
// partition from each isomorphism class. Each of its steps can be run alone.
//
// The page on [the paper] lists its definitions and results against the names here.
//
// # Limits
//
// Only memory limits the size of an [Int]; the kernel of a matrix with t columns
// takes room for t² entries. [Representatives], [AbsoluteCandidates] and
// [Signings] take p up to 5, and [Equivalent] takes up to 6 rows. The last two
// take up to 24 columns. The way back to a partition takes up to 63 rows, as
// package [github.com/demerit/demerit/partition] does, and the values of a
// [Witness] must fit an int64. Input past a limit gives [ErrLimit].
//
// [the paper]: https://github.com/demerit/demerit/blob/main/docs/paper.md
package matrix
