package binary

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

// A Derivation is one run, with its means.
type Derivation struct {
	Team   parallel.Team
	Memory pool.Memory
}

// Central returns part i of n of μ_p, for 2 ≤ p ≤ 8.
func (d Derivation) Central(ctx context.Context, p, i, n int) (quasipoly.Poly, error) {
	// The correction is about a thirty-second of the work, and has parts of its own if
	// there are enough.
	own := n / 32
	var connected, trivial, apart quasipoly.Poly
	var err error
	if i >= own {
		connected, err = d.connected(ctx, p, i-own, n-own)
	}
	if i < max(own, 1) && err == nil {
		trivial, err = d.trivial(ctx, p, i, max(own, 1))
	}
	if d.Team = d.Team.Quiet(); i == 0 && err == nil {
		apart, err = d.disconnected(ctx, p)
	}
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return pinned(connected.Add(apart).Sub(trivial), new(big.Int)), nil // μ_p(1) = 0
}

// pinned returns f plus the multiple of ℓ that gives it a value at ℓ = 1.
func pinned(f quasipoly.Poly, value *big.Int) quasipoly.Poly {
	slope := new(big.Rat).SetInt(value)
	line, _ := quasipoly.New(new(big.Rat), slope.Sub(slope, f.Eval(1)))
	return f.Add(line)
}

// disconnected returns U_p − V_p. If the first equation is connected with k − 1 others,
// and V_1 = 0, then U_n = Σ C(n−1, k−1)·V_k·U_(n−k), over 2 ≤ k ≤ n.
func (d Derivation) disconnected(ctx context.Context, p int) (quasipoly.Poly, error) {
	u, v := make([]quasipoly.Poly, p+1), make([]quasipoly.Poly, p+1)
	known := make(placeSums)
	for n, all := 2, unsplit.times(unsplit); n <= p; n, all = n+1, all.times(unsplit) {
		for k := 2; k <= n-2; k++ {
			product, err := v[k].Mul(u[n-k])
			if err != nil {
				return quasipoly.Poly{}, err
			}
			u[n] = u[n].Add(product.Scale(new(big.Rat).SetInt(binomial(n-1, k-1))))
		}
		if n <= p-2 {
			connected, err := d.connected(ctx, n, 0, 1)
			if err != nil {
				return quasipoly.Poly{}, err
			}
			whole := pinned(u[n].Add(connected), known.under(all)) // at ℓ = 1 all slots share a place
			u[n], v[n] = whole, whole.Sub(u[n])
		}
	}
	return u[p], nil
}

// binomial returns C(n, k), for 0 ≤ k ≤ n ≤ 4·MaxOrder.
func binomial(n, k int) *big.Int {
	c := int64(1)
	for i := range k {
		c = c * int64(n-i) / int64(i+1)
	}
	return big.NewInt(c)
}
