// Package parallel spreads numbered jobs over goroutines.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// maxWorkers keeps a mistyped count from exhausting memory: each worker owns scratch space.
const maxWorkers = 4096

// A Team is a fixed number of goroutines that share a computation, and a function that is told of
// its progress. The zero value is one goroutine, and reports nothing.
type Team struct {
	extra    int // the goroutines beyond the first
	progress func(stage string, done, total int64)
}

// AllCores returns a team of GOMAXPROCS goroutines. It reads that only this once: the runtime may
// change it at any time, and callers keep scratch space for each worker.
func AllCores() Team { return Team{extra: runtime.GOMAXPROCS(0) - 1} }

// NewTeam returns a team of the given size, or for 0 of the size of [AllCores]. Progress may be
// nil.
func NewTeam(workers int, progress func(stage string, done, total int64)) (Team, error) {
	if workers < 0 || workers > maxWorkers {
		return Team{}, fmt.Errorf("%d workers, want 1 to %d, or 0 for GOMAXPROCS", workers, maxWorkers)
	}
	if workers == 0 {
		workers = AllCores().Size()
	}
	return Team{workers - 1, progress}, nil
}

// Size returns the number of goroutines that Run may use.
func (t Team) Size() int { return t.extra + 1 }

// Quiet returns the same team with no reports of progress.
func (t Team) Quiet() Team { return Team{extra: t.extra} }

// Report tells the progress function, if there is one, how far a stage has come.
func (t Team) Report(stage string, done, total int64) {
	if t.progress != nil {
		t.progress(stage, done, total)
	}
}

// Run calls job(worker, i) for each i in [0, n), and returns when no call is running. Calls that
// overlap in time have different values of worker, all below t.Size(). Run starts no job after one
// has failed or ctx is done, and returns the first such error.
//
// It reports the stage's progress at its start, at its end and at about each thousandth between,
// one call at a time and with done rising.
func (t Team) Run(ctx context.Context, stage string, n int, job func(worker, i int) error) error {
	if err := ctx.Err(); err != nil || n == 0 {
		return err
	}
	finished := t.startStage(stage, int64(n))
	var next atomic.Int64
	work := func(ctx context.Context, worker int) error {
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := job(worker, int(i)); err != nil {
				return err
			}
			finished()
		}
		return nil
	}
	workers := min(t.Size(), n)
	if workers == 1 {
		return work(ctx, 0)
	}
	group, ctx := errgroup.WithContext(ctx)
	for worker := range workers {
		group.Go(func() error { return work(ctx, worker) })
	}
	return group.Wait()
}

// startStage reports the start of a stage, and returns the function to call after each job.
func (t Team) startStage(stage string, total int64) func() {
	if t.progress == nil {
		return func() {}
	}
	t.progress(stage, 0, total)
	var (
		mu   sync.Mutex
		done int64
	)
	step := max(total/1000, 1)
	return func() {
		mu.Lock()
		defer mu.Unlock()
		if done++; done%step == 0 || done == total {
			t.progress(stage, done, total)
		}
	}
}
