package work

import (
	"context"
	"errors"
	"runtime"
	"testing"

	"github.com/demerit/demerit/internal/system/parallel"
)

// A fake is a method whose result is its name. It shows a probe one cost, and has another.
type fake struct {
	name                  string
	preparing, seen, real int64
	failure               error // of a run
}

func (f fake) method(spent *int64) Method[string] {
	spend := func(b *Budget, steps int64) {
		*spent += min(steps, b.Limit)
		b.Spend(steps)
	}
	return func(b *Budget) Plan[string] {
		spend(b, f.preparing)
		return func(b *Budget) string {
			if b.Probing() {
				b.SpendUnlessProbing(f.seen)
				return ""
			}
			spend(b, f.real)
			return Must(f.name, f.failure)
		}
	}
}

func fastest[T any](methods ...Method[T]) (T, error) {
	return Run(context.Background(), func(b *Budget) T { return Fastest(b, methods...) })
}

func TestFastest(t *testing.T) {
	limit, other, fault := LimitError("a limit"), LimitError("another"), errors.New("a fault")
	for _, c := range []struct {
		name  string
		fakes []fake
		want  string
		err   error
		most  int64 // steps of all the methods
	}{
		{"the lowest estimate wins", []fake{{"a", 0, 9e6, 9e6, nil}, {"b", 0, 1e6, 1e6, nil}}, "b", nil, 1e6},
		{"a small overrun is borne", []fake{{"a", 0, 1e6, 7e6, nil}, {"b", 0, 2e6, 2e6, nil}}, "a", nil, 7e6},
		{"so is one below the next estimate", []fake{{"a", 0, 1e6, 1e9, nil}, {"b", 0, 2e9, 2e9, nil}}, "a", nil, 1e9},
		{"a false estimate is found out", []fake{{"a", 0, 1e6, 1e18, nil}, {"b", 0, 1e8, 1e8, nil}}, "b", nil, 2e8},
		{"two false estimates", []fake{{"a", 0, 1, 1e18, nil}, {"b", 0, 1, 1e9, nil}}, "b", nil, 3e10},
		{"prepared when it may pay", []fake{{"a", 0, 1e12, 1e12, nil}, {"b", 1e10, 1e6, 1e6, nil}}, "b", nil, 2e10},
		{"and not when it cannot", []fake{{"a", 0, 1e6, 1e6, nil}, {"b", 1e10, 1, 1, nil}}, "a", nil, 2e6},
		{"a slow start holds up no other", []fake{{"a", 1e18, 1, 1, nil}, {"b", 0, 1e6, 1e6, nil}}, "b", nil, 1e9},
		{"a limit rules out one method", []fake{{"a", 0, 1, 1, limit}, {"b", 1e6, 1e6, 1e6, nil}}, "b", nil, 3e6},
		{"or all", []fake{{"a", 0, 1, 1, ErrUnsuited}, {"b", 0, 2, 2, limit}, {"c", 0, 3, 3, other}}, "", limit, 6},
		{"any other error ends the work", []fake{{"a", 0, 1, 1, fault}, {"b", 0, 2, 2, nil}}, "", fault, 1},
	} {
		var spent int64
		var methods []Method[string]
		for _, f := range c.fakes {
			methods = append(methods, f.method(&spent))
		}
		if got, err := fastest(methods...); got != c.want || err != c.err || spent > c.most {
			t.Errorf("%s: got %q, error %v in %d steps, want %q, error %v in at most %d",
				c.name, got, err, spent, c.want, c.err, c.most)
		}
	}
}

// In whichever round the method with the lowest estimate is ruled out, the other is prepared.
func TestFastestOutlivesItsFirstChoice(t *testing.T) {
	for last := range 2 * rounds {
		probes := 0
		first := Ready(func(b *Budget) string {
			if probes++; probes > last || !b.Probing() {
				Check(ErrUnsuited)
			}
			b.SpendUnlessProbing(1e9)
			return ""
		})
		if got, err := fastest(fake{"other", 1e12, 1, 1, nil}.method(new(int64)), first); got != "other" || err != nil {
			t.Errorf("ruled out at probe %d: got %q, error %v", last, got, err)
		}
	}
}

func TestOnlyLargeWorkIsShared(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	for steps, want := range map[int64]int{parallelSteps - 1: 1, parallelSteps: 3} {
		got, err := fastest(Ready(func(b *Budget) int {
			b.SpendUnlessProbing(steps)
			return b.Team.Size()
		}))
		if got != want || err != nil {
			t.Errorf("%d steps: got %d workers, error %v, want %d", steps, got, err, want)
		}
	}
}

func TestAnAbortCrossesGoroutines(t *testing.T) {
	b := Unlimited(context.Background())
	b.Team = Must(parallel.NewTeam(3, nil))
	err := Catch(func() { b.Share(100, func(*Budget, int, int) { Refuse("past %d", 7) }) })
	if err != LimitError("past 7") {
		t.Errorf("got %v, want the limit", err)
	}
}

func TestOtherPanicsAreNotCaught(t *testing.T) {
	defer func() {
		if r := recover(); r != "a bug" {
			t.Errorf("recovered %v", r)
		}
	}()
	t.Errorf("Catch returned %v", Catch(func() { panic("a bug") }))
}
