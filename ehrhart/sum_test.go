package ehrhart

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/internal/parallel"
	"github.com/demerit/demerit/internal/pool"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

func TestSumAgainstPlainCount(t *testing.T) {
	ctx, r := context.Background(), rand.New(rand.NewPCG(3, 4))
	weights := []*big.Int{ // half of them at the ends of a machine word
		big.NewInt(0), big.NewInt(1), big.NewInt(-7), big.NewInt(1000003),
		big.NewInt(pool.MaxWeight), big.NewInt(-pool.MaxWeight), big.NewInt(math.MinInt64), new(big.Int).Lsh(big.NewInt(3), 100),
	}
	type term struct {
		weight   *big.Int
		m        matrix.Int
		distinct bool
	}
	var terms []term
	var want quasipoly.Poly
	for range 40 {
		m, distinct, differ := randomSystem(t, r), r.IntN(3) > 0, uint32(0)
		if distinct {
			differ = 1<<m.Cols() - 1
		}
		count, err := plainCount(ctx, kernelForms(m), differ)
		if err != nil {
			t.Fatal(err)
		}
		for range 3 {
			weight := weights[r.IntN(len(weights))]
			terms = append(terms, term{weight, m, distinct})
			want = want.Add(count.Scale(new(big.Rat).SetInt(weight)))
		}
	}

	for name, sum := range map[string]*Sum{
		"the zero value":      {},
		"one worker":          {options: options{workers: 1}},
		"emptied at each add": {options: options{workers: 3, memory: 1}},
	} {
		team, _ := parallel.NewTeam(4, nil)
		err := team.Run(ctx, "", len(terms), func(_, i int) error {
			if i == len(terms)/2 {
				if _, err := sum.Total(ctx); err != nil { // a total on the way changes nothing
					return err
				}
			}
			if terms[i].distinct {
				return sum.AddDistinct(ctx, terms[i].weight, terms[i].m)
			}
			return sum.AddBox(ctx, terms[i].weight, terms[i].m)
		})
		if err != nil {
			t.Fatal(err)
		}
		got, err := sum.Total(ctx)
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%s: error %v (-want +got):\n%s", name, err, diff)
		}
	}
}

// The sections are enough for several batches, between which a tight budget
// empties the lower pools.
func TestSumWithinABudget(t *testing.T) {
	ctx := context.Background()
	matrices, _ := readSections(t)
	var totals []quasipoly.Poly
	for _, budget := range []int64{1 << 30, 50000} {
		sum := &Sum{options: options{workers: 1}}
		for i, m := range matrices {
			if err := sum.AddDistinct(ctx, big.NewInt(int64(i)), m); err != nil {
				t.Fatal(err)
			}
		}
		if err := sum.sieve.finish(ctx, budget); err != nil {
			t.Fatal(err)
		}
		totals = append(totals, sum.sieve.counted)
	}
	if diff := cmp.Diff(totals[0], totals[1]); diff != "" {
		t.Errorf("(-roomy +tight):\n%s", diff)
	}
}

func TestSumSurvivesARefusedTerm(t *testing.T) {
	ctx, one := context.Background(), big.NewInt(1)
	var sum Sum
	if err := sum.AddBox(ctx, one, matrix.Zero(0, 1)); err != nil {
		t.Fatal(err)
	}
	if err := sum.AddBox(ctx, nil, matrix.Zero(0, 1)); !errors.Is(err, ErrInvalid) {
		t.Errorf("nil weight: error %v", err)
	}
	if err := sum.AddDistinct(ctx, one, matrix.Zero(0, 33)); !errors.Is(err, ErrLimit) {
		t.Errorf("33 columns: error %v", err)
	}
	if got, err := sum.Total(ctx); err != nil || got.String() != "n" {
		t.Errorf("Total = %v, error %v, want n", got, err)
	}
}

func TestSumNeverGivesAPartialTotal(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	sum, err := NewSum(Progress(func(stage string, _, _ int64) {
		if stage == "sections of dimension 2" {
			cancel()
		}
	}))
	if err == nil {
		err = sum.AddDistinct(ctx, big.NewInt(1), matrixOf(t, []int64{1, 1, -1, -1}))
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, ctx := range []context.Context{ctx, context.Background()} {
		if got, err := sum.Total(ctx); !errors.Is(err, context.Canceled) {
			t.Errorf("Total = %v, error %v", got, err)
		}
	}
}

func TestNewSumRefusesBadOptions(t *testing.T) {
	for _, option := range []Option{Workers(-1), Workers(5000), Memory(-1), Memory(1<<20 - 1)} {
		if _, err := NewSum(option); !errors.Is(err, ErrInvalid) {
			t.Errorf("error %v, want ErrInvalid", err)
		}
	}
}
