package lattice

import (
	"slices"

	"github.com/demerit/demerit/internal/arith"
)

// SetSpan sets l to the integer combinations of the generators, in normal form. They have
// t ≤ MaxCoords entries each.
func (l *Lattice) SetSpan(t int, generators ...[]int64) bool {
	l.resize(0, t)
	return !slices.ContainsFunc(generators, func(v []int64) bool { return !l.AddGenerator(v) }) && l.Normalize()
}

// SetWider sets l to a copy of from that has t coordinates, for t ≤ MaxCoords. The new ones are
// zero.
func (l *Lattice) SetWider(from *Lattice, t int) {
	l.resize(from.dim, t)
	for k := range l.dim {
		clear(l.Vector(k)[copy(l.Vector(k), from.Vector(k)):])
	}
}

// AddGenerator adds the first t entries of v as a vector. Until l is brought to normal form, its
// vectors may be dependent.
func (l *Lattice) AddGenerator(v []int64) bool {
	l.entries, l.dim = append(l.entries, v[:l.coords]...), l.dim+1
	return l.dim <= MaxCoords && allFit(v)
}

// Restrict keeps the points of l that have Σ cᵢ·xᵢ = 0, over the first t entries of c.
func (l *Lattice) Restrict(c []int64) bool {
	var values [MaxCoords]int64
	for i, a := range c[:l.coords] {
		for k := 0; k < l.dim && a != 0; k++ {
			values[k] += a * l.At(k, i)
		}
	}
	return allFit(c) && l.restrictByValues(values[:l.dim])
}

func allFit(v []int64) bool { return !slices.ContainsFunc(v, func(a int64) bool { return !fits(a) }) }

// AddCoord replaces xᵢ by xᵢ + xⱼ.
func (l *Lattice) AddCoord(i, j int) bool {
	ok := true
	for k := range l.dim {
		v := l.Vector(k)
		v[i] += v[j]
		ok = ok && fits(v[i])
	}
	return ok
}

// Matches reports whether xᵢ = sign·xⱼ all over l.
func (l *Lattice) Matches(i, j int, sign int64) bool {
	for rest := l.entries; len(rest) > 0; rest = rest[l.coords:] {
		if rest[i] != sign*rest[j] {
			return false
		}
	}
	return true
}

// Content returns the greatest common divisor of the values of xᵢ on l.
func (l *Lattice) Content(i int) (g int64) {
	for k := range l.dim {
		g = arith.GCD(g, max(l.At(k, i), -l.At(k, i)))
	}
	return g
}

// SetResidues sets l to a square matrix whose column i is eᵢ, reduced modulo the lattice from. So
// columns i and j are equal exactly when from holds eᵢ − eⱼ. It brings from to normal form.
func (l *Lattice) SetResidues(from *Lattice) bool {
	if !from.Normalize() {
		return false
	}
	l.SetAll(from.coords)
	for k := range from.dim {
		v := from.Vector(k)
		pivot := slices.IndexFunc(v, func(a int64) bool { return a != 0 })
		for i, a := range l.Vector(pivot) {
			q := a / v[pivot]
			if q*v[pivot] > a {
				q--
			}
			for j := pivot; j < l.coords && q != 0; j++ {
				if l.Vector(j)[i] -= q * v[j]; !fits(l.Vector(j)[i]) {
					return false
				}
			}
		}
	}
	return true
}

// AppendDiagonal appends d₁, …, d_r, such that Zᵗ/l is the product of the groups Z/dᵢ and t − r
// copies of Z. It leaves l unspecified.
//
// It takes the normal forms of the basis and of its transpose in turn, until that is diagonal. This
// ends, as it does for the Smith normal form: take the first pivot that is not alone in its row and
// column. Each round either leaves it alone there, or replaces it by a proper divisor.
func (l *Lattice) AppendDiagonal(d []int64) ([]int64, bool) {
	var transposed []int64
	for l.Normalize() {
		nonzero := slices.DeleteFunc(append(transposed[:0], l.entries...), func(a int64) bool { return a == 0 })
		if len(nonzero) == l.dim {
			return append(d, nonzero...), true
		}
		transposed = nonzero[:0]
		for i := range l.coords {
			for k := range l.dim {
				transposed = append(transposed, l.At(k, i))
			}
		}
		l.resize(l.coords, l.dim)
		copy(l.entries, transposed)
	}
	return d, false
}
