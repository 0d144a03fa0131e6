package lattice

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/count/brion"
)

// force sets a threshold for the rest of a test.
func force[T any](t *testing.T, threshold *T, value T) {
	old := *threshold
	t.Cleanup(func() { *threshold = old })
	*threshold = value
}

func TestBitTricks(t *testing.T) {
	numbers := []int64{math.MinInt64, -MaxEntry - 1, -MaxEntry, -1, 0, 1, MaxEntry - 1, MaxEntry, math.MaxInt64}
	for i, a := range numbers {
		if want := map[bool]int64{true: -1, false: 1}[a < 0]; sign(a) != want || 1-2*isNegative(a) != want {
			t.Errorf("sign(%d) = %d", a, sign(a))
		}
		for _, b := range numbers[i:] {
			if got := magnitudes(0).with(a).with(b).fits(); got != (fits(a) && fits(b)) {
				t.Errorf("the spread of %d and %d fits: %t", a, b, got)
			}
		}
	}
	const set = 1<<31 | 0b110
	for i, want := range map[int]int64{0: 1, 1: -1, 2: -1, 30: 1, 31: -1} {
		if got := minusOneTo(bit(set, i)); got != want {
			t.Errorf("(−1) to bit %d of %b is %d", i, uint32(set), got)
		}
	}
}

// The step would subtract 2⁴¹·(0, 2²³), which is zero modulo 2⁶⁴.
func TestAQuotientNeverWraps(t *testing.T) {
	l := Lattice{dim: 2, coords: 2, entries: []int64{1, 0, 0, 1 << 23}}
	if l.restrictByValues([]int64{1 << 41, 1}) {
		t.Errorf("the kernel fits, with the basis %v", l.entries)
	}
}

func TestPivotReportsEachEntryThatDoesNotFit(t *testing.T) {
	force(t, &MaxEntry, 32)
	r := rand.New(rand.NewPCG(19, 20))
	outcomes := map[bool]int{}
	for range 500 {
		from := tableau{dim: 2, rows: 3, det: 1}
		for range 6 {
			from.entries = append(from.entries, r.Int64N(15)-7)
		}
		pivot := from.row(0)
		if pivot[0] == 0 {
			continue
		}
		want := true
		for _, row := range [][]int64{from.row(1), from.row(2)} {
			want = want && fits(sign(pivot[0])*(row[1]*pivot[0]-row[0]*pivot[1]))
		}
		if outcomes[want]++; new(tableau).pivot(&from, 0, 0) != want {
			t.Fatalf("the pivot on %v does not report %t", from.entries, want)
		}
	}
	if min(outcomes[true], outcomes[false]) < 50 {
		t.Errorf("outcomes %v are one-sided", outcomes)
	}
}

// With few directions to draw from, most leave some edge without a cost.
func TestConesFindAGenericDirection(t *testing.T) {
	force(t, &maxCost, 2)
	for coords := 2; coords <= 5; coords++ {
		// A progression is a pair of ends that agree modulo the number of steps.
		steps := int64(coords - 1)
		l := Lattice{dim: 2, coords: coords, entries: slices.Repeat([]int64{1}, coords)}
		for i := range int64(coords) {
			l.entries = append(l.entries, i)
		}
		if got := countAt(t, &l, 12); got != 12*12/steps {
			t.Errorf("%d progressions of %d terms below 12, want %d", got, coords, 12*12/steps)
		}
		l.SetAll(coords)
		if got := countAt(t, &l, 2); got != 1<<coords {
			t.Errorf("%d points in {0, 1}^%d", got, coords)
		}
	}
}

func countAt(t *testing.T, l *Lattice, length int64) int64 {
	t.Helper()
	cones, ok := new(ConeFinder).Cones(context.Background(), l)
	var sum brion.SectionSum
	if err := sum.Add(context.Background(), big.NewInt(1), cones); err != nil || !ok {
		t.Fatalf("%v: Cones reports %t, error %v", l, ok, err)
	}
	count, err := sum.Total(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return count.Eval(length).Num().Int64()
}

// A hash must never decide that two coordinates are equal, however many there are.
func TestMergeAgainstTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(23, 24))
	for _, factor := range []uint64{hashFactor, 0, 1} { // with 0, all hashes collide
		force(t, &hashFactor, factor)
		for round := range 10 * MaxCoords {
			l := Lattice{dim: 1 + r.IntN(4), coords: 1 + round%MaxCoords}
			for range l.dim * l.coords {
				l.entries = append(l.entries, r.Int64N(3)-1)
			}
			before := columns(&l)
			var want [][]int64
			for _, c := range before {
				if !slices.ContainsFunc(want, func(d []int64) bool { return slices.Equal(c, d) }) {
					want = append(want, c)
				}
			}
			to := l.Merge()
			for i, c := range before {
				if got := columns(&l); !slices.EqualFunc(got, want, slices.Equal) || !slices.Equal(got[to[i]], c) {
					t.Fatalf("the columns %v became %v, by the map %v", before, got, to)
				}
			}
		}
	}
}

func columns(l *Lattice) [][]int64 {
	all := make([][]int64, l.coords)
	for n, a := range l.entries {
		all[n%l.coords] = append(all[n%l.coords], a)
	}
	return all
}

// The proofs that nothing wraps rest on these relations between the constants.
func TestTheBoundsLeaveNothingToWrap(t *testing.T) {
	for name, factors := range map[string][]int64{
		"a sum of products of entries": {MaxCoords, MaxEntry, MaxEntry},
		"the cost of an apex":          {maxConeDim, 2 * MaxCoords, int64(maxCost), MaxEntry},
	} {
		product := big.NewInt(1)
		for _, a := range factors {
			product.Mul(product, big.NewInt(a))
		}
		if product.BitLen() > 62 {
			t.Errorf("%s may be %v", name, product)
		}
	}
}

func TestConesKeepToTheirLimits(t *testing.T) {
	for _, excess := range []int{0, 1} {
		var all, long Lattice
		all.SetAll(maxConeDim + excess)
		long.SetSpan(3, []int64{1, 1, 1}, []int64{0, 1, int64(brion.MaxIndex + excess)})
		for name, l := range map[string]*Lattice{"dimension": &all, "index": &long} {
			if _, ok := new(ConeFinder).Cones(context.Background(), l); ok != (excess == 0) {
				t.Errorf("with the %s %d past its limit, Cones reports %t", name, excess, ok)
			}
		}
	}
}
