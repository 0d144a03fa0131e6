package cube

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/internal/count/pool"
)

// This file removes the condition that coordinates differ, by inclusion–exclusion. Let count(D) be
// the number of points of a lattice in the cube whose coordinates in the set D all differ. At such
// a point, another coordinate xᵢ equals at most one of them. So
//
//	count(D ∪ {i}) = count(D) − Σ_{j in D} count(D, on the cut xᵢ = xⱼ).
//
// For the progressions x₀ + x₂ = 2x₁, every cut is the line x₀ = x₁ = x₂. The terms on it with
// D = {0, 1} are zero, since those two do not differ there. So count({0, 1, 2}) is count({0, 1}),
// which is count({0}) less the line: ⌈ℓ²/2⌉ − ℓ.
//
// A lattice comes with many sets at once, and each of its cuts is made once for them all.

// cutScratch is the scratch space of worker.removeDistinctness.
type cutScratch struct {
	source []byte // the key of the lattice that is being cut
	small  bool   // whether it is small, and so is in worker.lattice

	cuts          []cut
	cutAt         [maxDistinct][maxDistinct]uint16 // for j < i: 1 + the index of xᵢ = xⱼ in cuts, or 0
	terms, merged []pool.Term
}

// A cut is the sublattice xᵢ = xⱼ of the lattice that is being cut, with its terms so far.
type cut struct {
	normalized
	terms []pool.Term
}

// removeDistinctness rewrites the terms of an entry so that none on its own lattice needs
// coordinates to differ. It adds what is left on that lattice to sections, and the terms on its
// cuts to below.
func (w *worker) removeDistinctness(ctx context.Context, e *pool.Entry, below, sections *pool.Pool) error {
	w.source, w.small, w.cuts = e.Key(), w.load(e.Key()), w.cuts[:0]
	clear(w.cutAt[:])
	var weight, part big.Int // of the section
	for factor, terms := range e.Multiples(&w.terms) {
		terms, err := w.expand(ctx, terms)
		if err != nil {
			return err
		}
		for _, term := range terms {
			weight.Add(&weight, part.Mul(factor, big.NewInt(term.Weight)))
		}
		for i := range w.cuts {
			if c := &w.cuts[i]; len(c.terms) > 0 {
				below.Add(c.key, factor, c.terms...)
				c.terms = c.terms[:0]
			}
		}
	}
	if weight.Sign() != 0 {
		sections.Add(w.sectionKey(e.Key(), true), &weight, unitTerm)
	}
	return nil
}

// expand applies the identity above until no set has two coordinates, each time to the greatest
// coordinate in any set. It adds to the terms of w.cuts, and returns the terms that stay on the
// lattice.
func (w *worker) expand(ctx context.Context, terms []pool.Term) ([]pool.Term, error) {
	slices.SortFunc(terms, func(a, b pool.Term) int { return cmp.Compare(a.Set, b.Set) })
	// The terms stay in order, so those whose sets hold the greatest coordinate come last.
	for len(terms) > 0 && terms[len(terms)-1].Set > 1 {
		i := bits.Len32(terms[len(terms)-1].Set) - 1
		first, partners := len(terms), uint32(0)
		for ; first > 0 && terms[first-1].Set>>i != 0; first-- {
			terms[first-1].Set &^= 1 << i
			partners |= terms[first-1].Set
		}
		for ; partners != 0; partners &= partners - 1 {
			j := bits.TrailingZeros32(partners)
			if w.cutAt[i][j] == 0 {
				if err := w.makeCut(ctx, i, j); err != nil {
					return nil, err
				}
			}
			w.cuts[w.cutAt[i][j]-1].subtract(terms[first:], j)
		}
		w.merged = mergeTerms(w.merged[:0], terms[:first], terms[first:])
		terms = terms[:copy(terms, w.merged)]
	}
	return terms, nil
}

// makeCut appends the cut xᵢ = xⱼ to w.cuts. Each pair of coordinates that are equal on it gives
// that same cut, so it is entered in w.cutAt for all of them.
func (w *worker) makeCut(ctx context.Context, i, j int) error {
	w.cuts = slices.Grow(w.cuts, 1)[:len(w.cuts)+1]
	c := &w.cuts[len(w.cuts)-1]
	c.terms = c.terms[:0]
	// The cut is xᵢ + xⱼ = xⱼ + xⱼ.
	if !w.small || !w.scratch.SetEqualSums(&w.lattice, i, j, j, j) || !w.setSmall(&c.normalized) {
		if err := w.cutBig(ctx, &c.normalized, w.source, i, j); err != nil {
			return err
		}
	}
	var preimages [maxDistinct]uint32
	for a, bit := range c.image[:c.inputCoords] {
		preimage := &preimages[bits.TrailingZeros32(bit)]
		for joined := *preimage; joined != 0; joined &= joined - 1 {
			w.cutAt[a][bits.TrailingZeros32(joined)] = uint16(len(w.cuts))
		}
		*preimage |= 1 << a
	}
	return nil
}

// subtract adds to the cut the negative of each term whose set holds coordinate j. It leaves out a
// term if two coordinates of the set are equal on the cut, as its count is then zero.
func (c *cut) subtract(terms []pool.Term, j int) {
	for _, term := range terms {
		if term.Set>>j&1 == 0 {
			continue
		}
		var image, joined uint32
		for set := term.Set; set != 0; set &= set - 1 {
			bit := c.image[bits.TrailingZeros32(set)%maxDistinct]
			joined |= image & bit
			image |= bit
		}
		if joined == 0 {
			c.terms = append(c.terms, pool.Term{Set: image, Weight: -term.Weight})
		}
	}
}

// mergeTerms appends the sum of two lists to dst. All three are ordered by set. Two terms whose sum
// is too large for one stay apart, until a pool adds them.
func mergeTerms(dst, a, b []pool.Term) []pool.Term {
	for len(a) > 0 && len(b) > 0 {
		if a[0].Set > b[0].Set {
			a, b = b, a
		}
		term := a[0]
		if a = a[1:]; term.Absorb(b[0]) {
			b = b[1:]
		}
		if term.Weight != 0 {
			dst = append(dst, term)
		}
	}
	return append(append(dst, a...), b...)
}
