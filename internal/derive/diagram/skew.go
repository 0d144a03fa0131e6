package diagram

import (
	"bytes"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
)

// With positions measured from the middle, a skew-symmetric sequence has f(−x) = (−1)ˣ·f(x). This
// file reduces it to a symmetric sequence whose equations have weights.
//
// Let h(x) = iˣ·f(x). Then h is symmetric, with terms ±1 at even positions and ±i at odd ones. A
// term of SSAC is f(x₁)·f(x₂)·f(−x₃)·f(−x₄), where x₁ + x₂ + x₃ + x₄ = 0. It equals (−1)^(x₁+x₂)
// times the product of the four h(xⱼ). Now divide h by i at the odd positions, to make its terms
// ±1. That gives one more sign −1 if exactly two positions are odd.
//
// So the sign is 1 if all four positions have the same parity. If two are odd, it is −1 for 2 of
// the 6 ways to choose which, and 1 for the other 4. The rest of the term is symmetric in the four
// positions, so we may replace the sign by its mean, 1/3. In both cases the weight of the equation
// is then
//
//	(3 + (−1)^(x₁+x₂) + (−1)^(x₁+x₃) + (−1)^(x₁+x₄)) / skewScale.
//
// The weight of a diagram is therefore a combination of characters. A character is −1 to the sum of
// some set of coordinates, and we store it as that set. In the other ensembles it is always the
// empty set.
const skewScale = 6

// termOf returns a multiple of a character as a term for a pool.
//
// A pool adds up terms by their sets, but it treats every set of one element as the empty set. That
// is right for coordinates that must differ, and wrong for characters. So we shift the character
// up, and add the elements 0 and 1 to keep the set larger than that.
func termOf(character uint32, weight int64) pool.Term {
	return pool.Term{Set: character<<2 | 3, Weight: weight}
}

// characterOf returns the character that termOf stored.
func characterOf(t pool.Term) uint32 { return t.Set >> 2 }

// multiplyCharacters sets s.product to the current terms times the weight of the new equation, in
// the coordinates of s.cut.
func (s *stepper) multiplyCharacters() {
	if s.product = s.product[:0]; s.Symmetry != Skew {
		s.product = append(s.product, s.terms...)
		return
	}
	var buffer [4]uint32
	positions := buffer[:0]
	for g, group := range s.groups {
		for range group.label.size() {
			positions = append(positions, 1<<s.merged[s.targets[g]])
		}
	}
	for _, t := range s.terms {
		var character uint32
		for rest := characterOf(t); rest != 0; rest &= rest - 1 {
			character ^= 1 << s.merged[bits.TrailingZeros32(rest)]
		}
		// Two of the three 1s are added here. The loop adds the third, as x₁ + x₁ is even.
		s.product = append(s.product, termOf(character, t.Weight), termOf(character, t.Weight))
		for _, position := range positions {
			s.product = append(s.product, termOf(character^positions[0]^position, t.Weight))
		}
	}
}

// reorderCharacters rewrites the characters of s.output in the coordinates of s.to, where
// coordinate i was from[i] before.
//
// Different sets can give the same character on the lattice: if x₀ + x₁ = 2x₂, then {0} and {1} do.
// So that they merge, each is rewritten, by Gaussian elimination modulo 2, to hold only coordinates
// that are independent of the earlier ones.
func (s *stepper) reorderCharacters(from []uint8) {
	type pivot struct{ values, set uint32 } // a character: its bits on the basis, and its coordinates
	var (
		buffer [lattice.MaxCoords]pivot
		image  [lattice.MaxCoords]uint32
		pivots = buffer[:0]
		l      = &s.to.lattice
	)
	for i, old := range from {
		var p pivot
		for k := range l.Dim() {
			p.values |= uint32(l.At(k, i)&1) << k
		}
		for _, q := range pivots {
			if p.values&(q.values&-q.values) != 0 {
				p = pivot{p.values ^ q.values, p.set ^ q.set}
			}
		}
		if image[old] = p.set; p.values != 0 {
			image[old], pivots = 1<<i, append(pivots, pivot{p.values, p.set | 1<<i})
		}
	}
	for i, t := range s.output {
		var character uint32
		for rest := characterOf(t); rest != 0; rest &= rest - 1 {
			character ^= image[bits.TrailingZeros32(rest)]
		}
		s.output[i] = termOf(character, t.Weight)
	}
}

// triesPerDimension sets how many random orders mergeCharacters tries. Tests clear it.
var triesPerDimension = 4

// mergeCharacters returns the terms of the finished diagram s.from, which has the given key. Where
// a symmetry of the lattice and the cube maps one character to another, the two have the same sum,
// and it replaces both by the lesser. Fewer sections then need counting.
//
// To find symmetries, it shuffles the coordinates and sorts them again. If that gives the very same
// key, the permutation is a symmetry. One that it misses only costs time.
func (s *stepper) mergeCharacters(key []byte, terms []pool.Term) []pool.Term {
	if len(terms) == 1 {
		return terms
	}
	smaller := make(map[uint32]uint32) // a union–find forest of the characters with equal sums
	least := func(t pool.Term) uint32 {
		c := characterOf(t)
		for next, ok := smaller[c]; ok; next, ok = smaller[c] {
			c = next
		}
		return c
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range triesPerDimension * s.from.lattice.Dim() {
		s.to.setKey(key)
		var shuffled, from []uint8
		for _, i := range random.Perm(len(s.to.labels)) {
			shuffled = append(shuffled, uint8(i))
		}
		s.to.lattice.Project(shuffled)
		s.sorter.Load(&s.to.lattice)
		for _, i := range s.sorter.Sort(&s.to.lattice, make([]float64, len(shuffled)), true) {
			from = append(from, shuffled[i])
		}
		if again, ok := s.to.appendKey(nil); !ok || !bytes.Equal(again, key) {
			continue
		}
		s.output = append(s.output[:0], terms...)
		s.reorderCharacters(from)
		for i, image := range s.output {
			if a, b := least(terms[i]), least(image); a != b {
				smaller[max(a, b)] = min(a, b)
			}
		}
	}
	for i, t := range terms {
		terms[i] = termOf(least(t), t.Weight)
	}
	return terms
}

// characterKernel returns generators of the sublattice on which a character is 1. It adds the first
// generator on which the character is −1 to each such generator, itself included.
func characterKernel(character uint32, generators [][]int64) (kernel [][]int64) {
	var firstOdd []int64
	for _, x := range generators {
		var sum int64
		for i, a := range x {
			sum += int64(character>>i&1) * a
		}
		if x = slices.Clone(x); sum%2 != 0 {
			if firstOdd == nil {
				firstOdd = slices.Clone(x)
			}
			for i, a := range firstOdd {
				x[i] += a
			}
		}
		kernel = append(kernel, x)
	}
	return kernel
}
