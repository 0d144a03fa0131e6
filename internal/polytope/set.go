package polytope

import (
	"cmp"
	"iter"
	"math/bits"
	"slices"
)

// A set holds small natural numbers, one to a bit. Its last word is not zero.
type set []uint64

// upTo returns the set of the numbers below n.
func upTo(n int) set {
	var s set
	for i := range n {
		s.add(i)
	}
	return s
}

func (s *set) add(i int) {
	for len(*s) <= i/64 {
		*s = append(*s, 0)
	}
	(*s)[i/64] |= 1 << (i % 64)
}

func (s *set) addAll(t set) {
	for len(*s) < len(t) {
		*s = append(*s, 0)
	}
	for i, word := range t {
		(*s)[i] |= word
	}
}

func (s set) has(i int) bool {
	return i/64 < len(s) && s[i/64]>>(i%64)&1 != 0
}

// first returns the least member of s, which is not empty.
func (s set) first() int {
	i := slices.IndexFunc(s, func(word uint64) bool { return word != 0 })
	return 64*i + bits.TrailingZeros64(s[i])
}

func (s set) size() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s set) intersect(t set) set { return s.appendCommon(nil, t) }

// appendCommon appends to store the words of the intersection of s and t.
func (s set) appendCommon(store, t set) set {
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

func (s set) subsetOf(t set) bool {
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

// all yields the members in increasing order.
func (s set) all() iter.Seq[int] {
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

// A sparseSet is the nonzero words of a set. It is the quicker to hold against
// many other sets, when the members are few and the numbers large.
type sparseSet []struct {
	at   int
	word uint64
}

func (s set) sparse() sparseSet {
	words := make(sparseSet, len(s))
	n := 0
	for at, word := range s {
		if word != 0 {
			words[n].at, words[n].word = at, word
			n++
		}
	}
	return words[:n]
}

// shared returns the size of the intersection of s and t.
func (s sparseSet) shared(t set) int {
	n := 0
	for _, w := range s {
		if w.at < len(t) {
			n += bits.OnesCount64(w.word & t[w.at])
		}
	}
	return n
}

// steps returns the cost of shared.
func (s sparseSet) steps() int64 { return 8 + 2*int64(len(s)) }

// transpose returns n sets, of which the j-th holds i if sets[i] holds j.
func transpose(sets []set, n int) []set {
	columns := make([]set, n)
	for i, s := range sets {
		for j := range s.all() {
			columns[j].add(i)
		}
	}
	return columns
}

// A cut is the intersection of some set with the one that has the given index.
type cut struct {
	index, size int
	members     set
}

// largestCuts intersects whole with each of sets, and returns in increasing
// order the indices of those that leave a maximal proper subset, one for each
// such subset. Subsets with fewer than least members are passed over.
//
// If whole is the vertices of a face, and sets are those of the polytope's
// facets, the subsets are the facets of the face.
func largestCuts(m *meter, whole set, sets []set, least int) ([]int, error) {
	cuts, store := m.cuts[:0], m.cutWords[:0]
	full, sparse := whole.size(), whole.sparse()
	for i, s := range sets {
		if size := sparse.shared(s); least <= size && size < full {
			used := len(store)
			store = whole.appendCommon(store, s)
			cuts = append(cuts, cut{i, size, store[used:]})
		}
	}
	m.cuts, m.cutWords = cuts, store
	slices.SortFunc(cuts, func(a, b cut) int {
		if a.size != b.size {
			return b.size - a.size
		}
		return cmp.Or(slices.Compare(a.members, b.members), a.index-b.index)
	})
	cuts = slices.CompactFunc(cuts, func(a, b cut) bool { return slices.Equal(a.members, b.members) })

	indices := make([]int, 0, len(cuts))
	kept, larger := cuts[:0], 0 // kept[:larger] have more members than c
	for _, c := range cuts {
		for larger < len(kept) && kept[larger].size > c.size {
			larger++
		}
		if err := m.spend(int64(larger+1) * 4); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(kept[:larger], func(k cut) bool { return c.members.subsetOf(k.members) }) {
			kept = append(kept, c)
			indices = append(indices, c.index)
		}
	}
	slices.Sort(indices)
	return indices, nil
}
