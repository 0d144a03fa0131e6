package diagram

import (
	"cmp"
	"fmt"
	"slices"
)

// A slot is one of the four factors in a term of SSAC.
type slot struct {
	label label // of the one slot
	side  int64 // its coefficient in the equation
}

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
	return []slot{{slotOf(0, 0), 1}, {slotOf(second, 0), 1}, {slotOf(0, conjugate), -1}, {slotOf(second, conjugate), -1}}
}

// equation returns the label of all the slots of an equation.
func (e Ensemble) equation() (all label) {
	for _, s := range e.slots() {
		all += s.label
	}
	return all
}

// A group is the slots of an equation that fall on one coordinate.
type group struct {
	slot            // their sum
	moves [2][]move // on an old coordinate, and on one that the group opens
	opens []opening // by rising size
}

// A move is what a group does to the lattice.
type move struct {
	coefficient int64 // of its coordinate in the equation
	pin         bool  // that coordinate is 0
	weight      int64
}

// An opening is a block that a group may start: the slots still to come, and its cumulant.
type opening struct {
	label  label
	weight weight
}

// A pattern is a way for the slots to fall into groups, with like groups together.
type pattern struct {
	groups []group
	ways   int64
}

// patterns lists the partitions of the slots, but only one of those that are alike.
// A block may have the slots of p equations.
func (e Ensemble) patterns(p int) (list []pattern) {
	index := make(map[string]int)
	var place func(rest, groups []slot)
	place = func(rest, groups []slot) {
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
		place(rest[1:], append(slices.Clip(groups), rest[0]))
		for i, g := range groups {
			if isSecond(g.label) == isSecond(rest[0].label) { // the two sequences are independent
				joined := slices.Clone(groups)
				joined[i] = slot{g.label + rest[0].label, g.side + rest[0].side}
				place(rest[1:], joined)
			}
		}
	}
	place(e.slots(), nil)
	return list
}

func isSecond(a label) bool { return a >= slotOf(1, 0) }

func (e Ensemble) newPattern(groups []slot, p int) (pt pattern) {
	all := label(p) * e.equation()
	kappa := e.termCumulants(all.count(0), all.count(1))
	for _, s := range groups {
		only := []move{{coefficient: s.side, weight: 1}}
		g := group{slot: s, moves: [2][]move{only, only}}
		if e.Symmetry != None {
			g.moves = [2][]move{mirroredMoves(s.label.size(), false), mirroredMoves(s.label.size(), true)}
		}
		for a := range kappa {
			for b, k := range kappa[a] {
				block := label(a)*slotOf(0, 0) + label(b)*slotOf(0, 1)
				if isSecond(s.label) {
					block = block.exchanged()
				}
				if k.Sign() != 0 && s.label.within(block) {
					g.opens = append(g.opens, opening{block - s.label, weightOf(k)})
				}
			}
		}
		slices.SortStableFunc(g.opens, func(a, b opening) int { return a.label.size() - b.label.size() })
		pt.groups = append(pt.groups, g)
	}
	return pt
}
