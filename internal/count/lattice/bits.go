package lattice

import "math/bits"

// The inner loops meet signs and comparisons that no processor can predict.
// These do them with no branch.

// sign returns −1 if a is negative, and otherwise 1.
func sign(a int64) int64 { return a>>63 | 1 }

// isNegative returns 1 if a is negative, and otherwise 0.
func isNegative(a int64) int64 { return int64(uint64(a) >> 63) }

// bit returns 1 if i is in the set, and otherwise 0.
func bit(set uint32, i int) uint32 { return set >> i & 1 }

// minusOneTo returns (−1)ⁿ.
func minusOneTo(n uint32) int64 { return 1 - 2*int64(n&1) }

// A spread is the bitwise or of some numbers, each negative one with its bits
// flipped. That takes [−2ᵏ, 2ᵏ) to [0, 2ᵏ), so one comparison bounds them all.
type spread int64

func (s spread) with(a int64) spread { return s | spread(a^a>>63) }

// fits reports whether each of the numbers does.
func (s spread) fits() bool { return int64(s) < MaxEntry }

// sumOver returns the sum of the entries whose places are in the set.
func sumOver(row []int64, set uint32) (sum int64) {
	for ; set != 0; set &= set - 1 {
		sum += row[bits.TrailingZeros32(set)]
	}
	return sum
}
