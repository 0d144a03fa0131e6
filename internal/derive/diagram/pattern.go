package diagram

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/demerit/demerit/internal/arith"
)

// A slot is one of the four factors in a term of SSAC.
type slot struct {
	label label // of the one slot
	side  int64 // its coefficient in the equation
}

// slots returns the four slots of an equation.
func (e Ensemble) slots() []slot {
	if e.Symmetry != None {
		return slices.Repeat([]slot{{slotOf(0, 0), 1}}, 4)
	}
	second, conjugate := 0, 1
	if e.Cross {
		second = 1
	}
	if e.Phases == 2 {
		conjugate = 0
	}
	return []slot{
		{slotOf(0, 0), 1}, {slotOf(second, 0), 1},
		{slotOf(0, conjugate), -1}, {slotOf(second, conjugate), -1},
	}
}

// equation returns the label of all the slots of an equation.
func (e Ensemble) equation() (all label) {
	for _, s := range e.slots() {
		all += s.label
	}
	return all
}

// A group is the slots of one equation that lie in one block.
type group struct {
	slot                   // the sum of their labels, and of their coefficients
	signs  [2][]signChoice // on an old coordinate, and on a new one
	blocks []block         // that it may start, by rising size
}

// A signChoice is a way for a group to enter the equation. There is only one, unless the sequence
// has a symmetry.
type signChoice struct {
	coefficient int64 // of its coordinate in the equation
	atZero      bool  // whether that coordinate must be 0
	weight      int64
}

// A block is one that a group may start. It has the slots that it then still misses, and its
// cumulant, which is not 0.
type block struct {
	label  label
	weight weight
}

// A pattern is a partition of the four slots of an equation into groups, with equal groups next to
// each other. Several partitions may give the same groups, and ways counts them. For terms ±1,
// there are 4 ways to put two slots from opposite sides together and leave the others alone.
type pattern struct {
	groups []group
	ways   int64
}

// patterns lists the patterns, with the blocks that p equations have enough slots for.
func (e Ensemble) patterns(p int) (list []pattern) {
	index := make(map[string]int)
	var assign func(rest, groups []slot)
	assign = func(rest, groups []slot) {
		if len(rest) == 0 {
			groups = slices.SortedFunc(slices.Values(groups), func(a, b slot) int {
				return cmp.Or(cmp.Compare(a.label, b.label), cmp.Compare(a.side, b.side))
			})
			name := fmt.Sprint(groups)
			if _, ok := index[name]; !ok {
				index[name], list = len(list), append(list, e.newPattern(groups, p))
			}
			list[index[name]].ways++
			return
		}
		assign(rest[1:], append(slices.Clip(groups), rest[0]))
		for i, g := range groups {
			if ofSecondSequence(g.label) == ofSecondSequence(rest[0].label) { // the two sequences are independent
				joined := slices.Clone(groups)
				joined[i] = slot{g.label + rest[0].label, g.side + rest[0].side}
				assign(rest[1:], joined)
			}
		}
	}
	assign(e.slots(), nil)
	return list
}

// ofSecondSequence reports whether a counts slots of g or conj g.
func ofSecondSequence(a label) bool { return a >= slotOf(1, 0) }

// newPattern finds the choices of signs and of blocks for each of the groups.
func (e Ensemble) newPattern(groups []slot, p int) (pt pattern) {
	most := label(p) * e.equation()
	kappa := arith.PhaseCumulants(e.Phases, most.count(0), most.count(1))
	for _, s := range groups {
		only := []signChoice{{coefficient: s.side, weight: 1}}
		g := group{slot: s, signs: [2][]signChoice{only, only}}
		if e.Symmetry != None {
			k := s.label.size()
			g.signs = [2][]signChoice{symmetricSigns(k, false), symmetricSigns(k, true)}
		}
		for a := range kappa {
			for b, k := range kappa[a] {
				all := label(a)*slotOf(0, 0) + label(b)*slotOf(0, 1)
				if ofSecondSequence(s.label) {
					all = all.swapped()
				}
				if k.Sign() != 0 && s.label.within(all) {
					g.blocks = append(g.blocks, block{all - s.label, weightOf(k)})
				}
			}
		}
		slices.SortStableFunc(g.blocks, func(a, b block) int { return a.label.size() - b.label.size() })
		pt.groups = append(pt.groups, g)
	}
	return pt
}
