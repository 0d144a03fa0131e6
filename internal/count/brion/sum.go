package brion

import (
	"context"
	"fmt"
	"math/big"

	"github.com/demerit/demerit/quasipoly"
)

// A Sum is a weighted sum of the counting functions of polytopes. The zero
// value is the empty sum. A Sum is not safe for concurrent use, and must be
// dropped after an error, unless that is for a limit.
//
// Whether a polytope is past a limit depends on that polytope alone, and the sum
// takes little longer than its terms would one by one.
type Sum struct {
	lifted  exactSum      // the part that is exact already
	modular []*modularSum // the rest, by dimension
	skipped int           // how many primes were passed over because they divide a cost

	upToConstant bool // the cones give each count only up to a constant, and it is 0 at n = 0

	characters characterList
	evaluators []*evaluator // one for each prime in use
	bound      big.Int      // |weight|·extent^d for the current polytope
}

// Add adds weight times the counting function of one polytope, given all its
// vertex cones. With d edges to a cone, the count at each n ≥ 1 must be an
// integer of size at most (extent·n)^d.
func (s *Sum) Add(ctx context.Context, weight *big.Int, cones []Cone, extent *big.Int) error {
	if len(cones) == 0 || weight.Sign() == 0 {
		return ctx.Err()
	}
	if !weight.IsInt64() { // one product is cheaper than a prime for each word
		alone := Sum{upToConstant: s.upToConstant}
		if err := alone.Add(ctx, big.NewInt(1), cones, extent); err != nil {
			return err
		}
		count, err := alone.Total(ctx)
		s.AddCount(weight, count)
		return err
	}
	d := len(cones[0].Edges)
	if err := s.findCharacters(ctx, d, cones); err != nil {
		return err
	}
	s.bound.Abs(weight)
	for range d {
		s.bound.Mul(&s.bound, extent)
	}
	t, err := s.modularSumFor(ctx, d, cones)
	if err != nil {
		return err
	}
	for which, e := range s.evaluators[:len(t.fields)] {
		factor := e.montgomery(e.reduceWord(weight.Int64()))
		for i := range s.characters.list {
			chi := &s.characters.list[i]
			if chi.order > 64 || i%1024 == 0 {
				if err := ctx.Err(); err != nil {
					return err
				}
			}
			c := &cones[chi.cone]
			e.add(t.waves, which, c, chi, chi.cone*d, e.mul(factor, e.inverseOf(c.Index)))
		}
	}
	if t.current.work() > maxSharedWork { // lift now, so that a limit is this polytope's
		return s.flush(ctx, d)
	}
	return nil
}

// AddCount adds weight times a counting function that is known already.
func (s *Sum) AddCount(weight *big.Int, count quasipoly.Poly) {
	s.lifted.add(count.Scale(new(big.Rat).SetInt(weight)))
}

// Total returns the sum, and leaves s empty for further use.
func (s *Sum) Total(ctx context.Context) (quasipoly.Poly, error) {
	for d := range s.modular {
		if err := s.flush(ctx, d); err != nil {
			return quasipoly.Poly{}, err
		}
	}
	return s.lifted.take(), nil
}

// findCharacters checks the cones, and lists their characters.
func (s *Sum) findCharacters(ctx context.Context, d int, cones []Cone) error {
	if d > MaxDim {
		return fmt.Errorf("%w: dimension %d is over %d", ErrLimit, d, MaxDim)
	}
	s.characters.reset()
	for i := range cones {
		c := &cones[i]
		if c.Index > MaxIndex {
			return fmt.Errorf("%w: cone index %d is over %d", ErrLimit, c.Index, MaxIndex)
		}
		if c.Index < 1 || len(c.Edges) != d || c.Index > 1 && len(c.Dual)%(d+len(c.Apexes)) != 0 {
			return fmt.Errorf("cone %d is malformed", i)
		}
		for j := range c.Edges {
			if c.Edges[j].Sign() == 0 {
				return fmt.Errorf("%w: edge %d of cone %d has no cost", ErrNotGeneric, j, i)
			}
		}
		if c.Index > 64 {
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		if err := s.characters.add(i, c); err != nil {
			return err
		}
	}
	return nil
}

// modularSumFor returns a modularSum that has accepted the current polytope: it has tables
// for its waves, and enough primes for the total. It also prepares an evaluator for each of
// those primes. If the existing sum will not do, it is lifted, and a new one is begun.
func (s *Sum) modularSumFor(ctx context.Context, d int, cones []Cone) (*modularSum, error) {
	for len(s.modular) <= d {
		s.modular = append(s.modular, nil)
	}
	for primes := 1; ; {
		if s.modular[d] == nil {
			s.modular[d] = newModularSum(d, s.skipped, primes)
			s.modular[d].upToConstant = s.upToConstant
		}
		t := s.modular[d]
		err := t.propose(s.characters.list, &s.bound)
		switch alone := t.current.order == 0; {
		case err != nil && alone:
			s.modular[d] = nil
			return nil, err
		case err != nil, !alone && !t.worthSharing(): // lift the others first
		case t.primesNeeded() > len(t.fields):
			primes = t.primesNeeded()
		case !s.loadEdges(t.fields, cones):
			s.skipped++ // a nonzero cost has finitely many prime factors
		default:
			t.accept()
			return t, nil
		}
		if err := s.flush(ctx, d); err != nil {
			return nil, err
		}
	}
}

// loadEdges reduces and inverts the costs of the edges in each field, and
// reports whether none of them became zero.
func (s *Sum) loadEdges(fields []*field, cones []Cone) bool {
	for len(s.evaluators) < len(fields) {
		s.evaluators = append(s.evaluators, new(evaluator))
	}
	for which, f := range fields {
		e := s.evaluators[which]
		e.field, e.edges = f, e.edges[:0]
		for i := range cones {
			for j := range cones[i].Edges {
				e.edges = append(e.edges, f.reduce(&cones[i].Edges[j]))
			}
		}
		e.inverses = zeroed(e.inverses, len(e.edges))
		if !f.invertAll(e.inverses, e.edges) {
			return false
		}
	}
	return true
}

// flush lifts the modularSum of dimension d, if there is one, and drops it.
func (s *Sum) flush(ctx context.Context, d int) error {
	t := s.modular[d]
	if t == nil {
		return nil
	}
	s.modular[d] = nil
	count, err := t.lift(ctx)
	s.lifted.add(count)
	return err
}
