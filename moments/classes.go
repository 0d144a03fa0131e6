package moments

import (
	"context"
	"slices"

	"github.com/demerit/demerit/internal/isom"
	"github.com/demerit/demerit/internal/parallel"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/wreath"
)

// maxListed is the greatest order whose classes fit in memory as a list.
const maxListed = 7

// Classes returns Isom(p), the isomorphism classes of contributory partitions
// (Definition 4.11), in a fixed order, for 0 ≤ p ≤ 7. It uses all cores.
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

// eachClass visits the classes of Isom(p) that are in the options' shard. It
// calls visit from several goroutines.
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
