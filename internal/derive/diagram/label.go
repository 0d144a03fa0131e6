package diagram

import "github.com/demerit/demerit/internal/arith"

// A label counts slots of four types, with a byte for each: slots of f, of conj f, of g and of conj
// g, where g is the second sequence. Real terms have no conjugates. No count passes 4·MaxOrder, so
// labels add and subtract as plain numbers.
type label uint32

// slotOf returns the label of one slot. Each argument is 0 or 1.
func slotOf(sequence, conjugate int) label { return 1 << (16*sequence + 8*conjugate) }

func (a label) count(slotType int) int { return int(a >> (8 * slotType) & 0xff) }

// size returns the sum of the four counts, which the product gathers in the top byte.
func (a label) size() int { return int(a * 0x01010101 >> 24) }

// within reports whether no count of a is greater than that of b. A greater one would borrow the
// high bit of its byte.
func (a label) within(b label) bool {
	const high = 0x80808080
	return ((b|high)-a)&high == high
}

// conjugated exchanges the slots of each sequence with those of its conjugate.
func (a label) conjugated() label { return a&0x00ff00ff<<8 | a>>8&0x00ff00ff }

// swapped exchanges the two sequences.
func (a label) swapped() label { return a<<16 | a>>16 }

// colour hashes a label into [0, 1), for sorting. A collision can only cost a merge.
func (a label) colour() float64 { return float64(a*0x9e3779b1>>12) / (1 << 20) }

// interleavings returns the number of ways to choose which of the slots of a + b belong to a. It is
// at most C(4·MaxOrder, 2·MaxOrder) < 2³⁰.
func interleavings(a, b label) int64 {
	ways := int64(1)
	for t := 0; a != 0 && b != 0 && t < 4; t++ {
		ways *= arith.Binomial(a.count(t)+b.count(t), a.count(t))
	}
	return ways
}
