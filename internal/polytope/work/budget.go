// Package work counts the steps of a computation, stops it early, and chooses the
// fastest of several methods for one result.
//
// The geometry of polytopes is deeply recursive, and nearly every step of it can end
// for one of three reasons: a cancelled context, an exhausted budget, or a limit. So,
// as in go/parser and encoding/json, it unwinds by a panic of a private type, which
// [Run] turns back into an error. A function that takes a [*Budget] may abort in this
// way. No such panic leaves package polytope.
package work

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/system/parallel"
)

// A Budget aborts a computation when its context is done or its steps are spent. A
// step is about one operation on 64 bits. Steps are counted, not timed, so an input
// that passes on one machine passes on all. A Budget is for one goroutine.
type Budget struct {
	Ctx          context.Context
	Spent, Limit int64
	Team         parallel.Team // the goroutines of Share
	probe        *probe        // nil, unless the computation is only being estimated
}

// A probe estimates the steps of a recursive computation by following one random path
// from the root of its tree to a leaf. Each step is weighted by the product of the
// numbers of branches on the way to it, so the expected total is the cost of the whole
// tree. See Knuth, "Estimating the efficiency of backtrack programs" (1975).
type probe struct {
	random        *rand.Rand
	weight, total float64
}

// ErrSpent reports that a budget has run out of steps.
var ErrSpent = errors.New("the steps are spent")

// A LimitError says which limit an input is past.
type LimitError string

func (e LimitError) Error() string { return string(e) }

// An abort is the panic that ends a computation early.
type abort struct{ err error }

// Check aborts the computation with err, unless that is nil.
func Check(err error) {
	if err != nil {
		panic(abort{err})
	}
}

// Must returns value, or aborts the computation with err.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Refuse aborts the computation with a [LimitError].
func Refuse(format string, args ...any) { Check(LimitError(fmt.Sprintf(format, args...))) }

// Catch calls f, and returns the error with which it aborted, if any.
func Catch(f func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			a, ok := r.(abort)
			if !ok {
				panic(r)
			}
			err = a.err
		}
	}()
	f()
	return nil
}

// Unlimited returns a budget that only ctx stops.
func Unlimited(ctx context.Context) *Budget { return &Budget{Ctx: ctx, Limit: math.MaxInt64} }

// Run calls f with an unlimited budget, and returns its result or the error with which
// it aborted.
func Run[T any](ctx context.Context, f func(*Budget) T) (result T, err error) {
	if err = ctx.Err(); err == nil {
		err = Catch(func() { result = f(Unlimited(ctx)) })
	}
	return result, err
}

// StartProbe makes the next computation on b a probe.
func (b *Budget) StartProbe(random *rand.Rand) { b.probe = &probe{random: random, weight: 1} }

// Estimate returns the steps that a full run would take, by the probe just made.
func (b *Budget) Estimate() float64 { return b.probe.total }

// Probing reports whether the computation is only being estimated. Its result then
// means nothing.
func (b *Budget) Probing() bool { return b.probe != nil }

// Spend accounts for work that is about to be done, and looks at the context.
func (b *Budget) Spend(steps int64) {
	if b.Probing() {
		b.probe.total += b.probe.weight * float64(steps)
	}
	b.charge(steps)
}

// SpendUnlessProbing is Spend for work that a probe skips. The steps enter the probe's
// estimate, but cost it nothing.
func (b *Budget) SpendUnlessProbing(steps int64) {
	if b.Probing() {
		b.probe.total += b.probe.weight * float64(steps)
		steps = 0
	}
	b.charge(steps)
}

// SpendIfProbing is Spend for work that only a probe needs, because it reaches a leaf
// from scratch where a full run comes from the leaf before. The steps cost the probe,
// but do not enter its estimate.
func (b *Budget) SpendIfProbing(steps int64) {
	if !b.Probing() {
		steps = 0
	}
	b.charge(steps)
}

func (b *Budget) charge(steps int64) {
	if steps > b.Limit-b.Spent {
		Check(ErrSpent)
	}
	b.Spent += steps
	Check(b.Ctx.Err())
}

// Branches yields the numbers below n, or for a probe one of them at random.
func Branches[N int | int64](b *Budget, n N) iter.Seq[N] {
	return func(yield func(N) bool) {
		if p := b.probe; p != nil && n > 0 {
			defer func(weight float64) { p.weight = weight }(p.weight)
			p.weight = min(p.weight*float64(n), 1e100) // so that the totals stay finite
			yield(N(p.random.Int64N(int64(n))))
			return
		}
		for i := N(0); i < n && yield(i); i++ {
		}
	}
}

// Share does the jobs numbered below n on b's team. Each goroutine has a worker number
// below the size of the team, and a budget of its own with all the steps that b has
// left. The steps of the busiest count as spent.
func (b *Budget) Share(n int, job func(b *Budget, worker, i int)) {
	if b.Team.Size() == 1 {
		for i := range Branches(b, n) {
			job(b, 0, i)
		}
		return
	}
	type padded struct {
		Budget
		_ [64]byte // so that no two share a line of the cache
	}
	budgets := slices.Repeat([]padded{{Budget: Budget{Ctx: b.Ctx, Spent: b.Spent, Limit: b.Limit}}}, b.Team.Size())
	Check(b.Team.Run(b.Ctx, "", n, func(worker, i int) error {
		return Catch(func() { job(&budgets[worker].Budget, worker, i) })
	}))
	for i := range budgets {
		b.Spent = max(b.Spent, budgets[i].Spent)
	}
}
