package quasipoly

import "math/big"

// split returns w/den as a Poly. The wave need not be pure.
func split(w wave, den *big.Int) Poly {
	return canonical(splitWaves(w.trimmed()), new(big.Int).Mul(den, big.NewInt(int64(w.length))))
}

// splitWaves returns pure waves of increasing length whose sum is w times its length.
//
// Averaging a row over the shifts by a divisor k keeps the roots of unity whose order
// divides k. Folding it to length k sums over those shifts, which gives a factor
// length/k, and setPurePart gives the other factor k.
func splitWaves(w wave) []wave {
	var waves []wave
	for _, k := range divisors(w.length) {
		waves = append(waves, newWave(k, w.degree()))
	}
	for _, j := range w.powers() {
		find(waves, w.length).row(j).add(w.row(j))
		// Make each fold from the shortest longer one, before that is replaced by its pure part.
		for i := len(waves) - 2; i >= 0; i-- {
			k := waves[i].length
			longer := find(waves, k*primeFactors(w.length / k)[0]).row(j)
			for r := range k {
				longer.sumClass(&waves[i].row(j)[r], r, k)
			}
		}
		for _, v := range waves {
			v.row(j).setPurePart()
		}
	}
	return waves
}

// setPurePart replaces t by k times its part of order k = len(t).
//
// For a prime p, the average A_p over the shifts by k/p keeps the roots of unity
// whose order divides k/p, so the product of 1 − A_p over the primes of k leaves
// order k alone. Starting with the factor k makes each average exact.
func (t table) setPurePart() {
	k := len(t)
	t.multiply(big.NewInt(int64(k)))
	var mean, zero big.Int
	for _, p := range primeFactors(k) {
		for r := range k / p {
			mean.QuoRem(t.sumClass(&mean, r, k/p), big.NewInt(int64(p)), &zero)
			for i := r; i < k; i += k / p {
				t[i].Sub(&t[i], &mean)
			}
		}
	}
}
