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
