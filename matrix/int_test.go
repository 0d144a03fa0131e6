package matrix_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/matrix"
)

// rounds returns how many of n random cases to try.
func rounds(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}

// rowsOf reads entries between spaces, in rows between semicolons.
func rowsOf[T any](text string, entry func(string) T) (rows [][]T) {
	for _, line := range strings.Split(text, ";") {
		var row []T
		for _, field := range strings.Fields(line) {
			row = append(row, entry(field))
		}
		rows = append(rows, row)
	}
	return rows
}

func ints(text string) matrix.Int {
	return pt.Must(matrix.FromBig(rowsOf(text, func(s string) *big.Int {
		x, _ := new(big.Int).SetString(s, 10)
		return x
	})))
}

func fromFunc(rows, cols int, f func(i, j int) *big.Int) matrix.Int {
	if rows == 0 {
		return matrix.Zero(0, cols)
	}
	entries := make([][]*big.Int, rows)
	for i := range rows {
		for j := range cols {
			entries[i] = append(entries[i], f(i, j))
		}
	}
	return pt.Must(matrix.FromBig(entries))
}

func transpose(m matrix.Int) matrix.Int {
	return fromFunc(m.Cols(), m.Rows(), func(i, j int) *big.Int { return m.At(j, i) })
}

func multiply(a, b matrix.Int) matrix.Int {
	return fromFunc(a.Rows(), b.Cols(), func(i, j int) *big.Int {
		sum := new(big.Int)
		for k := range a.Cols() {
			sum.Add(sum, new(big.Int).Mul(a.At(i, k), b.At(k, j)))
		}
		return sum
	})
}

// randomMatrices returns matrices of all shapes up to 5×7, half of them of low
// rank, with entries that are tiny or lie near a power of two.
func randomMatrices(seed uint64, n int) []matrix.Int {
	rng := rand.New(rand.NewPCG(seed, 1))
	random := func(rows, cols int) matrix.Int {
		bits := []uint{0, 0, 0, 5, 12, 24, 63, 90}[rng.IntN(8)]
		return fromFunc(rows, cols, func(int, int) *big.Int {
			x := big.NewInt(rng.Int64N(3) - 1)
			return x.Add(x.Lsh(x, bits), big.NewInt(rng.Int64N(3)-1))
		})
	}
	matrices := make([]matrix.Int, n)
	for i := range matrices {
		rows, inner, cols := rng.IntN(6), rng.IntN(4), rng.IntN(8)
		if matrices[i] = random(rows, cols); i%2 == 0 {
			matrices[i] = multiply(random(rows, inner), random(inner, cols))
		}
	}
	return matrices
}

// plainRREF is Gauss-Jordan elimination in fractions.
func plainRREF(m matrix.Int) (rows [][]*big.Rat, rank int) {
	rows = make([][]*big.Rat, m.Rows())
	for i := range rows {
		for j := range m.Cols() {
			rows[i] = append(rows[i], new(big.Rat).SetInt(m.At(i, j)))
		}
	}
	for j := range m.Cols() {
		k := slices.IndexFunc(rows[rank:], func(row []*big.Rat) bool { return row[j].Sign() != 0 })
		if k < 0 {
			continue
		}
		rows[rank], rows[rank+k] = rows[rank+k], rows[rank]
		inverse := new(big.Rat).Inv(rows[rank][j])
		for _, x := range rows[rank] {
			x.Mul(x, inverse)
		}
		for _, row := range slices.Concat(rows[:rank], rows[rank+1:]) {
			factor := new(big.Rat).Set(row[j])
			for c, x := range row {
				x.Sub(x, new(big.Rat).Mul(factor, rows[rank][c]))
			}
		}
		rank++
	}
	return rows, rank
}

func TestRREFAgainstFractions(t *testing.T) {
	for _, m := range randomMatrices(1, rounds(1000)) {
		want, rank := plainRREF(m)
		got := m.RREF()
		if m.Rank() != rank || got.Rows() != m.Rows() || got.Cols() != m.Cols() {
			t.Fatalf("\n%v\nhas rank %d, want %d, and the RREF\n%v", m, m.Rank(), rank, got)
		}
		for i, row := range want {
			for j, x := range row {
				if got.At(i, j).Cmp(x) != 0 || got.Row(i).At(0, j).Cmp(x) != 0 {
					t.Fatalf("the RREF of\n%v\nis\n%v\nwant %v", m, got, want)
				}
			}
		}
	}
}

func isHermite(k matrix.Int) bool {
	previous := -1
	for i := range k.Rows() {
		pivot := 0
		for k.At(i, pivot).Sign() == 0 {
			pivot++
		}
		if pivot <= previous || k.At(i, pivot).Sign() < 0 {
			return false
		}
		for above := range i {
			if x := k.At(above, pivot); x.Sign() < 0 || x.Cmp(k.At(i, pivot)) >= 0 {
				return false
			}
		}
		previous = pivot
	}
	return true
}

func TestKernelIsAHermiteBasis(t *testing.T) {
	for _, m := range randomMatrices(2, rounds(1000)) {
		k := m.Kernel()
		if k.Cols() != m.Cols() || k.Rows() != m.Cols()-m.Rank() || !isHermite(k) ||
			multiply(m, transpose(k)).Weight() != 0 {
			t.Fatalf("the kernel of\n%v\nis not\n%v", m, k)
		}
		// Huge multiples of the equations have the same kernel, and no word holds them.
		scaled := fromFunc(m.Rows(), m.Cols(), func(i, j int) *big.Int { return new(big.Int).Lsh(m.At(i, j), 70) })
		if got := scaled.Kernel(); !got.Equal(k) {
			t.Fatalf("the kernel of\n%v\nis\n%v\nbut after scaling\n%v", m, k, got)
		}
	}
}

// Every solution with coordinates from −3 to 3 is a combination of the basis.
func TestKernelIsTheWholeLattice(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	for range rounds(300) {
		cols := 1 + rng.IntN(4)
		m := fromFunc(rng.IntN(3), cols, func(int, int) *big.Int { return big.NewInt(rng.Int64N(9) - 4) })
		k := m.Kernel()
		for code := range []int{1, 7, 49, 343, 2401}[cols] {
			x := make([]int64, cols)
			for j := range x {
				x[j], code = int64(code%7-3), code/7
			}
			if solves(m, x) && !inLattice(k, slices.Clone(x)) {
				t.Fatalf("%v solves\n%v\nbut is not in the lattice\n%v", x, m, k)
			}
		}
	}
}

func solves(m matrix.Int, x []int64) bool {
	for i := range m.Rows() {
		var sum int64
		for j := range x {
			a, _ := m.Int64(i, j)
			sum += a * x[j]
		}
		if sum != 0 {
			return false
		}
	}
	return true
}

// inLattice reduces x by an echelon basis with small entries.
func inLattice(basis matrix.Int, x []int64) bool {
	for i := range basis.Rows() {
		pivot := 0
		for basis.At(i, pivot).Sign() == 0 {
			pivot++
		}
		q := x[pivot] / basis.At(i, pivot).Int64()
		for j := range x {
			x[j] -= q * basis.At(i, j).Int64()
		}
	}
	return slices.Max(x) == 0 && slices.Min(x) == 0
}

func TestEntriesAtTheEdgeOfInt64(t *testing.T) {
	m := pt.Must(matrix.New([][]uint64{{1 << 63, 0}, {math.MaxInt64, 1}}))
	if want := ints("9223372036854775808 0; 9223372036854775807 1"); !m.Equal(want) || m.Weight() != 3 {
		t.Errorf("got\n%v\nof weight %d, want\n%v", m, m.Weight(), want)
	}
	if x, ok := m.Int64(0, 0); x != 0 || ok {
		t.Errorf("Int64 of 2⁶³ = %d, %t", x, ok)
	}
	if x, ok := m.Int64(1, 0); x != math.MaxInt64 || !ok {
		t.Errorf("Int64 of 2⁶³−1 = %d, %t", x, ok)
	}
	if want := pt.Must(matrix.New([][]int64{{math.MaxInt64, 1}})); !m.Row(1).Equal(want) {
		t.Errorf("row 1 is %v, want %v", m.Row(1), want)
	}
	if got := pt.Must(matrix.New([][]int64{{math.MinInt64, 0}})).Abs(); !got.Equal(m.Row(0)) {
		t.Errorf("abs of −2⁶³ gives %v", got)
	}
}

func TestEntriesAreCopied(t *testing.T) {
	x := new(big.Int).Lsh(big.NewInt(1), 80)
	m := pt.Must(matrix.FromBig([][]*big.Int{{x, x}}))
	before := m.String()
	x.SetInt64(0)
	m.At(0, 0).SetInt64(0)
	m.RREF().At(0, 0).SetInt64(0)
	m.Kernel()
	if m.String() != before {
		t.Errorf("%s became %v", before, m)
	}
}

func TestEqualAndDistance(t *testing.T) {
	if matrix.Zero(0, 2).Equal(matrix.Zero(0, 3)) || !matrix.Zero(0, 0).Equal(matrix.Int{}) ||
		!(matrix.Rat{}).Equal(matrix.Int{}.RREF()) {
		t.Error("empty matrices are not equal exactly when their shapes are")
	}
	a, b := ints("2 1 0; 0 0 0"), ints("-6 -3 0; 4 2 0")
	if d := pt.Must(a.Distance(b)); d != 4 || !a.RREF().Equal(b.RREF()) || a.RREF().Equal(a.Row(0).RREF()) {
		t.Errorf("the distance is %d, want 4; the RREFs should be equal:\n%v\n%v", d, a.RREF(), b.RREF())
	}
}

func TestFormats(t *testing.T) {
	m := ints("4 -2 100; 0 0 0")
	for _, c := range [][2]string{
		{m.String(), "[4 -2 100]\n[0  0   0]"},
		{m.RREF().String(), "[1 -1/2 25]\n[0    0  0]"},
		{m.LaTeX(), `\left(\begin{array}{rrr}` + "\n4 & -2 & 100 \\\\\n0 & 0 & 0\n" + `\end{array}\right)`},
		{ints("6 -3 2").RREF().LaTeX(), `\left(\begin{array}{rrr}` + "\n" + `1 & -\frac{1}{2} & \frac{1}{3}` + "\n" + `\end{array}\right)`},
		{matrix.Zero(0, 3).String(), "[](0×3)"},
		{matrix.Zero(2, 0).RREF().LaTeX(), `{()}_{2 \times 0}`},
		{matrix.Rat{}.String() + matrix.Display{}.String(), "[](0×0)[](0×0)"},
		{matrix.Entry(4).String(), "Entry(4)"},
	} {
		if c[0] != c[1] {
			t.Errorf("got\n%s\nwant\n%s", c[0], c[1])
		}
	}
}

func TestBadMatrices(t *testing.T) {
	refused := pt.Refusals(t, "matrix")
	refused(pt.Err(matrix.New([][]int{{1, 2}, {3, 4}, {5}})), matrix.ErrInvalid,
		"row 2 has length 1, but row 0 has length 2")
	refused(pt.Err(matrix.FromBig([][]*big.Int{{}, {nil}})), matrix.ErrInvalid, "row 1 has length 1")
	refused(pt.Err(matrix.FromBig([][]*big.Int{{new(big.Int), nil}})), matrix.ErrInvalid, "row 0, column 1 is nil")
	refused(pt.Err(ints("1 2").Distance(ints("1; 2"))), matrix.ErrInvalid, "1×2 and 2×1")

	m := matrix.Zero(2, 2)
	for name, f := range map[string]func(){
		"a column past the end": func() { m.At(0, 2) },
		"a negative row":        func() { m.Int64(-1, 0) },
		"a row past the end":    func() { matrix.Zero(1, 0).Row(1) },
		"a negative size":       func() { matrix.Zero(-1, -1) },
		"a size that wraps":     func() { matrix.Zero(math.MaxInt/2+1, 4) },
	} {
		if !pt.Panics(f) {
			t.Errorf("%s does not panic", name)
		}
	}
}
