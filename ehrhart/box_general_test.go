package ehrhart

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/internal/system/parallel"
)

func TestIndependentBlocks(t *testing.T) {
	for name, test := range map[string]struct {
		basis  [][]int64
		blocks int
	}{
		"the origin":            {nil, 0},
		"a direct sum":          {[][]int64{{1, 0, 3}, {0, 2, 0}}, 2},
		"a pair tied by parity": {[][]int64{{1, 1}, {0, 2}}, 1},
		"two tied pairs":        {[][]int64{{1, 0, 1, 0}, {0, 1, 0, 1}, {0, 0, 2, 0}, {0, 0, 0, 2}}, 2},
		"a chain of overlaps":   {[][]int64{{1, 0, 0, 1, 0}, {0, 1, 0, 0, 1}, {0, 0, 1, 1, 1}}, 1},
	} {
		basis := slices.Collect(hermite.RowsOf(matrixOf(t, test.basis...)))
		if got := len(independentBlocks(basis)); got != test.blocks {
			t.Errorf("%s: %d blocks, want %d", name, got, test.blocks)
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
