package hull

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// CubeSection returns the polytope of the y for which each coordinate of Σ y_i·basis[i]
// is in [0,1]. The vectors are independent, and there is at least one. It refuses most
// sections that are too large to count before it looks for their vertices.
func CubeSection(b *work.Budget, basis [][]big.Int) Polytope {
	// The section by the first n vectors is far cheaper to check, and if it is past a
	// limit, so is the whole. With logMaxRays vectors or fewer the check cannot fail.
	for n := 0; n < len(basis) && len(basis) > logMaxRays; {
		n = min(max(2*n, brion.MaxDim+1), len(basis))
		checkAtOrigin(b, lowerBounds(basis[:n]))
	}
	bounds := lowerBounds(basis)
	for _, lower := range bounds {
		upper := lower.Neg()
		upper[0].SetInt64(1)
		bounds = append(bounds, upper)
	}
	return OfForms(b, len(basis), nil, bounds)
}

// lowerBounds returns the coordinates of Σ y_i·basis[i] as forms in y, but for those that
// are zero.
func lowerBounds(basis [][]big.Int) (forms []vec.Vector) {
	for j := range basis[0] {
		f := make(vec.Vector, 1+len(basis))
		for i, v := range basis {
			f[1+i].Set(&v[j])
		}
		if f.Bits() > 0 {
			forms = append(forms, f)
		}
	}
	return forms
}

// checkAtOrigin refuses a section by its tangent cone at the origin, where only the lower
// bounds hold.
//
// The cone has the section's dimension. And if k of its rays have disjoint supports, the
// section projects onto a cube of dimension k, by the greatest coordinate of each ray. It
// then has at least 2ᵏ vertices.
func checkAtOrigin(b *work.Budget, lowers []vec.Vector) {
	n := len(lowers[0])
	c := NewCone(b, n, nil, lowers)
	implied := UpTo(len(c.forms)) // the bounds that hold with equality on the whole cone
	var supports []vec.Vector     // the coordinates that are not zero on one of the k rays
	k := 0
	for _, r := range c.rays {
		b.Spend(1)
		implied = implied.Intersect(r.tight)
		vanishes := func(f vec.Vector) bool { return f.Dot(r.vector).Sign() == 0 }
		if !slices.ContainsFunc(supports, func(f vec.Vector) bool { return !vanishes(f) }) {
			supports = append(supports, slices.DeleteFunc(slices.Clone(lowers), vanishes)...)
			k++
		}
	}
	span := NewCone(b, n, vec.Pick(c.forms, implied.Members()), nil).Lines
	if len(span)-1 > brion.MaxDim { // one line is the homogenizing coordinate
		work.Refuse("the dimension is over %d", brion.MaxDim)
	}
	CheckRays(1<<min(k, logMaxRays+1), 0)
}
