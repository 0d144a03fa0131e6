package quasipoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// expandPlainly returns the first coefficients of N(z)/Π(1 − z^q).
func expandPlainly(numerator []*big.Rat, steps []int, count int) []*big.Rat {
	terms := rats(make([]int64, count)...)
	for i := range min(count, len(numerator)) {
		terms[i].Set(numerator[i])
	}
	for _, q := range steps {
		for i := q; i < count; i++ {
			terms[i].Add(terms[i], terms[i-q])
		}
	}
	return terms
}

// checkSeries checks the first coefficients of s, and of its fraction.
func checkSeries(t *testing.T, s Series, want []*big.Rat) {
	t.Helper()
	got := make([]*big.Rat, len(want))
	for n := range got {
		got[n] = s.Coefficient(int64(n))
	}
	if diff := cmp.Diff(want, got, equateRats); diff != "" {
		t.Fatalf("coefficients of %v (-want +got):\n%s", s, diff)
	}
	if diff := cmp.Diff(want, expandPlainly(s.Numerator(), s.Steps(), len(want)), equateRats); diff != "" {
		t.Fatalf("expansion of %v (-want +got):\n%s", s, diff)
	}
}

func TestSeriesOfPoly(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	for range trials(60) {
		rt := randomTable(rng)
		p := rt.poly()
		s := must(p.Series())
		want := make([]*big.Rat, 60)
		for n := range want {
			want[n] = rt.eval(int64(n))
		}
		checkSeries(t, s, want)

		c := randomRat(rng)
		shifted := s.AddConstant(c)
		want[0].Add(want[0], c)
		checkSeries(t, shifted, want)
		if shifted.Equal(s) != (c.Sign() == 0) {
			t.Fatalf("%v and %v, which differ by %v, compare wrongly", s, shifted, c)
		}

		steps := slices.Repeat([]int{len(rt)}, p.Degree()+1)
		back := must(NewSeries(must(shifted.NumeratorOver(steps)), steps))
		if !back.Equal(shifted) || !back.Poly().Equal(p) {
			t.Fatalf("%v comes back as %v, with the formula %v; want %v", shifted, back, back.Poly(), p)
		}
	}
}

func TestNewSeries(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 2))
	for range trials(100) {
		numerator := make([]*big.Rat, rng.IntN(20))
		for i := range numerator {
			numerator[i] = randomRat(rng)
		}
		steps := randomSteps(rng, rng.IntN(5), 8)
		checkSeries(t, must(NewSeries(numerator, steps)), expandPlainly(numerator, steps, 60))
	}
}

func TestSeriesText(t *testing.T) {
	for _, test := range []struct {
		series      Series
		text, latex string
	}{
		{Series{}, "0", "0"},
		{Series{}.AddConstant(big.NewRat(1, 1)), "1", "1"},
		{must(NewSeries(rats(1, 0, -1), []int{1})), "1 + z", "1 + z"},
		{must(NewSeries(rats(1, 1), []int{2})), "1/(1 - z)", `\frac{1}{(1 - z)}`},
		{must(must(Parse("1/2")).Series()), "(1/2)/(1 - z)", `\frac{\frac{1}{2}}{(1 - z)}`},
		{must(must(Parse("(n+1)^2")).Series()), "(1 + z)/(1 - z)^3", `\frac{1 + z}{(1 - z)^{3}}`},
		{must(NewSeries(rats(1), []int{12, 1, 1})), "1/((1 - z)^2*(1 - z^12))", `\frac{1}{(1 - z)^{2}(1 - z^{12})}`},
	} {
		got := []string{test.series.String(), test.series.LaTeX()}
		if diff := cmp.Diff([]string{test.text, test.latex}, got); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
		if got := test.series.Coefficient(-1); got.Sign() != 0 {
			t.Errorf("%v has the coefficient %v at -1", test.series, got)
		}
	}
}

// There are 190,569,292 partitions of 100 (OEIS A000041).
func TestPartitionsOf100(t *testing.T) {
	if testing.Short() {
		t.Skip("a recurrence of order 5050")
	}
	steps := make([]int, 100)
	for i := range steps {
		steps[i] = i + 1
	}
	p := must(NewSeries(rats(1), steps)).Poly()
	if got := p.Eval(100); got.Cmp(big.NewRat(190569292, 1)) != 0 {
		t.Errorf("p(100) = %v", got)
	}
}
