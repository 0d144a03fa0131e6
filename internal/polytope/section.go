package polytope

import (
	"context"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
)

// CubeSection returns the polytope of the y for which each coordinate of
// Σ y_i·basis[i] is in [0,1]. The vectors are independent, and there is at least
// one. The error is a [LimitError] or that of ctx. It refuses most sections that
// are too large to count before it looks for their vertices.
func CubeSection(ctx context.Context, basis [][]big.Int) (Polytope, error) {
	// A slice through the origin is far cheaper to check, and shows no more than
	// the whole would. One of few vectors shows nothing.
	for n := 0; n < len(basis) && len(basis) > logMaxRays; {
		n = min(max(2*n, brion.MaxDim+1), len(basis))
		if err := checkAtOrigin(unmetered(ctx), lowerBounds(basis[:n])); err != nil {
			return Polytope{}, err
		}
	}
	bounds := lowerBounds(basis)
	for _, lower := range bounds {
		upper := lower.Neg()
		upper[0].SetInt64(1)
		bounds = append(bounds, upper)
	}
	return intersect(ctx, len(basis), nil, bounds)
}

// lowerBounds returns the coordinates of Σ y_i·basis[i] as forms in y, but for
// those that are zero.
func lowerBounds(basis [][]big.Int) (forms []Vector) {
	for j := range basis[0] {
		f := make(Vector, 1+len(basis))
		for i, v := range basis {
			f[1+i].Set(&v[j])
		}
		if f.bits() > 0 {
			forms = append(forms, f)
		}
	}
	return forms
}

// checkAtOrigin refuses a section by its cone at the origin, where only the lower
// bounds hold.
//
// The cone has the section's dimension. And if k of its rays have no nonzero
// coordinate in common, then the section projects onto a cube of dimension k,
// along the greatest coordinate of each, and so has at least 2ᵏ vertices.
func checkAtOrigin(m *meter, lowers []Vector) error {
	n := len(lowers[0])
	cone, err := describe(m, n, nil, lowers)
	if err != nil {
		return err
	}
	implied := upTo(len(cone.forms)) // the bounds that the cone makes equations
	var taken []Vector               // the coordinates of the k rays
	k := 0
	for _, r := range cone.rays {
		if err := m.spend(1); err != nil {
			return err
		}
		implied = implied.intersect(r.tight)
		meets := func(f Vector) bool { return f.dot(r.vector).Sign() != 0 }
		if !slices.ContainsFunc(taken, meets) {
			for _, f := range lowers {
				if meets(f) {
					taken = append(taken, f)
				}
			}
			k++
		}
	}
	span, err := describe(m, n, pick(cone.forms, slices.Collect(implied.all())), nil)
	if err != nil {
		return err
	}
	if len(span.lines)-1 > brion.MaxDim { // one line is the dilation's
		return limitf("the dimension is over %d", brion.MaxDim)
	}
	return checkRays(1<<min(k, logMaxRays+1), 0)
}
