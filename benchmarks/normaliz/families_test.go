package normaliz

import (
	"fmt"
	"math/rand/v2"
)

// An instance is a polytope with a name.
type instance struct {
	name string
	polytope
}

// row returns (first, entry(0), …, entry(dim−1)).
func row(first int64, dim int, entry func(i int) int64) []int64 {
	r := []int64{first}
	for i := range dim {
		r = append(r, entry(i))
	}
	return r
}

func axis(first int64, dim, i int, x int64) []int64 {
	r := make([]int64, 1+dim)
	r[0], r[1+i] = first, x
	return r
}

func nonnegative(dim int) (rows [][]int64) {
	for i := range dim {
		rows = append(rows, axis(0, dim, i, 1))
	}
	return rows
}

// hull is spanned by random points whose numerators lie in [low, high], with
// denominators up to q.
func hull(dim, points int, low, high, q int64) instance {
	r := rand.New(rand.NewPCG(uint64(dim), uint64(points)))
	c := instance{name: fmt.Sprintf("hull,d=%d,m=%d,x=%d..%d,q=%d", dim, points, low, high, q)}
	for range points {
		c.vertices = append(c.vertices, row(1+r.Int64N(q), dim, func(int) int64 { return low + r.Int64N(high-low+1) }))
	}
	return c
}

// packing has x ≥ 0 and random inequalities a·x ≤ b, with each a[i] in [1, most].
func packing(dim, rows int, most, b int64) instance {
	r := rand.New(rand.NewPCG(uint64(dim), uint64(rows)))
	name := fmt.Sprintf("packing,d=%d,m=%d,a=1..%d,b=%d", dim, rows, most, b)
	c := instance{name, polytope{inequalities: nonnegative(dim)}}
	for range rows {
		c.inequalities = append(c.inequalities, row(b, dim, func(int) int64 { return -1 - r.Int64N(most) }))
	}
	return c
}

// knapsack has x ≥ 0 and one random equation a·x = b, with each a[i] in [1, most].
func knapsack(dim int, most, b int64) instance {
	c := packing(dim, 1, most, b)
	c.name = fmt.Sprintf("knapsack,n=%d,a=1..%d,b=%d", dim, most, b)
	c.inequalities, c.equations = c.inequalities[:dim], c.inequalities[dim:]
	return c
}

// hickerson is Hickerson's simplex of order n, which is thin and of large volume.
func hickerson(n int64) instance {
	c := instance{name: fmt.Sprint("hickerson,n=", n)}
	for k := range n/2 + 1 {
		c.inequalities = append(c.inequalities, row(n*n, int(n/2), func(i int) int64 {
			j := int64(i + 1)
			r := j * k % n
			return (6*r*r - 6*r*n + n*n) * (2 - 2*j/n)
		}))
	}
	return c
}

func cross(dim int) instance {
	c := instance{name: fmt.Sprint("cross,d=", dim)}
	for i := range dim {
		c.vertices = append(c.vertices, axis(1, dim, i, 1), axis(1, dim, i, -1))
	}
	return c
}

func cube(dim int) instance {
	c := instance{fmt.Sprint("cube,d=", dim), polytope{inequalities: nonnegative(dim)}}
	for i := range dim {
		c.inequalities = append(c.inequalities, axis(1, dim, i, -1))
	}
	return c
}

// magic is the polytope of the n×n magic squares with sum 1.
func magic(n int) instance {
	c := instance{fmt.Sprint("magic,n=", n), polytope{inequalities: nonnegative(n * n)}}
	line := func(start, step int) {
		equation := axis(-1, n*n, start, 1)
		for i := range n {
			equation[1+start+i*step] = 1
		}
		c.equations = append(c.equations, equation)
	}
	for i := range n {
		line(i*n, 1)
		line(i, n)
	}
	line(0, n+1)
	line(n-1, n-1)
	return c
}

// families returns polytopes of each kind, in dimensions 2 to 12, whose series
// libnormaliz finds in a few seconds at most.
func families() []instance {
	return []instance{
		hull(2, 30, -1000, 1000, 1), hull(3, 20, -100, 100, 1), hull(4, 12, -20, 20, 1), hull(5, 10, -8, 8, 1),
		hull(4, 30, -3, 3, 1), hull(6, 20, -2, 2, 1), hull(7, 14, -2, 2, 1),
		hull(8, 12, -1, 1, 1), hull(10, 14, -1, 1, 1), hull(12, 13, -2, 2, 1),
		hull(6, 30, 0, 1, 1), hull(8, 40, 0, 1, 1), hull(9, 20, 0, 1, 1),
		hull(10, 30, 0, 1, 1), hull(12, 16, 0, 1, 1), hull(12, 24, 0, 1, 1),
		hull(3, 10, -9, 9, 6), hull(5, 9, -4, 4, 4), hull(7, 10, -2, 2, 3),
		hull(9, 12, -1, 1, 2), hull(4, 8, -30, 30, 20), hull(6, 9, -9, 9, 7),
		packing(2, 4, 9, 20), packing(3, 3, 5, 10), packing(5, 3, 3, 6), packing(7, 2, 3, 4),
		packing(9, 2, 2, 2), packing(12, 2, 2, 1), packing(4, 3, 9, 50), packing(8, 3, 3, 6),
		cross(12), cube(8), magic(4), hickerson(13), hickerson(14), hickerson(16),
	}
}
