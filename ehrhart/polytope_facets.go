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
// these inequalities. They then leave out the coordinate that each equation solves for, so
// that equal polytopes always have the same facets.
func (p Polytope) Facets() []Constraint {
	if p.Dim() <= 0 {
		return nil
	}
	_, facets := p.normalForm()
	return constraintsOf(facets, AtMost)
}

// Equations returns independent equations a·x = b for the affine hull of p, in integers with
// no common factor. The last nonzero coefficient of each is positive, and no other equation
// has that coordinate. A polytope of full dimension has none. Nor has the empty polytope,
// which does not remember its space.
func (p Polytope) Equations() []Constraint {
	equations, _ := p.normalForm()
	return constraintsOf(equations, Exactly)
}

// normalForm returns p's equations in reduced echelon form, and its facets modulo those.
func (p Polytope) normalForm() (equations, facets []vec.Vector) {
	forms := vec.CloneAll(slices.Concat(p.shape.Equations, p.shape.Facets))
	equations, facets = forms[:len(p.shape.Equations)], forms[len(p.shape.Equations):]
	for i := range equations {
		// Taking the last coordinate that is left makes the choice of pivots unique.
		k := len(forms[i]) - 1
		has := func(f vec.Vector) bool { return f[k].Sign() != 0 }
		for !slices.ContainsFunc(equations[i:], has) {
			k--
		}
		j := i + slices.IndexFunc(equations[i:], has)
		if forms[i], forms[j] = forms[j], forms[i]; forms[i][k].Sign() < 0 {
			forms[i] = forms[i].Neg()
		}
		for j, f := range forms {
			if j != i {
				forms[j] = vec.Eliminate(f, &f[k], forms[i], &forms[i][k])
			}
		}
	}
	for i, f := range equations {
		equations[i] = f.Neg()
	}
	for _, f := range forms {
		f.MakePrimitive()
	}
	slices.SortFunc(facets, vec.Compare)
	return equations, facets
}

// constraintsOf compares a·x with b, for each form b − a·x.
func constraintsOf(forms []vec.Vector, relation Relation) (constraints []Constraint) {
	for _, f := range forms {
		a, b := coordinates(f[1:].Neg(), big.NewInt(1)), new(big.Rat).SetInt(&f[0])
		constraints = append(constraints, Constraint{a, relation, b})
	}
	return constraints
}
