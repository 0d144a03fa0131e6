package diagram

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

// A cubeCounter counts the points of each lattice in [0,ℓ)ᵗ. It serves aperiodic
// correlation of sequences with no symmetry.
type cubeCounter struct{ sum *cube.Sum }

func newCubeCounter(team parallel.Team, memory pool.Memory) cubeCounter {
	return cubeCounter{cube.NewSum(team, memory.Part(2))}
}

func (c cubeCounter) add(ctx context.Context, d *diagram, _ uint32, weight *big.Int) error {
	return addSpan(ctx, c.sum, weight, basis(&d.lattice))
}

func (c cubeCounter) total(ctx context.Context) (quasipoly.Poly, error) {
	return c.sum.Total(ctx)
}

// basis returns a copy of the basis of l.
func basis(l *lattice.Lattice) [][]int64 {
	rows := make([][]int64, l.Dim())
	for k := range rows {
		for i := range l.Coords() {
			rows[k] = append(rows[k], l.At(k, i))
		}
	}
	return rows
}

// addSpan adds weight times the count of the lattice with the given generators.
func addSpan(ctx context.Context, sum *cube.Sum, weight *big.Int, generators [][]int64) error {
	m, err := matrix.New(generators)
	if err != nil {
		return err
	}
	return sum.Add(ctx, weight, cube.Span(m))
}
