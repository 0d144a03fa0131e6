package diagram

import (
	"bytes"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
)

// A skew-symmetric sequence has f(−x) = (−1)ˣ·f(x), so h(x) = iˣ·f(x) is symmetric. Its
// terms are ±1 at even places and ±i at odd ones. In SSAC, a product of four terms of f
// is that of h times (−1)^(x₁+x₂), as x₃ and x₄ are the negated places of the conjugates.
// If we take real terms for h, it gets a further −1 if just two places are odd. The sum
// does not change if we average these signs over the orders of the four places, which
// gives 1 if they have one parity and 1/3 if not. That weight is
//
//	(3 + (−1)^(x₁+x₂) + (−1)^(x₁+x₃) + (−1)^(x₁+x₄)) / skewScale.
//
// So each term of a diagram carries a character: a set of coordinates, whose sum is
// the exponent of −1. Other ensembles have only the empty set.
const skewScale = 6

// A pool keeps terms by a set, and takes a set of one element for the empty one. So
// a character is stored with its two lowest places unused, and set.
func termOf(character uint32, weight int64) pool.Term {
	return pool.Term{Differ: character<<2 | 3, Weight: weight}
}

func characterOf(t pool.Term) uint32 { return t.Differ >> 2 }

// twist sets s.twisted to the terms in hand times the weight of the equation, in
// the coordinates of s.cut.
func (s *stepper) twist() {
	if s.twisted = s.twisted[:0]; s.Symmetry != Skew {
		s.twisted = append(s.twisted, s.terms...)
		return
	}
	var buffer [4]uint32
	places := buffer[:0]
	for g, group := range s.groups {
		for range group.label.size() {
			places = append(places, 1<<s.merged[s.targets[g]])
		}
	}
	for _, t := range s.terms {
		var character uint32
		for rest := characterOf(t); rest != 0; rest &= rest - 1 {
			character ^= 1 << s.merged[bits.TrailingZeros32(rest)]
		}
		s.twisted = append(s.twisted, termOf(character, t.Weight), termOf(character, t.Weight))
		for _, place := range places {
			s.twisted = append(s.twisted, termOf(character^places[0]^place, t.Weight))
		}
	}
}

// reorderCharacters writes the characters of s.sent in the coordinates of s.to, which
// came from the given ones. Sets that give one character become the same set: it
// holds only coordinates that are independent, modulo 2, of the earlier ones.
func (s *stepper) reorderCharacters(from []uint8) {
	type pivot struct{ values, set uint32 } // a character on the basis vectors, and as a set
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
	for i, t := range s.sent {
		var character uint32
		for rest := characterOf(t); rest != 0; rest &= rest - 1 {
			character ^= image[bits.TrailingZeros32(rest)]
		}
		s.sent[i] = termOf(character, t.Weight)
	}
}

// shufflesPerDimension is how hard foldCharacters tries. Tests clear it.
var shufflesPerDimension = 4

// foldCharacters returns the terms of s.from, which has the key and no labels, with
// characters replaced by others that have the same sum over the cube. Then their
// sections merge, which halves the time for counting.
//
// It sorts the coordinates from random orders. Whenever that gives the key again, it
// has found a symmetry of the lattice and the cube.
func (s *stepper) foldCharacters(key []byte, terms []pool.Term) []pool.Term {
	if len(terms) == 1 {
		return terms
	}
	smaller := make(map[uint32]uint32)
	least := func(t pool.Term) uint32 {
		c := characterOf(t)
		for next, ok := smaller[c]; ok; next, ok = smaller[c] {
			c = next
		}
		return c
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range shufflesPerDimension * s.from.lattice.Dim() {
		s.to.setKey(key)
		var shuffled, from []uint8
		for _, i := range random.Perm(len(s.to.labels)) {
			shuffled = append(shuffled, uint8(i))
		}
		s.to.lattice.Keep(shuffled)
		s.sorter.Load(&s.to.lattice)
		for _, i := range s.sorter.Sort(&s.to.lattice, make([]float64, len(shuffled)), true) {
			from = append(from, shuffled[i])
		}
		if again, ok := s.to.appendKey(nil); !ok || !bytes.Equal(again, key) {
			continue
		}
		s.sent = append(s.sent[:0], terms...)
		s.reorderCharacters(from)
		for i, image := range s.sent {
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

// kernelOf returns generators of the points at which a character is 1.
func kernelOf(character uint32, generators [][]int64) (kernel [][]int64) {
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
