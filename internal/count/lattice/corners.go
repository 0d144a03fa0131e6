package lattice

import (
	"math/bits"
	"slices"
)

// A packing keeps several sums in the fields of one word. Field s is for the set s of
// the first few columns.
type packing struct {
	width   int      // of a field, in bits
	ones    uint64   // 1 in each field
	columns []uint64 // for each of those columns, 1 in the fields whose sets hold it
}

// packings are tried in turn. The last holds any row, as 14 entries add up to less than
// 2²⁸. Tests drop the first.
var packings = []packing{
	{8, 0x0101010101010101, []uint64{0x0100010001000100, 0x0101000001010000, 0x0101010100000000}},
	{32, 0x0000000100000001, []uint64{0x0000000100000000}},
}

// A cornerFinder is the space for finding the vertices of a basis.
type cornerFinder struct {
	sums, alive []uint64
	found       []uint32
}

// corners returns the sets S, not empty and without the last column, that are vertices.
// The first rows of t hold the given number of coordinates.
//
// At S, another coordinate is (ℓ−1)·v/det for the sum v of its row over S, plus
// terms in ε, so it needs 0 ≤ v ≤ det. At either end the largest ε decides.
// If that is the coordinate's own, it is within bounds. If it belongs to column
// j, it pushes up when the entry there is positive and j is in S, or negative
// and j is not in S, and otherwise down. Moving that entry one away from zero,
// and one end with it, makes this a test on integers: for a positive entry, the
// range becomes 0 ≤ v < det if j is in S, and 0 < v ≤ det if it is not.
func (f *cornerFinder) corners(t *tableau, points int) []uint32 {
	f.found = f.found[:0]
	for i := 0; !f.find(t, points, &packings[i]); i++ {
	}
	return f.found
}

// find appends the corners to f.found, or reports that a row is too large for p.
//
// A field holds top + v − low, whose highest bit, top, says whether v ≥ low. The same
// goes for high − v. As a row adds up to det, neither differs from top by more than 2
// and the sum of the row's sizes, so no field borrows from the next.
func (f *cornerFinder) find(t *tableau, points int, p *packing) bool {
	top := int64(1) << (p.width - 1)
	packed := min(len(p.columns), t.dim-1)
	words := 1 << (t.dim - 1 - packed)
	f.sums, f.alive = slices.Grow(f.sums[:0], words), slices.Grow(f.alive[:0], words)
	sums, alive := f.sums[:words], f.alive[:words]
	for i := range alive {
		alive[i] = uint64(top) * p.ones >> (64 - p.width<<packed)
	}
	alive[0] &^= uint64(top)      // the empty set
	var row [maxConeDim + 1]int64 // a coordinate outside the basis has the first place, which is 0
	var places Map
	for j, i := range t.basic[:t.dim] {
		places[i%MaxCoords] = uint8(j + 1)
	}
	for r, own := range t.nonbasic[:points] {
		involved, size := uint32(1)<<(own%MaxCoords), int64(2)
		for j, a := range t.row(r) {
			involved |= uint32(isNegative(a|-a)) << (t.basic[j] % MaxCoords)
			row[j+1], size = a, size+a*sign(a)
		}
		if size >= top {
			return false
		}
		leader := &row[places[bits.TrailingZeros32(involved)%MaxCoords]]
		up, down := isNegative(-*leader), isNegative(*leader)
		*leader += up - down

		first := uint64(top-up) * p.ones
		for j, fields := range p.columns[:packed] {
			first += uint64(row[j+1]) * fields
		}
		ends := uint64(2*top+t.det-down-up) * p.ones
		sums[0] = first
		alive[0] &= first & (ends - first)
		left := alive[0]
		for half, j := 1, packed; half < words; half, j = 2*half, j+1 {
			a := uint64(row[j+1]) * p.ones
			for s, v := range sums[:half] {
				v += a
				sums[half+s] = v
				alive[half+s] &= v & (ends - v)
				left |= alive[half+s]
			}
		}
		if left == 0 {
			return true
		}
	}
	for i, fields := range alive {
		for ; fields != 0; fields &= fields - 1 {
			f.found = append(f.found, uint32(i<<packed|bits.TrailingZeros64(fields)/p.width))
		}
	}
	return true
}
