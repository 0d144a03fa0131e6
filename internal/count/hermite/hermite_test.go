package hermite

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// Kernel is also tested as matrix.Int.Kernel, and Group by the characters of package brion.

// Whatever row operations are done on the equations, the basis is the planted one.
func TestKernelFindsAPlantedBasis(t *testing.T) {
	rowsOf := func(entries ...[]int64) (rows [][]big.Int) {
		for _, v := range entries {
			row := make([]big.Int, len(v))
			for j, a := range v {
				row[j].SetInt64(a)
			}
			rows = append(rows, row)
		}
		return rows
	}
	want := Basis{4, rowsOf([]int64{1, 1, 0, 1}, []int64{0, 3, 0, 2})}
	r := rand.New(rand.NewPCG(1, 5))
	for steps := range 100 {
		equations := rowsOf([]int64{1, 2, 5, -3}, []int64{0, 0, 7, 0}, []int64{0, 0, 0, 0})
		for range steps {
			if i, j := r.IntN(3), r.IntN(3); i != j {
				subtract(equations[i], big.NewInt(r.Int64N(201)-100), equations[j])
			}
		}
		got, err := Kernel(context.Background(), 4, slices.Values(equations))
		sameInts := cmp.Comparer(func(x, y big.Int) bool { return x.Cmp(&y) == 0 })
		if diff := cmp.Diff(want, got, sameInts); diff != "" || err != nil {
			t.Fatalf("error %v (-want +got):\n%s", err, diff)
		}
	}
}
