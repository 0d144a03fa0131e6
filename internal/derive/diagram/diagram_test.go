package diagram

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/demerit/demerit/internal/bruteforce"
	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/lattice"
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

func lower[T int64 | int](t *testing.T, bound *T, to T) {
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
			"one worker":    func(t *testing.T) quasipoly.Poly { return cumulant(t, e, p, 1, 0) },
			"little memory": func(t *testing.T) quasipoly.Poly { return cumulant(t, e, p, 3, 1<<14) },
			"weights in math/big": func(t *testing.T) quasipoly.Poly {
				lower(t, &maxSmall, 3)
				lower(t, &pool.MaxWeight, 1000)
				return cumulant(t, e, p, 2, 0)
			},
			"characters as they come": func(t *testing.T) quasipoly.Poly {
				lower(t, &triesPerDimension, 0)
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

func TestWeightsAgreeWithMathBig(t *testing.T) {
	numbers := []*big.Int{new(big.Int).Lsh(big.NewInt(1), 64)}
	for _, n := range []int64{0, 1, -3, 1 << 31, 1 << 32, -1<<32 - 1, maxSmall, -maxSmall - 1, math.MinInt64} {
		numbers = append(numbers, big.NewInt(n))
	}
	for _, a := range numbers {
		for _, b := range numbers {
			got, want := weightOf(a).times(weightOf(b)), new(big.Int).Mul(a, b)
			if got.big().Cmp(want) != 0 || got.small > maxSmall || got.small < -maxSmall {
				t.Errorf("%v·%v = %+v, want %v", a, b, got, want)
			}
		}
		if w := weightOf(a); (w.large == nil) != (a.CmpAbs(big.NewInt(maxSmall)) <= 0) {
			t.Errorf("%v is held as %+v", a, w)
		}
	}
}

// No real derivation is known to outgrow machine words, so this test makes them smaller. Whichever
// step then fails, the result must be an error, and never another number.
func TestALatticeThatDoesNotFitIsAnError(t *testing.T) {
	for name, e := range ensembles {
		want := cumulant(t, e, 3, 1, 0)
		for _, bound := range []int64{2, 4} {
			t.Run(fmt.Sprint(name, "/", bound), func(t *testing.T) {
				lower(t, &lattice.MaxEntry, bound)
				got, err := e.Cumulant(context.Background(), 3, Part{}, parallel.Team{}, 0)
				switch {
				case bound == 2 && !errors.Is(err, ErrTooWide):
					t.Errorf("error %v, want ErrTooWide", err)
				case err == nil && !got.Equal(want), err != nil && err != ErrTooWide && !cube.IsLimit(err):
					t.Errorf("got %v, error %v, want %v", got, err, want)
				}
			})
		}
	}
}

func TestEachUseOfANormalFormChecksThatItFits(t *testing.T) {
	ctx, one := context.Background(), big.NewInt(1)
	generators := [][]int64{{1 << 23, 1}, {1, 1<<23 - 1}} // the normal form has an entry near 2⁴⁶
	set := func(l *lattice.Lattice) {
		l.SetSpan(2)
		l.AddGenerator(generators[0])
		l.AddGenerator(generators[1])
	}
	var d diagram
	set(&d.lattice)
	if err := new(periodicCounter).add(ctx, &d, 0, one); err != ErrTooWide {
		t.Errorf("periodicCounter.add: error %v, want ErrTooWide", err)
	}
	if err := addSpan(ctx, cube.NewSum(parallel.Team{}, 0), one, generators); err != ErrTooWide {
		t.Errorf("addSpan: error %v, want ErrTooWide", err)
	}
	s := stepper{factor: one, out: pool.New(1), builder: builder{unsorted: true}}
	if set(&s.cut); s.emit(weight{small: 1}) {
		t.Error("emit reports success")
	}
}

func TestEmitMultipliesWeightsPastAWord(t *testing.T) {
	s := stepper{factor: big.NewInt(3), out: pool.New(1), builder: builder{unsorted: true}}
	s.product = []pool.Term{{Weight: 1 << 40}}
	s.emit(weight{small: 1 << 40})
	got := new(big.Int)
	for factor, terms := range s.out.Take()[0].Multiples(new([]pool.Term)) {
		got.Mul(factor, big.NewInt(terms[0].Weight))
	}
	if want := new(big.Int).Lsh(big.NewInt(3), 80); got.Cmp(want) != 0 {
		t.Errorf("the weight is %v, want %v", got, want)
	}
}
