package moments

import (
	"context"
	"fmt"

	"github.com/demerit/demerit/internal/diagram"
	"github.com/demerit/demerit/quasipoly"
)

// Derive returns the p-th central moment of SSAC over e, for 0 ≤ p ≤ 8. Unlike
// [Ensemble.Central] it always works from nothing. For the zero Ensemble it is the
// function [Derive].
//
// Any other takes the general route, which finds the cumulants κ_k as sums over
// diagrams of k equations, and from them
//
//	μ_p = Σ C(p−1, k−1)·κ_k·μ_(p−k), over 2 ≤ k ≤ p.
//
// So psk2 gives the paper's moments by a second method. Each order costs fifty to a
// hundred times the one before, and that of [Ensemble.MaxOrder] up to a minute. The
// options and the context work as they do for Derive, but [Shard] is not available.
func (e Ensemble) Derive(ctx context.Context, p int, opts ...Option) (quasipoly.Poly, error) {
	if e == (Ensemble{}) {
		return Derive(ctx, p, opts...)
	}
	if err := e.checkOrder(p, diagram.MaxOrder); err != nil {
		return quasipoly.Poly{}, err
	}
	o, err := newOptions(opts)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	if o.shards != 1 {
		return quasipoly.Poly{}, fmt.Errorf("moments: %w: only the ensemble binary can be split into shards, and not %v", ErrInvalid, e)
	}

	cumulants, central := make([]quasipoly.Poly, p+1), make([]quasipoly.Poly, p+1)
	central[0] = powerOfLength(0)
	for n := 2; n <= p; n++ {
		if n == p-1 { // it would be multiplied by μ₁ = 0
			continue
		}
		if cumulants[n], err = e.cumulant(ctx, n, o, n == p); err != nil {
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

// Mean returns the mean of SSAC over e, as a function of the length.
func (e Ensemble) Mean() (quasipoly.Poly, error) {
	if e.plain() == (Ensemble{}) {
		return Mean(), nil
	}
	return remembered(Moment{Ensemble: e.sameMoments(), Kind: Cumulant, Order: 1}, func() (quasipoly.Poly, error) {
		return e.cumulant(context.Background(), 1, options{}, false)
	})
}

// cumulant derives a cumulant of SSAC, and reports its progress if asked to.
func (e Ensemble) cumulant(ctx context.Context, p int, o options, report bool) (quasipoly.Poly, error) {
	route := diagram.Ensemble{Cross: e.cross, Periodic: e.periodic, Symmetry: e.symmetry}
	switch phases := e.sameMoments().phases; phases {
	case binary:
		route.Phases = 2
	case unimodular:
	default:
		route.Phases = int(phases)
	}
	if !report {
		o.team = o.team.Quiet()
	}
	kappa, err := route.Cumulant(ctx, p, o.team, o.memory)
	switch {
	case err == nil:
		return e.simplest(kappa)
	case ctx.Err() != nil:
		return quasipoly.Poly{}, ctx.Err()
	}
	return quasipoly.Poly{}, fmt.Errorf("moments: %w: %v", ErrLimit, err)
}

// sameMoments returns one ensemble for all that have the moments of e at every
// order that can be derived. A product in SSACᵖ has no term to a power beyond ±2p,
// so more phases than that are as good as the whole circle.
func (e Ensemble) sameMoments() Ensemble {
	if e.phases > 2*diagram.MaxOrder {
		e.phases = unimodular
	}
	return e.plain()
}
