package moments

import (
	"math/big"

	"github.com/demerit/demerit/internal/estimate/markov"
)

// ShareBound returns a rigorous upper bound on the share of the sequences whose
// quantity is at most x: those that are at least as good as one with the value x.
//
// It is the Chebyshev–Markov–Stieltjes bound from all the moments up to
// [MaxOrder] and the range of the energy, sharpened by the fact that the energy
// moves in steps of 4 or 8. No better bound follows from those moments and that range
// alone, so it is never weaker than Cantelli's, 1/(1 + z²) for a z-score z < 0.
// Each ensemble of ±1 has its own range and step. The others have no step, and get
// the classical bound, rounded up.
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
	if least, step := s.ensemble.ssacLevels(s.length); step == nil {
		return markov.ClassicalBound(raw, s.fromSSAC(least), s.fromSSAC(s.ensemble.greatestSSAC(s.length)), x), nil
	}
	return markov.Bound(raw, s.levels(), x), nil
}
