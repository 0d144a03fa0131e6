package ehrhart

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/polytope"
	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/quasipoly"
)

// maxSystemEntries is the most coefficients of a System, zeros included.
const maxSystemEntries = 1 << 24

// A System is linear equations and inequalities in some integer unknowns and the parameter n,
// which ranges over the integers from 0 up. It has finitely many solutions for each n.
//
// It is immutable and safe for concurrent use. The zero value has no solution for any n.
type System struct {
	unknowns                []string     // in the order of compareNames
	equations, inequalities []vec.Vector // forms in (1, n, unknowns…), in lowest terms and sorted
	shape                   polytope.Parametric
}

// NewSystem returns the system of the constraints, in dim unknowns named x1, x2 and so on. Each
// constraint has dim+1 coefficients, of which the last is that of n. Its Bound is a constant, and
// its relation may be strict. So x1 + x2 < n + 3 is the coefficients 1, 1, −1, the relation
// [LessThan] and the bound 3.
//
// No sign is assumed for an unknown. If the constraints leave one unbounded over the real
// numbers, the error wraps [ErrUnbounded] and names it.
func NewSystem(ctx context.Context, dim int, constraints []Constraint) (System, error) {
	if dim < 0 {
		return System{}, fmt.Errorf("ehrhart: %w: the number of unknowns, %d, is negative", ErrInvalid, dim)
	}
	if err := checkSystemSize(dim, len(constraints)); err != nil {
		return System{}, err
	}
	var s System
	for i := range dim {
		s.unknowns = append(s.unknowns, fmt.Sprint("x", i+1))
	}
	for i, c := range constraints {
		if err := s.add(c); err != nil {
			return System{}, fmt.Errorf("ehrhart: constraint %d: %w", i, err)
		}
	}
	return s.finish(ctx)
}

func checkSystemSize(unknowns, constraints int) error {
	switch {
	case unknowns >= maxAmbientDim:
		return fmt.Errorf("ehrhart: %w: more than %d unknowns", ErrLimit, maxAmbientDim-1)
	case int64(unknowns+2)*int64(constraints) > maxSystemEntries:
		return fmt.Errorf("ehrhart: %w: the constraints have more than %d coefficients", ErrLimit, maxSystemEntries)
	}
	return nil
}

// add puts a constraint of [NewSystem] in s, in lowest terms. Over the integers, f > 0 is
// f − 1 ≥ 0, and 2x − 3 ≥ 0 is x − 2 ≥ 0.
func (s *System) add(c Constraint) error {
	if dim := len(s.unknowns); len(c.Coefficients) != dim+1 {
		return fmt.Errorf("%w: %d coefficients for %d unknowns and n", ErrInvalid, len(c.Coefficients), dim)
	}
	f, err := c.form(len(c.Coefficients))
	if err != nil {
		return err
	}
	f = slices.Concat(f[:1], f[len(f)-1:], f[1:len(f)-1])
	if c.Relation.isStrict() && f[0].Sub(&f[0], big.NewInt(1)).BitLen() > maxRowBits {
		return fmt.Errorf("%w: the bound has more than %d bits", ErrLimit, maxRowBits)
	}
	gcd := f[1:].Content()
	if c.Relation == Exactly && f.Content().Cmp(gcd) != 0 || gcd.Sign() == 0 && f[0].Sign() < 0 {
		s.inequalities = append(s.inequalities, vec.Unit(len(f), 0).Neg()) // no integers meet it
		return nil
	}
	if gcd.Sign() == 0 { // all do
		return nil
	}
	for i := range f {
		f[i].Div(&f[i], gcd)
	}
	if c.Relation == Exactly {
		s.equations = append(s.equations, slices.MinFunc([]vec.Vector{f, f.Neg()}, compareForms))
	} else {
		s.inequalities = append(s.inequalities, f)
	}
	return nil
}

// compareForms orders forms by their coefficients, from the last unknown's back to the constant.
func compareForms(f, g vec.Vector) int {
	for i := len(f) - 1; i >= 0; i-- {
		if c := cmp.Or(f[i].CmpAbs(&g[i]), g[i].Cmp(&f[i])); c != 0 {
			return c
		}
	}
	return 0
}

// compareNames puts x2 before x10.
func compareNames(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) }

// finish returns s, which has all its constraints, ready for counting.
func (s System) finish(ctx context.Context) (_ System, err error) {
	for _, forms := range []*[]vec.Vector{&s.equations, &s.inequalities} {
		slices.SortFunc(*forms, compareForms)
		*forms = slices.CompactFunc(*forms, vec.Equal)
	}
	s.shape, err = polytope.NewParametric(ctx, len(s.unknowns), s.equations, s.inequalities)
	if unbounded := new(hull.UnboundedError); errors.As(err, &unbounded) {
		var names []string
		for i, x := range unbounded.Direction {
			if x.Sign() != 0 {
				names = append(names, s.unknowns[i]+[]string{" from below", "", " from above"}[x.Sign()+1])
			}
		}
		return System{}, fmt.Errorf("ehrhart: %w: for a fixed n, nothing bounds %s",
			ErrUnbounded, strings.Join(names, ", or "))
	}
	if err != nil || s.shape.IsEmpty() {
		return System{}, restate(err)
	}
	return s, nil
}

// Count returns the number of integer solutions of s at one n ≥ 0. The time grows with the digits
// of n and of the coefficients, and not with their size. A negative n gives [ErrInvalid].
func (s System) Count(ctx context.Context, n int64) (*big.Int, error) {
	if n < 0 {
		return nil, fmt.Errorf("ehrhart: %w: n = %d is negative", ErrInvalid, n)
	}
	count, err := s.shape.Count(ctx, n)
	return count, restate(err)
}

// QuasiPolynomial returns a formula q that is the number of integer solutions of s at each
// n ≥ from. No smaller from ≥ 0 has that property: unless from is 0, q is wrong at from − 1. Use
// [System.Count] below it. A system with no solutions from some n on has the formula 0.
//
// For 1 ≤ x ≤ n, 1 ≤ y ≤ 10, y ≤ x the formula is 10n − 45, from 9.
//
// Large coefficients can give waves that are past the limits. Large constants do not, as long as
// from fits an int64.
func (s System) QuasiPolynomial(ctx context.Context) (q quasipoly.Poly, from int64, err error) {
	q, from, err = s.shape.QuasiPolynomial(ctx)
	return q, from, restate(err)
}

// Equal reports whether s and t have the same unknowns and the same constraints, in lowest terms
// and in any order. So 2x < 2n + 1 equals n ≥ x, but a redundant constraint makes a difference.
// All systems whose constraints in lowest terms have no real solution equal the zero value.
func (s System) Equal(t System) bool {
	return s.shape.IsEmpty() == t.shape.IsEmpty() && slices.Equal(s.unknowns, t.unknowns) &&
		slices.EqualFunc(s.equations, t.equations, vec.Equal) &&
		slices.EqualFunc(s.inequalities, t.inequalities, vec.Equal)
}

// String returns the constraints in lowest terms, as in "2*x = n + 1; 0 <= x". [ParseSystem] reads
// that back to an equal system. The zero value is "0 = 1", and a system of no constraints "0 = 0".
func (s System) String() string {
	if s.shape.IsEmpty() {
		return "0 = 1"
	}
	var constraints []string
	for _, f := range s.equations {
		constraints = append(constraints, s.side(f)+" = "+s.side(f.Neg()))
	}
	for _, f := range s.inequalities {
		constraints = append(constraints, s.side(f.Neg())+" <= "+s.side(f))
	}
	return cmp.Or(strings.Join(constraints, "; "), "0 = 0")
}

// side writes the terms of f that have positive coefficients.
func (s System) side(f vec.Vector) string {
	var terms []string
	for i, name := range append([]string{parameter}, s.unknowns...) {
		if x := &f[1+i]; x.Sign() > 0 {
			terms = append(terms, strings.TrimPrefix(x.String()+"*", "1*")+name)
		}
	}
	if f[0].Sign() > 0 {
		terms = append(terms, f[0].String())
	}
	return cmp.Or(strings.Join(terms, " + "), "0")
}

// MarshalText returns [System.String].
func (s System) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText sets *s to the system that [ParseSystem] reads, but cannot be cancelled. On an
// error, *s stays as it is.
func (s *System) UnmarshalText(text []byte) error {
	t, err := ParseSystem(context.Background(), string(text))
	if err == nil {
		*s = t
	}
	return err
}
