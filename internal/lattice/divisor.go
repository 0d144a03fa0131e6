package lattice

import "math/bits"

// A divisor divides its own multiples by a shift and a product, several times
// as fast as the processor's division.
type divisor struct {
	shift   uint
	inverse int64 // of the odd part, modulo 2⁶⁴
}

// newDivisor returns the divisor for n > 0.
func newDivisor(n int64) divisor {
	if n < int64(len(smallDivisors)) {
		return smallDivisors[n]
	}
	return findDivisor(n)
}

var smallDivisors = func() (divisors [128]divisor) {
	for n := range divisors {
		divisors[n] = findDivisor(int64(n))
	}
	return divisors
}()

func findDivisor(n int64) divisor {
	shift := uint(bits.TrailingZeros64(uint64(n)))
	odd := n >> shift
	inverse := 3*odd ^ 2 // right to 5 bits, and each Newton step doubles that
	for range 4 {
		inverse *= 2 - odd*inverse
	}
	return divisor{shift, inverse}
}

// divide returns a/n for a multiple a of n. The product is taken modulo 2⁶⁴,
// and the quotient is the one int64 in its residue class.
func (d divisor) divide(a int64) int64 { return a >> (d.shift & 63) * d.inverse }
