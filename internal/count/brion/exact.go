package brion

import "github.com/demerit/demerit/quasipoly"

// An exactSum adds quasi-polynomials pairwise, in a balanced tree. An addition copies every
// wave of both sides, so a running total would take quadratic time when the waves differ.
type exactSum struct {
	terms uint64
	parts []quasipoly.Poly // one for each bit of terms that is set, highest first
}

func (s *exactSum) add(p quasipoly.Poly) {
	for carry := s.terms; carry&1 != 0; carry >>= 1 {
		p = p.Add(s.pop())
	}
	s.terms, s.parts = s.terms+1, append(s.parts, p)
}

// take returns the sum, and sets s to zero.
func (s *exactSum) take() quasipoly.Poly {
	for len(s.parts) > 1 {
		p := s.pop().Add(s.pop())
		s.parts = append(s.parts, p)
	}
	if s.terms = 0; len(s.parts) == 0 {
		return quasipoly.Poly{}
	}
	return s.pop()
}

func (s *exactSum) pop() (p quasipoly.Poly) {
	last := len(s.parts) - 1
	p, s.parts[last], s.parts = s.parts[last], p, s.parts[:last]
	return p
}
