package ehrhart

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/quasipoly"
)

// Count returns the number of integer points in the dilation nP, which is the
// value of [Polytope.QuasiPolynomial] at n. It needs no waves, so the vertices
// may have any denominators.
//
// The count at 0 is 1, unless p is empty. A negative n gives [ErrInvalid].
func (p Polytope) Count(ctx context.Context, n int64) (*big.Int, error) {
	if n < 0 {
		return nil, fmt.Errorf("ehrhart: %w: the dilation %d is negative", ErrInvalid, n)
	}
	count, err := p.shape.Count(ctx, n)
	return count, restate(err)
}

// QuasiPolynomial returns the Ehrhart quasi-polynomial of p, whose value at
// each n ≥ 1 is the number of integer points in the dilation nP. Its degree is
// p's dimension, and its period divides the common denominator of the vertices.
//
// The value at 0 is 1, the count of the one point 0·P, unless p is empty. The
// empty polytope gives the function 0.
//
// Large denominators give waves that are past the limits. [Polytope.Count] has no
// limit on them.
func (p Polytope) QuasiPolynomial(ctx context.Context) (quasipoly.Poly, error) {
	count, err := p.shape.Ehrhart(ctx)
	return count, p.suggestCount(restate(err))
}

// suggestCount makes the error for a limit recommend Count, unless the limit is the
// one on the dimension, which Count shares.
func (p Polytope) suggestCount(err error) error {
	if errors.Is(err, ErrLimit) && p.Dim() <= brion.MaxDim {
		return fmt.Errorf("%w; Polytope.Count counts one dilation with no such limit", err)
	}
	return err
}

// Interior returns the quasi-polynomial whose value at each n ≥ 1 is the number
// of integer points in the relative interior of nP: those on no facet. A single
// point is its own relative interior.
//
// By Ehrhart–Macdonald reciprocity this is (−1)^d·L(−n), where d is p's
// dimension and L its [Polytope.QuasiPolynomial]. So the value at 0 is (−1)^d,
// which counts nothing. The empty polytope gives the function 0.
func (p Polytope) Interior(ctx context.Context) (quasipoly.Poly, error) {
	count, err := p.QuasiPolynomial(ctx)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	interior := count.Substitute(-1, 0)
	if p.Dim()%2 != 0 {
		interior = interior.Neg()
	}
	return interior, nil
}

// Series returns the Ehrhart series of p: the rational function Σ L(n)·zⁿ over
// n ≥ 0, where L is its [Polytope.QuasiPolynomial]. The empty polytope gives 0.
//
// If p has dimension d and integer vertices, the denominator is (1 − z)^(d+1)
// and the numerator is the h*-polynomial. If the vertices have the common
// denominator q, [quasipoly.Series.NumeratorOver] gives the numerator over the
// customary (1 − z^q)^(d+1).
func (p Polytope) Series(ctx context.Context) (quasipoly.Series, error) {
	count, err := p.QuasiPolynomial(ctx)
	if err != nil {
		return quasipoly.Series{}, err
	}
	series, err := count.Series()
	return series, p.suggestCount(restate(err))
}

// NormalizedVolume returns d! times the d-dimensional volume of p, where d is
// its dimension. Volume is measured against the integer vectors parallel to p,
// so a simplex whose edges at a vertex are a basis of those has normalized
// volume 1, as does any single point. The empty polytope has 0.
//
// The result is d! times the coefficient of n^d in the Ehrhart
// quasi-polynomial, at those n for which the affine hull of nP holds an integer
// point. It is found without counting, so the limits on waves do not apply.
func (p Polytope) NormalizedVolume(ctx context.Context) (*big.Rat, error) {
	return p.shape.Volume(ctx)
}
