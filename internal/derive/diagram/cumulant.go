package diagram

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

// An Ensemble is a set of equally likely sequences, and a correlation.
type Ensemble struct {
	Phases          int // the terms are roots of unity of this order, or any phase if it is 0
	Cross, Periodic bool
	Symmetry        Symmetry // only with two phases, and neither Cross nor Periodic
}

// MaxOrder is the greatest order of a cumulant. Each block has at least two slots, so a diagram has
// at most 2·MaxOrder = 16 coordinates. A symmetry doubles them, to the 32 that a lattice may have.
const MaxOrder = 8

// ErrTooWide reports a diagram whose lattice does not fit machine words. No ensemble and order are
// known to give one.
var ErrTooWide = errors.New("a lattice of the derivation does not fit machine words")

// A counter adds up the counts of the finished diagrams, which have all p equations and miss no
// slot. Its add is safe for concurrent use, and may keep the weight.
type counter interface {
	add(ctx context.Context, d *diagram, character uint32, weight *big.Int) error
	Total(ctx context.Context) (quasipoly.Poly, error)
}

// A cubeCounter counts the points of each lattice in [0,ℓ)ᵗ. It serves aperiodic correlation of
// sequences with no symmetry.
type cubeCounter struct{ *cube.Sum }

func (c cubeCounter) add(ctx context.Context, d *diagram, _ uint32, weight *big.Int) error {
	return c.Add(ctx, weight, cube.Small(&d.lattice))
}

// A derivation is the state of one call of Cumulant. Its pools[k] holds the diagrams of k equations
// that have not been extended yet.
type derivation struct {
	team       parallel.Team
	part       Part
	pools      []*pool.Pool
	steppers   []*stepper
	newCounter func() counter

	mu       sync.Mutex
	counters map[int64]counter // by the divisor of the diagrams
}

// Cumulant returns a part of the p-th cumulant of SSAC, for 1 ≤ p ≤ [MaxOrder], as a function of
// the length. The parts' sum is right at each length ℓ ≥ 1 that the ensemble has.
func (e Ensemble) Cumulant(
	ctx context.Context, p int, part Part, team parallel.Team, memory pool.Memory,
) (quasipoly.Poly, error) {
	d := derivation{team: team, part: part, counters: make(map[int64]counter)}
	d.counters[1] = e.newCounter(team, memory)
	d.newCounter = func() counter { return e.newCounter(team.Quiet(), memory.Part(64)) }
	for range p + 1 {
		d.pools = append(d.pools, pool.New(team.Size()))
	}
	patterns := e.patterns(p)
	for range team.Size() {
		d.steppers = append(d.steppers, &stepper{Ensemble: e, patterns: patterns})
	}
	empty := diagram{divisor: 1}
	key, _ := empty.appendKey(nil)
	d.pools[0].Add(key, big.NewInt(1), pool.Term{Weight: 1})
	for k := range d.pools {
		if err := d.drain(ctx, k, team, memory.ForPools()/2); err != nil {
			return quasipoly.Poly{}, err
		}
	}

	// Each equation after the first could have been any of those that remained, which gives
	// (p − 1)!. The scales that kept the weights whole are divided out again.
	unit := new(big.Rat).SetInt(new(big.Int).MulRange(1, int64(p-1)))
	for k := range p {
		if k > 0 {
			unit.Quo(unit, big.NewRat(scale, 1))
		}
		if e.Symmetry == Skew {
			unit.Quo(unit, big.NewRat(skewScale, 1))
		}
	}
	var sum quasipoly.Poly
	for divisor, c := range d.counters {
		total, err := c.Total(ctx)
		if err != nil {
			return quasipoly.Poly{}, err
		}
		sum = sum.Add(total.Scale(new(big.Rat).Quo(unit, big.NewRat(divisor, 1))))
	}
	return sum, nil
}

func (e Ensemble) newCounter(team parallel.Team, memory pool.Memory) counter {
	switch {
	case e.Periodic:
		return &periodicCounter{}
	case e.Symmetry != None:
		return newSymmetricCounter(e.Symmetry, team, memory)
	}
	return cubeCounter{cube.NewSum(team, memory.Part(2))}
}

// drain empties pools[k] into the next pool, or the last pool into the counters. When the later
// pools outgrow their share of the budget, it drains them early and then goes on. Merging only
// saves work, so that changes no result.
func (d *derivation) drain(ctx context.Context, k int, team parallel.Team, budget int64) error {
	p := len(d.pools) - 1
	budget -= min(d.pools[k].Bytes(), budget/2)
	entries := d.part.keep(d.pools[k].Take(), k, p)
	job := func(worker int, e *pool.Entry) error {
		s := d.steppers[worker]
		if k == p {
			return d.count(ctx, s, e)
		}
		if s.unsorted = d.part.splitsAfter(k); !s.step(e, p-k-1, d.pools[k+1]) {
			return ErrTooWide
		}
		return nil
	}
	keepToBudget := func(int64) (err error) {
		if pool.Bytes(d.pools[k+1:]) > budget/2 {
			for next := k + 1; next <= p && err == nil; next++ {
				err = d.drain(ctx, next, team.Quiet(), budget)
			}
		}
		return err
	}
	stage := fmt.Sprintf("diagrams of %d out of %d equations", k, p)
	batch := max(16*team.Size(), int(min(int64(len(entries)/256), budget>>16)))
	return pool.Process(ctx, team, stage, entries, batch, job, keepToBudget)
}

// count passes a finished diagram to its counter.
func (d *derivation) count(ctx context.Context, s *stepper, e *pool.Entry) error {
	var buffer []pool.Term
	for factor, terms := range e.Multiples(&buffer) {
		s.from.setKey(e.Key())
		for _, t := range s.mergeCharacters(e.Key(), terms) {
			weight := new(big.Int).Mul(factor, big.NewInt(t.Weight))
			if err := d.counter(s.from.divisor).add(ctx, &s.from, characterOf(t), weight); err != nil {
				return err
			}
		}
	}
	return nil
}

// counter returns the counter for the diagrams with the given divisor. Nearly all have the divisor
// 1, so the other counters get little memory.
func (d *derivation) counter(divisor int64) counter {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.counters[divisor] == nil {
		d.counters[divisor] = d.newCounter()
	}
	return d.counters[divisor]
}
