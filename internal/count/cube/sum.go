package cube

import (
	"context"
	"math/big"
	"sync"

	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

// Count returns ℓ ↦ #(l ∩ [0,ℓ)ᵗ).
func Count(ctx context.Context, l Lattice, general Counter) (quasipoly.Poly, error) {
	if err := l.check(false); err != nil {
		return quasipoly.Poly{}, err
	}
	w := idle.Get().(*worker)
	if err := w.place(ctx, l); err != nil {
		return quasipoly.Poly{}, err
	}
	if err := w.count(ctx, w.trimmedKey(w.term.key), one, general); err != nil {
		return quasipoly.Poly{}, err
	}
	count, err := w.share.Total(ctx)
	if err == nil {
		idle.Put(w)
	}
	return count, err
}

// A Sum is a weighted sum of counts. It is safe for concurrent use.
//
// A lattice with too many coordinates is refused, and leaves the sum as it was.
// Any other error loses a term, so each later call returns it.
type Sum struct {
	*sieve
	budget int64

	mu  sync.RWMutex // shared to add to the sieve, exclusive for all else
	err error
}

// NewSum returns an empty sum. The team does the counting. Neither it nor the
// memory changes the total, or whether there is one.
func NewSum(team parallel.Team, memory pool.Memory) *Sum {
	return &Sum{budget: memory.ForPools(), sieve: newSieve(team)}
}

// Add adds weight times the number of points of l in [0,ℓ)ᵗ, for t ≤ 1024.
func (s *Sum) Add(ctx context.Context, weight *big.Int, l Lattice) error {
	return s.add(ctx, weight, l, false)
}

// AddDistinct is like [Sum.Add], but counts only the points in which no two
// coordinates are equal, for t ≤ 32.
func (s *Sum) AddDistinct(ctx context.Context, weight *big.Int, l Lattice) error {
	return s.add(ctx, weight, l, true)
}

// Total returns the sum of the terms so far. Most of the work is done here.
func (s *Sum) Total(ctx context.Context) (quasipoly.Poly, error) {
	if err := ctx.Err(); err != nil {
		return quasipoly.Poly{}, err
	}
	var total quasipoly.Poly
	err := s.exclusively(func() (err error) {
		total, err = s.sieve.finish(ctx, s.budget)
		return err
	})
	return total, err
}

func (s *Sum) add(ctx context.Context, weight *big.Int, l Lattice, distinct bool) error {
	if err := l.check(distinct); err != nil {
		return err
	}
	w := idle.Get().(*worker)
	defer idle.Put(w)
	if err := w.place(ctx, l); err != nil {
		return s.exclusively(func() error { return err })
	}
	term := unitTerm
	if distinct {
		term.Differ = uint32(uint64(1)<<w.term.coords - 1)
	}

	s.mu.RLock()
	// If two coordinates are always equal, then no point has distinct ones.
	if s.err == nil && (!distinct || w.term.coords == w.term.before) {
		s.sieve.lattices[w.term.level].Add(w.term.key, weight, term)
	}
	crowded, err := s.crowded(), s.err
	s.mu.RUnlock()
	if !crowded {
		return err
	}
	return s.exclusively(func() error {
		if !s.crowded() { // another goroutine came first
			return nil
		}
		return s.sieve.drain(ctx, early, topLevel, s.budget)
	})
}

// crowded reports whether the terms that wait leave too little room for their
// own cuts.
func (s *Sum) crowded() bool { return s.sieve.bytes(topLevel) > s.budget/2 }

// exclusively calls f with the sieve to itself, unless the sum has failed. An
// error from f is the sum's for good.
func (s *Sum) exclusively(f func() error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err == nil {
		s.err = f()
	}
	return s.err
}
