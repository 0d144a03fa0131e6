package moments_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

// A sequence that is rare among all is far less so among the skew-symmetric ones,
// which is why searches keep to those.
func ExampleEnsemble_skewSymmetric() {
	for _, name := range []string{"binary", "skew"} {
		e, err := moments.ParseEnsemble(name)
		if err != nil {
			log.Fatal(err)
		}
		stats, err := e.Statistics(moments.Energy, 49)
		if err != nil {
			log.Fatal(err)
		}
		share, err := stats.ApproxCDF(big.NewRat(200, 1))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: mean energy %s, and about %.0e have at most 200\n", e, stats.Mean().RatString(), share)
	}
	// Output:
	// binary: mean energy 1176, and about 1e-11 have at most 200
	// skew: mean energy 1128, and about 4e-06 have at most 200
}

// The formulas of an ensemble hold only at its lengths.
func ExampleEnsemble_HasLength() {
	e, err := moments.ParseEnsemble("antisymmetric")
	if err != nil {
		log.Fatal(err)
	}
	variance, err := e.Central(2)
	if err != nil {
		log.Fatal(err)
	}
	for length := int64(6); length <= 10; length++ {
		if e.HasLength(length) {
			fmt.Println("length", length, "variance of SSAC", variance.Eval(length).RatString())
		}
	}
	// Output:
	// length 6 variance of SSAC 1216
	// length 8 variance of SSAC 5248
	// length 10 variance of SSAC 13952
}

func ExampleEnsemble_crosscorrelation() {
	f, _ := sequence.Parse("+++--+-", sequence.Signs)
	g, _ := sequence.Parse("++-+++-", sequence.Signs)
	c, err := f.Crosscorrelation(g)
	if err != nil {
		log.Fatal(err)
	}
	var ssac int64
	for _, x := range c {
		ssac += int64(x * x)
	}

	e, _ := moments.ParseEnsemble("cross-binary")
	stats, err := e.Statistics(moments.SSAC, 7)
	if err != nil {
		log.Fatal(err)
	}
	z, err := stats.ZScore(big.NewRat(ssac, 1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("this pair has %d, against a mean of %s: z = %.2f\n", ssac, stats.Mean().RatString(), z.Float64())
	// Output:
	// this pair has 47, against a mean of 49: z = -0.10
}

// Periodic correlation depends on the divisors of the length.
func ExampleEnsemble_periodic() {
	e, _ := moments.ParseEnsemble("periodic-binary")
	variance, err := e.Central(2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(variance)
	// Output:
	// 8*n^3 - 12*n^2 - 8*n + 12*n^2*[1, -1][n mod 2] - 24*n*[1, -1][n mod 2]
}

// Three phases or more halve the variance.
func ExampleEnsemble_polyphase() {
	for _, name := range []string{"psk2", "psk3", "psk4", "unimodular"} {
		e, _ := moments.ParseEnsemble(name)
		variance, err := e.Central(2)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(name, "at length 100:", variance.Eval(100).RatString())
	}
	// Output:
	// psk2 at length 100: 5135200
	// psk3 at length 100: 2567600
	// psk4 at length 100: 2567600
	// unimodular at length 100: 2567600
}
