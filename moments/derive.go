package moments

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/derive/binary"
	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/internal/derive/isom"
	"github.com/demerit/demerit/quasipoly"
)

// Derive is like [Moment.Formula], but works from nothing, for an order from 0 to 8 in
// any ensemble. It takes every [Option] but [Shard].
//
// Each order costs about a hundred times the one before. For binary sequences the
// sixth takes seconds, the seventh minutes and the eighth hours. Package
// [github.com/demerit/demerit/shard] spreads such work over a cluster.
//
// If ctx is cancelled, Derive stops within a second and returns its error. No
// goroutine outlives the call.
func (m Moment) Derive(ctx context.Context, opts ...Option) (Formula, error) {
	o, err := newOptions(opts)
	if err := cmp.Or(m.check(), err); err != nil {
		return Formula{}, err
	}
	if o.shards != 1 {
		return Formula{}, fmt.Errorf("moments: %w: a shard is no formula of a moment; Ensemble.Derive gives shards",
			ErrInvalid)
	}
	central := cached(func(p int) (quasipoly.Poly, error) { return m.Ensemble.Derive(ctx, p, opts...) })
	if _, err := central(m.Order); err != nil { // first, so that a bad order is refused at once
		return Formula{}, err
	}
	numerator, err := m.numerator(central)
	if err != nil {
		return Formula{}, err
	}
	return newFormula(m, numerator)
}

// Derive is the step beneath [Moment.Derive], for programs that keep the parts of a
// moment themselves. It returns the p-th central moment of SSAC over e, for 0 ≤ p ≤ 8,
// or with the option [Shard] one part of it. [Ensemble.FromShards] adds up the parts.
//
// The zero Ensemble takes the binary route. Every other one, psk2 too, takes the
// general route, which finds the cumulants as sums over diagrams.
func (e Ensemble) Derive(ctx context.Context, p int, opts ...Option) (quasipoly.Poly, error) {
	o, err := newOptions(opts)
	if err := cmp.Or(e.checkOrder(p, diagram.MaxOrder), err); err != nil {
		return quasipoly.Poly{}, err
	}
	switch {
	case p == 0 && o.shard == 0:
		return powerOfLength(0), ctx.Err()
	case p < 2:
		return quasipoly.Poly{}, ctx.Err()
	case e == Ensemble{}:
		moment, err := binary.Derivation{Team: o.team, Memory: o.memory}.Central(ctx, p, o.shard, o.shards)
		return moment, derivationError(ctx, err)
	}

	// Each part has a share of κ_p. Part 0 also has the terms from the lower orders.
	kappa, err := e.cumulant(ctx, p, o)
	if err != nil || o.shard > 0 {
		return kappa, err
	}
	whole := options{team: o.team.Quiet(), memory: o.memory}
	cumulant := cached(func(k int) (quasipoly.Poly, error) { return e.cumulant(ctx, k, whole) })
	var central byOrder
	central = func(k int) (quasipoly.Poly, error) {
		kappa, err := cumulant(k)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		lower, err := lowerTerms(k, cumulant, central)
		return kappa.Add(lower), err
	}
	lower, err := lowerTerms(p, cumulant, central)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return quasipoly.Poly{}, err
	}
	return e.simplest(kappa.Add(lower))
}

// diagrams returns e as the general route describes it. There 0 phases stand for the
// unit circle, and so for every number too great to matter at any order.
func (e Ensemble) diagrams() diagram.Ensemble {
	phases := int(e.sameMoments(diagram.MaxOrder).NumPhases())
	return diagram.Ensemble{Phases: phases, Cross: e.cross, Periodic: e.periodic, Symmetry: e.symmetry}
}

// cumulant derives the options' part of a cumulant of SSAC, by the general route.
func (e Ensemble) cumulant(ctx context.Context, p int, o options) (quasipoly.Poly, error) {
	kappa, err := e.diagrams().Cumulant(ctx, p, diagram.Part{Index: o.shard, Count: o.shards}, o.team, o.memory)
	if err != nil {
		return quasipoly.Poly{}, derivationError(ctx, err)
	}
	return e.simplest(kappa)
}

// derivationError restates an error of a route. Any but the context's is about a limit.
func derivationError(ctx context.Context, err error) error {
	if err == nil {
		return nil
	}
	return cmp.Or(ctx.Err(), fmt.Errorf("moments: %w: %v", ErrLimit, err))
}

// Derive returns the p-th central moment of SSAC over all binary sequences, for
// 0 ≤ p ≤ 8, from nothing. It takes the paper's route, which is Proposition 4.13 with a
// tuned search for the classes, and so checks [Moment.Derive] by another method.
//
// Deprecated: Use [Moment.Derive], which gives the same formula in less time and far
// less memory at the high orders, and serves every ensemble.
func Derive(ctx context.Context, p int, opts ...Option) (quasipoly.Poly, error) {
	o, err := newOptions(opts)
	if err := cmp.Or(checkOrder(p, isom.MaxOrder), err); err != nil {
		return quasipoly.Poly{}, err
	}
	sum := cube.NewSum(o.team, o.memory)
	err = eachClass(ctx, p, o, func(class *isom.Class) error {
		return sum.AddDistinct(ctx, big.NewInt(class.Size()), cube.Small(class.Solutions))
	})
	if err != nil {
		return quasipoly.Poly{}, derivationError(ctx, err)
	}
	moment, err := sum.Total(ctx)
	return moment, derivationError(ctx, err)
}
