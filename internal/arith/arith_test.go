package arith_test

import (
	"math/big"
	"testing"

	"github.com/demerit/demerit/internal/arith"
)

func TestGCDAndBinomialAgreeWithMathBig(t *testing.T) {
	for a := range 67 {
		for b := range 67 {
			x, y := int64(a), int64(b)
			if got, want := arith.GCD(x, y), new(big.Int).GCD(nil, nil, big.NewInt(x), big.NewInt(y)); got != want.Int64() {
				t.Errorf("GCD(%d, %d) = %d, want %v", a, b, got, want)
			}
			if got, want := arith.Binomial(a, b), new(big.Int).Binomial(x, y); big.NewInt(got).Cmp(want) != 0 {
				t.Errorf("Binomial(%d, %d) = %d, want %v", a, b, got, want)
			}
		}
	}
}

// If every cumulant is 1, a moment counts the partitions of its factors.
func TestProperBlocksGiveTheBellNumbers(t *testing.T) {
	bell := []int64{1, 1, 2, 5, 15, 52, 203, 877, 4140}
	for n := 1; n < len(bell); n++ {
		for x := range n + 1 {
			moment := int64(1)
			for b := range arith.ProperBlocks(x, n-x) {
				moment += b.Count * bell[n-b.X-b.Y]
			}
			if moment != bell[n] {
				t.Errorf("m(%d, %d) = %d, want %d", x, n-x, moment, bell[n])
			}
		}
	}
}
