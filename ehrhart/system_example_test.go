package ehrhart_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/demerit/demerit/ehrhart"
	"github.com/demerit/demerit/quasipoly"
)

// The shape of the solutions stops changing at n = 10, and the formula holds from one before.
func ExampleParseSystem() {
	ctx := context.Background()
	s, err := ehrhart.ParseSystem(ctx, "1 <= x <= n, 1 <= y <= 10, y <= x")
	if err != nil {
		log.Fatal(err)
	}
	formula, from, err := s.QuasiPolynomial(ctx)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(formula, "for n >=", from)
	count, err := s.Count(ctx, 4)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(count, "at n = 4")
	// Output:
	// 10*n - 45 for n >= 9
	// 10 at n = 4
}

// Lemma C.6(ii) of Katz and Ramirez counts the distinct A, B, C, D in [0,n) with A + B = C + D. One
// pair lies between the other. So the solutions come in eights, by exchanging within each pair and
// the two pairs, and one of each eight has A < C < D < B.
func ExampleSystem_paper() {
	ctx := context.Background()
	s, err := ehrhart.ParseSystem(ctx, "0 <= A < C < D < B < n, A + B = C + D")
	if err != nil {
		log.Fatal(err)
	}
	ordered, from, err := s.QuasiPolynomial(ctx)
	if err != nil {
		log.Fatal(err)
	}
	all := ordered.Scale(big.NewRat(8, 1))
	fmt.Println("from:", from)
	fmt.Println("even:", all.Residue(0))
	fmt.Println("odd: ", all.Residue(1))
	// Output:
	// from: 0
	// even: 2/3*n^3 - 3*n^2 + 10/3*n
	// odd:  2/3*n^3 - 3*n^2 + 10/3*n - 1
}

// The triangles with integer sides and perimeter n make Alcuin's sequence.
func ExampleSystem_triangles() {
	ctx := context.Background()
	s, err := ehrhart.ParseSystem(ctx, "a + b + c = n and 1 ≤ a ≤ b ≤ c < a + b")
	if err != nil {
		log.Fatal(err)
	}
	triangles, from, err := s.QuasiPolynomial(ctx)
	if err != nil {
		log.Fatal(err)
	}
	series, err := triangles.Series()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("from", from, "with period", triangles.Period())
	fmt.Println(series)
	fmt.Println(triangles.Eval(100).RatString(), "have the perimeter 100")
	// Output:
	// from 0 with period 12
	// z^3/((1 - z^2)*(1 - z^3)*(1 - z^4))
	// 208 have the perimeter 100
}

// Each of n voters ranks three candidates, and the unknown abc is how many rank them a, b, c. In
// Condorcet's paradox strict majorities prefer a to b, b to c, and c to a, or all the reverse. If
// all tallies are equally likely, its chance tends to 1/16.
func ExampleSystem_condorcet() {
	count := func(text string) quasipoly.Poly {
		s, err := ehrhart.ParseSystem(context.Background(), text)
		if err != nil {
			log.Fatal(err)
		}
		formula, _, err := s.QuasiPolynomial(context.Background())
		if err != nil {
			log.Fatal(err)
		}
		return formula
	}
	const tallies = `
		abc, acb, bac, bca, cab, cba >= 0
		abc + acb + bac + bca + cab + cba = n`
	all, cycles := count(tallies), count(tallies+`
		abc + acb + cab > n/2  # a beats b
		abc + bac + bca > n/2  # b beats c
		bca + cab + cba > n/2  # c beats a`).Scale(big.NewRat(2, 1))
	for _, n := range []int64{3, 4, 101} {
		fmt.Println(n, "voters:", cycles.Eval(n).RatString(), "of", all.Eval(n).RatString())
	}
	fmt.Println("limit:", new(big.Rat).Quo(cycles.Coefficient(5).Eval(0), all.Coefficient(5).Eval(0)))
	// Output:
	// 3 voters: 2 of 56
	// 4 voters: 0 of 126
	// 101 voters: 6325020 of 101340876
	// limit: 1/16
}

// The pairs with 0 ≤ x2 < x1 < n, from numbers. The last coefficient is that of n.
func ExampleNewSystem() {
	zero, plus, minus := big.NewRat(0, 1), big.NewRat(1, 1), big.NewRat(-1, 1)
	s, err := ehrhart.NewSystem(context.Background(), 2, []ehrhart.Constraint{
		{Coefficients: []*big.Rat{zero, plus, zero}, Relation: ehrhart.AtLeast, Bound: zero},
		{Coefficients: []*big.Rat{minus, plus, zero}, Relation: ehrhart.LessThan, Bound: zero},
		{Coefficients: []*big.Rat{plus, zero, minus}, Relation: ehrhart.LessThan, Bound: zero},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s)
	// Output:
	// x1 + 1 <= n; 0 <= x2; x2 + 1 <= x1
}
