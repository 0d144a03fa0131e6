package moments_test

import (
	"fmt"
	"log"
	"math"
	"math/big"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

func ExampleMean() {
	fmt.Println(moments.Mean())
	// Output: 2*n^2 - n
}

// What is typical at length 100?
func ExampleStatistics() {
	stats, err := moments.NewStatistics(moments.DemeritFactor, 100)
	if err != nil {
		log.Fatal(err)
	}
	// These fail only at lengths up to 2.
	deviation, _ := stats.StdDev()
	skewness, _ := stats.Skewness()
	kurtosis, _ := stats.Kurtosis()
	fmt.Println("mean", stats.Mean())
	fmt.Printf("standard deviation %v = %.4f\n", deviation, deviation.Float64())
	fmt.Printf("skewness %.4f\n", skewness.Float64())
	fmt.Println("kurtosis", kurtosis.FloatString(4))
	// Output:
	// mean 99/100
	// standard deviation sqrt(6419/125000) = 0.2266
	// skewness 1.2664
	// kurtosis 6.9097
}

// The same variance in three units.
func ExampleStatistics_Central() {
	for _, q := range []moments.Quantity{moments.SSAC, moments.Energy, moments.DemeritFactor} {
		stats, err := moments.NewStatistics(q, 10)
		if err != nil {
			log.Fatal(err)
		}
		variance, err := stats.Central(2)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v: %s\n", stats, variance.RatString())
	}
	// Output:
	// SSAC at length 10: 3520
	// energy at length 10: 880
	// demerit factor at length 10: 44/125
}

// How unusual is the Barker sequence of length 13? In truth 4 of the 8192
// sequences are as good.
func ExampleStatistics_ShareBound() {
	barker, err := sequence.Parse("+++++--++-+-+", sequence.Signs)
	if err != nil {
		log.Fatal(err)
	}
	stats, err := moments.NewStatistics(moments.Energy, int64(barker.Len()))
	if err != nil {
		log.Fatal(err)
	}
	energy := new(big.Rat).SetInt(barker.Energy())
	z, _ := stats.ZScore(energy)
	bound, _ := stats.ShareBound(energy)
	fmt.Printf("z-score %.2f\n", z.Float64())
	fmt.Println("proven to be among the best 10%:", bound.Cmp(big.NewRat(1, 10)) <= 0)
	// Output:
	// z-score -1.55
	// proven to be among the best 10%: true
}

// About how many random sequences of length 64 have a merit factor of 2 or more?
func ExampleStatistics_ApproxCDF() {
	stats, err := moments.NewStatistics(moments.DemeritFactor, 64)
	if err != nil {
		log.Fatal(err)
	}
	share, err := stats.ApproxCDF(big.NewRat(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("about %.1f%%\n", 100*share)
	// Output: about 0.3%
}

// How rare is a merit factor of 6 at length 2000? The share is too small for a
// float64, and far beyond anything measured.
func ExampleStatistics_ApproxLogCDF() {
	stats, err := moments.NewStatistics(moments.DemeritFactor, 2000)
	if err != nil {
		log.Fatal(err)
	}
	// These fail only at lengths up to 2.
	x := big.NewRat(1, 6)
	logShare, _ := stats.ApproxLogCDF(x)
	logCount, _ := stats.ApproxLogCount(x)
	extrapolated, _ := stats.IsExtrapolation(x)
	fmt.Printf("a share of about 10^%.0f, or 10^%.0f sequences\n", logShare/math.Ln10, logCount/math.Ln10)
	fmt.Println("extrapolated:", extrapolated)
	// Output:
	// a share of about 10^-399, or 10^203 sequences
	// extrapolated: true
}

// What energy must a search beat?
func ExampleStatistics_BestKnown() {
	for _, length := range []int64{60, 100, 1000} {
		stats, err := moments.NewStatistics(moments.Energy, length)
		if err != nil {
			log.Fatal(err)
		}
		if best, ok := stats.BestKnown(); ok {
			fmt.Printf("%v: %s, proven %v (%s, %d)\n",
				stats, best.Value.RatString(), best.Proven, best.Source, best.Year)
		} else {
			fmt.Printf("%v: no record\n", stats)
		}
	}
	// Output:
	// energy at length 60: 218, proven true (Packebusch and Mertens, 2016)
	// energy at length 100: 578, proven false (Knauer, 2004)
	// energy at length 1000: no record
}

// Where does the model expect the least energy? Up to length 66 the answer is known.
func ExampleStatistics_ApproxLeast() {
	for _, length := range []int64{40, 60, 80} {
		stats, err := moments.NewStatistics(moments.Energy, length)
		if err != nil {
			log.Fatal(err)
		}
		expected, err := stats.ApproxLeast()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%v: about %s", stats, expected.RatString())
		if proven, err := stats.Least(); err == nil {
			fmt.Printf(", and in truth %s", proven.RatString())
		}
		fmt.Println()
	}
	// Output:
	// energy at length 40: about 96, and in truth 108
	// energy at length 60: about 210, and in truth 218
	// energy at length 80: about 364
}

// The median lies below the mean, since the upper tail is the long one.
func ExampleStatistics_ApproxQuantile() {
	stats, err := moments.NewStatistics(moments.Energy, 100)
	if err != nil {
		log.Fatal(err)
	}
	median, err := stats.ApproxQuantile(0.5)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("median about", median.RatString(), "and mean", stats.Mean().RatString())
	// Output: median about 4778 and mean 4950
}

// Jedwab's formula for the variance of the demerit factor (Theorem 1.2).
func ExampleMoment_Formula() {
	m := moments.Moment{Quantity: moments.DemeritFactor, Kind: moments.CentralMoment, Order: 2}
	variance, err := m.Formula()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(variance)
	fmt.Println(variance.Eval(10))
	// Output:
	// (16/3*n^3 - 20*n^2 + 56/3*n - 2 + 2*[1, -1][n mod 2])/n^4
	// 44/125 <nil>
}

func ExampleSurd_Float() {
	stats, err := moments.NewStatistics(moments.SSAC, 4)
	if err != nil {
		log.Fatal(err)
	}
	skewness, err := stats.Skewness()
	if err != nil {
		log.Fatal(err)
	}
	digits, err := skewness.Float(128)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v = %.30f\n", skewness, digits)
	// Output: sqrt(2/3) = 0.816496580927726032732428024902
}
