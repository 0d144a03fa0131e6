package wreath

import (
	"fmt"
	"iter"
	"math/big"

	"github.com/demerit/demerit/partition"
)

// Stabilizer returns the order of Stab(𝒫), the group of the elements that take
// a partition 𝒫 in Part(p) to itself (Notation 4.4), and elements that generate
// it. The identity is not among them, so a trivial group has none.
func Stabilizer(p partition.Partition) (order *big.Int, generators []Element, err error) {
	s, err := searchTree(p)
	if err != nil {
		return nil, nil, err
	}
	return s.chain().order(), s.generators, nil
}

// OrbitSize returns the number of partitions that are isomorphic to a partition
// in Part(p), which is the order of W(p) over that of the stabilizer (Lemma 4.5).
func OrbitSize(p partition.Partition) (*big.Int, error) {
	stabilizer, _, err := Stabilizer(p)
	if err != nil {
		return nil, err
	}
	size, err := Order(p.NumEquations())
	if err != nil {
		return nil, err
	}
	return size.Quo(size, stabilizer), nil
}

// Orbit lists the isomorphism class (Definition 4.3) of a partition in Part(p),
// each member once and in a fixed order. The iterator takes one element from
// each coset of the stabilizer, so it remembers no partitions and its time
// follows the size of the orbit. It can be used more than once.
func Orbit(p partition.Partition) (iter.Seq[partition.Partition], error) {
	s, err := searchTree(p)
	if err != nil {
		return nil, err
	}
	labels, cosets := s.labels, s.chain().cosets()
	return func(yield func(partition.Partition) bool) {
		for g := range cosets {
			if !yield(g.move(labels)) {
				return
			}
		}
	}, nil
}

// Canonical returns the canonical form of a partition in Part(p), and an
// element that takes the partition to it. Two partitions have the same form
// exactly when they are isomorphic, so it can be a map key for the class.
//
// Which member of the class it is does not depend on the machine or the run,
// but may change between releases: put stored forms through Canonical again.
func Canonical(p partition.Partition) (partition.Partition, Element, error) {
	s, err := searchTree(p)
	if err != nil {
		return partition.Partition{}, Element{}, err
	}
	return s.least.form, s.least.element, nil
}

// Isomorphism reports whether two partitions in Part(p) are isomorphic
// (Definition 4.3), and if so returns an element that takes the first to the
// second. Partitions of different p give an error.
func Isomorphism(p, q partition.Partition) (g Element, ok bool, err error) {
	if m, n := p.NumEquations(), q.NumEquations(); m != n {
		return Element{}, false, fmt.Errorf("wreath: %w: the first partition has p = %d, but the second has p = %d",
			ErrInvalid, m, n)
	}
	pForm, fromP, err := Canonical(p)
	if err != nil {
		return Element{}, false, err
	}
	qForm, fromQ, err := Canonical(q)
	if err != nil || pForm != qForm {
		return Element{}, false, err
	}
	return fromQ.Inverse().after(fromP), true, nil
}
