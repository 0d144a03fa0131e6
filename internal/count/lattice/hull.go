package lattice

import "slices"

// A Trimmer drops the coordinates that do not bound a section of the cube.
type Trimmer struct{ t tableau }

// Trim drops each coordinate of l whose form is in the convex hull of the
// others. It lies between the least and the greatest of them, so the points of
// l in a cube [0,ℓ)ᵗ stay as many. The forms must be distinct. A lattice that
// lacks (1, …, 1) is left whole.
func (tr *Trimmer) Trim(l *Lattice) bool {
	t := &tr.t
	if !l.normalize() || !t.set(l) {
		return false
	}
	if !t.holdsDiagonal() {
		return true
	}
	t.rows = l.coords - l.dim // the unit forms play no part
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
	l.project(vertices[:n])
	return true
}

// insideRow pivots until it has settled whether form i is a convex combination
// of the others. It returns the row that shows so, or −1 for a vertex.
//
// This is the simplex method with Bland's rule, which cannot cycle.
func (t *tableau) insideRow(i uint8) (int, bool) {
	if c := slices.Index(t.basic[:t.dim], i); c >= 0 {
		r := t.leastNegativeRow(c, -1, -1)
		if r < 0 {
			return -1, true // its own barycentric coordinate is positive nowhere else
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
			return -1, true // coordinate c is negative for form i alone
		}
		if !t.pivot(t, r, c) {
			return -1, false
		}
	}
}

// leastNegativeRow returns the row, other than skip, of the least coordinate
// whose entry in column c is negative when multiplied by flip, or −1.
func (t *tableau) leastNegativeRow(c int, flip int64, skip int) int {
	best := -1
	for r := range t.rows {
		if r != skip && flip*t.entries[r*t.dim+c] < 0 && (best < 0 || t.nonbasic[r] < t.nonbasic[best]) {
			best = r
		}
	}
	return best
}
