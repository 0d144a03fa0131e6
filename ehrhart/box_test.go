package ehrhart

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/internal/testonly/contexttest"
	"github.com/demerit/demerit/internal/testonly/testtable"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

func matrixOf(tb testing.TB, rows ...[]int64) matrix.Int {
	tb.Helper()
	m, err := matrix.New(rows)
	if err != nil {
		tb.Fatal(err)
	}
	return m
}

// readSections returns the matrices of sections.tsv, and its rows.
func readSections(tb testing.TB) (matrices []matrix.Int, table [][]string) {
	table = testtable.Read(tb, "testdata/sections.tsv")
	for _, line := range table {
		var rows [][]int
		for _, row := range strings.Split(line[0], ";") {
			rows = append(rows, testtable.Ints(tb, row))
		}
		m, err := matrix.New(rows)
		if err != nil {
			tb.Fatal(err)
		}
		matrices = append(matrices, m)
	}
	return matrices, table
}

// searchCube counts the solutions in [0,length)^t one by one.
func searchCube(m matrix.Int, length int64, distinct bool) (count int64) {
	x := make([]int64, 0, m.Cols())
	var extend func()
	extend = func() {
		if len(x) < m.Cols() {
			for v := range length {
				if !distinct || !slices.Contains(x, v) {
					x = append(x, v)
					extend()
					x = x[:len(x)-1]
				}
			}
			return
		}
		for i := range m.Rows() {
			var sum int64
			for j, v := range x {
				a, _ := m.Int64(i, j)
				sum += a * v
			}
			if sum != 0 {
				return
			}
		}
		count++
	}
	extend()
	return count
}

// randomSystem returns a small matrix, half the time with row sums of zero.
func randomSystem(tb testing.TB, r *rand.Rand) matrix.Int {
	t, balanced := 2+r.IntN(4), r.IntN(2) == 0
	rows := make([][]int64, 1+r.IntN(t-1))
	for i := range rows {
		rows[i] = make([]int64, t)
		for j := range rows[i] {
			a := r.Int64N(7) - 3
			if rows[i][j] += a; balanced {
				rows[i][(j+1)%t] -= a
			}
		}
	}
	return matrixOf(tb, rows...)
}

func TestBoxAgainstNormaliz(t *testing.T) {
	matrices, table := readSections(t)
	if len(matrices) != 972 {
		t.Fatalf("read %d sections, want 972", len(matrices))
	}
	for i, m := range matrices {
		count, err := Box(context.Background(), m)
		if err != nil {
			t.Fatal(err)
		}
		got := []string{table[i][0], count.Period().String()}
		for _, length := range []int64{5, 12, 1000003} {
			got = append(got, count.Eval(length).RatString())
		}
		if diff := cmp.Diff(table[i], got); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

// Box counts the dilation by ℓ − 1 of a section of the unit cube.
func TestBoxAgainstPolytope(t *testing.T) {
	matrices, _ := readSections(t)
	for i := 0; i < len(matrices); i += 23 {
		m := matrices[i]
		var constraints []Constraint
		add := func(relation Relation, bound int64, entry func(j int) int64) {
			c := Constraint{Relation: relation, Bound: big.NewRat(bound, 1)}
			for j := range m.Cols() {
				c.Coefficients = append(c.Coefficients, big.NewRat(entry(j), 1))
			}
			constraints = append(constraints, c)
		}
		for row := range m.Rows() {
			add(Exactly, 0, func(j int) int64 { return m.At(row, j).Int64() })
		}
		for k := range m.Cols() {
			unit := func(j int) int64 { return map[int]int64{k: 1}[j] }
			add(AtLeast, 0, unit)
			add(AtMost, 1, unit)
		}
		section, err := FromConstraints(context.Background(), m.Cols(), constraints)
		want, errPolytope := section.QuasiPolynomial(context.Background())
		got, errBox := Box(context.Background(), m)
		err = errors.Join(err, errPolytope, errBox)
		if diff := cmp.Diff(want.Substitute(1, -1), got); diff != "" || err != nil {
			t.Errorf("section %d: error %v (-polytope +got):\n%s", i, err, diff)
		}
	}
}

func TestBoxAndDistinctAgainstSearch(t *testing.T) {
	systems := map[string]matrix.Int{
		"no rows or columns": {},
		"no columns":         matrix.Zero(2, 0),
		"no rows":            matrix.Zero(0, 4),
		"zero rows":          matrix.Zero(2, 3),
		"dependent rows":     matrixOf(t, []int64{1, 1, -2}, []int64{-2, -2, 4}),
		"a zero column":      matrixOf(t, []int64{1, 0, 1, -2}),
		"trivial kernel":     matrixOf(t, []int64{1, 2}, []int64{3, 4}),
		"one forced zero":    matrixOf(t, []int64{1}),
		"only the origin":    matrixOf(t, []int64{1, 1, 0}),
		"forced equal":       matrixOf(t, []int64{1, -1, 0}),
		"row sum not zero":   matrixOf(t, []int64{1, 1, -1}),
		"a common factor":    matrixOf(t, []int64{1 << 40, 1 << 40, -1 << 41}),
		"large entries": matrixOf(t,
			[]int64{1<<30 + 1, 1 << 30, -1<<31 - 1, 0}, []int64{1, 0, 0, -1}, []int64{0, 1, 0, -1}),
		"large basis": matrixOf(t, []int64{1 << 20, 1, 0, 0, 0}, []int64{0, 1 << 20, 1, 0, 0}),
		"a long wave": matrixOf(t, []int64{1000, 1, -1001}),
	}
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 120 {
		systems[fmt.Sprint("random ", i)] = randomSystem(t, r)
	}
	for name, m := range systems {
		for _, distinct := range []bool{false, true} {
			count := Box
			if distinct {
				count = Distinct
			}
			got, err := count(context.Background(), m)
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			for _, length := range []int64{1, 2, 3, 5, 7} {
				if want := searchCube(m, length, distinct); got.Eval(length).Cmp(big.NewRat(want, 1)) != 0 {
					t.Errorf("%s, distinct %t: %v at %d, want %d, for\n%v",
						name, distinct, got.Eval(length), length, want, m)
				}
			}
		}
	}
}

// The package comment says what the formulas for a cube give at 0.
func TestSectionsAtZero(t *testing.T) {
	for _, c := range []struct {
		row           []int64
		box, distinct string
	}{
		{[]int64{0, 0}, "0", "0"},
		{[]int64{1, -2}, "0", "-1"},
		{[]int64{1, 2}, "1", "0"},
	} {
		box, errBox := Box(context.Background(), matrixOf(t, c.row))
		distinct, errDistinct := Distinct(context.Background(), matrixOf(t, c.row))
		if err := errors.Join(errBox, errDistinct); err != nil {
			t.Fatal(err)
		}
		if b, d := box.Eval(0).RatString(), distinct.Eval(0).RatString(); b != c.box || d != c.distinct {
			t.Errorf("%v: Box and Distinct give %s and %s, want %s and %s", c.row, b, d, c.box, c.distinct)
		}
	}
}

func TestManyFreeCoordinates(t *testing.T) {
	box, err := Box(context.Background(), matrix.Zero(0, 40))
	if want := new(big.Int).Exp(big.NewInt(9), big.NewInt(40), nil); err != nil || box.Eval(9).Num().Cmp(want) != 0 {
		t.Errorf("Box = %v, error %v, want n^40", box, err)
	}
	// The coefficients of this falling factorial pass 64 bits.
	distinct, err := Distinct(context.Background(), matrix.Zero(0, 32))
	if want := new(big.Int).MulRange(9, 40); err != nil || distinct.Eval(40).Num().Cmp(want) != 0 {
		t.Errorf("Distinct = %v, error %v, want a falling factorial", distinct, err)
	}
}

// With no merging, each of these would take 12! cuts or so.
func TestDistinctMergesPastMachineWords(t *testing.T) {
	const k, length = 8000000, 20
	for name, test := range map[string]struct {
		row   []int64
		bound int64 // the ways to fill the columns that are not zero
	}{
		"a common factor": {[]int64{k, 2 * k, -3 * k}, searchCube(matrixOf(t, []int64{1, 2, -3}), length, true)},
		"a wide lattice":  {[]int64{1 << 40, 1, 1}, 0}, // all three are zero
	} {
		got, err := Distinct(context.Background(), matrixOf(t, append(test.row, make([]int64, 9)...)))
		want := new(big.Int).MulRange(length-11, length-3)
		if want.Mul(want, big.NewInt(test.bound)); err != nil || got.Eval(length).Num().Cmp(want) != 0 {
			t.Errorf("%s: %v at %d, error %v, want %v", name, got.Eval(length), length, err, want)
		}
	}
}

// The looks at the context are a measure of work that needs no clock.
func TestWideRowsAreSettledEarly(t *testing.T) {
	for _, columns := range []int{36, 131, 1024} {
		if columns == 1024 && testing.Short() {
			continue
		}
		row := slices.Repeat([]int64{1, -1}, columns)[:columns]
		if _, err := Box(contexttest.CancelAfter(200000), matrixOf(t, row)); !errors.Is(err, ErrLimit) {
			t.Errorf("%d columns: error %v, want ErrLimit", columns, err)
		}
	}
	// The limit is on the dimension of the section, which here is one point.
	got, err := Box(context.Background(), matrixOf(t, slices.Repeat([]int64{1}, 140)))
	if err != nil || got.String() != "1" {
		t.Errorf("a row of ones: Box = %v, error %v, want 1", got, err)
	}
}

// The whole kernel would take many seconds, and millions of allocations.
func TestBoxIsCancelledWithinAKernel(t *testing.T) {
	r, rows := rand.New(rand.NewPCG(5, 6)), make([][]int64, 250)
	for i := range rows {
		for range len(rows) + 2 {
			rows[i] = append(rows[i], r.Int64N(201)-100)
		}
	}
	m := matrixOf(t, rows...)
	allocations := testing.AllocsPerRun(1, func() {
		if _, err := Box(contexttest.CancelAfter(10), m); err != context.Canceled {
			t.Errorf("error %v", err)
		}
	})
	if allocations > 20000 {
		t.Errorf("%v allocations, which is more than one equation takes", allocations)
	}
}

func TestBoxAndDistinctLimits(t *testing.T) {
	ctx := context.Background()
	if _, err := Distinct(ctx, matrix.Zero(1, 33)); !errors.Is(err, ErrLimit) {
		t.Errorf("33 distinct coordinates: error %v", err)
	}
	for name, m := range map[string]matrix.Int{
		"too many columns": matrix.Zero(1, 1025),
		"too long a wave":  matrixOf(t, []int64{1, 1 << 19, -1<<19 - 1}),
		"a huge wave":      matrixOf(t, []int64{1, -1 << 50}),
	} {
		if _, err := Box(ctx, m); !errors.Is(err, ErrLimit) {
			t.Errorf("%s: error %v", name, err)
		}
	}
}

func TestBoxAndDistinctObeyTheContext(t *testing.T) {
	for _, m := range []matrix.Int{{}, matrixOf(t, []int64{1, 1, 1, -3}), matrixOf(t, []int64{1, 1, -1})} {
		for _, count := range []func(context.Context, matrix.Int) (quasipoly.Poly, error){Box, Distinct} {
			want, _ := count(context.Background(), m)
			for looks := 0; ; looks += 1 + looks/16 {
				ctx := contexttest.CancelAfter(looks)
				got, err := count(ctx, m)
				if ctx.Left >= 0 && looks > 0 && err == nil && got.Equal(want) {
					break // it ended first, and no earlier cancellation left a trace
				}
				if err != context.Canceled {
					t.Fatalf("cancelled at look %d: got %v, error %v, for\n%v", looks, got, err, m)
				}
			}
		}
	}
}

// BenchmarkSections counts all 972 sections.
func BenchmarkSections(b *testing.B) {
	matrices, _ := readSections(b)
	benchmarkBox(b, "Box", matrices...)
}

// BenchmarkBoxByDimension counts the ways for 2k numbers to make k equal sums.
func BenchmarkBoxByDimension(b *testing.B) {
	for k := 2; k <= 8; k++ {
		rows := make([][]int64, k-1)
		for i := range rows {
			rows[i] = make([]int64, 2*k)
			copy(rows[i][2*i:], []int64{1, 1, -1, -1})
		}
		benchmarkBox(b, fmt.Sprint("dim=", k+1), matrixOf(b, rows...))
	}
}

// BenchmarkBoxByIndex counts the solutions of w + x + (k−2)·y = k·z.
func BenchmarkBoxByIndex(b *testing.B) {
	for k := int64(10); k <= 100000; k *= 10 {
		benchmarkBox(b, fmt.Sprint("index=", k), matrixOf(b, []int64{1, 1, k - 2, -k}))
	}
}

func benchmarkBox(b *testing.B, name string, matrices ...matrix.Int) {
	b.Run(name, func(b *testing.B) {
		for range b.N {
			for _, m := range matrices {
				if _, err := Box(context.Background(), m); err != nil {
					b.Fatal(err)
				}
			}
		}
	})
}
