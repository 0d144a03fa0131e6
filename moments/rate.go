package moments

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/sequence"
)

// A Standing says how far a share can be trusted.
type Standing string

const (
	Counted      Standing = "counted"      // exact, from a count of every sequence
	Estimated    Standing = "estimated"    // from a model, in the range where its error was measured
	Extrapolated Standing = "extrapolated" // from the model, outside that range
)

// A Rating says how good a sequence or a pair is, among all those of its length in an
// ensemble. [Ensemble.Rate] makes one.
type Rating struct {
	Ensemble Ensemble
	Length   int64
	Quantity Quantity // what was measured: Energy, or SSAC for a pair

	// Value is the quantity, exactly. It is always set for 2, 3, 4 and 6 phases. For other
	// phases it is set if the quantity is proved to be rational, as for a perfect
	// sequence. Otherwise it is nil, and only Float is known.
	Value *big.Rat
	Float float64

	DemeritFactor float64

	// Peak is the greatest |C(s)|, without the shift 0 of an autocorrelation. It is −1 if
	// it was not measured, as by [Ensemble.RateValue] and [Family.Pairs].
	Peak float64

	// PursleySarwate is the criterion of that name, for a measured pair: the demerit factor
	// of its crosscorrelation, plus the geometric mean of those of its two
	// autocorrelations. It is at least 1, and is 1 for a Golay pair. Otherwise it is 0.
	PursleySarwate float64

	// ZScore is the distance from the mean, in standard deviations. It is negative for a
	// code that is better than the average, and 0 at a length where all are alike.
	ZScore float64

	// Share is the share of the ensemble that is at least as good, as
	// [Statistics.ApproxCDF] gives it. For periodic correlation it counts at least the
	// measured code itself. Its natural logarithm LogShare does not underflow.
	Share, LogShare float64
	Standing        Standing

	// Best is the least or the best known value. Its Value is nil if none is known.
	Best Best

	_ struct{}
}

// Rate measures a code, and says how rare so good a one is in e. For a crosscorrelation
// it takes two codes of one length.
//
// A common rotation of a code's terms changes nothing. A code that is not in e gives
// [ErrInvalid] and the reason: a term that is off its phases, or a symmetry that it lacks.
//
// The first call at a length builds the model of that length, and later calls reuse it.
// Rate is safe for concurrent use.
func (e Ensemble) Rate(codes ...sequence.Code) (Rating, error) {
	if want := map[bool]int{false: 1, true: 2}[e.cross]; len(codes) != want {
		return Rating{}, fmt.Errorf("moments: %w: the ensemble %v rates %s, not %d; the cross- ensembles are for pairs",
			ErrInvalid, e, [...]string{1: "one code", "two codes"}[want], len(codes))
	}
	all, err := e.measure(context.Background(), codes, parallel.Team{})
	if err != nil {
		return Rating{}, err
	}
	length := int64(codes[0].Len())
	if e.cross {
		r, err := e.ratePair(length, all[0], all[1])
		r.Peak = e.crossPeak(codes[0], codes[1])
		return r, err
	}
	r, err := e.rateMeasured(length, all[0].energy)
	if r.Peak = all[0].Peak(); r.Float == 0 { // the sidelobes are exactly 0, whatever their floats
		r.Peak = 0
	}
	return r, err
}

// RateValue is like [Ensemble.Rate], for a code of which only the length and the energy
// are known, or for a crosscorrelation the SSAC. A value outside the range that codes of
// that length can have gives [ErrInvalid].
func (e Ensemble) RateValue(length int64, value *big.Rat) (Rating, error) {
	if err := checkValue(value); err != nil {
		return Rating{}, err
	}
	if s, err := e.population(length); err != nil {
		return Rating{}, err
	} else if greatest := s.fromSSAC(e.greatestSSAC(length)); value.Cmp(greatest) > 0 {
		return Rating{}, fmt.Errorf("moments: %w: nothing of length %d in the ensemble %v has %v %s: "+
			"the greatest is %s",
			ErrInvalid, length, e, s.quantity, value.RatString(), greatest.RatString())
	}
	float, _ := value.Float64()
	return e.rate(length, number{new(big.Rat).Set(value), float})
}

func (e Ensemble) ratePair(length int64, f, g measured) (Rating, error) {
	r, err := e.rateMeasured(length, e.crossSSAC(length, f, g))
	r.PursleySarwate = e.pursleySarwate(length, f, g, r.Float)
	return r, err
}

func (e Ensemble) pursleySarwate(length int64, f, g measured, ssac float64) float64 {
	return (ssac + float64(e.sides())*math.Sqrt(f.energy.float*g.energy.float)) / float64(length*length)
}

// rateMeasured rates the value of a code that exists. Algebra gives periodic codes that
// are far better than the model expects any to be, and their share counts the code itself.
func (e Ensemble) rateMeasured(length int64, x number) (Rating, error) {
	r, err := e.rate(length, x)
	if count := r.LogCount(); err == nil && e.periodic && count < 0 {
		r.LogShare -= count
		r.Share = math.Exp(r.LogShare)
	}
	return r, err
}

func (e Ensemble) rate(length int64, x number) (Rating, error) {
	at, err := e.population(length)
	if err != nil {
		return Rating{}, err
	}
	r := Rating{Ensemble: e, Length: length, Quantity: at.quantity, Value: x.exact, Float: x.float, Peak: -1,
		Best: at.best}
	if r.DemeritFactor = x.float / float64(length) / float64(length); !e.cross {
		r.DemeritFactor *= float64(e.sides())
	}
	if r.Best.Value != nil {
		r.Best.Value = new(big.Rat).Set(r.Best.Value)
	}
	value := r.atMost()
	impossible := func(reason string) (Rating, error) {
		return Rating{}, fmt.Errorf("moments: %w: nothing of length %d in the ensemble %v has %v %.15g%s",
			ErrInvalid, length, e, r.Quantity, r.Float, reason)
	}
	if r.Best.Proven && value.Cmp(r.Best.Value) < 0 {
		least, _ := r.Best.Value.Float64()
		return impossible(fmt.Sprintf(": the proven least is %.15g", least))
	}
	if at.deviation == 0 { // every code has the mean
		if r.Share, r.Standing = 1, Counted; value.Cmp(at.mean) < 0 {
			return impossible(" or less")
		}
		return r, nil
	}
	mean, _ := at.mean.Float64()
	r.ZScore = (x.float - mean) / at.deviation

	found, err := rarities.get(level{e, length, value.RatString()}, func() (rarity, error) { return at.rarity(value) })
	if math.IsInf(found.log, -1) {
		return impossible(" or less")
	}
	r.Share, r.LogShare, r.Standing = found.share, found.log, found.standing
	return r, err
}

// atMost returns the value, or if only a float is known a number just above it. The
// margin is a hundred times the rounding error that the tests allow the float.
func (r Rating) atMost() *big.Rat {
	if r.Value != nil {
		return r.Value
	}
	return new(big.Rat).SetFloat64(r.Float + 1e-11*(r.Float+float64(r.Length)))
}

// Bound returns a proven upper bound on the share, as [Statistics.ShareBound] does. It
// takes milliseconds, which is far longer than the rest of a rating.
func (r Rating) Bound() (*big.Rat, error) {
	s, err := r.Ensemble.population(r.Length)
	if err != nil {
		return nil, err
	}
	return s.ShareBound(r.atMost())
}

// LogCount returns the natural logarithm of the expected number of codes that are at
// least as good: the share, times the size of the ensemble. For unimodular it is +Inf.
func (r Rating) LogCount() float64 {
	return r.LogShare + Statistics{ensemble: r.Ensemble, length: r.Length}.logSize()
}

// String sums up r on one line, as in
//
//	energy 6 at length 13: z-score -1.55, share 0.00049 (counted)
func (r Rating) String() string {
	value := fmt.Sprintf("about %.6g", r.Float)
	if r.Value != nil {
		value = r.Value.RatString()
	}
	share := fmt.Sprintf("%.2g", r.Share)
	if r.Share < 1e-300 {
		share = fmt.Sprintf("10^%.0f", r.LogShare/math.Ln10)
	}
	return fmt.Sprintf("%v %s at length %d: z-score %.2f, share %s (%s)",
		r.Quantity, value, r.Length, r.ZScore, share, r.Standing)
}
