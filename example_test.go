package demerit_test

import (
	"context"
	"fmt"
	"log"

	"github.com/demerit/demerit/ehrhart"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
	"github.com/demerit/demerit/wreath"
)

// This is what moments.Central does up to order 4: Proposition 4.13, as a sum over the
// classes of contributory partitions. The fifth order has 2,581 classes and the seventh
// 16 million, so those take tuned routes, which the tests hold against this one.
func Example() {
	const p = 3
	ctx := context.Background()

	var sum ehrhart.Sum
	for _, partition := range must(matrix.Representatives(ctx, p)) {
		size := must(wreath.OrbitSize(partition))       // of its class
		equations := must(matrix.Monochrome(partition)) // with an unknown for each block
		if err := sum.AddDistinct(ctx, size, equations); err != nil {
			log.Fatal(err)
		}
	}
	third := must(sum.Total(ctx)) // a quasipoly.Poly
	fmt.Println("at the multiples of 4:", third.Residue(0))
	fmt.Println("it is moments.Central(3):", third.Equal(must(moments.Central(p))))

	all := must(sequence.Enumerate(ctx, 10))
	fmt.Println("at length 10:", third.Eval(10).RatString())
	fmt.Println("from all 1,024 sequences:", must(all.CentralSSAC(p)).RatString())
	// Output:
	// at the multiples of 4: 160*n^4 - 1296*n^3 + 3296*n^2 - 2496*n
	// it is moments.Central(3): true
	// at length 10: 608256
	// from all 1,024 sequences: 608256
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}
