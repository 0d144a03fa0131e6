package moments_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

type route func(context.Context, int, ...moments.Option) (quasipoly.Poly, error)

var routes = []struct {
	name   string
	derive route
}{{"paper", moments.Derive}, {"binary", moments.Ensemble{}.Derive}}

func BenchmarkDerive(b *testing.B) {
	for p := 4; p <= 6; p++ {
		for _, r := range routes {
			for _, workers := range []int{1, 2} {
				b.Run(fmt.Sprintf("p=%d/%s/workers=%d", p, r.name, workers), func(b *testing.B) {
					deriveInParts(b, r.derive, p, 1, workers)
				})
			}
		}
	}
}

// BenchmarkSeventh takes minutes.
func BenchmarkSeventh(b *testing.B) {
	for _, r := range routes {
		b.Run(r.name, func(b *testing.B) { deriveInParts(b, r.derive, 7, 1, 0) })
	}
}

// BenchmarkShards measures the total work of a split, and its slowest part.
func BenchmarkShards(b *testing.B) {
	for _, r := range routes {
		for _, n := range []int{1, 8, 64} {
			b.Run(fmt.Sprintf("p=6/%s/n=%d", r.name, n), func(b *testing.B) {
				b.ReportMetric(deriveInParts(b, r.derive, 6, n, 1).Seconds(), "s/slowest")
			})
		}
	}
}

func deriveInParts(b *testing.B, derive route, p, n, workers int) (slowest time.Duration) {
	b.ReportAllocs()
	for i := range n {
		start := time.Now()
		for range b.N {
			noError(derive(context.Background(), p, moments.Shard(i, n), moments.Workers(workers)))
		}
		slowest = max(slowest, time.Since(start)/time.Duration(b.N))
	}
	return slowest
}
