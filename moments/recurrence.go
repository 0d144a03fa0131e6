package moments

import (
	"fmt"
	"strings"
)

// RecurrenceText returns the shortest linear recurrence with constant coefficients that
// the values of f satisfy, in the terms of the OEIS:
//
//	order 5
//	signature (3,-2,-2,3,-1)
//	initial (0,0,0,16,96)
//
// The signature is c1, c2, … in a(n) = c1·a(n−1) + c2·a(n−2) + …, and the initial values
// are a(0), a(1), …. Comments above say which length a(n) stands for. That is n, or 2n + 1
// or 2n in an ensemble whose lengths are all odd or all even. For the numbers
// themselves, call [quasipoly.Poly.Recurrence] on the numerator, after
// [quasipoly.Poly.Substitute] in those ensembles.
//
// A quotient has no such recurrence in general, so the demerit factor and the
// standardized moments give [ErrInvalid].
func (f Formula) RecurrenceText() (string, error) {
	if _, halves := f.denominator(); halves > 0 {
		return "", fmt.Errorf("moments: %w: %v is a quotient, and only a quasi-polynomial has a linear recurrence; "+
			"take a raw moment, a central moment or a cumulant of SSAC or the energy", ErrInvalid, f.moment)
	}
	a, length := f.numerator, "n"
	if parity, ok := f.moment.Ensemble.parity(); ok {
		a, length = a.Substitute(2, parity), [...]string{"2n", "2n + 1"}[parity]
	}
	signature, initial, err := a.Recurrence()
	if err != nil {
		return "", err
	}
	coefficients, values := make([]string, len(signature)), make([]string, len(initial))
	for i := range signature {
		coefficients[i], values[i] = signature[i].String(), initial[i].RatString()
	}
	return fmt.Sprintf(`# %s.
# a(n) is its value at the length %s, for n ≥ 0.
# a(n) = c1*a(n-1) + c2*a(n-2) + …, for n ≥ %d. The initial values are a(0), a(1), ….

order %[3]d
signature (%s)
initial (%s)`,
		f.moment.title(), length, len(signature), strings.Join(coefficients, ","), strings.Join(values, ",")), nil
}
