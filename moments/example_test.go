package moments_test

import (
	"context"
	"fmt"
	"log"

	"github.com/demerit/demerit/moments"
)

// The variance of SSAC (Theorem 7.2), and the fifth moment at one length.
func ExampleCentral() {
	variance, err := moments.Central(2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(variance)

	fifth, err := moments.Central(5)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("degree", fifth.Degree(), "period", fifth.Period())
	fmt.Println(fifth.Eval(24).RatString())
	// Output:
	// 16/3*n^3 - 20*n^2 + 56/3*n - 2 + 2*[1, -1][n mod 2]
	// degree 7 period 55440
	// 146627165552640
}

// The third moment from nothing, in the form of Theorem 8.4.
func ExampleMoment_Derive() {
	m := moments.Moment{Quantity: moments.SSAC, Kind: moments.CentralMoment, Order: 3}
	third, err := m.Derive(context.Background(), moments.Workers(2))
	if err != nil {
		log.Fatal(err)
	}
	for r := range int64(4) {
		fmt.Printf("n ≡ %d: %v\n", r, third.Numerator().Residue(r))
	}
	// Output:
	// n ≡ 0: 160*n^4 - 1296*n^3 + 3296*n^2 - 2496*n
	// n ≡ 1: 160*n^4 - 1296*n^3 + 3296*n^2 - 2736*n + 576
	// n ≡ 2: 160*n^4 - 1296*n^3 + 3296*n^2 - 2496*n - 384
	// n ≡ 3: 160*n^4 - 1296*n^3 + 3296*n^2 - 2736*n + 576
}

// The two classes behind the variance (Example 5.14 and Lemma 7.1).
func ExampleClasses() {
	ctx := context.Background()
	classes, err := moments.Classes(ctx, 2)
	if err != nil {
		log.Fatal(err)
	}
	for _, class := range classes {
		sols, err := class.Sols(ctx)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(class.Partition())
		fmt.Println("size", class.Size(), "Sols", sols)
	}
	// Output:
	// {{(0,0,0),(0,0,1),(1,0,0),(1,0,1)}, {(0,1,0),(1,1,0)}, {(0,1,1),(1,1,1)}}
	// size 8 Sols 1/2*n^2 - n + 1/4 - 1/4*[1, -1][n mod 2]
	// {{(0,0,0),(1,0,0)}, {(0,0,1),(1,0,1)}, {(0,1,0),(1,1,0)}, {(0,1,1),(1,1,1)}}
	// size 8 Sols 2/3*n^3 - 3*n^2 + 10/3*n - 1/2 + 1/2*[1, -1][n mod 2]
}

// The classes of the fourth order, by their number of blocks, with no list of them.
func ExampleClassesSeq() {
	byBlocks := map[int]int{}
	for class, err := range moments.ClassesSeq(context.Background(), 4) {
		if err != nil {
			log.Fatal(err)
		}
		byBlocks[len(class.Type())]++
	}
	fmt.Println(byBlocks)
	// Output: map[3:1 4:4 5:15 6:29 7:30 8:18]
}
