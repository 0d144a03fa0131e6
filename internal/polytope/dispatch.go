package polytope

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/quasipoly"
)

// Ehrhart returns the number of lattice points of nP, for every n. The error is
// for a limit, or is that of ctx.
func (p Polytope) Ehrhart(ctx context.Context) (quasipoly.Poly, error) {
	if p.Dim() < 0 {
		return quasipoly.Poly{}, ctx.Err()
	}
	if err := p.checkCountable(); err != nil {
		return quasipoly.Poly{}, err
	}
	s, err := p.upright(unmetered(ctx))
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return race(ctx, s.ehrhartBySimplices, s.ehrhartByCones(p.Extent()), s.ehrhartByBottom)
}

// Count returns the number of lattice points of nP, for n ≥ 0. The error is for
// the limit on the dimension, or is that of ctx.
func (p Polytope) Count(ctx context.Context, n int64) (*big.Int, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if p.Dim() < 0 {
		return new(big.Int), nil
	}
	if err := p.checkDim(); err != nil {
		return nil, err
	}
	if n == 0 {
		return big.NewInt(1), nil
	}
	s, err := p.upright(unmetered(ctx))
	if err != nil {
		return nil, err
	}
	dilated, meetsLattice := s.dilate(n)
	if !meetsLattice {
		return new(big.Int), nil
	}
	return race(ctx,
		valueAt(n, s.ehrhartBySimplices),
		dilated.countByCones(p.countBound(n), isCheap),
		dilated.countBySearch,
		valueAt(n, s.ehrhartByBottom),
	)
}

// Volume returns d! times the volume of p, in the measure that gives a cell of
// the lattice parallel to p's affine hull the volume 1. It is 0 if p is empty.
// The error is that of ctx.
func (p Polytope) Volume(ctx context.Context) (*big.Rat, error) {
	if p.Dim() < 0 {
		return new(big.Rat), ctx.Err()
	}
	s, err := p.solid(unmetered(ctx))
	if err != nil {
		return nil, err
	}
	g, err := s.newGauge(unmetered(ctx))
	if err != nil {
		return nil, err
	}
	return race(ctx, g.volumeBySimplices, g.volumeByCones)
}

// valueAt turns a method for every dilation into a method for one.
func valueAt(n int64, whole method[quasipoly.Poly]) method[*big.Int] {
	return func(m *meter) (plan[*big.Int], error) {
		ehrhart, err := whole(m)
		if err != nil {
			return nil, err
		}
		return func(m *meter) (*big.Int, error) {
			count, err := ehrhart(m)
			return count.Eval(n).Num(), err
		}, nil
	}
}
