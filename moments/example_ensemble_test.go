package moments_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/demerit/demerit/moments"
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

// A skew-symmetric sequence has an odd length, so its formulas refuse an even one.
func ExampleFormula_Eval() {
	skew, _ := moments.ParseEnsemble("skew")
	variance, err := moments.Moment{Ensemble: skew, Quantity: moments.Energy, Kind: moments.CentralMoment,
		Order: 2}.Formula()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(variance.Eval(13))
	fmt.Println(variance.Eval(12))
	// Output:
	// 2544/1 <nil>
	// <nil> moments: invalid input: the ensemble skew has only odd lengths, and not 12
}

// Periodic correlation depends on the divisors of the length.
func ExampleEnsemble_periodic() {
	e, _ := moments.ParseEnsemble("periodic-binary")
	variance, err := moments.Moment{Ensemble: e, Quantity: moments.SSAC, Kind: moments.CentralMoment,
		Order: 2}.Formula()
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
		stats, err := e.Statistics(moments.SSAC, 100)
		if err != nil {
			log.Fatal(err)
		}
		variance, _ := stats.Central(2)
		fmt.Println(name, "at length 100:", variance.RatString())
	}
	// Output:
	// psk2 at length 100: 5135200
	// psk3 at length 100: 2567600
	// psk4 at length 100: 2567600
	// unimodular at length 100: 2567600
}
