package parallel

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
)

func mustTeam(t *testing.T, workers int, progress func(string, int64, int64)) Team {
	t.Helper()
	team, err := NewTeam(workers, progress)
	if err != nil {
		t.Fatal(err)
	}
	return team
}

func TestTeamKeepsItsSize(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	team := mustTeam(t, 0, nil)
	if runtime.GOMAXPROCS(8); team.Size() != 3 {
		t.Errorf("Size = %d after GOMAXPROCS rose, want 3", team.Size())
	}
}

func TestRunDoesEachJobOnce(t *testing.T) {
	for _, workers := range []int{0, 1, 5} {
		const n = 2500
		var last int64
		team := mustTeam(t, workers, func(_ string, done, _ int64) { last = done })
		runs, busy := make([]int, n), make([]atomic.Bool, team.Size())
		err := team.Run(context.Background(), "", n, func(worker, i int) error {
			if busy[worker].Swap(true) {
				return errors.New("two jobs share a worker")
			}
			defer busy[worker].Store(false)
			runs[i]++
			return nil
		})
		if err != nil || last != n {
			t.Errorf("%d workers: error %v, progress ended at %d", workers, err, last)
		}
		for i, count := range runs {
			if count != 1 {
				t.Fatalf("%d workers: job %d ran %d times", workers, i, count)
			}
		}
	}
}

func TestRunStopsAtAnError(t *testing.T) {
	failure := errors.New("failure")
	for _, workers := range []int{1, 3} {
		var started atomic.Int64
		err := mustTeam(t, workers, nil).Run(context.Background(), "", 1<<30, func(_, i int) error {
			if started.Add(1); i == 10 {
				return failure
			}
			return nil
		})
		if err != failure || started.Load() == 1<<30 {
			t.Errorf("%d workers: error %v after %d jobs", workers, err, started.Load())
		}
	}
}
