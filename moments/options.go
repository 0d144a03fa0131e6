package moments

import (
	"cmp"
	"fmt"

	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/derive/isom"
	"github.com/demerit/demerit/internal/system/parallel"
)

// An Option changes how [Moment.Derive] and the calls beneath it do their work.
type Option func(*options)

type options struct {
	workers       int
	progress      func(stage string, done, total int64)
	memory        pool.Memory
	shard, shards int

	team parallel.Team // made of workers and progress
}

// Workers sets the number of goroutines. The default, or 0, is GOMAXPROCS.
// The result is the same for any number.
func Workers(n int) Option { return func(o *options) { o.workers = n } }

// Progress has f called as the work goes on, one call at a time. The stage is a
// phrase for people, and done rises from 0 to total within it.
func Progress(f func(stage string, done, total int64)) Option {
	return func(o *options) { o.progress = f }
}

// Memory sets a budget in bytes, of at least 1 MiB. The default, or 0, is 6 GB.
// A smaller budget costs time, and the result is the same. See
// [github.com/demerit/demerit/ehrhart.Memory].
func Memory(bytes int64) Option { return func(o *options) { o.memory = pool.Memory(bytes) } }

// Shard asks [Ensemble.Derive] for only part i of n, for 0 ≤ i < n ≤ 2²⁰. The n parts
// add up to the moment. A part depends on the moment, i and n alone, not on the machine
// or the other options. Package [github.com/demerit/demerit/shard] keeps parts
// in files.
//
// The parts cost more in all than the whole does. Only the ensemble binary splits well:
// for the others, prefer more [Workers]. The function [Derive] splits the work in
// another way, so its parts and those of Ensemble.Derive do not add up.
func Shard(i, n int) Option { return func(o *options) { o.shard, o.shards = i, n } }

func newOptions(opts []Option) (options, error) {
	o := options{shards: 1}
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	var err error
	o.team, err = parallel.NewTeam(o.workers, o.progress)
	switch err := cmp.Or(err, o.memory.Check()); {
	case err != nil:
		return o, fmt.Errorf("moments: %w: %v", ErrInvalid, err)
	case o.shards > isom.MaxParts:
		return o, fmt.Errorf("moments: %w: %d shards, want at most %d", ErrLimit, o.shards, isom.MaxParts)
	case o.shard < 0 || o.shard >= o.shards:
		return o, fmt.Errorf("moments: %w: shard %d of %d, want 0 ≤ i < n", ErrInvalid, o.shard, o.shards)
	}
	return o, nil
}
