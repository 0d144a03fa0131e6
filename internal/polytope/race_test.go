package polytope

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/testonly/contexttest"
)

// A racer is a method whose result is its name. It shows a probe one cost, and has
// another.
type racer struct {
	name                 string
	planning, seen, real int64
	failure              error // of a run
}

func (r racer) method(spent *int64) method[string] {
	work := func(m *meter, steps int64) error {
		*spent += min(steps, m.most)
		return m.spend(steps)
	}
	return func(m *meter) (plan[string], error) {
		if err := work(m, r.planning); err != nil {
			return nil, err
		}
		return func(m *meter) (string, error) {
			if m.probing() {
				return "", m.foresee(r.seen)
			}
			if err := work(m, r.real); err != nil {
				return "", err
			}
			return r.name, r.failure
		}, nil
	}
}

func TestRace(t *testing.T) {
	limit, fault := limitf("a limit"), errors.New("a fault")
	for _, c := range []struct {
		name   string
		racers []racer
		want   string
		err    error
		most   int64 // steps of all the racers
	}{
		{"the lowest estimate wins", []racer{{"a", 0, 9e6, 9e6, nil}, {"b", 0, 1e6, 1e6, nil}}, "b", nil, 1e6},
		{"a small overrun is borne", []racer{{"a", 0, 1e6, 7e6, nil}, {"b", 0, 2e6, 2e6, nil}}, "a", nil, 7e6},
		{"so is a large one, short of the rival", []racer{{"a", 0, 1e6, 1e9, nil}, {"b", 0, 2e9, 2e9, nil}}, "a", nil, 1e9},
		{"a false estimate is found out", []racer{{"a", 0, 1e6, 1e18, nil}, {"b", 0, 1e8, 1e8, nil}}, "b", nil, 2e8},
		{"two false estimates", []racer{{"a", 0, 1, 1e18, nil}, {"b", 0, 1, 1e9, nil}}, "b", nil, 3e10},
		{"a plan is made when it may pay", []racer{{"a", 0, 1e12, 1e12, nil}, {"b", 1e10, 1e6, 1e6, nil}}, "b", nil, 2e10},
		{"and not when it cannot", []racer{{"a", 0, 1e6, 1e6, nil}, {"b", 1e10, 1, 1, nil}}, "a", nil, 2e6},
		{"a slow plan holds up no other", []racer{{"a", 1e18, 1, 1, nil}, {"b", 0, 1e6, 1e6, nil}}, "b", nil, 1e9},
		{"a limit rules out one method", []racer{{"a", 0, 1, 1, limit}, {"b", 1e6, 1e6, 1e6, nil}}, "b", nil, 3e6},
		{"or all", []racer{{"a", 0, 1, 1, errUnsuited}, {"b", 0, 2, 2, limit}, {"c", 0, 3, 3, limitf("another")}}, "", limit, 6},
		{"any other error ends the race", []racer{{"a", 0, 1, 1, fault}, {"b", 0, 2, 2, nil}}, "", fault, 1},
	} {
		var spent int64
		var methods []method[string]
		for _, r := range c.racers {
			methods = append(methods, r.method(&spent))
		}
		if got, err := race(context.Background(), methods...); got != c.want || err != c.err || spent > c.most {
			t.Errorf("%s: got %q, error %v in %d steps, want %q, error %v in at most %d", c.name, got, err, spent, c.want, c.err, c.most)
		}
	}
}

// Wherever in the survey the favourite is ruled out, its rival gets a plan.
func TestRaceOutlivesItsFavourite(t *testing.T) {
	for last := range 2 * rounds {
		probes := 0
		favourite := ready(func(m *meter) (string, error) {
			if probes++; probes > last || !m.probing() {
				return "", errUnsuited
			}
			return "", m.foresee(1e9)
		})
		rival := racer{"rival", 1e12, 1, 1, nil}.method(new(int64))
		if got, err := race(context.Background(), rival, favourite); got != "rival" || err != nil {
			t.Errorf("ruled out at probe %d: got %q, error %v", last, got, err)
		}
	}
}

func TestRaceSharesOnlyLargeWork(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	for steps, want := range map[int64]int{sharedSteps - 1: 1, sharedSteps: 3} {
		workers := ready(func(m *meter) (int, error) { return m.team.Size(), m.foresee(steps) })
		if got, err := race(context.Background(), workers); got != want || err != nil {
			t.Errorf("%d steps: got %d workers, error %v, want %d", steps, got, err, want)
		}
	}
}

// A probe of a simplex does all the work of a run, so a race must not make many.
func TestRaceProbesASimplexOnce(t *testing.T) {
	g, err := uprightOf(t, randomPolytope(t, rand.New(rand.NewPCG(7, 4)), 20, 21, 9, 1)).newGauge(background())
	if err != nil {
		t.Fatal(err)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // a fuse is for one goroutine
	const plenty = 1 << 30
	alone, raced := contexttest.CancelAfter(plenty), contexttest.CancelAfter(plenty)
	if _, err := solve(alone, 1, g.volumeBySimplices); err != nil {
		t.Fatal(err)
	}
	if _, err := race(raced, g.volumeBySimplices, g.volumeByCones); err != nil {
		t.Fatal(err)
	}
	if got, once := plenty-raced.Left, plenty-alone.Left; got > 3*once {
		t.Errorf("the race looks at its context %d times, and one run %d times", got, once)
	}
}

// checkProbes holds the mean of many probes against the steps of a run.
func checkProbes[T any](t *testing.T, methods map[string]method[T]) {
	t.Helper()
	const probes = 200
	random := rand.New(rand.NewPCG(7, 1))
	for name, method := range methods {
		plan, err := method(background())
		if err != nil {
			t.Fatal(err)
		}
		whole, probed := background(), background()
		probed.probe = &probe{random: random, weight: 1.0 / probes}
		for _, m := range append([]*meter{whole}, slices.Repeat([]*meter{probed}, probes)...) {
			if _, err := plan(m); err != nil {
				t.Fatal(err)
			}
		}
		if ratio := probed.probe.total / float64(whole.spent); ratio < 0.6 || ratio > 1.6 {
			t.Errorf("%s: the estimate is %.2f times the steps", name, ratio)
		}
	}
}

func TestProbesEstimateTheSteps(t *testing.T) {
	p := randomPolytope(t, rand.New(rand.NewPCG(7, 2)), 3, 16, 4, 2)
	checkProbes(t, ehrhartMethods(t, p))
	checkProbes(t, countMethods(t, p, 5))
	checkProbes(t, volumeMethods(t, randomPolytope(t, rand.New(rand.NewPCG(7, 3)), 6, 40, 1, 1)))
}
