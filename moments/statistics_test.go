package moments_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

var quantities = []moments.Quantity{moments.SSAC, moments.Energy, moments.DemeritFactor}

func mustStatistics(tb testing.TB, q moments.Quantity, length int64) moments.Statistics {
	tb.Helper()
	s, err := moments.NewStatistics(q, length)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// noError unwraps a result. An error ends the tests, with a trace that names the place.
func noError[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func checkRat(t *testing.T, got, want *big.Rat, name ...any) {
	t.Helper()
	if got == nil || got.Cmp(want) != 0 {
		t.Errorf("%v: got %v, want %v", name, got, want)
	}
}

// checkSurd requires that got be numerator/√square.
func checkSurd(t *testing.T, got moments.Surd, numerator, square *big.Rat, name ...any) {
	t.Helper()
	if got.Sign() != numerator.Sign() || product(got.Square(), square).Cmp(raised(numerator, 2)) != 0 {
		t.Errorf("%v: got %v, want %v/sqrt(%v)", name, got, numerator, square)
	}
}

func product(x, y *big.Rat) *big.Rat    { return new(big.Rat).Mul(x, y) }
func difference(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }

func raised(x *big.Rat, p int) *big.Rat {
	result := big.NewRat(1, 1)
	for range p {
		result.Mul(result, x)
	}
	return result
}

// An outcome is an attained value, and the share of the sequences that attain it.
type outcome struct{ value, share *big.Rat }

func outcomes(s moments.Statistics) []outcome {
	n := s.Length()
	var all []outcome
	for e, count := range noError(sequence.Enumerate(context.Background(), int(n))).Energies() {
		value := big.NewRat(e, 1)
		switch s.Quantity() {
		case moments.SSAC:
			value = big.NewRat(n*n+2*e, 1)
		case moments.DemeritFactor:
			value = big.NewRat(2*e, n*n)
		}
		all = append(all, outcome{value, big.NewRat(count, 1<<n)})
	}
	return all
}

func momentAbout(all []outcome, centre *big.Rat, p int) *big.Rat {
	sum := new(big.Rat)
	for _, o := range all {
		sum.Add(sum, product(o.share, raised(difference(o.value, centre), p)))
	}
	return sum
}

// cumulantOf reads κ_p off log M = Σ (−1)^(k+1)·(M − 1)^k/k, where M is the
// exponential generating function of the raw moments up to order p.
func cumulantOf(raw []*big.Rat) *big.Rat {
	p := len(raw) - 1
	var coefficient func(k, n int) *big.Rat // of tⁿ in (M − 1)^k
	factorial := func(n int) *big.Rat { return new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(n))) }
	coefficient = func(k, n int) *big.Rat {
		if k == 1 {
			return new(big.Rat).Quo(raw[n], factorial(n))
		}
		sum := new(big.Rat)
		for i := 1; i <= n-k+1; i++ {
			sum.Add(sum, product(coefficient(1, i), coefficient(k-1, n-i)))
		}
		return sum
	}
	sum := new(big.Rat)
	for k := 1; k <= p; k++ {
		sum.Add(sum, product(big.NewRat(int64(k%2*2-1), int64(k)), coefficient(k, p)))
	}
	return product(sum, factorial(p))
}

func TestStatisticsAgainstEnumeration(t *testing.T) {
	for _, q := range quantities {
		for length := range int64(15) {
			if q == moments.DemeritFactor && length == 0 {
				continue
			}
			s := mustStatistics(t, q, length)
			all := outcomes(s)
			mean := momentAbout(all, new(big.Rat), 1)
			variance := momentAbout(all, mean, 2)
			checkRat(t, s.Mean(), mean, s, "mean")
			checkRat(t, noError(s.StdDev()).Square(), variance, s, "deviation")
			var raw []*big.Rat
			for p := range moments.MaxOrder() + 1 {
				raw = append(raw, momentAbout(all, new(big.Rat), p))
				central := momentAbout(all, mean, p)
				checkRat(t, noError(s.Raw(p)), raw[p], s, "raw", p)
				checkRat(t, noError(s.Central(p)), central, s, "central", p)
				checkRat(t, noError(s.Cumulant(p)), cumulantOf(raw), s, "cumulant", p)
				if length > 2 {
					checkSurd(t, noError(s.Standardized(p)), central, raised(variance, p), s, "standardized", p)
				}
			}
			if length > 2 {
				checkSurd(t, noError(s.Skewness()), momentAbout(all, mean, 3), raised(variance, 3), s, "skewness")
				checkRat(t, product(noError(s.Kurtosis()), raised(variance, 2)), momentAbout(all, mean, 4), s,
					"kurtosis")
				for _, o := range []outcome{all[0], all[len(all)-1]} {
					checkSurd(t, noError(s.ZScore(o.value)), difference(o.value, mean), variance, s, "z-score")
				}
			}
		}
	}
}

func TestDemeritFactorIsAsPublished(t *testing.T) {
	const third = "160n^4 - 1296n^3 + 3296n^2"
	mean := inCases(t, "n^2 - n")
	second := inCases(t, "(16n^3 - 60n^2 + 56n)/3", "(16n^3 - 60n^2 + 56n - 12)/3")
	fourth := theorem91(t)
	q := moments.DemeritFactor
	for _, c := range []struct {
		source    string
		got       moments.Formula
		numerator fmt.Stringer
		power     int
	}{
		{"Theorem 1.1", noError(q.Raw(1)), mean, 2},
		{"Theorem 1.2", noError(q.Central(2)), second, 4},
		{"Theorem 1.3 and Corollary 8.5", noError(q.Central(3)),
			inCases(t, third+" - 2496n", third+" - 2736n + 576", third+" - 2496n - 384", third+" - 2736n + 576"), 6},
		{"Corollary 9.2", noError(q.Central(4)), fourth, 8},
	} {
		if c.got.Numerator().String() != c.numerator.String() || c.got.Power() != c.power {
			t.Errorf("%s: got %v, want (%v)/n^%d", c.source, c.got, c.numerator, c.power)
		}
	}

	// Theorem 1.3 and Corollary 8.6 give the skewness as 6√3·above/below^(3/2).
	const lead = "10n^4 - 81n^3 + 206n^2"
	above := inCases(t, lead+" - 156n", lead+" - 171n + 36", lead+" - 156n - 24", lead+" - 171n + 36")
	below := inCases(t, "4n^3 - 15n^2 + 14n", "4n^3 - 15n^2 + 14n - 3")
	for i := range int64(120) {
		for _, n := range []int64{3 + i, math.MaxInt64 - i} {
			s := mustStatistics(t, quantities[i%3], n)
			checkSurd(t, noError(s.Skewness()), above.Eval(n), product(raised(below.Eval(n), 3), big.NewRat(1, 108)), s,
				"Corollary 8.6")
			checkRat(t, product(noError(s.Kurtosis()), raised(second.Eval(n), 2)), fourth.Eval(n), s, "Corollary 9.3")
		}
	}
}

// cantelli returns Cantelli's bound on the share up to x.
func cantelli(s moments.Statistics, x *big.Rat) *big.Rat {
	one := big.NewRat(1, 1)
	if noError(s.Central(2)).Sign() == 0 || x.Cmp(s.Mean()) >= 0 {
		return one
	}
	return one.Quo(one, new(big.Rat).Add(one, noError(s.ZScore(x)).Square()))
}

func TestShareBoundAtEveryAttainedValue(t *testing.T) {
	longest := int64(20)
	if testing.Short() {
		longest = 13
	}
	for length := int64(0); length <= longest; length++ {
		s := mustStatistics(t, quantities[length%3], length)
		all, share := outcomes(s), new(big.Rat)
		for _, o := range all {
			share.Add(share, o.share)
			bound := noError(s.ShareBound(o.value))
			if bound.Cmp(share) < 0 || bound.Cmp(cantelli(s, o.value)) > 0 {
				t.Errorf("%v, at %v: the bound %v is not between the share %v and Cantelli's", s, o.value, bound, share)
			}
			if length > 2 {
				checkRat(t, new(big.Rat).SetFloat64(noError(s.ApproxCDF(o.value))), share, s, "counted share at",
					o.value)
			}
			if 2*len(all) <= moments.MaxOrder()+2 { // so few values that the moments fix their shares
				checkRat(t, bound, share, s, o.value)
			}
		}
	}
}

func TestQuantitiesAgreeOnShares(t *testing.T) {
	for n, greatest := range map[int64]int64{13: 650, 29: 7714} { // counted, and modelled
		energy, ssac, demerit := mustStatistics(t, moments.Energy, n), mustStatistics(t, moments.SSAC,
			n), mustStatistics(t, moments.DemeritFactor, n)
		for e := int64(-3); e < 2*greatest; e += 7 + e/2 {
			level := big.NewRat(e-(e+2)&3, 1) // the energies are 2 modulo 4
			bound, estimate := noError(energy.ShareBound(level)), noError(energy.ApproxCDF(level))
			for x, s := range map[*big.Rat]moments.Statistics{
				big.NewRat(2*e+1, 2):   energy,
				big.NewRat(n*n+2*e, 1): ssac,
				big.NewRat(2*e, n*n):   demerit,
			} {
				checkRat(t, noError(s.ShareBound(x)), bound, s, x)
				if got := noError(s.ApproxCDF(x)); got != estimate {
					t.Errorf("%v, at %v: got the estimate %v, want %v", s, x, got, estimate)
				}
			}
			if e < n/2 && (bound.Sign() != 0 || estimate != 0) ||
				e >= greatest && (bound.Cmp(big.NewRat(1, 1)) != 0 || estimate != 1) {
				t.Errorf("%v: %d is out of range, but has the bound %v and the estimate %v", energy, e, bound, estimate)
			}
		}
	}
}

func TestApproxQuantileInvertsApproxCDF(t *testing.T) {
	for _, length := range []int64{3, 4, 5, 7, 10, 36, 40, 1000, 1 << 32, math.MaxInt64} {
		s := mustStatistics(t, moments.Energy, length)
		for _, share := range []float64{1e-200, 0.001, 0.5, 1 - 1e-9} {
			x := noError(s.ApproxQuantile(share))
			before, at := noError(s.ApproxCDF(difference(x, big.NewRat(1, 2)))), noError(s.ApproxCDF(x))
			if !(before < share && share <= at && at <= 1) {
				t.Errorf("%v: quantile %v is %v, where the share goes from %v to %v", s, share, x, before, at)
			}
		}
	}
}

// The distribution tends to the normal one, whose share up to z = −2 is 0.02275.
// Cantelli's bound there is 1/5.
func TestLongestLengthIsNormal(t *testing.T) {
	s := mustStatistics(t, moments.DemeritFactor, math.MaxInt64)
	x := noError(s.ApproxQuantile(math.Erfc(math.Sqrt2) / 2))
	if z := noError(s.ZScore(x)).Float64(); !(math.Abs(z+2) < 1e-7) {
		t.Errorf("the quantile has z-score %v, want -2", z)
	}
	if bound, _ := noError(s.ShareBound(x)).Float64(); !(0.0227 < bound && bound < 0.11) {
		t.Errorf("the bound is %v, want it between the normal share and 0.11", bound)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestStatisticsErrors(t *testing.T) {
	type failure struct {
		reason    string
		got, want error
	}
	s, one, beyond := mustStatistics(t, moments.SSAC, 10), big.NewRat(1, 1), moments.MaxOrder()+1
	failures := []failure{
		{"no quantity", errorOf(moments.NewStatistics(0, 10)), moments.ErrInvalid},
		{"formula of no quantity", errorOf(moments.Quantity(4).Central(2)), moments.ErrInvalid},
		{"negative length", errorOf(moments.NewStatistics(moments.SSAC, -1)), moments.ErrInvalid},
		{"formula at a negative length", errorOf(moments.Formula{}.Eval(-1)), moments.ErrInvalid},
		{"demerit factor at 0", errorOf(moments.NewStatistics(moments.DemeritFactor, 0)), moments.ErrUndefined},
		{"its formula at 0", errorOf(noError(moments.DemeritFactor.Raw(1)).Eval(0)), moments.ErrUndefined},
		{"negative order", errorOf(s.Raw(-1)), moments.ErrInvalid},
		{"high cumulant", errorOf(s.Cumulant(beyond)), moments.ErrLimit},
		{"high standardized moment", errorOf(s.Standardized(beyond)), moments.ErrLimit},
		{"z-score of nil", errorOf(s.ZScore(nil)), moments.ErrInvalid},
		{"bound at nil", errorOf(s.ShareBound(nil)), moments.ErrInvalid},
		{"estimate at nil", errorOf(s.ApproxCDF(nil)), moments.ErrInvalid},
		{"count at nil", errorOf(s.ApproxLogCount(nil)), moments.ErrInvalid},
		{"least value past the table", errorOf(mustStatistics(t, moments.Energy, 67).Least()), moments.ErrLimit},
	}
	for _, share := range []float64{0, 1, -1, math.NaN(), math.Inf(1)} {
		failures = append(failures, failure{fmt.Sprint("quantile ", share), errorOf(s.ApproxQuantile(share)),
			moments.ErrInvalid})
	}
	for _, s := range []moments.Statistics{{}, mustStatistics(t, moments.SSAC, 1),
		mustStatistics(t, moments.DemeritFactor, 2)} {
		for i, err := range []error{
			errorOf(s.Standardized(0)), errorOf(s.Skewness()), errorOf(s.Kurtosis()),
			errorOf(s.ZScore(one)), errorOf(s.ApproxCDF(one)), errorOf(s.ApproxQuantile(0.5)),
			errorOf(s.ApproxLogCDF(one)), errorOf(s.ApproxLogCount(one)), errorOf(s.ApproxLeast()),
			errorOf(s.IsExtrapolation(one)),
		} {
			failures = append(failures, failure{fmt.Sprintf("%v, call %d", s, i), err, moments.ErrUndefined})
		}
	}
	for _, f := range failures {
		if !errors.Is(f.got, f.want) {
			t.Errorf("%s: got %v, want %v", f.reason, f.got, f.want)
		}
	}
}

func TestStatisticsAndFormulasCompare(t *testing.T) {
	var zero moments.Statistics
	if !zero.Equal(mustStatistics(t, moments.Energy, 0)) || zero.Equal(mustStatistics(t, moments.SSAC, 0)) ||
		zero.Equal(mustStatistics(t, moments.Energy, 1)) {
		t.Errorf("the zero value, %v, is not the energy at length 0 alone", zero)
	}
	variance := noError(moments.SSAC.Central(2))
	if !variance.Equal(noError(moments.SSAC.Cumulant(2))) || variance.Equal(noError(moments.Energy.Central(2))) ||
		variance.Equal(noError(moments.DemeritFactor.Central(2))) {
		t.Error("the variance of SSAC must equal its second cumulant, and no other quantity's variance")
	}
}

func BenchmarkStatistics(b *testing.B) {
	x := big.NewRat(3, 4)
	for name, call := range map[string]func(moments.Statistics) error{
		"Kurtosis":    func(s moments.Statistics) error { return errorOf(s.Kurtosis()) },
		"ShareBound":  func(s moments.Statistics) error { return errorOf(s.ShareBound(x)) },
		"ApproxCDF":   func(s moments.Statistics) error { return errorOf(s.ApproxCDF(x)) },
		"ApproxLeast": func(s moments.Statistics) error { return errorOf(s.ApproxLeast()) },
		"FirstEstimate": func(s moments.Statistics) error {
			return errorOf(mustStatistics(b, s.Quantity(), s.Length()).ApproxCDF(x))
		},
		"ApproxQuantile": func(s moments.Statistics) error { return errorOf(s.ApproxQuantile(0.01)) },
	} {
		b.Run(name, func(b *testing.B) {
			s := mustStatistics(b, moments.DemeritFactor, 1000)
			if err := call(s); err != nil { // finds the formulas
				b.Fatal(err)
			}
			b.ResetTimer()
			for range b.N {
				_ = call(s)
			}
		})
	}
}
