package brion

import (
	"math/bits"
	"slices"
)

// A packedCharacter is a character of a SectionCone with at most 8 edges and an index k ≤ 128. Byte
// j holds θⱼ modulo k, so two add with no carry from one byte to the next.
type packedCharacter uint64

const eachByte packedCharacter = 0x0101010101010101

func (t packedCharacter) at(j int) uint8 { return uint8(t >> (8 * j & 63)) }

// reduced subtracts k from each byte that is from k to 2k − 1. Adding 128 − k sets the top bit of
// just those.
func (t packedCharacter) reduced(k packedCharacter) packedCharacter {
	return t - (t+(128-k)*eachByte)>>7&eachByte*k
}

func (t packedCharacter) negated(k packedCharacter) packedCharacter {
	return (k*eachByte - t).reduced(k)
}

// A packedList holds the characters of one cone.
type packedList struct {
	group  []packedCharacter
	pairs  []conjugatePair
	atApex []uint8 // θ₀, by pair and then by apex
}

// A conjugatePair stands for the characters θ and −θ.
type conjugatePair struct {
	packedCharacter
	poleOrder int
	real      bool // whether θ = −θ, so that the pair is one character
}

// set lists the characters of a cone. It builds the group a generator at a time, as a union of
// cosets of the group so far.
func (l *packedList) set(c *SectionCone) {
	d, k := len(c.Edges), packedCharacter(c.Index)
	l.group = append(l.group[:0], 0)
	for rest := c.Dual; len(l.group) < c.Index && len(rest) > 0; rest = rest[d:] {
		var generator packedCharacter
		for j, a := range rest[:d] {
			generator |= packedCharacter(int32(a)%int32(k)+int32(k)) << (8 * j & 63)
		}
		generator = generator.reduced(k)
		before := l.group
		for shift := generator; !slices.Contains(before, shift); shift = (shift + generator).reduced(k) {
			for _, t := range before {
				l.group = append(l.group, (t + shift).reduced(k))
			}
		}
	}
	l.pairs, l.atApex = l.pairs[:0], l.atApex[:0]
	for _, t := range l.group {
		opposite := t.negated(k)
		if opposite < t {
			continue
		}
		l.pairs = append(l.pairs, conjugatePair{t, d - t.nonzero(), t == opposite})
		for _, corner := range c.Corners {
			l.atApex = append(l.atApex, uint8(t.sumOver(corner)%uint32(k)))
		}
	}
}

// nonzero counts the bytes that are not 0. Adding 127 sets their top bits.
func (t packedCharacter) nonzero() int {
	return int((t + 127*eachByte) >> 7 & eachByte * eachByte >> 56)
}

// sumOver adds up the bytes whose places are in the set.
func (t packedCharacter) sumOver(set uint32) (sum uint32) {
	for ; set != 0; set &= set - 1 {
		sum += uint32(t.at(bits.TrailingZeros32(set)))
	}
	return sum
}
