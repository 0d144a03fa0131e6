package polytope

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/system/parallel"
)

// A meter ends a computation when its context is done or its steps are spent.
// A step is about one operation on 64 bits. Steps are counted, not timed, so
// an input that passes on one machine passes on all.
type meter struct {
	ctx         context.Context
	spent, most int64
	team        parallel.Team // for share
	probe       *probe        // nil, unless the computation is only being estimated

	cuts     []cut // scratch for largestCuts: a meter is for one goroutine
	cutWords set
}

// A probe estimates the steps of a computation by following one random path
// through its tree. A step counts as many times as there were choices on the way
// to it, so the mean of the total is the cost of the whole tree. See Knuth,
// "Estimating the efficiency of backtrack programs" (1975).
//
// The result of a computation that was probed means nothing.
type probe struct {
	random        *rand.Rand
	weight, total float64
}

// errSpent reports that a meter has run out of steps.
const errSpent = LimitError("the steps are spent")

// unmetered returns a meter that only ctx stops.
func unmetered(ctx context.Context) *meter {
	return &meter{ctx: ctx, most: math.MaxInt64}
}

func (m *meter) probing() bool { return m.probe != nil }

// spend accounts for work that is about to be done.
func (m *meter) spend(steps int64) error {
	if steps > m.most-m.spent {
		return errSpent
	}
	m.spent += steps
	if m.probing() {
		m.probe.total += m.probe.weight * float64(steps)
	}
	return m.ctx.Err()
}

// foresee is spend for work that a probe leaves out.
func (m *meter) foresee(steps int64) error {
	if m.probing() {
		m.probe.total += m.probe.weight * float64(steps)
		steps = 0
	}
	return m.spend(steps)
}

// approach is spend for work that takes a probe to its place in the tree. A whole run
// comes from close by, so the steps count against a probe but not toward its estimate.
func (m *meter) approach(steps int64) error {
	if m.probing() {
		m.spent += min(steps, math.MaxInt64-m.spent)
	}
	return m.spend(0)
}

// branches yields the numbers below n, or for a probe one of them.
func branches[N int | int64](m *meter, n N) iter.Seq[N] {
	return func(yield func(N) bool) {
		if p := m.probe; p != nil && n > 0 {
			p.weighted(float64(n), func() { yield(N(p.random.Int64N(int64(n)))) })
			return
		}
		for i := N(0); i < n && yield(i); i++ {
		}
	}
}

// unevenBranches is branches for a tree that is far from balanced. A probe takes each
// branch in proportion to a guess at its size, which makes its estimate steadier.
func unevenBranches(m *meter, n int, guess func(i int) float64) iter.Seq[int] {
	return func(yield func(int) bool) {
		if p := m.probe; p != nil && n > 0 {
			m.spent += 16 * int64(n) // as in approach
			chosen, sum := 0, 0.0
			for i := range n {
				size := guess(i)
				if sum += size; p.random.Float64()*sum < size {
					chosen = i
				}
			}
			p.weighted(sum/guess(chosen), func() { yield(chosen) })
			return
		}
		for i := 0; i < n && yield(i); i++ {
		}
	}
}

// guessSimplices guesses the simplices of a cone, which grow about as the square of
// its spare generators.
func guessSimplices(generators, dim int) float64 {
	spare := float64(generators - dim + 1)
	return spare * spare
}

// weighted does some work, whose steps count factor times as much as they would.
func (p *probe) weighted(factor float64, work func()) {
	weight := p.weight
	p.weight = min(weight*factor, 1e100) // so that the totals stay finite
	work()
	p.weight = weight
}

// share does the jobs below n on m's team, given a guess at the size of each. Each
// goroutine has a number below the size of the team, and a meter of its own with all
// the steps that m has left. Those of the busiest count as spent.
func (m *meter) share(n int, guess func(i int) float64, job func(m *meter, worker, i int) error) error {
	if m.team.Size() == 1 {
		for i := range unevenBranches(m, n, guess) {
			if err := job(m, 0, i); err != nil {
				return err
			}
		}
		return nil
	}
	type padded struct {
		meter
		_ [64]byte // so that no two share a line of the cache
	}
	meters := slices.Repeat([]padded{{meter: meter{ctx: m.ctx, spent: m.spent, most: m.most}}}, m.team.Size())
	err := m.team.Run(m.ctx, "", n, func(worker, i int) error { return job(&meters[worker].meter, worker, i) })
	for i := range meters {
		m.spent = max(m.spent, meters[i].spent)
	}
	return err
}

// dotSteps returns the cost of a dot product of n entries, whose factors have
// the given numbers of bits.
func dotSteps(n, a, b int) int64 {
	if max(a, b) <= 31 {
		return 32 + 8*int64(n)
	}
	return int64(n) * (96 + int64(a/64+1)*int64(b/64+1))
}

// eliminateSteps returns the cost of eliminate on vectors of n entries, whose
// factors have at most the given number of bits.
func eliminateSteps(n, bits int) int64 {
	return 512 + 4*dotSteps(n, bits, bits)
}

// reduceSteps returns the cost of a round of reduce that changes n numbers of
// the given number of bits.
func reduceSteps(n, bits int) int64 { return 3 * dotSteps(n, max(bits, 64), bits) }

// cutSteps returns the cost of the pass that largestCuts makes over the sets.
func cutSteps(whole set, sets []set) int64 {
	return 1024 + int64(len(sets))*int64(8+2*len(whole))
}
