package quasipoly

import "math/big"

// split returns w/den as a Poly. The wave need not be pure, and must not be
// shared: it is used as scratch space.
func split(w wave, den *big.Int) Poly {
	w = w.trimmed()
	var waves []wave
	for _, k := range divisors(nil, w.length) {
		waves = append(waves, newWave(k, w.degree()))
	}
	s := newSplitter(w.length, w.coeffs.words()+1)
	for _, j := range w.powers() {
		s.addWaves(waves, j, w.row(j))
	}
	return canonical(waves, new(big.Int).Mul(den, big.NewInt(int64(w.length))))
}

// A splitter writes periodic functions as sums of pure ones. It holds the
// scratch space for that.
type splitter struct {
	part   table // as long as the longest function
	sum, c *big.Int
}

func newSplitter(longest, words int) splitter {
	t := newTable(longest+2, words)
	return splitter{t[2:], &t[0], &t[1]}
}

// addWaves adds len(t) times each pure part of t to row j of the wave of its
// length. The waves are sorted, and include every length that divides len(t).
//
// Averaging t over the shifts by a divisor k keeps the roots of unity whose
// order divides k. Folding t to length k sums over those shifts, which gives a
// factor len(t)/k, and addPure gives the other factor k.
func (s splitter) addWaves(waves []wave, j int, t table) {
	s.addFolds(waves, j, t, primeFactors(make([]int, 0, 8), len(t)))
}

// addFolds calls addPure on t and on each fold of it by a product of the given
// primes. It makes each fold from the last one, in place, and then undoes it.
func (s splitter) addFolds(waves []wave, j int, t table, primes []int) {
	s.addPure(find(waves, len(t)).row(j), t)
	for i, p := range primes {
		if len(t)%p != 0 {
			continue
		}
		k := len(t) / p
		for r := k; r < len(t); r++ {
			t[r%k].Add(&t[r%k], &t[r])
		}
		s.addFolds(waves, j, t[:k], primes[i:])
		for r := k; r < len(t); r++ {
			t[r%k].Sub(&t[r%k], &t[r])
		}
	}
}

// addPure adds to dst k times the part of t of order k = len(t).
//
// For a prime p, the average A_p over the shifts by k/p keeps the roots of unity
// whose order divides k/p, so the product of 1 − A_p over the primes of k leaves
// order k alone. Starting with the factor k makes each average exact.
func (s splitter) addPure(dst, t table) {
	k := len(t)
	part := s.part[:k]
	s.c.SetInt64(int64(k))
	for r := range part {
		part[r].Mul(&t[r], s.c)
	}
	for _, p := range primeFactors(make([]int, 0, 8), k) {
		s.c.SetInt64(int64(p))
		for r := range k / p {
			setQuo(s.sum, part.sumClass(s.sum, r, k/p), s.c)
			for i := r; i < k; i += k / p {
				part[i].Sub(&part[i], s.sum)
			}
		}
	}
	dst.add(part)
}
