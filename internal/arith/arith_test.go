package arith_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/demerit/demerit/internal/arith"
)

func TestGCDAndBinomialAgreeWithMathBig(t *testing.T) {
	for a := range 67 {
		for b := range 67 {
			x, y := int64(a), int64(b)
			got, want := arith.GCD(x, y), new(big.Int).GCD(nil, nil, big.NewInt(x), big.NewInt(y))
			if got != want.Int64() {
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

func TestPhaseCumulants(t *testing.T) {
	for _, c := range []struct {
		reason       string
		phases, a, b int
		want         int64
	}{
		{"log cosh z = z²/2 − 2z⁴/4! + 16z⁶/6! − 272z⁸/8! …", 2, 8, 0, -272},
		{"a real term is its own conjugate", 2, 3, 3, 16},
		{"log I₀(2√x) = x − x²/2!² + 4x³/3!² − 33x⁴/4!² …", 0, 4, 4, -33},
		{"a phase on the whole circle needs as many conjugates", 0, 4, 2, 0},
		{"a cube root of unity has f³ = 1", 3, 3, 0, 1},
	} {
		if got := arith.PhaseCumulants(c.phases, c.a, c.b)[c.a][c.b]; got.Cmp(big.NewInt(c.want)) != 0 {
			t.Errorf("%s: got %v, want %d", c.reason, got, c.want)
		}
	}
}

func TestProductAgreesWithMathBig(t *testing.T) {
	numbers := []int64{0, 1, -1, 3, 1 << 30, -1 << 31, 1 << 32, -1<<32 - 1, 1 << 61, math.MaxInt64, math.MinInt64}
	for _, limit := range []int64{0, 3, 1 << 61, math.MaxInt64} {
		for _, a := range numbers {
			for _, b := range numbers {
				want := new(big.Int).Mul(big.NewInt(a), big.NewInt(b))
				got, fits := arith.Product(a, b, limit)
				if fits != (want.CmpAbs(big.NewInt(limit)) <= 0) || fits && got != want.Int64() {
					t.Errorf("Product(%d, %d, %d) = %d, %t", a, b, limit, got, fits)
				}
			}
		}
	}
}
