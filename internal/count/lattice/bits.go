package lattice

// The inner loops meet signs and comparisons that a processor cannot predict. These functions
// compute them without a branch.

// sign returns −1 if a is negative, and otherwise 1.
func sign(a int64) int64 { return a>>63 | 1 }

// isNegative returns 1 if a is negative, and otherwise 0.
func isNegative(a int64) int64 { return int64(uint64(a) >> 63) }

// bit returns 1 if i is in the set, and otherwise 0.
func bit(set uint32, i int) uint32 { return set >> i & 1 }

// minusOneTo returns (−1)ⁿ.
func minusOneTo(n uint32) int64 { return 1 - 2*int64(n&1) }

// magnitudes bounds the sizes of many numbers at once. It is their bitwise or, with the bits of
// each negative one flipped. Flipping takes [−2ᵏ, 0) to [0, 2ᵏ), so all the numbers are in [−2ᵏ,
// 2ᵏ) exactly when the result is below 2ᵏ.
type magnitudes int64

func (s magnitudes) with(a int64) magnitudes { return s | magnitudes(a^a>>63) }

// fits reports whether each of the numbers does.
func (s magnitudes) fits() bool { return int64(s) < MaxEntry }
