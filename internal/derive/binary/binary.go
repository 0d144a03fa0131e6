package binary

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

// A Derivation holds the goroutines and the memory that a run may use.
type Derivation struct {
	Team   parallel.Team
	Memory pool.Memory
}

// Central returns part i of n of μ_p, for 2 ≤ p ≤ 8.
func (d Derivation) Central(ctx context.Context, p, i, n int) (quasipoly.Poly, error) {
	// The correction for trivial equations is about a thirty-second of the work, so it gets that
	// share of the parts. With fewer than 32 parts, part 0 takes it on. Stored parts rest on this
	// rule.
	correctionParts := n / 32
	var connected, trivial, disconnected quasipoly.Poly
	var err error
	if i >= correctionParts {
		connected, err = d.connected(ctx, p, i-correctionParts, n-correctionParts)
	}
	if i < max(correctionParts, 1) && err == nil {
		trivial, err = d.trivial(ctx, p, i, max(correctionParts, 1))
	}
	if d.Team = d.Team.Quiet(); i == 0 && err == nil {
		disconnected, err = d.disconnected(ctx, p)
	}
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return withValueAtOne(connected.Add(disconnected).Sub(trivial), new(big.Int)), nil // μ_p(1) = 0
}

// withValueAtOne returns f plus the multiple of ℓ that gives the sum the value at ℓ = 1.
func withValueAtOne(f quasipoly.Poly, value *big.Int) quasipoly.Poly {
	slope := new(big.Rat).SetInt(value)
	line, _ := quasipoly.New(new(big.Rat), slope.Sub(slope, f.Eval(1)))
	return f.Add(line)
}

// disconnected returns U_p − V_p, the sum over the partitions that are not connected.
//
// The U_n and the V_n are related as moments and cumulants are. If the component of the first
// equation has k equations, there are C(n−1, k−1) ways to choose the others, so U_n = Σ C(n−1,
// k−1)·V_k·U_(n−k). As U_1 = V_1 = 0, order p − 1 is not needed.
func (d Derivation) disconnected(ctx context.Context, p int) (quasipoly.Poly, error) {
	u, v := make([]quasipoly.Poly, p+1), make([]quasipoly.Poly, p+1)
	known := make(cumulantSums)
	for n, all := 2, nontrivialRule; n <= p; n++ {
		all = all.times(nontrivialRule) // the rule for n equations
		for b := range arith.ProperBlocks(n, 0) {
			product, err := v[b.X].Mul(u[n-b.X])
			if err != nil {
				return quasipoly.Poly{}, err
			}
			u[n] = u[n].Add(product.Scale(big.NewRat(b.Count, 1)))
		}
		if n <= p-2 {
			connected, err := d.connected(ctx, n, 0, 1)
			if err != nil {
				return quasipoly.Poly{}, err
			}
			// At ℓ = 1 all slots share one position, and each partition has one solution.
			total := withValueAtOne(u[n].Add(connected), known.ofPolynomial(all))
			u[n], v[n] = total, total.Sub(u[n])
		}
	}
	return u[p], nil
}
