package ehrhart

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/internal/polytope"
	"github.com/demerit/demerit/quasipoly"
)

// countByBlocks is the [cube.Counter] for the lattices that are left to the general
// code for polytopes.
//
// If the lattice is the direct sum of its parts in some blocks of coordinates, the count
// is the product of theirs. The Hermite normal form shows when that is so: it is unique,
// so for a direct sum it is made of the bases of the parts.
func countByBlocks(ctx context.Context, b hermite.Basis) (quasipoly.Poly, error) {
	product, err := quasipoly.New(big.NewRat(1, 1))
	if err != nil {
		return quasipoly.Poly{}, err
	}
	for _, block := range independentBlocks(b.Rows) {
		var count quasipoly.Poly
		section, err := polytope.CubeSection(ctx, block)
		if err == nil {
			count, err = section.QuasiPolynomial(ctx)
		}
		if err == nil {
			product, err = product.Mul(count)
		}
		if errors.As(err, new(polytope.LimitError)) {
			err = cube.LimitError(err.Error())
		}
		if err != nil {
			return quasipoly.Poly{}, err
		}
	}
	return product.Substitute(1, -1), ctx.Err() // [0,ℓ) is [0,n] for n = ℓ − 1
}

// independentBlocks splits the vectors into as many blocks as it can, such that
// no coordinate is nonzero in two of them.
func independentBlocks(vectors [][]big.Int) [][][]big.Int {
	var blocks [][][]big.Int
	for rest := slices.Clone(vectors); len(rest) > 0; {
		block := [][]big.Int{rest[0]}
		rest = rest[1:]
		for i := 0; i < len(block); i++ {
			for j, entry := range block[i] {
				if entry.Sign() == 0 {
					continue
				}
				rest = slices.DeleteFunc(rest, func(v []big.Int) bool {
					joins := v[j].Sign() != 0
					if joins {
						block = append(block, v)
					}
					return joins
				})
			}
		}
		blocks = append(blocks, block)
	}
	return blocks
}
