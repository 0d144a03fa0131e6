package wreath

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/demerit/demerit/partition"
)

// ApplyTriple returns g(t), for a triple t of [p]×[2]×[2].
func (g Element) ApplyTriple(t partition.Triple) (partition.Triple, error) {
	if p := g.NumEquations(); t.E < 0 || t.E >= p || uint(t.S) > 1 || uint(t.V) > 1 {
		return partition.Triple{}, fmt.Errorf("wreath: %w: triple %v is not in [%d]×[2]×[2], on which W(%[3]d) acts",
			ErrInvalid, t, p)
	}
	i := int(g.image[slot(t)])
	return partition.Triple{E: i / 4, S: i / 2 % 2, V: i % 2}, nil
}

func slot(t partition.Triple) int { return 4*t.E + 2*t.S + t.V }

// ApplyBlock returns g(b), the images of the triples of b, in order.
func (g Element) ApplyBlock(b partition.Block) (partition.Block, error) {
	image := make(partition.Block, len(b))
	for i, t := range b {
		var err error
		if image[i], err = g.ApplyTriple(t); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(image, func(t, u partition.Triple) int { return cmp.Compare(slot(t), slot(u)) })
	return image, nil
}

// Apply returns g(𝒫), whose blocks are the images of the blocks of a partition
// 𝒫 in Part(p). This is a left action: g∘h acts as h and then g.
func (g Element) Apply(p partition.Partition) (partition.Partition, error) {
	if err := g.checkActsOn("partition", p); err != nil {
		return partition.Partition{}, err
	}
	return g.move(p.AppendAssignment(nil)), nil
}

// move is Apply for the partition whose slot i lies in block labels[i].
func (g Element) move(labels []int) partition.Partition {
	var moved [4 * maxEquations]int
	for i, b := range labels {
		moved[g.image[i]] = b
	}
	p, _ := partition.FromAssignment(moved[:len(labels)]) // the length is that of an element, so valid
	return p
}

// Pullback returns g*(τ) = τ∘g, the assignment whose value at t is the value of
// τ at g(t). It takes solutions to solutions, and the assignments that induce
// g(𝒫) to those that induce 𝒫 (Lemma 4.2). So it runs against [Element.Apply]:
// to move an assignment along with its partition, use the inverse of g.
func (g Element) Pullback(a partition.Assignment) (partition.Assignment, error) {
	if err := g.checkActsOn("assignment", a.Partition()); err != nil {
		return partition.Assignment{}, err
	}
	values := a.Values()
	pulled := make([]int64, len(values))
	for i := range pulled {
		pulled[i] = values[g.image[i]]
	}
	return partition.NewAssignment(pulled)
}

// checkActsOn reports an object whose equations, those of p, are not those of g.
func (g Element) checkActsOn(object string, p partition.Partition) error {
	if n := p.NumEquations(); n != g.NumEquations() {
		return fmt.Errorf("wreath: %w: the element has p = %d, but the %s has p = %d",
			ErrInvalid, g.NumEquations(), object, n)
	}
	return checkNoGaps(object, p)
}

// checkNoGaps reports an object whose equations, those of p, are not [n] for any n.
func checkNoGaps(object string, p partition.Partition) error {
	equations := p.Equations()
	for i, e := range equations {
		if e != i {
			return fmt.Errorf("wreath: %w: the %s lacks equation %d: it has %v, and W(p) needs all of 0 to p-1",
				ErrInvalid, object, i, equations)
		}
	}
	return nil
}
