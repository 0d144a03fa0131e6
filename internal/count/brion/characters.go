package brion

import (
	"fmt"
	"slices"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/count/hermite"
)

// A character stands for all the generators of one cyclic subgroup of a cone's group. They are
// Galois conjugates, so their terms are added at once, as a trace.
type character struct {
	cone      int   // the cone's place in its polytope's list
	order     int   // k, the order of the subgroup
	poleOrder int   // m, the number of edges with θⱼ = 0
	theta     []int // in multiples of 1/k: an entry for each edge, then for each apex
}

// period returns the period of the wave that the character adds to, at an apex with θ₀ = a.
func (chi *character) period(a int) int {
	return chi.order / arith.GCD(a, chi.order)
}

// A characterList collects the characters of the cones of one polytope.
type characterList struct {
	list  []character
	store []int // the memory of their entries

	// The current cone, and the element of its group that the enumeration has reached.
	cone, edges, width, index int
	group                     hermite.Group
	theta                     []int
}

func (l *characterList) reset() { l.list, l.store = l.list[:0], l.store[:0] }

// add appends one character for each cyclic subgroup of the group of c, which is cone number i.
func (l *characterList) add(i int, c *Cone) error {
	l.cone, l.edges, l.width, l.index = i, len(c.Edges), len(c.Edges)+len(c.Apexes), c.Index
	l.theta = zeroed(l.theta, l.width)
	l.emit(1)
	if c.Index == 1 {
		return nil
	}
	if order := l.group.Span(c.Index, l.width, c.Dual); order != int64(c.Index) {
		return fmt.Errorf("the characters of a cone of index %d generate a group of another order", c.Index)
	}
	// Each cyclic subgroup is listed by its lexicographically least generator. The first nonzero
	// entry of that divides the index.
	for n, j := range l.group.Pivots {
		row := l.group.Row(j)
		clear(l.theta)
		for lead := row[j]; 2*lead <= l.index; lead += row[j] {
			l.step(row)
			if l.index%lead == 0 {
				l.extend(j, l.group.Pivots[n+1:])
			}
		}
	}
	return nil
}

// step adds row to theta, modulo the index.
func (l *characterList) step(row []int) {
	for i, a := range row {
		if a += l.theta[i]; a >= l.index {
			a -= l.index
		}
		l.theta[i] = a
	}
}

// extend runs theta, whose first nonzero entry is in column lead, through its coset of the subgroup
// that the rows with the given pivots generate. It emits each element that is the least generator
// of its cyclic subgroup, and leaves theta in the same coset.
func (l *characterList) extend(lead int, pivots []int) {
	if len(pivots) == 0 {
		divisor := l.index
		for _, a := range l.theta[lead:] {
			divisor = arith.GCD(divisor, a)
		}
		if order := l.index / divisor; l.isLeast(lead, order) {
			l.emit(order)
		}
		return
	}
	row := l.group.Row(pivots[0])
	for a := 0; a < l.index; a += row[pivots[0]] {
		l.extend(lead, pivots[1:])
		l.step(row)
	}
}

// isLeast reports whether theta, which has the given order, is lexicographically least among its
// multiples by units. Its entry in column lead divides the index, so no unit makes that less. Only
// the units that leave it as it is need to be tried.
func (l *characterList) isLeast(lead, order int) bool {
	stride := l.index / l.theta[lead]
	for u := 1 + stride; u < order; u += stride {
		if arith.GCD(u, order) != 1 {
			continue
		}
		for _, a := range l.theta[lead+1:] {
			if b := l.group.Reduce(int64(u) * int64(a)); b < a {
				return false
			} else if b > a {
				break
			}
		}
	}
	return true
}

// emit appends theta, which has the given order, to the list.
func (l *characterList) emit(order int) {
	start := len(l.store)
	l.store = append(l.store, l.theta...)
	chi := character{cone: l.cone, order: order, theta: l.store[start:]}
	unit := l.index / order
	for j, a := range chi.theta {
		if a == 0 && j < l.edges {
			chi.poleOrder++
		} else if a != 0 && unit > 1 {
			chi.theta[j] = a / unit
		}
	}
	l.list = append(l.list, chi)
}

// zeroed returns n zeros, in the memory of s if that is large enough.
func zeroed[T int | uint64](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
