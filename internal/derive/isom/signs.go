package isom

import (
	"context"
	"errors"
	"slices"

	"github.com/demerit/demerit/internal/count/lattice"
)

// A Class is a signing of a shape, which stands for all that are isomorphic to it. It
// is valid during the call that it is passed to.
type Class struct {
	Assignment []int            // the block of the triple (e,s,v), at place 4e+2s+v
	Sizes      []int            // of the blocks
	Stabilizer int64            // its order
	Solutions  *lattice.Lattice // which the callee may change; its first vector is (1, …, 1)
	First      bool             // no earlier class has this shape, and so these sizes
}

// Size returns the number of partitions in the class (Lemma 4.5).
func (c *Class) Size() int64 { return groupOrders[len(c.Assignment)/4] / c.Stabilizer }

// groupOrders holds p!·8ᵖ, the order of W(p).
var groupOrders = func() (orders [MaxOrder + 1]int64) {
	orders[0] = 1
	for p := range int64(MaxOrder) {
		orders[p+1] = orders[p] * (p + 1) * 8
	}
	return orders
}()

// A Search grows seeds into classes. The zero value is ready for use.
//
// A row with a two has one equation up to its sign, and a row with four ones
// has three, one for each partner of its first column. A signing is a choice
// for each row, numbered in base 3.
type Search struct {
	search symmetrySearch
	shape  *Matrix
	yield  func(*Class) error
	class  Class

	equations [MaxOrder][][4]int // by row and choice: the columns in x₀ + x₁ = x₂ + x₃
	radix     [MaxOrder + 1]int  // what a choice in each row adds to a signing's number
	twins     int                // the rows with a two

	kernels    [MaxOrder + 1]lattice.Lattice // the solutions of the first rows
	assignment [4 * MaxOrder]int
	sizes      [maxColumns]int
	seen       []bool // by signing
	orbit      []int
	actions    []action
}

// Grow calls yield for each class that grows from seed, in a fixed order, until
// it returns an error.
func (g *Search) Classes(ctx context.Context, seed Matrix, yield func(*Class) error) error {
	g.yield = yield
	g.search.order, g.search.generators = 1, nil // the symmetries of the shape with no rows
	return seed.complete(ctx, int(seed.p), &g.search, g.sign)
}

// sign yields the classes whose absolute matrix is s.
func (g *Search) sign(s *Matrix) error {
	if s.loose && !s.isConnected() {
		return nil
	}
	g.class = Class{Assignment: g.assignment[:4*s.n], Sizes: g.sizes[:s.width()], Solutions: &g.kernels[s.n], First: true}
	clear(g.class.Sizes)
	g.shape, g.twins, g.radix[0] = s, s.twins(), 1
	for e, r := range s.rows[:s.n] {
		c := r.columns()
		for _, block := range c {
			g.sizes[block]++
		}
		g.equations[e] = append(g.equations[e][:0], c, [4]int{c[0], c[2], c[1], c[3]}, [4]int{c[0], c[3], c[1], c[2]})
		if r.two != 0 {
			g.equations[e] = g.equations[e][:1]
		}
		g.radix[e+1] = g.radix[e] * len(g.equations[e])
	}
	g.findActions()
	g.seen = slices.Grow(g.seen[:0], g.radix[s.n])[:g.radix[s.n]]
	clear(g.seen)
	g.kernels[0].SetAllFromDiagonal(s.width())
	return g.choose(0, 0)
}

// choose extends a signing of the rows before e in each satisfiable way.
func (g *Search) choose(e, signing int) error {
	if e == int(g.shape.n) {
		// An element of the stabilizer is a symmetry that keeps the signing,
		// with a free choice of order for the two places of each twin.
		g.class.Stabilizer = g.search.order / int64(g.markOrbit(signing)) << g.twins
		err := g.yield(&g.class)
		g.class.First = false
		return err
	}
	kernel, last := &g.kernels[e], e+1 == int(g.shape.n)
	var digests lattice.Digests
	if !g.shape.loose {
		kernel.Digest(&digests)
	}
	for choice, x := range g.equations[e] {
		next := signing + choice*g.radix[e]
		if last && g.seen[next] || !g.shape.loose && kernel.BalanceJoins(&digests, x[0], x[1], x[2], x[3]) {
			continue
		}
		if !g.kernels[e+1].SetBalance(kernel, x[0], x[1], x[2], x[3]) {
			return errors.New("a kernel's basis outgrew machine words")
		}
		if g.shape.loose && g.kernels[e+1].Dim() == 1 {
			continue
		}
		copy(g.assignment[4*e:], x[:])
		if err := g.choose(e+1, next); err != nil {
			return err
		}
	}
	return nil
}

// markOrbit marks the signings isomorphic to the given one as seen, and returns
// their number.
func (g *Search) markOrbit(signing int) int {
	g.seen[signing] = true
	g.orbit = append(g.orbit[:0], signing)
	for i := 0; i < len(g.orbit); i++ {
		for k := range g.actions {
			image, rest := 0, uint(g.orbit[i])
			for _, images := range g.actions[k][g.twins:g.shape.n] {
				image, rest = image+images[rest%3], rest/3
			}
			if !g.seen[image] {
				g.seen[image] = true
				g.orbit = append(g.orbit, image)
			}
		}
	}
	return len(g.orbit)
}

// An action is what a symmetry does to signings: by row and choice, what that adds
// to the number of the image.
type action [MaxOrder][3]int

// findActions sets g.actions to those of the shape's symmetries. A choice that pairs the
// i-th and the j-th one of a row, from 0, is i xor j, less 1.
func (g *Search) findActions() {
	g.search.addColumnSwaps(g.shape)
	g.actions = slices.Grow(g.actions[:0], len(g.search.generators))[:len(g.search.generators)]
	for k := range g.actions {
		sym := &g.search.generators[k]
		for e := g.twins; e < int(g.shape.n); e++ { // the rows with a two come first
			to := sym.rows[e]
			var places [4]int
			for i, c := range g.equations[e][0] {
				places[i] = (g.shape.rows[to].ones >> (maxColumns - sym.columns[c])).len()
			}
			for choice := range 3 {
				g.actions[k][e][choice] = (places[0] ^ places[choice+1] - 1) * g.radix[to]
			}
		}
	}
}
