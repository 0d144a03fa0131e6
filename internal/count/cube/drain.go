package cube

import (
	"context"
	"fmt"

	"github.com/demerit/demerit/internal/count/pool"
)

// A pass over a pool is early if its purpose is to free memory, so that more terms may follow. Only
// the last pass reports its progress.
type pass bool

const early, last pass = false, true

// drain empties the pools of dimension at most top into the workers' partial sums. It keeps the
// pools within about budget bytes while it does.
func (s *Sum) drain(ctx context.Context, when pass, top int, budget int64) error {
	for d := top; d >= 0; d-- {
		if s.lattices[d].Bytes()+s.deferred[d].Bytes() == 0 {
			continue
		}
		// Of the memory that the waiting entries leave, the sections may take a quarter. The lower
		// pools may take three quarters of the rest, since draining them needs memory too.
		keepToBudget := func(held int64) error {
			left := budget - held
			if s.sections[d].Bytes() > left/4 {
				if err := s.count(ctx, early, d); err != nil {
					return err
				}
			}
			if left -= s.sections[d].Bytes(); pool.Bytes(s.lattices[:d+1]) > left*3/4 {
				return s.drain(ctx, early, d-1, left)
			}
			return nil
		}
		stage := fmt.Sprintf("lattices of dimension %d", d)
		err := s.process(ctx, when, stage, s.lattices[d], keepToBudget, func(w *worker, e *pool.Entry) error {
			return w.removeDistinctness(ctx, e, s.lattices[max(d-1, 0)], s.sections[d])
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

// count empties the pool of sections of dimension d. A section that is past a limit may still
// cancel with a later term. So an early pass defers it, and only the last pass fails.
func (s *Sum) count(ctx context.Context, when pass, d int) error {
	if when == last {
		for _, e := range s.deferred[d].Take() {
			s.sections[d].Add(e.Key(), s.worker(0).weightOf(&e), unitTerm)
		}
	}
	noPause := func(int64) error { return nil }
	stage := fmt.Sprintf("sections of dimension %d", d)
	return s.process(ctx, when, stage, s.sections[d], noPause, func(w *worker, e *pool.Entry) error {
		weight := w.weightOf(e)
		err := w.count(ctx, e.Key(), weight, s.General)
		if when == early && IsLimit(err) {
			s.deferred[d].Add(e.Key(), weight, unitTerm)
			return nil
		}
		return err
	})
}

// process takes the entries of p and hands each to a worker, as [pool.Process] does.
func (s *Sum) process(ctx context.Context, when pass, stage string, p *pool.Pool,
	pause func(held int64) error, job func(*worker, *pool.Entry) error,
) error {
	team, entries := s.team, p.Take()
	if when == early {
		team = team.Quiet()
	}
	batch := max(128*team.Size(), len(entries)/256)
	return pool.Process(ctx, team, stage, entries, batch, func(i int, e *pool.Entry) error {
		return job(s.worker(i), e)
	}, pause)
}

// worker returns the state of goroutine i, which it makes at its first use.
func (s *Sum) worker(i int) *worker {
	if s.workers[i] == nil {
		s.workers[i] = new(worker)
	}
	return s.workers[i]
}
