package cube

import (
	"context"
	"sync"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/count/lattice"
)

// A worker is one goroutine's scratch space and its share of a sum.
//
// A step in machine words that does not fit leaves its lattice unspecified. So
// every fallback starts again from a key, which no step changes.
type worker struct {
	lattice lattice.Lattice // the one in hand
	scratch lattice.Lattice
	sorter  lattice.Sorter
	term    address // of the lattice that place saw last

	freeing
	counting
	share brion.SectionSum
}

// idle holds workers with no share, to save each call fresh scratch space.
var idle = sync.Pool{New: func() any { return new(worker) }}

// topLevel is the last pool, which also takes all the dimensions above it.
const topLevel = maxDistinct

// An address says where the terms of a lattice are kept, after it has lost its
// repeated coordinates and the others have been put in order.
type address struct {
	level          int // the pool: the dimension, up to topLevel
	key            []byte
	before, coords int                 // how many coordinates came, and how many are left
	image          [maxDistinct]uint32 // for each coordinate as it came, its bit in a set
}

// place sets w.term to the address of l.
func (w *worker) place(ctx context.Context, l Lattice) error {
	if l.narrow(&w.scratch) && w.locate(&w.term) {
		return ctx.Err()
	}
	basis, err := l.wide(ctx)
	if err == nil {
		w.locateWide(&w.term, basis)
	}
	return err
}

// locate sets a to the address of w.scratch, and reports whether its key fits
// machine words.
func (w *worker) locate(a *address) (ok bool) {
	l := &w.scratch
	a.before = l.Coords()
	merged := l.Merge()
	sorted := w.sorter.Sort(l)
	for i, to := range merged[:a.before] {
		a.image[i] = 1 << sorted[to]
	}
	a.level, a.coords = l.Dim(), l.Coords()
	a.key, ok = l.AppendKey(a.key[:0])
	return ok
}
