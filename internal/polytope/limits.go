package polytope

import (
	"fmt"
	"math/big"

	"github.com/demerit/demerit/internal/count/brion"
)

// The documentation of package ehrhart states these limits.
const (
	logMaxRays    = 17
	maxRays       = 1 << logMaxRays // vertices or facets, at any stage of the double description
	maxEntries    = 1 << 24         // their coordinates in all, likewise: 40 bytes each
	maxIncidences = 1 << 30         // vertices times facets, likewise: a bit of memory each
	maxHullSteps  = 1 << 31         // work of BoundedHull, which has no context to stop it
	maxDet        = 1 << 30         // points in a parallelepiped
	maxConeWords  = 1 << 27         // memory for the vertex cones of one polytope, in units of 8 bytes
)

// A LimitError says which limit an input is past.
type LimitError string

func (e LimitError) Error() string { return string(e) }

func limitf(format string, args ...any) error {
	return LimitError(fmt.Sprintf(format, args...))
}

// checkRays refuses too many vertices or facets in a space of the given dimension.
func checkRays(rays, dim int) error {
	if rays > maxRays {
		return limitf("more than %d vertices or facets", maxRays)
	}
	if int64(rays)*int64(dim) > maxEntries {
		return limitf("the vertices or facets have more than %d coordinates in all", maxEntries)
	}
	return nil
}

// checkDim refuses a polytope whose dimension is too high for any count.
func (p Polytope) checkDim() error {
	if p.Dim() > brion.MaxDim {
		return limitf("dimension %d is over %d", p.Dim(), brion.MaxDim)
	}
	return nil
}

// checkWave refuses a vertex with the given denominator, if it would feed too long
// a wave.
func checkWave(denominator *big.Int) error {
	if denominator.Cmp(big.NewInt(brion.MaxPeriod)) > 0 {
		return limitf("a vertex has denominator %v, and the longest wave allowed is %d", denominator, brion.MaxPeriod)
	}
	return nil
}

// checkCountable refuses a polytope whose quasi-polynomial is evidently past the
// limits.
func (p Polytope) checkCountable() error {
	if err := p.checkDim(); err != nil {
		return err
	}
	for _, v := range p.vertices {
		if err := checkWave(&v[0]); err != nil {
			return err
		}
	}
	return nil
}
