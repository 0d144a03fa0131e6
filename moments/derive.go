package moments

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/derive/isom"
	"github.com/demerit/demerit/quasipoly"
)

// Derive returns the p-th central moment of SSAC as a function of the length,
// for 0 ≤ p ≤ 8. Unlike [Central] it always works from nothing, by
// Proposition 4.13:
//
//	μ_p(ℓ) = Σ |𝔓| · Sols(𝔓, ℓ), over the classes 𝔓 in Isom(p),
//
// where Sols counts the solutions of a monochrome matrix that have distinct
// coordinates in [0,ℓ) (Lemma 5.8).
//
// Each order costs about a hundred times the one before: the sixth takes
// seconds and the seventh minutes. From there on use [Ensemble.Derive], which is
// faster, and divides well among the machines of a cluster (see [Shard]).
//
// If ctx is cancelled, Derive stops within a second and returns its error. No
// goroutine outlives the call.
func Derive(ctx context.Context, p int, opts ...Option) (quasipoly.Poly, error) {
	if err := checkOrder(p, isom.MaxOrder); err != nil {
		return quasipoly.Poly{}, err
	}
	o, err := newOptions(opts)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	sum := cube.NewSum(o.team, o.memory)
	err = eachClass(ctx, p, o, func(class *isom.Class) error {
		return sum.AddDistinct(ctx, big.NewInt(class.Size()), cube.Small(class.Solutions))
	})
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return sum.Total(ctx)
}
