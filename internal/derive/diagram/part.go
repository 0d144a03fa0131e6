package diagram

import (
	"hash/crc32"
	"slices"

	"github.com/demerit/demerit/internal/count/pool"
)

// A Part is number Index, from 0, of Count parts of a cumulant. The zero value is the whole.
//
// The diagrams of two equations are assigned to the parts by a checksum of their keys. Each then
// adds to its part just what it would add to the whole. Up to that point no coordinates are sorted,
// because sorting uses floating point, and a part must be the same on every machine. Stored parts
// rest on this rule and on those keys, so a change to either needs a new scheme in package shard.
type Part struct{ Index, Count int }

// splitAt is the number of equations that the diagrams have when they are assigned.
const splitAt = 2

// splitsAfter reports whether the diagrams of k equations have yet to be assigned to parts.
func (a Part) splitsAfter(k int) bool { return a.Count > 1 && k < splitAt }

// keep drops the diagrams of k out of p equations that belong to other parts.
func (a Part) keep(entries []pool.Entry, k, p int) []pool.Entry {
	if a.Count <= 1 || k != min(splitAt, p) {
		return entries
	}
	return slices.DeleteFunc(entries, func(e pool.Entry) bool {
		return int(crc32.ChecksumIEEE(e.Key())%uint32(a.Count)) != a.Index
	})
}
