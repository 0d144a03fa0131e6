// Package pool has the tables in which the terms of a sum are merged, and the memory budget that
// they keep to. A pool adds up weights by a key, which names a lattice, and within a key by a set
// of coordinates.
//
// A large derivation makes hundreds of millions of look-ups in tables that fit no cache. So a key
// and its terms share one slice of bytes, which a look-up reaches in two steps and the garbage
// collector never scans.
package pool

import (
	"bytes"
	"hash/maphash"
	"math/big"
	"math/bits"
	"sync"
	"sync/atomic"
)

// A Pool maps keys to sums of terms. A hash only chooses where to look: keys match only if their
// bytes are equal. Add and Bytes are safe for concurrent use.
type Pool struct {
	seed   maphash.Seed
	tables []table
	bytes  atomic.Int64
}

// A table is an open-addressed hash table with a lock of its own. A pool divides its keys among
// several, so that goroutines seldom wait for each other.
type table struct {
	sync.Mutex
	entries []Entry
	used    int
	_       [24]byte // pads each lock to a cache line of its own
}

// New returns an empty pool that the given number of goroutines can share with little waiting.
func New(workers int) *Pool {
	n := 1
	if workers > 1 {
		n = min(8<<bits.Len(uint(workers)), 1024)
	}
	return &Pool{seed: maphash.MakeSeed(), tables: make([]table, n)}
}

// hashMask lets tests make the hashes collide.
var hashMask = ^uint64(0)

// Add adds factor times the terms to the sum of a key, which must not be empty.
func (p *Pool) Add(key []byte, factor *big.Int, terms ...Term) {
	hash := maphash.Bytes(p.seed, key) & hashMask
	s := &p.tables[hash&uint64(len(p.tables)-1)]
	s.Lock()
	if tooFull(s.used, len(s.entries)) {
		s.grow()
	}
	e := s.find(uint32(hash>>32), key)
	before := e.Bytes()
	if e.data == nil {
		*e = newEntry(uint32(hash>>32), key, len(terms))
		s.used++
	}
	e.addMultiple(factor, terms)
	growth := e.Bytes() - before
	s.Unlock()
	if growth != 0 {
		p.bytes.Add(growth)
	}
}

// find returns the entry of key, or the free one where it belongs.
func (s *table) find(hash uint32, key []byte) *Entry {
	for i := home(hash, len(s.entries)); ; i = next(i, len(s.entries)) {
		if e := &s.entries[i]; e.data == nil || e.hash == hash && bytes.Equal(e.Key(), key) {
			return e
		}
	}
}

func (s *table) grow() {
	old := s.entries
	s.entries = make([]Entry, 2*len(old)+4)
	for _, e := range old {
		if e.data != nil {
			*s.find(e.hash, e.Key()) = e
		}
	}
}

// These three define linear probing in a table of n places: where a search starts, when the table
// must grow, and where the search goes next.
func home(hash uint32, n int) int { return int(uint64(hash) * uint64(n) >> 32) }
func tooFull(used, n int) bool    { return used >= n-n/4 }
func next(i, n int) int {
	if i+1 == n {
		return 0
	}
	return i + 1
}

// Bytes returns about how much memory the pool holds.
func (p *Pool) Bytes() int64 { return p.bytes.Load() }

// Take empties the pool, and returns its entries in no fixed order. It must not run at the same
// time as Add.
func (p *Pool) Take() []Entry {
	n := 0
	for i := range p.tables {
		n += p.tables[i].used
	}
	entries := make([]Entry, 0, n)
	for i := range p.tables {
		s := &p.tables[i]
		for _, e := range s.entries {
			if e.data != nil {
				entries = append(entries, e)
			}
		}
		s.entries, s.used = nil, 0
	}
	p.bytes.Store(0)
	return entries
}
