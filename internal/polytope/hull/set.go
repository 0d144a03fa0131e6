package hull

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/internal/polytope/work"
)

// A Set holds the indices of some vertices or facets, one to a bit. Its last word is
// not zero.
type Set []uint64

// UpTo returns the set of the numbers below n.
func UpTo(n int) Set {
	var s Set
	for i := range n {
		s.Add(i)
	}
	return s
}

// Add puts i in s.
func (s *Set) Add(i int) {
	for len(*s) <= i/64 {
		*s = append(*s, 0)
	}
	(*s)[i/64] |= 1 << (i % 64)
}

// Has reports whether i is in s.
func (s Set) Has(i int) bool {
	return i/64 < len(s) && s[i/64]>>(i%64)&1 != 0
}

// First returns the least member of s, which is not empty.
func (s Set) First() int {
	i := slices.IndexFunc(s, func(word uint64) bool { return word != 0 })
	return 64*i + bits.TrailingZeros64(s[i])
}

// Size returns the number of members.
func (s Set) Size() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// Intersect returns the members that s and t have in common.
func (s Set) Intersect(t Set) Set { return s.appendCommon(nil, t) }

// appendCommon appends to store the words of the intersection of s and t.
func (s Set) appendCommon(store, t Set) Set {
	n := min(len(s), len(t))
	for n > 0 && s[n-1]&t[n-1] == 0 {
		n--
	}
	store = slices.Grow(store, n)
	for i := range n {
		store = append(store, s[i]&t[i])
	}
	return store
}

// SubsetOf reports whether t has every member of s.
func (s Set) SubsetOf(t Set) bool {
	if len(s) > len(t) {
		return false
	}
	for i := range s {
		if s[i]&^t[i] != 0 {
			return false
		}
	}
	return true
}

// All yields the members in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Members returns the members in increasing order.
func (s Set) Members() []int { return slices.AppendSeq(make([]int, 0, s.Size()), s.All()) }

// nonzero returns the indices of the words of s that are not zero. A facet has few of
// a polytope's many vertices, so most words are.
func (s Set) nonzero() []int {
	indices := make([]int, 0, len(s))
	for i, word := range s {
		if word != 0 {
			indices = append(indices, i)
		}
	}
	return indices
}

// countCommon returns the size of the intersection of s and t, given s.nonzero().
func (s Set) countCommon(t Set, nonzero []int) int {
	n := 0
	for _, i := range nonzero {
		if i < len(t) {
			n += bits.OnesCount64(s[i] & t[i])
		}
	}
	return n
}

// Transpose returns n sets, of which the j-th holds i if sets[i] holds j.
func Transpose(sets []Set, n int) []Set {
	columns := make([]Set, n)
	for i, s := range sets {
		for j := range s.All() {
			columns[j].Add(i)
		}
	}
	return columns
}

// A subset is the intersection of some set with the one that has the given index.
type subset struct {
	index, size int
	members     Set
}

// MaximalSubsets intersects whole with each of sets, and returns in increasing order the
// indices of those that leave a maximal proper subset, one for each such subset. Subsets
// with fewer than least members are passed over.
//
// If whole is the vertices of a face, and sets are those of the polytope's facets, the
// subsets are the facets of the face.
func MaximalSubsets(b *work.Budget, whole Set, sets []Set, least int) []int {
	all, store := make([]subset, 0, 32), make(Set, 0, 64) // store backs the members
	full, nonzero := whole.Size(), whole.nonzero()
	for i, s := range sets {
		if size := whole.countCommon(s, nonzero); least <= size && size < full {
			used := len(store)
			store = whole.appendCommon(store, s)
			all = append(all, subset{i, size, store[used:]})
		}
	}
	slices.SortFunc(all, func(s, t subset) int {
		if s.size != t.size {
			return t.size - s.size
		}
		return cmp.Or(slices.Compare(s.members, t.members), s.index-t.index)
	})
	all = slices.CompactFunc(all, func(s, t subset) bool { return slices.Equal(s.members, t.members) })

	indices := make([]int, 0, len(all))
	kept, larger := all[:0], 0 // kept[:larger] have more members than s
	for _, s := range all {
		for larger < len(kept) && kept[larger].size > s.size {
			larger++
		}
		b.Spend(int64(larger+1) * 4)
		if !slices.ContainsFunc(kept[:larger], func(t subset) bool { return s.members.SubsetOf(t.members) }) {
			kept = append(kept, s)
			indices = append(indices, s.index)
		}
	}
	slices.Sort(indices)
	return indices
}

// SubsetSteps returns the cost of the pass over sets in MaximalSubsets, which leaves it
// to its caller to spend them.
func SubsetSteps(whole Set, sets []Set) int64 { return 1024 + int64(len(sets))*int64(8+2*len(whole)) }
