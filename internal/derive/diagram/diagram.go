package diagram

import (
	"encoding/binary"

	"github.com/demerit/demerit/internal/count/lattice"
)

// A diagram is a lattice with a label on each coordinate, for the slots that its block still
// misses. For periodic correlation the lattice is spanned by the equations. Otherwise it is the set
// of their solutions.
type diagram struct {
	lattice lattice.Lattice
	labels  []label
	divisor int64 // of its weight; see scale
}

// appendKey appends a key that determines d, whose lattice it brings to normal form.
func (d *diagram) appendKey(key []byte) ([]byte, bool) {
	key = append(binary.AppendUvarint(key, uint64(d.divisor)), byte(len(d.labels)))
	for _, a := range d.labels {
		key = binary.AppendUvarint(key, uint64(a))
	}
	return d.lattice.AppendKey(key)
}

// setKey sets d to the diagram that has the key.
func (d *diagram) setKey(key []byte) {
	next := func() uint64 {
		n, size := binary.Uvarint(key)
		key = key[size:]
		return n
	}
	d.divisor, d.labels = int64(next()), d.labels[:0]
	for range next() {
		d.labels = append(d.labels, label(next()))
	}
	d.lattice.SetKey(key)
}

// keepLabels keeps the labels of the given coordinates, in the given order.
func (d *diagram) keepLabels(coords []uint8) {
	var old [lattice.MaxCoords]label
	copy(old[:], d.labels)
	d.labels = d.labels[:len(coords)]
	for i, c := range coords {
		d.labels[i] = old[c]
	}
}

// root returns the first coordinate that misses the fewest slots but not none, and the number that
// it misses. If every block is complete, both are 0.
func (d *diagram) root() (root, size int) {
	for i, a := range d.labels {
		if a != 0 && (size == 0 || a.size() < size) {
			root, size = i, a.size()
		}
	}
	return root, size
}
