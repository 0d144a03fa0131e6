package ehrhart

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

func TestSumAgainstItsTerms(t *testing.T) {
	ctx, r := context.Background(), rand.New(rand.NewPCG(3, 4))
	var sum Sum
	var want quasipoly.Poly
	for i := range 40 {
		m, weight := randomSystem(t, r), new(big.Int).Lsh(big.NewInt(r.Int64N(9)-4), r.UintN(100))
		add, count := sum.AddBox, Box
		if i%2 == 0 {
			add, count = sum.AddDistinct, Distinct
		}
		term, err := count(ctx, m)
		if err := errors.Join(err, add(ctx, weight, m)); err != nil {
			t.Fatal(err)
		}
		want = want.Add(term.Scale(new(big.Rat).SetInt(weight)))
	}
	got, err := sum.Total(ctx)
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("error %v (-want +got):\n%s", err, diff)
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

// unlikeWaves returns equations whose counts have, together, more waves than one
// generating function may.
func unlikeWaves(tb testing.TB) (terms []matrix.Int) {
	for k := int64(110); k < 420; k++ {
		terms = append(terms, matrixOf(tb, []int64{1, k - 1, -k}))
	}
	return terms
}

func sumOfBoxes(tb testing.TB, terms []matrix.Int, opts ...Option) quasipoly.Poly {
	tb.Helper()
	ctx := context.Background()
	sum, err := NewSum(opts...)
	for i := 0; i < len(terms) && err == nil; i++ {
		err = sum.AddBox(ctx, big.NewInt(1), terms[i])
	}
	if err != nil {
		tb.Fatal(err)
	}
	total, err := sum.Total(ctx)
	if err != nil {
		tb.Fatal(err)
	}
	return total
}

func TestWorkersDoNotDecideALimit(t *testing.T) {
	if testing.Short() {
		t.Skip("counts hundreds of long waves")
	}
	const length = 1000
	var want int64
	for k := int64(110); k < 420; k++ {
		// x + (k−1)·y = k·z says that x − y is a multiple of k.
		for gap := -(length - 1) / k * k; gap < length; gap += k {
			want += length - max(gap, -gap)
		}
	}
	for _, workers := range []int{1, 2} {
		if got := sumOfBoxes(t, unlikeWaves(t), Workers(workers)).Eval(length); got.Cmp(big.NewRat(want, 1)) != 0 {
			t.Errorf("%d workers: %v at %d, want %d", workers, got, length, want)
		}
	}
}

// BenchmarkUnlikeWaves sets a Sum in which nothing merges against its terms.
func BenchmarkUnlikeWaves(b *testing.B) {
	terms := unlikeWaves(b)
	b.Run("Sum", func(b *testing.B) {
		for range b.N {
			sumOfBoxes(b, terms, Workers(1))
		}
	})
	benchmarkBox(b, "Box", terms...)
}
