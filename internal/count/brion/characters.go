package brion

import (
	"fmt"
	"slices"

	"github.com/demerit/demerit/internal/count/hermite"
)

// A character stands for all the generators of one cyclic subgroup of a cone's
// group. They are Galois conjugates, so their terms add up to a trace.
type character struct {
	cone  int   // the cone's place in its polytope's list
	order int   // k, the order of the subgroup
	poles int   // m, the number of edges whose turn is 0
	turns []int // θ as multiples of 1/k: the edges' entries, then the apexes'
}

// period returns the wave that the character feeds at an apex whose turn is a.
func (chi *character) period(a int) int {
	if a <= 1 { // most turns, and no division
		return 1 + a*(chi.order-1)
	}
	return chi.order / gcd(chi.order, a)
}

// A characterList collects the characters of the cones of one polytope.
type characterList struct {
	list  []character
	turns []int // backs the characters' turns

	// The cone in hand.
	cone, edges, width, index int
	group                     hermite.Group
	theta                     []int
}

func (l *characterList) reset() { l.list, l.turns = l.list[:0], l.turns[:0] }

// add appends one character for each cyclic subgroup of the group of c, which
// is cone number i.
func (l *characterList) add(i int, c *Cone) error {
	l.cone, l.edges, l.width, l.index = i, len(c.Edges), len(c.Edges)+len(c.Apexes), c.Index
	l.theta = zeroed(l.theta, l.width)
	l.emit(1)
	if c.Index == 1 || c.Index == 2 && l.emitOdd(c.Dual) {
		return nil
	}
	if order := l.group.Span(c.Index, l.width, c.Dual); order != int64(c.Index) {
		return fmt.Errorf("the characters of a cone of index %d generate a group of another order", c.Index)
	}
	// The least generator of a subgroup starts with a divisor of the index.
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

// emitOdd is the short way for a group of order 2. It emits the first generator
// that is not zero, and reports whether there is one.
func (l *characterList) emitOdd(generators []int) bool {
	for odd := 0; len(generators) > 0; generators = generators[l.width:] {
		for j, a := range generators[:l.width] {
			l.theta[j] = a & 1
			odd |= a & 1
		}
		if odd != 0 {
			l.emit(2)
			return true
		}
	}
	return false
}

// step adds row to theta.
func (l *characterList) step(row []int) {
	for i, a := range row {
		if a += l.theta[i]; a >= l.index {
			a -= l.index
		}
		l.theta[i] = a
	}
}

// extend runs theta, whose first nonzero entry is in column lead, through its
// coset of the subgroup that the given rows generate. It emits each element
// that is the least generator of its cyclic subgroup.
func (l *characterList) extend(lead int, pivots []int) {
	if len(pivots) == 0 {
		divisor := l.index
		for _, a := range l.theta[lead:] {
			divisor = gcd(divisor, a)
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

// isLeast reports whether no unit multiple of theta is lexicographically less.
// The entry in column lead divides the index, so it cannot get less, and only
// the units that fix it need a look.
func (l *characterList) isLeast(lead, order int) bool {
	stride := l.index / l.theta[lead]
	for u := 1 + stride; u < order; u += stride {
		if gcd(u, order) != 1 {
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

// emit appends theta, which has the given order.
func (l *characterList) emit(order int) {
	start := len(l.turns)
	l.turns = append(l.turns, l.theta...)
	chi := character{cone: l.cone, order: order, turns: l.turns[start:]}
	unit := l.index / order
	for j, a := range chi.turns {
		if a == 0 && j < l.edges {
			chi.poles++
		} else if a != 0 && unit > 1 {
			chi.turns[j] = a / unit
		}
	}
	l.list = append(l.list, chi)
}

func gcd(a, b int) int {
	for b != 0 && a != 1 {
		a, b = b, a%b
	}
	return a
}

// zeroed returns n zeros, in the memory of s if that is large enough.
func zeroed[T int | uint64](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}
