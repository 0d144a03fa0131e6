package pool

import (
	"encoding/binary"
	"iter"
	"maps"
	"math/big"
	"slices"
)

// MaxWeight bounds the size of a Term's weight, so that two add without wrapping.
// Tests lower it.
var MaxWeight int64 = 1<<62 - 1

// A Term is a multiple of the number of points of a lattice in a cube whose
// coordinates in a given set all differ.
type Term struct {
	Differ uint32 // the set, as a bit mask
	Weight int64
}

// Absorb adds u to t and reports true, if they have the same set and the sum
// of their weights is within MaxWeight.
func (t *Term) Absorb(u Term) bool {
	sum := t.Weight + u.Weight
	if t.Differ != u.Differ || sum < -MaxWeight || sum > MaxWeight {
		return false
	}
	t.Weight = sum
	return true
}

// An Entry is a key with its sum of terms.
type Entry struct {
	block  []byte // the key, and then an open-addressed hash table of slots
	hash   uint32
	keyLen int32
	used   int // slots

	// By set, the weight that did not fit a slot. Nearly always this is nil.
	excess map[uint32]*big.Int
}

// A slot holds a term: its weight, and then its set xor 1. No term that is kept
// has the set {0}, so a slot of zeros is free.
type slot [12]byte

const (
	slotBytes   = len(slot{})
	entryBytes  = 112 // an Entry and its share of a stripe's free places
	excessBytes = 128 // a big.Int of a few words, and its place in a map
)

func (s *slot) free() bool { return binary.LittleEndian.Uint32(s[8:]) == 0 }

func (s *slot) term() Term {
	return Term{binary.LittleEndian.Uint32(s[8:]) ^ 1, int64(binary.LittleEndian.Uint64(s[:]))}
}

func (s *slot) set(t Term) {
	binary.LittleEndian.PutUint64(s[:], uint64(t.Weight))
	binary.LittleEndian.PutUint32(s[8:], t.Differ^1)
}

// newEntry returns an entry with room for at least the given number of terms.
func newEntry(hash uint32, key []byte, terms int) Entry {
	block := slices.Grow([]byte(nil), len(key)+(terms+terms/3+1)*slotBytes)
	block = block[:cap(block)]
	copy(block, key)
	return Entry{block: block, hash: hash, keyLen: int32(len(key))}
}

// Key returns the key, which the caller must not change.
func (e *Entry) Key() []byte { return e.block[:e.keyLen] }

// Bytes returns the entry's share of [Pool.Bytes].
func (e *Entry) Bytes() int64 {
	if e.block == nil {
		return 0
	}
	return entryBytes + int64(len(e.block)) + excessBytes*int64(len(e.excess))
}

func (e *Entry) slots() int       { return (len(e.block) - int(e.keyLen)) / slotBytes }
func (e *Entry) slot(i int) *slot { return (*slot)(e.block[int(e.keyLen)+i*slotBytes:]) }

// binding returns the set, or the empty one if it has only one coordinate, which
// has none to differ from.
func binding(set uint32) uint32 {
	if set&(set-1) == 0 {
		return 0
	}
	return set
}

// addMultiple adds factor times the terms.
func (e *Entry) addMultiple(factor *big.Int, terms []Term) {
	k, word := factor.Int64(), fitsTerm(factor)
	for _, term := range terms {
		if word && (k == 1 || term.Weight == 1) {
			e.add(Term{term.Differ, k * term.Weight})
		} else {
			e.addExcess(term.Differ, new(big.Int).Mul(factor, big.NewInt(term.Weight)))
		}
	}
}

func (e *Entry) add(term Term) {
	term.Differ = binding(term.Differ)
	if crowded(e.used, e.slots()) {
		e.grow()
	}
	n := e.slots()
	for i := home(term.Differ*0x9e3779b1, n); ; i = next(i, n) {
		s := e.slot(i)
		if s.free() {
			s.set(term)
			e.used++
			return
		}
		if sum := s.term(); sum.Differ == term.Differ {
			if !sum.Absorb(term) {
				e.addExcess(term.Differ, big.NewInt(sum.Weight+term.Weight))
				sum.Weight = 0
			}
			s.set(sum)
			return
		}
	}
}

// addExcess adds a weight of any size, which it takes over.
func (e *Entry) addExcess(set uint32, weight *big.Int) {
	if e.excess == nil {
		e.excess = map[uint32]*big.Int{}
	}
	if set = binding(set); e.excess[set] != nil {
		weight.Add(weight, e.excess[set])
	}
	e.excess[set] = weight
}

func (e *Entry) grow() {
	old := *e
	*e = newEntry(old.hash, old.Key(), old.used+old.used/2+1)
	e.excess = old.excess
	for i := range old.slots() {
		if s := old.slot(i); !s.free() {
			e.add(s.term())
		}
	}
}

// Parts yields the entry's sum as multiples of lists of terms, with no weight
// zero and no set in two places. One list has all the weights that fit a Term,
// and the factor 1. The lists use the memory of *buffer, and are the caller's to
// change. The factors are not.
func (e *Entry) Parts(buffer *[]Term) iter.Seq2[*big.Int, []Term] {
	return func(yield func(*big.Int, []Term) bool) {
		*buffer = (*buffer)[:0]
		large := maps.Clone(e.excess)
		for i := range e.slots() {
			switch term := e.slot(i).term(); {
			case term.Weight == 0:
			case large[term.Differ] != nil:
				large[term.Differ] = new(big.Int).Add(large[term.Differ], big.NewInt(term.Weight))
			default:
				*buffer = append(*buffer, term)
			}
		}
		for set, weight := range large {
			if fitsTerm(weight) {
				if delete(large, set); weight.Sign() != 0 {
					*buffer = append(*buffer, Term{set, weight.Int64()})
				}
			}
		}
		if len(*buffer) > 0 && !yield(one, *buffer) {
			return
		}
		for set, weight := range large {
			if !yield(weight, append((*buffer)[:0], Term{set, 1})) {
				return
			}
		}
	}
}

var one = big.NewInt(1)

func fitsTerm(weight *big.Int) bool {
	return weight.IsInt64() && -MaxWeight <= weight.Int64() && weight.Int64() <= MaxWeight
}
