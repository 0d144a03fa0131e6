package lattice

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func spanOf(t *testing.T, coords int, rows ...[]int64) *Lattice {
	var l Lattice
	l.SetSpan(coords)
	ok := true
	for _, row := range rows {
		ok = ok && l.AddGenerator(row)
	}
	if !ok {
		t.Fatalf("%v does not fit", rows)
	}
	return &l
}

// The rows are equations modulo m in three unknowns.
func TestDiagonalCountsTheSolutions(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		rows := make([][]int64, r.IntN(5))
		for k := range rows {
			rows[k] = []int64{r.Int64N(9) - 4, r.Int64N(9) - 4, r.Int64N(9) - 4}
		}
		m := 2 + r.Int64N(11)
		var want int64
		for x := range m * m * m {
			solves := int64(1)
			for _, a := range rows {
				if (a[0]*(x%m)+a[1]*(x/m%m)+a[2]*(x/m/m))%m != 0 {
					solves = 0
				}
			}
			want += solves
		}
		diagonal, ok := spanOf(t, 3, rows...).AppendDiagonal(nil)
		got := int64(1)
		for _, d := range append(diagonal, 0, 0, 0)[:3] {
			got *= spanOf(t, 1, []int64{d}, []int64{m}).Content(0)
		}
		if !ok || got != want {
			t.Errorf("%v modulo %d: the diagonal %v gives %d solutions, want %d", rows, m, diagonal, got, want)
		}
	}
}

func TestEditsReportWhatDoesNotFit(t *testing.T) {
	const large = 1<<24 - 1
	for edit, ok := range map[string]bool{
		"too many generators": spanOf(t, 1, slices.Repeat([][]int64{{1}}, MaxCoords)...).AddGenerator([]int64{1}),
		"a normal form":       new(Lattice).SetResidues(spanOf(t, 2, []int64{1, large}, []int64{large, 1})),
		"SetResidues":         new(Lattice).SetResidues(spanOf(t, 3, []int64{1, 1, large}, []int64{0, 2, -large})),
		"AddGenerator":        spanOf(t, 1).AddGenerator([]int64{1 << 30}),
		"AddCoord":            spanOf(t, 2, []int64{large, large}).AddCoord(0, 1),
		"Restrict":            spanOf(t, 3, []int64{large, 0, 1}, []int64{0, large - 1, 1}).Restrict([]int64{1, -1, 0}),
	} {
		if ok {
			t.Errorf("%s reports success", edit)
		}
	}
}
