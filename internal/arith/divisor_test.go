package arith_test

import (
	"math/rand/v2"
	"testing"

	"github.com/demerit/demerit/internal/arith"
)

func TestDivide(t *testing.T) {
	r := rand.New(rand.NewPCG(17, 18))
	for range 5000 {
		size := r.IntN(63)
		n, q := 1+r.Int64N(1<<size), r.Int64N(1<<(62-size))*(1-2*r.Int64N(2))
		if got := arith.NewDivisor(n).Divide(q * n); got != q {
			t.Fatalf("%d/%d = %d, want %d", q*n, n, got, q)
		}
	}
}
