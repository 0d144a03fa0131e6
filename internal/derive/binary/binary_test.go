package binary

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/derive/isom"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/internal/testonly/contexttest"
	"github.com/demerit/demerit/quasipoly"
	"github.com/demerit/demerit/sequence"
)

func central(t *testing.T, d Derivation, p, i, n int) quasipoly.Poly {
	t.Helper()
	part, err := d.Central(context.Background(), p, i, n)
	if err != nil {
		t.Fatal(err)
	}
	return part
}

func TestAgainstEnumeration(t *testing.T) {
	for p := 2; p <= 5; p++ {
		moment := central(t, Derivation{Team: parallel.AllCores()}, p, 0, 1)
		for length := range 21 {
			all, err := sequence.Enumerate(context.Background(), length)
			if err != nil {
				t.Fatal(err)
			}
			if want, _ := all.CentralSSAC(p); moment.Eval(int64(length)).Cmp(want) != 0 {
				t.Errorf("order %d at length %d is %v, want %v", p, length, moment.Eval(int64(length)), want)
			}
		}
	}
}

func TestTheTableKeepsTheResult(t *testing.T) {
	want := central(t, Derivation{}, 4, 0, 1)
	defer func(width int64, weight int64) { maxWidth, maxWeight = width, weight }(maxWidth, maxWeight)
	for _, limits := range []struct {
		width  int64
		weight int64
	}{{0, maxWeight}, {2, maxWeight}, {maxWidth, 0}, {maxWidth, 5000}} {
		if maxWidth, maxWeight = limits.width, limits.weight; !central(t, Derivation{}, 4, 0, 1).Equal(want) {
			t.Errorf("the limits %v change the moment", limits)
		}
	}
}

func TestTheTableAgainstTheVertexSum(t *testing.T) {
	ctx, random := context.Background(), rand.New(rand.NewPCG(1, 6))
	taken := 0
	for range 300 {
		var l lattice.Lattice
		coords := 3 + random.IntN(6)
		l.SetAllOnesFirst(coords)
		for dim := 2 + random.IntN(2); l.Dim() > dim; {
			l.SetEqualSums(&l, random.IntN(coords), random.IntN(coords), random.IntN(coords), random.IntN(coords))
		}
		want, err := cube.Count(ctx, cube.Small(&l), nil)
		var b widthTable
		for range 5 { // their sum passes a word
			if !b.add(maxWeight, &l) {
				t.Fatalf("%v has no place in the table", l.Basis())
			}
		}
		sum := cube.NewSum(parallel.Team{}, 0)
		err = errors.Join(err, b.addTo(ctx, sum))
		got, totalErr := sum.Total(ctx)
		times := new(big.Rat).SetInt64(maxWeight)
		difference := got.Sub(want.Scale(times.Mul(times, big.NewRat(10, 1))))
		if err = errors.Join(err, totalErr); err != nil || withValueAtOne(difference, new(big.Int)).Degree() >= 0 {
			t.Errorf("%v: the table gives %v, error %v", l.Basis(), got, err)
		}
		taken = max(taken, len(b.cones))
	}
	if taken < 4 {
		t.Errorf("no lattice had more than %d cones", taken)
	}
}

// Blocks of the eighth order have weights that no lower order reaches.
func TestWeightsPastAWord(t *testing.T) {
	ctx := context.Background()
	for i, sizes := range [][]int{{8, 8, 8, 8}, {16, 16}, {30, 2}, {32}, {30, 2}, {28, 4}, {28}, {26, 6}, {24, 8}} {
		var plane lattice.Lattice
		plane.SetAllOnesFirst(2)
		class := isom.Class{
			Assignment: slices.Repeat([]int{0, 1}, 16), Sizes: sizes, Stabilizer: 256, Solutions: &plane, First: true,
		}
		if i > 2 { // the size of the class is 1, and ∏ κ(B) alone is past a word
			class.Stabilizer *= class.Size()
		}
		weight := big.NewInt(2 * class.Size())
		for _, n := range sizes {
			weight.Mul(weight, termCumulants[n])
		}
		w := worker{twice: cube.NewSum(parallel.Team{}, 0)}
		if err := errors.Join(w.add(ctx, &class), w.table.addTo(ctx, w.twice)); err != nil {
			t.Fatal(err)
		}
		sum, err := w.twice.Total(ctx)
		if err != nil {
			t.Fatal(err)
		}
		got, want := withValueAtOne(sum, weight).Eval(3), new(big.Int).Mul(weight, big.NewInt(3*3))
		if got.RatString() != want.String() {
			t.Errorf("blocks of sizes %v give %v at length 3, want %v", sizes, got, want)
		}
	}
}

func TestPartsAddUp(t *testing.T) {
	for _, test := range [][2]int{{2, 3}, {3, 2}, {4, 7}, {5, 70}} {
		var sum quasipoly.Poly
		p, n := test[0], test[1]
		for i := range n {
			sum = sum.Add(central(t, Derivation{}, p, i, n))
		}
		if !sum.Equal(central(t, Derivation{Memory: 1 << 20}, p, 0, 1)) {
			t.Errorf("the %d parts of order %d add up to %v", n, p, sum)
		}
	}
}

func TestStopsWhereverItIsCancelled(t *testing.T) {
	for checks := 0; ; checks += 1 + checks/2 {
		ctx := contexttest.CancelAfter(checks)
		_, err := Derivation{}.Central(ctx, 4, 0, 1)
		if err == nil && checks > 100 {
			return
		} else if !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d checks: error %v", checks, err)
		}
	}
}

func TestTheTableRefusesAWideLattice(t *testing.T) {
	for _, width := range []int64{tableWidth, tableWidth + 1} {
		for _, basis := range [][][]int64{
			{{1, 1, 1}, {0, 1, width}},
			{{1, 1, 1, 1}, {0, 1, 0, 1}, {0, 0, width, width}},
		} {
			var l lattice.Lattice
			l.SetSpan(len(basis[0]))
			for _, v := range basis {
				l.AddGenerator(v)
			}
			if taken := new(widthTable).add(1, &l); taken != (width <= tableWidth) {
				t.Errorf("%v: taken is %t", basis, taken)
			}
		}
	}
}
