package tail

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func rat(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// plainCDF returns the probability below x, from a series of positive
// terms. With θ the least scale, a gamma variable is θ times one whose shape is
// raised by a negative binomial count. So the sum is θ times a gamma variable of
// shape Σ uⱼ + N, where N is the sum of those counts.
func plainCDF(terms []Gamma, x float64) (below float64) {
	const reach = 3000
	least, shape := math.Inf(1), 0.0
	for _, g := range terms {
		least, shape = min(least, g.Scale), shape+g.Shape
	}
	law := [reach]float64{1} // of N
	for _, g := range terms {
		var sum [reach]float64
		p := least / g.Scale
		for k, weight := 0, math.Pow(p, g.Shape); k < reach && weight > 1e-40; k++ {
			for n := range reach - k {
				sum[n+k] += weight * law[n]
			}
			weight *= (g.Shape + float64(k)) / float64(k+1) * (1 - p)
		}
		law = sum
	}
	// A gamma variable of shape a is below y with probability Σ e^(−y)·y^(a+k)/Γ(a+k+1).
	y, upToN := x/least, 0.0
	for n, weight := range law {
		upToN += weight
		logGamma, _ := math.Lgamma(shape + float64(n) + 1)
		below += upToN * math.Exp((shape+float64(n))*math.Log(y)-y-logGamma)
	}
	return below
}

// likeAFit has a tiny shape at its greatest scale, as the fits to the energy do.
var likeAFit = []Gamma{{0.002, 30}, {0.15, 13}, {2, 4}, {35, 0.6}}

func TestLogCDFAgainstSeries(t *testing.T) {
	for _, terms := range [][]Gamma{
		likeAFit,
		{{0.5, 2}},             // the square of a normal variable
		{{0.3, 1}, {0.1, 5}},   // a density with no mode
		{{400, 1}, {100, 1.5}}, // nearly normal
	} {
		m := Sum(terms...)
		mean, _ := m.mean.Float64()
		for _, part := range []float64{0.3, 0.6, 0.9, 0.999, 1, 1.001, 1.1, 1.5, 3} {
			x := part * mean
			want := math.Log(plainCDF(terms, x))
			got := m.LogCDF(rat(x))
			if !(math.Abs(got-want) < -1e-6*want+1e-11) {
				t.Errorf("%v at %v: got %v, want %v", terms, x, got, want)
			}
		}
	}
}

func TestLogCDFAtExtremes(t *testing.T) {
	logFactorial := func(n float64) float64 { l, _ := math.Lgamma(n + 1); return l }
	for _, c := range []struct {
		reason  string
		terms   []Gamma
		x, want float64
	}{
		{
			"the power law, past underflow", []Gamma{{100, 1}, {200, 3}}, 1e-30,
			300*math.Log(1e-30) - 200*math.Log(3) - logFactorial(300),
		},
		{"a far upper tail", []Gamma{{1, 1}, {1, 2}}, 100, -2 * math.Exp(-50)},
		{"the normal limit, below", []Gamma{{0x1p64, 1}}, 0x1p64 - 3*0x1p32, math.Log(math.Erfc(3/math.Sqrt2) / 2)},
		{"the normal limit, above", []Gamma{{0x1p64, 1}}, 0x1p64 + 3*0x1p32, math.Log(math.Erfc(-3/math.Sqrt2) / 2)},
		{"zero", likeAFit, 0, math.Inf(-1)},
		{"almost infinity", likeAFit, 1e300, 0},
	} {
		if got := Sum(c.terms...).LogCDF(rat(c.x)); got != c.want && !(math.Abs(got/c.want-1) < 1e-4) {
			t.Errorf("%s: got %v, want %v", c.reason, got, c.want)
		}
	}
}

// Steps of every size down to the last bit, which rounding errors would swamp.
func TestLogCDFNeverFalls(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, size := range []float64{1, 1e3, 1e6, 1e18} {
		var terms []Gamma
		for _, g := range likeAFit {
			terms = append(terms, Gamma{g.Shape * size, g.Scale})
		}
		m := Sum(terms...)
		mean, _ := m.mean.Float64()
		for range 300 {
			spread := []float64{0, m.deviation, 10}[r.IntN(3)] // at the mean, near it and far off
			x := mean * math.Exp(spread*r.NormFloat64())
			gap := x * math.Ldexp(1, -r.IntN(53))
			low, middle, high := m.LogCDF(rat(x-gap)), m.LogCDF(rat(x)), m.LogCDF(rat(x+gap))
			if !(low <= middle && middle <= high && high <= 0) {
				t.Fatalf("%v at %v ± %v: got %v, %v and %v", terms, x, gap, low, middle, high)
			}
		}
	}
}

func TestLogRemainderOnBothSidesOfItsThreshold(t *testing.T) {
	for _, w := range []complex128{1e-9, 0.0039, -0.004, 0.0039i, 0.004i, 0.1 - 0.2i} {
		want, power := 0i, w
		for k := 2.0; k < 40; k++ {
			power *= w
			want += power / complex(k, 0)
		}
		if d := logRemainder(w, 1-w)/want - 1; !(math.Hypot(real(d), imag(d)) < 1e-10) {
			t.Errorf("at %v: the relative error is %v", w, d)
		}
	}
}

// An upper tail that rests on so small a shape is lost in the error of the integral.
func TestProbabilityStaysAtMostOne(t *testing.T) {
	m := Sum(Gamma{10, 1}, Gamma{1e-15, 1e3})
	for x := 100.0; x < 1e4; x *= 1.1 {
		if got := m.LogCDF(rat(x)); !(-1e-6 < got && got <= 0) {
			t.Errorf("at %v: got %v, want nearly 0", x, got)
		}
	}
}
