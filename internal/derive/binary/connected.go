package binary

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/derive/isom"
	"github.com/demerit/demerit/quasipoly"
)

// connected returns part i of n of V_p, up to a multiple of ℓ.
func (d Derivation) connected(ctx context.Context, p, i, n int) (quasipoly.Poly, error) {
	seeds, err := isom.ConnectedSeeds(ctx, p)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	seeds = isom.Split(seeds, i, n)
	twice := cube.NewSum(d.Team, d.Memory)
	workers := make([]*worker, d.Team.Size())
	err = d.Team.Run(ctx, "terms", len(seeds), func(i, seed int) error {
		if workers[i] == nil {
			workers[i] = &worker{twice: twice}
		}
		w := workers[i]
		return w.search.Classes(ctx, seeds[seed], func(c *isom.Class) error { return w.add(ctx, c) })
	})
	for _, w := range workers {
		if w != nil && err == nil {
			err = w.table.addTo(ctx, twice)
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
	twice  *cube.Sum // twice the sum, since the table holds halves of counts
	table  widthTable
	search isom.Search

	cumulants, weight big.Int // ∏ κ(B) for the current absolute matrix, and scratch space
	kept              []uint8
}

// add adds the term of a class: its size, times ∏ κ(B), times the count of its solutions.
func (w *worker) add(ctx context.Context, c *isom.Class) error {
	if c.First {
		w.cumulants.SetInt64(1)
		for _, n := range c.Sizes {
			if n > 2 { // most blocks are pairs, whose cumulant is 1
				w.cumulants.Mul(&w.cumulants, termCumulants[n])
			}
		}
	}
	size := c.Size()
	weight, fits := arith.Product(size, w.cumulants.Int64(), maxWeight)
	if fits && w.cumulants.IsInt64() && w.table.add(weight, c.Solutions) {
		return nil
	}
	w.dropMidpoints(c)
	w.weight.Mul(w.weight.SetInt64(2*size), &w.cumulants)
	return w.twice.Add(ctx, &w.weight, cube.Small(c.Solutions))
}

// dropMidpoints drops the coordinate x of each equation 2x = y + z. It lies between y and z, so it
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
	l.Project(w.kept)
}
