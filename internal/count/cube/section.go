package cube

import (
	"bytes"
	"cmp"
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/quasipoly"
)

var (
	one      = big.NewInt(1)
	unitTerm = pool.Term{Weight: 1} // a section, once
)

// sectionScratch is the scratch space for simplifying and counting sections.
type sectionScratch struct {
	simplifier  lattice.Simplifier
	finder      lattice.ConeFinder
	reflections []uint32
	key, least  []byte
}

// sectionKey returns the key of a lattice that has as many points in each cube as the one with the
// given key, and no redundant coordinate. The result is valid until the next call.
//
// To merge, it also tries the reflections of the lattice, and takes the least key. A section that
// is counted by itself has no use for that.
func (w *worker) sectionKey(key []byte, merge bool) []byte {
	ok := w.load(key) && w.simplifier.DropRedundant(&w.lattice)
	if w.reflections = append(w.reflections[:0], 0); ok && merge {
		w.reflections, ok = w.simplifier.AppendReflections(w.reflections, &w.lattice)
	}
	if !ok {
		return key
	}
	for i, set := range w.reflections {
		w.scratch.SetReflected(&w.lattice, set)
		if i > 0 {
			w.scratch.Merge()
			ok = w.simplifier.DropRedundant(&w.scratch)
		}
		if ok {
			w.sorter.Sort(&w.scratch)
			w.key, ok = w.scratch.AppendKey(w.key[:0])
		}
		if !ok {
			return key
		}
		if i == 0 || bytes.Compare(w.key, w.least) < 0 {
			w.key, w.least = w.least, w.key
		}
	}
	return w.least
}

// weightOf returns the weight of a section in a pool, where it has one term.
func (w *worker) weightOf(e *pool.Entry) *big.Int {
	for factor, terms := range e.Multiples(&w.terms) {
		return new(big.Int).Mul(factor, big.NewInt(terms[0].Weight))
	}
	return new(big.Int)
}

// A Counter returns ℓ ↦ #(b ∩ [0,ℓ)ᵗ) for any lattice b. Each of its errors must be the context's,
// or one that [IsLimit] accepts.
type Counter func(ctx context.Context, b hermite.Basis) (quasipoly.Poly, error)

// maxCorners is the most candidates for a vertex that are tried for one section, if there is a
// general counter. That takes a fraction of a second. A general counter enumerates only the true
// vertices, and so is faster for a larger section. Tests lower it.
var maxCorners int64 = 1 << 23

// count adds weight times the count of a section to the worker's partial sum. The general counter
// may be nil. An error for a limit leaves the partial sum as it was.
func (w *worker) count(ctx context.Context, key []byte, weight *big.Int, general Counter) error {
	if weight.Sign() == 0 {
		return nil
	}
	if l := &w.lattice; w.load(key) {
		d, t := l.Dim(), l.Coords()
		if t == 0 || d == 1 && t == 1 && l.At(0, 0) == 1 { // Z⁰ and Z¹ have ℓᵈ points
			coefficients := []*big.Rat{new(big.Rat), big.NewRat(1, 1)}
			power, err := quasipoly.New(coefficients[1-d:]...)
			w.partial.AddCount(weight, power)
			return err
		}
		// Each choice of d coordinates has 2ᵈ⁻¹ corners to try. The product is below 2⁶¹.
		if general == nil || arith.Binomial(t, d)<<d/2 <= maxCorners {
			if cones, ok := w.finder.Cones(ctx, l); ok {
				return w.partial.Add(ctx, weight, cones)
			}
		}
	}
	if general == nil {
		return cmp.Or[error](ctx.Err(), errNotSmall)
	}
	count, err := general(ctx, w.basis(key))
	if err == nil {
		w.partial.AddCount(weight, count)
	}
	return err
}
