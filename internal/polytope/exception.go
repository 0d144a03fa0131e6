package polytope

import (
	"math"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/quasipoly"
)

// A chamber is searched by counting one n at a time, since most differ from the last chamber at
// once. After fewCounts it is settled in another way if possible. The documentation of package
// ehrhart states mostCounts. Tests lower them.
var fewCounts, mostCounts = 8, 1 << 12

// lastException returns the greatest n ≥ 0 at which the count is not q(n), or −1 if there is
// none. The last chamber has the formula q, and holds each integer above top.
func (s slicer) lastException(b *work.Budget, q quasipoly.Poly, top *big.Int) *big.Int {
	for top.Sign() >= 0 {
		below := s.highestVertex(top)
		if below.Cmp(top) == 0 { // the height of a vertex is taken alone
			below = plus(top, -1)
		}
		if n := s.searchChamber(b, q, below, top); n != nil {
			return n
		}
		top = below
	}
	return top
}

// searchChamber returns the greatest n with below < n ≤ top at which the count is not q(n), or
// nil. The range is one number, or lies in one chamber.
func (s slicer) searchChamber(b *work.Budget, q quasipoly.Poly, below, top *big.Int) *big.Int {
	for n, counts := top, 0; n.Cmp(below) > 0; n, counts = plus(n, -1), counts+1 {
		if counts == fewCounts {
			var formula quasipoly.Poly
			if err := work.Catch(func() { formula = s.formula(b, n) }); !work.IsLimit(err) {
				return lastNonzero(b, work.Must(formula, err).Sub(q), below, n)
			} else if q.Degree() <= 0 {
				return s.bisect(b, q, below, n)
			}
		}
		if counts == mostCounts {
			work.Refuse("the formula holds from n = %v, and finding the least such n takes more than %d counts",
				plus(n, 1), mostCounts)
		}
		if q.EvalBig(n).Cmp(new(big.Rat).SetInt(s.count(b, n))) != 0 {
			return n
		}
	}
	return nil
}

// lastNonzero returns the greatest n with below < n ≤ top at which f is not 0, or nil. A
// quasi-polynomial other than 0 has fewer zeros in a row than the order of its recurrence, which
// the limits on waves bound.
func lastNonzero(b *work.Budget, f quasipoly.Poly, below, top *big.Int) *big.Int {
	for n := top; f.Degree() >= 0 && n.Cmp(below) > 0; n = plus(n, -1) {
		if b.Spend(0); f.EvalBig(n).Sign() != 0 {
			return n
		}
	}
	return nil
}

// bisect is searchChamber for a q that is periodic, whatever the denominators. If the result is
// past an int64, which the caller refuses, it returns any such number.
//
// The count minus q then never changes sign. If Q is bounded, q is 0. If not, translating by a
// lattice vector along which Q is unbounded maps P(n) into slices that are as high as we please
// and have the same q, so the count is at most q(n). So a range holds an exception exactly if
// the lattice points of Q in that range are not as many as the sum of q over it.
func (p Parametric) bisect(b *work.Budget, q quasipoly.Poly, below, top *big.Int) *big.Int {
	sum, size := work.Must(q.RunningSum()), len(p.region.Vertices[0])
	hasException := func(first, last *big.Int) bool {
		lower, upper := vec.Unit(size, 1), vec.Unit(size, 1).Neg()
		lower[0].Neg(first)
		upper[0].Set(last)
		part := hull.OfForms(b, size-1, p.region.Equations, append(slices.Clip(p.region.Facets), lower, upper))
		want := new(big.Rat).Sub(sum.EvalBig(plus(last, 1)), sum.EvalBig(first))
		return want.Cmp(new(big.Rat).SetInt(Polytope{part}.count(b, 1))) != 0
	}
	first, last := plus(below, 1), top
	if !hasException(first, last) {
		return nil
	}
	for first.Cmp(last) < 0 && first.IsInt64() {
		middle := new(big.Int).Add(first, last)
		if !middle.Rsh(middle, 1).IsInt64() {
			middle.SetInt64(math.MaxInt64)
		}
		if hasException(plus(middle, 1), last) {
			first = plus(middle, 1)
		} else {
			last = middle
		}
	}
	return first
}
