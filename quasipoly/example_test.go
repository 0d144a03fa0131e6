package quasipoly_test

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"math/big"
	"strings"

	"github.com/demerit/demerit/quasipoly"
)

// In how many ways can an amount be paid in coins of 1, 5, 10, 25 and 50 cents?
func Example() {
	series, err := quasipoly.NewSeries([]*big.Rat{big.NewRat(1, 1)}, []int{1, 5, 10, 25, 50})
	if err != nil {
		log.Fatal(err)
	}
	ways := series.Poly()
	fmt.Println("degree", ways.Degree(), "and period", ways.Period())
	fmt.Println("a dollar:", ways.Eval(100).RatString())
	fmt.Println("a million dollars:", ways.Eval(100_000_000).RatString())
	fmt.Println("n dollars:", ways.Substitute(100, 0))
	// Output:
	// degree 4 and period 50
	// a dollar: 292
	// a million dollars: 66666793333412666685000001
	// n dollars: 200/3*n^4 + 380/3*n^3 + 238/3*n^2 + 55/3*n + 1
}

func ExampleNew() {
	p, err := quasipoly.New(big.NewRat(0, 1), big.NewRat(1, 2), big.NewRat(1, 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p, "is", p.Eval(100).RatString(), "at 100")
	// Output: 1/2*n^2 + 1/2*n is 5050 at 100
}

func ExampleFromPeriodic() {
	p, err := quasipoly.FromPeriodic(big.NewRat(3, 1), big.NewRat(0, 1), big.NewRat(0, 1))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p)
	// Output: 1 + [2, -1, -1][n mod 3]
}

// One step of the Collatz map.
func ExampleFromResidues() {
	even, _ := quasipoly.Parse("n/2")
	odd, _ := quasipoly.Parse("3n + 1")
	step, err := quasipoly.FromResidues(even, odd)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(step)
	fmt.Println(step.Eval(27).RatString(), step.Residue(27))
	// Output:
	// 7/4*n + 1/2 - 5/4*n*[1, -1][n mod 2] - 1/2*[1, -1][n mod 2]
	// 82 3*n + 1
}

// Hermite's identity: ⌊n/3⌋ + ⌊(n+1)/3⌋ + ⌊(n+2)/3⌋ = n.
func ExampleFromFloor() {
	var sum quasipoly.Poly
	for b := range int64(3) {
		floor, err := quasipoly.FromFloor(1, b, 3)
		if err != nil {
			log.Fatal(err)
		}
		sum = sum.Add(floor)
		fmt.Println(sum)
	}
	// Output:
	// 1/3*n - 1/3 + 1/3*[1, 0, -1][n mod 3]
	// 2/3*n - 1/3 + 1/3*[1, -1, 0][n mod 3]
	// n
}

// The most edges that a graph on n vertices can have without a triangle.
// Six values determine the formula, and the other two check it.
// The quarter-squares ⌊n²/4⌋ are A002620 in the OEIS.
func ExamplePoly_Recurrence() {
	p, err := quasipoly.Parse("floor(n^2/4)")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Recurrence())
	// Output:
	// [2 0 -2 1] [0/1 0/1 1/1 2/1] <nil>
}

func ExampleFit() {
	var values []*big.Rat
	for _, v := range []int64{0, 1, 2, 4, 6, 9, 12, 16} {
		values = append(values, big.NewRat(v, 1))
	}
	fmt.Println(quasipoly.Fit(1, values, 2, 2))
	_, err := quasipoly.Fit(1, values, 2, 1)
	fmt.Println(err)
	// Output:
	// 1/4*n^2 - 1/8 + 1/8*[1, -1][n mod 2] <nil>
	// quasipoly: invalid input: value 3, at n = 4, is off by 1 from what the first 3 values imply
}

// Partitions into at most three parts have a generating function with the
// denominator (1 − z)(1 − z²)(1 − z³), so six values determine their number.
func ExampleFromRecurrence() {
	var values []*big.Int
	for _, v := range []int64{1, 1, 2, 3, 4, 5} {
		values = append(values, big.NewInt(v))
	}
	p, err := quasipoly.FromRecurrence(context.Background(), 0, values, []int{1, 2, 3})
	if err != nil {
		log.Fatal(err)
	}
	for length, wave := range p.Waves() {
		fmt.Printf("wave %d: %v\n", length, wave)
	}
	// Output:
	// wave 1: 1/12*n^2 + 1/2*n + 47/72
	// wave 2: 1/8*[1, -1][n mod 2]
	// wave 3: 1/9*[2, -1, -1][n mod 3]
}

func ExampleParse() {
	p, _ := quasipoly.Parse("⌊n/2⌋⌈n/2⌉")
	q, _ := quasipoly.Parse("(2x² − 1 + (−1)^x)/8")
	fmt.Println(p.Equal(q))
	_, err := quasipoly.Parse("n + 1/n")
	fmt.Println(err)
	// Output:
	// true
	// quasipoly: invalid input: line 1, column 6: a divisor must be constant
}

func ExamplePoly_Mul() {
	down, _ := quasipoly.FromFloor(1, 0, 2)
	fmt.Println(down.Mul(down.Substitute(1, 1)))
	// Output: 1/4*n^2 - 1/8 + 1/8*[1, -1][n mod 2] <nil>
}

// The sum of (−1)^k·k² for k from 0 to n.
func ExamplePoly_RunningSum() {
	p, _ := quasipoly.Parse("(-1)^k k^2")
	below, err := p.RunningSum()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(below.Add(p))
	// Output: 1/2*n^2*[1, -1][n mod 2] + 1/2*n*[1, -1][n mod 2]
}

func ExamplePoly_EvalBig() {
	p, _ := quasipoly.Parse("floor(n/7)")
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(30), nil)
	fmt.Println(p.EvalBig(n).RatString())
	// Output: 142857142857142857142857142857
}

func ExamplePoly_Coefficient() {
	p, _ := quasipoly.Parse("floor(n/2)^2")
	fmt.Println(p.Coefficient(2))
	fmt.Println(p.Coefficient(1))
	// Output:
	// 1/4
	// -1/4 + 1/4*[1, -1][n mod 2]
}

func ExamplePoly_Series() {
	p, _ := quasipoly.Parse("floor(n^2/4)")
	s, err := p.Series()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(s)
	fmt.Println(s.NumeratorOver([]int{2, 2, 2}))
	// Output:
	// z^2/((1 - z)^2*(1 - z^2))
	// [0/1 0/1 1/1 2/1 1/1] <nil>
}

func ExamplePoly_Text() {
	p, _ := quasipoly.Parse("floor(n^2/3)")
	for _, layout := range []quasipoly.Layout{quasipoly.ByWave, quasipoly.ByResidue, quasipoly.ByCoefficient} {
		text, err := p.Text(quasipoly.Style{Name: "t", Variable: "ℓ", Layout: layout})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("# %v\n%s\n", layout, text)
	}
	// Output:
	// # ByWave
	// t(ℓ) = 1/3*ℓ^2 - 2/9 + 1/9*[2, -1, -1][ℓ mod 3]
	// # ByResidue
	// t(ℓ) =
	//     1/3*ℓ^2        if ℓ ≡ 0 (mod 3)
	//     1/3*ℓ^2 - 1/3  if ℓ ≡ ±1 (mod 3)
	// # ByCoefficient
	// t(ℓ) = 1/3*(ℓ^2 + a0(ℓ))
	//
	// where
	//
	// a0(ℓ) =
	//      0  if ℓ ≡ 0 (mod 3)
	//     -1  if ℓ ≡ ±1 (mod 3)
}

func ExamplePoly_LaTeX() {
	p, _ := quasipoly.Parse("floor(n^2/4)")
	latex, err := p.LaTeX(quasipoly.Style{Variable: "ℓ", Layout: quasipoly.ByResidue})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(latex)
	// Output:
	// \begin{cases}
	//   \frac{1}{4}\ell^{2} & \text{if } \ell \equiv 0 \pmod{2} \\
	//   \frac{1}{4}\ell^{2} - \frac{1}{4} & \text{if } \ell \equiv 1 \pmod{2}
	// \end{cases}
}

func ExamplePoly_GP() {
	p, _ := quasipoly.Parse("floor(n^2/4)")
	code, err := p.GP(quasipoly.Style{Name: "edges"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(code)
	// Output:
	// \\ A quasi-polynomial of degree 2 and period 2.
	// edges(n) =
	// {
	//   if (type(n) != "t_INT", error("edges: the argument must be an integer"));
	//   vecsum([
	//     2*n^2,
	//     -1,
	//     [1, -1][n % 2 + 1]
	//   ]) / 8;
	// }
}

func ExamplePoly_Python() {
	p, _ := quasipoly.Parse("floor(n^2/4)")
	code, err := p.Python(quasipoly.Style{Name: "edges"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(code[strings.Index(code, "def"):]) // after the imports
	// Output:
	// def edges(n):
	//     """A quasi-polynomial of degree 2 and period 2."""
	//     n = index(n)
	//     total = 2*n**2
	//     total -= 1
	//     total += (1, -1)[n % 2]
	//     return Fraction(total, 8)
}

// The greatest share of all pairs that a graph without a triangle can join.
func ExampleStatement() {
	edges, _ := quasipoly.Parse("floor(n^2/4)")
	pairs, _ := quasipoly.Parse("n(n - 1)/2")
	st := quasipoly.Statement{
		Caption:   "The greatest density without a triangle",
		Numerator: edges, Base: pairs, Halves: 2, First: 2, Step: 1,
	}
	text, err := st.Text(quasipoly.Style{Name: "d", Layout: quasipoly.ByResidue})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(text)
	// Output:
	// # The greatest density without a triangle, for n ≥ 2.
	//
	// d(n) =
	//     n^2/(2*(n^2 - n))        if n ≡ 0 (mod 2)
	//     (n^2 - 1)/(2*(n^2 - n))  if n ≡ 1 (mod 2)
}

func ExamplePoly_MarshalJSON() {
	p, _ := quasipoly.Parse("(-1)^n/3")
	data, err := json.Marshal(p)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(data))

	var q quasipoly.Poly
	if err := json.Unmarshal(data, &q); err != nil {
		log.Fatal(err)
	}
	fmt.Println(q.Equal(p))
	// Output:
	// {"format":"quasipoly","version":1,"denominator":"3","waves":[{"length":2,"coefficients":[["1","-1"]]}]}
	// true
}
