package polytope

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

// A method does the work that cannot be probed, and returns the rest as a plan.
type method[T any] func(*meter) (plan[T], error)

// A plan finds a result. It may be run any number of times, and probed.
type plan[T any] func(*meter) (T, error)

// ready returns the method of a plan that needs no preparation.
func ready[T any](p plan[T]) method[T] {
	return func(*meter) (plan[T], error) { return p, nil }
}

// errUnsuited rules out a method that has no use for an input, or whose machine words
// cannot hold it. Each race has a method that never says so.
const errUnsuited = LimitError("the method does not suit the polytope")

const (
	rounds       = 32      // of a survey, each with at most one probe of each method
	firstHorizon = 1 << 30 // the most that the first round takes the best estimate to be
	probePart    = 16      // a method's probes may take this part of the best estimate
	probeSteps   = 1e4     // what a probe costs before it spends anything
	planPart     = 4       // and the making of its plan this part
	patience     = 8       // a method may take this many times its estimate
	sharedSteps  = 1e6     // the least work that repays the start of more goroutines
)

// race returns the result of the method that seems the quickest. They all have the
// same result, so the choice affects only the time. Those whose plans are cheap to
// make should come first. If all are ruled out, the error is the first limit.
//
// An estimate can be far too low. So a method is stopped when it has overrun both
// its own and its nearest rival's, and the choice is made again. The allowances
// grow geometrically, which keeps the waste within a constant factor.
func race[T any](ctx context.Context, methods ...method[T]) (result T, err error) {
	var all field[T]
	for _, method := range methods {
		all = append(all, &entrant[T]{method: method})
	}
	for random := rand.New(rand.NewPCG(0, 0)); ; {
		if err := all.survey(ctx, random); err != nil {
			return result, err
		}
		ranked := all.ranking()
		if len(ranked) == 0 {
			first := slices.IndexFunc(all, func(e *entrant[T]) bool { return e.refusal != errUnsuited })
			return result, all[first].refusal
		}
		best, allowance := ranked[0], math.Inf(1)
		if best.probes == 0 { // its betters were ruled out in the last round
			continue
		}
		if len(ranked) > 1 {
			if allowance = patience * best.estimate(); ranked[1].probes > 0 {
				allowance = max(allowance, ranked[1].estimate())
			}
		}
		m := limited(ctx, allowance)
		if best.estimate() >= sharedSteps {
			m.team = parallel.AllCores()
		}
		found, err := best.plan(m)
		if err == nil {
			return found, nil
		}
		if err := best.excuse(err); err != nil {
			return result, err
		}
		best.floor = 2*allowance + 1
	}
}

// An entrant is a method, with what is known of its cost.
type entrant[T any] struct {
	method  method[T]
	plan    plan[T] // nil until it has been made
	refusal error   // a limit that rules the method out

	probes        int
	total         float64 // of the probes' estimates
	floor         float64 // of the estimate, since a run was stopped
	tried, probed float64 // the steps spent on making the plan, and on probes
}

// estimate returns the steps that e is likely to take.
func (e *entrant[T]) estimate() float64 {
	if e.probes == 0 || e.refusal != nil {
		return math.Inf(1)
	}
	return max(e.floor, e.total/float64(e.probes))
}

// excuse returns nil for an error after which the race goes on.
func (e *entrant[T]) excuse(err error) error {
	switch {
	case err == errSpent:
	case errors.As(err, new(LimitError)), errors.Is(err, brion.ErrLimit), errors.Is(err, quasipoly.ErrLimit):
		e.refusal = err
	default:
		return err
	}
	return nil
}

// learn makes e's plan or probes it, unless it has had its part of the best estimate.
func (e *entrant[T]) learn(ctx context.Context, random *rand.Rand, best float64) (err error) {
	if steps := best / planPart; e.plan == nil && 2*e.tried < steps {
		e.plan, err = e.method(limited(ctx, steps))
		e.tried = steps
	}
	if steps := best / probePart; e.plan != nil && 2*e.probed < steps {
		m := limited(ctx, steps)
		m.probe = &probe{random: random, weight: 1}
		if _, err = e.plan(m); err == nil {
			steps, e.probes, e.total = float64(m.spent), e.probes+1, e.total+m.probe.total
		}
		e.probed += steps + probeSteps
	}
	return e.excuse(err)
}

// A field is all the entrants of a race.
type field[T any] []*entrant[T]

// ranking returns the entrants that are not ruled out, the most promising first.
func (f field[T]) ranking() field[T] {
	f = slices.DeleteFunc(slices.Clone(f), func(e *entrant[T]) bool { return e.refusal != nil })
	slices.SortStableFunc(f, func(a, b *entrant[T]) int { return cmp.Compare(a.estimate(), b.estimate()) })
	return f
}

// survey learns about the entrants in turn. The horizon keeps one that is slow to
// plan or probe from holding up the others, while no estimate is low yet.
func (f field[T]) survey(ctx context.Context, random *rand.Rand) error {
	for round := range rounds {
		for _, e := range f {
			if e.refusal != nil {
				continue
			}
			best := math.Ldexp(firstHorizon, 2*round)
			for _, rival := range f {
				best = min(best, rival.estimate())
			}
			if err := e.learn(ctx, random, best); err != nil {
				return err
			}
		}
	}
	return nil
}

// limited returns a meter for about the given number of steps.
func limited(ctx context.Context, steps float64) *meter {
	m := unmetered(ctx)
	if steps < math.MaxInt64/2 {
		m.most = int64(steps)
	}
	return m
}
