package lattice

import "github.com/demerit/demerit/internal/arith"

// Outside these dimensions, the search for reflections costs more time than it saves.
const minReflectionDim, maxReflectionDim = 5, 8

// AppendReflections appends the sets of coordinates whose indicator vector is in l, one of each
// complementary pair, but for the empty set. It appends none outside the dimensions above, or if l
// lacks (1, …, 1).
//
// For such a set, the reflection xᵢ → ℓ − 1 − xᵢ of its coordinates maps the points of l in [0,ℓ)ᵗ
// onto those of the lattice with these coordinates negated. So the two have the same count. For
// example, a + b = c + d has the solution (1, 0, 1, 0), and reflecting a and c turns it into
// c + b = a + d.
func (x *Simplifier) AppendReflections(reflections []uint32, l *Lattice) ([]uint32, bool) {
	t := &x.t
	if l.dim < minReflectionDim || l.dim > maxReflectionDim {
		return reflections, true
	}
	if !l.Normalize() || !t.set(l) {
		return reflections, false
	}
	if !t.holdsOnes() {
		return reflections, true
	}
next:
	for s := uint32(1); s < 1<<(t.dim-1); s++ {
		var set uint32
		for r, i := range t.nonbasic[:t.rows] {
			switch v := arith.SumOver(t.row(r), s); {
			case v == 0, i == unit && v%t.det == 0:
			case v == t.det:
				set |= 1 << i
			default:
				continue next
			}
		}
		for j, i := range t.basic[:t.dim] {
			set |= bit(s, j) << i
		}
		reflections = append(reflections, set)
	}
	return reflections, true
}

// SetReflected sets l to from, with the given coordinates negated.
func (l *Lattice) SetReflected(from *Lattice, set uint32) {
	l.resize(from.dim, from.coords)
	for k := range l.dim {
		for i, a := range from.Vector(k) {
			l.Vector(k)[i] = a * minusOneTo(bit(set, i))
		}
	}
}
