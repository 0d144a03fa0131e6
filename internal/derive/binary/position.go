package binary

import (
	"math/big"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/derive/isom"
)

// This file sums ∏ κ(B) over partitions of slots that all have one position, where some slots are
// not allowed to share a block.
//
// By inclusion–exclusion, "not in one block" is "anywhere" less "in one block". So each such sum is
// a combination of sums in which some groups of slots must stay together, and nothing is forbidden.
// We write u_k for a group of k slots that stays together.
//
// For example, let two slots be kept apart, and two more be free. That is (u₁² − u₂)·u₁². Four free
// slots, u₁⁴, give 3·κ₂² + κ₄ = 3 − 2 = 1. With two of them together, u₂·u₁², they give
// κ₂² + κ₄ = −1. So the sum is 2, from the two pairings that part the first two slots.

// termCumulants[n] is κ(B) for a block of n slots: 1, −2, 16, −272 for n = 2, 4, 6, 8, and 0 for
// odd n.
var termCumulants = func() (kappa [4*isom.MaxOrder + 1]*big.Int) {
	for n, row := range arith.PhaseCumulants(2, len(kappa)-1, 0) {
		kappa[n] = row[0]
	}
	return kappa
}()

// A monomial holds the exponents of u₁ to u₄: the number of groups of each size.
type monomial [4]int

func (b monomial) times(c monomial) monomial {
	for i := range b {
		b[i] += c[i]
	}
	return b
}

// A polynomial in u₁ to u₄ stands for a rule about which partitions count.
type polynomial map[monomial]int64

var (
	// pairRule keeps two slots in different blocks: u₁² − u₂.
	pairRule = polynomial{{2}: 1, {0, 1}: -1}

	// nontrivialRule is the condition of U_p on one equation. Its four slots lie in four blocks, or
	// in three if the two of one side are together: u₁⁴ − 4u₁²u₂ + u₂² + 4u₁u₃ − 2u₄.
	nontrivialRule = polynomial{{4}: 1, {2, 1}: -4, {0, 2}: 1, {1, 0, 1}: 4, {0, 0, 0, 1}: -2}

	// wholeRule is for a trivial equation with all four slots at one position. It is nontrivialRule
	// less twice the square of pairRule, since trivial.go also counts such an equation, in 2 ways,
	// as two pairs that happen to share a position.
	wholeRule = polynomial{{4}: -1, {0, 2}: -1, {1, 0, 1}: 4, {0, 0, 0, 1}: -2}
)

// times returns r·s, which imposes r on some slots and s on others. The sizes of the coefficients
// of each rule above add up to at most 12, so those of a product for MaxOrder equations are below
// 12⁸ < 2²⁹.
func (r polynomial) times(s polynomial) polynomial {
	product := make(polynomial)
	for b, x := range r {
		for c, y := range s {
			product[b.times(c)] += x * y
		}
	}
	return product
}

// cumulantSums remembers, for each monomial, the sum of ∏ κ(B) over the partitions that keep each
// of its groups within a block.
type cumulantSums map[monomial]*big.Int

// of returns that sum. It chooses the block that holds one of the smallest groups in each way, and
// recurs on the groups that remain.
func (known cumulantSums) of(b monomial) *big.Int {
	if b == (monomial{}) {
		return big.NewInt(1)
	} else if known[b] != nil {
		return known[b]
	}
	first := 0
	for b[first] == 0 {
		first++
	}
	sum, rest := new(big.Int), b
	rest[first]--
	var join func(i, slots int, ways int64)
	// join chooses how many groups of i + 1 slots, and of each larger size, join the block. The
	// ways count subsets of at most 31 groups, so they fit.
	join = func(i, slots int, ways int64) {
		if i == len(rest) {
			if slots%2 == 0 {
				term := big.NewInt(ways)
				sum.Add(sum, term.Mul(term.Mul(term, termCumulants[slots]), known.of(rest)))
			}
			return
		}
		all := rest[i]
		for n := range all + 1 {
			rest[i] = all - n
			join(i+1, slots+n*(i+1), ways*arith.Binomial(all, n))
		}
		rest[i] = all
	}
	join(0, first+1, 1)
	known[b] = sum
	return sum
}

// ofPolynomial returns the sum of ∏ κ(B) over the partitions that obey the rule r.
func (known cumulantSums) ofPolynomial(r polynomial) *big.Int {
	sum := new(big.Int)
	for b, c := range r {
		term := big.NewInt(c)
		sum.Add(sum, term.Mul(term, known.of(b)))
	}
	return sum
}

// series returns φ_n, up to k trivial equations. Its entry [q][j] is the sum for a position that
// holds n free slots, q whole equations and j pairs.
func (known cumulantSums) series(n, k int) series {
	phi := newSeries(k)
	for q, wholes := 0, (polynomial{{n}: 1}); q <= k; q, wholes = q+1, wholes.times(wholeRule) {
		for j, r := 0, wholes; j < len(phi[q]); j, r = j+1, r.times(pairRule) {
			phi[q][j].Set(known.ofPolynomial(r))
		}
	}
	return phi
}

// A series is an exponential generating function in two variables, cut off after k equations. Entry
// [q][j] is for q whole equations and j pairs, where a pair is half of an equation.
type series [][]big.Int

func newSeries(k int) series {
	s := make(series, k+1)
	for q := range s {
		s[q] = make([]big.Int, 2*(k-q)+1)
	}
	return s
}

// times returns s·t, which shares the equations and the pairs between two positions in every way.
func (s series) times(t series) series {
	product := newSeries(len(s) - 1)
	for q := range product {
		for j := range product[q] {
			for r := range q + 1 {
				for i := range j + 1 {
					term := big.NewInt(arith.Binomial(q, r) * arith.Binomial(j, i)) // at most 2^(q+j)
					term.Mul(term, &s[r][i]).Mul(term, &t[q-r][j-i])
					product[q][j].Add(&product[q][j], term)
				}
			}
		}
	}
	return product
}
