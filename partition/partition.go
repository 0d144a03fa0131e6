package partition

import (
	"fmt"
	"iter"
	"slices"
)

const (
	// maxEquations bounds the equation numbers, so that there are at most 252
	// blocks and a byte holds the number of each with room for absent.
	maxEquations = 63
	maxSlots     = 4 * maxEquations

	// absent is the label of a triple whose equation is not in E.
	absent = 0xff
)

// A Partition is an element of Part(E) (Definition 2.5): a partition of
// E×[2]×[2] into blocks, which the paper calls classes, for a finite set E of
// equation numbers. Blocks are numbered from 0 in the order of their least
// triples.
//
// The zero value is the one partition of the empty set, with E = [0].
// Partitions are immutable, can be compared with == and can be map keys.
type Partition struct {
	// The index 4e+2s+v is the slot of the triple (e,s,v). labels[slot] is the number
	// of its block, or absent. The last label is not absent, so equal partitions have
	// equal strings.
	labels string
}

// FromAssignment returns the partition of [p]×[2]×[2] that an assignment
// induces (Definition 2.3): two triples share a block exactly when they have
// the same value. The value at (e,s,v) is values[4e+2s+v]. Only equality
// between values matters, so they may be negative. [Assignment] is the type
// for values that are to be kept.
func FromAssignment(values []int) (Partition, error) {
	if err := checkLength(len(values)); err != nil {
		return Partition{}, err
	}
	var (
		labels [maxSlots]byte
		seen   [256]byte // by value: one more than its label, or 0
		blocks byte
	)
	for i, x := range values {
		if uint(x) >= uint(len(seen)) {
			return fromAnyValues(values), nil
		}
		if seen[x] == 0 {
			blocks++
			seen[x] = blocks
		}
		labels[i] = seen[x] - 1
	}
	return Partition{string(labels[:len(values)])}, nil
}

// checkLength reports a number of values that no assignment has.
func checkLength(n int) error {
	switch {
	case n%4 != 0:
		return fmt.Errorf("partition: %w: the assignment has %d values, want four for each equation", ErrInvalid, n)
	case n > maxSlots:
		return fmt.Errorf("partition: %w: the assignment has %d equations, want at most %d",
			ErrLimit, n/4, maxEquations)
	}
	return nil
}

// fromAnyValues is FromAssignment for values too large to index a table.
func fromAnyValues(values []int) Partition {
	var labels [maxSlots]byte
	distinct := make([]int, 0, maxSlots)
	for i, x := range values {
		b := slices.Index(distinct, x)
		if b < 0 {
			b, distinct = len(distinct), append(distinct, x)
		}
		labels[i] = byte(b)
	}
	return Partition{string(labels[:len(values)])}
}

// renumber returns the partition in which slots with equal labels share a
// block. It overwrites labels, where each equation is absent in all of its
// slots or in none.
func renumber(labels []byte) Partition {
	var (
		seen   [256]byte // by old label: one more than the new, or 0
		blocks byte
		end    int
	)
	for slot, b := range labels {
		if b == absent {
			continue
		}
		if seen[b] == 0 {
			blocks++
			seen[b] = blocks
		}
		labels[slot], end = seen[b]-1, slot+1
	}
	return Partition{string(labels[:end])}
}

// slots yields the slot of each triple in order, with the number of its block.
func (p Partition) slots() iter.Seq2[int, int] {
	return func(yield func(slot, block int) bool) {
		for slot := range len(p.labels) {
			if b := p.labels[slot]; b != absent && !yield(slot, int(b)) {
				return
			}
		}
	}
}

func (p Partition) hasEquation(e int) bool {
	return 0 <= e && e < len(p.labels)/4 && p.labels[4*e] != absent
}

// Equations returns E in rising order.
func (p Partition) Equations() []int {
	equations := make([]int, 0, len(p.labels)/4)
	for e := range len(p.labels) / 4 {
		if p.hasEquation(e) {
			equations = append(equations, e)
		}
	}
	return equations
}

// NumEquations returns |E|, which is p for a partition in Part(p).
func (p Partition) NumEquations() int {
	n := 0
	for e := range len(p.labels) / 4 {
		if p.hasEquation(e) {
			n++
		}
	}
	return n
}

// NumBlocks returns the number of blocks, which the paper writes |𝒫|.
func (p Partition) NumBlocks() int {
	n := 0
	for _, b := range p.slots() {
		n = max(n, b+1)
	}
	return n
}

// AppendAssignment appends to values the block number of each triple, in the
// order of the triples, and returns the extended slice. If E is [p], then
// [FromAssignment] turns these numbers back into the partition.
func (p Partition) AppendAssignment(values []int) []int {
	for _, b := range p.slots() {
		values = append(values, b)
	}
	return values
}

// Restrict returns the restriction of p to a set of its equations (Definition
// 2.10): each block keeps its triples in those equations, and blocks left empty
// go. The equations keep their numbers. Their order and repeats do not matter.
func (p Partition) Restrict(equations ...int) (Partition, error) {
	labels := slices.Repeat([]byte{absent}, len(p.labels))
	for _, e := range equations {
		if !p.hasEquation(e) {
			return Partition{}, fmt.Errorf("partition: %w: cannot restrict to equation %d: the equations are %v",
				ErrInvalid, e, p.Equations())
		}
		copy(labels[4*e:], p.labels[4*e:4*e+4])
	}
	return renumber(labels), nil
}

// Equal reports whether p and q have the same blocks.
func (p Partition) Equal(q Partition) bool { return p == q }
