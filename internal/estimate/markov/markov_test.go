package markov

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/estimate/grid"
)

// A sample is a distribution on the whole numbers: a weight for each atom.
type sample map[int64]int64

// bound puts the atoms on the levels of a grid, and returns the bound up to level
// x from the moments of their values up to order n.
func (s sample) bound(n int, top, x int64) *big.Rat {
	raw, g := s.moments(n, top)
	return Bound(raw, g, g.Value(big.NewInt(x)))
}

// classicalBound is the same, but keeps from the bound that there are levels.
func (s sample) classicalBound(n int, top, x int64) *big.Rat {
	raw, g := s.moments(n, top)
	return ClassicalBound(raw, g.Bottom, g.Value(g.Top), g.Value(big.NewInt(x)))
}

func (s sample) moments(n int, top int64) ([]*big.Rat, grid.Grid) {
	g := grid.Grid{Bottom: big.NewRat(-5, 3), Step: big.NewRat(2, 7), Top: big.NewInt(top)}
	raw := zeros(n + 1)
	for atom := range s {
		term := s.share(atom, atom)
		for _, moment := range raw {
			moment.Add(moment, term)
			term.Mul(term, g.Value(big.NewInt(atom)))
		}
	}
	return raw, g
}

// share returns the probability of [low, high].
func (s sample) share(low, high int64) *big.Rat {
	var part, total int64
	for atom, weight := range s {
		if total += weight; low <= atom && atom <= high {
			part += weight
		}
	}
	return big.NewRat(part, total)
}

// plant returns random weights on the given ends and on more atoms between them.
func plant(r *rand.Rand, top int64, ends []int64, more int) sample {
	s := make(sample)
	for _, end := range ends {
		s[end] = 1 + r.Int64N(100)
	}
	for len(s) < len(ends)+more {
		s[1+r.Int64N(top-1)] = 1 + r.Int64N(100)
	}
	return s
}

// A distribution with so few atoms that it is the canonical representation of its
// own moments attains the classical bound, so a sound bound that is as good must
// equal its share. With fewer atoms still, the Hankel matrices are singular.
func TestBoundIsSharp(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for n := 1; n <= 8; n++ {
		for _, top := range []int64{7, 1 << 40} { // atoms that touch, and atoms far apart
			for _, ends := range [][]int64{{}, {0}, {top}, {0, top}} {
				for more := 0; len(ends)+2*more <= n+2; more++ {
					if len(ends)+more == 0 {
						continue
					}
					s := plant(r, top, ends, more)
					for x := range s {
						// Each inner atom takes two moments and each end one, but x takes none.
						cost := len(ends) + 2*more - 2
						if slices.Contains(ends, x) {
							cost++
						}
						if cost > n {
							continue
						}
						if got, want := s.bound(n, top, x), s.share(0, x); got.Cmp(want) != 0 {
							t.Errorf("%d moments of %v, x = %d: got %v, want %v", n, s, x, got, want)
						}
						excess, _ := new(big.Rat).Sub(s.classicalBound(n, top, x), s.share(0, x)).Float64()
						if excess < 0 || excess > 1e-9 {
							t.Errorf("%d moments of %v, x = %d: the classical bound is %g above the share",
								n, s, x, excess)
						}
					}
				}
			}
		}
	}
}

func TestBoundIsSound(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		top, n := 3+r.Int64N(12), 1+r.IntN(9)
		ends := [][]int64{{}, {0}, {top}, {0, top}}[r.IntN(4)]
		s := plant(r, top, ends, 1+r.IntN(int(top-1)))
		for x := range top {
			if got, share := s.bound(n, top, x), s.share(0, x); got.Cmp(share) < 0 {
				t.Errorf("%d moments of %v, x = %d: the bound %v is below the share %v", n, s, x, got, share)
			}
			if got, sharper := s.classicalBound(n, top, x), s.bound(n, top, x); got.Cmp(sharper) < 0 {
				t.Errorf("%d moments of %v, x = %d: the classical bound %v is below the one on levels, %v",
					n, s, x, got, sharper)
			}
		}
	}
}
