package cube

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/internal/count/pool"
)

// freeing is the scratch space of worker.free.
type freeing struct {
	source []byte // the key of the lattice that is being freed
	narrow bool   // whether that lattice is in hand

	cuts          []cut
	cutAt         [maxDistinct][maxDistinct]uint16 // for j < i, 1 + the place of xᵢ = xⱼ in cuts, or 0
	terms, merged []pool.Term
}

// A cut is a hyperplane xᵢ = xⱼ in the lattice that is being freed.
type cut struct {
	address
	terms []pool.Term
}

// free rewrites the terms of an entry with no distinctness condition on its
// lattice. It adds the lattice's section to sections, and the terms on its cuts
// to below.
func (w *worker) free(ctx context.Context, e pool.Entry, below, sections *pool.Pool) error {
	w.source, w.narrow, w.cuts = e.Key(), w.load(e.Key()), w.cuts[:0]
	clear(w.cutAt[:])
	var weight, part big.Int // of the section
	for factor, terms := range e.Parts(&w.terms) {
		terms, err := w.freeAll(ctx, terms)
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
		sections.Add(w.sectionKey(e.Key()), &weight, unitTerm)
	}
	return nil
}

// freeAll frees the coordinates one at a time, from the last. If those in D
// differ, then xᵢ equals at most one of them, so
//
//	count(D ∪ {i}) = count(D) − Σ_{j in D} count(D, on the cut xᵢ = xⱼ).
//
// A term on a cut is zero if the cut joins two coordinates of D. The terms that
// stay on the lattice are returned, and none has two coordinates in its set.
func (w *worker) freeAll(ctx context.Context, terms []pool.Term) ([]pool.Term, error) {
	slices.SortFunc(terms, func(a, b pool.Term) int { return cmp.Compare(a.Differ, b.Differ) })
	// The terms stay in order, so those that hold the last coordinate come last.
	for len(terms) > 0 && terms[len(terms)-1].Differ > 1 {
		i := bits.Len32(terms[len(terms)-1].Differ) - 1
		first, partners := len(terms), uint32(0)
		for ; first > 0 && terms[first-1].Differ>>i != 0; first-- {
			terms[first-1].Differ &^= 1 << i
			partners |= terms[first-1].Differ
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

// makeCut makes the cut xᵢ = xⱼ, and notes it for each pair that it joins.
func (w *worker) makeCut(ctx context.Context, i, j int) error {
	w.cuts = slices.Grow(w.cuts, 1)[:len(w.cuts)+1]
	c := &w.cuts[len(w.cuts)-1]
	c.terms = c.terms[:0]
	if !w.narrow || !w.scratch.SetCut(&w.lattice, i, j) || !w.locate(&c.address) {
		if err := w.cutWide(ctx, &c.address, w.source, i, j); err != nil {
			return err
		}
	}
	var fibres [maxDistinct]uint32
	for a, bit := range c.image[:c.before] {
		fibre := &fibres[bits.TrailingZeros32(bit)]
		for joined := *fibre; joined != 0; joined &= joined - 1 {
			w.cutAt[a][bits.TrailingZeros32(joined)] = uint16(len(w.cuts))
		}
		*fibre |= 1 << a
	}
	return nil
}

// subtract moves the negative of each term that holds coordinate j to the cut.
func (c *cut) subtract(terms []pool.Term, j int) {
	for _, term := range terms {
		if term.Differ>>j&1 == 0 {
			continue
		}
		var image, joined uint32
		for set := term.Differ; set != 0; set &= set - 1 {
			bit := c.image[bits.TrailingZeros32(set)%maxDistinct]
			joined |= image & bit
			image |= bit
		}
		if joined == 0 {
			c.terms = append(c.terms, pool.Term{Differ: image, Weight: -term.Weight})
		}
	}
}

// mergeTerms appends the sum of two ordered lists to dst, in order. Terms whose
// sum is too large for one stay apart, until a pool adds them.
func mergeTerms(dst, a, b []pool.Term) []pool.Term {
	for len(a) > 0 && len(b) > 0 {
		if a[0].Differ > b[0].Differ {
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
