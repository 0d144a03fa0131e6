package moments

import (
	"cmp"
	"fmt"
	"math"
	"math/big"

	"github.com/demerit/demerit/internal/derive/diagram"
)

// ApproxCDF estimates the share of the sequences whose quantity is at most x.
// It never falls as x rises. It is no bound: for that, see [Statistics.ShareBound].
//
// At short lengths every sequence is counted, and the share is exact. That is up to length
// 26 for binary sequences, 40 under a symmetry, and 11 for psk4. Where values can be
// irrational, a value counts as at most x if its SSAC is within about 10⁻⁶ of that of x.
//
// At other lengths the share is that of a sum of gamma variables that has the exact
// cumulants. It was within a factor of 2.5 of the true share as far into the lower tail as
// was measured, and within 2 for binary and skew-symmetric sequences.
// [Statistics.IsExtrapolation] tells how far that is, and docs/statistics.md has the figures.
//
// The first estimate that a Statistics makes builds its model, so keep it for more.
func (s Statistics) ApproxCDF(x *big.Rat) (float64, error) {
	p, err := s.probabilityUpTo(x)
	return p.share, err
}

// ApproxLogCDF returns the natural logarithm of [Statistics.ApproxCDF], even
// where the share itself is too small for a float64, as it is at long lengths.
// It is −Inf only where no sequence can be as good as x.
func (s Statistics) ApproxLogCDF(x *big.Rat) (float64, error) {
	p, err := s.probabilityUpTo(x)
	return p.log, err
}

// ApproxLogCount returns the natural logarithm of the expected number of sequences, or
// of pairs, whose quantity is at most x: the estimated share of them all. If it is
// negative, the model expects none. Unimodular sequences have no number, and give
// [ErrUndefined].
func (s Statistics) ApproxLogCount(x *big.Rat) (float64, error) {
	p, err := s.probabilityUpTo(x)
	if err = cmp.Or(err, s.checkFinite()); err != nil {
		return 0, err
	}
	return p.log + s.logSize(), nil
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
	return e.first(func(p probability) bool { return p.share >= share }), nil
}

// ApproxLeast estimates the least value of the quantity. It is the least x at which the
// expected number of sequences reaches 1, so unimodular sequences give [ErrUndefined].
//
// Unless the sequences are counted it is an extrapolation, and sequences are known that
// beat it. It makes no use of [Statistics.BestKnown], which is the figure to compare a
// sequence with. For binary sequences of the lengths 27 to 66, its energy misses the
// proven one by 7% (root mean square), and by 22% at worst.
func (s Statistics) ApproxLeast() (*big.Rat, error) {
	e, err := s.estimate()
	if err = cmp.Or(err, s.checkFinite()); err != nil {
		return nil, err
	}
	return e.first(func(p probability) bool { return p.log+s.logSize() >= 0 }), nil
}

// IsExtrapolation reports whether the estimates at x lie outside the range in which
// their error was measured. Counted shares never do. The range ends at length 1,024, and
// at a share of
//
//   - 10⁻¹⁸ for binary sequences, or 10⁻¹⁴ below length 90,
//   - 10⁻¹⁰ for the other autocorrelations, and
//   - 10⁻⁴ for crosscorrelations.
//
// It ends sooner at short lengths, where the best sequences are few, or have a structure
// that no smooth model follows. docs/statistics.md gives the rule.
func (s Statistics) IsExtrapolation(x *big.Rat) (bool, error) {
	p, err := s.probabilityUpTo(x)
	if err != nil || s.isCounted() {
		return false, err
	}
	return !s.isMeasured(p), nil
}

// isMeasured reports whether a share from the model lies in the measured range.
func (s Statistics) isMeasured(p probability) bool {
	return s.length <= 1024 && -p.log/math.Ln10 <= s.measuredDepth()
}

// measuredDepth returns the d such that the measured range ends at a share of 10⁻ᵈ.
func (s Statistics) measuredDepth() float64 {
	digits := s.logSize() / math.Ln10 // of the number of sequences
	short := min(float64(s.length-8)/2, 0.6*digits-2)
	switch e := s.ensemble.plain(); {
	case e == Ensemble{} && s.length >= 90:
		return 18
	case e == Ensemble{}:
		return min(14, digits-3) // at least 1,000 sequences
	case e.symmetry != diagram.None:
		return min(10, digits-3)
	case e.cross:
		return min(4, short)
	}
	return min(10, short)
}

func (s Statistics) probabilityUpTo(x *big.Rat) (probability, error) {
	if err := checkValue(x); err != nil {
		return probability{}, err
	}
	e, err := s.estimate()
	if err != nil {
		return probability{}, err
	}
	if !s.isRational() { // x may be a rounded value, so go up to the next level unless x is at one
		return e.upTo(e.Shifted(big.NewRat(-1023, 1024)).Floor(x)), nil
	}
	return e.upTo(e.Floor(x)), nil
}

// logSize returns the logarithm of the number of sequences, or of pairs.
func (s Statistics) logSize() float64 {
	freeTerms := float64(s.length)
	switch {
	case s.ensemble.phases == anyPhase:
		return math.Inf(1)
	case s.ensemble.cross:
		freeTerms *= 2
	case s.ensemble.symmetry != diagram.None:
		freeTerms = math.Ceil(freeTerms / 2)
	}
	return freeTerms * math.Log(float64(s.ensemble.NumPhases()))
}

func (s Statistics) checkFinite() error {
	if s.ensemble.phases == anyPhase {
		return fmt.Errorf("moments: %w: the ensemble %v has infinitely many sequences, "+
			"so a share gives no number of them and no least value", ErrUndefined, s.ensemble)
	}
	return nil
}

func (s Statistics) estimate() (estimate, error) {
	if s.estimateOnce == nil {
		return s.newEstimate()
	}
	return s.estimateOnce()
}
