package diagram

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/count/pool"
)

// scale keeps the weights whole. Each equation after the first divides the weight by j, the number
// of slots that the root misses, so it also multiplies it by scale. In the rare case that j does
// not divide scale, the rest of j goes into the diagram's divisor. That stays below
// (4·MaxOrder)^MaxOrder = 2⁴⁰.
const scale = 12

// A stepper adds one more equation to diagrams. Each goroutine has its own.
//
// For each pattern it makes three choices in turn, each for all the groups: their coordinates, the
// blocks that new coordinates start, and their signs. The lattice does not depend on the blocks, so
// it is built once for all the choices of those.
type stepper struct {
	Ensemble
	patterns []pattern

	// The current diagram. Its weight is factor times a sum of terms, one for each character.
	from    diagram
	factor  *big.Int
	terms   []pool.Term
	root    int
	allowed label // the slots of the equations after this one
	out     *pool.Pool
	ok      bool // no entry has outgrown a machine word

	// The choices so far, for each group of the current pattern.
	groups   []group
	targets  [4]int // the coordinates
	signs    [4]signChoice
	outcomes []outcome

	builder
}

// An outcome is one choice of blocks: the labels that the groups leave on their coordinates, and
// the weight so far.
type outcome struct {
	labels [4]label
	weight weight
}

// step extends the diagram of an entry by one equation in every way, and adds the results to out.
// It leaves out those that the remaining equations cannot complete. It reports false if a lattice
// does not fit machine words.
func (s *stepper) step(e *pool.Entry, remaining int, out *pool.Pool) bool {
	s.from.setKey(e.Key())
	s.allowed, s.out, s.ok = label(remaining)*s.equation(), out, true
	var missing label
	for _, a := range s.from.labels {
		missing += a
	}
	root, size := s.from.root()
	share := int64(1) // scale/size, once the divisor has taken its denominator
	if s.root, s.to.divisor = root, s.from.divisor; size > 0 {
		g := arith.GCD(scale, int64(size))
		share, s.to.divisor = scale/g, s.from.divisor*int64(size)/g
	}
	var buffer []pool.Term
	for s.factor, s.terms = range e.Multiples(&buffer) {
		for _, p := range s.patterns {
			s.groups = p.groups
			s.chooseCoordinates(0, len(s.from.labels), missing, s.equation(), p.ways*share)
		}
	}
	return s.ok
}

// chooseCoordinates chooses a coordinate for each group from g on: a new one, or an old one that no
// other group has taken. So far the diagram has coords coordinates, its old ones miss the slots in
// missing, and the groups from g on have the slots in left.
//
// Equal groups are interchangeable. So they take old coordinates in cyclic order from the root, and
// then new ones, and ways counts the assignments that this one stands for.
func (s *stepper) chooseCoordinates(g, coords int, missing, left label, ways int64) {
	old := len(s.from.labels)
	if !missing.within(s.allowed + left) {
		return
	}
	if g == len(s.groups) {
		if old > 0 {
			onRoot := slices.Index(s.targets[:g], s.root)
			if onRoot < 0 {
				return
			}
			ways *= int64(s.groups[onRoot].label.size()) // the k of the share k/j
		}
		s.outcomes = s.outcomes[:0]
		if s.chooseBlocks(0, missing, outcome{weight: weight{small: ways}}); len(s.outcomes) > 0 {
			s.chooseSigns(0, coords, 1)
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
			s.chooseCoordinates(g+1, coords, missing-this.label, left-this.label, ways*alike)
		}
	}
	s.targets[g] = coords
	s.chooseCoordinates(g+1, coords+1, missing, left-this.label, ways)
}

// chooseBlocks chooses a block for each group from g on that has a new coordinate, and appends the
// results to s.outcomes. It leaves out a diagram that is complete before the last equation, since
// no later equation could connect to it.
func (s *stepper) chooseBlocks(g int, missing label, o outcome) {
	switch {
	case g == len(s.groups):
		if missing != 0 || s.allowed == 0 {
			s.outcomes = append(s.outcomes, o)
		}
	case s.targets[g] < len(s.from.labels):
		o.labels[g] = s.from.labels[s.targets[g]] - s.groups[g].label
		s.chooseBlocks(g+1, missing, o)
	default:
		for _, b := range s.groups[g].blocks {
			if sum := missing + b.label; sum.within(s.allowed) {
				next := outcome{o.labels, o.weight.times(b.weight)}
				next.labels[g] = b.label
				s.chooseBlocks(g+1, sum, next)
			} else if sum.size() > s.allowed.size() {
				break
			}
		}
	}
}

// chooseSigns chooses the signs for each group from g on, and builds the diagrams.
func (s *stepper) chooseSigns(g, coords int, ways int64) {
	old := len(s.from.labels)
	if g < len(s.groups) {
		choices := s.groups[g].signs[0]
		if s.targets[g] >= old {
			choices = s.groups[g].signs[1]
		}
		for _, s.signs[g] = range choices {
			s.chooseSigns(g+1, coords, ways*s.signs[g].weight)
		}
		return
	}
	var equation [2 * MaxOrder]int64
	for g := range s.groups {
		equation[s.targets[g]] = s.signs[g].coefficient
	}
	// For real terms, an equation and its negative arise equally often and give the same diagrams.
	// So only the one whose first old coefficient is positive is built, twice over.
	if i := slices.IndexFunc(equation[:old], func(c int64) bool { return c != 0 }); i >= 0 && s.Phases == 2 {
		if equation[i] < 0 {
			return
		}
		ways *= 2
	}
	if s.ok = s.ok && s.impose(equation[:coords]) && s.merge(); s.ok {
		s.multiplyCharacters()
		for _, o := range s.outcomes {
			s.ok = s.ok && s.emit(s.relabel(o).scaled(ways))
		}
	}
}
