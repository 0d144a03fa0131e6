package brion

import (
	"fmt"
	"math/big"
)

// Limits on a recurrence, which bound the time and the memory of the lift.
const (
	maxRecurrenceOrder = 1 << 22
	maxSteps           = 256 // as in package quasipoly
)

// A modularSum is a quasi-polynomial f that is known modulo some primes, together with the exact
// facts that the lift needs.
type modularSum struct {
	dim          int
	bound        *big.Int // f(n) is an integer of size at most bound·n^dim, for n ≥ 1
	fields       []*field
	waves        []wave // by period
	upToConstant bool   // the waves hold f only up to a constant, and f(0) = 0
}

// A wave is the part of f that comes from the primitive roots of unity of one order, its period.
type wave struct {
	terms  int        // its degree is less than this
	tables [][]uint64 // by field; entry i·period+r is the coefficient of nⁱ/i! for n ≡ r
}

// allowWave notes that the wave of a period may have so many terms.
func (t *modularSum) allowWave(period, terms int) {
	if period >= len(t.waves) {
		t.waves = append(t.waves, make([]wave, period+1-len(t.waves))...)
	}
	t.waves[period].terms = max(t.waves[period].terms, terms)
}

// addField gives each wave a table of zeros for one more field, and returns the field's index.
func (t *modularSum) addField(f *field) int {
	for period := range t.waves {
		if w := &t.waves[period]; w.terms > 0 {
			w.tables = append(w.tables, make([]uint64, w.terms*period))
		}
	}
	t.fields = append(t.fields, f)
	return len(t.fields) - 1
}

// recurrence returns the [Recurrence] for the waves of t.
func (t *modularSum) recurrence() (steps []int, order int, err error) {
	return Recurrence(len(t.waves)-1, func(period int) int { return t.waves[period].terms })
}

// Recurrence returns a linear recurrence for every sum of waves with periods up to the longest, if
// the wave of each period has a degree less than terms(period).
//
// The recurrence is a product of differences Δ_q f(n) = f(n+q) − f(n). It returns their steps q,
// and its order, which is their sum. Each Δ_q lowers the degree of every wave whose period divides
// q, and raises that of none.
func Recurrence(longest int, terms func(period int) int) (steps []int, order int, err error) {
	for period := longest; period > 0; period-- {
		missing := terms(period)
		if missing == 0 {
			continue
		}
		for _, q := range steps {
			if q%period == 0 {
				missing--
			}
		}
		for ; missing > 0; missing-- {
			steps, order = append(steps, period), order+period
		}
		if order > maxRecurrenceOrder {
			return nil, 0, fmt.Errorf("%w: the lengths of the waves add up to over %d", ErrLimit, maxRecurrenceOrder)
		}
		if len(steps) > maxSteps {
			return nil, 0, fmt.Errorf("%w: the waves need a generating function with over %d factors",
				ErrLimit, maxSteps)
		}
	}
	return steps, order, nil
}
