package lattice

import "math"

// A ColourSorter is a [Sorter] for coordinates that have colours, and whose signs may not matter.
// It treats the projector P as the weighted edges of a graph, and refines the colours as one does
// to test graphs for isomorphism. Any order that it finds is safe.
//
// It needs all of P, which a plain Sorter never forms. That would slow the paper's route and the
// binary route by a tenth or more.
type ColourSorter struct {
	Sorter
	leverage  [MaxCoords]float64            // the diagonal of P
	p         [MaxCoords][MaxCoords]float64 // all of it, if projected is set
	projected bool
}

// Load prepares s to sort l, or copies of it, with any colours.
func (s *ColourSorter) Load(l *Lattice) {
	s.orthogonalize(l)
	s.leverage, s.projected = s.score, false
}

// Leverage returns entry i of the diagonal of P for the loaded lattice. It does not depend on the
// order or the signs of the coordinates.
func (s *ColourSorter) Leverage(i int) float64 { return s.leverage[i] }

// Sort permutes the coordinates of l, and says where each came from. The lattice must be the loaded
// one, and the colours must be in [0, 1). If signed is set, it may also negate some coordinates.
func (s *ColourSorter) Sort(l *Lattice, colours []float64, signed bool) (from []uint8) {
	order := s.order[:l.coords]
	for i := range order {
		order[i], s.score[i] = uint8(i), s.leverage[i]+colours[i]
	}
	tie := s.rank()
	if (tie >= 0 || signed) && !s.projected {
		s.findProjector()
	}
	for round := 0; tie >= 0 && round <= len(order); round++ {
		if round > 0 {
			s.score[tie] += 0.03 / float64(round)
		}
		s.refineColours(signed)
		tie = s.rank()
	}
	if signed {
		l.SetReflected(l, s.flips())
	}
	l.Project(order)
	return order
}

func (s *ColourSorter) findProjector() {
	s.projected = true
	for i := range s.coords {
		for j := range i + 1 {
			sum := 0.0
			for k := range s.dim {
				sum += s.basis[k][i] * s.basis[k][j] * s.weight[k]
			}
			s.p[i][j], s.p[j][i] = sum, sum
		}
	}
}

// refineColours adds to each score a small sum of the other scores, weighted by a function of the
// entries of P. If signs do not matter, that function is even.
func (s *ColourSorter) refineColours(signed bool) {
	var buffer [MaxCoords]float64
	h, odd := buffer[:s.coords], 0.37
	if signed {
		odd = 0
	}
	for i, a := range s.score[:len(h)] {
		h[i] = a * a * (a + 0.7)
	}
	for i := range h {
		sum := 0.0
		for j, a := range s.p[i][:len(h)] {
			sum += a * (a*(1+a*a) + odd) * h[j]
		}
		s.score[i] += sum / 64
	}
}

// flips returns the coordinates to negate. They make P positive on the edges of a spanning forest,
// which a breadth-first search finds in the sorted order.
func (s *ColourSorter) flips() (flips uint32) {
	var queue Map
	var seen uint32
	order, n := s.order[:s.coords], 0
	for next, root := 0, 0; next < len(order); next++ {
		for ; next == n; root++ {
			if i := order[root]; bit(seen, int(i)) == 0 {
				queue[n], n, seen = i, n+1, seen|1<<i
			}
		}
		i := int(queue[next])
		for _, j := range order {
			if a := s.p[i][j]; bit(seen, int(j)) == 0 && math.Abs(a) > 1e-9 {
				queue[n], n, seen = j, n+1, seen|1<<j
				if (a < 0) != (bit(flips, i) == 1) {
					flips |= 1 << j
				}
			}
		}
	}
	return flips
}
