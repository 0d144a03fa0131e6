package binary

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/lattice"
)

// This file counts the lattices of dimension 2 and 3 with no vertex sum. Each count is a
// combination of those of a few standard lattices, so it only adds to a table of weights.
//
// Let the width of a vector be its greatest coordinate less its least. Take a lattice that holds
// (1, …, 1), and a point y of it whose first coordinate is 0. Adding multiples of (1, …, 1) to y
// gives max(ℓ − width(y), 0) points in the cube. So the count depends only on how many such y have
// each width.
//
// In dimension 3 the y form a plane lattice, and y and −y have the same width. Divide half of the
// plane into cones, each spanned by a basis r, s of the lattice, on which the width is linear: if r
// and s have the widths a and b, then m·r + n·s has the width ma + nb.
//
// The standard lattice P(a, b) has the points (x, x + ma, x + nb, x + ma + nb). Each half of its
// plane is just two cones with the widths a and b. So the count of our lattice is half the sum of
// the counts of P(a, b) over its cones. That miscounts only y = 0, and so is right up to a multiple
// of ℓ. In dimension 2 the lattice counts as P(0, b) does.
//
// For example, take Z³, so that y = (0, m, n). Then r = (0, 1, 0) and s = (0, 0, 1) have width 1.
// As r + s has width 1 and not 2, it divides their cone in two. As s − r has width 2, the cone of s
// and −r is not divided. That makes three cones with a = b = 1. P(1, 1) has (2ℓ³ + ℓ)/3 points, and
// 3/2 times that is ℓ³ + ℓ/2.

// A widthTable holds twice the weight of each P(a, b), for a ≤ b.
type widthTable struct {
	weights [tableWidth + 1][tableWidth + 1]accumulator
	u, v    []int64    // a basis of the y of the current lattice
	cones   [][2]int64 // the widths a and b of its cones
}

const tableWidth = 128

// The greatest width and the greatest size of a weight that the table takes. Tests lower them.
var (
	maxWidth  int64 = tableWidth
	maxWeight int64 = 1 << 61
)

// An accumulator is high·2⁶² + low. Each addition changes high by at most 1, and no derivation has
// 2⁶² terms, so high cannot wrap.
type accumulator struct{ low, high int64 }

// add adds n, which is at most 2⁶² in size.
func (c *accumulator) add(n int64) {
	c.low += n
	c.low, c.high = c.low&(1<<62-1), c.high+c.low>>62
}

// add adds weight times the count of l, up to a multiple of ℓ, and reports true. It reports false,
// and adds nothing, if l has another dimension or is too wide for the table. The first vector of l
// must be (1, …, 1), and the others must start with 0.
func (t *widthTable) add(weight int64, l *lattice.Lattice) bool {
	switch l.Dim() {
	case 2:
		t.u, t.v = l.Vector(1), l.Vector(1)
		width := t.ray(1, 0).width
		if width <= maxWidth {
			t.weights[0][width].add(2 * weight)
		}
		return width <= maxWidth
	case 3:
		if t.u, t.v = l.Vector(1), l.Vector(2); !t.findCones() {
			return false
		}
		for _, c := range t.cones {
			t.weights[min(c[0], c[1])][max(c[0], c[1])].add(weight)
		}
		return true
	}
	return false
}

// A ray is the point m·u + n·v, with its width.
//
// The entries of u and v are at most 2²⁴ in size, so their widths are at most 2²⁵, and no ray that
// arises is wider than 2²⁶. By Cramer's rule m and n are then below 2⁵². The products for a
// coordinate may wrap, but the coordinate fits, so it comes out right.
type ray struct{ m, n, width int64 }

func (t *widthTable) ray(m, n int64) ray {
	var low, high int64
	v := t.v[:len(t.u)]
	for i, a := range t.u {
		x := m*a + n*v[i]
		low, high = min(low, x), max(high, x)
	}
	return ray{m, n, high - low}
}

func (t *widthTable) sum(r, s ray) ray { return t.ray(r.m+s.m, r.n+s.n) }

func (r ray) opposite() ray { return ray{-r.m, -r.n, r.width} }

// findCones sets t.cones, and reports whether they fit the table. It first reduces the basis, as
// Gauss's algorithm does, with the width for a norm. The narrowest basis gives the fewest cones and
// the least widths.
func (t *widthTable) findCones() bool {
	r, s := t.ray(1, 0), t.ray(0, 1)
	plus, minus := t.sum(s, r), t.sum(s, r.opposite())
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
		s, minus, plus = plus, s, t.sum(plus, r)
	}
	t.cones = t.cones[:0]
	return t.subdivide(s, r, plus) && t.subdivide(s, r.opposite(), minus)
}

// subdivide appends the cones between r and s, whose sum is the middle. The width is convex, so it
// is linear on their whole cone if the width of the sum is the sum of the widths.
func (t *widthTable) subdivide(r, s, middle ray) bool {
	switch {
	case max(r.width, s.width) > maxWidth:
		return false
	case middle.width == r.width+s.width:
		t.cones = append(t.cones, [2]int64{r.width, s.width})
		return true
	}
	return t.subdivide(r, middle, t.sum(r, middle)) && t.subdivide(middle, s, t.sum(middle, s))
}

// addTo adds twice the table's total to the sum.
func (t *widthTable) addTo(ctx context.Context, sum *cube.Sum) error {
	for x := range t.weights {
		for y, c := range &t.weights[x] {
			if c == (accumulator{}) {
				continue
			}
			weight := big.NewInt(c.high)
			weight.Add(weight.Lsh(weight, 62), big.NewInt(c.low))
			var p lattice.Lattice // it fits, as the widths are at most tableWidth
			a, b := int64(x), int64(y)
			p.SetSpan(4, []int64{1, 1, 1, 1}, []int64{0, a, 0, a}, []int64{0, 0, b, b})
			if err := sum.Add(ctx, weight, cube.Small(&p)); err != nil {
				return err
			}
		}
	}
	return nil
}
