package pool

import (
	"context"

	"github.com/demerit/demerit/internal/system/parallel"
)

// Process calls job for each entry, on the team's goroutines, and reports its progress as a stage.
// It works in batches of the given size, and frees each batch when it is done.
//
// Between batches no job is running, and it calls pause with the bytes that the remaining entries
// hold. That is the caller's chance to empty the pools that the jobs are filling.
func Process(ctx context.Context, team parallel.Team, stage string, entries []Entry, size int,
	job func(worker int, e *Entry) error, pause func(held int64) error,
) error {
	total, held := int64(len(entries)), bytesOf(entries)
	for len(entries) > 0 {
		team.Report(stage, total-int64(len(entries)), total)
		batch := entries[:min(size, len(entries))]
		entries, held = entries[len(batch):], held-bytesOf(batch)
		err := team.Quiet().Run(ctx, stage, len(batch), func(worker, i int) error { return job(worker, &batch[i]) })
		clear(batch)
		if err == nil && len(entries) > 0 {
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

func bytesOf(entries []Entry) (sum int64) {
	for i := range entries {
		sum += entries[i].Bytes()
	}
	return sum
}

// Bytes returns about how much memory the pools hold in all.
func Bytes(pools []*Pool) (sum int64) {
	for _, p := range pools {
		sum += p.Bytes()
	}
	return sum
}
