package cube

import (
	"context"
	"math/big"
	"sync"

	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

// Count returns ℓ ↦ #(l ∩ [0,ℓ)ᵗ). The general counter may be nil, as in a [Sum].
func Count(ctx context.Context, l Lattice, general Counter) (quasipoly.Poly, error) {
	if err := l.check(false); err != nil {
		return quasipoly.Poly{}, err
	}
	w := spareWorkers.Get().(*worker)
	if err := w.normalize(ctx, l); err != nil {
		return quasipoly.Poly{}, err
	}
	if err := w.count(ctx, w.sectionKey(w.term.key, false), one, general); err != nil {
		return quasipoly.Poly{}, err
	}
	count, err := w.partial.Total(ctx)
	if err == nil {
		spareWorkers.Put(w)
	}
	return count, err
}

// A Sum is a weighted sum of counts. It is safe for concurrent use.
//
// A lattice with too many coordinates is refused, and leaves the sum as it was. Any other error
// loses a term, so each later call returns it.
type Sum struct {
	// General counts the sections that this package cannot. If it is nil, such a section is past a
	// limit. Set it before the first term is added.
	General Counter

	team   parallel.Team
	budget int64 // for the pools, in bytes

	mu       sync.RWMutex             // shared to add to a pool of lattices, exclusive for all else
	lattices [lastPool + 1]*pool.Pool // by dimension: terms whose coordinates may have to differ
	sections [lastPool + 1]*pool.Pool // terms with no such condition
	deferred [lastPool + 1]*pool.Pool // sections that an early pass found to be past a limit
	workers  []*worker                // each has the sum of the sections that it has counted
	total    quasipoly.Poly           // what Total has collected from the workers
	err      error
}

// NewSum returns an empty sum, whose counting the team will do. Neither the team nor the memory
// changes the total, or whether there is one.
func NewSum(team parallel.Team, memory pool.Memory) *Sum {
	s := &Sum{team: team, budget: memory.ForPools(), workers: make([]*worker, team.Size())}
	for d := range s.lattices {
		s.lattices[d], s.sections[d], s.deferred[d] = pool.New(team.Size()), pool.New(team.Size()), pool.New(1)
	}
	return s
}

// Add adds weight times the number of points of l in [0,ℓ)ᵗ, for t ≤ 1024.
func (s *Sum) Add(ctx context.Context, weight *big.Int, l Lattice) error {
	return s.add(ctx, weight, l, false)
}

// AddDistinct is like [Sum.Add], but counts only the points in which no two coordinates are equal,
// for t ≤ 32.
func (s *Sum) AddDistinct(ctx context.Context, weight *big.Int, l Lattice) error {
	return s.add(ctx, weight, l, true)
}

// Total returns the sum of the terms so far. Most of the work is done here.
func (s *Sum) Total(ctx context.Context) (total quasipoly.Poly, err error) {
	if err := ctx.Err(); err != nil {
		return quasipoly.Poly{}, err
	}
	err = s.exclusively(func() error {
		if err := s.drain(ctx, last, lastPool, s.budget); err != nil {
			return err
		}
		partials := make([]quasipoly.Poly, len(s.workers))
		err := s.team.Quiet().Run(ctx, "", len(partials), func(_, i int) (err error) {
			if w := s.workers[i]; w != nil {
				partials[i], err = w.partial.Total(ctx)
			}
			return err
		})
		if err != nil {
			return err
		}
		for _, partial := range partials {
			s.total = s.total.Add(partial)
		}
		total = s.total
		return nil
	})
	return total, err
}

func (s *Sum) add(ctx context.Context, weight *big.Int, l Lattice, distinct bool) error {
	if err := l.check(distinct); err != nil {
		return err
	}
	w := spareWorkers.Get().(*worker)
	defer spareWorkers.Put(w)
	if err := w.normalize(ctx, l); err != nil {
		return s.exclusively(func() error { return err })
	}
	term := unitTerm
	if distinct {
		term.Set = uint32(uint64(1)<<w.term.coords - 1)
	}

	s.mu.RLock()
	// If two coordinates are always equal, then no point has distinct ones.
	if s.err == nil && (!distinct || w.term.coords == w.term.inputCoords) {
		s.lattices[w.term.dim].Add(w.term.key, weight, term)
	}
	tooFull, err := s.tooFull(), s.err
	s.mu.RUnlock()
	if !tooFull {
		return err
	}
	return s.exclusively(func() error {
		if !s.tooFull() { // another goroutine has drained the pools
			return nil
		}
		return s.drain(ctx, early, lastPool, s.budget)
	})
}

// tooFull reports whether the waiting terms leave too little memory for their own cuts.
func (s *Sum) tooFull() bool { return pool.Bytes(s.lattices[:]) > s.budget/2 }

// exclusively calls f with the lock held, unless the sum has already failed. If f returns an error,
// the sum has failed for good.
func (s *Sum) exclusively(f func() error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err == nil {
		s.err = f()
	}
	return s.err
}
