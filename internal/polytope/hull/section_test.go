package hull

import (
	"math/big"
	"testing"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

func TestCheckAtOriginRefusesOnlyPastALimit(t *testing.T) {
	// The section by the graph of y ↦ c·Σ y_i is a cube for c = 0, a simplex for
	// c = 1, and the origin for c = −1.
	for _, test := range []struct {
		dim int
		c   int64
		ok  bool
	}{
		{logMaxRays, 0, true},
		{logMaxRays + 1, 0, false},
		{brion.MaxDim, 1, true},
		{brion.MaxDim + 1, 1, false},
		{brion.MaxDim + 1, -1, true},
	} {
		var basis [][]big.Int
		for _, y := range vec.Identity(test.dim) {
			basis = append(basis, append(y, *big.NewInt(test.c)))
		}
		err := work.Catch(func() { checkAtOrigin(background(), lowerBounds(basis)) })
		if (err == nil) != test.ok {
			t.Errorf("%+v: got %v", test, err)
		}
	}
}
