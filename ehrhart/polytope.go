package ehrhart

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/polytope"
	"github.com/demerit/demerit/internal/polytope/vec"
)

// Limits on the input of FromVertices and FromConstraints.
const (
	maxAmbientDim = 1024
	maxRowBits    = 4096 // of a point's or constraint's numbers, over their common denominator
)

// A Polytope is the convex hull of finitely many rational points. It may have
// lower dimension than the space that holds it. It is immutable and safe for
// concurrent use. The zero value is the empty polytope.
type Polytope struct {
	shape polytope.Polytope
}

// FromVertices returns the convex hull of the points, which must have equally
// many coordinates. They may repeat, and need not be vertices of the hull. No
// points give the empty polytope.
//
// FromVertices finds the facets, of which there can be exponentially many.
// Since nothing can cancel it, it gives up with [ErrLimit] after a fixed amount
// of work. [FromVerticesContext] goes on.
func FromVertices(points [][]*big.Rat) (Polytope, error) {
	rays, err := homogenizePoints(points)
	if err != nil {
		return Polytope{}, err
	}
	shape, err := polytope.BoundedHull(rays)
	return Polytope{shape}, restate(err)
}

// FromVerticesContext is like [FromVertices], but ctx takes the place of the
// limit on its work.
func FromVerticesContext(ctx context.Context, points [][]*big.Rat) (Polytope, error) {
	rays, err := homogenizePoints(points)
	if err != nil {
		return Polytope{}, err
	}
	shape, err := polytope.Hull(ctx, rays)
	return Polytope{shape}, restate(err)
}

// homogenizePoints returns (q, q·x) for each point x with denominator q.
func homogenizePoints(points [][]*big.Rat) ([]vec.Vector, error) {
	rays := make([]vec.Vector, len(points))
	for i, point := range points {
		if len(point) != len(points[0]) {
			return nil, fmt.Errorf("ehrhart: %w: point %d has %d coordinates, and point 0 has %d",
				ErrInvalid, i, len(point), len(points[0]))
		}
		var err error
		if rays[i], err = homogenize(big.NewRat(1, 1), point); err != nil {
			return nil, fmt.Errorf("ehrhart: point %d: %w", i, err)
		}
	}
	return rays, nil
}

// homogenize returns (first, rest…) times its common denominator.
func homogenize(first *big.Rat, rest []*big.Rat) (vec.Vector, error) {
	if err := checkAmbientDim(len(rest)); err != nil {
		return nil, err
	}
	if i := slices.Index(rest, nil); i >= 0 {
		return nil, fmt.Errorf("%w: entry %d is nil", ErrInvalid, i)
	}
	row := append([]*big.Rat{first}, rest...)
	denominator := big.NewInt(1)
	var factor big.Int
	for _, x := range row {
		if x.IsInt() {
			continue
		}
		factor.GCD(nil, nil, denominator, x.Denom())
		if denominator.Mul(denominator, factor.Quo(x.Denom(), &factor)).BitLen() > maxRowBits {
			return nil, fmt.Errorf("%w: the common denominator has more than %d bits", ErrLimit, maxRowBits)
		}
	}
	v := make(vec.Vector, len(row))
	for i, x := range row {
		if x.Sign() != 0 && v[i].Mul(x.Num(), factor.Quo(denominator, x.Denom())).BitLen() > maxRowBits {
			return nil, fmt.Errorf("%w: over the common denominator, an entry has more than %d bits",
				ErrLimit, maxRowBits)
		}
	}
	return v, nil
}

func checkAmbientDim(dim int) error {
	if dim > maxAmbientDim {
		return fmt.Errorf("%w: %d coordinates, and the most allowed is %d", ErrLimit, dim, maxAmbientDim)
	}
	return nil
}

// Dim returns the dimension of p's affine hull: 0 for a point, 1 for a segment,
// and −1 for the empty polytope.
func (p Polytope) Dim() int { return p.shape.Dim() }

// Vertices returns a copy of p's vertices, each once, in lexicographic order.
func (p Polytope) Vertices() [][]*big.Rat {
	var vertices [][]*big.Rat
	for _, v := range p.shape.Vertices {
		vertices = append(vertices, coordinates(v[1:], &v[0]))
	}
	return vertices
}

// coordinates returns v over the denominator.
func coordinates(v vec.Vector, denominator *big.Int) []*big.Rat {
	point := make([]*big.Rat, len(v))
	for i := range v {
		point[i] = new(big.Rat).SetFrac(&v[i], denominator)
	}
	return point
}

// Equal reports whether p and q are the same set of points, however each was
// given. All empty polytopes are equal.
func (p Polytope) Equal(q Polytope) bool {
	return slices.EqualFunc(p.shape.Vertices, q.shape.Vertices, vec.Equal)
}

// String lists p's vertices in lexicographic order, as in
// "conv{(0, 0), (0, 1/2), (1, 0)}". The empty polytope is "conv{}".
func (p Polytope) String() string {
	var vertices []string
	for _, v := range p.Vertices() {
		vertices = append(vertices, formatPoint(v))
	}
	return "conv{" + strings.Join(vertices, ", ") + "}"
}

func formatPoint(point []*big.Rat) string { return "(" + strings.Join(ratStrings(point), ", ") + ")" }

func ratStrings(row []*big.Rat) []string {
	entries := make([]string, len(row))
	for i, x := range row {
		entries[i] = x.RatString()
	}
	return entries
}
