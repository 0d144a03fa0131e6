package quasipoly

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/arith"
)

// one is the integer 1. It is never written to.
var one = big.NewInt(1)

// mod returns the residue of n in [0, k).
func mod(n int64, k int) int { return int(arith.Mod(n, int64(k))) }

// setQuo sets z to x/y for y > 0, which divides x. It is several times as fast
// as [big.Int.Quo] when the arguments are small.
func setQuo(z, x, y *big.Int) *big.Int {
	if x.IsInt64() && y.IsInt64() {
		return z.SetInt64(x.Int64() / y.Int64())
	}
	return z.Quo(x, y)
}

// setLCM sets z to lcm(z, x) for z, x > 0.
func setLCM(z, x *big.Int) {
	if z.IsInt64() && x.IsInt64() {
		z.Mul(z, big.NewInt(x.Int64()/arith.GCD(z.Int64(), x.Int64())))
		return
	}
	g := new(big.Int).GCD(nil, nil, z, x)
	z.Mul(z, g.Quo(x, g))
}

// primeFactors appends the distinct primes that divide k to dst.
func primeFactors(dst []int, k int) []int {
	for p := 2; p*p <= k; p++ {
		if k%p == 0 {
			dst = append(dst, p)
			for k%p == 0 {
				k /= p
			}
		}
	}
	if k > 1 {
		dst = append(dst, k)
	}
	return dst
}

// divisors appends the divisors of k to dst, in increasing order.
func divisors(dst []int, k int) []int {
	first := len(dst)
	for d := 1; d*d <= k; d++ {
		if k%d == 0 {
			dst = append(dst, d)
		}
	}
	for _, d := range slices.Backward(dst[first:]) {
		if d*d != k {
			dst = append(dst, k/d)
		}
	}
	return dst
}
