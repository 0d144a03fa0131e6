package moments_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

func signs(text string) sequence.Sequence { return noError(sequence.Parse(text, sequence.Signs)) }

func phases(m int64, k ...int64) sequence.Polyphase { return noError(sequence.FromPhases(m, k)) }

func randomCode(r *rand.Rand, m int64, length int) sequence.Code {
	if m == 2 {
		return noError(sequence.Random(r, length))
	}
	k := make([]int64, length)
	for j := range k {
		k[j] = r.Int64N(m)
	}
	return phases(m, k...)
}

// rotated returns a code as complex numbers of another modulus, turned by an angle.
func rotated(code sequence.Code, angle float64) sequence.Polyphase {
	terms := code.Polyphase().Terms()
	for j := range terms {
		terms[j] *= cmplx.Rect(2.5, angle)
	}
	return noError(sequence.FromComplex(terms))
}

// plainSum returns the sum of |C(s)|² over all shifts by its definition, and the greatest
// |C(s)| with and without the shift 0.
func plainSum(f, g sequence.Code, periodic bool) (sum, peak, sidelobe float64) {
	c := make(map[int]complex128)
	for a, x := range f.Polyphase().Terms() {
		for b, y := range g.Polyphase().Terms() {
			if shift := a - b; periodic {
				c[(shift+f.Len())%f.Len()] += x * cmplx.Conj(y)
			} else {
				c[shift] += x * cmplx.Conj(y)
			}
		}
	}
	for shift, z := range c {
		if sum, peak = sum+real(z*cmplx.Conj(z)), max(peak, cmplx.Abs(z)); shift != 0 {
			sidelobe = max(sidelobe, cmplx.Abs(z))
		}
	}
	return sum, peak, sidelobe
}

func near(x, y float64) bool { return math.Abs(x-y) <= 1e-9*(1+math.Abs(y)) }

func TestRateAgainstTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for _, prefix := range []string{"", "periodic-", "cross-", "cross-periodic-"} {
		for terms, m := range map[string]int64{"binary": 2, "psk3": 3, "psk4": 4, "psk6": 6, "psk12": 12,
			"unimodular": 1000} {
			e := ensemble(prefix + terms)
			for _, length := range []int{1, 2, 3, 30, 31, 30, 31} {
				f, g := randomCode(r, m, length), randomCode(r, m, length)
				codes, square := []sequence.Code{f, g}, float64(length*length)
				own, _, peak := plainSum(f, f, e.IsPeriodic())
				value, demerit, criterion := own-square, own/square-1, 0.0
				if e.IsCross() {
					other, _, _ := plainSum(g, g, e.IsPeriodic())
					value, peak, _ = plainSum(f, g, e.IsPeriodic())
					criterion = value/square + math.Sqrt(max(0, demerit*(other/square-1)))
					demerit = value / square
				} else if codes = codes[:1]; !e.IsPeriodic() {
					value /= 2
				}
				got, err := e.Rate(codes...)
				if err != nil || !near(got.Float, value) || !near(got.DemeritFactor, demerit) ||
					!near(got.Peak, peak) ||
					math.Abs(got.PursleySarwate-criterion) > 1e-6 ||
					m <= 6 && got.Value.Cmp(big.NewRat(int64(math.Round(value)), 1)) != 0 {
					t.Fatalf("%v in %v: got %#v and %v; want %v, factor %v, peak %v, criterion %v",
						codes, e, got, err, value, demerit, peak, criterion)
				}
				codes[0] = rotated(f, r.Float64())
				if turned, err := e.Rate(codes...); err != nil || !near(turned.Float, got.Float) ||
					m <= 12 && turned.String() != got.String() {
					t.Errorf("%v: %v, but rotated %v and %v", e, got, turned, err)
				}
			}
		}
	}
}

func TestRateAgreesWithTheStatistics(t *testing.T) {
	for _, test := range []struct {
		name     string
		code     string
		standing moments.Standing
	}{
		{"binary", "+++++--++-+-+", moments.Counted},
		{"skew", "+++++--++-+-+", moments.Counted},
		{"binary", "+-+++++---+-+++-----+---++-+-++-++--+-+--++", moments.Estimated},
		{"binary", "+++----+++-+++-+++-++-+--+-", moments.Extrapolated},
	} {
		code := signs(test.code)
		r, x := noError(ensemble(test.name).Rate(code)), new(big.Rat).SetInt(code.Energy())
		s := noError(ensemble(test.name).Statistics(moments.Energy, int64(code.Len())))
		if best, _ := s.BestKnown(); r.Standing != test.standing || r.Share != noError(s.ApproxCDF(x)) ||
			r.LogShare != noError(s.ApproxLogCDF(x)) ||
			!near(r.ZScore, noError(s.ZScore(x)).Float64()) || !near(r.LogCount(), noError(s.ApproxLogCount(x))) ||
			noError(r.Bound()).Cmp(noError(s.ShareBound(x))) != 0 || r.Best.Value.Cmp(best.Value) != 0 ||
			!noError(r.Ensemble.Statistics(r.Quantity, r.Length)).Equal(s) {
			t.Errorf("%s in %s: got %#v", test.code, test.name, r)
		}
		r.Best.Value.SetInt64(1e9) // which must not reach a later rating
		if again := noError(ensemble(test.name).RateValue(r.Length, x)); again.String() != r.String() ||
			again.Peak != -1 {
			t.Errorf("the value alone gives %v, and the code %v", again, r)
		}
	}
}

// Every code gets a rating, and its share and bound are those of a count.
func TestRateEveryShortCode(t *testing.T) {
	for _, name := range []string{"binary", "psk3", "psk5", "psk8", "periodic-psk4", "periodic-psk5", "cross-psk5",
		"cross-periodic-psk3"} {
		e := ensemble(name)
		m, each := e.NumPhases(), map[bool]int{false: 1, true: 2}[e.IsCross()]
		for length := 1; math.Pow(float64(m), float64(each*(length-1))) <= 700; length++ {
			var all []moments.Rating
			for index := range int64(math.Pow(float64(m), float64(each*(length-1))) + 0.5) {
				var codes []sequence.Code
				for range each {
					k := make([]int64, length)
					for j := 1; j < length; j++ {
						k[j], index = index%m, index/m
					}
					codes = append(codes, phases(m, k...))
				}
				all = append(all, noError(e.Rate(codes...)))
			}
			for i, r := range all {
				share := 0.0
				for _, other := range all {
					if other.Float <= r.Float+1e-9 {
						share += 1 / float64(len(all))
					}
				}
				if r.Standing != moments.Counted || !near(r.Share, share) {
					t.Fatalf("%s: %v, want the share %v", name, r, share)
				}
				if i%50 == 0 {
					if bound, _ := noError(r.Bound()).Float64(); bound < share-1e-9 {
						t.Errorf("%s: %v has the bound %v", name, r, bound)
					}
				}
			}
		}
	}
}

func frank(n int64) sequence.Polyphase {
	var k []int64
	for j := range n * n {
		k = append(k, j/n*(j%n))
	}
	return phases(n, k...)
}

func zadoffChu(length, root int64) sequence.Polyphase {
	var k []int64
	for j := range length {
		k = append(k, -root*j*(j+length%2))
	}
	return phases(2*length, k...)
}

func TestPerfectSequences(t *testing.T) {
	for _, code := range []sequence.Polyphase{
		frank(2), frank(3), frank(4), frank(5), frank(6), frank(8), frank(30), zadoffChu(63, 25), zadoffChu(64,
			3), zadoffChu(839, 129),
	} {
		for _, terms := range []string{fmt.Sprint("psk", code.NumPhases()), "unimodular"} {
			r := noError(ensemble("periodic-" + terms).Rate(code))
			if r.Value == nil || r.Value.Sign() != 0 || r.Peak != 0 || r.ZScore >= 0 || !(r.LogShare < 0) ||
				math.IsInf(r.LogShare, 0) ||
				r.LogCount() < -1e-9 || code.Len() > 20 && r.Standing != moments.Extrapolated ||
				noError(r.Bound()).Sign() <= 0 {
				t.Errorf("%s: got %v with peak %v", terms, r, r.Peak)
			}
		}
		if r := noError(ensemble("periodic-unimodular").Rate(rotated(code, 1))); r.Value != nil || r.Float > 1e-18 ||
			math.IsInf(r.LogShare, 0) {
			t.Errorf("as complex numbers: got %v", r)
		}
	}
}

func TestAGolayPairMeetsThePursleySarwateBound(t *testing.T) {
	if r := noError(ensemble("cross").Rate(signs("+++-++-+"), signs("+++---+-"))); !near(r.PursleySarwate, 1) {
		t.Errorf("the criterion is %v", r.PursleySarwate)
	}
}

// gold returns the Gold family of length 2ⁿ − 1, for odd n, from a primitive trinomial xⁿ + xᵏ + 1.
func gold(n, k int) (family []sequence.Code) {
	length := 1<<n - 1
	u, v := make([]int, length), make([]int, length)
	for j := range u {
		if u[j] = -1; j >= n {
			u[j] = u[j-n] * u[j-n+k]
		}
	}
	for j := range v {
		v[j] = u[3*j%length]
	}
	for shift := range length {
		product := make([]int, length)
		for j := range product {
			product[j] = u[j] * v[(j+shift)%length]
		}
		family = append(family, noError(sequence.New(product)))
	}
	return append(family, noError(sequence.New(u)), noError(sequence.New(v)))
}

func TestRateFamily(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for _, test := range []struct {
		name  string
		codes []sequence.Code
	}{
		{"periodic", gold(5, 2)},
		{"cross", gold(5, 2)},
		{"psk8", []sequence.Code{randomCode(r, 8, 40), randomCode(r, 2, 40), randomCode(r, 4, 40),
			randomCode(r, 8, 40)}},
		{"periodic-unimodular", []sequence.Code{zadoffChu(31, 1), zadoffChu(31, 2), zadoffChu(31, 3)}},
	} {
		var stages []string
		family := noError(ensemble(test.name).RateFamily(context.Background(), test.codes, moments.Workers(3),
			moments.Progress(func(stage string, done, total int64) {
				if done == total {
					stages = append(stages, stage)
				}
			})))
		e, n := family.Worst.Rating.Ensemble, len(test.codes)
		var worst moments.Pair
		var mean, criterion, z float64
		i, j, pairs := 0, 1, float64(n*(n-1)/2)
		for pair, err := range family.Pairs() {
			want := noError(e.Rate(test.codes[i], test.codes[j]))
			if err != nil || pair.I != i || pair.J != j || pair.Rating.String() != want.String() {
				t.Fatalf("%s: got %v and %v, want the pair %d, %d with %v", test.name, pair, err, i, j, want)
			}
			// Gold's theorem: the values are −1, −9 and 7
			if test.name == "periodic" && want.Peak != 9 && want.Peak != 7 {
				t.Errorf("the Gold codes %d and %d have the peak %v", i, j, want.Peak)
			}
			if want.Float > worst.Rating.Float+1e-9 {
				worst = moments.Pair{I: i, J: j, Rating: want}
			}
			mean, criterion = mean+want.DemeritFactor/pairs, criterion+want.PursleySarwate/pairs
			z += want.ZScore / math.Sqrt(pairs)
			if j++; j == n {
				i, j = i+1, i+2
			}
		}
		if i != n-1 || fmt.Sprint(family.Worst) != fmt.Sprint(worst) || family.Worst.Rating.Peak != worst.Rating.Peak ||
			!near(family.Mean, mean) ||
			math.Abs(family.PursleySarwate-criterion) > 1e-6 || !near(family.ZScore, z) ||
			fmt.Sprint(stages) != "[codes codes against the later ones]" {
			t.Errorf("%s: got %v, %v, %v, %v after %v; want %v, %v, %v, %v", test.name,
				family.Worst, family.Mean, family.PursleySarwate, family.ZScore, stages, worst, mean, criterion, z)
		}
	}
}

func TestRateErrors(t *testing.T) {
	ctx := context.Background()
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	barker, binary := signs("+++--+-"), moments.Ensemble{}
	two := []sequence.Code{barker, barker}
	for _, c := range []struct {
		err, want error
		says      string
	}{
		{errorOf(binary.Rate()), moments.ErrInvalid, "one code, not 0"},
		{errorOf(binary.Rate(barker, barker)), moments.ErrInvalid, "the cross- ensembles are for pairs"},
		{errorOf(ensemble("cross").Rate(barker)), moments.ErrInvalid, "two codes, not 1"},
		{errorOf(binary.Rate(nil)), moments.ErrInvalid, "empty"},
		{errorOf(binary.Rate(sequence.Sequence{})), moments.ErrInvalid, "empty"},
		{errorOf(ensemble("cross").Rate(barker, signs("++-"))), moments.ErrInvalid,
			"code 1 has 3 terms, and code 0 has 7"},
		{errorOf(ensemble("symmetric").Rate(barker)), moments.ErrInvalid, "lacks that symmetry"},
		{errorOf(ensemble("antisymmetric").Rate(signs("++++"))), moments.ErrInvalid, "lacks that symmetry"},
		{errorOf(ensemble("skew").Rate(phases(4, 1, 1, 1))), moments.ErrInvalid, "lacks that symmetry"},
		{errorOf(ensemble("psk3").Rate(barker)), moments.ErrInvalid, "term 3 is 180°"},
		{errorOf(binary.Rate(phases(4, 0, 2, 1))), moments.ErrInvalid,
			"outside the ensemble binary: sequence: invalid input: term 2"},
		{errorOf(binary.RateValue(13, big.NewRat(2, 1))), moments.ErrInvalid, "the proven least is 6"},
		{errorOf(binary.RateValue(1000, big.NewRat(499, 1))), moments.ErrInvalid, "energy 499 or less"},
		{errorOf(ensemble("unimodular").RateValue(2, big.NewRat(1, 2))), moments.ErrInvalid, "energy 0.5"},
		{errorOf(binary.RateValue(13, big.NewRat(651, 1))), moments.ErrInvalid, "the greatest is 650"},
		{errorOf(binary.RateValue(0, new(big.Rat))), moments.ErrUndefined, "length 0"},
		{errorOf(binary.RateValue(13, nil)), moments.ErrInvalid, "nil"},
		{errorOf(ensemble("skew").RateValue(12, big.NewRat(30, 1))), moments.ErrInvalid, "only odd lengths"},
		{errorOf(binary.RateFamily(ctx, two[:1])), moments.ErrInvalid, "at least 2"},
		{errorOf(ensemble("skew").RateFamily(ctx, two)), moments.ErrInvalid, "no crosscorrelation"},
		{errorOf(binary.RateFamily(ctx, append(two, phases(4, 0, 0, 0, 0, 0, 0, 1)))), moments.ErrInvalid,
			"code 2 is outside"},
		{errorOf(binary.RateFamily(cancelled, two)), context.Canceled, "canceled"},
	} {
		if !errors.Is(c.err, c.want) || !strings.Contains(c.err.Error(), c.says) {
			t.Errorf("got %v, want %v and %q", c.err, c.want, c.says)
		}
	}
}

func BenchmarkFamily(b *testing.B) {
	for _, name := range []string{"cross-binary", "cross-periodic-binary", "cross-psk8"} {
		for _, size := range [][2]int{{64, 10230}, {1000, 1023}} {
			r, e := rand.New(rand.NewPCG(1, 1)), ensemble(name)
			codes := make([]sequence.Code, size[0])
			for i := range codes {
				codes[i] = randomCode(r, e.NumPhases(), size[1])
			}
			for _, work := range []string{"summary", "pairs"} {
				b.Run(fmt.Sprintf("%s/%dx%d/%s", name, size[0], size[1], work), func(b *testing.B) {
					for range b.N {
						if family := noError(e.RateFamily(context.Background(), codes)); work == "pairs" {
							for pair, err := range family.Pairs() {
								noError(pair, err)
							}
						}
					}
				})
			}
		}
	}
}

// The best and the worst codes lie at the ends of the range that the model covers.
func TestRateTakesExtremeCodes(t *testing.T) {
	for _, prefix := range []string{"", "periodic-", "cross-", "cross-periodic-"} {
		for terms, m := range map[string]int64{"binary": 2, "psk3": 3, "psk4": 4, "psk1000000000000": 1e12,
			"unimodular": 6} {
			e := ensemble(prefix + terms)
			for _, length := range []int64{1, 2, 3, 4, 30, 31, 36, 3000} {
				constant, tone, chirp := make([]int64, length), make([]int64, length), make([]int64, length)
				for j := range length {
					tone[j], chirp[j] = j*(m/2), j*j*m/length
				}
				for _, other := range [][]int64{constant, tone, chirp} {
					codes := []sequence.Code{phases(m, other...)}
					if e.IsCross() {
						codes = append(codes, phases(m, constant...))
					}
					r, err := e.Rate(codes...)
					if err != nil || !(r.LogShare <= 0) || math.IsInf(r.LogShare, 0) || math.IsNaN(r.ZScore) {
						t.Fatalf("%v: got %v and %v", e, r, err)
					}
					if bound, _ := noError(r.Bound()).Float64(); r.Share > 3*bound {
						t.Errorf("%v: %v has the bound %v", e, r, bound)
					}
				}
			}
		}
	}
}
