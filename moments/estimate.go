package moments

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/internal/estimate/grid"
	"github.com/demerit/demerit/internal/estimate/tail"
	"github.com/demerit/demerit/sequence"
)

// An estimator says how the shares of an ensemble are found.
type estimator struct {
	// Up to maxCounted they are counted, which takes milliseconds. At such lengths no
	// sum of gamma variables has the cumulants, or none fits well.
	enumerate  func(context.Context, int, ...sequence.Option) (sequence.Distribution, error)
	maxCounted int64

	// totalShape, unless it is nil, returns the power of the energy by which the
	// model's lower tail falls off. Its constants are fitted, not derived:
	// docs/statistics.md says to what.
	totalShape func(length float64) float64

	// measured reports whether the model was found to be within a factor of 2.
	measured func(length int64, share, count float64) bool
}

var estimators = map[Ensemble]estimator{
	{}: {sequence.Enumerate, 26,
		func(length float64) float64 { return 0.62*length + 2 },
		func(length int64, share, count float64) bool {
			return length <= 1024 && count >= 1000 && (share >= 1e-14 || share >= 1e-18 && length >= 90)
		}},
	{symmetry: diagram.Skew}: {sequence.EnumerateSkewSymmetric, 39,
		func(length float64) float64 { return 0.31 * (length - 1) },
		func(length int64, _, count float64) bool { return length <= 59 && count >= 1000 }},
	{symmetry: diagram.Symmetric}:     {enumerate: sequence.EnumerateSymmetric, maxCounted: 40},
	{symmetry: diagram.Antisymmetric}: {enumerate: sequence.EnumerateAntisymmetric, maxCounted: 40},
}

func (s Statistics) estimator() estimator { return estimators[s.ensemble.plain()] }

// An estimate is a distribution function on the levels of a quantity.
type estimate struct {
	grid.Grid
	inside func(j *big.Int) portion // for 0 ≤ j < Top
}

// A portion is a share of the sequences. Each field is as precise as it can be:
// the share may be exact, and the logarithm does not underflow.
type portion struct{ share, log float64 }

// upTo returns the portion of the sequences at the levels up to j.
func (e estimate) upTo(j *big.Int) portion {
	switch {
	case j.Sign() < 0:
		return portion{0, math.Inf(-1)}
	case j.Cmp(e.Top) >= 0:
		return portion{1, 0}
	}
	return e.inside(j)
}

// first returns the least value at which the portion is enough.
func (e estimate) first(enough func(portion) bool) *big.Rat {
	return e.Value(grid.Search(e.Top, func(j *big.Int) bool { return enough(e.upTo(j)) }))
}

// newEstimate works from the energy, whose levels are those of every quantity.
func (s Statistics) newEstimate() (estimate, error) {
	if _, err := s.positiveVariance(); err != nil {
		return estimate{}, err
	}
	energy := s
	energy.quantity = Energy
	shares := energy.modelledShares
	switch e := s.estimator(); {
	case e.enumerate == nil:
		return estimate{}, fmt.Errorf("moments: %w: no estimate has been measured for the ensemble %v; ShareBound still holds", ErrLimit, s.ensemble)
	case s.length <= e.maxCounted:
		shares = energy.countedShares
	case e.totalShape == nil:
		return estimate{}, fmt.Errorf("moments: %w: no estimate has been measured for the ensemble %v past length %d; ShareBound still holds", ErrLimit, s.ensemble, e.maxCounted)
	}
	inside, err := shares()
	return estimate{s.levels(), inside}, err
}

func (s Statistics) countedShares() (func(j *big.Int) portion, error) {
	all, err := s.estimator().enumerate(context.Background(), int(s.length))
	if err != nil {
		return nil, err
	}
	levels := s.levels()
	return func(j *big.Int) portion {
		share, _ := all.ShareAtMost(levels.Value(j).Num().Int64()).Float64()
		return portion{share, math.Log(share)}
	}, nil
}

// modelledShares reads a continuous model midway between each level and the next.
func (s Statistics) modelledShares() (func(j *big.Int) portion, error) {
	cumulants, err := s.firstOrders(s.Cumulant)
	if err != nil {
		return nil, err
	}
	model := tail.Fit(s.estimator().totalShape(float64(s.length)), cumulants[1:])
	midway := s.levels()
	midway.Bottom.Add(midway.Bottom, new(big.Rat).Mul(midway.Step, big.NewRat(1, 2)))
	return func(j *big.Int) portion {
		log := model.LogCDF(midway.Value(j))
		return portion{math.Exp(log), log}
	}, nil
}

// isCounted reports whether the shares at this length come from an exact count.
func (s Statistics) isCounted() bool {
	return s.estimator().enumerate != nil && s.length <= s.estimator().maxCounted
}
