package brion

import (
	"context"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/quasipoly"
)

// A Sum is a weighted sum of the counting functions of polytopes. The zero value is the empty sum.
// It is not safe for concurrent use. An error leaves it as it was.
type Sum struct {
	// The terms are added pairwise, in a balanced tree. An addition copies every wave of both
	// sides, so a running total would take quadratic time when the waves differ.
	terms uint64
	parts []quasipoly.Poly // a sum of 2ⁱ terms for each bit i of that number, highest first

	evaluator    evaluator
	upToConstant bool // the cones give each count only up to a constant, and it is 0 at n = 0
}

// Add adds weight times the counting function of one polytope, given all its vertex cones. With d
// edges to a cone, the count at each n ≥ 1 must be an integer of size at most (extent·n)^d.
func (s *Sum) Add(ctx context.Context, weight *big.Int, cones []Cone, extent *big.Int) error {
	if len(cones) == 0 || weight.Sign() == 0 {
		return ctx.Err()
	}
	count, err := s.count(ctx, cones, nil, extent)
	if err == nil {
		s.AddCount(weight, count)
	}
	return err
}

// AddCount adds weight times a counting function that is known already.
func (s *Sum) AddCount(weight *big.Int, count quasipoly.Poly) {
	s.add(count.Scale(new(big.Rat).SetInt(weight)))
}

func (s *Sum) add(p quasipoly.Poly) {
	for carry := s.terms; carry&1 != 0; carry >>= 1 {
		last := len(s.parts) - 1
		p, s.parts = p.Add(s.parts[last]), slices.Delete(s.parts, last, last+1)
	}
	s.terms, s.parts = s.terms+1, append(s.parts, p)
}

// Total returns the sum, and leaves s empty for further use.
func (s *Sum) Total(ctx context.Context) (total quasipoly.Poly, err error) {
	for i, part := range slices.Backward(s.parts) {
		if err := ctx.Err(); err != nil {
			return quasipoly.Poly{}, err
		}
		if i < len(s.parts)-1 {
			part = part.Add(total)
		}
		total = part
	}
	s.terms, s.parts = 0, nil
	return total, nil
}

// count returns the counting function of one polytope. It finds the waves from the characters,
// evaluates the vertex sum modulo enough primes, and lifts it (lift.go). The starts are nil, or
// those of [SumShifted].
func (s *Sum) count(ctx context.Context, cones []Cone, starts [][]big.Int, extent *big.Int) (quasipoly.Poly, error) {
	e, d := &s.evaluator, len(cones[0].Edges)
	if err := e.findCharacters(ctx, d, cones); err != nil {
		return quasipoly.Poly{}, err
	}
	t := modularSum{dim: d, bound: new(big.Int).Exp(extent, big.NewInt(int64(d)), nil), upToConstant: s.upToConstant}
	for _, chi := range e.characters.list {
		for _, a := range chi.theta[d:] {
			period := chi.period(a)
			if period > MaxPeriod {
				return quasipoly.Poly{}, fmt.Errorf("%w: a wave of length %d is over %d", ErrLimit, period, MaxPeriod)
			}
			t.allowWave(period, chi.poleOrder+1)
		}
	}
	steps, order, err := t.recurrence()
	// 2·bound·order^d < 2^size, and each prime is above 2^primeBits.
	size := 1 + t.bound.BitLen() + d*bits.Len(uint(order))
	for i := 0; len(t.fields)*primeBits < size && err == nil; i++ {
		// A prime that divides a cost is passed over. There are only finitely many.
		if f := nthField(i); e.setField(f, cones) {
			which := t.addField(f)
			err = e.eachCharacter(ctx, cones, func(cone *Cone, chi *character, scale uint64) {
				if starts == nil {
					e.addToWaves(t.waves, which, cone, chi, scale)
					return
				}
				e.expand(chi, d, scale)
				e.addShifted(t.waves[chi.period(chi.theta[d])].tables[which], cone, chi, starts[chi.cone])
			})
		}
	}
	if err != nil {
		return quasipoly.Poly{}, err
	}
	values, err := t.values(ctx, order)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return quasipoly.FromRecurrence(ctx, 1, values, steps)
}
