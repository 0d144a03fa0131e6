package moments_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/testonly/testtable"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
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
		below := noError(s.ApproxLogCount(difference(expected, big.NewRat(1, 1))))
		at := noError(s.ApproxLogCount(expected))
		ratio, _ := new(big.Rat).Quo(expected, least).Float64()
		if !(below < 0 && 0 <= at && math.Abs(ratio-1) < 0.22) {
			t.Errorf("%v: expected %v, where the logarithm of the count goes from %v to %v, but the least is %v",
				s, expected, below, at, least)
		}
		misses, logRatios = append(misses, ratio-1), append(logRatios, logRatio)
	}

	bias, spread := meanAndDeviation(misses)
	t.Logf("ApproxLeast misses by %.3f on average, and by %.3f in root mean square", bias, math.Hypot(bias, spread))
	if !(math.Abs(bias) < 0.01 && spread < 0.075) {
		t.Error("that is more than is documented")
	}
	bias, spread = meanAndDeviation(logRatios)
	t.Logf("the expected number of optima is %.2f times the known one, within a factor of %.1f",
		math.Exp(bias), math.Exp(spread))
	if !(math.Abs(bias) < math.Log(4.5) && spread < math.Log(4.5)) {
		t.Error("that is further off than is documented")
	}
}

// The table's rows that the library can count are counted. With -fit they run to length 63.
func TestSkewLeastAgainstEnumeration(t *testing.T) {
	longest := 45
	if *measureFit {
		longest = 63
	}
	for length := 1; length <= longest; length += 2 {
		s := noError(ensemble("skew").Statistics(moments.SSAC, int64(length)))
		checkRat(t, noError(s.Least()), counted("skew", length)[0].value(), s)
	}
}

// The optima had no part in the fit.
func TestSkewEstimateAgainstOptima(t *testing.T) {
	var misses []float64
	for length := int64(41); length <= 119; length += 2 {
		s := noError(ensemble("skew").Statistics(moments.Energy, length))
		best, ok := s.BestKnown()
		if !ok {
			t.Fatalf("%v: no value is known", s)
		}
		ratio, _ := new(big.Rat).Quo(noError(s.ApproxLeast()), best.Value).Float64()
		misses = append(misses, ratio-1)
	}
	bias, spread := meanAndDeviation(misses)
	t.Logf("ApproxLeast misses by %.3f on average, by %.3f in root mean square, and by %.2f to %.2f",
		bias, math.Hypot(bias, spread), slices.Min(misses), slices.Max(misses))
	if !(math.Hypot(bias, spread) < 0.065) {
		t.Error("that is more than is documented")
	}
}

// Each row comes back whole, and has an energy that a sequence could have.
func TestBestKnownReadsEveryRow(t *testing.T) {
	records, beaten := 0, 0
	for _, row := range testtable.Read(t, "records.tsv") {
		length, energy := int64(testtable.Ints(t, row[1])[0]), testtable.Rat(t, row[2])
		s := noError(ensemble(row[0]).Statistics(moments.Energy, length))
		best, ok := s.BestKnown()
		standing := map[bool]string{true: "proven", false: "record"}[best.Proven]
		if !ok || fmt.Sprint([]any{best.Value.RatString(), standing, best.Source, best.Year}) != fmt.Sprint(row[2:]) {
			t.Fatalf("%v: got %+v, want %v", s, best, row)
		}
		if _, err := s.Least(); best.Proven != (err == nil) {
			t.Errorf("%v is %s, but Least gives the error %v", s, standing, err)
		}
		if (energy.Num().Int64()-length/2)%4 != 0 {
			t.Errorf("%v: no sequence has the energy %v", s, energy)
		}
		if row[0] == "binary" && !best.Proven && !testing.Short() {
			if records++; energy.Cmp(noError(s.ApproxLeast())) < 0 {
				beaten++
			}
		}
	}
	t.Logf("%d of the %d binary records beat ApproxLeast", beaten, records)
}

// The rows that no publication gives come with their sequences.
func TestOwnRecordsAreAttained(t *testing.T) {
	for _, row := range testtable.Read(t, "testdata/skew-records.tsv") {
		f := noError(sequence.Parse(row[0], sequence.Signs))
		best, _ := noError(ensemble("skew").Statistics(moments.Energy, int64(f.Len()))).BestKnown()
		checkRat(t, best.Value, new(big.Rat).SetInt(f.Energy()), "length ", f.Len())
		if !f.IsSkewSymmetric() || best.Proven {
			t.Errorf("length %d: the sequence is not skew-symmetric, or %+v claims a proof", f.Len(), best)
		}
	}
}

func TestBestKnown(t *testing.T) {
	for _, c := range []struct {
		ensemble string
		quantity moments.Quantity
		length   int64
		want     string
	}{
		{"psk2", moments.DemeritFactor, 13, "12/169 true Packebusch and Mertens 2016"},
		{"binary", moments.SSAC, 100, "11156 false Knauer 2004"},
		{"skew", moments.Energy, 119, "835 true Packebusch and Mertens 2016"},
		{"skew", moments.Energy, 449, "15456 false Bošković, Brglez and Brest 2018"},
		{"periodic-psk3", moments.Energy, 9, "0 true counted 0"}, // a Frank code
		{"binary", moments.Energy, 2, "1 true counted 0"},
		{"binary", moments.Energy, 0, "0 true counted 0"},
		{"binary", moments.Energy, 188, ""},
		{"symmetric", moments.Energy, 41, ""},
		{"psk8", moments.Energy, 5, ""}, // counted, but perhaps irrational
		{"unimodular", moments.Energy, 5, ""},
	} {
		s, got := noError(ensemble(c.ensemble).Statistics(c.quantity, c.length)), ""
		if best, ok := s.BestKnown(); ok {
			got = fmt.Sprintf("%s %v %s %d", best.Value.RatString(), best.Proven, best.Source, best.Year)
		}
		if got != c.want {
			t.Errorf("%v: got %q, want %q", s, got, c.want)
		}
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
