package matrix_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/testonly/contexttest"
	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/wreath"
)

func TestEquivalentIgnoresOrdersAndSigns(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 13))
	for range rounds(300) {
		m := fromFunc(rng.IntN(7), rng.IntN(25), func(int, int) *big.Int { return big.NewInt(rng.Int64N(5) - 2) })
		rows, cols, signs := rng.Perm(m.Rows()), rng.Perm(m.Cols()), rng.Uint64()
		n := fromFunc(m.Rows(), m.Cols(), func(i, j int) *big.Int {
			return new(big.Int).Mul(m.At(rows[i], cols[j]), big.NewInt(int64(signs>>i&1)*2-1))
		})
		if !pt.Must(matrix.Equivalent(m, n)) {
			t.Fatalf("\n%v\nand\n%v\nare called inequivalent", m, n)
		}
	}
}

// The two sides share no code, so each checks the other.
func TestEquivalentAgreesWithIsomorphism(t *testing.T) {
	var even []partition.Partition
	for _, p := range slices.DeleteFunc(samples(), hasSplit) {
		if p.NumEquations() == 2 && p.IsEven() {
			even = append(even, p)
		}
	}
	for i, p := range even {
		for _, q := range even[:i] {
			_, want, _ := wreath.Isomorphism(p, q)
			if got := pt.Must(matrix.Equivalent(matrix.Coefficients(p), matrix.Coefficients(q))); got != want {
				t.Fatalf("%v and %v: equivalent matrices: %t; isomorphic: %t", p, q, got, want)
			}
		}
	}
}

func TestProcedureStopsAtEachStage(t *testing.T) {
	for calls := 0; ; calls++ {
		ctx := contexttest.CancelAfter(calls)
		got, err := matrix.Representatives(ctx, 3)
		if ctx.Left >= 0 {
			if len(got) != 8 || err != nil || calls < 13 {
				t.Errorf("got %d classes and %v, after only %d looks at the context", len(got), err, calls)
			}
			return
		}
		if got != nil || !errors.Is(err, context.Canceled) {
			t.Fatalf("cancelled after %d looks: got %v, %v", calls, got, err)
		}
	}
}

func TestProcedureRefusals(t *testing.T) {
	ctx := context.Background()
	refused := pt.Refusals(t, "matrix")
	refused(pt.Err(matrix.Representatives(ctx, -1)), matrix.ErrInvalid, "negative")
	refused(pt.Err(matrix.Representatives(ctx, 6)), matrix.ErrLimit, "at most 5")
	refused(pt.Err(matrix.Signings(matrix.Zero(6, 4))), matrix.ErrLimit, "at most 5 rows")
	refused(pt.Err(matrix.Signings(ints("2 1 1; 1 2 1"))), matrix.ErrInvalid, "Corollary 5.12(iii)")
	refused(pt.Err(matrix.Equivalent(matrix.Zero(7, 1), matrix.Int{})), matrix.ErrLimit, "7×1, want at most 6 rows")
	refused(pt.Err(matrix.Equivalent(matrix.Int{}, matrix.Zero(1, 25))), matrix.ErrLimit, "24 columns")
	refused(pt.Err(matrix.Equivalent(ints("1 -3"), ints("1 1"))), matrix.ErrInvalid, "column 1 holds -3")
}

func BenchmarkRepresentatives(b *testing.B) {
	for p := 3; p <= 5; p++ {
		b.Run(fmt.Sprint("p=", p), func(b *testing.B) {
			for range b.N {
				pt.Must(matrix.Representatives(context.Background(), p))
			}
		})
	}
}
