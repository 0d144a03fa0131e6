package ehrhart

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/demerit/demerit/internal/lattice"
	"github.com/demerit/demerit/internal/parallel"
	"github.com/demerit/demerit/internal/pool"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

// A Sum is a weighted sum of counts by [Box] and [Distinct]. It is far faster
// than counting each term, because it merges the terms that have the same
// kernel up to the order of the coordinates, and does the inclusion–exclusion
// that distinctness needs once for them all.
//
// The zero value is an empty sum with the default options. A Sum is safe for
// concurrent use, and must not be copied. A term that is refused leaves it as it
// was. Once counting has failed or been cancelled, each later call returns that
// error, so a partial sum is never taken for the total.
type Sum struct {
	start   sync.Once
	options options
	idle    sync.Pool // of *worker, for the calls that add

	mu    sync.RWMutex // shared to add to the sieve, exclusive for all else
	sieve *sieve
	err   error
}

// NewSum returns an empty sum with the given options.
func NewSum(opts ...Option) (*Sum, error) {
	o, err := newOptions(opts)
	if err != nil {
		return nil, err
	}
	return &Sum{options: o}, nil
}

func (s *Sum) init() {
	team, _ := parallel.NewTeam(s.options.workers, s.options.progress) // checked by NewSum
	s.sieve = newSieve(team)
}

// AddBox adds weight times the count that [Box] gives for m.
func (s *Sum) AddBox(ctx context.Context, weight *big.Int, m matrix.Int) error {
	return s.add(ctx, weight, m, false)
}

// AddDistinct adds weight times the count that [Distinct] gives for m.
func (s *Sum) AddDistinct(ctx context.Context, weight *big.Int, m matrix.Int) error {
	return s.add(ctx, weight, m, true)
}

// Total returns the sum of the terms so far. Most of the work is done here.
func (s *Sum) Total(ctx context.Context) (quasipoly.Poly, error) {
	s.start.Do(s.init)
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return quasipoly.Poly{}, err
	}
	if s.err == nil {
		s.err = s.sieve.finish(ctx, s.options.memory.ForPools())
	}
	if s.err != nil {
		return quasipoly.Poly{}, s.err
	}
	return s.sieve.counted, nil
}

func (s *Sum) add(ctx context.Context, weight *big.Int, m matrix.Int, distinct bool) error {
	s.start.Do(s.init)
	if weight == nil {
		return fmt.Errorf("ehrhart: %w: the weight is nil", ErrInvalid)
	}
	if err := checkColumns(m, distinct); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	w, _ := s.idle.Get().(*worker)
	if w == nil {
		w = new(worker)
	}
	defer s.idle.Put(w)

	term := pool.Term{Weight: weight.Int64()}
	if distinct {
		term.Differ = uint32(uint64(1)<<m.Cols() - 1)
	}
	var count quasipoly.Poly
	var err error
	switch {
	case weight.CmpAbs(maxWeight) > 0 && distinct:
		count, err = Distinct(ctx, m)
	case weight.CmpAbs(maxWeight) > 0:
		count, err = Box(ctx, m)
	case !w.setKernel(m) || !w.setKey(&w.lattice):
		count, err = plainCount(ctx, kernelForms(m), term.Differ)
	case distinct && w.lattice.Coords() < m.Cols():
		// Two coordinates are always equal, so the count is zero.
	default:
		return s.addKey(ctx, w.lattice.Dim(), w.key, term)
	}
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.sieve.counted = s.sieve.counted.Add(count.Scale(new(big.Rat).SetInt(weight)))
	return s.err
}

// A term with a weight past maxWeight is counted on its own.
var maxWeight = big.NewInt(pool.MaxWeight)

// addKey puts a term in the sieve, and empties the sieve if the terms that wait
// there leave too little room for their own cuts.
func (s *Sum) addKey(ctx context.Context, dim int, key []byte, term pool.Term) error {
	full := func() bool { return s.err == nil && s.sieve.bytes(lattice.MaxCoords) > s.options.memory.ForPools()/2 }
	s.mu.RLock()
	s.sieve.lattices[dim].Add(key, term)
	drain, err := full(), s.err
	s.mu.RUnlock()
	if !drain {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if full() {
		s.err = s.sieve.drain(ctx, lattice.MaxCoords, s.options.memory.ForPools(), nil)
	}
	return s.err
}

// maxColumns bounds the columns of a matrix for Box.
const maxColumns = 1024

func checkColumns(m matrix.Int, distinct bool) error {
	switch {
	case distinct && m.Cols() > lattice.MaxCoords:
		return fmt.Errorf("ehrhart: %w: %d distinct coordinates, want at most %d", ErrLimit, m.Cols(), lattice.MaxCoords)
	case m.Cols() > maxColumns:
		return fmt.Errorf("ehrhart: %w: %d columns, want at most %d", ErrLimit, m.Cols(), maxColumns)
	}
	return nil
}
