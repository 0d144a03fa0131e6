package cube_test

import (
	"context"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/moments"
)

// The moments stay the same when their own terms are forced off each fast path.
func TestMomentsAtEachThreshold(t *testing.T) {
	ctx, entry, weight := context.Background(), lattice.MaxEntry, pool.MaxWeight
	restore := func() { lattice.MaxEntry, pool.MaxWeight = entry, weight }
	defer restore()
	for _, test := range []struct {
		p                   int
		maxEntry, maxWeight int64
		memory              pool.Memory
	}{
		{3, 2, weight, 0},
		{4, 2, weight, 0},
		{4, 4, weight, 0},
		{4, 8, 100, 0},
		{5, 32, weight, 0},
		{5, entry, 1 << 20, 0},
		{5, entry, weight, 300000}, // several batches, between which the lower pools are emptied
	} {
		if test.p == 5 && test.maxEntry < entry && testing.Short() {
			continue
		}
		restore()
		want, err := moments.Central(test.p)
		if err != nil {
			t.Fatal(err)
		}
		classes, err := moments.Classes(ctx, test.p)
		if err != nil {
			t.Fatal(err)
		}
		lattice.MaxEntry, pool.MaxWeight = test.maxEntry, test.maxWeight
		sum := cube.GeneralSum(parallel.Team{}, test.memory)
		for _, class := range classes {
			if err := sum.AddDistinct(ctx, class.Size(), cube.Kernel(class.Monochrome())); err != nil {
				t.Fatal(err)
			}
		}
		got, err := sum.Total(ctx)
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%+v: error %v (-want +got):\n%s", test, err, diff)
		}
	}
}
