package ehrhart

import "github.com/demerit/demerit/internal/count/pool"

// An Option changes how a [Sum] does its work, and never its result.
type Option func(*options)

type options struct {
	workers  int
	progress func(stage string, done, total int64)
	memory   pool.Memory
}

// Workers sets the number of goroutines. The default, or 0, is GOMAXPROCS.
func Workers(n int) Option { return func(o *options) { o.workers = n } }

// Progress has f called as the work goes on, one call at a time. The stage is a
// phrase for people, and done rises from 0 to total within it.
func Progress(f func(stage string, done, total int64)) Option {
	return func(o *options) { o.progress = f }
}

// Memory sets a budget in bytes, of at least 1 MiB. The default, or 0, is 6 GB.
//
// The tables in which terms are merged are emptied early when they near half of
// the budget, which costs time. The other half is what Go's garbage
// collector takes at its default setting.
func Memory(bytes int64) Option { return func(o *options) { o.memory = pool.Memory(bytes) } }
