package lattice

// Digests are the values of a lattice's forms at a fixed point, modulo 2⁶⁴.
// Equal forms have equal digests. They only say which forms are worth comparing.
type Digests [MaxCoords]uint64

// digestFactor mixes a digest. Tests clear it, to make all digests collide.
var digestFactor uint64 = 0x9e3779b97f4a7c15

// Digest sets digests to those of l.
func (l *Lattice) Digest(digests *Digests) {
	d, factor := digests[:l.coords], digestFactor
	clear(d)
	for k := range l.dim {
		for i, a := range l.vector(k)[:len(d)] {
			d[i] = (d[i] + uint64(a)) * factor
		}
	}
}

// A digestTable is a hash table of coordinates, each stored plus one.
type digestTable [256]uint8

// Merge drops each coordinate that equals an earlier one all over l, and says
// where each went.
func (l *Lattice) Merge() (to Map) {
	var (
		digests Digests
		table   digestTable
		kept    Map
	)
	l.Digest(&digests)
	n := uint8(0)
	for i, digest := range digests[:l.coords] {
		h := uint8(digest >> 56)
		for table[h] != 0 && !l.sameForm(i, int(table[h]-1)) {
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
		l.project(kept[:n])
	}
	return to
}

func (l *Lattice) sameForm(i, j int) bool {
	for rest := l.entries; len(rest) > 0; rest = rest[l.coords:] {
		if rest[i] != rest[j] {
			return false
		}
	}
	return true
}

// BalanceJoins reports whether SetBalance(l, a, b, c, d) would make two forms
// equal, without doing that work. The forms of l must be distinct, and digests
// must be theirs.
//
// Forms i and j are joined when their difference is a multiple of the form f of
// the equation. If f is not zero on basis vector v, then f(v)·xᵢ − vᵢ·f is the
// same for both.
func (l *Lattice) BalanceJoins(digests *Digests, a, b, c, d int) bool {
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
	var table digestTable
	balance := digests[a] + digests[b] - digests[c] - digests[d]
	for i, x := range v {
		h := uint8((uint64(fv)*digests[i] - uint64(x)*balance) >> 56)
		for ; table[h] != 0; h++ {
			if joined(i, int(table[h]-1)) {
				return true
			}
		}
		table[h] = uint8(i + 1)
	}
	return false
}
