package moments_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/demerit/demerit/moments"
)

// leadingCoefficient returns that of ℓ^(p+1) in the p-th cumulant of the energy.
func leadingCoefficient(name string, p int) *big.Rat {
	e, _ := moments.ParseEnsemble(name)
	cumulant, err := moments.Moment{Ensemble: e, Quantity: moments.Energy, Kind: moments.Cumulant, Order: p}.Formula()
	if err != nil {
		log.Fatal(err)
	}
	if top := cumulant.Numerator().Coefficient(p + 1); cumulant.Numerator().Degree() == p+1 &&
		top.Period().Int64() == 1 {
		return top.Eval(0)
	}
	log.Fatalf("%v does not start with a constant times ℓ^%d", cumulant.Moment(), p+1)
	return nil
}

// The leading coefficients of the energy's cumulants are the high-temperature series of
// the Bernasconi model.
func Example_highTemperatureSeries() {
	for p := 2; p <= moments.MaxOrder(); p++ {
		fmt.Println(p, leadingCoefficient("binary", p).RatString())
	}
	// Output:
	// 2 4/3
	// 3 20
	// 4 736
	// 5 143872/3
	// 6 33224704/7
	// 7 653968896
	// 8 355961513984/3
}

// Each step from unimodular to binary to skew multiplies the leading coefficient of the
// p-th cumulant by 2^(p−1). That is an observation, and no theorem.
func Example_ratiosBetweenEnsembles() {
	for _, pair := range [][2]string{{"binary", "unimodular"}, {"skew", "binary"}} {
		first, _ := moments.ParseEnsemble(pair[0])
		second, _ := moments.ParseEnsemble(pair[1])
		fmt.Printf("%v to %v:", first, second)
		for p := 2; p <= min(first.MaxOrder(), second.MaxOrder()); p++ {
			ratio := new(big.Rat).Quo(leadingCoefficient(pair[0], p), leadingCoefficient(pair[1], p))
			fmt.Print(" ", ratio.RatString())
		}
		fmt.Println()
	}
	// Output:
	// binary to unimodular: 2 4 8 16 32
	// skew to binary: 2 4 8 16
}

// The degree, the period and the waves of each central moment.
func ExampleCentral_growth() {
	for p := 2; p <= moments.MaxOrder(); p++ {
		moment, err := moments.Central(p)
		if err != nil {
			log.Fatal(err)
		}
		var waves, longest int
		for length := range moment.Waves() {
			waves, longest = waves+1, max(longest, length)
		}
		degree := moment.Degree()
		fmt.Printf("%d: %v*n^%d, period %v, %d waves up to %d\n", p, moment.Coefficient(degree), degree,
			moment.Period(), waves, longest)
	}
	// Output:
	// 2: 16/3*n^3, period 2, 2 waves up to 2
	// 3: 160*n^4, period 4, 3 waves up to 4
	// 4: 256/3*n^6, period 120, 7 waves up to 8
	// 5: 25600/3*n^7, period 55440, 14 waves up to 16
	// 6: 20480/9*n^9, period 465585120, 27 waves up to 32
	// 7: 1433600/3*n^10, period 18839176317604843200, 54 waves up to 64
	// 8: 2293760/27*n^12, period 16152061908887403489988140608203939200, 105 waves up to 128
}
