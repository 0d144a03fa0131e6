package quasipoly

import (
	"math/big"
	"slices"
)

// one is the integer 1. It is never written to.
var one = big.NewInt(1)

// mod returns the residue of n in [0, k).
func mod(n int64, k int) int {
	r := int(n % int64(k))
	if r < 0 {
		r += k
	}
	return r
}

// setLCM sets z to lcm(z, x) for z, x > 0.
func setLCM(z, x *big.Int) {
	var g big.Int
	if g.Rem(z, x).Sign() != 0 { // the remainder is the first step of Euclid's algorithm, and often the last
		z.Mul(z, g.Quo(x, g.GCD(nil, nil, &g, x)))
	}
}

// primeFactors returns the distinct primes that divide k, in increasing order.
func primeFactors(k int) (primes []int) {
	for p := 2; p*p <= k; p++ {
		if k%p == 0 {
			primes = append(primes, p)
			for k%p == 0 {
				k /= p
			}
		}
	}
	if k > 1 {
		primes = append(primes, k)
	}
	return primes
}

// divisors returns the divisors of k, in increasing order.
func divisors(k int) (all []int) {
	for d := 1; d*d <= k; d++ {
		if k%d == 0 {
			all = append(all, d, k/d)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}
