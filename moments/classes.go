package moments

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/demerit/demerit/internal/isom"
	"github.com/demerit/demerit/internal/parallel"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/wreath"
)

// maxListed is the greatest order whose classes fit in memory as a list.
const maxListed = 7

// Classes returns Isom(p), the isomorphism classes of contributory partitions
// (Definition 4.11), in a fixed order, for 0 ≤ p ≤ 7. It uses all cores. The list of
// the seventh order takes gigabytes; [ClassesSeq] needs none.
func Classes(ctx context.Context, p int) ([]Class, error) {
	if err := checkOrder(p, maxListed); err != nil {
		return nil, err
	}
	seeds, err := isom.Seeds(ctx, p)
	if err != nil {
		return nil, err
	}
	grown := make([][]Class, len(seeds))
	err = growClasses(ctx, p, seeds, parallel.AllCores(), func(seed int, c Class) error {
		grown[seed] = append(grown[seed], c)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return slices.Concat(grown...), nil
}

// ClassesSeq yields the classes of Isom(p) in the order of [Classes], for
// 0 ≤ p ≤ 8. It finds each when it is asked for, on the caller's goroutine, and
// keeps none. If p is out of range or ctx is done, it yields that error and ends.
func ClassesSeq(ctx context.Context, p int) iter.Seq2[Class, error] {
	return func(yield func(Class, error) bool) {
		err := checkOrder(p, isom.MaxOrder)
		if err == nil {
			err = eachClass(ctx, p, options{shards: 1}, func(c Class) error {
				if !yield(c, nil) {
					return errEnough
				}
				return ctx.Err()
			})
		}
		if err != nil && err != errEnough {
			yield(Class{}, err)
		}
	}
}

// errEnough ends the search when a loop over ClassesSeq breaks.
var errEnough = errors.New("no more classes are wanted")

// eachClass visits the classes of Isom(p) that are in the options' shard. It
// calls visit from each goroutine of their team.
func eachClass(ctx context.Context, p int, o options, visit func(Class) error) error {
	seeds, err := isom.Seeds(ctx, p)
	if err != nil {
		return err
	}
	seeds = isom.Split(seeds, o.shard, o.shards)
	return growClasses(ctx, p, seeds, o.team, func(_ int, c Class) error { return visit(c) })
}

// growClasses visits the classes that grow from the seeds. Those of one seed
// come in order, from one goroutine.
func growClasses(ctx context.Context, p int, seeds []isom.Shape, team parallel.Team, visit func(seed int, c Class) error) error {
	order, err := wreath.Order(p) // below 2⁴⁰
	if err != nil {
		return err
	}
	growers := make([]isom.Grower, team.Size())
	return team.Run(ctx, "classes", len(seeds), func(worker, seed int) error {
		return growers[worker].Grow(ctx, seeds[seed], func(assignment []int, stabilizer int64) error {
			representative, err := partition.FromAssignment(assignment)
			if err != nil {
				return err
			}
			return visit(seed, Class{representative, order.Int64()/stabilizer - 1, stabilizer - 1})
		})
	})
}
