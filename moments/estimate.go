package moments

import (
	"context"
	"math"
	"math/big"

	"github.com/demerit/demerit/internal/grid"
	"github.com/demerit/demerit/internal/tail"
	"github.com/demerit/demerit/sequence"
)

// maxCounted is the greatest length at which the shares are counted. That takes
// milliseconds, and up to about here no sum of gamma variables has the cumulants.
const maxCounted = 26

// totalShape returns the power of the energy by which the model's lower tail
// falls off. Its two constants are fitted, not derived: docs/statistics.md says
// to what. Independent normal autocorrelations would give (ℓ − 1)/2.
func totalShape(length int64) float64 { return 0.62*float64(length) + 2 }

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
	if s.length <= maxCounted {
		shares = energy.countedShares
	}
	inside, err := shares()
	return estimate{s.levels(), inside}, err
}

func (s Statistics) countedShares() (func(j *big.Int) portion, error) {
	all, err := sequence.Enumerate(context.Background(), int(s.length))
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
	cumulants, err := firstOrders(s.Cumulant)
	if err != nil {
		return nil, err
	}
	model := tail.Fit(totalShape(s.length), cumulants[1:])
	midway := s.levels()
	midway.Bottom.Add(midway.Bottom, new(big.Rat).Mul(midway.Step, big.NewRat(1, 2)))
	return func(j *big.Int) portion {
		log := model.LogCDF(midway.Value(j))
		return portion{math.Exp(log), log}
	}, nil
}
