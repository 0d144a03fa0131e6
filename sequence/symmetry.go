package sequence

// IsSymmetric reports whether s is its own reverse.
func (s Sequence) IsSymmetric() bool { return s.mirrors(1, 1) }

// IsAntisymmetric reports whether s is the negative of its reverse. Its length
// is then even.
func (s Sequence) IsAntisymmetric() bool { return s.length%2 == 0 && s.mirrors(-1, 1) }

// IsSkewSymmetric reports whether s has an odd length 2m + 1, and
// f(m+k) = (−1)^k·f(m−k) for every k. Then C(s) is 0 at every odd shift.
func (s Sequence) IsSkewSymmetric() bool { return s.length%2 == 1 && s.mirrors(-1, -1) }

// mirrors reports whether the pairs of terms around the middle, from the inside
// out, have the products sign, sign·step, sign·step², and so on.
func (s Sequence) mirrors(sign, step int) bool {
	for i := s.length/2 - 1; i >= 0; i, sign = i-1, sign*step {
		if s.At(i)*s.At(s.length-1-i) != sign {
			return false
		}
	}
	return true
}

// skewFromHalf returns the skew-symmetric sequence whose first half, with the
// middle term, is half.
func skewFromHalf(half Sequence) Sequence {
	var s Sequence
	for term := range half.Terms() {
		s.push(term < 0, 1)
	}
	for i, sign := half.length-2, -1; i >= 0; i, sign = i-1, -sign {
		s.push(sign*half.At(i) < 0, 1)
	}
	return s
}
