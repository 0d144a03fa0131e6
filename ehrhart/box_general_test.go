package ehrhart

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/internal/system/parallel"
)

func TestIndependentBlocks(t *testing.T) {
	for name, test := range map[string]struct {
		generators [][]int64
		blocks     int
	}{
		"the origin":                   {[][]int64{{0, 0}}, 0},
		"dependent generators":         {[][]int64{{4, 0}, {6, 0}, {0, 3}}, 2},
		"a direct sum in a skew basis": {[][]int64{{1, 2, 3}, {1, 4, 3}}, 2},
		"a pair tied by parity":        {[][]int64{{1, 1}, {1, -1}}, 1},
		"two tied pairs":               {[][]int64{{1, 0, 1, 0}, {1, 0, -1, 0}, {0, 1, 0, 1}, {0, 1, 0, -1}}, 2},
		"a chain of overlaps":          {[][]int64{{1, 0, 0, 1, 0}, {0, 1, 0, 0, 1}, {0, 0, 1, 1, 1}}, 1},
	} {
		m := matrixOf(t, test.generators...)
		basis, err := hermite.Span(context.Background(), m.Cols(), hermite.RowsOf(m))
		if got := len(independentBlocks(basis.Rows)); got != test.blocks || err != nil {
			t.Errorf("%s: %d blocks, error %v, want %d", name, got, err, test.blocks)
		}
	}
}

// The first term is past a limit of the general code, and meets it when the small budget
// has it counted early. The last term cancels it, so there is a total all the same.
func TestALimitOfTheGeneralCodeMayCancel(t *testing.T) {
	ctx, tooLong := context.Background(), cube.Kernel(matrixOf(t, []int64{1, -1 << 40}))
	sum := newTerms(parallel.Team{}, 1)
	err := errors.Join(sum.Add(ctx, big.NewInt(1), tooLong), sum.Add(ctx, big.NewInt(-1), tooLong))
	if total, totalErr := sum.Total(ctx); errors.Join(err, totalErr) != nil || total.Degree() >= 0 {
		t.Errorf("Total = %v, errors %v and %v, want 0", total, err, totalErr)
	}
}
