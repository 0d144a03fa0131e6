package hermite

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// Kernel is tested as matrix.Int.Kernel.

func TestSpanFindsAPlantedBasis(t *testing.T) {
	planted := func() (rows [][]big.Int) {
		for _, entries := range [][]int64{{0, 2, -7, 1, 4, -3}, {0, 0, 0, 3, 0, 9}, {0, 0, 0, 0, 5, -1}} {
			row := make([]big.Int, len(entries))
			for j, a := range entries {
				row[j].SetInt64(a)
			}
			rows = append(rows, row)
		}
		return rows
	}
	r := rand.New(rand.NewPCG(1, 5))
	for steps := range 100 {
		generators := append(planted(), make([]big.Int, 6), make([]big.Int, 6))
		for range steps {
			i, j, k := r.IntN(5), r.IntN(5), r.Int64N(201)-100
			if i == j {
				k = 2 // negates the generator
			}
			subtract(generators[i], big.NewInt(k), generators[j])
		}
		r.Shuffle(5, func(i, j int) { generators[i], generators[j] = generators[j], generators[i] })
		got, err := Span(context.Background(), 6, slices.Values(generators))
		sameInts := cmp.Comparer(func(x, y big.Int) bool { return x.Cmp(&y) == 0 })
		if diff := cmp.Diff(Basis{6, planted()}, got, sameInts); diff != "" || err != nil {
			t.Fatalf("error %v (-want +got):\n%s", err, diff)
		}
	}
}
