package sieve

import (
	"bytes"
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
)

var (
	one      = big.NewInt(1)
	unitTerm = pool.Term{Weight: 1} // a section, once
)

// counting is the scratch space for sections.
type counting struct {
	trimmer    lattice.Trimmer
	walker     lattice.Walker
	mirrors    []uint32
	key, least []byte
}

// trimmedKey returns the key of a lattice with as many points in each cube as
// the one with the given key, and as few coordinates as it can. The result is
// valid until the next call of this or of sectionKey.
func (w *worker) trimmedKey(key []byte) []byte {
	if w.load(key) && w.trimmer.Trim(&w.lattice) && w.setKey(&w.lattice) {
		return w.key
	}
	return key
}

// sectionKey is like trimmedKey, but merges more: of the lattice's trimmed
// mirror images, it takes the one with the least key.
func (w *worker) sectionKey(key []byte) []byte {
	ok := w.load(key) && w.trimmer.Trim(&w.lattice)
	if ok {
		w.mirrors, ok = w.trimmer.AppendMirrors(w.mirrors[:0], &w.lattice)
	}
	if !ok {
		return key
	}
	for i, set := range w.mirrors {
		w.scratch.SetMirror(&w.lattice, set)
		if i > 0 {
			w.scratch.Merge()
			ok = w.trimmer.Trim(&w.scratch)
		}
		if !ok || !w.setKey(&w.scratch) {
			return key
		}
		if i == 0 || bytes.Compare(w.key, w.least) < 0 {
			w.key, w.least = w.least, w.key
		}
	}
	return w.least
}

// setKey puts l in order, and sets w.key to its key.
func (w *worker) setKey(l *lattice.Lattice) (ok bool) {
	w.sorter.Sort(l)
	w.key, ok = l.AppendKey(w.key[:0])
	return ok
}

// weightOf returns the weight of a section in a pool, where it has one term.
func (w *worker) weightOf(e pool.Entry) *big.Int {
	for factor, terms := range e.Parts(&w.terms) {
		return new(big.Int).Mul(factor, big.NewInt(terms[0].Weight))
	}
	return new(big.Int)
}

// count adds a section to the worker's share. An error for a limit leaves the
// share as it was.
func (w *worker) count(ctx context.Context, key []byte, weight *big.Int) error {
	if weight.Sign() == 0 {
		return nil
	}
	if w.load(key) {
		if cones, ok := w.walker.Cones(&w.lattice); ok {
			return w.share.Add(ctx, weight, cones)
		}
	}
	count, err := countByBlocks(ctx, w.basis(key))
	if err == nil {
		w.share.AddCount(weight, count)
	}
	return err
}
