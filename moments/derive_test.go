package moments_test

import (
	"context"
	"errors"
	"math/big"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

func mustDerive(t *testing.T, p int, opts ...moments.Option) quasipoly.Poly {
	t.Helper()
	moment, err := moments.Derive(context.Background(), p, opts...)
	if err != nil {
		t.Fatal(err)
	}
	return moment
}

// Proposition 4.13, term by term.
func TestDeriveAgainstClassByClass(t *testing.T) {
	ctx := context.Background()
	for p := range 5 {
		classes, err := moments.Classes(ctx, p)
		if err != nil {
			t.Fatal(err)
		}
		var want quasipoly.Poly
		for _, class := range classes {
			sols, err := class.Sols(ctx)
			if err != nil {
				t.Fatal(err)
			}
			want = want.Add(sols.Scale(new(big.Rat).SetInt(class.Size())))
		}
		if diff := cmp.Diff(want, mustDerive(t, p)); diff != "" {
			t.Errorf("p = %d (-want +got):\n%s", p, diff)
		}
	}
}

func TestDeriveOptionsKeepTheResult(t *testing.T) {
	for name, opts := range map[string][]moments.Option{
		"one worker":    {moments.Workers(1)},
		"seven workers": {moments.Workers(7)},
		"little memory": {moments.Memory(1 << 20), moments.Workers(3)},
		"one shard":     {moments.Shard(0, 1), nil},
	} {
		if diff := cmp.Diff(mustCentral(t, 5), mustDerive(t, 5, opts...)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

// The runtime changes GOMAXPROCS by itself when a container's quota changes.
func TestDeriveWhileGOMAXPROCSRises(t *testing.T) {
	want := mustCentral(t, 5)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	got := mustDerive(t, 5, moments.Progress(func(string, int64, int64) { runtime.GOMAXPROCS(8) }))
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestDeriveRefusesBadOptions(t *testing.T) {
	for name, test := range map[string]struct {
		option moments.Option
		want   error
	}{
		"negative workers":  {moments.Workers(-1), moments.ErrInvalid},
		"too little memory": {moments.Memory(1000), moments.ErrInvalid},
		"no shards":         {moments.Shard(0, 0), moments.ErrInvalid},
		"negative shard":    {moments.Shard(-1, 4), moments.ErrInvalid},
		"shard from one":    {moments.Shard(4, 4), moments.ErrInvalid},
		"too many shards":   {moments.Shard(0, 1<<20+1), moments.ErrLimit},
	} {
		if _, err := moments.Derive(context.Background(), 8, test.option); !errors.Is(err, test.want) {
			t.Errorf("%s: error %v, want %v", name, err, test.want)
		}
	}
}

func TestShardsAddUp(t *testing.T) {
	for _, test := range []struct{ p, n int }{{0, 3}, {1, 2}, {2, 5}, {3, 2}, {4, 7}, {4, 100}, {5, 3}} {
		var sum quasipoly.Poly
		for i := range test.n {
			part := mustDerive(t, test.p, moments.Shard(i, test.n), moments.Workers(1))
			if !part.Equal(mustDerive(t, test.p, moments.Shard(i, test.n), moments.Workers(3))) {
				t.Errorf("p = %d: part %d of %d depends on the workers", test.p, i, test.n)
			}
			if test.p == 5 && part.Degree() < 0 {
				t.Errorf("p = 5: part %d of %d is empty", i, test.n)
			}
			sum = sum.Add(part)
		}
		if diff := cmp.Diff(mustCentral(t, test.p), sum); diff != "" {
			t.Errorf("p = %d in %d parts (-want +got):\n%s", test.p, test.n, diff)
		}
	}
}

func TestDeriveReportsProgress(t *testing.T) {
	type state struct{ done, total int64 }
	last := map[string]state{} // unguarded: the race detector checks that calls do not overlap
	mustDerive(t, 5, moments.Workers(4), moments.Progress(func(stage string, done, total int64) {
		before, started := last[stage]
		if !started && done != 0 || started && (done <= before.done || total != before.total) {
			t.Errorf("%s: %d of %d after %v", stage, done, total, before)
		}
		last[stage] = state{done, total}
	}))
	for _, stage := range []string{"classes", "lattices of dimension 4", "sections of dimension 4"} {
		if s := last[stage]; s.total == 0 || s.done != s.total {
			t.Errorf("%s ended at %d of %d", stage, s.done, s.total)
		}
	}
}

func TestDeriveStopsWhenCancelled(t *testing.T) {
	for _, test := range []struct {
		p     int
		stage string
	}{{7, "classes"}, {5, "classes"}, {5, "lattices of dimension 4"}, {5, "sections of dimension 4"}} {
		ctx, cancel := context.WithCancel(context.Background())
		if test.p == 7 && testing.Short() {
			cancel()
		}
		_, err := moments.Derive(ctx, test.p, moments.Workers(4), moments.Progress(func(stage string, done, _ int64) {
			if ctx.Err() != nil && stage != test.stage {
				t.Errorf("cancelled in %q, but went on to %q", test.stage, stage)
			}
			if stage == test.stage {
				cancel()
			}
		}))
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("p = %d, cancelled in %q: error %v", test.p, test.stage, err)
		}
		if leaked := libraryGoroutines(); len(leaked) > 0 {
			t.Errorf("p = %d, cancelled in %q: goroutines outlived Derive:\n%s",
				test.p, test.stage, strings.Join(leaked, "\n\n"))
		}
	}
}

// libraryGoroutines returns the stack of each goroutine, other than a test's own,
// that is running the library's code or was started by it.
func libraryGoroutines() []string {
	buffer := make([]byte, 1<<20)
	stacks := strings.Split(string(buffer[:runtime.Stack(buffer, true)]), "\n\n")
	library := strings.TrimSuffix(reflect.TypeFor[moments.Class]().PkgPath(), "moments")
	frame := regexp.MustCompile(`(?m)^(created by )?` + regexp.QuoteMeta(library) + `[a-z/]+\.`) // no _test package
	return slices.DeleteFunc(stacks, func(stack string) bool {
		return !frame.MatchString(stack) || strings.Contains(stack, "testing.tRunner(")
	})
}

func TestLibraryGoroutinesSeesARunningDerive(t *testing.T) {
	inside, release, done := make(chan bool), make(chan bool), make(chan error)
	pause := sync.OnceFunc(func() { inside <- true; <-release })
	go func() {
		_, err := moments.Derive(context.Background(), 3, moments.Progress(func(string, int64, int64) { pause() }))
		done <- err
	}()
	<-inside
	during := libraryGoroutines()
	close(release)
	if err := <-done; err != nil {
		t.Fatal(err)
	}
	if after := libraryGoroutines(); len(during) != 1 || len(after) != 0 {
		t.Errorf("%d goroutines during Derive and %d after, want 1 and 0", len(during), len(after))
	}
}
