package sequence

// An Option changes how [Enumerate] runs, never its result.
type Option func(*options)

type options struct {
	workers  int
	progress func(stage string, done, total int64)
}

// Workers sets the number of goroutines. The default, 0, means GOMAXPROCS.
func Workers(n int) Option {
	return func(o *options) { o.workers = n }
}

// Progress has f called as the work advances, one call at a time, with done
// rising to total. The units of work are of no fixed size.
func Progress(f func(stage string, done, total int64)) Option {
	return func(o *options) { o.progress = f }
}

func newOptions(opts []Option) options {
	var o options
	for _, opt := range opts {
		if opt != nil {
			opt(&o)
		}
	}
	return o
}
