package moments_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/demerit/demerit/internal/testonly/testtable"
	"github.com/demerit/demerit/moments"
)

func TestLeastAgainstEnumeration(t *testing.T) {
	longest := int64(30)
	switch {
	case *measureFit:
		longest = 35
	case testing.Short():
		longest = 22
	}
	for length := range longest + 1 {
		s := mustStatistics(t, quantities[length%3], length)
		least := outcomes(s)[0].value
		checkRat(t, noError(s.Least()), least, s)
		if 2 < length && length <= 26 {
			checkRat(t, noError(s.ApproxLeast()), least, s, "counted")
		}
	}
}

// The optima are few, and come four or eight at a time, so their energies and their
// numbers scatter about any smooth model.
func TestEstimatesAgainstOptima(t *testing.T) {
	var misses, logRatios []float64
	for _, row := range testtable.Read(t, "testdata/optima.tsv") {
		s := mustStatistics(t, moments.Energy, int64(testtable.Ints(t, row[0])[0]))
		least, count := testtable.Rat(t, row[1]), float64(testtable.Ints(t, row[2])[0])
		checkRat(t, noError(s.Least()), least, s)
		logRatio := noError(s.ApproxLogCount(least)) - math.Log(count)
		if s.Length() <= 26 {
			if !(math.Abs(logRatio) < 1e-12) {
				t.Errorf("%v: the count of the optima is off by a factor of %v", s, math.Exp(logRatio))
			}
			continue
		}
		expected := noError(s.ApproxLeast())
		below, at := noError(s.ApproxLogCount(difference(expected, big.NewRat(1, 1)))), noError(s.ApproxLogCount(expected))
		ratio, _ := new(big.Rat).Quo(expected, least).Float64()
		if !(below < 0 && 0 <= at && math.Abs(ratio-1) < 0.22) {
			t.Errorf("%v: expected %v, where the logarithm of the count goes from %v to %v, but the least is %v", s, expected, below, at, least)
		}
		misses, logRatios = append(misses, ratio-1), append(logRatios, logRatio)
	}

	bias, spread := meanAndDeviation(misses)
	t.Logf("ApproxLeast misses by %.3f on average, and by %.3f in root mean square", bias, math.Hypot(bias, spread))
	if !(math.Abs(bias) < 0.01 && spread < 0.075) {
		t.Error("that is more than is documented")
	}
	bias, spread = meanAndDeviation(logRatios)
	t.Logf("the expected number of optima is %.2f times the known one, within a factor of %.1f", math.Exp(bias), math.Exp(spread))
	if !(math.Abs(bias) < math.Log(4.5) && spread < math.Log(4.5)) {
		t.Error("that is further off than is documented")
	}
}

func meanAndDeviation(values []float64) (mean, deviation float64) {
	var meanSquare float64
	for _, v := range values {
		mean += v / float64(len(values))
		meanSquare += v * v / float64(len(values))
	}
	return mean, math.Sqrt(meanSquare - mean*mean)
}
