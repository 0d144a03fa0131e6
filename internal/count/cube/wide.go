package cube

import (
	"context"
	"encoding/binary"
	"math/big"

	"github.com/demerit/demerit/internal/count/hermite"
)

// wideMark starts the key of a wide lattice. That of a narrow one starts with
// its dimension, which is less.
const wideMark = 0xff

// load takes the lattice with the given key in hand, if it is narrow.
func (w *worker) load(key []byte) bool {
	if key[0] == wideMark {
		return false
	}
	w.lattice.SetKey(key)
	return true
}

// basis returns the lattice with the given key, whether narrow or wide.
func (w *worker) basis(key []byte) hermite.Basis {
	if key[0] == wideMark {
		return parseWideKey(key)
	}
	w.scratch.SetKey(key)
	return w.scratch.Basis()
}

// locateWide sets a to the address of b, which it takes over. That is a narrow
// one if the normal form fits, however large the numbers were on the way to it.
func (w *worker) locateWide(a *address, b hermite.Basis) {
	merged := mergeColumns(&b)
	if !w.scratch.SetBasis(b) || !w.locate(a) {
		a.level, a.coords, a.key = min(len(b.Rows), topLevel), b.Coords, appendWideKey(a.key[:0], b)
		for i := range a.image {
			a.image[i] = 1 << i
		}
	}
	a.before = len(merged)
	image := a.image
	for i, to := range merged[:min(len(merged), len(image))] {
		a.image[i] = image[to]
	}
}

// cutWide sets a to the address of the cut xᵢ = xⱼ in the lattice with the key.
func (w *worker) cutWide(ctx context.Context, a *address, key []byte, i, j int) error {
	b := w.basis(key)
	equation := make([]big.Int, b.Coords)
	equation[i].SetInt64(1)
	equation[j].SetInt64(-1)
	if err := b.Restrict(ctx, equation); err != nil {
		return err
	}
	w.locateWide(a, b)
	return nil
}

// mergeColumns drops each column of b that equals an earlier one, and says where
// each went. No such column holds a pivot, so b stays in normal form.
func mergeColumns(b *hermite.Basis) (to []int) {
	places := map[string]int{}
	var column []byte
	for j := range b.Coords {
		column = column[:0]
		for _, row := range b.Rows {
			column = appendInt(column, &row[j])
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

// appendWideKey appends the mark, the number of coordinates and the entries.
func appendWideKey(key []byte, b hermite.Basis) []byte {
	key = binary.LittleEndian.AppendUint16(append(key, wideMark), uint16(b.Coords))
	for _, row := range b.Rows {
		for j := range row {
			key = appendInt(key, &row[j])
		}
	}
	return key
}

// appendInt appends x's length in bytes, with x's sign, and then those bytes.
func appendInt(key []byte, x *big.Int) []byte {
	size := x.Bytes()
	return append(binary.AppendVarint(key, int64(x.Sign()*len(size))), size...)
}

func parseWideKey(key []byte) hermite.Basis {
	coords := int(binary.LittleEndian.Uint16(key[1:]))
	var rows [][]big.Int
	for key = key[3:]; len(key) > 0; {
		row := make([]big.Int, coords)
		for j := range row {
			key = parseInt(&row[j], key)
		}
		rows = append(rows, row)
	}
	return hermite.Basis{Coords: coords, Rows: rows}
}

// parseInt sets x to the number at the start of key, and returns the rest.
func parseInt(x *big.Int, key []byte) []byte {
	length, n := binary.Varint(key)
	size := key[n:][:max(length, -length)]
	if x.SetBytes(size); length < 0 {
		x.Neg(x)
	}
	return key[n+len(size):]
}
