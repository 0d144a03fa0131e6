package ehrhart

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/polytope/vec"
)

// Facets returns an inequality a·x ≤ b for each facet of p, in the lexicographic order of
// (b, −a). The numbers are integers with no common factor. A point has no facets, and nor
// has the empty polytope.
//
// If p has lower dimension than its space, it is the part of [Polytope.Equations] that meets
// these inequalities. They then leave out the last coordinate of each equation, so
// that equal polytopes always have the same facets.
func (p Polytope) Facets() []Constraint {
	if p.Dim() <= 0 {
		return nil
	}
	facets := vec.CloneAll(p.shape.Facets)
	for _, e := range p.shape.Equations {
		last := len(e) - 1
		for e[last].Sign() == 0 {
			last--
		}
		for i, f := range facets {
			facets[i] = vec.Eliminate(f, &f[last], e, &e[last])
		}
	}
	for _, f := range facets {
		f.MakePrimitive()
	}
	slices.SortFunc(facets, vec.Compare)
	return constraintsOf(facets, AtMost)
}

// Equations returns independent equations a·x = b for the affine hull of p, in integers with
// no common factor. The last nonzero coefficient of each is positive, and no other equation
// has that coordinate. A polytope of full dimension has none. Nor has the empty polytope,
// which does not remember its space.
func (p Polytope) Equations() []Constraint {
	var equations []vec.Vector
	for _, e := range p.shape.Equations {
		equations = append(equations, e.Neg())
	}
	return constraintsOf(equations, Exactly)
}

// constraintsOf compares a·x with b, for each form b − a·x.
func constraintsOf(forms []vec.Vector, relation Relation) (constraints []Constraint) {
	for _, f := range forms {
		a, b := coordinates(f[1:].Neg(), big.NewInt(1)), new(big.Rat).SetInt(&f[0])
		constraints = append(constraints, Constraint{a, relation, b})
	}
	return constraints
}
