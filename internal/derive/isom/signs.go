package isom

import (
	"context"
	"errors"
	"slices"

	"github.com/demerit/demerit/internal/count/lattice"
)

// A Class is an isomorphism class of partitions, given by one of its members. It is valid only
// during the call that it is passed to.
type Class struct {
	Assignment []int            // entry 4e+2s+v is the block of the triple (e,s,v)
	Sizes      []int            // of the blocks
	Stabilizer int64            // the order of the stabilizer in W(p)
	Solutions  *lattice.Lattice // the callee may change it; its first vector is (1, …, 1)
	First      bool             // whether this is the first class with its absolute matrix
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

// A Search finds the classes that start with a seed. The zero value is ready for use. It is not
// safe for concurrent use.
//
// A row with a two gives one equation, up to its sign. A row with ones in the columns a, b, c and d
// gives three: a + b = c + d, a + c = b + d and a + d = b + c. A signing is a choice of equation
// for each row, and is numbered in base 3.
type Search struct {
	symmetries symmetrySearch
	matrix     *Matrix
	yield      func(*Class) error
	class      Class

	equations [MaxOrder][][4]int // by row and choice: the columns in x₀ + x₁ = x₂ + x₃
	radix     [MaxOrder + 1]int  // what a choice in each row adds to a signing's number
	twins     int                // the number of rows with a two

	kernels    [MaxOrder + 1]lattice.Lattice // kernels[k] has the solutions of the first k equations
	assignment [4 * MaxOrder]int
	sizes      [maxColumns]int
	seen       []bool // by signing: whether its class has been yielded
	orbit      []int
	actions    []action
}

// Classes calls yield for each class whose absolute matrix starts with the seed, in a fixed order,
// until yield returns an error.
func (x *Search) Classes(ctx context.Context, seed Matrix, yield func(*Class) error) error {
	x.yield = yield
	x.symmetries.order, x.symmetries.generators = 1, nil // the symmetries of the matrix with no rows
	return seed.extend(ctx, int(seed.p), &x.symmetries, x.listSignings)
}

// listSignings yields the classes whose absolute matrix is m.
func (x *Search) listSignings(m *Matrix) error {
	if m.connected && !m.isConnected() {
		return nil
	}
	x.class = Class{
		Assignment: x.assignment[:4*m.n],
		Sizes:      x.sizes[:m.width()],
		Solutions:  &x.kernels[m.n],
		First:      true,
	}
	clear(x.class.Sizes)
	x.matrix, x.twins, x.radix[0] = m, m.twins(), 1
	for e, r := range m.rows[:m.n] {
		c := r.columns()
		for _, block := range c {
			x.sizes[block]++
		}
		x.equations[e] = append(x.equations[e][:0], c)
		if r.two == 0 {
			x.equations[e] = append(x.equations[e], [4]int{c[0], c[2], c[1], c[3]}, [4]int{c[0], c[3], c[1], c[2]})
		}
		x.radix[e+1] = x.radix[e] * len(x.equations[e])
	}
	x.findActions()
	x.seen = slices.Grow(x.seen[:0], x.radix[m.n])[:x.radix[m.n]]
	clear(x.seen)
	x.kernels[0].SetAllOnesFirst(m.width())
	return x.chooseSigns(0, 0)
}

// chooseSigns extends a signing of the rows before e in each way that is allowed.
func (x *Search) chooseSigns(e, signing int) error {
	if e == int(x.matrix.n) {
		// An element of the stabilizer is a symmetry that keeps the signing, together with a
		// choice, in each row with a two, of whether to swap the two's slots.
		x.class.Stabilizer = x.symmetries.order / int64(x.markOrbit(signing)) << x.twins
		err := x.yield(&x.class)
		x.class.First = false
		return err
	}
	kernel, last, distinct := &x.kernels[e], e+1 == int(x.matrix.n), !x.matrix.connected
	var hashes lattice.Hashes
	if distinct {
		kernel.Hash(&hashes)
	}
	for choice, eq := range x.equations[e] {
		next := signing + choice*x.radix[e]
		if last && x.seen[next] || distinct && kernel.EqualSumsWouldMerge(&hashes, eq[0], eq[1], eq[2], eq[3]) {
			continue
		}
		if !x.kernels[e+1].SetEqualSums(kernel, eq[0], eq[1], eq[2], eq[3]) {
			return errors.New("a kernel's basis outgrew machine words")
		}
		if !distinct && x.kernels[e+1].Dim() == 1 { // all the blocks are equal
			continue
		}
		copy(x.assignment[4*e:], eq[:])
		if err := x.chooseSigns(e+1, next); err != nil {
			return err
		}
	}
	return nil
}

// markOrbit marks the signings isomorphic to the given one as seen, and returns their number.
func (x *Search) markOrbit(signing int) int {
	x.seen[signing] = true
	x.orbit = append(x.orbit[:0], signing)
	for i := 0; i < len(x.orbit); i++ {
		for k := range x.actions {
			image, rest := 0, uint(x.orbit[i])
			for _, images := range x.actions[k][x.twins:x.matrix.n] {
				image, rest = image+images[rest%3], rest/3
			}
			if !x.seen[image] {
				x.seen[image] = true
				x.orbit = append(x.orbit, image)
			}
		}
	}
	return len(x.orbit)
}

// An action is the permutation that a symmetry makes of the signings. Entry [e][c] is what choice c
// in row e adds to the number of the image.
type action [MaxOrder][3]int

// findActions sets x.actions to those of the generators of the matrix's symmetries.
//
// Number the ones of a row from 0 to 3. Choice 0 puts {0, 1} and {2, 3} on the two sides, choice 1
// puts {0, 2} and {1, 3}, and choice 2 puts {0, 3} and {1, 2}. So the choice that has i and j on
// one side is (i xor j) − 1.
func (x *Search) findActions() {
	x.symmetries.addColumnSwaps(x.matrix)
	x.actions = slices.Grow(x.actions[:0], len(x.symmetries.generators))[:len(x.symmetries.generators)]
	for k := range x.actions {
		sym := &x.symmetries.generators[k]
		for e := x.twins; e < int(x.matrix.n); e++ { // the rows with a two come first
			to := sym.rows[e]
			var ranks [4]int // of the images of the four columns, among the ones of their row
			for i, c := range x.equations[e][0] {
				ranks[i] = (x.matrix.rows[to].ones >> (maxColumns - sym.columns[c])).len()
			}
			for choice := range 3 {
				x.actions[k][e][choice] = (ranks[0] ^ ranks[choice+1] - 1) * x.radix[to]
			}
		}
	}
}
