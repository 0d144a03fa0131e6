package work

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

// A Method is one way to a result. It does the preparation, whose cost cannot be
// estimated by probes, and returns the rest of the work as a plan.
type Method[T any] func(*Budget) Plan[T]

// A Plan finds a result. It may be run or probed any number of times.
type Plan[T any] func(*Budget) T

// Ready returns the method of a plan that needs no preparation.
func Ready[T any](p Plan[T]) Method[T] {
	return func(*Budget) Plan[T] { return p }
}

// ErrUnsuited rules out a method that gains nothing on an input, or whose machine words
// cannot hold it. Each call of [Fastest] needs one method that never says so.
const ErrUnsuited = LimitError("the method does not suit the polytope")

// IsLimit reports whether err says that an input is past a limit of some method.
func IsLimit(err error) bool {
	return errors.As(err, new(LimitError)) || errors.Is(err, brion.ErrLimit) || errors.Is(err, quasipoly.ErrLimit)
}

const (
	rounds        = 32      // of estimating, each with at most one probe of each method
	firstCeiling  = 1 << 30 // on the lowest estimate in the first round; see estimateAll
	prepareShare  = 4       // preparing a method may cost the lowest estimate divided by this
	probeShare    = 8       // and its probes the lowest estimate divided by this
	probeOverhead = 1e4     // the steps that any probe costs
	maxOverrun    = 8       // a method may take this many times its estimate
	parallelSteps = 1e6     // the least work that repays the start of more goroutines
)

// Fastest returns the result of the method with the lowest estimate. They all have the
// same result, so the choice affects only the time. Those that are cheap to prepare
// should come first. If limits rule out all of them, it aborts with the first limit.
//
// An estimate can be far too low. So a method is stopped when it has overrun both its
// own estimate and the next lowest, and the choice is made again. The allowances grow
// geometrically, which keeps the waste within a constant factor.
func Fastest[T any](b *Budget, methods ...Method[T]) (result T) {
	var all []*candidate[T]
	for _, method := range methods {
		all = append(all, &candidate[T]{method: method})
	}
	for random := rand.New(rand.NewPCG(0, 0)); ; {
		estimateAll(b.Ctx, random, all)
		ranked := slices.DeleteFunc(slices.Clone(all), func(c *candidate[T]) bool { return c.refusal != nil })
		if len(ranked) == 0 {
			Check(all[slices.IndexFunc(all, func(c *candidate[T]) bool { return c.refusal != ErrUnsuited })].refusal)
		}
		slices.SortStableFunc(ranked, func(c, d *candidate[T]) int { return cmp.Compare(c.estimate(), d.estimate()) })
		best, allowance := ranked[0], math.Inf(1)
		if best.probes == 0 { // those that had estimates were ruled out in the last round
			continue
		}
		if len(ranked) > 1 {
			if allowance = maxOverrun * best.estimate(); ranked[1].probes > 0 {
				allowance = max(allowance, ranked[1].estimate())
			}
		}
		run := limited(b.Ctx, allowance)
		if best.estimate() >= parallelSteps {
			run.Team = parallel.AllCores()
		}
		if best.try(func() { result = best.plan(run) }) {
			return result
		}
		best.atLeast = 2*allowance + 1
	}
}

// A candidate is a method, with what is known of its cost.
type candidate[T any] struct {
	method  Method[T]
	plan    Plan[T] // nil until the method has been prepared
	refusal error   // a limit that rules the method out

	probes             int     // how many have finished
	total              float64 // the sum of their estimates
	atLeast            float64 // a lower bound on the estimate, from a run that was stopped
	preparing, probing float64 // the steps spent on each
}

// estimate returns the steps that c is likely to take.
func (c *candidate[T]) estimate() float64 {
	if c.probes == 0 || c.refusal != nil {
		return math.Inf(1)
	}
	return max(c.atLeast, c.total/float64(c.probes))
}

// try reports whether f finished. A limit rules c out, and an exhausted budget does
// not. Any other error aborts the caller too.
func (c *candidate[T]) try(f func()) bool {
	err := Catch(f)
	if IsLimit(err) {
		c.refusal = err
	} else if err != ErrSpent {
		Check(err)
	}
	return err == nil
}

// estimateAll prepares and probes the candidates in turn. Each may spend a share of the
// lowest estimate so far. While no estimate is low, a ceiling that grows with each round
// takes its place, so that a slow preparation or probe does not hold up the others.
func estimateAll[T any](ctx context.Context, random *rand.Rand, all []*candidate[T]) {
	for round := range rounds {
		for _, c := range all {
			lowest := math.Ldexp(firstCeiling, 2*round)
			for _, other := range all {
				lowest = min(lowest, other.estimate())
			}
			if steps := lowest / prepareShare; c.refusal == nil && c.plan == nil && 2*c.preparing < steps {
				c.try(func() { c.plan = c.method(limited(ctx, steps)) })
				c.preparing = steps
			}
			if steps := lowest / probeShare; c.refusal == nil && c.plan != nil && 2*c.probing < steps {
				b := limited(ctx, steps)
				b.StartProbe(random)
				if c.try(func() { c.plan(b) }) {
					steps, c.probes, c.total = float64(b.Spent), c.probes+1, c.total+b.Estimate()
				}
				c.probing += steps + probeOverhead
			}
		}
	}
}

// limited returns a budget of about the given number of steps.
func limited(ctx context.Context, steps float64) *Budget {
	return &Budget{Ctx: ctx, Limit: int64(min(steps, 1<<62))}
}
