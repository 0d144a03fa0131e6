package cube

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/testonly/contexttest"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

// searchSpan counts the different points of [0,length)ᵗ among the combinations of the generators
// whose coefficients are at most bound in size.
func searchSpan(generators [][]int64, bound, length int64) int64 {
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
		for c := -bound; c <= bound; c++ {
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
	for name, generators := range map[string][][]int64{
		"the origin":                    {{0, 0}},
		"zero and repeated coordinates": {{0, 2, 2}},
		"opposite coordinates":          {{1, -1}},
		"dependent generators":          {{4, 0}, {6, 0}, {0, 3}},
		"a direct sum in a skew basis":  {{1, 2, 3}, {1, 4, 3}},
		"a pair tied by parity":         {{1, 1}, {1, -1}},
		"two tied pairs":                {{1, 0, 1, 0}, {1, 0, -1, 0}, {0, 1, 0, 1}, {0, 1, 0, -1}},
		"a chain of overlaps":           {{1, 0, 0, 1, 0}, {0, 1, 0, 0, 1}, {0, 0, 1, 1, 1}},
		"only twice the diagonal":       {{2, 2, 2}, {0, 1, 2}},
		"only thrice the diagonal":      {{3, 0}, {1, 2}},
		"c ± x for x in 2L + Zv": {
			{1, 1, 1, 1, 1, 1}, {2, -2, 0, -2, 2, 0}, {0, 2, -2, 0, -2, 2}, {1, 0, -1, -1, 0, 1},
		},
	} {
		l := span(generators...)
		count := must(Count(context.Background(), l, countAsPolytope))
		for length := int64(1); length <= 6; length++ {
			if want := searchSpan(generators, 8, length); count.Eval(length).Cmp(big.NewRat(want, 1)) != 0 {
				t.Errorf("%s: %v at %d, want %d", name, count.Eval(length), length, want)
			}
		}
	}
}

func TestCountAgainstReference(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	lattices := []Lattice{span([]int64{0, 0, 0}), Kernel(matrix.Zero(40, 0)), equalSums(5), equalSums(6)}
	for range 400 {
		lattices = append(lattices, randomLattice(r, r.IntN(2) == 0))
	}
	for _, l := range lattices {
		got, err := Count(context.Background(), l, countAsPolytope)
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
		"words":     func() quasipoly.Poly { return must(Count(context.Background(), l, countAsPolytope)) },
		"reference": func() quasipoly.Poly { return referenceCount(l, 0) },
	} {
		b.Run(name, func(b *testing.B) {
			for range b.N {
				count()
			}
		})
	}
}

func TestLargeSectionsGoToTheGeneralCounter(t *testing.T) {
	ctx, l := context.Background(), equalSums(4) // 6 coordinates, so 15·8 corners
	for limit, want := range map[int64]bool{119: true, 120: false} {
		force(t, &maxCorners, limit)
		called := false
		count := must(Count(ctx, l, func(ctx context.Context, b hermite.Basis) (quasipoly.Poly, error) {
			called = true
			return countAsPolytope(ctx, b)
		}))
		if called != want || !count.Equal(must(Count(ctx, l, nil))) {
			t.Errorf("with at most %d corners: count %v, by the general counter: %t", limit, count, called)
		}
	}
}

func TestCountWithNoGeneralCounter(t *testing.T) {
	pastAWord := new(big.Int).SetBit(one, 64, 1) // its low word is 1
	for name, test := range map[string]struct {
		l    Lattice
		want string // or nothing, for a limit
	}{
		"no coordinates":       {Kernel(matrix.Zero(0, 0)), "1"},
		"equal coordinates":    {span([]int64{1, 1, 1}), "n"},
		"the plane":            {Kernel(matrix.Zero(0, 2)), "n^2"},
		"the origin of a line": {Kernel(matrixOf([]int64{1})), ""},
		"the even numbers":     {span([]int64{2}), ""},
		"x = 2y":               {Kernel(matrixOf([]int64{1, -2})), ""},
		"x = (2⁶⁴ + 1)·y":      {Kernel(must(matrix.FromBig([][]*big.Int{{big.NewInt(-1), pastAWord}}))), ""},
		"past machine words":   {Kernel(matrixOf([]int64{1, 1 << 40, -1<<40 - 1})), ""},
	} {
		got, err := Count(context.Background(), test.l, nil)
		if IsLimit(err) != (test.want == "") || err == nil && got.String() != test.want {
			t.Errorf("%s: got %v, error %v, want %q", name, got, err, test.want)
		}
	}
}

// With no general counter, this section would take minutes.
func TestALargeSectionIsCancelled(t *testing.T) {
	if _, err := Count(contexttest.CancelAfter(3), equalSums(14), nil); err != context.Canceled {
		t.Errorf("error %v", err)
	}
}

func TestASmallLatticeWhoseKeyDoesNotFit(t *testing.T) {
	var l lattice.Lattice // its normal form has the entry (2²³ − 1)·2²³ − 1
	l.SetSpan(2)
	l.AddGenerator([]int64{1 << 23, 1})
	l.AddGenerator([]int64{1, 1<<23 - 1})
	if got, err := Count(context.Background(), Small(&l), countAsPolytope); !IsLimit(err) {
		t.Errorf("got %v, error %v", got, err)
	}
}
