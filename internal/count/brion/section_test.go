package brion_test

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/quasipoly"
)

// sumOfSections adds up random sections of each dimension, with the given thresholds.
func sumOfSections(tb testing.TB, rootLimit, minSections int, weights ...int64) quasipoly.Poly {
	defer func(a, b int) { *brion.RootLimit, *brion.MinSections = a, b }(*brion.RootLimit, *brion.MinSections)
	*brion.RootLimit, *brion.MinSections = rootLimit, minSections
	ctx, r := context.Background(), rand.New(rand.NewPCG(5, 8))
	var sum brion.SectionSum
	var finder lattice.ConeFinder
	for i := range 240 {
		var l lattice.Lattice
		dim := 2 + i%8
		coords := dim + 1 + r.IntN(5)
		for l.SetAllOnesFirst(coords); l.Dim() > dim; {
			l.SetEqualSums(&l, r.IntN(coords), r.IntN(coords), r.IntN(coords), r.IntN(coords))
		}
		if dim == 3 { // a progression with an index from 2 up, with and without roots
			l.SetAllOnesFirst(4)
			l.Restrict([]int64{1, int64(i/2 - 1), 1, int64(-1 - i/2)})
		}
		cones, ok := finder.Cones(ctx, &l)
		if err := sum.Add(ctx, big.NewInt(weights[r.IntN(len(weights))]), cones); err != nil || !ok {
			tb.Fatalf("%v: Cones reports %t, error %v", l, ok, err)
		}
	}
	total, err := sum.Total(ctx)
	if err != nil {
		tb.Fatal(err)
	}
	return total
}

func TestSymmetricSumsAgainstTheGeneralSum(t *testing.T) {
	for _, weights := range [][]int64{{1}, {-3, 1 << 27, 1 << 37, -1 << 39}, {math.MaxInt64, math.MinInt64, 1}} {
		want := sumOfSections(t, 0, 1, weights...)
		for _, limits := range [][2]int{{*brion.RootLimit, *brion.MinSections}, {*brion.RootLimit, 1}, {2, 1}} {
			if got := sumOfSections(t, limits[0], limits[1], weights...); !got.Equal(want) {
				t.Errorf("weights %v, thresholds %v: the sums differ by %v", weights, limits, got.Sub(want))
			}
		}
	}
}
