package pool

import (
	"encoding/binary"
	"iter"
	"maps"
	"math/big"
	"slices"
)

// MaxWeight bounds the size of a Term's weight, so that two add without wrapping. Tests lower it.
var MaxWeight int64 = 1<<62 - 1

// A Term is a weight and a set of coordinates. In package cube it stands for the weight times the
// number of points of a lattice whose coordinates in the set all differ. So a pool treats a set of
// one coordinate as the empty set.
type Term struct {
	Set    uint32 // as a bit mask
	Weight int64
}

// Absorb adds u to t and reports true, if they have the same set and the sum of their weights is
// within MaxWeight.
func (t *Term) Absorb(u Term) bool {
	sum := t.Weight + u.Weight
	if t.Set != u.Set || sum < -MaxWeight || sum > MaxWeight {
		return false
	}
	t.Weight = sum
	return true
}

// An Entry is a key with its sum of terms.
type Entry struct {
	data   []byte // the key, and then an open-addressed hash table of cells
	hash   uint32
	keyLen int32
	used   int // the cells that are not free

	// By set, the part of the weight that does not fit a cell. Nearly always this is nil.
	overflow map[uint32]*big.Int
}

// A cell holds a term: 8 bytes of weight, and then its set xor 1. No stored term has the set {0},
// so a cell of zeros is free.
type cell [12]byte

const (
	cellBytes     = len(cell{})
	entryBytes    = 112 // an Entry and its share of a table's free places
	overflowBytes = 128 // a big.Int of a few words, and its place in a map
)

func (s *cell) free() bool { return binary.LittleEndian.Uint32(s[8:]) == 0 }

func (s *cell) term() Term {
	return Term{binary.LittleEndian.Uint32(s[8:]) ^ 1, int64(binary.LittleEndian.Uint64(s[:]))}
}

func (s *cell) set(t Term) {
	binary.LittleEndian.PutUint64(s[:], uint64(t.Weight))
	binary.LittleEndian.PutUint32(s[8:], t.Set^1)
}

// newEntry returns an entry with space for at least the given number of terms.
func newEntry(hash uint32, key []byte, terms int) Entry {
	data := slices.Grow([]byte(nil), len(key)+(terms+terms/3+1)*cellBytes)
	data = data[:cap(data)]
	copy(data, key)
	return Entry{data: data, hash: hash, keyLen: int32(len(key))}
}

// Key returns the key, which the caller must not change.
func (e *Entry) Key() []byte { return e.data[:e.keyLen] }

// Bytes returns the entry's share of [Pool.Bytes].
func (e *Entry) Bytes() int64 {
	if e.data == nil {
		return 0
	}
	return entryBytes + int64(len(e.data)) + overflowBytes*int64(len(e.overflow))
}

func (e *Entry) cells() int       { return (len(e.data) - int(e.keyLen)) / cellBytes }
func (e *Entry) cell(i int) *cell { return (*cell)(e.data[int(e.keyLen)+i*cellBytes:]) }

// effective returns the set, or the empty set if it has only one coordinate.
func effective(set uint32) uint32 {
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
			e.add(Term{term.Set, k * term.Weight})
		} else {
			e.addOverflow(term.Set, new(big.Int).Mul(factor, big.NewInt(term.Weight)))
		}
	}
}

// add adds a term whose weight is within MaxWeight.
func (e *Entry) add(term Term) {
	term.Set = effective(term.Set)
	if tooFull(e.used, e.cells()) {
		e.grow()
	}
	n := e.cells()
	for i := home(term.Set*0x9e3779b1, n); ; i = next(i, n) {
		s := e.cell(i)
		if s.free() {
			s.set(term)
			e.used++
			return
		}
		if sum := s.term(); sum.Set == term.Set {
			if !sum.Absorb(term) {
				e.addOverflow(term.Set, big.NewInt(sum.Weight+term.Weight))
				sum.Weight = 0
			}
			s.set(sum)
			return
		}
	}
}

// addOverflow adds a weight of any size. It keeps the weight, and may change it.
func (e *Entry) addOverflow(set uint32, weight *big.Int) {
	if e.overflow == nil {
		e.overflow = map[uint32]*big.Int{}
	}
	if set = effective(set); e.overflow[set] != nil {
		weight.Add(weight, e.overflow[set])
	}
	e.overflow[set] = weight
}

func (e *Entry) grow() {
	old := *e
	*e = newEntry(old.hash, old.Key(), old.used+old.used/2+1)
	e.overflow = old.overflow
	for i := range old.cells() {
		if s := old.cell(i); !s.free() {
			e.add(s.term())
		}
	}
}

// Multiples yields the entry's sum as pairs of a factor and a list of terms. No weight is zero, and
// no set appears twice. All the weights that fit a Term come in one list, with the factor 1, and
// each larger weight comes as the factor of a list of its own.
//
// The lists use the memory of *buffer. The caller may change them, but not the factors.
func (e *Entry) Multiples(buffer *[]Term) iter.Seq2[*big.Int, []Term] {
	return func(yield func(*big.Int, []Term) bool) {
		*buffer = (*buffer)[:0]
		large := maps.Clone(e.overflow)
		for i := range e.cells() {
			switch term := e.cell(i).term(); {
			case term.Weight == 0:
			case large[term.Set] != nil:
				large[term.Set] = new(big.Int).Add(large[term.Set], big.NewInt(term.Weight))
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
