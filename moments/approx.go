package moments

import (
	"fmt"
	"math"
	"math/big"

	"github.com/demerit/demerit/internal/derive/diagram"
)

// ApproxCDF estimates the share of the sequences whose quantity is at most x.
// It never falls as x rises. It is no bound: for that, see [Statistics.ShareBound].
//
// Up to length 26 the share is counted, and exact. From 27 it is that of a sum of
// four gamma variables, which has the seven exact cumulants and two fitted
// constants. That was within 0.003 of the true share at each length measured, and
// within a factor of 2 as far into the lower tail as was measured:
// [Statistics.IsExtrapolation] tells how far, and docs/statistics.md has the figures.
//
// Skew-symmetric sequences are counted up to length 39. From 41 their model has five
// cumulants and one fitted constant, and was within 0.01 and a factor of 2.
//
// The first estimate that a Statistics makes builds its model, so keep it for more.
func (s Statistics) ApproxCDF(x *big.Rat) (float64, error) {
	p, err := s.portionUpTo(x)
	return p.share, err
}

// ApproxLogCDF returns the natural logarithm of [Statistics.ApproxCDF], even
// where the share itself underflows to 0, as it does at long lengths.
// It is −Inf only where no sequence can be as good as x.
func (s Statistics) ApproxLogCDF(x *big.Rat) (float64, error) {
	p, err := s.portionUpTo(x)
	return p.log, err
}

// ApproxLogCount returns the natural logarithm of the expected number of
// sequences whose quantity is at most x: the estimated share of them all. If it is
// negative, the model expects no such sequence.
func (s Statistics) ApproxLogCount(x *big.Rat) (float64, error) {
	p, err := s.portionUpTo(x)
	if err != nil {
		return 0, err
	}
	return s.logCount(p), nil
}

// ApproxQuantile estimates the value that the best sequences, to the given share
// of them all, stay at or under. The share must be strictly between 0 and 1; 0.5
// gives the median. The result is the least x at which [Statistics.ApproxCDF]
// reaches the share. No sequence need have that very value.
func (s Statistics) ApproxQuantile(share float64) (*big.Rat, error) {
	if !(0 < share && share < 1) {
		return nil, fmt.Errorf("moments: %w: share %v is not strictly between 0 and 1", ErrInvalid, share)
	}
	e, err := s.estimate()
	if err != nil {
		return nil, err
	}
	return e.first(func(p portion) bool { return p.share >= share }), nil
}

// ApproxLeast estimates the least value of the quantity: what a search should aim
// for. It is the least x at which the expected number of sequences reaches 1.
//
// It makes no use of [Statistics.Least]. At the lengths 27 to 66 its energy misses
// the proven one by 7% (root mean square), and by 22% at worst. Beyond them it is
// an extrapolation that nothing has checked.
func (s Statistics) ApproxLeast() (*big.Rat, error) {
	e, err := s.estimate()
	if err != nil {
		return nil, err
	}
	return e.first(func(p portion) bool { return s.logCount(p) >= 0 }), nil
}

// IsExtrapolation reports whether the estimates at x lie outside the range in which
// they were found to be within a factor of 2. That range ends
//
//   - at length 1,024,
//   - at a share of 10⁻¹⁸, or of 10⁻¹⁴ below length 90, and
//   - at an expected number of 1,000 sequences.
//
// For skew-symmetric sequences it ends at length 59, and at 1,000 sequences. Counted
// shares are no extrapolation.
func (s Statistics) IsExtrapolation(x *big.Rat) (bool, error) {
	p, err := s.portionUpTo(x)
	if err != nil || s.length <= s.estimator().maxCounted {
		return false, err
	}
	return !s.estimator().measured(s.length, p.share, math.Exp(s.logCount(p))), nil
}

func (s Statistics) portionUpTo(x *big.Rat) (portion, error) {
	if err := checkValue(x); err != nil {
		return portion{}, err
	}
	e, err := s.estimate()
	if err != nil {
		return portion{}, err
	}
	return e.upTo(e.Floor(x)), nil
}

func (s Statistics) logCount(p portion) float64 {
	free := s.length // terms
	if s.ensemble.symmetry != diagram.None {
		free -= s.length / 2
	}
	return p.log + float64(free)*math.Ln2
}

func (s Statistics) estimate() (estimate, error) {
	if s.estimateOnce == nil {
		return s.newEstimate()
	}
	return s.estimateOnce()
}
