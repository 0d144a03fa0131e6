package sieve

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

// searchSpan counts the different points of [0,length)ᵗ among the combinations
// of the generators whose coefficients are at most reach in size.
func searchSpan(generators [][]int64, reach, length int64) int64 {
	points := map[string]bool{}
	var extend func(x []int64, rest [][]int64)
	extend = func(x []int64, rest [][]int64) {
		if len(rest) == 0 {
			if slices.Min(x) >= 0 && slices.Max(x) < length {
				points[fmt.Sprint(x)] = true
			}
			return
		}
		y := make([]int64, len(x))
		for c := -reach; c <= reach; c++ {
			for j := range y {
				y[j] = x[j] + c*rest[0][j]
			}
			extend(y, rest[1:])
		}
	}
	extend(make([]int64, len(generators[0])), generators)
	return int64(len(points))
}

func TestSpansAgainstSearch(t *testing.T) {
	for name, test := range map[string]struct {
		generators [][]int64
		blocks     int
	}{
		"the origin":                    {[][]int64{{0, 0}}, 0},
		"zero and repeated coordinates": {[][]int64{{0, 2, 2}}, 1},
		"opposite coordinates":          {[][]int64{{1, -1}}, 1},
		"dependent generators":          {[][]int64{{4, 0}, {6, 0}, {0, 3}}, 2},
		"a direct sum in a skew basis":  {[][]int64{{1, 2, 3}, {1, 4, 3}}, 2},
		"a pair tied by parity":         {[][]int64{{1, 1}, {1, -1}}, 1},
		"two tied pairs":                {[][]int64{{1, 0, 1, 0}, {1, 0, -1, 0}, {0, 1, 0, 1}, {0, 1, 0, -1}}, 2},
		"a chain of overlaps":           {[][]int64{{1, 0, 0, 1, 0}, {0, 1, 0, 0, 1}, {0, 0, 1, 1, 1}}, 1},
		"only twice the diagonal":       {[][]int64{{2, 2, 2}, {0, 1, 2}}, 1},
		"only thrice the diagonal":      {[][]int64{{3, 0}, {1, 2}}, 1},
		"c ± x for x in 2L + Zv":        {[][]int64{{1, 1, 1, 1, 1, 1}, {2, -2, 0, -2, 2, 0}, {0, 2, -2, 0, -2, 2}, {1, 0, -1, -1, 0, 1}}, 1},
		"a generator past the bound":    {[][]int64{{1, 1}, {0, 1 << 40}, {0, 2}}, 1},
	} {
		l := Span(matrixOf(test.generators...))
		if got := len(independentBlocks(must(l.wide(context.Background())).Rows)); got != test.blocks {
			t.Errorf("%s: %d blocks, want %d", name, got, test.blocks)
		}
		count := must(Count(context.Background(), l))
		for length := int64(1); length <= 6; length++ {
			if want := searchSpan(test.generators, 8, length); count.Eval(length).Cmp(big.NewRat(want, 1)) != 0 {
				t.Errorf("%s: %v at %d, want %d", name, count.Eval(length), length, want)
			}
		}
	}
}

func TestCountAgainstReference(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	lattices := []Lattice{Span(matrix.Zero(0, 3)), Span(matrix.Zero(40, 0)), equalSums(5), equalSums(6)}
	for range 400 {
		lattices = append(lattices, randomLattice(r))
	}
	for _, l := range lattices {
		got, err := Count(context.Background(), l)
		if diff := cmp.Diff(referenceCount(l, 0), got); diff != "" || err != nil {
			t.Errorf("%+v: error %v (-reference +got):\n%s", l, err, diff)
		}
	}
}

// equalSums returns the lattice of the d − 1 pairs of numbers with equal sums.
func equalSums(d int) Lattice {
	rows := make([][]int64, d-2)
	for i := range rows {
		rows[i] = make([]int64, 2*d-2)
		copy(rows[i][2*i:], []int64{1, 1, -1, -1})
	}
	return Kernel(matrixOf(rows...))
}

func BenchmarkCount(b *testing.B) {
	l := equalSums(6)
	for name, count := range map[string]func() quasipoly.Poly{
		"words":     func() quasipoly.Poly { return must(Count(context.Background(), l)) },
		"reference": func() quasipoly.Poly { return referenceCount(l, 0) },
	} {
		b.Run(name, func(b *testing.B) {
			for range b.N {
				count()
			}
		})
	}
}
