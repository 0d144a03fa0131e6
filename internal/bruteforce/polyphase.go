package bruteforce

import (
	"context"
	"math/big"
)

// A number is Σ cₖ·ζᵏ, for a primitive root of unity ζ whose order is the number of
// phases. The coefficients of an SSAC add up to at most ℓ³ ≤ 41³.
type number [17]int32

// tally counts the sequences, or the pairs, by their SSAC. A first term of 1 stands
// for all the others, as a common phase changes no |C(s)|.
func (e Ensemble) tally(ctx context.Context, length int) (map[number]int64, error) {
	f := make([]int, length) // exponents of ζ
	g := f
	var free []*int
	for i := 1; i < length; i++ {
		free = append(free, &f[i])
	}
	if e.cross {
		g = make([]int, length)
		for i := 1; i < length; i++ {
			free = append(free, &g[i])
		}
	}
	counts := make(map[number]int64)
	for {
		counts[e.ssac(f, g)]++
		i := 0
		for ; i < len(free) && *free[i] == e.phases-1; i++ {
			*free[i] = 0
		}
		if i == len(free) || i > 1 && ctx.Err() != nil {
			return counts, ctx.Err()
		}
		*free[i]++
	}
}

// ssac returns the sum of |C(s)|², where C(s) = Σ f(j+s)·conj g(j).
func (e Ensemble) ssac(f, g []int) (sum number) {
	length, m := len(f), e.phases
	first := 1 - length
	if e.periodic {
		first = 0
	}
	for s := first; s < length; s++ {
		var c number
		for j := max(0, -s); j < length && (e.periodic || j+s < length); j++ {
			c[(f[(j+s)%length]-g[j]+m)%m]++
		}
		for a, x := range c[:m] {
			for b := 0; b < m && x != 0; b++ {
				sum[(a-b+m)%m] += x * c[b]
			}
		}
	}
	return sum
}

// rawMoments returns the means of the powers of SSAC, from 0 to the order and at
// least to 1.
//
// Replacing ζ by another primitive root permutes the sequences. So the sum of their
// p-th powers Σ cₖ·ζᵏ is rational, and equals its mean over those roots.
func (e Ensemble) rawMoments(ctx context.Context, length int) ([]*big.Rat, error) {
	counts, err := e.tally(ctx, length)
	if err != nil {
		return nil, err
	}
	m := e.phases
	sums := make([]big.Int, max(e.order, 1)+1) // of the traces
	traces := primitiveSums(m)
	for ssac, count := range counts {
		power := make([]big.Int, m)
		power[0].SetInt64(count)
		for p := range sums {
			next := make([]big.Int, m)
			var product big.Int
			for a := range power {
				sums[p].Add(&sums[p], product.Mul(&power[a], big.NewInt(traces[a])))
				for b, c := range ssac[:m] {
					next[(a+b)%m].Add(&next[(a+b)%m], product.Mul(&power[a], big.NewInt(int64(c))))
				}
			}
			power = next
		}
	}
	raw := make([]*big.Rat, len(sums))
	for p := range raw {
		raw[p] = new(big.Rat).SetFrac(&sums[p], &sums[0])
	}
	return raw, nil
}

// primitiveSums returns, for each k below m, the sum of ζᵏ over the primitive m-th
// roots ζ. Over all the m-th roots that sum is m or 0, and each is primitive for one divisor.
func primitiveSums(m int) []int64 {
	sums := make([]int64, m)
	sums[0] = int64(m)
	for d := 1; d < m; d++ {
		if m%d == 0 {
			for k, lower := 0, primitiveSums(d); k < m; k++ {
				sums[k] -= lower[k%d]
			}
		}
	}
	return sums
}
