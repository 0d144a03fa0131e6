package moments_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/demerit/demerit/ehrhart"
	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

// byCases is a formula as Katz and Ramirez (arXiv:2307.14281) print it: over a
// denominator, the coefficients from the highest power down for each of the
// residues 0, ±1, ±2 and so on, up to half the period.
type byCases struct {
	period      int
	denominator int64
	cases       [][]int64
}

func (f byCases) poly() quasipoly.Poly {
	residues := make([]quasipoly.Poly, f.period)
	for r := range residues {
		var rising []*big.Rat
		for _, c := range f.cases[min(r, f.period-r)] {
			rising = append([]*big.Rat{big.NewRat(c, f.denominator)}, rising...)
		}
		residues[r] = pt.Must(quasipoly.New(rising...))
	}
	return pt.Must(quasipoly.FromResidues(residues...))
}

// publishedSols holds Lemmas 7.1 and 8.3, by p and in the order of the classes.
var publishedSols = map[int][]byCases{
	2: {
		{2, 2, [][]int64{{1, -2, 0}, {1, -2, 1}}},
		{2, 3, [][]int64{{2, -9, 10, 0}, {2, -9, 10, -3}}},
	},
	3: {
		{3, 3, [][]int64{{1, -3, 0}, {1, -3, 2}}}, // the paper prints ℓ³ for ℓ² in the second case
		{2, 3, [][]int64{{1, -6, 8, 0}, {1, -6, 11, -6}}},
		{4, 4, [][]int64{{1, -4, 0}, {1, -4, 3}, {1, -4, 4}}},
		{6, 12, [][]int64{{5, -32, 52, 0}, {5, -32, 55, -28}, {5, -32, 52, -16}, {5, -32, 55, -12}}},
		{4, 4, [][]int64{{1, -9, 20, 0}, {1, -9, 23, -15}, {1, -9, 20, -12}}},
		{12, 3, [][]int64{{1, -8, 17, 0}, {1, -8, 17, -10}, {1, -8, 17, -10}, {1, -8, 17, -6}, {1, -8, 17, -4},
			{1, -8, 17, -10}, {1, -8, 17, -6}}},
		{2, 2, [][]int64{{1, -10, 32, -32, 0}, {1, -10, 32, -38, 15}}},
		{6, 2, [][]int64{{1, -11, 39, -46, 0}, {1, -11, 39, -49, 20}, {1, -11, 39, -46, 8}, {1, -11, 39, -49, 12}}},
	},
}

func distinctCount(m matrix.Int) quasipoly.Poly {
	return pt.Must(ehrhart.Distinct(context.Background(), m))
}

func TestAppendixC(t *testing.T) {
	box := func(rows ...[]int) quasipoly.Poly {
		return pt.Must(ehrhart.Box(context.Background(), pt.Must(matrix.New(rows))))
	}
	distinct := func(rows ...[]int) quasipoly.Poly { return distinctCount(pt.Must(matrix.New(rows))) }

	// In C.6(iii) and (iv), a fifth unknown is the mean of A and B. It differs
	// from the other four whenever those are distinct.
	sums, mean := []int{1, 1, -1, -1, 0}, []int{1, 1, 0, 0, -2}
	for _, c := range []struct {
		name string
		got  quasipoly.Poly
		want byCases
	}{
		{"Corollary C.2, distinct", distinct([]int{1, 1, -2}), byCases{2, 2, [][]int64{{1, -2, 0}, {1, -2, 1}}}},
		{"Corollary C.2, all", box([]int{1, 1, -2}), byCases{2, 2, [][]int64{{1, 0, 0}, {1, 0, 1}}}},
		{
			// Half of the solutions of B−A = C−B = E−D rise, and half fall.
			"Lemma C.3", distinct([]int{1, -2, 1, 0, 0}, []int{-1, 1, 0, 1, -1}).Scale(big.NewRat(1, 2)),
			byCases{6, 24, [][]int64{{5, -32, 52, 0}, {5, -32, 55, -28}, {5, -32, 52, -16}, {5, -32, 55, -12}}},
		},
		{"Lemma C.6(i)", box(sums[:4]), byCases{1, 3, [][]int64{{2, 0, 1, 0}}}},
		{"Lemma C.6(ii)", distinct(sums[:4]), byCases{2, 3, [][]int64{{2, -9, 10, 0}, {2, -9, 10, -3}}}},
		{"Lemma C.6(iii)", box(sums, mean), byCases{2, 3, [][]int64{{1, 0, -1, 0}, {1, 0, 2, 0}}}},
		{"Lemma C.6(iv)", distinct(sums, mean), byCases{2, 3, [][]int64{{1, -6, 8, 0}, {1, -6, 11, -6}}}},
	} {
		if want := c.want.poly(); !c.got.Equal(want) {
			t.Errorf("%s: got %v, want %v", c.name, c.got, want)
		}
	}
}

// A progression of k+1 terms solves k−1 equations, once rising and once falling.
func TestLemmaC1(t *testing.T) {
	for k := int64(1); k <= 6; k++ {
		m := matrix.Zero(0, 2)
		if k > 1 {
			rows := make([][]int, k-1)
			for i := range rows {
				rows[i] = make([]int, k+1)
				copy(rows[i][i:], []int{1, -2, 1})
			}
			m = pt.Must(matrix.New(rows))
		}
		count := distinctCount(m)
		for length := int64(1); length <= 4*k; length++ {
			r := length % k
			if got, want := count.Eval(length), big.NewRat((length-r)*(length+r-k), k); got.Cmp(want) != 0 {
				t.Errorf("k = %d, ℓ = %d: got %v, want %v", k, length, got, want)
			}
		}
	}
}

// Take a pyramid over the unit square, stretched by ℓ−1. Its layers hold j²
// lattice points for each j ≤ ℓ if its height is 1, and for each j ≡ ℓ (mod 2)
// if its height is 1/2.
func TestLemmaC4(t *testing.T) {
	pyramid := func(height *big.Rat) quasipoly.Poly {
		o, i := big.NewRat(0, 1), big.NewRat(1, 1)
		polytope := pt.Must(ehrhart.FromVertices([][]*big.Rat{{o, o, o}, {i, o, o}, {o, i, o}, {i, i, o},
			{o, o, height}}))
		return pt.Must(polytope.QuasiPolynomial(context.Background())).Substitute(1, -1)
	}
	if got, want := pyramid(big.NewRat(1, 1)), (byCases{1, 6, [][]int64{{2, 3, 1, 0}}}).poly(); !got.Equal(want) {
		t.Errorf("(i): got %v, want %v", got, want)
	}
	if got, want := pyramid(big.NewRat(1, 2)), (byCases{1, 6, [][]int64{{1, 3, 2, 0}}}).poly(); !got.Equal(want) {
		t.Errorf("(ii): got %v, want %v", got, want)
	}
}

// The pairs in [ℓ]² with the sum k are the lattice points of a segment.
func TestLemmaC5(t *testing.T) {
	for top := int64(0); top < 5; top++ { // ℓ−1
		for k := int64(0); k <= 2*top; k++ {
			low, high := big.NewRat(max(0, k-top), 1), big.NewRat(min(k, top), 1)
			segment := pt.Must(ehrhart.FromVertices([][]*big.Rat{{low, high}, {high, low}}))
			got := pt.Must(segment.QuasiPolynomial(context.Background())).Eval(1)
			if want := big.NewRat(min(k, 2*top-k)+1, 1); got.Cmp(want) != 0 {
				t.Errorf("ℓ = %d, k = %d: got %v, want %v", top+1, k, got, want)
			}
		}
	}
}

// Lemma 5.8 holds for the coefficient matrix of any partition, split or not.
func TestLemma5_8(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 8))
	for range 100 {
		p := pt.Random(rng, 1+rng.IntN(3))
		if p.NumBlocks() > 6 {
			continue
		}
		count := distinctCount(matrix.Coefficients(p))
		for length := 1; length <= 8; length++ {
			if got, want := count.Eval(int64(length)), pt.Count(pt.Solutions(p, length)); got.Cmp(big.NewRat(want,
				1)) != 0 {
				t.Fatalf("%v at length %d: ehrhart counts %v, and a search %d", p, length, got, want)
			}
		}
	}
}
