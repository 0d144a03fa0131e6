package diagram

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
)

// A maker is a stepper's space for making diagrams of its choices.
type maker struct {
	cut, residues lattice.Lattice
	merged        lattice.Map // where each coordinate went in cut
	kept          []uint8
	to            diagram
	sorter        lattice.ColourSorter
	colours       []float64
	key           []byte
	twisted, sent []pool.Term
	asMade        bool // leave the coordinates in the order that they came in
}

// impose sets s.cut to the lattice with the new coordinates, the pins and the equation.
func (s *stepper) impose(equation []int64) bool {
	ok := s.cut.SetWider(&s.from.lattice, len(equation))
	if s.Periodic {
		return ok && s.cut.Include(equation)
	}
	for i := len(s.from.labels); ok && i < len(equation); i++ {
		ok = s.cut.Include(unit(i))
	}
	for g := range s.groups {
		if s.moves[g].pin {
			ok = ok && s.cut.Impose(unit(s.targets[g]))
		}
	}
	return ok && s.cut.Impose(equation)
}

var units = [4 * MaxOrder]int64{2 * MaxOrder: 1}

// unit returns the vector eᵢ.
func unit(i int) []int64 { return units[2*MaxOrder-i:][:2*MaxOrder] }

// merge drops each coordinate of s.cut that is always at the place of an earlier one.
func (s *stepper) merge() bool {
	forms, ok := &s.cut, true
	if s.Periodic {
		forms, ok = &s.residues, s.residues.SetResidues(&s.cut)
	}
	s.kept = s.kept[:0]
	for i := range s.cut.Coords() {
		at := slices.IndexFunc(s.kept, func(j uint8) bool {
			same, opposite := forms.Compare(i, int(j))
			return same || opposite && s.Symmetry != None
		})
		if at < 0 {
			at, s.kept = len(s.kept), append(s.kept, uint8(i))
		} else if s.Periodic {
			ok = ok && s.cut.AddCoord(int(s.kept[at]), i)
		}
		s.merged[i] = uint8(at)
	}
	s.cut.Keep(s.kept)
	if !s.Periodic {
		s.sorter.Load(&s.cut)
	}
	return ok
}

// relabel gives s.to the labels of an outcome, and returns its weight.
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
		if ways := shuffles(*to, a); ways > 1 {
			o.weight = o.weight.scaled(ways)
		}
		*to += a
	}
	return o.weight
}

// send adds s.to to the pool.
func (s *stepper) send(w weight) bool {
	d := &s.to
	ok := d.lattice.SetWider(&s.cut, s.cut.Coords())
	if s.Periodic {
		ok = ok && d.solveForIdle()
		s.sorter.Load(&d.lattice)
	}
	if s.sent = append(s.sent[:0], s.twisted...); !s.asMade {
		s.sort()
	}
	var fits bool
	s.key, fits = d.appendKey(s.key[:0])

	// The pool takes weights in machine words, or else a factor of any size.
	if slices.ContainsFunc(s.sent, func(t pool.Term) bool { return w.scaled(t.Weight).large != nil }) {
		s.out.Add(s.key, new(big.Int).Mul(s.factor, w.big()), s.sent...)
	} else {
		for i := range s.sent {
			s.sent[i].Weight *= w.small
		}
		s.out.Add(s.key, s.factor, s.sent...)
	}
	return ok && fits
}

// sort puts the coordinates of s.to in order, so that it merges with its like.
func (s *stepper) sort() {
	if s.Phases != 2 {
		s.orient(label.conjugated)
	}
	if s.Cross {
		s.orient(label.exchanged)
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

// orient maps all labels by a symmetry of SSAC, or leaves them, so that a diagram and
// its image nearly always end the same. Either is right.
func (s *stepper) orient(image func(label) label) {
	lean := 0.0
	for i, a := range s.to.labels {
		x := s.sorter.Leverage(i) + 0.3
		lean += (a.colour() - image(a).colour()) * x * x * x
	}
	for i := 0; lean < -1e-9 && i < len(s.to.labels); i++ {
		s.to.labels[i] = image(s.to.labels[i])
	}
}
