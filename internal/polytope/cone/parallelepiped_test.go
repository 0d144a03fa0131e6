package cone

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/internal/testonly/contexttest"
)

// A run skips from one wrap to the next in fixed point. The reference works out each α of
// each point, for determinants up to the limit.
func TestRunAgainstEachPoint(t *testing.T) {
	const n = 5
	r := rand.New(rand.NewPCG(6, 1))
	for range 400 {
		det := []int{2 + r.IntN(100), 2 + r.IntN(MaxDet-1), MaxDet - 1, MaxDet}[r.IntN(4)]
		b := &Parallelepiped{det: det}
		row, sum := make([]int, n), int64(0)
		for i := range row {
			row[i] = []int{r.IntN(det), 0, 1, det - 1, det / 2, det / 3, det - det/7 - 1}[r.IntN(7)]
			b.Degrees, b.open = append(b.Degrees, 1+r.IntN(9)), append(b.open, r.IntN(2))
		}
		row[0], row[n-1], b.Degrees[n-1] = 1, 0, 1
		for i, alpha := range row {
			sum += int64(alpha) * int64(b.Degrees[i])
		}
		row[n-1] = int(-sum%int64(det)+int64(det)) % det // so that the degrees are whole
		b.group.Span(det, n, row)

		first := r.IntN(det) * r.IntN(2)
		end := first + min(det-first, r.IntN(maxRun+1))
		got, want := make([]int64, 10*n), make([]int64, 10*n)
		b.seek(first)
		b.countRun(end-first, got)
		for k := int64(first); k < int64(end); k++ {
			var level int64
			for i, step := range row {
				alpha := k * int64(step) % int64(det)
				if alpha == 0 && b.open[i] == 1 {
					alpha = int64(det)
				}
				level += alpha * int64(b.Degrees[i])
			}
			want[level/int64(det)]++
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("points %d to %d along %v modulo %d (-want +got):\n%s", first, end, row, det, diff)
		}
	}
}

func TestLongCountCanBeCancelled(t *testing.T) {
	b := &Parallelepiped{det: 10 * maxRun, Degrees: []int{1, 1}, open: []int{0, 0}}
	b.group.Span(b.det, 2, []int{1, -1})
	err := work.Catch(func() { b.Count(work.Unlimited(contexttest.CancelAfter(5)), make([]int64, 2)) })
	if err != context.Canceled {
		t.Errorf("got %v, want the context's error", err)
	}
}
