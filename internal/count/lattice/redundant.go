package lattice

import "slices"

// A Simplifier finds simpler lattices that have as many points in each cube.
type Simplifier struct{ t tableau }

// DropRedundant drops each coordinate of l whose form is in the convex hull of the other forms, as
// the middle term of a progression is. Such a coordinate always lies between the least and the
// greatest of the others, so the number of points in a cube [0,ℓ)ᵗ stays the same. The forms must
// be distinct. A lattice that lacks (1, …, 1) is left as it is.
func (x *Simplifier) DropRedundant(l *Lattice) bool {
	t := &x.t
	if !l.Normalize() || !t.set(l) {
		return false
	}
	if !t.holdsOnes() {
		return true
	}
	t.rows = l.coords - l.dim // the rows of unit forms are not needed
	t.entries = t.entries[:t.rows*t.dim]

	var vertices Map
	n := 0
	for i := range uint8(l.coords) {
		r, ok := t.insideRow(i)
		if !ok {
			return false
		}
		if r < 0 {
			vertices[n] = i
			n++
			continue
		}
		t.rows--
		copy(t.row(r), t.row(t.rows))
		t.nonbasic[r], t.entries = t.nonbasic[t.rows], t.entries[:t.rows*t.dim]
	}
	l.Project(vertices[:n])
	return true
}

// insideRow decides whether form i is a convex combination of the others. It pivots until a row
// shows that, by having no negative entry, and returns that row. If instead the form is a vertex of
// their hull, it returns −1.
//
// This is the simplex method with Bland's rule, which cannot cycle.
func (t *tableau) insideRow(i uint8) (int, bool) {
	if c := slices.Index(t.basic[:t.dim], i); c >= 0 {
		r := t.leastNegativeRow(c, -1, -1) // a row whose entry is positive
		if r < 0 {
			return -1, true // column c separates form i from all the others
		}
		if !t.pivot(t, r, c) {
			return -1, false
		}
	}
	target := slices.Index(t.nonbasic[:t.rows], i)
	for {
		c := -1
		for j, a := range t.row(target) {
			if a < 0 && (c < 0 || t.basic[j] < t.basic[c]) {
				c = j
			}
		}
		if c < 0 {
			return target, true
		}
		r := t.leastNegativeRow(c, 1, target)
		if r < 0 {
			return -1, true // column c separates form i from all the others
		}
		if !t.pivot(t, r, c) {
			return -1, false
		}
	}
}

// leastNegativeRow returns the row, other than skip, of the least coordinate whose entry in column
// c is negative when multiplied by flip, or −1.
func (t *tableau) leastNegativeRow(c int, flip int64, skip int) int {
	best := -1
	for r := range t.rows {
		if r != skip && flip*t.entries[r*t.dim+c] < 0 && (best < 0 || t.nonbasic[r] < t.nonbasic[best]) {
			best = r
		}
	}
	return best
}
