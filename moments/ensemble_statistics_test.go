package moments_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/demerit/demerit/moments"
)

// members lists the sequences of a length in an ensemble of two or four phases, whose
// terms and correlations are small Gaussian integers, and so exact in a complex128.
func members(name string, length int) [][]complex128 {
	terms := []complex128{1, -1}
	if strings.HasSuffix(name, "psk4") {
		terms = append(terms, 1i, -1i)
	}
	all := [][]complex128{nil}
	for range length {
		var longer [][]complex128
		for _, f := range all {
			for _, term := range terms {
				longer = append(longer, append(slices.Clip(f), term))
			}
		}
		all = longer
	}
	return slices.DeleteFunc(all, func(f []complex128) bool {
		for j := range f {
			sign, ok := map[string]complex128{"symmetric": 1, "antisymmetric": -1, "skew": terms[(j+length/2)%2]}[name]
			if ok && f[length-1-j] != sign*f[j] {
				return true
			}
		}
		return false
	})
}

// measure returns a quantity of a pair, or of f if g is f, as docs/quantities.md defines it.
func measure(name string, q moments.Quantity, f, g []complex128) *big.Rat {
	length, periodic := len(f), strings.Contains(name, "periodic")
	var sum float64
	for shift := 1 - length; shift < length; shift++ {
		peak := shift == 0 && !strings.HasPrefix(name, "cross")
		if shift < 0 && (periodic || q == moments.Energy) || peak && q != moments.SSAC {
			continue
		}
		var c complex128
		for j := max(0, -shift); j < length && (periodic || j+shift < length); j++ {
			c += f[(j+shift)%length] * cmplx.Conj(g[j])
		}
		sum += real(c * cmplx.Conj(c))
	}
	if q == moments.DemeritFactor {
		return big.NewRat(int64(sum), int64(length*length))
	}
	return big.NewRat(int64(sum), 1)
}

func TestEnsembleStatisticsAgainstDefinitions(t *testing.T) {
	for name, longest := range map[string]int{
		"skew": 13, "symmetric": 11, "antisymmetric": 10, "periodic-binary": 10, "psk4": 5, "periodic-psk4": 5,
		"cross-binary": 5, "cross-periodic-binary": 5, "cross-psk4": 3, "cross-periodic-psk4": 3,
	} {
		e, cross := ensemble(name), strings.HasPrefix(name, "cross")
		for length := 1; length <= longest; length++ {
			for _, q := range []moments.Quantity{moments.SSAC, moments.Energy, moments.DemeritFactor} {
				if !e.HasLength(int64(length)) || cross && q == moments.Energy || testing.Short() && length%3 != 1 {
					continue
				}
				var values []*big.Rat
				all := members(name, length)
				for i, f := range all {
					for j, g := range all {
						if cross || i == j {
							values = append(values, measure(name, q, f, g))
						}
					}
				}
				slices.SortFunc(values, (*big.Rat).Cmp)
				checkStatistics(t, noError(e.Statistics(q, int64(length))), values)
			}
		}
	}
}

// checkStatistics holds s against all its values, in rising order.
func checkStatistics(t *testing.T, s moments.Statistics, values []*big.Rat) {
	t.Helper()
	each, sum, cubes := big.NewRat(1, int64(len(values))), new(big.Rat), new(big.Rat)
	for i, x := range values {
		sum.Add(sum, x)
		cubes.Add(cubes, raised(x, 3))
		if i+1 < len(values) && values[i+1].Cmp(x) == 0 {
			continue
		}
		share := product(each, big.NewRat(int64(i+1), 1))
		if bound := noError(s.ShareBound(x)); bound.Cmp(share) < 0 || bound.Cmp(big.NewRat(1, 1)) > 0 {
			t.Errorf("%v: the bound at %v is %v, and the share is %v", s, x, bound, share)
		} else if above := new(big.Rat).Add(cantelli(s, x), big.NewRat(1, 1e9)); bound.Cmp(above) > 0 {
			t.Errorf("%v: the bound at %v is %v, above Cantelli's", s, x, bound)
		}
		if values[0].Cmp(values[len(values)-1]) != 0 { // the variance is positive
			got := noError(s.ApproxCDF(x))
			checkRat(t, new(big.Rat).SetFloat64(got), share, s, " counted share at ", x)
			if count := math.Exp(noError(s.ApproxLogCount(x))); math.Abs(count-float64(i+1)) > 1e-6 {
				t.Errorf("%v: %g sequences reach %v, want %d", s, count, x, i+1)
			}
		}
	}
	checkRat(t, noError(s.Least()), values[0], s, " least")
	checkRat(t, s.Mean(), product(sum, each), s, " mean")
	checkRat(t, noError(s.Raw(3)), product(cubes, each), s, " third raw moment")
}
