package hermite

import "slices"

// A Group is a subgroup of (Z/n)ʷ whose order is at most n, for n ≤ 2³⁰. The zero value is ready
// for [Group.Span], which reuses its memory.
//
// It is held as a triangular basis. Row j is zero before column j, where it has a divisor dⱼ of n.
// So each element is Σ mⱼ·(row j) for exactly one choice of 0 ≤ mⱼ < n/dⱼ. In (Z/6)², the group of
// (4, 1) has the rows (2, 2) and (0, 3), or the like, and so 3·2 elements.
type Group struct {
	Pivots []int // the j with dⱼ < n, in increasing order

	n, width int
	rows     []int // row after row, and then one more as scratch space
}

// Row returns row j. The caller must not change it.
func (g *Group) Row(j int) []int { return g.rows[j*g.width:][:g.width] }

// Span sets g to the group of the generators, which follow each other in one slice, and returns its
// order. It stops reading them once that is n or more.
func (g *Group) Span(n, width int, generators []int) (order int64) {
	g.n, g.width = n, width
	g.rows = slices.Grow(g.rows[:0], (width+1)*width)[:(width+1)*width]
	clear(g.rows)
	for j := range width {
		g.Row(j)[j] = n
	}
	order, v := 1, g.Row(width)
	for ; len(generators) > 0 && order < int64(n); generators = generators[width:] {
		for j, a := range generators[:width] {
			v[j] = g.Reduce(int64(a))
		}
		for j := 0; j < width && order < int64(n); j++ {
			if v[j] == 0 {
				continue
			}
			row := g.Row(j)
			before := row[j]
			for v[j] != 0 { // Euclid's algorithm on column j
				q := row[j] / v[j]
				row[j], v[j] = v[j], row[j]-q*v[j]
				for i := j + 1; i < len(v); i++ {
					row[i], v[i] = v[i], g.Reduce(int64(row[i])-int64(q)*int64(v[i]))
				}
			}
			order *= int64(before / row[j]) // both are at most n
		}
	}
	g.Pivots = g.Pivots[:0]
	for j := range width {
		if g.Row(j)[j] < n {
			g.Pivots = append(g.Pivots, j)
		}
	}
	return order
}

// Reduce returns a modulo n.
func (g *Group) Reduce(a int64) int {
	n := int64(g.n)
	if a <= -n || a >= n {
		a %= n
	}
	if a < 0 {
		a += n
	}
	return int(a)
}
