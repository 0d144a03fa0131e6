package partition

import (
	"fmt"
	"iter"
)

// All lists Part(p), the partitions of [p]×[2]×[2], in the lexicographic order
// of their block numbers (see [Partition.AppendAssignment]). Their number is
// the Bell number B(4p): 15, 4,140 and 4,213,597 for p = 1, 2 and 3.
//
// The iterator holds one partition at a time, and can be used more than once.
func All(p int) (iter.Seq[Partition], error) { return family{}.list(p) }

// Even lists the even partitions in Part(p), in the order of [All]. It never
// meets the others: each choice that it makes leads to an even partition.
func Even(p int) (iter.Seq[Partition], error) { return family{even: true}.list(p) }

// GELO lists GELO(p), the globally even, locally odd partitions (Definition
// 2.16), in the order of [All]. It grows them triple by triple like [Even], and
// turns back from an equation as soon as that is bound to be even on its own.
func GELO(p int) (iter.Seq[Partition], error) { return family{even: true, locallyOdd: true}.list(p) }

// A family says which partitions to list.
type family struct{ even, locallyOdd bool }

func (f family) list(p int) (iter.Seq[Partition], error) {
	switch {
	case p < 0:
		return nil, fmt.Errorf("partition: %w: p = %d is negative", ErrInvalid, p)
	case p > maxEquations:
		return nil, fmt.Errorf("partition: %w: p = %d, want at most %d", ErrLimit, p, maxEquations)
	}
	return func(yield func(Partition) bool) {
		g := enumerator{family: f, labels: make([]byte, 4*p), yield: yield}
		g.grow(0, 0, 0)
	}, nil
}

// An enumerator puts each triple in turn into an old block or a new one.
type enumerator struct {
	family
	labels []byte
	isOdd  [maxSlots]bool // by block: whether its size so far is odd
	yield  func(Partition) bool
}

// grow yields each way to finish labels[:slot], which has the given numbers of
// blocks and of odd blocks. It returns false if the caller has had enough.
func (g *enumerator) grow(slot, blocks, odd int) bool {
	if g.isDeadEnd(slot, odd) {
		return true
	}
	if slot == len(g.labels) {
		return g.yield(Partition{string(g.labels)})
	}
	for b := range blocks + 1 {
		change := 1
		if g.isOdd[b] {
			change = -1
		}
		g.labels[slot] = byte(b)
		g.isOdd[b] = !g.isOdd[b]
		if !g.grow(slot+1, max(blocks, b+1), odd+change) {
			return false
		}
		g.isOdd[b] = !g.isOdd[b]
	}
	return true
}

// isDeadEnd reports whether labels[:slot] is seen to start no member of the
// family. Each odd block needs one of the triples left. If there are enough,
// an even number remain, and they can form one more block.
func (g *enumerator) isDeadEnd(slot, odd int) bool {
	left := len(g.labels) - slot
	switch {
	case g.even && odd > left:
		return true
	case !g.locallyOdd || slot%4 != 0:
		return false
	case left == 4 && odd == 0: // the last equation would have to be even
		return true
	}
	x := g.labels
	return slot > 0 && pairOff(x[slot-4], x[slot-3], x[slot-2], x[slot-1])
}
