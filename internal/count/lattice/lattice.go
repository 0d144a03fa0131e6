// Package lattice holds small lattices in machine words. It does the steps that a derivation
// repeats by the hundred million: restricting a lattice by an equation, finding a key that lattices
// with equal counts are likely to share, and listing the vertex cones of a section of the cube.
//
// No entry wraps. Each is kept within ±MaxEntry, and a method that cannot do that reports false.
// Its caller then turns to math/big, or returns an error.
package lattice

import (
	"math"
	"math/big"

	"github.com/demerit/demerit/internal/count/hermite"
)

// MaxCoords is the most coordinates that a Lattice may have.
const MaxCoords = 32

// MaxEntry bounds the size of each entry, so that a sum of MaxCoords products of two entries is at
// most 2⁵³. Tests lower it to another power of two, from 2 up.
var MaxEntry int64 = 1 << 24

// fits reports whether a is in [−MaxEntry, MaxEntry).
func fits(a int64) bool { return -MaxEntry <= a && a < MaxEntry }

// A Lattice is a subgroup of Zᵗ, given by a basis of d vectors. Read by columns, the basis is t
// linear forms on Zᵈ, one for each coordinate. The progressions of three terms have the basis (1,
// 1, 1), (0, 1, 2), and the forms y₀, y₀ + y₁ and y₀ + 2y₁.
//
// Its methods change it in place and reuse its memory. After one has reported false, its value is
// unspecified.
type Lattice struct {
	dim, coords int
	entries     []int64 // the basis vectors, one after another
	spare       []int64 // the memory that Project writes to next
}

// A Map says where each coordinate of one lattice went in another.
type Map [MaxCoords]uint8

// Dim returns d, the rank.
func (l *Lattice) Dim() int { return l.dim }

// Coords returns t, the number of coordinates.
func (l *Lattice) Coords() int { return l.coords }

// Basis returns l with entries of any size. It must be in Hermite normal form, as [Lattice.SetKey]
// leaves it.
func (l *Lattice) Basis() hermite.Basis {
	b := hermite.Basis{Coords: l.coords, Rows: make([][]big.Int, l.dim)}
	for k := range b.Rows {
		b.Rows[k] = make([]big.Int, l.coords)
		for i, a := range l.Vector(k) {
			b.Rows[k][i].SetInt64(a)
		}
	}
	return b
}

// At returns coordinate i of basis vector k.
func (l *Lattice) At(k, i int) int64 { return l.entries[k*l.coords+i] }

// Vector returns basis vector k. A caller outside this package must not change it.
func (l *Lattice) Vector(k int) []int64 { return l.entries[k*l.coords:][:l.coords] }

// resize sets the dimension and the number of coordinates. If that takes no more memory, the first
// entries stay as they were.
func (l *Lattice) resize(dim, coords int) {
	if cap(l.entries) < dim*coords {
		l.entries = make([]int64, dim*coords)
	}
	l.dim, l.coords, l.entries = dim, coords, l.entries[:dim*coords]
}

// SetAll sets l to Zᵗ, for t ≤ MaxCoords.
func (l *Lattice) SetAll(t int) {
	l.resize(t, t)
	clear(l.entries)
	for i := range t {
		l.Vector(i)[i] = 1
	}
}

// SetAllOnesFirst is like SetAll, with (1, …, 1) as the first basis vector. That vector satisfies
// every equation of SetEqualSums, which therefore leaves it in its place.
func (l *Lattice) SetAllOnesFirst(t int) {
	l.SetAll(t)
	for i := range t {
		l.entries[i] = 1
	}
}

// SetEqualSums sets l to the points of from that have x_a + x_b = x_c + x_d. The two lattices may
// be the same.
func (l *Lattice) SetEqualSums(from *Lattice, a, b, c, d int) bool {
	l.resize(from.dim, from.coords)
	copy(l.entries, from.entries)
	var values [MaxCoords]int64
	for k := range l.dim {
		v := l.Vector(k)
		values[k] = v[a] + v[b] - v[c] - v[d]
	}
	return l.restrictByValues(values[:l.dim])
}

// restrictByValues replaces l by the kernel of the linear form that has the given values on its
// basis vectors.
func (l *Lattice) restrictByValues(values []int64) bool {
	k, ok := l.eliminate(values, 0)
	if k >= 0 {
		copy(l.Vector(k), l.Vector(l.dim-1))
		l.resize(l.dim-1, l.coords)
	}
	return ok
}

// eliminate runs Euclid's algorithm on values[from:], which are those of a linear form on the basis
// vectors, and changes the vectors to match. The form is then nonzero on at most one of those
// vectors. It returns that one, or −1.
func (l *Lattice) eliminate(values []int64, from int) (pivot int, ok bool) {
	for {
		pivot = -1
		least := uint64(math.MaxUint64)
		for k := from; k < len(values); k++ {
			// Find the least size but 0. Subtracting 1 turns 0 into the greatest uint64.
			if a := uint64(max(values[k], -values[k]) - 1); a < least {
				pivot, least = k, a
			}
		}
		if pivot < 0 {
			return -1, true
		}
		done, p := true, values[pivot]
		for k := from; k < len(values); k++ {
			a := values[k]
			if a == 0 || k == pivot {
				continue
			}
			q := a / p
			if !l.subtract(k, q, pivot) {
				return -1, false
			}
			values[k] = a - q*p
			done = done && values[k] == 0
		}
		if done {
			return pivot, true
		}
	}
}

// subtract subtracts q times basis vector j from basis vector k.
func (l *Lattice) subtract(k int, q int64, j int) bool {
	dst, src := l.Vector(k), l.Vector(j)
	dst = dst[:len(src)]
	var entries magnitudes
	if !fits(q) {
		return false
	}
	for i, a := range src {
		x := dst[i] - q*a
		dst[i] = x
		entries = entries.with(x)
	}
	return entries.fits()
}

// Project keeps the given coordinates of l, in the given order.
func (l *Lattice) Project(coords []uint8) {
	old, width := l.entries, l.coords
	l.entries, l.spare = l.spare, old
	l.resize(l.dim, len(coords))
	for k := range l.dim {
		from, to := old[k*width:][:width], l.Vector(k)[:len(coords)]
		for i, c := range coords {
			to[i] = from[c]
		}
	}
}
