package cube

import (
	"bytes"
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/internal/count/lattice"
)

// bigMark starts the key of a big lattice. That of a small one starts with its dimension, which is
// less.
const bigMark = 0xff

// load reports whether the key is that of a small lattice, and if so sets w.lattice to it.
func (w *worker) load(key []byte) bool {
	if key[0] == bigMark {
		return false
	}
	w.lattice.SetKey(key)
	return true
}

// basis returns the lattice with the given key, whether small or big.
func (w *worker) basis(key []byte) hermite.Basis {
	if key[0] == bigMark {
		return parseBigKey(key)
	}
	w.scratch.SetKey(key)
	return w.scratch.Basis()
}

// setBig sets a to the normalized form of b, which it may change. The result is small if it fits
// machine words, however large the numbers were on the way to it.
func (w *worker) setBig(a *normalized, b hermite.Basis) {
	merged := mergeColumns(&b)
	if !copyToWords(&w.scratch, b) || !w.setSmall(a) {
		a.dim, a.coords, a.key = min(len(b.Rows), lastPool), b.Coords, appendBigKey(a.key[:0], b)
		for i := range a.image {
			a.image[i] = 1 << i
		}
	}
	a.inputCoords = len(merged)
	image := a.image
	for i, to := range merged[:min(len(merged), len(image))] {
		a.image[i] = image[to]
	}
}

// cutBig sets a to the normalized cut xᵢ = xⱼ of the lattice with the given key.
func (w *worker) cutBig(ctx context.Context, a *normalized, key []byte, i, j int) error {
	b := w.basis(key)
	equation := make([]big.Int, b.Coords)
	equation[i].SetInt64(1)
	equation[j].SetInt64(-1)
	if err := b.Restrict(ctx, equation); err != nil {
		return err
	}
	w.setBig(a, b)
	return nil
}

// mergeColumns drops each column of b that equals an earlier one, and says where each went. No such
// column holds a pivot, so b stays in normal form.
func mergeColumns(b *hermite.Basis) (to []int) {
	places := map[string]int{}
	var column []byte
	for j := range b.Coords {
		column = column[:0]
		for _, row := range b.Rows {
			column = append(row[j].Append(column, keyBase), ' ')
		}
		place, seen := places[string(column)]
		if !seen {
			place = len(places)
			places[string(column)] = place
			for _, row := range b.Rows {
				row[place], row[j] = row[j], row[place]
			}
		}
		to = append(to, place)
	}
	b.Coords = len(places)
	for k, row := range b.Rows {
		b.Rows[k] = row[:b.Coords]
	}
	return to
}

// copyToWords sets l to b, and reports whether it fits.
func copyToWords(l *lattice.Lattice, b hermite.Basis) bool {
	if b.Coords > lattice.MaxCoords {
		return false
	}
	l.SetSpan(b.Coords)
	v, ok := make([]int64, b.Coords), true
	for _, row := range b.Rows {
		for j := range row {
			v[j], ok = row[j].Int64(), ok && row[j].IsInt64()
		}
		ok = ok && l.AddGenerator(v)
	}
	return ok
}

// keyBase is the base in which a big key writes its entries.
const keyBase = 16

// appendBigKey appends the mark, the number of coordinates, and the entries as text.
func appendBigKey(key []byte, b hermite.Basis) []byte {
	key = binary.LittleEndian.AppendUint16(append(key, bigMark), uint16(b.Coords))
	for _, row := range b.Rows {
		for j := range row {
			key = append(row[j].Append(key, keyBase), ' ')
		}
	}
	return key
}

// parseBigKey is the inverse of appendBigKey.
func parseBigKey(key []byte) hermite.Basis {
	coords, fields := int(binary.LittleEndian.Uint16(key[1:])), bytes.Fields(key[3:])
	entries := make([]big.Int, len(fields))
	for i, field := range fields {
		entries[i].SetString(string(field), keyBase)
	}
	return hermite.Basis{Coords: coords, Rows: slices.Collect(slices.Chunk(entries, max(coords, 1)))}
}
