package cube

import (
	"context"
	"fmt"

	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

// A sieve holds the terms of a Sum, and works them down to a quasi-polynomial.
type sieve struct {
	General Counter
	team    parallel.Team
	workers []*worker

	lattices [topLevel + 1]*pool.Pool
	sections [topLevel + 1]*pool.Pool
	refused  [topLevel + 1]*pool.Pool // sections that were counted early, and found past a limit
	counted  quasipoly.Poly
}

// A pass over a pool is early if it only makes room, and more terms may follow.
// The listener hears only of the last.
type pass bool

const early, last pass = false, true

func newSieve(team parallel.Team) *sieve {
	s := &sieve{team: team, workers: make([]*worker, team.Size())}
	for d := range s.lattices {
		s.lattices[d], s.sections[d], s.refused[d] = pool.New(team.Size()), pool.New(team.Size()), pool.New(1)
	}
	return s
}

// finish empties the pools, and returns the whole sum.
func (s *sieve) finish(ctx context.Context, budget int64) (quasipoly.Poly, error) {
	if err := s.drain(ctx, last, topLevel, budget); err != nil {
		return quasipoly.Poly{}, err
	}
	shares := make([]quasipoly.Poly, len(s.workers))
	err := s.team.Quiet().Run(ctx, "", len(shares), func(_, i int) (err error) {
		if w := s.workers[i]; w != nil {
			shares[i], err = w.share.Total(ctx)
		}
		return err
	})
	if err != nil {
		return quasipoly.Poly{}, err
	}
	for _, share := range shares {
		s.counted = s.counted.Add(share)
	}
	return s.counted, nil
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
func (s *sieve) drain(ctx context.Context, when pass, top int, budget int64) error {
	for d := top; d >= 0; d-- {
		if s.lattices[d].Bytes()+s.refused[d].Bytes() == 0 {
			continue
		}
		// The sections may take a quarter of the room that is left, and the pools
		// below three quarters of the rest, so that they have some to drain in.
		makeRoom := func(held int64) error {
			room := budget - held
			if s.sections[d].Bytes() > room/4 {
				if err := s.count(ctx, early, d); err != nil {
					return err
				}
			}
			if room -= s.sections[d].Bytes(); s.bytes(d) > room*3/4 {
				return s.drain(ctx, early, d-1, room)
			}
			return nil
		}
		stage := fmt.Sprintf("lattices of dimension %d", d)
		err := s.empty(ctx, when, stage, s.lattices[d], makeRoom, func(w *worker, e pool.Entry) error {
			return w.free(ctx, e, s.lattices[max(d-1, 0)], s.sections[d])
		})
		if err != nil {
			return err
		}
		if err := s.count(ctx, when, d); err != nil {
			return err
		}
	}
	return nil
}

// count empties the pool of sections of dimension d. A section that is past a
// limit may yet cancel with a later term, so it fails only in the last pass.
func (s *sieve) count(ctx context.Context, when pass, d int) error {
	if when == last {
		for _, e := range s.refused[d].Take() {
			s.sections[d].Add(e.Key(), s.worker(0).weightOf(e), unitTerm)
		}
	}
	stage := fmt.Sprintf("sections of dimension %d", d)
	return s.empty(ctx, when, stage, s.sections[d], nil, func(w *worker, e pool.Entry) error {
		weight := w.weightOf(e)
		err := w.count(ctx, e.Key(), weight, s.General)
		if when == early && IsLimit(err) {
			s.refused[d].Add(e.Key(), weight, unitTerm)
			return nil
		}
		return err
	})
}

// empty takes the entries of p and hands each to a worker, a batch at a time.
// Between batches it calls pause, if that is not nil, with the bytes that the
// remaining entries hold.
func (s *sieve) empty(ctx context.Context, when pass, stage string, p *pool.Pool,
	pause func(held int64) error, job func(*worker, pool.Entry) error,
) error {
	team := s.team
	if when == early {
		team = team.Quiet()
	}
	held := p.Bytes()
	entries := p.Take()
	total := int64(len(entries))
	size := max(128*len(s.workers), len(entries)/256)
	for len(entries) > 0 {
		team.Report(stage, total-int64(len(entries)), total)
		batch := entries[:min(size, len(entries))]
		entries = entries[len(batch):]
		err := team.Quiet().Run(ctx, stage, len(batch), func(worker, i int) error {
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
	if total > 0 {
		team.Report(stage, total, total)
	}
	return nil
}

func (s *sieve) worker(i int) *worker {
	if s.workers[i] == nil {
		s.workers[i] = new(worker)
	}
	return s.workers[i]
}
