package diagram

import (
	"hash/crc32"
	"slices"

	"github.com/demerit/demerit/internal/count/pool"
)

// A Part is one of Count shares of a cumulant, from 0. The zero value is the whole.
//
// The diagrams of two equations are dealt out by their keys, and each adds to the sum
// what it would in any run. Up to there no coordinates are sorted, since sorting uses
// floating point: a part must be the same on every machine. Stored parts rest on this
// rule and on those keys, so a change to either needs a new scheme in package shard.
type Part struct{ Index, Count int }

const dealtAt = 2

// dealsAfter reports whether the diagrams of k equations are yet to be dealt out.
func (a Part) dealsAfter(k int) bool { return a.Count > 1 && k < dealtAt }

// keep drops the diagrams of k out of p equations that belong to other parts.
func (a Part) keep(entries []pool.Entry, k, p int) []pool.Entry {
	if a.Count <= 1 || k != min(dealtAt, p) {
		return entries
	}
	return slices.DeleteFunc(entries, func(e pool.Entry) bool {
		return int(crc32.ChecksumIEEE(e.Key())%uint32(a.Count)) != a.Index
	})
}
