package lattice

import (
	"math/bits"
	"slices"
)

// A packing lets one machine word hold the sums of a row over several corners, so that they are all
// tested at once. It divides the word into fields. Field s is for the subset s of the first few
// columns.
type packing struct {
	width   int      // of a field, in bits
	ones    uint64   // 1 in each field
	columns []uint64 // for each of those columns, 1 in the fields whose sets hold it
}

// packings are tried in turn. The last holds any row, as 14 entries add up to less than 2²⁸. Tests
// drop the first.
var packings = []packing{
	{8, 0x0101010101010101, []uint64{0x0100010001000100, 0x0101000001010000, 0x0101010100000000}},
	{32, 0x0000000100000001, []uint64{0x0000000100000000}},
}

// A cornerFinder is the scratch space for finding the corners of a basis.
type cornerFinder struct {
	sums, valid []uint64
	found       []uint32
}

// corners returns the sets S of columns that give vertices of the section, but for the empty set
// and those that hold the last column. The coordinates outside the basis are in t, in as many of
// its first rows as points says.
//
// S gives a vertex if each of those coordinates is within its bounds there. Such a coordinate is
// (ℓ−1)·v/det, where v is the sum of its row over S, plus terms in the ε. So it needs 0 ≤ v ≤ det,
// and if v is at either end, the term with the largest ε decides.
//
// If that is the coordinate's own ε, it is within its bounds. Otherwise the ε belongs to a column
// j. It raises the coordinate if the entry there is positive and j is in S, or if the entry is
// negative and j is not in S, and in the other cases lowers it. So for a positive entry the test is
// 0 ≤ v < det if j is in S, and 0 < v ≤ det if it is not. Adding 1 to the entry makes both of these
// 1 ≤ v ≤ det. A negative entry is lowered by 1 in the same way, with the test 0 ≤ v ≤ det − 1.
func (f *cornerFinder) corners(t *tableau, points int) []uint32 {
	f.found = f.found[:0]
	for i := 0; !f.find(t, points, &packings[i]); i++ {
	}
	return f.found
}

// find appends the corners to f.found, or reports false if a row is too large for p.
//
// Let top be the highest bit of a field, and let the test be low ≤ v ≤ high. A field holds
// top + v − low, which has that bit set exactly if v ≥ low. A second word holds top + high − v. The
// entries of a row add up to det, so neither number differs from top by more than 2 plus the sum of
// the entries' sizes. If that is below top, no field borrows from the next.
func (f *cornerFinder) find(t *tableau, points int, p *packing) bool {
	top := int64(1) << (p.width - 1)
	packed := min(len(p.columns), t.dim-1)
	words := 1 << (t.dim - 1 - packed)
	f.sums, f.valid = slices.Grow(f.sums[:0], words), slices.Grow(f.valid[:0], words)
	sums, valid := f.sums[:words], f.valid[:words]
	for i := range valid {
		valid[i] = uint64(top) * p.ones >> (64 - p.width<<packed)
	}
	valid[0] &^= uint64(top) // the empty set is left out

	// row[j+1] is the entry in column j, and row[0] stays 0. So row[places[i]] is the entry for
	// coordinate i, or 0 if that is not in the basis.
	var row [maxConeDim + 1]int64
	var places Map
	for j, i := range t.basic[:t.dim] {
		places[i%MaxCoords] = uint8(j + 1)
	}
	for r, coord := range t.nonbasic[:points] {
		involved, size := uint32(1)<<(coord%MaxCoords), int64(2)
		for j, a := range t.row(r) {
			involved |= uint32(isNegative(a|-a)) << (t.basic[j] % MaxCoords)
			row[j+1], size = a, size+a*sign(a)
		}
		if size >= top {
			return false
		}
		// The least coordinate that is involved has the largest ε.
		leading := &row[places[bits.TrailingZeros32(involved)%MaxCoords]]
		up, down := isNegative(-*leading), isNegative(*leading)
		*leading += up - down

		first := uint64(top-up) * p.ones
		for j, fields := range p.columns[:packed] {
			first += uint64(row[j+1]) * fields
		}
		ends := uint64(2*top+t.det-down-up) * p.ones
		sums[0] = first
		valid[0] &= first & (ends - first)
		left := valid[0]
		for half, j := 1, packed; half < words; half, j = 2*half, j+1 {
			a := uint64(row[j+1]) * p.ones
			for s, v := range sums[:half] {
				v += a
				sums[half+s] = v
				valid[half+s] &= v & (ends - v)
				left |= valid[half+s]
			}
		}
		if left == 0 {
			return true
		}
	}
	for i, fields := range valid {
		for ; fields != 0; fields &= fields - 1 {
			f.found = append(f.found, uint32(i<<packed|bits.TrailingZeros64(fields)/p.width))
		}
	}
	return true
}
