package diagram

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"sync"

	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

// An Ensemble is a set of equally likely sequences, and a correlation.
type Ensemble struct {
	Phases          int // the terms are roots of unity of this order; any of modulus 1 if it is 0
	Cross, Periodic bool
	Symmetry        Symmetry // for two phases and neither of the above
}

// MaxOrder is the greatest order of a cumulant. Each coordinate takes two slots
// at least, so there are at most 2·MaxOrder = 16, which is half of what a lattice may have.
const MaxOrder = 8

// ErrTooWide reports a lattice that does not fit machine words. None is known.
var ErrTooWide = errors.New("a lattice of the derivation does not fit machine words")

// A counter adds up the diagrams that have no equation left, and await nothing.
// Its add is safe for concurrent use.
type counter interface {
	add(ctx context.Context, d *diagram, character uint32, weight *big.Int) error
	total(ctx context.Context) (quasipoly.Poly, error)
}

// A derivation holds in pools[k] the diagrams of k equations that wait for the next.
type derivation struct {
	team       parallel.Team
	part       Part
	pools      []*pool.Pool
	steppers   []*stepper
	newCounter func() counter

	mu       sync.Mutex
	counters map[int64]counter // by divisor
}

// Cumulant returns a part of the p-th cumulant of SSAC, for 1 ≤ p ≤ [MaxOrder], as a
// function of the length. The parts' sum is right at each length ℓ ≥ 1 that the
// ensemble has.
func (e Ensemble) Cumulant(ctx context.Context, p int, part Part, team parallel.Team, memory pool.Memory) (quasipoly.Poly, error) {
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

	// Each equation after the first was any of those that remained.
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
		total, err := c.total(ctx)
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
		return newMirroredCounter(e.Symmetry, team, memory)
	}
	return newCubeCounter(team, memory)
}

// drain empties pools[k] into the next pool, or the last one into the counter.
// Merging only saves work, so when the next pool has outgrown its share of the
// budget, it is drained in turn, without a report.
func (d *derivation) drain(ctx context.Context, k int, team parallel.Team, budget int64) error {
	p := len(d.pools) - 1
	budget -= min(d.pools[k].Bytes(), budget/2)
	entries := d.part.keep(d.pools[k].Take(), k, p)
	stage, total := fmt.Sprintf("diagrams of %d out of %d equations", k, p), int64(len(entries))
	for size := max(16*team.Size(), min(len(entries)/256, int(budget>>16))); len(entries) > 0; {
		team.Report(stage, total-int64(len(entries)), total)
		batch := entries[:min(size, len(entries))]
		entries = entries[len(batch):]
		err := team.Quiet().Run(ctx, stage, len(batch), func(worker, i int) error {
			if k == p {
				return d.count(ctx, d.steppers[worker], &batch[i])
			}
			d.steppers[worker].asMade = d.part.dealsAfter(k)
			if !d.steppers[worker].step(&batch[i], p-k-1, d.pools[k+1]) {
				return ErrTooWide
			}
			return nil
		})
		clear(batch)
		if err == nil && k < p && d.bytesAfter(k) > budget/2 {
			for next := k + 1; next <= p && err == nil; next++ {
				err = d.drain(ctx, next, team.Quiet(), budget)
			}
		}
		if err != nil {
			return err
		}
	}
	if total > 0 {
		team.Report(stage, total, total)
	}
	return nil
}

func (d *derivation) bytesAfter(k int) (sum int64) {
	for _, p := range d.pools[k+1:] {
		sum += p.Bytes()
	}
	return sum
}

func (d *derivation) count(ctx context.Context, s *stepper, e *pool.Entry) error {
	var buffer []pool.Term
	for factor, terms := range e.Parts(&buffer) {
		s.from.setKey(e.Key())
		for _, t := range s.foldCharacters(e.Key(), terms) {
			weight := new(big.Int).Mul(factor, big.NewInt(t.Weight))
			if err := d.counter(s.from.divisor).add(ctx, &s.from, characterOf(t), weight); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *derivation) counter(divisor int64) counter {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.counters[divisor] == nil {
		d.counters[divisor] = d.newCounter()
	}
	return d.counters[divisor]
}
