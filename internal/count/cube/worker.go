package cube

import (
	"context"
	"sync"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/internal/count/lattice"
)

// A worker is one goroutine's scratch space and partial sum.
//
// A step that does not fit machine words leaves its lattice unspecified. So each fallback to
// math/big starts again from a key, which no step changes.
type worker struct {
	lattice lattice.Lattice // the one that load saw last
	scratch lattice.Lattice
	sorter  lattice.Sorter
	term    normalized // what normalize gave last

	cutScratch
	sectionScratch
	partial brion.SectionSum // the sections that it has counted
}

// spareWorkers holds workers with empty partial sums, whose scratch space a call can reuse.
var spareWorkers = sync.Pool{New: func() any { return new(worker) }}

// lastPool is the greatest dimension that has a pool. That pool takes all higher ones too.
const lastPool = maxDistinct

// A normalized lattice has had its repeated coordinates dropped and the others sorted. Its terms
// are pooled under its key.
type normalized struct {
	dim                 int // the dimension, or lastPool if that is less
	key                 []byte
	inputCoords, coords int                 // the number of coordinates before and after
	image               [maxDistinct]uint32 // for each coordinate before, the bit of its place after
}

// normalize sets w.term to the normalized form of l.
func (w *worker) normalize(ctx context.Context, l Lattice) error {
	if l.toSmall(&w.scratch) && w.setSmall(&w.term) {
		return ctx.Err()
	}
	if l.small != nil {
		return errNotSmall
	}
	basis, err := hermite.Kernel(ctx, l.equations.Cols(), hermite.RowsOf(l.equations))
	if err == nil {
		w.setBig(&w.term, basis)
	}
	return err
}

// setSmall sets a to the normalized form of w.scratch, which it changes. It reports whether that
// fits machine words.
func (w *worker) setSmall(a *normalized) (ok bool) {
	l := &w.scratch
	a.inputCoords = l.Coords()
	merged := l.Merge()
	sorted := w.sorter.Sort(l)
	for i, to := range merged[:a.inputCoords] {
		a.image[i] = 1 << sorted[to]
	}
	a.dim, a.coords = l.Dim(), l.Coords()
	a.key, ok = l.AppendKey(a.key[:0])
	return ok
}
