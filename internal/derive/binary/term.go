package binary

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/derive/isom"
	"github.com/demerit/demerit/quasipoly"
)

// connected returns part i of n of V_p, up to a multiple of ℓ.
func (d Derivation) connected(ctx context.Context, p, i, n int) (quasipoly.Poly, error) {
	seeds, err := isom.LooseSeeds(ctx, p)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return d.grow(ctx, isom.Split(seeds, i, n))
}

// grow returns the sum of the terms that grow from the seeds.
func (d Derivation) grow(ctx context.Context, seeds []isom.Matrix) (quasipoly.Poly, error) {
	twice := cube.NewSum(d.Team, d.Memory)
	workers := make([]*worker, d.Team.Size())
	err := d.Team.Run(ctx, "terms", len(seeds), func(i, seed int) error {
		if workers[i] == nil {
			workers[i] = &worker{twice: twice}
		}
		return workers[i].grower.Classes(ctx, seeds[seed], func(c *isom.Class) error { return workers[i].add(ctx, c) })
	})
	for _, w := range workers {
		if w != nil && err == nil {
			err = w.boxes.addTo(ctx, twice)
		}
	}
	if err != nil {
		return quasipoly.Poly{}, err
	}
	total, err := twice.Total(ctx)
	return total.Scale(big.NewRat(1, 2)), err
}

// A worker adds terms to a sum. Each goroutine has its own.
type worker struct {
	twice  *cube.Sum // each term counts double, since a box may count half
	boxes  boxes
	grower isom.Search

	cumulants, weight big.Int // ∏ κ(B) for the shape in hand, and scratch space
	kept              []uint8
}

// add adds the term of a class: its size, times ∏ κ(B), times the count of its solutions.
func (w *worker) add(ctx context.Context, c *isom.Class) error {
	if c.First {
		w.cumulants.SetInt64(1)
		for _, n := range c.Sizes {
			if n > 2 {
				w.cumulants.Mul(&w.cumulants, &termCumulants[n])
			}
		}
	}
	size, kappa := c.Size(), w.cumulants.Int64()
	high, low := bits.Mul64(uint64(size), uint64(max(kappa, -kappa)))
	if w.cumulants.IsInt64() && high == 0 && low <= maxWeight && w.boxes.add(size*kappa, c.Solutions) {
		return nil
	}
	w.dropMidpoints(c)
	w.weight.Mul(w.weight.SetInt64(2*size), &w.cumulants)
	return w.twice.Add(ctx, &w.weight, cube.Small(c.Solutions))
}

// dropMidpoints drops each block that an equation puts midway between two others. It
// never bounds the count, and more lattices merge without it.
func (w *worker) dropMidpoints(class *isom.Class) {
	l := class.Solutions
	to := l.Merge()
	var midpoints uint32
	for x := class.Assignment; len(x) > 0; x = x[4:] {
		if a, b, c, d := to[x[0]], to[x[1]], to[x[2]], to[x[3]]; a == b && c != d {
			midpoints |= 1 << a
		} else if c == d && a != b {
			midpoints |= 1 << c
		}
	}
	w.kept = w.kept[:0]
	for i := range uint8(l.Coords()) {
		if midpoints>>i&1 == 0 {
			w.kept = append(w.kept, i)
		}
	}
	l.Keep(w.kept)
}
