package partition

import (
	"fmt"
	"slices"
	"strings"
)

// A Block is a set of triples, which the paper calls a class. A [Partition]
// copies blocks in and out, and hands them out with their triples in order.
type Block []Triple

// IsTwin reports whether b holds both terms of one side of some equation
// (Definition 5.1).
func (b Block) IsTwin() bool {
	return b.hasPair(func(t, u Triple) bool { return t.E == u.E && t.S == u.S && t.V != u.V })
}

// IsSplit reports whether b holds terms from both sides of some equation
// (Definition 5.1). No block of a contributory partition is split (Lemma 5.2).
func (b Block) IsSplit() bool {
	return b.hasPair(func(t, u Triple) bool { return t.E == u.E && t.S != u.S })
}

func (b Block) hasPair(related func(t, u Triple) bool) bool {
	for i, t := range b {
		for _, u := range b[:i] {
			if related(t, u) {
				return true
			}
		}
	}
	return false
}

// Restrict returns the triples of b that lie in the given equations
// (Definition 2.10).
func (b Block) Restrict(equations ...int) Block {
	return slices.DeleteFunc(slices.Clone(b), func(t Triple) bool { return !slices.Contains(equations, t.E) })
}

// String returns the triples in braces, as in {(0,1,0),(1,1,0)}.
func (b Block) String() string {
	triples := make([]string, len(b))
	for i, t := range b {
		triples[i] = t.String()
	}
	return "{" + strings.Join(triples, ",") + "}"
}

// New returns the partition with the given blocks, in any order. Its set E is
// the set of equations that they mention. The blocks must not be empty, and
// must hold each triple of those equations exactly once. An error numbers the
// blocks as they were given.
func New(blocks ...Block) (Partition, error) {
	var c cover
	for b, block := range blocks {
		if len(block) == 0 {
			return Partition{}, fmt.Errorf("partition: %w: block %d is empty", ErrInvalid, b)
		}
		for _, t := range block {
			if err := c.add(t, b); err != nil {
				return Partition{}, fmt.Errorf("partition: block %d: %w", b, err)
			}
		}
	}
	return c.partition()
}

// A cover collects blocks that are not empty, triple by triple, and checks that
// they form a partition. For each slot it holds the number of its block, or absent
// if it has none yet.
type cover []byte

// add puts t in block b. If the slot of t is free, then b fits in a byte, as each
// earlier block has taken at least one of the other slots.
func (c *cover) add(t Triple, b int) error {
	if err := t.check(); err != nil {
		return err
	}
	for len(*c) < 4*(t.E+1) {
		*c = append(*c, absent)
	}
	switch first := int((*c)[t.slot()]); first {
	case absent:
		(*c)[t.slot()] = byte(b)
		return nil
	case b:
		return fmt.Errorf("%w: triple %v occurs twice in one block", ErrInvalid, t)
	default:
		return fmt.Errorf("%w: blocks %d and %d overlap in triple %v", ErrInvalid, first, b, t)
	}
}

func (c cover) partition() (Partition, error) {
	for e := range len(c) / 4 {
		equation := c[4*e : 4*e+4]
		if i := slices.Index(equation, absent); i >= 0 && slices.Min(equation) != absent {
			return Partition{}, fmt.Errorf("partition: %w: triple %v is missing: it is in no block",
				ErrInvalid, tripleAt(4*e+i))
		}
	}
	return renumber(c), nil
}

// Blocks returns the blocks, in the order of their least triples.
func (p Partition) Blocks() []Block {
	blocks := make([]Block, p.NumBlocks())
	for slot, b := range p.slots() {
		blocks[b] = append(blocks[b], tripleAt(slot))
	}
	return blocks
}

// BlockOf returns the number of the block that holds t, so t ≡ u (mod 𝒫) when
// the two numbers are equal. It panics if t is not in E×[2]×[2].
func (p Partition) BlockOf(t Triple) int {
	if t.check() != nil || !p.hasEquation(t.E) {
		panic(fmt.Sprintf("partition: triple %v out of range for the equations %v", t, p.Equations()))
	}
	return int(p.labels[t.slot()])
}
