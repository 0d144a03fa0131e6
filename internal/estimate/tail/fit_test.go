package tail

import (
	"math"
	"math/big"
	"math/rand/v2"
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

func TestFitFindsPlantedTerms(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for trial := range 100 {
		planted := make([]Gamma, 1+trial%4)
		shape, scale := math.Exp(40*r.Float64()), math.Exp(40*r.Float64())
		for j := range planted {
			planted[j] = Gamma{shape, scale}
			shape, scale = shape/(1+20*r.Float64()), scale*(2+4*r.Float64())
		}
		// An even cumulant is one too few for another point.
		got, want := Fit(cumulants(planted, 2*len(planted)-r.IntN(2))).terms, Sum(planted...).terms
		if len(got) != len(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		for j, g := range got {
			if !(math.Abs(g.Shape/want[j].Shape-1) < 1e-6 && math.Abs(g.Scale/want[j].Scale-1) < 1e-6) {
				t.Errorf("got %v, want %v", got, want)
			}
		}
	}
}

func TestFitDropsCumulantsThatNoModelHas(t *testing.T) {
	for _, c := range []struct {
		reason string
		source []Gamma
		points int
	}{
		{"a negative weight", []Gamma{{10, 1}, {1, 4}, {-1e-3, 9}}, 2},
		{"a negative point", []Gamma{{10, 1}, {1, 4}, {0.1, -2}}, 2},
		{"too small a variance", []Gamma{{10, 1}, {-0.1, 4}}, 1},
		{"one point exactly", []Gamma{{4, 2}}, 1},
	} {
		shape, want := cumulants(c.source, 5)
		m := Fit(shape, want)
		if len(m.terms) != c.points {
			t.Errorf("%s: got %v, want %d terms", c.reason, m.terms, c.points)
		}
		mean, _ := want[0].Float64()
		_, got := cumulants(m.terms, 2*c.points-1)
		for i, k := range got {
			if ratio, _ := k.Quo(want[i], k).Float64(); !(math.Abs(ratio/math.Pow(mean, float64(i+1))-1) < 1e-9) {
				t.Errorf("%s: %v does not have cumulant %d", c.reason, m.terms, i+1)
			}
		}
	}
}

// A float64 would move this mean by 1/10,000 of a standard deviation.
func TestFitKeepsTheExactMean(t *testing.T) {
	mean := new(big.Rat).Add(rat(0x1p80), rat(0x1p27))
	if got := math.Exp(Fit(0x1p80, []*big.Rat{mean}).LogCDF(mean)); !(math.Abs(got-0.5) < 1e-6) {
		t.Errorf("the probability below the mean is %v, want 1/2", got)
	}
}

// Five cumulants serve the energy of skew-symmetric sequences, which moves in steps
// of 8. The cumulants and the shares come from counting them all.
func TestFitToSkewSymmetricSequences(t *testing.T) {
	for _, c := range []struct {
		length    float64
		cumulants []int64
		shares    map[int64]float64
	}{
		{
			41, []int64{780, 147936, 151191552, 351803673600, 1300191005982720},
			map[int64]float64{148: 6.48e-5, 204: 7.13e-4, 268: 0.00634, 372: 0.0559},
		},
		{
			49, []int64{1128, 262208, 334990848, 1015328884736, 5056581935431680},
			map[int64]float64{192: 3.1e-6, 232: 3.05e-5, 296: 3.23e-4, 384: 0.00298, 512: 0.0269, 768: 0.225},
		},
	} {
		var exact []*big.Rat
		for _, k := range c.cumulants {
			exact = append(exact, big.NewRat(k, 1))
		}
		m := Fit(0.31*(c.length-1), exact)
		for energy, share := range c.shares {
			ratio := math.Exp(m.LogCDF(big.NewRat(energy+4, 1))) / share
			t.Logf("length %v, energy %d: ratio %.2f", c.length, energy, ratio)
			if !(0.5 < ratio && ratio < 2) {
				t.Errorf("length %v, energy %d: the estimate is %v times the share", c.length, energy, ratio)
			}
		}
	}
}
