package moments

import (
	"cmp"
	"context"
	"fmt"

	"github.com/demerit/demerit/internal/derive/binary"
	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/quasipoly"
)

// Derive returns the p-th central moment of SSAC over e, for 0 ≤ p ≤ 8. Unlike
// [Ensemble.Central] it always works from nothing, by the general route. That finds
// the cumulants κ_k as sums over diagrams of k equations, and from them
//
//	μ_p = Σ C(p−1, k−1)·κ_k·μ_(p−k), over 2 ≤ k ≤ p.
//
// The zero Ensemble takes a shorter form of it, which leaves out the trivial equations.
// So it, psk2 and the function [Derive] give the paper's moments by three methods, of
// which it is the fastest.
//
// Each order costs tens to hundreds of times the one before. The options and the context
// work as they do for Derive, but the parts that [Shard] gives are other ones.
func (e Ensemble) Derive(ctx context.Context, p int, opts ...Option) (quasipoly.Poly, error) {
	if err := e.checkOrder(p, diagram.MaxOrder); err != nil {
		return quasipoly.Poly{}, err
	}
	o, err := newOptions(opts)
	switch {
	case err != nil:
		return quasipoly.Poly{}, err
	case p < 2 && o.shard > 0:
		return quasipoly.Poly{}, ctx.Err()
	case p >= 2 && e == (Ensemble{}):
		moment, err := binary.Derivation{Team: o.team, Memory: o.memory}.Central(ctx, p, o.shard, o.shards)
		return moment, derivationError(ctx, err)
	case o.shard > 0: // each part has a share of κ_p, and part 0 has all the rest
		return e.cumulant(ctx, p, o)
	}

	cumulants, central := make([]quasipoly.Poly, p+1), make([]quasipoly.Poly, p+1)
	central[0] = powerOfLength(0)
	for n := 2; n <= p; n++ {
		if n == p-1 { // it would be multiplied by μ₁ = 0
			continue
		}
		how := o
		if n < p {
			how = options{team: o.team.Quiet(), memory: o.memory}
		}
		if cumulants[n], err = e.cumulant(ctx, n, how); err != nil {
			return quasipoly.Poly{}, err
		}
		for k := 2; k <= n; k++ {
			product, err := cumulants[k].Mul(central[n-k])
			if err != nil {
				return quasipoly.Poly{}, err
			}
			central[n] = central[n].Add(product.Scale(binomial(n-1, k-1)))
		}
	}
	if err := ctx.Err(); err != nil {
		return quasipoly.Poly{}, err
	}
	return e.simplest(central[p])
}

// FromShards returns the p-th central moment of SSAC over e as the sum of the parts
// that [Shard] gave. It cannot tell whether those are the right ones, and all of them.
func (e Ensemble) FromShards(p int, parts ...quasipoly.Poly) (Formula, error) {
	if err := e.checkOrder(p, diagram.MaxOrder); err != nil {
		return Formula{}, err
	}
	var sum quasipoly.Poly
	for _, part := range parts {
		sum = sum.Add(part)
	}
	return newFormula(Moment{e, SSAC, CentralMoment, p}, sum)
}

// Mean returns the mean of SSAC over e, as a function of the length.
func (e Ensemble) Mean() (quasipoly.Poly, error) {
	if e.plain() == (Ensemble{}) {
		return Mean(), nil
	}
	return remembered(Moment{Ensemble: e.sameMoments(), Kind: Cumulant, Order: 1}, func() (quasipoly.Poly, error) {
		return e.cumulant(context.Background(), 1, options{})
	})
}

// cumulant derives the options' shard of a cumulant of SSAC.
func (e Ensemble) cumulant(ctx context.Context, p int, o options) (quasipoly.Poly, error) {
	route := diagram.Ensemble{Cross: e.cross, Periodic: e.periodic, Symmetry: e.symmetry}
	switch phases := e.sameMoments().phases; phases {
	case twoPhases:
		route.Phases = 2
	case anyPhase:
	default:
		route.Phases = int(phases)
	}
	kappa, err := route.Cumulant(ctx, p, diagram.Part{Index: o.shard, Count: o.shards}, o.team, o.memory)
	if err != nil {
		return quasipoly.Poly{}, derivationError(ctx, err)
	}
	return e.simplest(kappa)
}

// derivationError names the cause of an error from below, where all but the
// context's are for a limit.
func derivationError(ctx context.Context, err error) error {
	if err == nil {
		return nil
	}
	return cmp.Or(ctx.Err(), fmt.Errorf("moments: %w: %v", ErrLimit, err))
}

// sameMoments returns one ensemble for all that have the moments of e at every
// order that can be derived. A product in SSACᵖ has no term to a power beyond ±2p,
// so more phases than that are as good as the whole circle.
func (e Ensemble) sameMoments() Ensemble {
	if e.phases > 2*diagram.MaxOrder {
		e.phases = anyPhase
	}
	return e.plain()
}
