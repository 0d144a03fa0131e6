// Package arith has the small pieces of integer arithmetic that several packages need: the greatest
// common divisor, binomial coefficients, a product that cannot wrap, the moment–cumulant recurrence
// and exact division.
package arith

import "math/bits"

// GCD returns the greatest common divisor of a, b ≥ 0. GCD(0, 0) is 0.
func GCD[T int | int64 | uint64](a, b T) T {
	for b != 0 && a != 1 {
		a, b = b, a%b
	}
	return a
}

// Mod returns the residue of n in [0, m), for m > 0.
func Mod(n, m int64) int64 {
	if n %= m; n < 0 {
		return n + m
	}
	return n
}

// maxBinomial is the last row of Pascal's triangle that fits in an int64.
const maxBinomial = 66

var pascal = func() (rows [maxBinomial + 1][maxBinomial + 1]int64) {
	for n := range rows {
		rows[n][0] = 1
		for k := 1; k <= n; k++ {
			rows[n][k] = rows[n-1][k-1] + rows[n-1][k]
		}
	}
	return rows
}()

// Binomial returns n choose k, which is 0 for k > n. It panics unless both are from 0 to 66, so the
// result always fits.
func Binomial(n, k int) int64 { return pascal[n][k] }

// Product returns a·b and true if the size of that is at most limit ≥ 0. If not, it reports false,
// and the number means nothing.
func Product(a, b, limit int64) (int64, bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low <= uint64(limit)
}

// SumOver returns the sum of the entries whose indices are in the set, which is a bit mask. The
// caller must know that it fits.
func SumOver(row []int64, set uint32) (sum int64) {
	for ; set != 0; set &= set - 1 {
		sum += row[bits.TrailingZeros32(set)]
	}
	return sum
}
