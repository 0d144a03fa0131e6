// Package hermite holds lattices with entries of any size, each as its basis in Hermite normal
// form. Package lattice is its counterpart in machine words.
//
// A lattice is built one equation at a time, and returns to the normal form after each. Minors of
// the input bound the entries there, so they do not swell as they would in one long elimination.
package hermite

import (
	"context"
	"iter"
	"math/big"
	"slices"
)

// A Basis is the Hermite normal form of a subgroup of Zᵗ. The first nonzero entry of each row, its
// pivot, is positive and lies right of the pivot above, and the entries above a pivot d lie in
// [0,d). Each lattice has exactly one.
//
// The only error in this package is a context's. It leaves a Basis unspecified.
type Basis struct {
	Coords int // t
	Rows   [][]big.Int
}

// Kernel returns the lattice of the integer solutions of the equations, each of which has the given
// number of coefficients.
func Kernel(ctx context.Context, coords int, equations iter.Seq[[]big.Int]) (Basis, error) {
	b := Basis{coords, make([][]big.Int, coords)}
	for i := range b.Rows {
		b.Rows[i] = make([]big.Int, coords)
		b.Rows[i][i].SetInt64(1)
	}
	for equation := range equations {
		if err := b.Restrict(ctx, equation); err != nil {
			return Basis{}, err
		}
	}
	return b, nil
}

// Restrict replaces b by the lattice of its vectors that satisfy the equation.
//
// The last row that fails the equation leaves the basis, and is used to make each row above it
// satisfy the equation. Those rows keep the columns of their pivots, since it starts further right,
// so the basis stays in echelon form.
func (b *Basis) Restrict(ctx context.Context, equation []big.Int) error {
	var support []int
	for j := range equation {
		if equation[j].Sign() != 0 {
			support = append(support, j)
		}
	}
	var removed []big.Int
	var onRemoved, onRow, term big.Int
	for i, row := range slices.Backward(b.Rows) {
		onRow.SetInt64(0)
		for _, j := range support {
			onRow.Add(&onRow, term.Mul(&equation[j], &row[j]))
		}
		switch {
		case onRow.Sign() == 0:
			continue
		case removed == nil:
			removed, b.Rows = row, slices.Delete(b.Rows, i, i+1)
			onRemoved.Set(&onRow)
		default:
			onRemoved.Set(eliminate(row, &onRow, removed, &onRemoved))
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return b.normalize(ctx)
}

// normalize brings an echelon basis to Hermite normal form.
func (b *Basis) normalize(ctx context.Context) error {
	var q big.Int
	pivot := 0
	for i, row := range b.Rows {
		if pivot = lead(row, pivot); row[pivot].Sign() < 0 {
			for j := range row {
				row[j].Neg(&row[j])
			}
		}
		for _, above := range b.Rows[:i] {
			if x := &above[pivot]; x.Sign() < 0 || x.Cmp(&row[pivot]) >= 0 {
				if err := ctx.Err(); err != nil {
					return err
				}
				subtract(above[pivot:], q.Div(x, &row[pivot]), row[pivot:])
			}
		}
	}
	return ctx.Err()
}

// lead returns the first place, from j on, at which v is not zero, or len(v).
func lead(v []big.Int, j int) int {
	for j < len(v) && v[j].Sign() == 0 {
		j++
	}
	return j
}

// eliminate takes vectors on which a linear form has the values a and b ≠ 0. It changes them,
// keeping their span, so that the form is zero on u, and returns the new value on v. With gcd(a,
// b) = g = xa + yb, the step has determinant 1:
//
//	u, v = (b/g)·u − (a/g)·v, x·u + y·v.
func eliminate(u []big.Int, a *big.Int, v []big.Int, b *big.Int) *big.Int {
	var x, y, aByG, bByG, sum, term big.Int
	if aByG.QuoRem(a, b, &term); term.Sign() == 0 {
		subtract(u, &aByG, v)
		return b
	}
	g := new(big.Int).GCD(&x, &y, a, b)
	aByG.Quo(a, g)
	bByG.Quo(b, g)
	for j := range u {
		sum.Add(sum.Mul(&x, &u[j]), term.Mul(&y, &v[j]))
		u[j].Sub(term.Mul(&bByG, &u[j]), v[j].Mul(&aByG, &v[j]))
		v[j].Set(&sum)
	}
	return g
}

// subtract takes q·v from u.
func subtract(u []big.Int, q *big.Int, v []big.Int) {
	var term big.Int
	for j := range v {
		if v[j].Sign() != 0 {
			u[j].Sub(&u[j], term.Mul(q, &v[j]))
		}
	}
}

// A Matrix is a table of integers, such as a matrix.Int.
type Matrix interface {
	Rows() int
	Cols() int
	At(i, j int) *big.Int
}

// RowsOf yields a copy of each row of m.
func RowsOf(m Matrix) iter.Seq[[]big.Int] {
	return func(yield func([]big.Int) bool) {
		for i := range m.Rows() {
			row := make([]big.Int, m.Cols())
			for j := range row {
				row[j].Set(m.At(i, j))
			}
			if !yield(row) {
				return
			}
		}
	}
}
