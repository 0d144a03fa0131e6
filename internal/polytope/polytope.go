package polytope

import (
	"context"
	"fmt"
	"math/big"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/quasipoly"
)

// A Polytope is a bounded rational polyhedron. The zero value is empty.
//
// Each error of its constructors and methods is that of the context, or one that
// [work.IsLimit] accepts, unless the comment names another.
type Polytope struct{ hull.Polytope }

// A LimitError says which limit an input is past.
type LimitError = work.LimitError

// maxHullSteps is the work that BoundedHull may do. The documentation of package ehrhart
// states it.
const maxHullSteps = 1 << 31

var one = big.NewInt(1)

// Hull returns the convex hull of the points, as [hull.OfPoints] takes them.
func Hull(ctx context.Context, points []vec.Vector) (Polytope, error) {
	return work.Run(ctx, func(b *work.Budget) Polytope { return Polytope{hull.OfPoints(b, points)} })
}

// BoundedHull is like [Hull], but gives up after a fixed amount of work.
func BoundedHull(points []vec.Vector) (Polytope, error) { return hullWithin(maxHullSteps, points) }

func hullWithin(steps int64, points []vec.Vector) (p Polytope, err error) {
	b := &work.Budget{Ctx: context.Background(), Limit: steps}
	err = work.Catch(func() { p.Polytope = hull.OfPoints(b, points) })
	if err == work.ErrSpent {
		const format = "the convex hull takes more than %d steps, the most allowed without a context"
		err = LimitError(fmt.Sprintf(format, steps))
	}
	return p, err
}

// Intersection returns the region of [hull.OfForms], or a [*hull.UnboundedError].
func Intersection(ctx context.Context, dim int, equations, inequalities []vec.Vector) (Polytope, error) {
	return work.Run(ctx, func(b *work.Budget) Polytope {
		return Polytope{hull.OfForms(b, dim, equations, inequalities)}
	})
}

// CubeSection returns the polytope of [hull.CubeSection].
func CubeSection(ctx context.Context, basis [][]big.Int) (Polytope, error) {
	return work.Run(ctx, func(b *work.Budget) Polytope { return Polytope{hull.CubeSection(b, basis)} })
}

// Ehrhart returns the number of lattice points of nP, for every n.
func (p Polytope) Ehrhart(ctx context.Context) (quasipoly.Poly, error) {
	if p.Dim() < 0 {
		return quasipoly.Poly{}, ctx.Err()
	}
	return work.Run(ctx, func(b *work.Budget) quasipoly.Poly {
		p.checkQuasiPolynomial()
		g := p.alignedCone(b)
		return work.Fastest(b, g.ehrhartBySimplices, g.ehrhartByCones(p.Extent()), g.ehrhartByLowerHull)
	})
}

// QuasiPolynomial is [Polytope.Ehrhart] on one goroutine, and always by the vertex cones.
// That suits a caller that shares many polytopes among its own goroutines.
func (p Polytope) QuasiPolynomial(ctx context.Context) (quasipoly.Poly, error) {
	if p.Dim() < 0 {
		return quasipoly.Poly{}, ctx.Err()
	}
	return work.Run(ctx, func(b *work.Budget) quasipoly.Poly {
		p.checkQuasiPolynomial()
		return p.gradedCone(b).sumCones(b, p.Extent())
	})
}

// Count returns the number of lattice points of nP, for n ≥ 0. Its only limit is on the
// dimension.
func (p Polytope) Count(ctx context.Context, n int64) (*big.Int, error) {
	return work.Run(ctx, func(b *work.Budget) *big.Int { return p.count(b, n) })
}

func (p Polytope) count(b *work.Budget, n int64) *big.Int {
	if p.Dim() < 0 {
		return new(big.Int)
	}
	if checkDim(p.Dim()); n == 0 {
		return big.NewInt(1)
	}
	g := p.alignedCone(b)
	dilated, meetsLattice := g.dilate(n)
	if !meetsLattice {
		return new(big.Int)
	}
	return work.Fastest(b,
		valueAt(n, g.ehrhartBySimplices),
		dilated.countByCones(p.countBound(n)),
		dilated.countBySearch,
		valueAt(n, g.ehrhartByLowerHull),
	)
}

// valueAt turns a method for every dilation into a method for one.
func valueAt(n int64, method work.Method[quasipoly.Poly]) work.Method[*big.Int] {
	return func(b *work.Budget) work.Plan[*big.Int] {
		plan := method(b)
		return func(b *work.Budget) *big.Int { return plan(b).Eval(n).Num() }
	}
}

// Volume returns d! times the volume of p, in the measure that gives a cell of the lattice
// parallel to p's affine hull the volume 1. It is 0 if p is empty. It has no limit.
func (p Polytope) Volume(ctx context.Context) (*big.Rat, error) {
	return work.Run(ctx, func(b *work.Budget) *big.Rat {
		if p.Dim() < 0 {
			return new(big.Rat)
		}
		s := p.gradedCone(b).newVolumeSum(b)
		return work.Fastest(b, s.bySimplices, s.byCones)
	})
}

// checkDim refuses a dimension that is too high for any count.
func checkDim(dim int) {
	if dim > brion.MaxDim {
		work.Refuse("dimension %d is over %d", dim, brion.MaxDim)
	}
}

// checkDenominator refuses a vertex with the given denominator, which can be the length of
// a wave, if that is too long.
func checkDenominator(q *big.Int) {
	if q.Cmp(big.NewInt(brion.MaxPeriod)) > 0 {
		work.Refuse("a vertex has denominator %v, and the longest wave allowed is %d", q, brion.MaxPeriod)
	}
}

// checkQuasiPolynomial refuses a polytope whose quasi-polynomial is evidently past the limits.
func (p Polytope) checkQuasiPolynomial() {
	checkDim(p.Dim())
	for _, v := range p.Vertices {
		checkDenominator(&v[0])
	}
}
