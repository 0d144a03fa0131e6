package moments_test

import (
	"context"
	"flag"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/estimate/tail"
	"github.com/demerit/demerit/internal/testonly/testtable"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

var measureFit = flag.Bool("fit", false, "count longer sequences, for the figures of docs/statistics.md")

// fittedLengths are those at which the model's constants were chosen.
var fittedLengths = []int64{28, 32, 36, 64, 128}

// A measurement is the share of the sequences of a length up to an energy.
type measurement struct {
	length, energy int64
	share          float64
}

func (m measurement) isFitted() bool { return slices.Contains(fittedLengths, m.length) }

// midway returns the point between the energy and the next possible one.
func (m measurement) midway() *big.Rat {
	if m.length%4 == 2 {
		return big.NewRat(m.energy+4, 1)
	}
	return big.NewRat(m.energy+2, 1)
}

func tabulated(t *testing.T, path string) (all []measurement) {
	for _, row := range testtable.Read(t, path) {
		share, _ := testtable.Rat(t, row[2]).Float64()
		all = append(all, measurement{int64(testtable.Ints(t, row[0])[0]), int64(testtable.Ints(t, row[1])[0]), share})
	}
	return all
}

// counted returns the share at each attained energy, from the best 1,000 sequences on.
func counted(length int) (all []measurement) {
	var sum int64
	for energy, count := range noError(sequence.Enumerate(context.Background(), length)).Energies() {
		if sum += count; sum >= 1000 {
			all = append(all, measurement{int64(length), energy, math.Ldexp(float64(sum), -length)})
		}
	}
	return all
}

// golay returns Golay's approximation, in which each C(s) is an independent normal
// variable of variance ℓ − s.
func golay(length int64) *tail.Model {
	var squares []tail.Gamma
	for s := int64(1); s < length; s++ {
		squares = append(squares, tail.Gamma{Shape: 0.5, Scale: float64(2 * (length - s))})
	}
	return tail.Sum(squares...)
}

// An accuracy holds the range of the estimate over the share, and their greatest difference.
type accuracy struct{ low, high, difference float64 }

func accuracyOf(all []measurement, estimate func(measurement) float64) accuracy {
	a := accuracy{low: math.Inf(1)}
	for _, m := range all {
		e := estimate(m)
		a = accuracy{min(a.low, e/m.share), max(a.high, e/m.share), max(a.difference, math.Abs(e-m.share))}
	}
	return a
}

func TestApproxCDFIsAsDocumented(t *testing.T) {
	all, longest := tabulated(t, "testdata/tails.tsv"), 29
	switch {
	case *measureFit:
		longest = 35
	case testing.Short():
		longest = 27
	}
	for length := 27; length <= longest; length++ {
		all = append(all, counted(length)...)
	}
	for _, c := range []struct {
		from, to   int64
		fitted     bool
		difference float64
	}{
		{24, 24, false, 0.0001},
		{28, 128, true, 0.008}, // the annealing at length 64 is itself off by 0.006
		{27, 35, false, 0.003},
		{38, 50, false, 0.003},
		{54, 80, false, 0.003},
		{90, 200, false, 0.003},
		{256, 1024, false, 0.003},
	} {
		group := slices.DeleteFunc(slices.Clone(all), func(m measurement) bool {
			return m.length < c.from || m.length > c.to || m.isFitted() != c.fitted
		})
		var s moments.Statistics
		ours := accuracyOf(group, func(m measurement) float64 {
			if s.Length() != m.length {
				s = mustStatistics(t, moments.Energy, m.length)
			}
			return noError(s.ApproxCDF(big.NewRat(m.energy, 1)))
		})
		t.Logf("lengths %d to %d, %d shares: ApproxCDF %.2g", c.from, c.to, len(group), ours)
		if len(group) == 0 || !(0.5 < ours.low && ours.high < 2 && ours.difference < c.difference) {
			t.Errorf("lengths %d to %d: the accuracy is %+v", c.from, c.to, ours)
		}
		if *measureFit {
			t.Logf("\tGolay %.2g", accuracyOf(group, func(m measurement) float64 { return math.Exp(golay(m.length).LogCDF(m.midway())) }))
		}
	}
}

// The constants of the total shape, 0.62ℓ + 2, are rounded from those with the least
// sum of squared errors in the logarithm of the share.
func TestConstantsAreFittedAsDocumented(t *testing.T) {
	fitted := slices.DeleteFunc(tabulated(t, "testdata/tails.tsv"), func(m measurement) bool { return !m.isFitted() })
	squares := func(logShare func(moments.Statistics, measurement) float64) (sum float64) {
		for _, m := range fitted {
			sum += math.Pow(logShare(mustStatistics(t, moments.Energy, m.length), m)-math.Log(m.share), 2)
		}
		return sum
	}
	ours := squares(func(s moments.Statistics, m measurement) float64 {
		return noError(s.ApproxLogCDF(big.NewRat(m.energy, 1)))
	})
	for _, c := range [][2]float64{{0.61, 2}, {0.63, 2}, {0.62, 1.5}, {0.62, 2.5}, {0.61, 2.5}, {0.63, 1.5}} {
		other := squares(func(s moments.Statistics, m measurement) float64 {
			var cumulants []*big.Rat
			for p := 1; p <= 7; p++ {
				cumulants = append(cumulants, noError(s.Cumulant(p)))
			}
			return tail.Fit(c[0]*float64(m.length)+c[1], cumulants).LogCDF(m.midway())
		})
		if !(ours < other) {
			t.Errorf("the constants %v give %v, and ours %v", c, other, ours)
		}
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
			if !(max(last, before) <= log && share == math.Exp(log)) || bound.Cmp(new(big.Rat).SetFloat64(share)) < 0 || math.IsInf(log, -1) != (bound.Sign() == 0) {
				t.Errorf("%v, at %v: the logarithm is %v after %v and %v, the share %v, and the bound %s", s, x, log, last, before, share, bound.FloatString(20))
			}
			last = log
		}
		if last != 0 {
			t.Errorf("%v: the logarithm ends at %v", s, last)
		}
	}
}

func TestIsExtrapolation(t *testing.T) {
	for _, c := range []struct {
		length int64
		share  float64
		want   bool
	}{
		{26, 1e-9, false}, {27, 1e-9, true},
		{40, 1200.0 / (1 << 40), false}, {40, 500.0 / (1 << 40), true},
		{89, 2e-14, false}, {89, 5e-15, true}, {90, 5e-15, false},
		{128, 2e-18, false}, {128, 5e-19, true},
		{1024, 0.5, false}, {1025, 0.5, true},
	} {
		s := mustStatistics(t, moments.DemeritFactor, c.length)
		if got := noError(s.IsExtrapolation(noError(s.ApproxQuantile(c.share)))); got != c.want {
			t.Errorf("%v, at a share of %v: got %v", s, c.share, got)
		}
	}
}
