package binary

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/derive/isom"
	"github.com/demerit/demerit/quasipoly"
)

// trivial returns part i of n of what the solutions with k ≥ 1 trivial equations add to U_p. The
// other p − k equations of such a solution belong to a class 𝔓 of Isom(p−k), so this is
//
//	Σ_k C(p, k) Σ_𝔓 |𝔓| · Sols(𝔓, ℓ) · c_k(𝔓, ℓ).
//
// Here c_k sums ∏ κ(B) over the ways to give the trivial equations their positions, and then to
// partition all the slots as U_p allows.
//
// A trivial equation either has a pair of slots, one from each side, at each of two positions, in 2
// ways, or lies whole at one position. No block spans two positions. So the generating function for
// c_k is a product over the ℓ positions, with the factor φ_n for one at which 𝔓 has n slots
// (position.go). As φ₀ starts with 1, the product is
//
//	φ₀^ℓ · ∏_B φ_|B|/φ₀ = Σ_m C(ℓ, m) · (φ₀ − 1)ᵐ · ∏_B φ_|B|/φ₀, over m ≤ k,
//
// where B runs over the blocks of 𝔓. So c_k is a polynomial in ℓ, and depends only on the sizes of
// the blocks.
func (d Derivation) trivial(ctx context.Context, p, i, n int) (total quasipoly.Poly, err error) {
	known := make(cumulantSums)
	for k := 1; k <= p; k++ {
		if k == 2 { // k = 1 is nearly all of the work, so only that is split; part 0 has the rest
			if d.Team, n = d.Team.Quiet(), 1; i > 0 {
				break
			}
		}
		sums, err := d.classSums(ctx, p-k, i, n, newTrivialFactors(known, p-k, k))
		choose, _ := quasipoly.New(big.NewRat(arith.Binomial(p, k), 1)) // C(p, k)·C(ℓ, m)
		for m := 0; m <= k && err == nil; m++ {
			var term quasipoly.Poly
			if term, err = sums[m].Total(ctx); err == nil {
				term, err = term.Mul(choose)
			}
			total = total.Add(term)
			next, _ := quasipoly.New(big.NewRat(int64(-m), int64(m+1)), big.NewRat(1, int64(m+1)))
			choose, _ = choose.Mul(next) // polynomials of low degree meet no limit
		}
		if err != nil {
			return quasipoly.Poly{}, err
		}
	}
	return total, nil
}

// classSums returns, for each m, the sum over a part of Isom(p) of |𝔓|·Sols(𝔓) times the
// coefficient of C(ℓ, m) in c_k.
func (d Derivation) classSums(ctx context.Context, p, i, n int, c *trivialFactors) ([]*cube.Sum, error) {
	seeds, err := isom.Seeds(ctx, p)
	if err != nil {
		return nil, err
	}
	seeds = isom.Split(seeds, i, n)
	sums := make([]*cube.Sum, len(c.powers))
	for m := range sums {
		sums[m] = cube.NewSum(d.Team, d.Memory)
	}
	searches := make([]isom.Search, d.Team.Size())
	return sums, d.Team.Run(ctx, fmt.Sprint("classes of order ", p), len(seeds), func(worker, seed int) error {
		var coefficients []*big.Int
		var weight big.Int
		return searches[worker].Classes(ctx, seeds[seed], func(class *isom.Class) (err error) {
			if class.First {
				coefficients = c.of(class.Sizes)
			}
			for m := 0; m < len(sums) && err == nil; m++ {
				if weight.Mul(weight.SetInt64(class.Size()), coefficients[m]); weight.Sign() != 0 {
					err = sums[m].AddDistinct(ctx, &weight, cube.Small(class.Solutions))
				}
			}
			return err
		})
	})
}

// trivialFactors finds c_k for one k, and remembers it for each list of sizes of blocks.
type trivialFactors struct {
	powers []series // (φ₀ − 1)ᵐ
	blocks []series // φ_n/φ₀, by n/2

	mu     sync.Mutex
	byType map[[isom.MaxOrder + 1]int][]*big.Int // by the number of blocks of each even size
}

func newTrivialFactors(known cumulantSums, p, k int) *trivialFactors {
	c := &trivialFactors{byType: make(map[[isom.MaxOrder + 1]int][]*big.Int)}
	phiLessOne, power, inverse := known.series(0, k), newSeries(k), newSeries(k)
	phiLessOne[0][0].SetInt64(0)
	power[0][0].SetInt64(1)
	for m := range k + 1 { // 1/φ₀ = Σ (1 − φ₀)ᵐ
		for q := range inverse {
			for j := range inverse[q] {
				term := big.NewInt(int64(1 - m%2*2))
				inverse[q][j].Add(&inverse[q][j], term.Mul(term, &power[q][j]))
			}
		}
		c.powers, power = append(c.powers, power), power.times(phiLessOne)
	}
	for half := range p + 1 {
		c.blocks = append(c.blocks, known.series(2*half, k).times(inverse))
	}
	return c
}

// of returns the coefficient of each C(ℓ, m) in c_k, for blocks of the given sizes.
func (c *trivialFactors) of(sizes []int) []*big.Int {
	var halves [isom.MaxOrder + 1]int
	for _, n := range sizes {
		halves[n/2]++
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.byType[halves] != nil {
		return c.byType[halves]
	}
	product := c.powers[0]
	for _, n := range sizes {
		product = product.times(c.blocks[n/2])
	}
	for _, power := range c.powers {
		s, k, sum := product.times(power), len(power)-1, new(big.Int)
		for q := range s { // q equations are whole, and the others give two pairs each
			term := big.NewInt(arith.Binomial(k, q) << (k - q))
			sum.Add(sum, term.Mul(term, &s[q][2*(k-q)]))
		}
		c.byType[halves] = append(c.byType[halves], sum)
	}
	return c.byType[halves]
}
