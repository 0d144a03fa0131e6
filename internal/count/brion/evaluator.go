package brion

import (
	"context"
	"fmt"
)

// An evaluator finds the constant terms of characters in one field.
//
// The field need not have roots of unity. The conjugates of a character of order k are handled at
// once, in the ring F[x]/(xᵏ − 1), with x in place of the root. The sum of a polynomial Y over the
// primitive k-th roots is the constant coefficient of R·Y, where R has Ramanujan's sums as its
// coefficients. For k = 3, R = 2 − x − x², so Y = x gives −1, which is the sum of the two primitive
// cube roots.
//
// So the series starts as R, and stays a multiple of R. On those multiples, 1 − xᵃ is invertible
// unless a = 0.
type evaluator struct {
	*field
	characters characterList

	// cⱼ and 1/cⱼ for all the cones of a polytope. A plain residue is taken as the Montgomery form
	// of a cost. That multiplies every cost by 2⁻⁶⁴, and a common factor is allowed.
	edges, inverses []uint64

	todd, sums, exp [MaxDim + 2]uint64 // scalar series, in Montgomery form
	y               []uint64           // y[i·k+h] is the coefficient of τⁱ·xʰ, likewise
	ramanujan       []int32            // the coefficients of R, for the last order k
}

// findCharacters checks the cones, and lists their characters.
func (e *evaluator) findCharacters(ctx context.Context, d int, cones []Cone) error {
	if d > MaxDim {
		return fmt.Errorf("%w: dimension %d is over %d", ErrLimit, d, MaxDim)
	}
	e.characters.reset()
	for i := range cones {
		c := &cones[i]
		if c.Index > MaxIndex {
			return fmt.Errorf("%w: cone index %d is over %d", ErrLimit, c.Index, MaxIndex)
		}
		if c.Index < 1 || len(c.Edges) != d || c.Index > 1 && len(c.Dual)%(d+len(c.Apexes)) != 0 {
			return fmt.Errorf("cone %d is malformed", i)
		}
		for j := range c.Edges {
			if c.Edges[j].Sign() == 0 {
				return fmt.Errorf("%w: edge %d of cone %d has no cost", ErrNotGeneric, j, i)
			}
		}
		if c.Index > 64 {
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		if err := e.characters.add(i, c); err != nil {
			return err
		}
	}
	return nil
}

// setField reduces and inverts the costs of the edges in f, and reports whether none of them became
// zero.
func (e *evaluator) setField(f *field, cones []Cone) bool {
	e.field, e.edges = f, e.edges[:0]
	for i := range cones {
		for j := range cones[i].Edges {
			e.edges = append(e.edges, f.reduce(&cones[i].Edges[j]))
		}
	}
	e.inverses = zeroed(e.inverses, len(e.edges))
	return f.invertAll(e.inverses, e.edges)
}

// eachCharacter calls visit for each character, with its cone and 1/|G| in Montgomery form.
func (e *evaluator) eachCharacter(ctx context.Context, cones []Cone, visit func(*Cone, *character, uint64)) error {
	cone, scale := -1, uint64(0)
	for i := range e.characters.list {
		chi := &e.characters.list[i]
		if chi.order > 64 || i%1024 == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		if chi.cone != cone {
			cone, scale = chi.cone, e.inverseOf(cones[chi.cone].Index)
		}
		visit(&cones[cone], chi, scale)
	}
	return nil
}
