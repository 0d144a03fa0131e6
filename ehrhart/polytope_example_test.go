package ehrhart_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"

	"github.com/demerit/demerit/ehrhart"
)

// Repeated and interior points do no harm.
func ExampleFromVertices() {
	r := big.NewRat
	p, err := ehrhart.FromVertices([][]*big.Rat{
		{r(0, 1), r(0, 1)},
		{r(1, 1), r(0, 1)},
		{r(1, 4), r(1, 8)},
		{r(0, 1), r(1, 2)},
		{r(1, 1), r(0, 1)},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p, "has dimension", p.Dim())
	// Output:
	// conv{(0, 0), (0, 1/2), (1, 0)} has dimension 2
}

// The ways to pay n cents in coins of 1, 5, 10 and 25 are the integer points in
// dilation n of a tetrahedron.
func ExampleFromConstraints() {
	ctx := context.Background()
	zero, one := big.NewRat(0, 1), big.NewRat(1, 1)
	coins := []*big.Rat{one, big.NewRat(5, 1), big.NewRat(10, 1), big.NewRat(25, 1)}
	constraints := []ehrhart.Constraint{{Coefficients: coins, Relation: ehrhart.Exactly, Bound: one}}
	for i := range coins {
		unit := []*big.Rat{zero, zero, zero, zero}
		unit[i] = one
		nonnegative := ehrhart.Constraint{Coefficients: unit, Relation: ehrhart.AtLeast, Bound: zero}
		constraints = append(constraints, nonnegative)
	}
	p, err := ehrhart.FromConstraints(ctx, len(coins), constraints)
	if err != nil {
		log.Fatal(err)
	}
	ways, err := p.QuasiPolynomial(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("a dollar:", ways.Eval(100).RatString())
	fmt.Println("a million dollars:", ways.Eval(100_000_000).RatString())
	// Output:
	// a dollar: 242
	// a million dollars: 133333423333351000001
}

func ExampleFromConstraints_unbounded() {
	zero, one := big.NewRat(0, 1), big.NewRat(1, 1)
	_, err := ehrhart.FromConstraints(context.Background(), 2, []ehrhart.Constraint{
		{Coefficients: []*big.Rat{one, zero}, Relation: ehrhart.AtLeast, Bound: zero},
		{Coefficients: []*big.Rat{one, zero}, Relation: ehrhart.AtMost, Bound: one},
		{Coefficients: []*big.Rat{one, one}, Relation: ehrhart.AtMost, Bound: one},
	})
	fmt.Println(errors.Is(err, ehrhart.ErrUnbounded))
	fmt.Println(err)
	// Output:
	// true
	// ehrhart: unbounded region: the solutions go on for ever in direction (0, -1)
}

// A vertex with denominator 3 allows a period of 3, but here it collapses.
func ExamplePolytope_QuasiPolynomial() {
	r := big.NewRat
	p, err := ehrhart.FromVertices([][]*big.Rat{{r(0, 1), r(0, 1)}, {r(1, 1), r(2, 3)}, {r(3, 1), r(0, 1)}})
	if err != nil {
		log.Fatal(err)
	}
	count, err := p.QuasiPolynomial(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(count, "has period", count.Period())
	// Output:
	// n^2 + 2*n + 1 has period 1
}

// Decimal vertices make waves that are too long for a quasi-polynomial, but any one
// dilation is quick to count.
func ExamplePolytope_Count() {
	ctx, r := context.Background(), big.NewRat
	zero := r(0, 1)
	p, err := ehrhart.FromVertices([][]*big.Rat{{zero, zero}, {r(2718281, 1e6), zero}, {zero, r(1414213, 1e6)}})
	if err != nil {
		log.Fatal(err)
	}
	for _, n := range []int64{1, 1000, 1e12} {
		count, err := p.Count(ctx, n)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(count)
	}
	_, err = p.QuasiPolynomial(ctx)
	fmt.Println(errors.Is(err, ehrhart.ErrLimit))
	// Output:
	// 4
	// 1924181
	// 1922114163928566247500001
	// true
}

// The inner points of this segment's dilation n are the ways to write n as a
// sum of two positive integers.
func ExamplePolytope_Interior() {
	zero, one := big.NewRat(0, 1), big.NewRat(1, 1)
	p, err := ehrhart.FromVertices([][]*big.Rat{{one, zero}, {zero, one}})
	if err != nil {
		log.Fatal(err)
	}
	interior, err := p.Interior(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(interior)
	// Output:
	// n - 1
}

// The h*-polynomial of the octahedron is (1 + z)³.
func ExamplePolytope_Series() {
	o, plus, minus := big.NewRat(0, 1), big.NewRat(1, 1), big.NewRat(-1, 1)
	p, err := ehrhart.FromVertices([][]*big.Rat{
		{plus, o, o}, {o, plus, o}, {o, o, plus},
		{minus, o, o}, {o, minus, o}, {o, o, minus},
	})
	if err != nil {
		log.Fatal(err)
	}
	series, err := p.Series(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(series)
	// Output:
	// (1 + 3*z + 3*z^2 + z^3)/(1 - z)^4
}

// Reeve's tetrahedra hold no integer points but their vertices, yet have any
// volume.
func ExamplePolytope_NormalizedVolume() {
	o, one := big.NewRat(0, 1), big.NewRat(1, 1)
	p, err := ehrhart.FromVertices([][]*big.Rat{{o, o, o}, {one, o, o}, {o, one, o}, {one, one, big.NewRat(13, 1)}})
	if err != nil {
		log.Fatal(err)
	}
	volume, err := p.NormalizedVolume(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(volume.RatString())
	// Output:
	// 13
}
