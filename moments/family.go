package moments

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/sequence"
)

// A Family sums up the crosscorrelation of all the pairs in a set of codes.
// [Ensemble.RateFamily] makes one.
type Family struct {
	// Worst is the first of the pairs that have the greatest SSAC.
	Worst Pair

	// Mean is the mean of the pairs' demerit factors, whose mean over the whole ensemble is
	// 1. ZScore is the difference, in standard deviations of Mean for a random family.
	Mean, ZScore float64

	// PursleySarwate is the mean of that criterion over the pairs: see [Rating].
	PursleySarwate float64

	codes []measured
}

// A Pair is the rating of the codes I and J of a family, where I < J.
type Pair struct {
	I, J   int
	Rating Rating

	_ struct{}
}

// RateFamily measures the crosscorrelation of each pair of two or more codes, which must
// have one length and lie in e. If e is not a cross- ensemble, it stands for the one with
// its terms and its kind of correlation. The options [Workers] and [Progress] apply.
//
// It takes one autocorrelation for each code, and then O(ℓ) time for each pair.
func (e Ensemble) RateFamily(ctx context.Context, codes []sequence.Code, opts ...Option) (Family, error) {
	o, err := newOptions(opts)
	switch {
	case err != nil:
		return Family{}, err
	case e.symmetry != diagram.None:
		return Family{}, fmt.Errorf("moments: %w: the ensemble %v has no crosscorrelation; "+
			"rate the family in cross-binary", ErrInvalid, e)
	case len(codes) < 2:
		return Family{}, fmt.Errorf("moments: %w: a family needs at least 2 codes, not %d", ErrInvalid, len(codes))
	}
	e.cross = true
	all, err := e.measure(ctx, codes, o.team)
	if err != nil {
		return Family{}, err
	}

	// Row i sums up the pairs of code i with the later ones.
	type row struct {
		ssac, pursleySarwate float64
		worst                number
		partner              int
	}
	length, rows := int64(codes[0].Len()), make([]row, len(all)-1)
	err = o.team.Run(ctx, "codes against the later ones", len(rows), func(_, i int) error {
		r := &rows[i]
		for j := i + 1; j < len(all) && ctx.Err() == nil; j++ {
			x := e.crossSSAC(length, all[i], all[j])
			r.ssac += x.float
			r.pursleySarwate += e.pursleySarwate(length, all[i], all[j], x.float)
			if r.partner == 0 || x.exceeds(r.worst) {
				r.worst, r.partner = x, j
			}
		}
		return ctx.Err()
	})
	at, populationErr := e.population(length)
	if err := cmp.Or(err, populationErr); err != nil {
		return Family{}, err
	}
	f, worst := Family{codes: all}, 0
	pairs, square := float64(len(all))*float64(len(rows))/2, float64(length*length)
	for i, r := range rows {
		f.Mean += r.ssac / square / pairs
		f.PursleySarwate += r.pursleySarwate / pairs
		if r.worst.exceeds(rows[worst].worst) {
			worst = i
		}
	}
	// Whatever one code is, its SSAC with a random partner has the mean ℓ². So the values
	// of the pairs are uncorrelated, and their variances add.
	if at.deviation > 0 {
		f.ZScore = (f.Mean - 1) * square / at.deviation * math.Sqrt(pairs)
	}
	f.Worst = Pair{I: worst, J: rows[worst].partner}
	if f.Worst.Rating, err = e.ratePair(length, all[worst], all[f.Worst.J]); err != nil {
		return Family{}, err
	}
	f.Worst.Rating.Peak = e.crossPeak(codes[worst], codes[f.Worst.J])
	return f, nil
}

func (x number) exceeds(y number) bool {
	if x.float == y.float && x.exact != nil && y.exact != nil {
		return x.exact.Cmp(y.exact) > 0
	}
	return x.float > y.float
}

// Pairs yields the rating of each pair, in the order (0, 1), (0, 2), …, (1, 2), and so on.
// It makes each when it is asked for, and does not measure their peaks.
func (f Family) Pairs() iter.Seq2[Pair, error] {
	return func(yield func(Pair, error) bool) {
		e, length := f.Worst.Rating.Ensemble, f.Worst.Rating.Length
		for i := range f.codes {
			for j := i + 1; j < len(f.codes); j++ {
				r, err := e.ratePair(length, f.codes[i], f.codes[j])
				if !yield(Pair{I: i, J: j, Rating: r}, err) {
					return
				}
			}
		}
	}
}

// MarshalJSON returns an error, as a Family has no stored form. Store its codes, or the
// fields and the pairs that you need.
func (f Family) MarshalJSON() ([]byte, error) {
	return nil, fmt.Errorf("moments: %w: a Family has no JSON form; store its codes or its pairs", ErrInvalid)
}
