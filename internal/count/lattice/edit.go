package lattice

import "slices"

// At returns coordinate i of basis vector k.
func (l *Lattice) At(k, i int) int64 { return l.entries[k*l.coords+i] }

// Vector returns basis vector k, which the caller must not change.
func (l *Lattice) Vector(k int) []int64 { return l.vector(k) }

// SetWider sets l to from, with more coordinates, which are zero.
func (l *Lattice) SetWider(from *Lattice, coords int) bool {
	if coords > MaxCoords {
		return false
	}
	l.resize(from.dim, coords)
	for k := range l.dim {
		clear(l.vector(k)[copy(l.vector(k), from.vector(k)):])
	}
	return true
}

// Include adds a generator, whose entries must be small. Until l is brought to
// normal form, its vectors may be dependent.
func (l *Lattice) Include(v []int64) bool {
	l.entries, l.dim = append(l.entries, v[:l.coords]...), l.dim+1
	return l.dim <= MaxCoords && !slices.ContainsFunc(v, func(a int64) bool { return !fits(a) })
}

// Impose keeps the points of l that have Σ cᵢ·xᵢ = 0. The cᵢ must be small.
func (l *Lattice) Impose(c []int64) bool {
	var values [MaxCoords]int64
	for k := range l.dim {
		for i, a := range l.vector(k) {
			values[k] += c[i] * a
		}
	}
	return l.restrict(values[:l.dim])
}

// Keep projects l onto the given coordinates, in the given order.
func (l *Lattice) Keep(coords []uint8) { l.project(coords) }

// AddCoord replaces xᵢ by xᵢ + xⱼ.
func (l *Lattice) AddCoord(i, j int) bool {
	ok := true
	for k := range l.dim {
		v := l.vector(k)
		v[i] += v[j]
		ok = ok && fits(v[i])
	}
	return ok
}

// Compare reports whether xᵢ = xⱼ all over l, and whether xᵢ = −xⱼ.
func (l *Lattice) Compare(i, j int) (same, opposite bool) {
	same, opposite = true, true
	for rest := l.entries; len(rest) > 0 && (same || opposite); rest = rest[l.coords:] {
		same, opposite = same && rest[i] == rest[j], opposite && rest[i] == -rest[j]
	}
	return same, opposite
}

// Content returns the greatest common divisor of the values of xᵢ on l.
func (l *Lattice) Content(i int) (g int64) {
	for k := range l.dim {
		for a := l.At(k, i); a != 0; {
			g, a = a, g%a
		}
	}
	return max(g, -g)
}

// SetResidues sets l to a square matrix whose columns i and j are equal exactly
// when from holds eᵢ − eⱼ. Column i is eᵢ, reduced by the normal form of from.
func (l *Lattice) SetResidues(from *Lattice) bool {
	if !from.normalize() {
		return false
	}
	l.SetAll(from.coords)
	for k := range from.dim {
		v := from.vector(k)
		pivot := slices.IndexFunc(v, func(a int64) bool { return a != 0 })
		for i, a := range l.vector(pivot) {
			q := a / v[pivot]
			if q*v[pivot] > a {
				q--
			}
			for j := pivot; j < l.coords && q != 0; j++ {
				if l.vector(j)[i] -= q * v[j]; !fits(l.vector(j)[i]) {
					return false
				}
			}
		}
	}
	return true
}

// AppendDiagonal appends d₁, …, d_r, such that Zᵗ/l is the product of the groups
// Z/dᵢ and t − r copies of Z. It takes normal forms of the basis and of its
// transpose in turn, and leaves l unspecified. Each turn makes the first pivot
// that is not yet alone in its row and column a proper divisor, or leaves it alone.
func (l *Lattice) AppendDiagonal(d []int64) ([]int64, bool) {
	var transposed []int64
	for l.normalize() {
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

// Normalize brings l to Hermite normal form, which drops dependent generators.
func (l *Lattice) Normalize() bool { return l.normalize() }
