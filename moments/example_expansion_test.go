package moments_test

import (
	"fmt"
	"log"

	"github.com/demerit/demerit/moments"
)

// The skewness and the kurtosis tend to those of the normal distribution.
func ExampleFormula_Expand() {
	for _, order := range []int{3, 4} {
		f, err := moments.Moment{Quantity: moments.SSAC, Kind: moments.StandardizedMoment, Order: order}.Formula()
		if err != nil {
			log.Fatal(err)
		}
		expansion, err := f.Expand(2)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(expansion)

		coefficient, root, exponent := expansion.Term(0)
		c, _ := coefficient.Eval(0).Float64()
		fmt.Printf("about %.2f*n^(%s)\n", c*root.Float64(), exponent.RatString())
	}
	// Output:
	// 15*sqrt(3)/(2*n^(1/2)) - 297*sqrt(3)/(16*n^(3/2)) + O(1/n^(5/2))
	// about 12.99*n^(-1/2)
	// 3 + 414/n + O(1/n^2)
	// about 3.00*n^(0)
}

func ExampleFormula_RecurrenceText() {
	f, err := moments.Moment{Quantity: moments.SSAC, Kind: moments.CentralMoment, Order: 2}.Formula()
	if err != nil {
		log.Fatal(err)
	}
	text, err := f.RecurrenceText()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output:
	// # Central moment 2 of SSAC in the ensemble binary.
	// # a(n) is its value at the length n, for n ≥ 0.
	// # a(n) = c1*a(n-1) + c2*a(n-2) + …, for n ≥ 5. The initial values are a(0), a(1), ….
	//
	// order 5
	// signature (3,-2,-2,3,-1)
	// initial (0,0,0,16,96)
}
