package lattice

import (
	"math/rand/v2"
	"testing"
)

func spanOf(t *testing.T, coords int, rows ...[]int64) *Lattice {
	var l Lattice
	ok := l.SetWider(new(Lattice), coords)
	for _, row := range rows {
		ok = ok && l.Include(row)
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
		"SetWider": new(Lattice).SetWider(new(Lattice), MaxCoords+1),
		"Include":  spanOf(t, 1).Include([]int64{1 << 30}),
		"AddCoord": spanOf(t, 2, []int64{large, large}).AddCoord(0, 1),
		"Impose":   spanOf(t, 3, []int64{large, 0, 1}, []int64{0, large - 1, 1}).Impose([]int64{1, -1, 0}),
	} {
		if ok {
			t.Errorf("%s reports success", edit)
		}
	}
}
