package arith

import (
	"iter"
	"math/big"
)

// A Block stands for the subsets of a product's factors that hold the first factor, and in all X
// copies of one random variable and Y copies of another.
type Block struct {
	X, Y  int
	Count int64 // of such subsets
}

// ProperBlocks yields the terms of the moment–cumulant recurrence for the product of x copies of
// one random variable and y copies of another, where 1 ≤ x + y ≤ 66. With m for the mean of such a
// product and κ for the joint cumulant of its factors,
//
//	m(x, y) = κ(x, y) + Σ b.Count · κ(b.X, b.Y) · m(x − b.X, y − b.Y),
//
// over the blocks b that it yields. For a single variable, y is 0. The recurrence holds because a
// moment is a sum over the partitions of its factors, of the product of the blocks' cumulants, and
// one block holds the first factor.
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

// PhaseCumulants returns the joint cumulants κ[x][y] of x copies of a random phase f and y copies
// of its conjugate, for x and y up to the given bounds, whose sum is at most 66. The phase is
// uniform on the roots of unity of the given order, or on the circle if that is 0. So the mean of
// fˣ·conj(f)ʸ is 1 if x − y is a multiple of the order, and otherwise 0.
func PhaseCumulants(order, maxX, maxY int) [][]*big.Int {
	hasMean := func(x, y int) bool { return x == y || order != 0 && (x-y)%order == 0 }
	kappa := make([][]*big.Int, maxX+1)
	for x := range kappa {
		for y := range maxY + 1 {
			k := new(big.Int)
			if kappa[x] = append(kappa[x], k); x+y == 0 || !hasMean(x, y) {
				continue
			}
			k.SetInt64(1)
			for b := range ProperBlocks(x, y) {
				if hasMean(x-b.X, y-b.Y) {
					term := big.NewInt(b.Count)
					k.Sub(k, term.Mul(term, kappa[b.X][b.Y]))
				}
			}
		}
	}
	return kappa
}
