package polyhedron

import (
	"context"
	"math/big"
)

// CubeSection returns the polytope of the y for which each coordinate of
// Σ y_i·basis[i] is in [0,1]. The vectors are independent, and there is at least
// one. The error is a [LimitError] or that of ctx.
func CubeSection(ctx context.Context, basis [][]big.Int) (Polytope, error) {
	var inequalities []Vector
	for j := range basis[0] {
		lower := make(Vector, 1+len(basis))
		for i, v := range basis {
			lower[1+i].Set(&v[j])
		}
		if lower.bits() > 0 {
			upper := lower.Neg()
			upper[0].SetInt64(1)
			inequalities = append(inequalities, lower, upper)
		}
	}
	return Intersection(ctx, len(basis), nil, inequalities)
}
