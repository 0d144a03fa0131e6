package lattice

import "encoding/binary"

// AppendKey appends the Hermite normal form of l to key, and leaves l in that form. Two lattices
// have the same key exactly when they are equal.
func (l *Lattice) AppendKey(key []byte) ([]byte, bool) {
	if !l.Normalize() {
		return key, false
	}
	key = append(key, byte(l.dim), byte(l.coords))
	for k := range l.dim {
		for _, a := range l.Vector(k)[k:] { // the entries before are zero
			key = binary.AppendVarint(key, a)
		}
	}
	return key, true
}

// SetKey sets l to the lattice that has the given key.
func (l *Lattice) SetKey(key []byte) {
	l.resize(int(key[0]), int(key[1]))
	clear(l.entries)
	key = key[2:]
	for k := range l.dim {
		for i := k; i < l.coords; i++ {
			a, n := binary.Varint(key)
			l.Vector(k)[i], key = a, key[n:]
		}
	}
}

// Normalize puts the basis in Hermite normal form: echelon form, with each pivot positive and the
// entries above it in [0, pivot). If the vectors are dependent, it drops those that become zero.
func (l *Lattice) Normalize() bool {
	var column [MaxCoords]int64
	row := 0
	for i := 0; i < l.coords && row < l.dim; i++ {
		for k := range l.dim {
			column[k] = l.entries[k*l.coords+i]
		}
		pivot, ok := l.eliminate(column[:l.dim], row)
		if !ok {
			return false
		}
		if pivot < 0 {
			continue
		}
		flip := sign(column[pivot])
		p := flip * column[pivot]
		if pivot != row || flip < 0 {
			top, v := l.Vector(row), l.Vector(pivot)
			for j, a := range v {
				v[j] = top[j]
				top[j] = flip * a
			}
		}
		for k, a := range column[:row] {
			if 0 <= a && a < p {
				continue
			}
			q := a / p
			if q*p > a {
				q--
			}
			if !l.subtract(k, q, row) {
				return false
			}
		}
		row++
	}
	l.resize(row, l.coords)
	return true
}
