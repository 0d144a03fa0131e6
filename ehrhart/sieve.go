package ehrhart

import (
	"context"
	"fmt"

	"github.com/demerit/demerit/internal/lattice"
	"github.com/demerit/demerit/internal/parallel"
	"github.com/demerit/demerit/internal/pool"
	"github.com/demerit/demerit/quasipoly"
)

// A sieve holds the terms of a Sum, and works them down to a quasi-polynomial.
//
// Terms wait in one pool for each dimension. From the top dimension down, each
// lattice is rid of its distinctness conditions. That leaves a multiple of its
// plain section of the cube, and terms on its cuts xᵢ = xⱼ, which join the pool
// below. The sections are merged in turn, and counted by the vertex sum.
//
// Merging only saves work, so any pool may be emptied at any time.
type sieve struct {
	team    parallel.Team
	workers []*worker

	lattices [lattice.MaxCoords + 1]*pool.Pool
	sections [lattice.MaxCoords + 1]*pool.Pool
	counted  quasipoly.Poly
}

type progressFunc = func(stage string, done, total int64)

func newSieve(team parallel.Team) *sieve {
	s := &sieve{team: team, workers: make([]*worker, team.Size())}
	for d := range s.lattices {
		s.lattices[d], s.sections[d] = pool.New(team.Size()), pool.New(team.Size())
	}
	return s
}

// finish empties the pools, and moves the whole sum to s.counted.
func (s *sieve) finish(ctx context.Context, budget int64) error {
	if err := s.drain(ctx, lattice.MaxCoords, budget, s.team.Report); err != nil {
		return err
	}
	totals := make([]quasipoly.Poly, len(s.workers))
	err := s.team.Quiet().Run(ctx, "", len(totals), func(_, i int) (err error) {
		if w := s.workers[i]; w != nil {
			totals[i], err = w.total(ctx)
		}
		return err
	})
	for _, total := range totals {
		s.counted = s.counted.Add(total)
	}
	return err
}

// bytes returns the memory of the lattices of dimension at most top.
func (s *sieve) bytes(top int) (sum int64) {
	for _, p := range s.lattices[:top+1] {
		sum += p.Bytes()
	}
	return sum
}

// drain empties the pools of dimension at most top, and keeps them within about
// budget bytes while it does.
func (s *sieve) drain(ctx context.Context, top int, budget int64, progress progressFunc) error {
	for d := top; d >= 0; d-- {
		if s.lattices[d].Bytes() == 0 {
			continue
		}
		// The sections may take a quarter of the room that is left, and the pools
		// below three quarters of the rest, so that they have some to drain in.
		makeRoom := func(held int64) error {
			room := budget - held
			if s.sections[d].Bytes() > room/4 {
				if err := s.count(ctx, d, nil); err != nil {
					return err
				}
			}
			if room -= s.sections[d].Bytes(); s.bytes(d) > room*3/4 {
				return s.drain(ctx, d-1, room, nil)
			}
			return nil
		}
		stage := fmt.Sprintf("lattices of dimension %d", d)
		err := s.empty(ctx, s.lattices[d], stage, progress, makeRoom, func(w *worker, e pool.Entry) error {
			return w.free(ctx, e, s.lattices[max(d-1, 0)], s.sections[d])
		})
		if err != nil {
			return err
		}
		if err := s.count(ctx, d, progress); err != nil {
			return err
		}
	}
	return nil
}

// count empties the pool of sections of dimension d.
func (s *sieve) count(ctx context.Context, d int, progress progressFunc) error {
	stage := fmt.Sprintf("sections of dimension %d", d)
	return s.empty(ctx, s.sections[d], stage, progress, nil, func(w *worker, e pool.Entry) error {
		w.terms = e.AppendTerms(w.terms[:0])
		for _, term := range w.terms {
			w.lattice.SetKey(e.Key())
			if err := w.countSection(ctx, term.Weight); err != nil {
				return err
			}
		}
		return nil
	})
}

// empty takes the entries of p and hands each to a worker, a batch at a time.
// Between batches it calls pause, if that is not nil, with the bytes that the
// remaining entries hold.
func (s *sieve) empty(ctx context.Context, p *pool.Pool, stage string, progress progressFunc,
	pause func(held int64) error, job func(*worker, pool.Entry) error,
) error {
	held := p.Bytes()
	entries := p.Take()
	total := int64(len(entries))
	size := max(128*len(s.workers), len(entries)/256)
	for len(entries) > 0 {
		if progress != nil {
			progress(stage, total-int64(len(entries)), total)
		}
		batch := entries[:min(size, len(entries))]
		entries = entries[len(batch):]
		err := s.team.Quiet().Run(ctx, stage, len(batch), func(worker, i int) error {
			return job(s.worker(worker), batch[i])
		})
		for _, e := range batch {
			held -= e.Bytes()
		}
		clear(batch)
		if err == nil && pause != nil && len(entries) > 0 {
			err = pause(held)
		}
		if err != nil {
			return err
		}
	}
	if progress != nil && total > 0 {
		progress(stage, total, total)
	}
	return nil
}

func (s *sieve) worker(i int) *worker {
	if s.workers[i] == nil {
		s.workers[i] = new(worker)
	}
	return s.workers[i]
}
