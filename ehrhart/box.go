package ehrhart

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

// Box returns the number of integer solutions of m·x = 0 in the cube [0,ℓ)ᵗ, as
// a quasi-polynomial in ℓ that is right for each ℓ ≥ 1. The matrix has t
// columns and any number of rows.
func Box(ctx context.Context, m matrix.Int) (quasipoly.Poly, error) {
	count, err := cube.Count(ctx, cube.Kernel(m), countByBlocks)
	return count, restate(err)
}

// Distinct is like [Box], but counts only the solutions in which no two
// coordinates are equal. For a monochrome matrix that is Sols (Lemma 5.8 of
// Katz and Ramirez). To add up many such counts, use a [Sum].
func Distinct(ctx context.Context, m matrix.Int) (quasipoly.Poly, error) {
	sum, err := NewSum(Workers(1))
	if err == nil {
		err = sum.AddDistinct(ctx, big.NewInt(1), m)
	}
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return sum.Total(ctx)
}
