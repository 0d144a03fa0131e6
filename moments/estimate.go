package moments

import (
	"context"
	"math"
	"math/big"
	"sort"

	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/internal/estimate/enumerate"
	"github.com/demerit/demerit/internal/estimate/grid"
	"github.com/demerit/demerit/internal/estimate/tail"
	"github.com/demerit/demerit/sequence"
)

// An estimate is a distribution function that rises in steps, at the levels of a quantity.
type estimate struct {
	grid.Grid
	inside func(level *big.Int) probability // for 0 ≤ level < Top
}

// A probability is a share of the sequences and its logarithm. Both are kept, since the
// share may be exact, and the logarithm does not underflow.
type probability struct{ share, log float64 }

// upTo returns the share of the sequences at a level or below it.
func (e estimate) upTo(level *big.Int) probability {
	switch {
	case level.Sign() < 0:
		return probability{0, math.Inf(-1)}
	case level.Cmp(e.Top) >= 0:
		return probability{1, 0}
	}
	return e.inside(level)
}

// first returns the least value at which the share is enough.
func (e estimate) first(enough func(probability) bool) *big.Rat {
	return e.Value(grid.Search(e.Top, func(level *big.Int) bool { return enough(e.upTo(level)) }))
}

// newEstimate works from SSAC, whose levels are numbered as those of every quantity are.
func (s Statistics) newEstimate() (estimate, error) {
	if _, err := s.positiveVariance(); err != nil {
		return estimate{}, err
	}
	ssac := s
	ssac.quantity = SSAC
	shares := ssac.modelledShares
	if s.isCounted() {
		shares = ssac.countedShares
	}
	inside, err := shares()
	return estimate{s.levels(), inside}, err
}

// quickCounts has the ensembles that package sequence counts, a machine word at a time.
var quickCounts = map[Ensemble]struct {
	enumerate func(context.Context, int, ...sequence.Option) (sequence.Distribution, error)
	maxLength int64
}{
	{}:                                {sequence.Enumerate, 26},
	{symmetry: diagram.Skew}:          {sequence.EnumerateSkewSymmetric, 39},
	{symmetry: diagram.Symmetric}:     {sequence.EnumerateSymmetric, 40},
	{symmetry: diagram.Antisymmetric}: {sequence.EnumerateAntisymmetric, 40},
}

// isCounted reports whether the shares at this length come from an exact count. They do
// wherever that takes under a tenth of a second or so.
func (s Statistics) isCounted() bool {
	if quick, ok := quickCounts[s.ensemble.plain()]; ok {
		return s.length <= quick.maxLength
	}
	return s.ensemble.phases != anyPhase && s.enumeration().Size() <= 1<<19
}

func (s Statistics) enumeration() enumerate.Ensemble {
	e := s.ensemble
	return enumerate.Ensemble{Phases: e.NumPhases(), Length: s.length, Cross: e.cross, Periodic: e.periodic}
}

// countedShares returns the exact share at each level of SSAC.
func (s Statistics) countedShares() (func(level *big.Int) probability, error) {
	levels := s.levels()
	if quick, ok := quickCounts[s.ensemble.plain()]; ok {
		all, err := quick.enumerate(context.Background(), int(s.length))
		return func(level *big.Int) probability {
			energy := (levels.Value(level).Num().Int64() - s.length*s.length) / 2
			share, _ := all.ShareAtMost(energy).Float64()
			return probability{share, math.Log(share)}
		}, err
	}
	// The values have rounding errors, so each level takes in 1/512 of a step above it.
	values, limits := s.enumeration().Values(), levels.Shifted(big.NewRat(1, 512))
	return func(level *big.Int) probability {
		limit, _ := limits.Value(level).Float64()
		share := float64(sort.SearchFloat64s(values, limit)) / float64(len(values))
		return probability{share, math.Log(share)}
	}, nil
}

// modelledShares returns the share at each level of SSAC, by a continuous model that is
// read midway between that level and the next.
func (s Statistics) modelledShares() (func(level *big.Int) probability, error) {
	cumulants, err := s.firstOrders(s.Cumulant)
	if err != nil {
		return nil, err
	}
	// The model is of a sum of squares that can be near 0, so it leaves out the peak.
	peak := Energy.in(s.ensemble).peak.Eval(s.length)
	cumulants[1].Sub(cumulants[1], peak)
	midway := s.levels().Shifted(big.NewRat(1, 2))
	midway.Bottom.Sub(midway.Bottom, peak)

	var model *tail.Model
	if s.ensemble.cross {
		model = tail.FitShifted(cumulants[1:])
	} else {
		model = tail.Fit(s.totalShape(), cumulants[1:])
	}
	return func(level *big.Int) probability {
		log := model.LogCDF(midway.Value(level))
		if s.ensemble.periodic { // perfect sequences exist at any length, so do not underflow to 0
			return probability{max(math.Exp(log), math.SmallestNonzeroFloat64), log}
		}
		return probability{math.Exp(log), log}
	}, nil
}

// totalShape returns the power of the energy by which the lower tail of an autocorrelation
// falls off. It is in proportion to the number of real numbers in the sidelobes. The
// constants are fitted, not derived: docs/statistics.md says to what.
func (s Statistics) totalShape() float64 {
	length := float64(s.length)
	shape := 0.62*length + 2
	switch {
	case s.ensemble.periodic: // C(ℓ−s) repeats C(s), and no shift has a short overlap
		shape = 0.62 * (length - 1) / 2
	case s.ensemble.symmetry == diagram.Skew: // every other C(s) is 0
		shape /= 2
	case s.ensemble.symmetry != diagram.None: // the sidelobes depend on each other far more
		shape = 0.54*length + 12
	}
	if s.ensemble.NumPhases() != 2 { // each C(s) has two real parts
		shape *= 2
	}
	return shape
}
