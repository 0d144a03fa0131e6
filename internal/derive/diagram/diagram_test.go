package diagram

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/demerit/demerit/internal/bruteforce"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

var ensembles = map[string]Ensemble{
	"binary":              {Phases: 2},
	"psk3":                {Phases: 3},
	"unimodular":          {},
	"cross-binary":        {Phases: 2, Cross: true},
	"periodic-binary":     {Phases: 2, Periodic: true},
	"cross-periodic-psk3": {Phases: 3, Cross: true, Periodic: true},
	"symmetric":           {Phases: 2, Symmetry: Symmetric},
	"antisymmetric":       {Phases: 2, Symmetry: Antisymmetric},
	"skew":                {Phases: 2, Symmetry: Skew},
}

func cumulant(t *testing.T, e Ensemble, p, workers int, memory pool.Memory) quasipoly.Poly {
	t.Helper()
	team, err := parallel.NewTeam(workers, nil)
	if err != nil {
		t.Fatal(err)
	}
	kappa, err := e.Cumulant(context.Background(), p, Part{}, team, memory)
	if err != nil {
		t.Fatal(err)
	}
	return kappa
}

// The third cumulant is the third central moment.
func TestAgainstEnumeration(t *testing.T) {
	for name, e := range ensembles {
		kappa, counted := cumulant(t, e, 3, 2, 0), bruteforce.New(name, 3)
		_, quick := counted.MaxLength()
		for length := 1; length <= min(quick-1, 21); length++ {
			if e.Symmetry == Skew && length%2 == 0 || e.Symmetry == Antisymmetric && length%2 == 1 {
				continue
			}
			_, central, err := counted.Moments(context.Background(), length)
			if got := kappa.Eval(int64(length)); err != nil || got.Cmp(central[3]) != 0 {
				t.Errorf("%s at length %d: got %v; enumeration gives %v, %v", name, length, got, central, err)
			}
		}
	}
}

func lower[T uint64 | int64 | int](t *testing.T, bound *T, to T) {
	old := *bound
	*bound = to
	t.Cleanup(func() { *bound = old })
}

func TestTuningKeepsTheResult(t *testing.T) {
	for name, e := range ensembles {
		p := 4
		if e.Symmetry != None {
			p = 3
		}
		want := cumulant(t, e, p, 2, 0)
		for change, derive := range map[string]func(*testing.T) quasipoly.Poly{
			"one worker":      func(t *testing.T) quasipoly.Poly { return cumulant(t, e, p, 1, 0) },
			"no room to wait": func(t *testing.T) quasipoly.Poly { return cumulant(t, e, p, 3, 1<<14) },
			"weights in math/big": func(t *testing.T) quasipoly.Poly {
				lower(t, &maxSmall, 3)
				lower(t, &pool.MaxWeight, 1000)
				return cumulant(t, e, p, 2, 0)
			},
			"characters as they come": func(t *testing.T) quasipoly.Poly {
				lower(t, &shufflesPerDimension, 0)
				return cumulant(t, e, p, 2, 0)
			},
		} {
			t.Run(name+"/"+change, func(t *testing.T) {
				if got := derive(t); !got.Equal(want) {
					t.Errorf("got %v, want %v", got, want)
				}
			})
		}
	}
}

func TestTermCumulants(t *testing.T) {
	for _, c := range []struct {
		reason       string
		phases, a, b int
		want         int64
	}{
		{"log cosh z = z²/2 − 2z⁴/4! + 16z⁶/6! − 272z⁸/8! …", 2, 8, 0, -272},
		{"a real term is its own conjugate", 2, 3, 3, 16},
		{"log I₀(2√x) = x − x²/2!² + 4x³/3!² − 33x⁴/4!² …", 0, 4, 4, -33},
		{"a phase on the whole circle needs as many conjugates", 0, 4, 2, 0},
		{"a cube root of unity has f³ = 1", 3, 3, 0, 1},
	} {
		if got := (Ensemble{Phases: c.phases}).termCumulants(c.a, c.b)[c.a][c.b]; got.Cmp(big.NewInt(c.want)) != 0 {
			t.Errorf("%s: got %v, want %d", c.reason, got, c.want)
		}
	}
}

func TestCancelInEachStage(t *testing.T) {
	for _, name := range []string{"skew", "periodic-binary"} {
		for last := 1; ; last++ {
			ctx, cancel := context.WithCancel(context.Background())
			stages := make(map[string]bool)
			team, _ := parallel.NewTeam(2, func(stage string, _, _ int64) {
				if stages[stage] = true; len(stages) == last {
					cancel()
				}
			})
			_, err := ensembles[name].Cumulant(ctx, 3, Part{}, team, 0)
			cancel()
			if len(stages) < last && last > 4 && err == nil {
				break
			} else if !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, cancelled in stage %d of %v: got %v", name, last, stages, err)
			}
		}
	}
}
