package cube

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/internal/testonly/contexttest"
	"github.com/demerit/demerit/quasipoly"
)

// noRoom is a budget that empties the pools at each term.
const noMemory pool.Memory = 1

func TestSumAgainstReference(t *testing.T) {
	ctx, r := context.Background(), rand.New(rand.NewPCG(3, 4))
	weights := []*big.Int{ // half of them at the ends of a machine word
		big.NewInt(0), big.NewInt(1), big.NewInt(-7), big.NewInt(1000003),
		big.NewInt(pool.MaxWeight), big.NewInt(-pool.MaxWeight), big.NewInt(math.MinInt64),
		new(big.Int).Lsh(big.NewInt(3), 100),
	}
	type term struct {
		weight   *big.Int
		l        Lattice
		distinct bool
	}
	var terms []term
	var want quasipoly.Poly
	for range 60 {
		l, distinct, set := randomLattice(r, false), r.IntN(3) > 0, uint32(0)
		if distinct {
			set = 1<<l.equations.Cols() - 1
		}
		count := referenceCount(l, set)
		for range 3 {
			weight := weights[r.IntN(len(weights))]
			terms = append(terms, term{weight, l, distinct})
			want = want.Add(count.Scale(new(big.Rat).SetInt(weight)))
		}
	}

	for _, test := range []struct {
		workers             int
		memory              pool.Memory
		maxEntry, maxWeight int64
	}{
		{1, 0, lattice.MaxEntry, pool.MaxWeight},
		{3, noMemory, lattice.MaxEntry, pool.MaxWeight},
		{2, 0, lattice.MaxEntry, 1},
		{2, 0, 2, 8},
		{2, noMemory, 4, pool.MaxWeight},
		{2, 0, 16, pool.MaxWeight},
	} {
		t.Run(fmt.Sprintf("%+v", test), func(t *testing.T) {
			force(t, &lattice.MaxEntry, test.maxEntry)
			force(t, &pool.MaxWeight, test.maxWeight)
			sum := generalSum(teamOf(test.workers), test.memory)
			err := teamOf(4).Run(ctx, "", len(terms), func(_, i int) error {
				if i == len(terms)/2 {
					if _, err := sum.Total(ctx); err != nil { // a total on the way changes nothing
						return err
					}
				}
				return sum.add(ctx, terms[i].weight, terms[i].l, terms[i].distinct)
			})
			if err != nil {
				t.Fatal(err)
			}
			got, err := sum.Total(ctx)
			if diff := cmp.Diff(want, got); diff != "" || err != nil {
				t.Errorf("error %v (-want +got):\n%s", err, diff)
			}
		})
	}
}

// Wherever a cancellation strikes, the total is either whole or refused.
func TestSumNeverLosesATerm(t *testing.T) {
	background := context.Background()
	for _, l := range []Lattice{Kernel(matrixOf([]int64{1, 1, -2, 0})), Kernel(matrixOf([]int64{1, 1 << 30, 0}))} {
		for _, weight := range []*big.Int{one, big.NewInt(1 << 62), new(big.Int).Lsh(one, 200)} {
			want := referenceCount(l, 1<<l.equations.Cols()-1).Scale(new(big.Rat).SetInt(weight))
			for _, memory := range []pool.Memory{0, noMemory} {
				for looks := 0; ; looks += 1 + looks/8 {
					ctx, sum := contexttest.CancelAfter(looks), generalSum(teamOf(1), memory)
					added := sum.AddDistinct(ctx, weight, l)
					got, err := sum.Total(background)
					if ctx.Left >= 0 {
						if added != nil || err != nil || !got.Equal(want) {
							t.Errorf("%+v: Total = %v, errors %v and %v, want %v", l, got, added, err, want)
						}
						break
					}
					for _, err := range []error{added, err, sum.Add(background, one, l)} {
						if !errors.Is(err, context.Canceled) {
							t.Fatalf("%+v, weight %v, memory %d, cancelled at look %d: error %v",
								l, weight, memory, looks, err)
						}
					}
				}
			}
		}
	}
}

func TestMemoryDoesNotDecideALimit(t *testing.T) {
	ctx := context.Background()
	countable := Kernel(matrixOf([]int64{1, 1, -2}))
	for _, wave := range []int64{1<<18 + 1, 1 << 40} {
		tooLong := Kernel(matrixOf([]int64{1, wave - 1, -wave}))
		for _, memory := range []pool.Memory{0, noMemory} {
			for _, last := range []int64{-1, 1} {
				sum := generalSum(teamOf(1), memory)
				must(0, errors.Join(sum.Add(ctx, one, tooLong), sum.Add(ctx, one, countable)))
				must(0, sum.Add(ctx, big.NewInt(last), tooLong))
				got, err := sum.Total(ctx)
				cancels := last < 0
				if cancels && !got.Equal(referenceCount(countable, 0)) || IsLimit(err) == cancels {
					t.Errorf("wave %d, memory %d, last weight %d: Total = %v, error %v", wave, memory, last, got, err)
				}
			}
		}
	}
}

func TestALimitEndsTheSumAtOnce(t *testing.T) {
	ctx, stage := context.Background(), ""
	sum := generalSum(must(parallel.NewTeam(1, func(s string, _, _ int64) { stage = s })), 0)
	must(0, sum.AddDistinct(ctx, one, Kernel(matrixOf([]int64{1, 1 << 19, -1<<19 - 1, 0, 0}))))
	if _, err := sum.Total(ctx); !IsLimit(err) || stage != "sections of dimension 4" {
		t.Errorf("error %v, in the stage %q", err, stage)
	}
}
