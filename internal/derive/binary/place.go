package binary

import (
	"math/big"

	"github.com/demerit/demerit/internal/derive/isom"
)

// termCumulants holds κ of a block of each size. The mean of an even number n of copies
// of a term is 1, and is also the sum of κ over the even blocks that hold the first.
var termCumulants = func() (kappa [4*isom.MaxOrder + 1]big.Int) {
	for n := 2; n < len(kappa); n += 2 {
		kappa[n].SetInt64(1)
		for k := 2; k < n; k += 2 {
			blocks := binomial(n-1, k-1)
			kappa[n].Sub(&kappa[n], blocks.Mul(blocks, &kappa[k]))
		}
	}
	return kappa
}()

// A bundling counts bundles of 1, 2, 3 and 4 slots, all at one place. We write it as a
// monomial in u₁ to u₄.
type bundling [4]int

func (b bundling) plus(c bundling, times int) bundling {
	for i := range b {
		b[i] += times * c[i]
	}
	return b
}

// A rule says which partitions of some slots count. By inclusion and exclusion it is a
// combination of bundlings, in which each bundle must lie within a block.
type rule map[bundling]int64

var (
	// pair keeps two slots in different blocks: u₁² − u₂.
	pair = rule{{2}: 1, {0, 1}: -1}

	// The four slots of an equation may lie in four blocks, or in three if two of one
	// side are together: u₁⁴ − 4u₁²u₂ + u₂² + 4u₁u₃ − 2u₄.
	unsplit = rule{{4}: 1, {2, 1}: -4, {0, 2}: 1, {1, 0, 1}: 4, {0, 0, 0, 1}: -2}

	// whole is unsplit less twice the square of pair.
	whole = rule{{4}: -1, {0, 2}: -1, {1, 0, 1}: 4, {0, 0, 0, 1}: -2}
)

// times returns the rule for the slots of both. The sizes of a rule's coefficients add up
// to at most 12, so those of a product for MaxOrder equations are below 2²⁹.
func (r rule) times(s rule) rule {
	product := make(rule)
	for b, x := range r {
		for c, y := range s {
			product[b.plus(c, 1)] += x * y
		}
	}
	return product
}

// placeSums remembers the sum of ∏ κ(B) over the partitions of each bundling.
type placeSums map[bundling]*big.Int

// of returns that sum, by the block that holds a smallest bundle.
func (known placeSums) of(b bundling) *big.Int {
	if b == (bundling{}) {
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
	var join func(kind, slots int, ways int64)
	join = func(kind, slots int, ways int64) { // ways ≤ 2³¹, the subsets of the other bundles
		if kind == len(rest) {
			if slots%2 == 0 {
				term := big.NewInt(ways)
				sum.Add(sum, term.Mul(term.Mul(term, &termCumulants[slots]), known.of(rest)))
			}
			return
		}
		all := rest[kind]
		for n := range all + 1 {
			rest[kind] = all - n
			join(kind+1, slots+n*(kind+1), ways*binomial(all, n).Int64())
		}
		rest[kind] = all
	}
	join(0, first+1, 1)
	known[b] = sum
	return sum
}

// under returns the sum of ∏ κ(B) over the partitions that obey a rule.
func (known placeSums) under(r rule) *big.Int {
	sum := new(big.Int)
	for b, c := range r {
		term := big.NewInt(c)
		sum.Add(sum, term.Mul(term, known.of(b)))
	}
	return sum
}

// series returns φ_n, for k trivial equations: entry (j, q) is the sum for a place
// with n free slots, j pairs and q whole equations.
func (known placeSums) series(n, k int) series {
	phi := newSeries(k)
	for q, wholes := 0, (rule{{n}: 1}); q <= k; q, wholes = q+1, wholes.times(whole) {
		for j, r := 0, wholes; j < len(phi[q]); j, r = j+1, r.times(pair) {
			phi[q][j].Set(known.under(r))
		}
	}
	return phi
}

// A series is an exponential generating function for k equations. It has an entry [q][j]
// for q whole equations and j pairs, which are halves of equations.
type series [][]big.Int

func newSeries(k int) series {
	s := make(series, k+1)
	for q := range s {
		s[q] = make([]big.Int, 2*(k-q)+1)
	}
	return s
}

// times deals the equations and the pairs out to s and t in every way.
func (s series) times(t series) series {
	product := newSeries(len(s) - 1)
	for q := range product {
		for j := range product[q] {
			for r := range q + 1 {
				for i := range j + 1 {
					term := binomial(q, r)
					term.Mul(term, binomial(j, i)).Mul(term, &s[r][i]).Mul(term, &t[q-r][j-i])
					product[q][j].Add(&product[q][j], term)
				}
			}
		}
	}
	return product
}
