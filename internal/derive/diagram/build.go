package diagram

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
)

// A builder is a stepper's scratch space for building the diagram that a set of choices gives. The
// methods in this file that return a bool report false if a lattice does not fit machine words.
type builder struct {
	cut      lattice.Lattice // the lattice with the new equation
	residues lattice.Lattice // scratch space for merge
	merged   lattice.Map     // where each coordinate went when cut was merged
	kept     []uint8
	to       diagram // the one being built
	sorter   lattice.ColourSorter
	colours  []float64
	key      []byte
	product  []pool.Term // the terms, in the coordinates of cut
	output   []pool.Term // the same, in the coordinates of to
	unsorted bool        // leave the coordinates in the order that they came in; see Part
}

// impose sets s.cut to the current lattice with the new coordinates added, restricted by the
// equation and by each choice that puts a coordinate at 0.
func (s *stepper) impose(equation []int64) bool {
	s.cut.SetWider(&s.from.lattice, len(equation))
	if s.Periodic {
		return s.cut.AddGenerator(equation)
	}
	ok := true
	for i := len(s.from.labels); ok && i < len(equation); i++ {
		ok = s.cut.AddGenerator(unit(i))
	}
	for g := range s.groups {
		if s.signs[g].atZero {
			ok = ok && s.cut.Restrict(unit(s.targets[g]))
		}
	}
	return ok && s.cut.Restrict(equation)
}

var units = [4 * MaxOrder]int64{2 * MaxOrder: 1}

// unit returns the vector eᵢ, which the caller must not change.
func unit(i int) []int64 { return units[2*MaxOrder-i:][:2*MaxOrder] }

// merge drops each coordinate of s.cut that always has the same term of the sequence as an earlier
// one: it is equal to that one, or with a symmetry, equal or opposite.
func (s *stepper) merge() bool {
	forms := &s.cut
	if s.Periodic {
		if forms = &s.residues; !forms.SetResidues(&s.cut) {
			return false
		}
	}
	s.kept = s.kept[:0]
	for i := range s.cut.Coords() {
		at := slices.IndexFunc(s.kept, func(j uint8) bool {
			return forms.Matches(i, int(j), 1) || s.Symmetry != None && forms.Matches(i, int(j), -1)
		})
		if at < 0 {
			at, s.kept = len(s.kept), append(s.kept, uint8(i))
		} else if s.Periodic && !s.cut.AddCoord(int(s.kept[at]), i) {
			return false
		}
		s.merged[i] = uint8(at)
	}
	s.cut.Project(s.kept)
	if !s.Periodic {
		s.sorter.Load(&s.cut)
	}
	return true
}

// relabel gives s.to the labels of an outcome, on the merged coordinates, and returns the outcome's
// weight with the ways to merge them included.
func (s *stepper) relabel(o outcome) weight {
	var labels [2 * MaxOrder]label
	copy(labels[:], s.from.labels)
	coords := len(s.from.labels)
	for g, i := range s.targets[:len(s.groups)] {
		labels[i], coords = o.labels[g], max(coords, i+1)
	}
	s.to.labels = append(s.to.labels[:0], make([]label, len(s.kept))...)
	for i, a := range labels[:coords] {
		to := &s.to.labels[s.merged[i]]
		if ways := interleavings(*to, a); ways > 1 {
			o.weight = o.weight.scaled(ways)
		}
		*to += a
	}
	return o.weight
}

// emit completes s.to and adds it to the next pool, with w times the current weight.
func (s *stepper) emit(w weight) bool {
	d := &s.to
	d.lattice.SetWider(&s.cut, s.cut.Coords())
	if s.Periodic {
		if !d.eliminateComplete() {
			return false
		}
		s.sorter.Load(&d.lattice)
	}
	if s.output = append(s.output[:0], s.product...); !s.unsorted {
		s.sort()
	}
	var fits bool
	if s.key, fits = d.appendKey(s.key[:0]); !fits {
		return false
	}

	// The weight goes into the terms if every product fits a word, and else into the factor.
	if slices.ContainsFunc(s.output, func(t pool.Term) bool { return w.scaled(t.Weight).large != nil }) {
		s.out.Add(s.key, new(big.Int).Mul(s.factor, w.big()), s.output...)
	} else {
		for i := range s.output {
			s.output[i].Weight *= w.small
		}
		s.out.Add(s.key, s.factor, s.output...)
	}
	return true
}

// sort reorders the coordinates of s.to, so that equivalent diagrams nearly always get the same
// key.
func (s *stepper) sort() {
	if s.Phases != 2 {
		s.orient(label.conjugated)
	}
	if s.Cross {
		s.orient(label.swapped)
	}
	s.colours = s.colours[:0]
	for _, a := range s.to.labels {
		s.colours = append(s.colours, a.colour())
	}
	order := s.sorter.Sort(&s.to.lattice, s.colours, s.Symmetry != None)
	if s.to.keepLabels(order); s.Symmetry == Skew {
		s.reorderCharacters(order)
	}
}

// orient either applies a symmetry of SSAC to all the labels, or leaves them. Both give the same
// sum, so the choice is made to help merging. The bias changes its sign under the symmetry, and
// does not depend on the order of the coordinates. So a diagram and its image end up alike, unless
// the bias is 0.
func (s *stepper) orient(image func(label) label) {
	bias := 0.0
	for i, a := range s.to.labels {
		x := s.sorter.Leverage(i) + 0.3
		bias += (a.colour() - image(a).colour()) * x * x * x
	}
	for i := 0; bias < -1e-9 && i < len(s.to.labels); i++ {
		s.to.labels[i] = image(s.to.labels[i])
	}
}
