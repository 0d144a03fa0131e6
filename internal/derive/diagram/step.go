package diagram

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/count/pool"
)

// scale multiplies the weights at each equation after the first, so that they stay
// whole when they are divided by the size of a root. What is left of the rare size
// that does not divide it goes into the diagram's divisor, which stays below
// (4·MaxOrder)^MaxOrder = 2⁴⁰.
const scale = 12

// A stepper adds one more equation to diagrams. Each goroutine has its own.
type stepper struct {
	Ensemble
	patterns []pattern

	// The diagram in hand, which comes factor times a sum of terms.
	from    diagram
	factor  *big.Int
	terms   []pool.Term
	root    int
	allowed label // the slots of the equations after this one
	out     *pool.Pool
	ok      bool // no entry has outgrown a machine word

	// The choices so far, for each group of the pattern.
	groups   []group
	targets  [4]int
	moves    [4]move
	outcomes []outcome

	maker
}

// An outcome is the labels that the groups leave on their coordinates.
type outcome struct {
	labels [4]label
	weight weight
}

// step adds to out the diagrams that an equation makes of an entry's, and whose
// labels the remaining equations can still use up. It reports false if a lattice
// outgrows machine words.
func (s *stepper) step(e *pool.Entry, remaining int, out *pool.Pool) bool {
	s.from.setKey(e.Key())
	s.allowed, s.out, s.ok = label(remaining)*s.equation(), out, true
	var awaited label
	for _, a := range s.from.labels {
		awaited += a
	}
	root, size := s.from.root()
	share := int64(1) // scale/size, but for the divisor
	if s.root, s.to.divisor = root, s.from.divisor; size > 0 {
		g := gcd(scale, int64(size))
		share, s.to.divisor = scale/g, s.from.divisor*int64(size)/g
	}
	var buffer []pool.Term
	for s.factor, s.terms = range e.Parts(&buffer) {
		for _, p := range s.patterns {
			s.groups = p.groups
			s.aim(0, len(s.from.labels), awaited, s.equation(), p.ways*share)
		}
	}
	return s.ok
}

// aim chooses a coordinate for each group from g on: an old one, each at most once,
// or a new one. The diagram has coords so far. Its old ones await some slots, and
// the groups have some to give.
//
// Like groups take old coordinates in order, starting from the root, and then new
// ones. That stands for all the ways to deal those coordinates to them.
func (s *stepper) aim(g, coords int, awaited, left label, ways int64) {
	old := len(s.from.labels)
	if !awaited.within(s.allowed + left) {
		return
	}
	if g == len(s.groups) {
		if old > 0 {
			onRoot := slices.Index(s.targets[:g], s.root)
			if onRoot < 0 {
				return
			}
			ways *= int64(s.groups[onRoot].label.size())
		}
		s.outcomes = s.outcomes[:0]
		if s.open(0, awaited, outcome{weight: weight{small: ways}}); len(s.outcomes) > 0 {
			s.move(0, coords, 1)
		}
		return
	}
	this, first, alike := s.groups[g].slot, 0, int64(0)
	if g > 0 && s.groups[g-1].slot == this {
		if first = old; s.targets[g-1] < old {
			first = (s.targets[g-1]-s.root+old)%old + 1
		}
	}
	for g+int(alike) < len(s.groups) && s.groups[g+int(alike)].slot == this {
		alike++
	}
	for n := first; n < old; n++ {
		if i := (s.root + n) % old; this.label.within(s.from.labels[i]) && !slices.Contains(s.targets[:g], i) {
			s.targets[g] = i
			s.aim(g+1, coords, awaited-this.label, left-this.label, ways*alike)
		}
	}
	s.targets[g] = coords
	s.aim(g+1, coords+1, awaited, left-this.label, ways)
}

// open chooses a block for each group from g on that has a new coordinate. A diagram
// that awaits nothing before the last equation would never be linked to that.
func (s *stepper) open(g int, awaited label, o outcome) {
	switch {
	case g == len(s.groups):
		if awaited != 0 || s.allowed == 0 {
			s.outcomes = append(s.outcomes, o)
		}
	case s.targets[g] < len(s.from.labels):
		o.labels[g] = s.from.labels[s.targets[g]] - s.groups[g].label
		s.open(g+1, awaited, o)
	default:
		for _, block := range s.groups[g].opens {
			if sum := awaited + block.label; sum.within(s.allowed) {
				next := outcome{o.labels, o.weight.times(block.weight)}
				next.labels[g] = block.label
				s.open(g+1, sum, next)
			} else if sum.size() > s.allowed.size() {
				break
			}
		}
	}
}

// move chooses a move for each group from g on, and makes the diagrams.
func (s *stepper) move(g, coords int, ways int64) {
	old := len(s.from.labels)
	if g < len(s.groups) {
		moves := s.groups[g].moves[0]
		if s.targets[g] >= old {
			moves = s.groups[g].moves[1]
		}
		for _, s.moves[g] = range moves {
			s.move(g+1, coords, ways*s.moves[g].weight)
		}
		return
	}
	var equation [2 * MaxOrder]int64
	for g := range s.groups {
		equation[s.targets[g]] = s.moves[g].coefficient
	}
	// For real terms an equation and its negative come equally often, and make the
	// same diagrams.
	if i := slices.IndexFunc(equation[:old], func(c int64) bool { return c != 0 }); i >= 0 && s.Phases == 2 {
		if equation[i] < 0 {
			return
		}
		ways *= 2
	}
	if s.ok = s.ok && s.impose(equation[:coords]) && s.merge(); s.ok {
		s.twist()
		for _, o := range s.outcomes {
			s.ok = s.ok && s.send(s.relabel(o).scaled(ways))
		}
	}
}
