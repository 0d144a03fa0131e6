package lattice

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/demerit/demerit/matrix"
)

// randomBalances returns equations x_a + x_b = x_c + x_d on t coordinates.
func randomEquations(r *rand.Rand, t, n int) [][]int64 {
	rows := make([][]int64, n)
	for i := range rows {
		rows[i] = make([]int64, t)
		for _, sign := range []int64{1, 1, -1, -1} {
			rows[i][r.IntN(t)] += sign
		}
	}
	return rows
}

func setKernel(l *Lattice, rows [][]int64) bool {
	l.SetAll(len(rows[0]))
	return !slices.ContainsFunc(rows, func(row []int64) bool { return !l.Restrict(row) })
}

func kernelOf(t *testing.T, rows [][]int64) (*Lattice, matrix.Int) {
	t.Helper()
	m, err := matrix.New(rows)
	l := new(Lattice)
	if err != nil || !setKernel(l, rows) {
		t.Fatalf("no kernel for %v: %v", rows, err)
	}
	return l, m
}

func keyOf(t *testing.T, l *Lattice) []byte {
	t.Helper()
	key, ok := l.AppendKey(nil)
	if !ok {
		t.Fatal("no key")
	}
	return key
}

func TestKeyIsTheHermiteForm(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	for range 500 {
		rows := randomEquations(r, 2+r.IntN(12), 1+r.IntN(8))
		rows[0][0] += r.Int64N(200) // entries that need two bytes
		l, m := kernelOf(t, rows)
		var read Lattice
		read.SetKey(keyOf(t, l))
		basis := make([][]int64, read.dim)
		for k := range basis {
			basis[k] = read.Vector(k)
		}
		got, _ := matrix.New(basis)
		if read.dim > 0 && !got.Equal(m.Kernel()) || read.dim != m.Kernel().Rows() {
			t.Fatalf("the kernel of\n%v\nis\n%v\nwant\n%v", m, got, m.Kernel())
		}
	}
}

func TestSortMergesPermutedLattices(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 14))
	const trials = 1000
	merged := 0
	for range trials {
		l, _ := kernelOf(t, randomEquations(r, 12, 6))
		l.Merge()
		order := make([]uint8, l.coords)
		for i, j := range r.Perm(l.coords) {
			order[i] = uint8(j)
		}
		var shuffled, moved Lattice
		shuffled.SetKey(keyOf(t, l))
		shuffled.Project(order)
		moved.SetKey(keyOf(t, l))

		var s Sorter
		to := s.Sort(l)
		for i := range order {
			order[to[i]] = uint8(i)
		}
		if moved.Project(order); !bytes.Equal(keyOf(t, l), keyOf(t, &moved)) {
			t.Fatal("Sort did not move the coordinates as it said")
		}
		if s.Sort(&shuffled); bytes.Equal(keyOf(t, l), keyOf(t, &shuffled)) {
			merged++
		}
	}
	if merged < trials*95/100 {
		t.Errorf("only %d of %d pairs got the same key", merged, trials)
	}
}

func TestEqualSumsWouldMergeAgainstMerge(t *testing.T) {
	r := rand.New(rand.NewPCG(15, 16))
	outcomes := map[bool]int{}
	for range 3000 {
		coords := 4 + r.IntN(MaxCoords-3)
		l, _ := kernelOf(t, randomEquations(r, coords, coords*5/12))
		l.Merge()
		var hashes, useless Hashes
		l.Hash(&hashes)
		a, b, c, d := r.IntN(l.coords), r.IntN(l.coords), r.IntN(l.coords), r.IntN(l.coords)
		var cut Lattice
		cut.SetEqualSums(l, a, b, c, d)
		cut.Merge()
		want := cut.coords < l.coords
		outcomes[want]++
		// When all hashes collide, the answer must be the same.
		if l.EqualSumsWouldMerge(&hashes, a, b, c, d) != want ||
			l.EqualSumsWouldMerge(&useless, a, b, c, d) != want {
			t.Fatalf("EqualSumsWouldMerge(%d, %d, %d, %d) is not %t for %v", a, b, c, d, want, l)
		}
	}
	if min(outcomes[true], outcomes[false]) < 100 {
		t.Errorf("outcomes %v are one-sided", outcomes)
	}
}

func TestDropRedundantKeepsTheVertices(t *testing.T) {
	for name, test := range map[string]struct {
		basis [][]int64
		want  int
	}{
		"a segment": {[][]int64{{1, 1, 1, 1}, {3, 0, 7, 2}}, 2},
		"a 3×3 grid": {[][]int64{
			{1, 1, 1, 1, 1, 1, 1, 1, 1}, {1, 1, 1, 0, 0, 0, 2, 2, 2}, {1, 0, 2, 1, 0, 2, 1, 0, 2},
		}, 4},
		"a triangle's centre": {[][]int64{{1, 1, 1, 1}, {0, 1, 0, -1}, {0, 0, 1, -1}}, 3},
		"a hexagon":           {[][]int64{{1, 1, 1, 1, 1, 1}, {1, 1, 0, -1, -1, 0}, {0, 1, 1, 0, -1, -1}}, 6},
		"without (1, …, 1)":   {[][]int64{{1, 2, 3}}, 3},
	} {
		l := Lattice{dim: len(test.basis), coords: len(test.basis[0])}
		for _, v := range test.basis {
			l.entries = append(l.entries, v...)
		}
		if ok := new(Simplifier).DropRedundant(&l); !ok || l.coords != test.want {
			t.Errorf("%s: %d coordinates are left, want %d", name, l.coords, test.want)
		}
	}
}

func TestEntriesNeverWrap(t *testing.T) {
	for name, test := range map[string]struct {
		rows [][]int64
		want bool
	}{
		"the largest entry":                  {[][]int64{{MaxEntry - 1, 1}}, true},
		"one more":                           {[][]int64{{MaxEntry, 1}}, false},
		"a basis that grows":                 {[][]int64{{1 << 13, 1, 0}, {0, 1 << 13, 1}}, false},
		"a coefficient that would wrap to 0": {[][]int64{{4, -1}, {0, 1 << 62}}, false},
	} {
		if got := setKernel(new(Lattice), test.rows); got != test.want {
			t.Errorf("%s: the kernel fits: %t", name, got)
		}
	}
}
