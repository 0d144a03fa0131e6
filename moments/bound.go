package moments

import (
	"math/big"

	"github.com/demerit/demerit/internal/estimate/markov"
)

// ShareBound returns a rigorous upper bound on the share of the sequences whose
// quantity is at most x: those that are at least as good as one with the value x.
//
// It is the Chebyshev–Markov–Stieltjes bound, from all the moments up to
// [Ensemble.MaxOrder] and the range of the quantity. No better bound follows from those
// alone, so it is never weaker than Cantelli's, 1/(1 + z²) for a z-score z < 0.
// With 2, 3, 4 or 6 phases the values lie whole steps apart, which sharpens it. With
// other phases it is the classical bound, rounded up.
// A release that knows more moments may return a smaller bound.
//
// In the far tail, where record sequences lie, the true share is smaller than the
// bound by many orders of magnitude. [Statistics.ApproxCDF] estimates it.
func (s Statistics) ShareBound(x *big.Rat) (*big.Rat, error) {
	if err := checkValue(x); err != nil {
		return nil, err
	}
	raw, err := s.firstOrders(s.Raw)
	if err != nil {
		return nil, err
	}
	levels := s.levels()
	if !s.isRational() {
		return markov.ClassicalBound(raw, levels.Bottom, levels.Value(levels.Top), x), nil
	}
	return markov.Bound(raw, levels, x), nil
}
