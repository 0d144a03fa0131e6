package wreath

import (
	"fmt"
	"slices"

	"github.com/demerit/demerit/partition"
)

// maxSearched is the largest p for a search. Up to there a search is too short
// to need a context, also for a partition made of many parts that look alike.
const maxSearched = 32

// A search finds the stabilizer and the canonical form of a partition, by the
// method of individualization and refinement that is usual for graphs.
//
// A node of its tree is a path, a list of slots that were each given a colour of
// their own (individualized), with the refined coloring that results. Its children
// each individualize one more slot, from the first cell that has several. At a leaf
// all the colours differ, so it yields an element that sorts the slots, and a form:
// the image of the partition under that element. Isomorphic partitions have
// isomorphic trees, hence the same forms. The least of them is the canonical one.
//
// Two leaves that agree in their forms and in the images of their paths differ
// by an element of the stabilizer that takes one path to the other. The search
// keeps it as a generator, and leaves the branch, which only repeats an earlier
// one. So a branch that repeats another costs at most one descent to a leaf.
type search struct {
	partition  partition.Partition
	labels     []int // by slot: its block
	leaves     map[leafKey]leaf
	first      leaf
	least      leaf
	generators []Element
}

type leaf struct {
	path    []byte
	element Element
	form    partition.Partition
}

type leafKey struct {
	form      partition.Partition
	pathImage string
}

// searchTree returns the finished search for p.
func searchTree(p partition.Partition) (*search, error) {
	if err := checkNoGaps("partition", p); err != nil {
		return nil, err
	}
	if n := p.NumEquations(); n > maxSearched {
		return nil, fmt.Errorf("wreath: %w: the partition has p = %d, want at most %d to search its class",
			ErrLimit, n, maxSearched)
	}
	s := &search{partition: p, labels: p.AppendAssignment(nil), leaves: map[leafKey]leaf{}}
	root := make(coloring, len(s.labels))
	root.refine(s.labels)
	s.explore(nil, root)
	return s, nil
}

// explore searches the tree below a node, and returns the depth at which the
// search goes on. That is less than len(path) if the node repeats another.
func (s *search) explore(path []byte, c coloring) (depth int) {
	cell := c.targetCell()
	if cell == nil {
		return s.visit(path, c)
	}
	var (
		explored []byte
		orbits   orbits
	)
	for _, child := range s.children(path, c, cell) {
		if slices.ContainsFunc(explored, func(slot byte) bool { return orbits.same(slot, child.slot) }) {
			continue
		}
		if explored == nil || !s.trySwap(path, explored[0], child.slot) {
			if depth := s.explore(append(path, child.slot), child.coloring); depth < len(path) {
				return depth
			}
		}
		explored, orbits = append(explored, child.slot), orbitsFixing(path, s.generators)
	}
	return len(path)
}

// trySwap tests the plain swap of the slots a and b. If it fixes the path and
// the partition, it becomes a generator, which saves the descent through b.
func (s *search) trySwap(path []byte, a, b byte) bool {
	g := swap(len(s.labels)/4, int(a), int(b))
	if !g.fixes(path) || g.move(s.labels) != s.partition {
		return false
	}
	s.generators = append(s.generators, g)
	return true
}

type child struct {
	slot     byte
	coloring coloring
}

// children returns the children of a node, but only one from each known orbit.
//
// Only the slots whose refined colorings have the least digest give children.
// Otherwise k parts of a partition that look alike until one of their slots is
// individualized, such as cycles of different lengths, would be tried in k! orders.
func (s *search) children(path []byte, c coloring, cell []byte) []child {
	var (
		children []child
		least    uint64
	)
	orbits := orbitsFixing(path, s.generators)
	for _, slot := range cell {
		if orbits.least(slot) != slot {
			continue
		}
		d := c.individualize(slot)
		switch digest := d.refine(s.labels); {
		case children == nil || digest < least:
			children, least = append(children[:0], child{slot, d}), digest
		case digest == least:
			children = append(children, child{slot, d})
		}
	}
	return children
}

// visit is explore for a leaf.
func (s *search) visit(path []byte, c coloring) (depth int) {
	g := c.sorter()
	l := leaf{slices.Clone(path), g, g.move(s.labels)}
	pathImage := make([]byte, len(path))
	for k, slot := range path {
		pathImage[k] = g.image[slot]
	}
	key := leafKey{l.form, string(pathImage)}

	if earlier, ok := s.leaves[key]; ok {
		s.generators = append(s.generators, g.Inverse().after(earlier.element))
		for path[depth] == earlier.path[depth] { // the paths differ, and have one length
			depth++
		}
		return depth
	}
	if len(s.leaves) == 0 {
		s.first, s.least = l, l
	} else if slices.Compare(l.form.AppendAssignment(nil), s.least.form.AppendAssignment(nil)) < 0 {
		s.least = l
	}
	s.leaves[key] = l
	return len(path)
}

// chain returns the stabilizer of the partition. Only the identity fixes the
// whole of the first path. At each node on it, every child that the stabilizer
// can reach from the first was joined to it by generators that fix the node.
func (s *search) chain() chain {
	return chain{p: len(s.labels) / 4, base: s.first.path, generators: s.generators}
}
