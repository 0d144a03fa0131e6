package moments

import (
	"context"
	"flag"
	"fmt"
	"regexp"
	"testing"

	"github.com/demerit/demerit/quasipoly"
)

var afresh = flag.Int("afresh", 0, "derive more formulas again: 1 for those that take under a minute, "+
	"2 for the seventh moment too")

// Each tuned route is held against the plain composition, as far as that reaches, and
// then against the stored formulas.
func TestTheRoutesAgree(t *testing.T) {
	ctx := context.Background()
	routes := []struct {
		name   string
		derive func(context.Context, int, ...Option) (quasipoly.Poly, error)
		last   [3]int // order, for each value of -afresh
	}{
		{"the paper's route", Derive, [3]int{6, 6, 7}},
		{"the binary route", Ensemble{}.Derive, [3]int{6, 6, 7}},
		{"the general route", Ensemble{phases: 2}.Derive, [3]int{5, 6, 6}},
	}
	for p := 0; p <= 7 && (p <= maxComposed || !testing.Short()); p++ {
		reference := Central
		if p <= 5 {
			reference = func(p int) (quasipoly.Poly, error) { return compose(ctx, p) }
		}
		want, err := reference(p)
		if err != nil {
			t.Fatal(err)
		}
		for _, route := range routes {
			if p > route.last[*afresh] {
				continue
			}
			if got, err := route.derive(ctx, p); err != nil || !got.Equal(want) {
				t.Errorf("order %d: %s gives %v and error %v, want %v", p, route.name, got, err, want)
			}
		}
	}
}

func TestStoredEnsemblesAreDerived(t *testing.T) {
	files, err := stored.ReadDir("formulas")
	if err != nil {
		t.Fatal(err)
	}
	if testing.Short() {
		t.Skip("the derivations take seconds")
	}
	for _, file := range files {
		name := regexp.MustCompile(`^(.*)-central(\d)\.json$`).FindStringSubmatch(file.Name())
		if name == nil {
			continue
		}
		e, err := ParseEnsemble(name[1])
		p := int(name[2][0] - '0')
		if err == nil && p == e.MaxOrder() && *afresh == 0 {
			continue
		}
		got, _ := e.Derive(context.Background(), p)
		if want, err := e.central(p); err != nil || !got.Equal(want) {
			t.Errorf("%s is not what Derive gives, error %v", file.Name(), err)
		}
	}
}

// Sixteen phases differ from the circle only at order 8, which no test can derive.
func TestThePhasesOfTheGeneralRoute(t *testing.T) {
	for phases, want := range map[int64]int{twoPhases: 2, 2: 2, 3: 3, 9: 9, 16: 16, 17: 0, 1 << 40: 0, anyPhase: 0} {
		if got := (Ensemble{phases: phases}).diagrams().Phases; got != want {
			t.Errorf("%v has %d phases, want %d", Ensemble{phases: phases}, got, want)
		}
	}
}

// BenchmarkCentral measures the first call of Central for each order.
func BenchmarkCentral(b *testing.B) {
	for p := 2; p <= MaxOrder(); p++ {
		b.Run(fmt.Sprintf("p=%d", p), func(b *testing.B) {
			for range b.N {
				if _, err := (Ensemble{}).find(p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
