package brion

import (
	"math/bits"
	"slices"
)

// turns is a character of a SectionCone of index k ≤ 128. Byte j holds θⱼ modulo k, so
// two add with no carry from one byte to the next.
type turns uint64

const eachByte turns = 0x0101010101010101

func (t turns) at(j int) uint8 { return uint8(t >> (8 * j & 63)) }

// reduced takes k from each byte that is from k to 2k − 1. Adding 128 − k sets the top
// bit of just those.
func (t turns) reduced(k turns) turns { return t - (t+(128-k)*eachByte)>>7&eachByte*k }

func (t turns) negated(k turns) turns { return (k*eachByte - t).reduced(k) }

// A turnList is the space for the characters of one cone.
type turnList struct {
	group  []turns
	terms  []term
	atApex []uint8 // θ₀, by term and then by apex
}

// A term stands for the characters θ and −θ.
type term struct {
	turns
	poles int
	real  bool // θ = −θ
}

// set lists the terms of a cone.
func (l *turnList) set(c *SectionCone) {
	d, k := len(c.Edges), turns(c.Index)
	l.group = append(l.group[:0], 0)
	for rest := c.Dual; len(l.group) < c.Index && len(rest) > 0; rest = rest[d:] {
		var generator turns
		for j, a := range rest[:d] {
			generator |= turns(int32(a)%int32(k)+int32(k)) << (8 * j & 63)
		}
		generator = generator.reduced(k)
		before := l.group
		for shift := generator; !slices.Contains(before, shift); shift = (shift + generator).reduced(k) {
			for _, t := range before {
				l.group = append(l.group, (t + shift).reduced(k))
			}
		}
	}
	l.terms, l.atApex = l.terms[:0], l.atApex[:0]
	for _, t := range l.group {
		opposite := t.negated(k)
		if opposite < t {
			continue
		}
		l.terms = append(l.terms, term{t, d - t.nonzero(), t == opposite})
		for _, corner := range c.Corners {
			l.atApex = append(l.atApex, uint8(t.sumOver(corner)%uint32(k)))
		}
	}
}

// nonzero counts the bytes that are not 0. Adding 127 sets their top bits.
func (t turns) nonzero() int { return int((t + 127*eachByte) >> 7 & eachByte * eachByte >> 56) }

// sumOver adds up the bytes whose places are in the set.
func (t turns) sumOver(set uint32) (sum uint32) {
	for ; set != 0; set &= set - 1 {
		sum += uint32(t.at(bits.TrailingZeros32(set)))
	}
	return sum
}
