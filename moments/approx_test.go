package moments_test

import (
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/demerit/demerit/internal/estimate/tail"
	"github.com/demerit/demerit/moments"
)

// midwayEnergy returns the point between the energy of a binary sequence and the next possible one.
func midwayEnergy(m measurement) *big.Rat {
	energy := (int64(m.ssac) - m.length*m.length) / 2
	if m.length%4 == 2 {
		return big.NewRat(energy+4, 1)
	}
	return big.NewRat(energy+2, 1)
}

// The constants of the total shape, 0.62ℓ + 2, are rounded from those with the least
// sum of squared errors in the logarithm of the share, at five lengths.
func TestConstantsAreFittedAsDocumented(t *testing.T) {
	fitted := filter(tabulated(t, "testdata/tails.tsv"), func(m measurement) bool {
		return slices.Contains([]int64{28, 32, 36, 64, 128}, m.length)
	})
	squares := func(logShare func(measurement) float64) (sum float64) {
		for _, m := range fitted {
			sum += math.Pow(logShare(m)-math.Log(m.share), 2)
		}
		return sum
	}
	ours := squares(func(m measurement) float64 {
		return noError(mustStatistics(t, moments.SSAC, m.length).ApproxLogCDF(m.value()))
	})
	for _, c := range [][2]float64{{0.61, 2}, {0.63, 2}, {0.62, 1.5}, {0.62, 2.5}, {0.61, 2.5}, {0.63, 1.5}} {
		other := squares(func(m measurement) float64 {
			var cumulants []*big.Rat
			for p := 1; p <= 7; p++ {
				cumulants = append(cumulants, noError(mustStatistics(t, moments.Energy, m.length).Cumulant(p)))
			}
			return tail.Fit(c[0]*float64(m.length)+c[1], cumulants).LogCDF(midwayEnergy(m))
		})
		if !(ours < other) {
			t.Errorf("the constants %v give %v, and ours %v", c, other, ours)
		}
	}
}

// Golay's approximation takes each C(s) to be an independent normal variable of variance ℓ − s.
func TestGolaysApproximationIsFarOff(t *testing.T) {
	var a accuracy
	for _, m := range filter(tabulated(t, "testdata/tails.tsv"), func(m measurement) bool { return m.share < 1e-13 }) {
		var squares []tail.Gamma
		for s := int64(1); s < m.length; s++ {
			squares = append(squares, tail.Gamma{Shape: 0.5, Scale: float64(2 * (m.length - s))})
		}
		a.add(math.Exp(tail.Sum(squares...).LogCDF(midwayEnergy(m))), m.share)
	}
	if t.Logf("Golay's share over the true one: %.2g to %.2g", a.low, a.high); !(a.low < 2e-5 && a.high > 300) {
		t.Error("that is closer than is documented")
	}
}

// From below the least possible energy to beyond the greatest, with the steps at
// their finest around the mean.
func TestApproxCDFRisesUnderTheBound(t *testing.T) {
	lengths := []int64{27, 30, 400, math.MaxInt64}
	if !testing.Short() {
		lengths = append(lengths, 28, 29, 64, 5000, 1<<26)
	}
	for _, length := range lengths {
		s := mustStatistics(t, moments.Energy, length)
		var values []*big.Rat
		for x := float64(length) / 4; x < math.Pow(float64(length), 3); x *= math.Pow(float64(length), 0.07) {
			values = append(values, new(big.Rat).SetFloat64(x))
		}
		for z := -4.0; z < 8; z += 0.5 {
			values = append(values, difference(s.Mean(), new(big.Rat).SetFloat64(-z*noError(s.StdDev()).Float64())))
		}
		slices.SortFunc(values, (*big.Rat).Cmp)

		last := math.Inf(-1)
		for _, x := range values {
			before := noError(s.ApproxLogCDF(difference(x, big.NewRat(8, 1))))
			log, share := noError(s.ApproxLogCDF(x)), noError(s.ApproxCDF(x))
			bound := noError(s.ShareBound(x))
			if !(max(last, before) <= log && share == math.Exp(log)) ||
				bound.Cmp(new(big.Rat).SetFloat64(share)) < 0 || math.IsInf(log, -1) != (bound.Sign() == 0) {
				t.Errorf("%v, at %v: the logarithm is %v after %v and %v, the share %v, and the bound %s",
					s, x, log, last, before, share, bound.FloatString(20))
			}
			last = log
		}
		if last != 0 {
			t.Errorf("%v: the logarithm ends at %v", s, last)
		}
	}
}

// The lengths are the shortest, those at which the model takes over or changes its number of
// terms, and the longest.
func TestEveryEnsembleHasEstimates(t *testing.T) {
	names := []string{"skew", "symmetric", "antisymmetric"}
	for _, prefix := range []string{"", "periodic-", "cross-", "cross-periodic-"} {
		for _, terms := range []string{"psk2", "psk3", "psk4", "psk9223372036854775807", "unimodular"} {
			names = append(names, prefix+terms)
		}
	}
	lengths := []int64{1, 2, 3, 4, 13, 42, 43, math.MaxInt64}
	if testing.Short() {
		lengths = []int64{2, 3, 43}
	}
	for _, name := range names {
		for _, length := range lengths {
			s, err := ensemble(name).Statistics(moments.DemeritFactor, length)
			if err == nil && noError(s.Central(2)).Sign() > 0 {
				checkEstimates(t, s)
			}
		}
	}
}

func checkEstimates(t *testing.T, s moments.Statistics) {
	t.Helper()
	last, square := 0.0, raised(big.NewRat(s.Length(), 1), 2)
	gap := new(big.Rat).Quo(big.NewRat(1, 1<<20), square) // the least between two levels
	for _, want := range []float64{1e-30, 0.01, 0.9} {
		x := noError(s.ApproxQuantile(want))
		before, share := noError(s.ApproxCDF(difference(x, gap))), noError(s.ApproxCDF(x))
		if !(before < want && max(want, last) <= share && share <= 1) {
			t.Errorf("%v: the quantile %v is %v, where the share is %v", s, want, x, share)
		}
		if last = share; s.Length() < 100 {
			if bound, _ := noError(s.ShareBound(x)).Float64(); share > bound*(1+1e-9) {
				t.Errorf("%v: at %v the share %v is above the bound %v", s, x, share, bound)
			}
		}
	}
	least, err := s.ApproxLeast()
	if strings.HasSuffix(s.Ensemble().String(), "unimodular") {
		_, countErr := s.ApproxLogCount(s.Mean())
		if !errors.Is(err, moments.ErrUndefined) || !errors.Is(countErr, moments.ErrUndefined) {
			t.Errorf("%v: got a least value or a count, and %v", s, err)
		}
	} else if err != nil || least.Cmp(s.Mean()) >= 0 || !(noError(s.ApproxLogCount(least)) >= 0) {
		t.Errorf("%v: the least value is %v, with the error %v", s, least, err)
	}
}

// Frank and Zadoff–Chu codes have these lengths and phases.
func TestPerfectSequencesHaveAShare(t *testing.T) {
	zero := new(big.Rat)
	for name, length := range map[string]int64{
		"periodic-psk4": 16, "periodic-psk8": 64, "periodic-psk139": 139, "periodic-unimodular": 839,
	} {
		s := noError(ensemble(name).Statistics(moments.Energy, length))
		share, log := noError(s.ApproxCDF(zero)), noError(s.ApproxLogCDF(zero))
		if !(0 < share && share < 1e-6 && math.Inf(-1) < log && noError(s.IsExtrapolation(zero))) {
			t.Errorf("%v: the share of energy 0 is %v, with the logarithm %v", s, share, log)
		}
	}
	// Of the 16 binary sequences of length 4, the 8 with one odd sign out are perfect.
	s := noError(ensemble("periodic-binary").Statistics(moments.Energy, 4))
	if share := noError(s.ApproxCDF(zero)); share != 0.5 || noError(s.IsExtrapolation(zero)) {
		t.Errorf("%v: the share of energy 0 is %v", s, share)
	}
}

// The pairs of psk5 of length 2 have SSAC 2 + |1 + ζᵏ|², for k from 0 to 4.
func TestIrrationalValuesAreCountedThoughRounded(t *testing.T) {
	s := noError(ensemble("cross-psk5").Statistics(moments.SSAC, 2))
	least := 4 + 2*math.Cos(4*math.Pi/5)
	for x, want := range map[float64]float64{
		least - 1e-5: 0, least - 1e-12: 0.4, least + 1e-12: 0.4, 5.9: 0.8, 6 - 1e-12: 1,
	} {
		if got := noError(s.ApproxCDF(new(big.Rat).SetFloat64(x))); got != want {
			t.Errorf("at %v: got %v, want %v", x, got, want)
		}
	}
	if got, _ := noError(s.ApproxLeast()).Float64(); !(least <= got && got < least+1e-6) {
		t.Errorf("the least value is %v, want %v rounded up", got, least)
	}
}

func TestIsExtrapolation(t *testing.T) {
	for _, c := range []struct {
		ensemble        string
		length          int64
		inside, outside float64 // shares; 0 for none
	}{
		{"binary", 26, 1e-9, 0}, {"binary", 27, 1e-4, 1e-9}, {"binary", 40, 1200.0 / (1 << 40), 500.0 / (1 << 40)},
		{"binary", 89, 2e-14, 5e-15}, {"psk2", 90, 2e-18, 5e-19}, {"binary", 1024, 0.5, 0}, {"binary", 1025, 0, 0.5},
		{"skew", 39, 1e-9, 0}, {"skew", 41, 1e-3, 2e-4}, {"symmetric", 200, 2e-10, 5e-11},
		{"psk4", 11, 1e-9, 0}, {"psk4", 12, 0.02, 0.005}, {"psk4", 100, 2e-10, 5e-11},
		{"unimodular", 8, 0, 0.5}, {"periodic-unimodular", 20, 2e-6, 5e-7}, {"periodic-binary", 50, 2e-7, 3e-8},
		{"cross-psk4", 14, 2e-3, 5e-4}, {"cross-binary", 100, 2e-4, 5e-5},
	} {
		s := noError(ensemble(c.ensemble).Statistics(moments.DemeritFactor, c.length))
		for share, want := range map[float64]bool{c.inside: false, c.outside: true} {
			if share > 0 && noError(s.IsExtrapolation(noError(s.ApproxQuantile(share)))) != want {
				t.Errorf("%v, at a share of %v: want %v", s, share, want)
			}
		}
	}
}

// Seven moments give no better bound than 0.033 here, so this needs the eighth.
func TestShareBoundUsesEveryMoment(t *testing.T) {
	s := mustStatistics(t, moments.Energy, 32)
	bound, _ := noError(s.ShareBound(noError(s.Least()))).Float64()
	if t.Logf("the bound is %.4f", bound); bound > 0.03 {
		t.Error("that is more than is documented")
	}
}
