package moments

import (
	"context"

	"github.com/demerit/demerit/ehrhart"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/quasipoly"
	"github.com/demerit/demerit/wreath"
)

// maxComposed is the greatest order that [Central] takes from compose. It is the
// last that the paper prints, and the next would take seconds.
const maxComposed = 4

// compose returns the p-th central moment of SSAC by Proposition 4.13:
//
//	μ_p(ℓ) = Σ |𝔓| · Sols(𝔓, ℓ),
//
// over the isomorphism classes 𝔓 of contributory partitions. It is the reference
// that the tuned routes are tested against.
func compose(ctx context.Context, p int) (quasipoly.Poly, error) {
	representatives, err := matrix.Representatives(ctx, p) // one of each class, by Procedure 5.13
	if err != nil {
		return quasipoly.Poly{}, err
	}
	var sum ehrhart.Sum
	for _, representative := range representatives {
		if err := addClass(ctx, &sum, representative); err != nil {
			return quasipoly.Poly{}, err
		}
	}
	return sum.Total(ctx)
}

// addClass adds the term |𝔓| · Sols(𝔓, ℓ) for the class 𝔓 of a partition.
func addClass(ctx context.Context, sum *ehrhart.Sum, representative partition.Partition) error {
	size, err := wreath.OrbitSize(representative) // |𝔓|, by Lemma 4.5
	if err != nil {
		return err
	}
	m, err := matrix.Monochrome(representative)
	if err != nil {
		return err
	}
	// By Lemma 5.8, Sols counts the x with m·x = 0 whose coordinates are distinct and in [0,ℓ).
	return sum.AddDistinct(ctx, size, m)
}
