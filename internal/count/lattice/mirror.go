package lattice

// Outside these dimensions, the search for mirrors costs more than it saves.
const minMirrorDim, maxMirrorDim = 5, 8

// AppendMirrors appends the sets of coordinates whose indicator vector is in l,
// one of each complementary pair, the empty set first. It finds only that one
// outside the dimensions above, or if l lacks (1, …, 1).
//
// For such a set, xᵢ → ℓ−1−xᵢ on its coordinates maps the points of l in [0,ℓ)ᵗ
// onto those of the lattice with these coordinates negated.
func (tr *Trimmer) AppendMirrors(mirrors []uint32, l *Lattice) ([]uint32, bool) {
	t := &tr.t
	mirrors = append(mirrors, 0)
	if l.dim < minMirrorDim || l.dim > maxMirrorDim {
		return mirrors, true
	}
	if !l.normalize() || !t.set(l) {
		return mirrors, false
	}
	if !t.holdsDiagonal() {
		return mirrors, true
	}
next:
	for s := uint32(1); s < 1<<(t.dim-1); s++ {
		var set uint32
		for r, i := range t.nonbasic[:t.rows] {
			switch v := sumOver(t.row(r), s); {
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
		mirrors = append(mirrors, set)
	}
	return mirrors, true
}

// SetMirror sets l to from, with the given coordinates negated.
func (l *Lattice) SetMirror(from *Lattice, set uint32) {
	l.resize(from.dim, from.coords)
	for k := range l.dim {
		for i, a := range from.vector(k) {
			l.vector(k)[i] = a * minusOneTo(bit(set, i))
		}
	}
}
