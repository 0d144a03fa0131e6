package arith

import "math/bits"

// A Divisor divides its own multiples by a shift and a product, several times as fast as the
// processor's division.
type Divisor struct {
	shift   uint
	inverse int64 // of the odd part, modulo 2⁶⁴
}

// NewDivisor returns the Divisor for n > 0.
func NewDivisor(n int64) Divisor {
	if n < int64(len(small)) {
		return small[n]
	}
	return find(n)
}

var small = func() (divisors [128]Divisor) {
	for n := range divisors {
		divisors[n] = find(int64(n))
	}
	return divisors
}()

func find(n int64) Divisor {
	shift := uint(bits.TrailingZeros64(uint64(n)))
	odd := n >> shift
	inverse := 3*odd ^ 2 // right to 5 bits, and each Newton step doubles that
	for range 4 {
		inverse *= 2 - odd*inverse
	}
	return Divisor{shift, inverse}
}

// Divide returns a/n for a multiple a of n. The product is taken modulo 2⁶⁴, and the quotient is
// the one int64 in its residue class.
func (d Divisor) Divide(a int64) int64 { return a >> (d.shift & 63) * d.inverse }
