package binary

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/matrix"
)

// A lattice that holds (1, …, 1) has Σ (ℓ − width(y))₊ points in the cube. The sum is over
// its points y whose first coordinate is 0, and width(y) is the greatest coordinate less
// the least. So the count depends only on how many y have each width.
//
// In dimension 3 the y form a plane lattice. Cut half of it into cones, each spanned by a
// basis r, s on which the width is linear: m·r + n·s has the width m·a + n·b. The box
// with sides a and b, whose coordinates are x, x + ma, x + nb and x + ma + nb, has just
// four such cones, two in each half. So the count is half the sum of the boxes' counts,
// but for y = 0, which adds a multiple of ℓ.
//
// The corners 0, (1, 0) and (0, 1) of a triangle give r = (1, 0) and s = (0, 1) width 1.
// As r + s has width 1 and not 2, it cuts their cone in two, and r − s has width 2. So
// there are three cones, each with a = b = 1.
//
// Dimension 2 is a box with one side 0.

// boxes holds twice the weight of each box, by its sides a ≤ b.
type boxes struct {
	weights [tableSide + 1][tableSide + 1]counter
	u, v    []int64    // a basis of the y in hand
	cones   [][2]int64 // their a and b
}

const tableSide = 128

// The most that the table takes. Tests lower them.
var (
	maxSide   int64  = tableSide
	maxWeight uint64 = 1 << 61
)

// A counter is high·2⁶² + low. No derivation has 2⁶² terms, so high cannot wrap.
type counter struct{ low, high int64 }

// add adds n, which is at most 2⁶² in size.
func (c *counter) add(n int64) {
	c.low += n
	c.low, c.high = c.low&(1<<62-1), c.high+c.low>>62
}

// add adds weight times the count of l, up to a multiple of ℓ, if that has a place in
// the table. The first vector of l must be (1, …, 1), and the others must start with 0.
func (b *boxes) add(weight int64, l *lattice.Lattice) bool {
	switch l.Dim() {
	case 2:
		b.u, b.v = l.Vector(1), l.Vector(1)
		side := b.ray(1, 0).width
		if side <= maxSide {
			b.weights[0][side].add(2 * weight)
		}
		return side <= maxSide
	case 3:
		if b.u, b.v = l.Vector(1), l.Vector(2); !b.findCones() {
			return false
		}
		for _, c := range b.cones {
			b.weights[min(c[0], c[1])][max(c[0], c[1])].add(weight)
		}
		return true
	}
	return false
}

// A ray is the point m·u + n·v. None is wider than 2²⁶, as u and v are at most half as
// wide. By Cramer's rule m and n are then below 2⁵², and a coordinate that is computed
// modulo 2⁶⁴ is right.
type ray struct{ m, n, width int64 }

func (b *boxes) ray(m, n int64) ray {
	var low, high int64
	v := b.v[:len(b.u)]
	for i, a := range b.u {
		x := m*a + n*v[i]
		low, high = min(low, x), max(high, x)
	}
	return ray{m, n, high - low}
}

func (b *boxes) sum(r, s ray) ray { return b.ray(r.m+s.m, r.n+s.n) }

func (r ray) opposite() ray { return ray{-r.m, -r.n, r.width} }

// findCones starts from the narrowest basis, which gives the fewest and smallest boxes.
func (b *boxes) findCones() bool {
	r, s := b.ray(1, 0), b.ray(0, 1)
	plus, minus := b.sum(s, r), b.sum(s, r.opposite())
	for {
		if r.width > s.width {
			r, s, minus = s, r, minus.opposite()
		}
		if minus.width < plus.width {
			r, plus, minus = r.opposite(), minus, plus
		}
		if plus.width >= s.width {
			break
		}
		s, minus, plus = plus, s, b.sum(plus, r)
	}
	b.cones = b.cones[:0]
	return b.cut(s, r, plus) && b.cut(s, r.opposite(), minus)
}

// cut finds the cones between r and s. The width is convex, so it is linear there if
// it is so at their sum, the middle.
func (b *boxes) cut(r, s, middle ray) bool {
	switch {
	case max(r.width, s.width) > maxSide:
		return false
	case middle.width == r.width+s.width:
		b.cones = append(b.cones, [2]int64{r.width, s.width})
		return true
	}
	return b.cut(r, middle, b.sum(r, middle)) && b.cut(middle, s, b.sum(middle, s))
}

func (b *boxes) addTo(ctx context.Context, sum *cube.Sum) error {
	for x := range b.weights {
		for y, c := range &b.weights[x] {
			if c == (counter{}) {
				continue
			}
			weight := big.NewInt(c.high)
			weight.Add(weight.Lsh(weight, 62), big.NewInt(c.low))
			box, err := matrix.New([][]int{{1, 1, 1, 1}, {0, x, 0, x}, {0, 0, y, y}})
			if err == nil {
				err = sum.Add(ctx, weight, cube.Span(box))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
