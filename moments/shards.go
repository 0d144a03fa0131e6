package moments

import (
	"context"
	"fmt"

	"github.com/demerit/demerit/internal/bruteforce"
	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/quasipoly"
)

// maxChecked is the greatest length at which a sum of parts is checked.
const maxChecked = 20

// FromShards returns the p-th central moment of SSAC over e, as the sum of the parts
// that [Ensemble.Derive] gave with the option [Shard].
//
// It checks the sum against a count of all the sequences of each short length, which
// takes up to a second or so: to length 20 for binary sequences, and less far for more
// phases or for pairs. A sum that fails gives [ErrInvalid]. That is what comes of a
// part that is missing, repeated or from another split.
func (e Ensemble) FromShards(p int, parts ...quasipoly.Poly) (Formula, error) {
	if err := e.checkOrder(p, diagram.MaxOrder); err != nil {
		return Formula{}, err
	}
	var sum quasipoly.Poly
	for _, part := range parts {
		sum = sum.Add(part)
	}
	all := bruteforce.New(e.String(), p)
	_, quick := all.MaxLength()
	for length := range int64(min(quick, maxChecked) + 1) {
		if !e.HasLength(length) {
			continue
		}
		_, central, err := all.Moments(context.Background(), int(length))
		if err != nil {
			return Formula{}, err
		}
		if got, want := sum.Eval(length), central[p]; got.Cmp(want) != 0 {
			return Formula{}, fmt.Errorf("moments: %w: at length %d the parts add up to %s, but enumeration gives %s; "+
				"a part is missing, repeated or from another split", ErrInvalid, length, got.RatString(),
				want.RatString())
		}
	}
	return newFormula(Moment{e, SSAC, CentralMoment, p}, sum)
}
