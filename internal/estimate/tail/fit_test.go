package tail

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// cumulants returns the total shape, and κ₁ to κ_n.
func cumulants(terms []Gamma, n int) (totalShape float64, all []*big.Rat) {
	for _, g := range terms {
		totalShape += g.Shape
	}
	for p := 1.0; len(all) < n; p++ {
		sum := 0.0
		for _, g := range terms {
			sum += g.Shape * math.Pow(g.Scale, p)
		}
		all = append(all, rat(math.Gamma(p)*sum))
	}
	return totalShape, all
}

func checkTerms(t *testing.T, m *Model, planted []Gamma) {
	t.Helper()
	near := func(g, h Gamma) bool { return math.Abs(g.Shape/h.Shape-1) < 1e-6 && math.Abs(g.Scale/h.Scale-1) < 1e-6 }
	if want := Sum(planted...).terms; !slices.EqualFunc(m.terms, want, near) {
		t.Errorf("got %v, want %v", m.terms, want)
	}
}

func TestFitFindsPlantedTerms(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 50 {
		planted := make([]Gamma, 4)
		shape, scale := math.Exp(20*r.Float64()), math.Exp(40*r.Float64())
		for j := range planted {
			planted[j] = Gamma{shape, scale}
			shape, scale = shape/(1+20*r.Float64()), scale*(2+4*r.Float64())
		}
		checkTerms(t, Fit(cumulants(planted, 7+r.IntN(2))), planted) // an eighth changes nothing

		_, shifted := cumulants(planted[:3], 7)
		x := new(big.Rat).Set(shifted[0])
		shift := new(big.Rat).Mul(x, rat(-r.Float64()))
		shifted[0].Add(x, shift)
		m := FitShifted(shifted)
		checkTerms(t, m, planted[:3])
		if got, want := m.LogCDF(shifted[0]), Sum(planted[:3]...).LogCDF(x); !(math.Abs(got-want) < 1e-5) {
			t.Errorf("%v: at the mean got %v, want %v", planted[:3], got, want)
		}
	}
}

func TestFitDropsCumulantsThatNoModelHas(t *testing.T) {
	for _, c := range []struct {
		reason          string
		source          []Gamma
		points, matched int
	}{
		{"a negative weight", []Gamma{{10, 1}, {1, 4}, {-1e-3, 9}}, 2, 3},
		{"a negative point", []Gamma{{10, 1}, {1, 4}, {0.1, -2}}, 2, 3},
		{"too small a variance for the shape", []Gamma{{10, 1}, {-0.1, 4}}, 1, 2},
		{"one point exactly", []Gamma{{4, 2}}, 1, 5},
	} {
		shape, want := cumulants(c.source, 5)
		m := Fit(shape, want)
		if len(m.terms) != c.points {
			t.Errorf("%s: got %v, want %d terms", c.reason, m.terms, c.points)
		}
		mean, _ := want[0].Float64()
		_, got := cumulants(m.terms, c.matched)
		for i, k := range got {
			if ratio, _ := k.Quo(want[i], k).Float64(); !(math.Abs(ratio/math.Pow(mean, float64(i+1))-1) < 1e-9) {
				t.Errorf("%s: %v does not have cumulant %d", c.reason, m.terms, i+1)
			}
		}
	}
}

func TestFitShiftedGivesSmallValuesAShare(t *testing.T) {
	for reason, all := range map[string][]float64{
		"a positive shift": {100, 14, 72, 900, 18000, 500000, 1.6e7},
		"no skew":          {4, 2, 0, -6, 0},
	} {
		var exact []*big.Rat
		for _, k := range all {
			exact = append(exact, rat(k))
		}
		if got := FitShifted(exact).LogCDF(rat(0.01)); !(math.Inf(-1) < got && got < -5) {
			t.Errorf("%s: the logarithm near 0 is %v", reason, got)
		}
	}
}

func TestMissingCumulantsAreExtrapolated(t *testing.T) {
	for reason, ratios := range map[string][]float64{ // of each moment to the one before
		"steps that halve":           {1, 17, 25, 29, 31, 32},
		"steps that grow are capped": {1, 2, 4, 8, 12, 16},
		"a fall is not continued":    {1, 5, 7, 6, 6, 6},
	} {
		want := []float64{3}
		var known []*big.Rat
		for i, ratio := range ratios {
			want = append(want, want[i]*ratio)
			known = append(known, rat(want[i]*math.Gamma(float64(i+1))))
		}
		if got := measureMoments(known[:5]); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", reason, got, want)
		}
	}
}

// A float64 would move this mean by 1/10,000 of a standard deviation.
func TestFitKeepsTheExactMean(t *testing.T) {
	shape, all := cumulants([]Gamma{{0x1p79, 1}, {0x1p78, 2}}, 5)
	mean := all[0].Add(all[0], rat(0x1p27))
	if got := math.Exp(Fit(shape, all).LogCDF(mean)); !(math.Abs(got-0.5) < 1e-6) {
		t.Errorf("the probability below the mean is %v, want 1/2", got)
	}
}
