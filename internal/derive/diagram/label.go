package diagram

import "math/big"

// A label counts slots of each of four types, a byte to a type: those of f, conj f,
// g and conj g. Real terms have no conjugates. No count passes 4·MaxOrder, so labels
// add and subtract as numbers.
type label uint32

func slotOf(sequence, conjugate int) label { return 1 << (16*sequence + 8*conjugate) }

func (a label) count(slotType int) int { return int(a >> (8 * slotType) & 0xff) }

func (a label) size() int { return int(a * 0x01010101 >> 24) }

// within reports whether no count of a is greater than that of b.
func (a label) within(b label) bool {
	const high = 0x80808080
	return ((b|high)-a)&high == high
}

func (a label) conjugated() label { return a&0x00ff00ff<<8 | a>>8&0x00ff00ff }

func (a label) exchanged() label { return a<<16 | a>>16 }

// colour tells labels apart for sorting, nearly always.
func (a label) colour() float64 { return float64(a*0x9e3779b1>>12) / (1 << 20) }

// pascal holds the binomial coefficients that labels need.
var pascal = func() (c [4*MaxOrder + 1][4*MaxOrder + 1]int64) {
	for n := range c {
		c[n][0] = 1
		for k := 1; k <= n; k++ {
			c[n][k] = c[n-1][k-1] + c[n-1][k]
		}
	}
	return c
}()

// shuffles returns the number of ways to deal the slots of a + b to a and to b.
// It is at most the number of ways to choose half of 4·MaxOrder.
func shuffles(a, b label) int64 {
	ways := int64(1)
	for t := 0; a != 0 && b != 0 && t < 4; t++ {
		ways *= pascal[a.count(t)+b.count(t)][a.count(t)]
	}
	return ways
}

// termCumulants returns the joint cumulants κ[a][b] of a copies of a term and b of
// its conjugate, for a and b up to the given bounds. The mean of such a product is 1
// if a − b is a multiple of the number of phases, and else 0. It is also the sum of
// κ(B) times the mean of the rest, over the subsets B that hold the first factor.
func (e Ensemble) termCumulants(plain, conjugates int) [][]*big.Int {
	hasMean := func(a, b int) bool { return a == b || e.Phases != 0 && (a-b)%e.Phases == 0 }
	kappa := make([][]*big.Int, plain+1)
	for a := range kappa {
		for b := range conjugates + 1 {
			k := new(big.Int)
			if kappa[a] = append(kappa[a], k); !hasMean(a, b) || a+b == 0 {
				continue
			}
			firstA, firstB := min(a, 1), 1-min(a, 1)
			k.SetInt64(1)
			for i := firstA; i <= a; i++ {
				for j := firstB; j <= b; j++ {
					if i+j < a+b && hasMean(a-i, b-j) {
						subsets := big.NewInt(pascal[a-firstA][i-firstA] * pascal[b-firstB][j-firstB])
						k.Sub(k, subsets.Mul(subsets, kappa[i][j]))
					}
				}
			}
		}
	}
	return kappa
}
