package quasipoly

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/arith"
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

// setGCD sets z to gcd(x, y) for x ≥ 0. Unlike [big.Int.GCD], it does not
// allocate when the arguments are small.
func setGCD(z, x, y *big.Int) *big.Int {
	if !x.IsUint64() || !y.IsInt64() {
		return z.GCD(nil, nil, x, y)
	}
	abs := uint64(y.Int64())
	if y.Sign() < 0 {
		abs = -abs
	}
	return z.SetUint64(arith.GCD(abs, x.Uint64()))
}

// setQuo sets z to x/y for y > 0, which divides x. It is several times as fast
// as [big.Int.Quo] when the arguments are small.
func setQuo(z, x, y *big.Int) *big.Int {
	if x.IsInt64() && y.IsInt64() {
		return z.SetInt64(x.Int64() / y.Int64())
	}
	return z.Quo(x, y)
}

// setLCM sets z to lcm(z, x) for z, x > 0. It overwrites scratch.
func setLCM(z, x, scratch *big.Int) {
	z.Mul(z, setQuo(scratch, x, setGCD(scratch, z, x)))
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
