package cube

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/polytope"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func matrixOf(rows ...[]int64) matrix.Int { return must(matrix.New(rows)) }

func teamOf(workers int) parallel.Team { return must(parallel.NewTeam(workers, nil)) }

// force sets a threshold for the rest of a test.
func force[T any](t *testing.T, threshold *T, value T) {
	old := *threshold
	t.Cleanup(func() { *threshold = old })
	*threshold = value
}

// countAsPolytope is a general counter that shares no step with this package but the last, the
// vertex sum.
func countAsPolytope(ctx context.Context, b hermite.Basis) (count quasipoly.Poly, err error) {
	if len(b.Rows) == 0 {
		return quasipoly.New(big.NewRat(1, 1))
	}
	section, err := polytope.CubeSection(ctx, b.Rows)
	if err == nil {
		count, err = section.QuasiPolynomial(ctx)
	}
	if errors.As(err, new(polytope.LimitError)) {
		err = LimitError(err.Error())
	}
	return count.Substitute(1, -1), err
}

// generalSum returns an empty sum that can count any lattice.
func generalSum(team parallel.Team, memory pool.Memory) *Sum {
	sum := NewSum(team, memory)
	sum.General = countAsPolytope
	return sum
}

// referenceCount returns the number of points of l in the cube whose coordinates in the set differ.
// It merges nothing, and uses no machine words. The pairs are those whose cuts it has taken on the
// way.
func referenceCount(l Lattice, set uint32, equal ...[2]int) quasipoly.Poly {
	ctx := context.Background()
	if set&(set-1) == 0 {
		b := must(hermite.Kernel(ctx, l.equations.Cols(), hermite.RowsOf(l.equations)))
		if l.small != nil {
			b = l.small.Basis()
		}
		for _, pair := range equal {
			equation := make([]big.Int, b.Coords)
			equation[pair[0]].SetInt64(1)
			equation[pair[1]].SetInt64(-1)
			must(0, b.Restrict(ctx, equation))
		}
		return must(countAsPolytope(ctx, b))
	}
	i := bits.Len32(set) - 1
	rest := set &^ (1 << i)
	count := referenceCount(l, rest, equal...)
	for j := range i {
		if rest>>j&1 != 0 {
			count = count.Sub(referenceCount(l, rest, append(slices.Clip(equal), [2]int{i, j})...))
		}
	}
	return count
}

// randomLattice returns a small kernel or span. Half of each hold (1, …, 1).
func randomLattice(r *rand.Rand, isSpan bool) Lattice {
	t, withOnes := 2+r.IntN(3), r.IntN(2) == 0
	rows := make([][]int64, 1+r.IntN(t-1))
	for i := range rows {
		rows[i] = make([]int64, t)
		for j := range rows[i] {
			a := r.Int64N(7) - 3
			if rows[i][j] += a; withOnes && !isSpan {
				rows[i][(j+1)%t] -= a
			}
		}
	}
	if isSpan && withOnes {
		rows = append(rows, slices.Repeat([]int64{1}, t))
	}
	if isSpan {
		return span(rows...)
	}
	return Kernel(matrixOf(rows...))
}

// span returns the lattice of the generators, in normal form.
func span(generators ...[]int64) Lattice {
	var l lattice.Lattice
	if !l.SetSpan(len(generators[0]), generators...) {
		panic("the generators do not fit machine words")
	}
	return Small(&l)
}
