package ehrhart

import (
	"context"
	"fmt"
	"math/big"

	"github.com/demerit/demerit/internal/polytope"
	"github.com/demerit/demerit/internal/polytope/vec"
)

// A Relation compares the two sides of a [Constraint].
type Relation int

// The relations. The zero value is AtMost. The strict ones are only for [NewSystem],
// since a polytope holds its boundary.
const (
	AtMost      Relation = iota // ≤
	AtLeast                     // ≥
	Exactly                     // =
	LessThan                    // <
	GreaterThan                 // >
)

func (r Relation) isStrict() bool { return r == LessThan || r == GreaterThan }

// weak returns ≤ for <, ≥ for >, and otherwise r.
func (r Relation) weak() Relation {
	if r.isStrict() {
		return r - LessThan + AtMost
	}
	return r
}

// String returns "<=", ">=", "=", "<" or ">".
func (r Relation) String() string {
	if AtMost <= r && r <= GreaterThan {
		return [...]string{"<=", ">=", "=", "<", ">"}[r]
	}
	return fmt.Sprintf("Relation(%d)", int(r))
}

// A Constraint is a linear inequality or equation in x. It says that
// Σ Coefficients[i]·x[i] is at most, at least or exactly Bound. The dilation of
// a polytope by n has the same constraints, with each Bound multiplied by n.
type Constraint struct {
	Coefficients []*big.Rat
	Relation     Relation
	Bound        *big.Rat
}

// FromConstraints returns the polytope of the points with dim coordinates that
// meet all the constraints. Each must have dim coefficients. They may repeat,
// be redundant or force equations. If they contradict each other, the result is
// the empty polytope. If their solutions are unbounded, as they are when there
// are no constraints and dim > 0, the error wraps [ErrUnbounded] and names a
// direction without end.
//
// No sign is assumed: x[i] ≥ 0 is a constraint like any other.
func FromConstraints(ctx context.Context, dim int, constraints []Constraint) (Polytope, error) {
	if dim < 0 {
		return Polytope{}, fmt.Errorf("ehrhart: %w: dimension %d is negative", ErrInvalid, dim)
	}
	if err := checkAmbientDim(dim); err != nil {
		return Polytope{}, fmt.Errorf("ehrhart: %w", err)
	}
	var equations, inequalities []vec.Vector
	for i, c := range constraints {
		if err := ctx.Err(); err != nil {
			return Polytope{}, err
		}
		form, err := c.form(dim)
		if c.Relation.isStrict() {
			err = fmt.Errorf("%w: relation %d is strict, which only NewSystem allows", ErrInvalid, c.Relation)
		}
		if err != nil {
			return Polytope{}, fmt.Errorf("ehrhart: constraint %d: %w", i, err)
		}
		if c.Relation == Exactly {
			equations = append(equations, form)
		} else {
			inequalities = append(inequalities, form)
		}
	}
	shape, err := polytope.Intersection(ctx, dim, equations, inequalities)
	return Polytope{shape}, restate(err)
}

// form returns the (b, a) for which c says that b + a·x is ≥ 0, > 0 or = 0.
func (c Constraint) form(dim int) (vec.Vector, error) {
	switch {
	case len(c.Coefficients) != dim:
		return nil, fmt.Errorf("%w: %d coefficients in dimension %d", ErrInvalid, len(c.Coefficients), dim)
	case c.Relation < AtMost || c.Relation > GreaterThan:
		return nil, fmt.Errorf("%w: unknown relation %d", ErrInvalid, c.Relation)
	case c.Bound == nil:
		return nil, fmt.Errorf("%w: the bound is nil", ErrInvalid)
	}
	form, err := homogenize(new(big.Rat).Neg(c.Bound), c.Coefficients)
	if err == nil && c.Relation.weak() == AtMost {
		form = form.Neg()
	}
	return form, err
}
