package moments

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/demerit/demerit/internal/derive/isom"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/partition"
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
	err = growClasses(ctx, seeds, parallel.AllCores(), func(seed int, found *isom.Class) error {
		c, err := newClass(found)
		grown[seed] = append(grown[seed], c)
		return err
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
			err = eachClass(ctx, p, options{shards: 1}, func(found *isom.Class) error {
				if c, err := newClass(found); err != nil {
					return err
				} else if !yield(c, nil) {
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
func eachClass(ctx context.Context, p int, o options, visit func(*isom.Class) error) error {
	seeds, err := isom.Seeds(ctx, p)
	if err != nil {
		return err
	}
	seeds = isom.Split(seeds, o.shard, o.shards)
	return growClasses(ctx, seeds, o.team, func(_ int, c *isom.Class) error { return visit(c) })
}

// growClasses visits the classes that grow from the seeds. Those of one seed
// come in order, from one goroutine.
func growClasses(ctx context.Context, seeds []isom.Matrix, team parallel.Team,
	visit func(seed int, c *isom.Class) error) error {
	searches := make([]isom.Search, team.Size())
	return team.Run(ctx, "classes", len(seeds), func(worker, seed int) error {
		return searches[worker].Classes(ctx, seeds[seed], func(c *isom.Class) error { return visit(seed, c) })
	})
}

func newClass(c *isom.Class) (Class, error) {
	representative, err := partition.FromAssignment(c.Assignment)
	return Class{representative, c.Size() - 1, c.Stabilizer - 1}, err
}
