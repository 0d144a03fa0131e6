package quasipoly

import (
	"context"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/text/polyerr"
)

// FromRecurrence returns the quasi-polynomial f with f(start+i) = values[i]
// that the product of the differences Δ_q f(n) = f(n+q) − f(n), over the q in
// steps, takes to zero. In other words, the generating function of f has the
// denominator Π(1 − z^q).
//
// As many values as the steps add up to determine f. Any others are checked,
// and one that disagrees gives [ErrInvalid]. The cost depends on the sum of the
// steps, not on their least common multiple.
func FromRecurrence(ctx context.Context, start int64, values []*big.Int, steps []int) (Poly, error) {
	if err := checkRecurrence(steps, len(values)); err != nil {
		return Poly{}, err
	}
	t := newTable(len(values), 2)
	for i, v := range values {
		if v == nil {
			return Poly{}, polyerr.Invalid("value %d is nil", i)
		}
		t[i].Set(v)
	}
	return solveRecurrence(ctx, start, t, one, steps)
}

// Fit returns the quasi-polynomial f with f(start+i) = values[i] whose degree
// is at most degree and whose period divides period.
//
// The first period·(degree+1) values determine f. Any others are checked, and
// one that disagrees gives [ErrInvalid]. When the period is long, the steps of
// [FromRecurrence] need far fewer values.
func Fit(start int64, values []*big.Rat, degree, period int) (Poly, error) {
	if degree < 0 || period < 1 {
		return Poly{}, polyerr.Invalid("degree %d and period %d: "+
			"the degree must be at least 0, and the period at least 1", degree, period)
	}
	if degree >= maxSteps {
		return Poly{}, polyerr.Limit("degree %d, and the highest degree of a fit is %d", degree, maxSteps-1)
	}
	steps := slices.Repeat([]int{period}, degree+1)
	if err := checkRecurrence(steps, len(values)); err != nil {
		return Poly{}, err
	}
	t, den, err := clearDenominators(values, "value")
	if err != nil {
		return Poly{}, err
	}
	return solveRecurrence(context.Background(), start, t, den, steps)
}

// orderOf checks the steps of a recurrence and returns their sum.
func orderOf(steps []int) (int, error) {
	if len(steps) > maxSteps {
		return 0, polyerr.Limit("%d steps, and the most steps allowed is %d", len(steps), maxSteps)
	}
	order := 0 // at most maxSteps·maxWave = 2²⁸
	for i, q := range steps {
		if q < 1 {
			return 0, polyerr.Invalid("step %d is %d, and must be positive", i, q)
		}
		if err := checkShape(int64(q), 0); err != nil {
			return 0, err
		}
		order += q
	}
	return order, checkEntries(int64(order))
}

// checkRecurrence checks the steps, and that the given number of values
// determines a solution.
func checkRecurrence(steps []int, values int) error {
	order, err := orderOf(steps)
	if err != nil {
		return err
	}
	if values < order {
		return polyerr.Invalid("%d values are needed, and %d were given", order, values)
	}
	return nil
}

// solveRecurrence is FromRecurrence for values over den and steps that have
// been checked. It overwrites the values.
//
// It applies each Δ_q to the values in turn, which must leave zeros, and keeps the first
// q values before each. Then it undoes the differences on the function 0, in the reverse
// order. The short steps are undone first, so that long waves appear late.
func solveRecurrence(ctx context.Context, start int64, values table, den *big.Int, steps []int) (Poly, error) {
	steps = slices.Clone(steps)
	slices.Sort(steps)
	s, err := newSolution(start, steps, values.words()+1)
	if err != nil {
		return Poly{}, err
	}
	order := 0
	for _, q := range slices.Backward(steps) {
		if err := ctx.Err(); err != nil {
			return Poly{}, err
		}
		values[order:].difference(q)
		order += q
	}
	for i := order; i < len(values); i++ {
		if values[i].Sign() != 0 {
			return Poly{}, polyerr.Invalid("value %d, at n = %v, is off by %v from what the first %d values imply",
				i, new(big.Int).Add(big.NewInt(start), big.NewInt(int64(i))),
				new(big.Rat).SetFrac(&values[i], den).RatString(), order)
		}
	}
	for _, q := range steps {
		if err := s.undo(ctx, values[order-q:order]); err != nil {
			return Poly{}, err
		}
		order -= q
	}
	return canonical(s.waves, new(big.Int).Mul(s.den, den)), nil
}
