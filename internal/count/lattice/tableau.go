package lattice

import (
	"slices"

	"github.com/demerit/demerit/internal/arith"
)

// A tableau writes some linear forms in terms of d others, the basis.
//
// The progressions x₀ + x₂ = 2x₁ have the forms y₀, y₀ + y₁ and y₀ + 2y₁ on Z². Here is their
// tableau in one basis, and after a pivot has exchanged x₁ and x₂:
//
//	det 1 | x₀  x₁        det 2 | x₀  x₂
//	   x₂ | −1   2           x₁ |  1   1
//
// The second says that x₁ = (x₀ + x₂)/2. No entry is negative, so x₁ lies between the others and
// never bounds a section. And as x₁ is an integer, x₀ + x₂ is even: the lattice has only half of
// the pairs (x₀, x₂). If the coordinate x₁ is dropped, a row for one of the unit forms y₀ and y₁
// keeps that fact.
//
// Row r stands for Σⱼ entries[r·d+j]/det · (basic form j). Each entry is a d×d minor of the forms,
// and det > 0 is the minor of the basis. So the divisions in a pivot are exact (Bareiss).
type tableau struct {
	dim, rows int
	det       int64
	entries   []int64
	basic     Map // the coordinate in each column
	nonbasic  Map // the coordinate in each row, or unit
}

// unit marks a row that holds a unit form of Zᵈ, not a coordinate.
const unit = 0xff

func (t *tableau) row(r int) []int64 { return t.entries[r*t.dim:][:t.dim] }

// set makes t a tableau for l, which must be in Hermite normal form. The rows are the coordinates
// outside the basis, and then enough unit forms that all the forms together generate Zᵈ.
func (t *tableau) set(l *Lattice) bool {
	d := l.dim
	t.dim, t.rows, t.det, t.entries = d, l.coords, 1, t.entries[:0]
	for i := range l.coords {
		for k := range d {
			t.entries = append(t.entries, l.Vector(k)[i])
		}
		t.nonbasic[i] = uint8(i)
	}
	// Start with the unit forms as the basis, and exchange each for the coordinate of a pivot of l.
	// Those coordinates are triangular in the unit forms, so unit form k is needed afterwards only
	// if pivot k is not 1.
	needed := make([]int, 0, MaxCoords)
	for i, k := 0, 0; k < d; i++ {
		p := l.Vector(k)[i]
		if p == 0 {
			continue
		}
		t.basic[k] = unit
		if !t.pivot(t, i, k) {
			return false
		}
		if k++; p > 1 {
			needed = append(needed, i)
		}
	}
	all := len(t.entries)
	for _, r := range needed {
		t.entries = append(t.entries, t.row(r)...)
	}
	t.rows = 0
	for r, c := range t.nonbasic[:l.coords] {
		if c != unit {
			copy(t.row(t.rows), t.row(r))
			t.nonbasic[t.rows] = c
			t.rows++
		}
	}
	t.entries = append(t.entries[:t.rows*d], t.entries[all:]...)
	for range needed {
		t.nonbasic[t.rows] = unit
		t.rows++
	}
	return true
}

// holdsOnes reports whether (1, …, 1) is in the lattice. It is if, at the point where the basic
// forms are 1, each coordinate is 1 and each unit form is an integer. The forms of the coordinates
// then lie in an affine hyperplane, and a row holds the barycentric coordinates of one.
func (t *tableau) holdsOnes() bool {
	for r, c := range t.nonbasic[:t.rows] {
		var sum int64
		for _, a := range t.row(r) {
			sum += a
		}
		if sum != t.det && (c != unit || sum%t.det != 0) {
			return false
		}
	}
	return t.dim > 0
}

// pivot sets t to from, with the forms of row r and column c exchanged. The two tableaux may be the
// same.
func (t *tableau) pivot(from *tableau, r, c int) bool {
	d, old, source := from.dim, from.det, from.entries
	if t != from {
		entries := slices.Grow(t.entries[:0], len(source))[:len(source)]
		*t = *from
		t.entries = entries
	}
	pivotRow, p := t.row(r), source[r*d+c]
	flip := sign(p) // keeps det positive
	p *= flip
	for j, a := range source[r*d:][:d] {
		pivotRow[j] = -flip * a
	}

	var entries magnitudes
	by := arith.NewDivisor(old)
	for start := 0; start < len(source); start += d {
		if start == r*d {
			continue
		}
		in, out := source[start:][:len(pivotRow)], t.entries[start:][:len(pivotRow)]
		f := in[c]
		for j, a := range pivotRow {
			x := by.Divide(in[j]*p + f*a)
			out[j] = x
			entries = entries.with(x)
		}
		out[c] = flip * f // for the 0 that the loop left there
	}
	pivotRow[c], t.det = flip*old, p
	t.basic[c], t.nonbasic[r] = t.nonbasic[r], t.basic[c]
	return entries.fits()
}
