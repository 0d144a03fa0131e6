// Package lattice holds small lattices in machine words, and does the steps on
// them that a derivation repeats by the hundred million: cutting by xᵢ = xⱼ,
// finding a key that equal counts are likely to share, and listing the vertex
// cones of a section of the cube.
//
// No integer wraps. Every entry is kept within ±MaxEntry, and an operation that
// cannot do that reports false, so that its caller can turn to math/big.
package lattice

import (
	"math"
	"math/big"

	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/matrix"
)

// MaxCoords is the most coordinates that a Lattice may have.
const MaxCoords = 32

// MaxEntry bounds the size of each entry, so that a sum of MaxCoords products
// of two entries is at most 2⁵³. Tests lower it to another power of two, from 2 up.
var MaxEntry int64 = 1 << 24

// fits reports whether a is in [−MaxEntry, MaxEntry).
func fits(a int64) bool { return -MaxEntry <= a && a < MaxEntry }

// A Lattice is a subgroup of Zᵗ, given by a basis. Read the other way, it is t
// linear forms on Zᵈ, one for each coordinate.
//
// Its methods change it in place and reuse its memory. After one has reported
// false, its value is unspecified.
type Lattice struct {
	dim, coords int
	entries     []int64 // the basis vectors, one after another
	spare       []int64 // the memory that project writes to next
}

// A Map says where each coordinate of one lattice went in another.
type Map [MaxCoords]uint8

// Dim returns d, the rank.
func (l *Lattice) Dim() int { return l.dim }

// Coords returns t, the number of coordinates.
func (l *Lattice) Coords() int { return l.coords }

// Basis returns l with entries of any size. It must be in Hermite normal form,
// as [Lattice.SetKey] leaves it.
func (l *Lattice) Basis() hermite.Basis {
	b := hermite.Basis{Coords: l.coords, Rows: make([][]big.Int, l.dim)}
	for k := range b.Rows {
		b.Rows[k] = make([]big.Int, l.coords)
		for i, a := range l.vector(k) {
			b.Rows[k][i].SetInt64(a)
		}
	}
	return b
}

func (l *Lattice) vector(k int) []int64 { return l.entries[k*l.coords:][:l.coords] }

// resize sets the shape, and leaves the entries unspecified.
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
		l.vector(i)[i] = 1
	}
}

// SetAllFromDiagonal is like SetAll, with (1, …, 1) as the first vector. Every cut
// and balance holds that, and so leaves it in its place.
func (l *Lattice) SetAllFromDiagonal(t int) {
	l.SetAll(t)
	for i := range t {
		l.entries[i] = 1
	}
}

// SetBasis sets l to b.
func (l *Lattice) SetBasis(b hermite.Basis) bool {
	return l.fill(len(b.Rows), b.Coords, func(k, i int) (int64, bool) {
		return b.Rows[k][i].Int64(), b.Rows[k][i].IsInt64()
	})
}

// SetSpan sets l to the integer combinations of the rows of m.
func (l *Lattice) SetSpan(m matrix.Int) bool {
	return l.fill(m.Rows(), m.Cols(), m.Int64) && l.normalize()
}

// fill sets the vectors of l, of which there may be MaxCoords.
func (l *Lattice) fill(vectors, coords int, entry func(k, i int) (int64, bool)) bool {
	if max(vectors, coords) > MaxCoords {
		return false
	}
	l.resize(vectors, coords)
	for k := range vectors {
		for i := range coords {
			a, ok := entry(k, i)
			if !ok || !fits(a) {
				return false
			}
			l.vector(k)[i] = a
		}
	}
	return true
}

// SetKernel sets l to {x in Zᵗ : m·x = 0}.
func (l *Lattice) SetKernel(m matrix.Int) bool {
	t := m.Cols()
	if t > MaxCoords {
		return false
	}
	l.SetAll(t)
	var buffer [MaxCoords]int64
	for row := range m.Rows() {
		values := buffer[:l.dim]
		clear(values)
		for i := range t {
			a, ok := m.Int64(row, i)
			if !ok || !fits(a) {
				return false
			}
			if a != 0 {
				for k := range values {
					values[k] += a * l.entries[k*t+i]
				}
			}
		}
		if !l.restrict(values) {
			return false
		}
	}
	return true
}

// SetCut sets l to the points of from that have xᵢ = xⱼ.
func (l *Lattice) SetCut(from *Lattice, i, j int) bool {
	return l.SetBalance(from, i, j, j, j)
}

// SetBalance sets l to the points of from that have x_a + x_b = x_c + x_d.
func (l *Lattice) SetBalance(from *Lattice, a, b, c, d int) bool {
	l.resize(from.dim, from.coords)
	copy(l.entries, from.entries)
	var values [MaxCoords]int64
	for k := range l.dim {
		v := l.vector(k)
		values[k] = v[a] + v[b] - v[c] - v[d]
	}
	return l.restrict(values[:l.dim])
}

// restrict replaces l by the kernel of the linear form that has the given
// values on its basis.
func (l *Lattice) restrict(values []int64) bool {
	k, ok := l.eliminate(values, 0)
	if k >= 0 {
		copy(l.vector(k), l.vector(l.dim-1))
		l.resize(l.dim-1, l.coords)
	}
	return ok
}

// eliminate runs Euclid's algorithm on values[from:], which belong to a linear
// form, and changes the basis to match. It returns the one basis vector among
// those on which the form is then nonzero, or −1.
func (l *Lattice) eliminate(values []int64, from int) (pivot int, ok bool) {
	for {
		pivot = -1
		least := uint64(math.MaxUint64)
		for k := from; k < len(values); k++ {
			// As a uint64, 0 − 1 is the greatest of all.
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
			q := quotient(a, p)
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

// quotient returns a/b, without the cost of a division in the common case.
func quotient(a, b int64) int64 {
	if b == 1 || b == -1 {
		return a * b
	}
	return a / b
}

// subtract takes q times basis vector j from basis vector k.
func (l *Lattice) subtract(k int, q int64, j int) bool {
	dst, src := l.vector(k), l.vector(j)
	dst = dst[:len(src)]
	var entries spread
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

// project keeps the given coordinates, in the given order.
func (l *Lattice) project(coords []uint8) {
	old, width := l.entries, l.coords
	l.entries, l.spare = l.spare, old
	l.resize(l.dim, len(coords))
	for k := range l.dim {
		from, to := old[k*width:][:width], l.vector(k)[:len(coords)]
		for i, c := range coords {
			to[i] = from[c]
		}
	}
}
