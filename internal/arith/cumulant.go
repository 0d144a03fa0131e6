package arith

import "iter"

// A Block stands for the subsets of a product's factors that hold the first factor,
// and in all X copies of one random variable and Y copies of another.
type Block struct {
	X, Y  int
	Count int64 // of such subsets
}

// ProperBlocks yields the terms of the moment–cumulant recurrence for the product
// of x copies of one random variable and y copies of another, where 1 ≤ x + y ≤ 66.
// With m for the mean of such a product and κ for the joint cumulant of its factors,
//
//	m(x, y) = κ(x, y) + Σ b.Count · κ(b.X, b.Y) · m(x − b.X, y − b.Y),
//
// over the blocks b that it yields. For a single variable, y is 0. The recurrence
// holds because a moment is a sum over the partitions of its factors, of the product
// of the blocks' cumulants, and one block holds the first factor.
func ProperBlocks(x, y int) iter.Seq[Block] {
	firstX := min(x, 1) // the first factor is a copy of the first variable, if there is one
	firstY := 1 - firstX
	return func(yield func(Block) bool) {
		for i := firstX; i <= x; i++ {
			for j := firstY; j <= y && i+j < x+y; j++ {
				// By Vandermonde's identity the count is at most C(x+y−1, i+j−1), so it fits.
				if !yield(Block{i, j, Binomial(x-firstX, i-firstX) * Binomial(y-firstY, j-firstY)}) {
					return
				}
			}
		}
	}
}
