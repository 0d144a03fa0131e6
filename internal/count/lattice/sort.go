package lattice

import "math"

// A Sorter puts the coordinates of a lattice in an order that nearly always depends only on the
// lattice, and not on the order that they came in. Lattices that differ by a permutation then get
// the same key.
//
// It ranks coordinates by the orthogonal projector P onto the lattice's span, which does not depend
// on the basis. The first scores are the diagonal of P. For the progressions of three terms that is
// 5/6, 1/3, 5/6, so the middle term comes first. If scores tie, it adds P times a function of the
// scores. What still ties is most likely a symmetry, as the two ends are here, so it singles out
// one coordinate of the tie and goes on.
//
// The arithmetic is floating point, and the constants are arbitrary. That is safe, because every
// permutation keeps the count, and a poor one only costs a merge.
type Sorter struct {
	dim, coords int
	basis       [MaxCoords][MaxCoords]float64 // an orthogonal basis of the span
	weight      [MaxCoords]float64            // 1/|basis vector|²
	score       [MaxCoords]float64
	order       Map
}

// Sort permutes the coordinates of l, and says where each went.
func (s *Sorter) Sort(l *Lattice) (to Map) {
	s.orthogonalize(l)
	order := s.order[:l.coords]
	for i := range order {
		order[i] = uint8(i)
	}
	// At full rank P is the identity, and no score can tell two coordinates apart.
	for round := 0; round < len(order) && l.dim < l.coords; round++ {
		tie := s.rank()
		if tie < 0 {
			break
		}
		if round == 0 { // first see whether the scores alone break the ties
			tie = -1
		}
		s.refine(tie)
	}
	l.Project(order)
	for place, i := range order {
		to[i] = uint8(place)
	}
	return to
}

// orthogonalize runs the Gram–Schmidt process, and scores each coordinate by its diagonal entry of
// P.
func (s *Sorter) orthogonalize(l *Lattice) {
	s.dim, s.coords = l.dim, l.coords
	score := s.score[:l.coords]
	clear(score)
	for k := range l.dim {
		v := s.basis[k][:l.coords]
		for i, a := range l.Vector(k) {
			v[i] = float64(a)
		}
		for j := range k {
			u := s.basis[j][:len(v)]
			c := dot(u, v) * s.weight[j]
			for i, a := range u {
				v[i] -= c * a
			}
		}
		w := 1 / dot(v, v)
		s.weight[k] = w
		for i, a := range v {
			score[i] += a * a * w
		}
	}
}

func dot(u, v []float64) (sum float64) {
	v = v[:len(u)]
	for i, a := range u {
		sum += a * v[i]
	}
	return sum
}

// rank sorts the coordinates by rising score, and returns the first that ties with another, or −1.
// Tied coordinates keep their order. The outlying forms come last, which gives fewer terms on cuts
// and fewer cones than the reverse order does.
func (s *Sorter) rank() int {
	const tolerance = 1e-11
	order := s.order[:s.coords]
	for i := 1; i < len(order); i++ {
		c, j := order[i], i
		for limit := s.score[c] + tolerance; j > 0 && s.score[order[j-1]] > limit; j-- {
			order[j] = order[j-1]
		}
		order[j] = c
	}
	for i := 1; i < len(order); i++ {
		if math.Abs(s.score[order[i-1]]-s.score[order[i]]) < tolerance {
			return int(order[i-1])
		}
	}
	return -1
}

// refine adds a small multiple of P·h to the scores. Here h is a nonlinear function of the scores,
// which also marks the chosen coordinate, unless that is −1.
func (s *Sorter) refine(chosen int) {
	var buffer [MaxCoords]float64
	h, score := buffer[:s.coords], s.score[:s.coords]
	for i, a := range score {
		h[i] = a * a * (a + 0.7)
	}
	if chosen >= 0 {
		h[chosen] -= math.Phi
	}
	for k := range s.dim {
		v := s.basis[k][:s.coords]
		c := dot(v, h) * s.weight[k] / 256
		for i, a := range v {
			score[i] += c * a
		}
	}
}
