package lattice

// Hashes are the values of a lattice's forms at a fixed point, modulo 2⁶⁴. They are linear in the
// form. They only say which forms are worth comparing entry by entry.
type Hashes [MaxCoords]uint64

// hashFactor defines that point. Tests clear it, to make all hashes collide.
var hashFactor uint64 = 0x9e3779b97f4a7c15

// Hash sets hashes to those of l.
func (l *Lattice) Hash(hashes *Hashes) {
	d, factor := hashes[:l.coords], hashFactor
	clear(d)
	for k := range l.dim {
		for i, a := range l.Vector(k)[:len(d)] {
			d[i] = (d[i] + uint64(a)) * factor
		}
	}
}

// A hashTable holds coordinates, each plus 1, by the top byte of a hash. It is never full.
type hashTable [256]uint8

// Merge drops each coordinate that equals an earlier one all over l, and says where each went.
func (l *Lattice) Merge() (to Map) {
	var (
		hashes Hashes
		table  hashTable
		kept   Map
	)
	l.Hash(&hashes)
	n := uint8(0)
	for i, hash := range hashes[:l.coords] {
		h := uint8(hash >> 56)
		for table[h] != 0 && !l.Matches(i, int(table[h]-1), 1) {
			h++
		}
		if table[h] != 0 {
			to[i] = to[table[h]-1]
			continue
		}
		table[h], to[i], kept[n] = uint8(i+1), n, uint8(i)
		n++
	}
	if int(n) < l.coords {
		l.Project(kept[:n])
	}
	return to
}

// EqualSumsWouldMerge reports whether SetEqualSums(l, a, b, c, d) would make two coordinates equal,
// without doing that work. The forms of l must be distinct, and hashes must be theirs.
//
// Let f be the form x_a + x_b − x_c − x_d, and v a basis vector with f(v) ≠ 0. Coordinates i and j
// become equal when xᵢ − xⱼ is a multiple of f. That is so exactly when the form f(v)·xᵢ − vᵢ·f is
// the same as that for j. So we look for two of these t forms that are equal.
func (l *Lattice) EqualSumsWouldMerge(hashes *Hashes, a, b, c, d int) bool {
	f := func(v []int64) int64 { return v[a] + v[b] - v[c] - v[d] }
	rest := l.entries
	for len(rest) > 0 && f(rest) == 0 {
		rest = rest[l.coords:]
	}
	if len(rest) == 0 {
		return false
	}
	v, fv := rest[:l.coords], f(rest)
	joined := func(i, j int) bool {
		for u := l.entries; len(u) > 0; u = u[l.coords:] {
			if (u[i]-u[j])*fv != (v[i]-v[j])*f(u) {
				return false
			}
		}
		return true
	}
	var table hashTable
	ofEquation := hashes[a] + hashes[b] - hashes[c] - hashes[d]
	for i, x := range v {
		h := uint8((uint64(fv)*hashes[i] - uint64(x)*ofEquation) >> 56)
		for ; table[h] != 0; h++ {
			if joined(i, int(table[h]-1)) {
				return true
			}
		}
		table[h] = uint8(i + 1)
	}
	return false
}
