package brion

import (
	"fmt"
	"math/big"
	"math/bits"
)

// Limits on a recurrence, which bound the time and the memory of the lift.
const (
	maxRecurrenceOrder = 1 << 22 // its order
	maxSteps           = 256     // as in package quasipoly
)

// A lift takes time in proportion to the number of steps times their sum. So one lift of
// many polytopes with different waves is far slower than a lift of each. Polytopes share a
// modularSum only while its lift takes at most liftShare times the effort of their vertex
// sums, and at most maxSharedWork, which is far below every limit. Tests change both.
var (
	liftShare     int64 = 4
	maxSharedWork int64 = 1 << 18
)

// A modularSum is a weighted sum f of counts of one dimension. It is known modulo some
// primes, together with the exact facts that the lift needs.
//
// A polytope joins it in two steps. First propose works out what the facts would be. If the
// primes suffice for those, accept adopts them.
type modularSum struct {
	dim          int
	fields       []*field
	waves        []wave // by period
	upToConstant bool   // the waves hold f only up to a constant, and f(0) = 0

	current exactFacts
	// propose sets t.proposed to the facts for the sum with one more polytope, which has
	// the given characters and bound. Until accept is called, t lifts as it did before.
	proposed exactFacts // the same, with the proposed polytope included
	grown    bool       // whether that polytope needs larger tables
	effort   int64      // the sum of the orders of all the characters, its own too
}

// exactFacts are what is known of a sum f over the integers.
type exactFacts struct {
	bound big.Int // |f(n)| ≤ mass·n^dim for n ≥ 1
	steps []int   // the product of Δ_q over these q annihilates f
	order int     // of that recurrence: the sum of the steps
}

// work estimates the time of the lift.
func (f *exactFacts) work() int64 { return int64(f.order) * int64(len(f.steps)) }

// A wave is the part of a sum that comes from the primitive roots of unity of one order,
// its period.
type wave struct {
	terms  int        // its degree is less than this
	tables [][]uint64 // by field; entry i·period+r is the coefficient of nⁱ/i! for n ≡ r
}

func newModularSum(dim, firstPrime, primes int) *modularSum {
	t := &modularSum{dim: dim}
	for i := range primes {
		t.fields = append(t.fields, nthField(firstPrime+i))
	}
	return t
}

// reserve makes room for the terms of a polytope with the given characters and
// mass. Until admit is called, the tally lifts as it did before.
func (t *modularSum) propose(characters []character, bound *big.Int) error {
	next := &t.proposed
	next.bound.Add(&t.current.bound, bound)
	for i := range characters {
		chi := &characters[i]
		t.effort += int64(chi.order)
		for _, a := range chi.theta[t.dim:] {
			period := chi.period(a)
			if period > MaxPeriod {
				return fmt.Errorf("%w: a wave of length %d is over %d", ErrLimit, period, MaxPeriod)
			}
			if period >= len(t.waves) {
				t.waves = append(t.waves, make([]wave, period+1-len(t.waves))...)
			}
			if w := &t.waves[period]; w.terms <= chi.poleOrder {
				w.terms, t.grown = chi.poleOrder+1, true
			}
		}
	}
	var err error
	if t.grown {
		next.steps, next.order, err = Recurrence(len(t.waves)-1, func(period int) int { return t.waves[period].terms })
	}
	return err
}

// worthSharing reports whether the proposed polytope should share a lift with those before
// it.
func (t *modularSum) worthSharing() bool {
	return !t.grown || t.proposed.work() <= min(liftShare*t.effort, maxSharedWork)
}

// primesNeeded returns how many primes the lift would need with the proposed polytope.
func (t *modularSum) primesNeeded() int {
	// 2·mass·span^dim < 2^size, and each prime is above 2^primeBits.
	size := 1 + t.proposed.bound.BitLen() + t.dim*bits.Len(uint(t.proposed.order))
	return (size + primeBits - 1) / primeBits
}

// accept adopts the proposed facts, and enlarges the tables to match.
func (t *modularSum) accept() {
	t.current.bound.Set(&t.proposed.bound)
	if !t.grown {
		return
	}
	t.current.steps, t.current.order, t.grown = t.proposed.steps, t.proposed.order, false
	for period := range t.waves {
		w := &t.waves[period]
		if w.terms > 0 && w.tables == nil {
			w.tables = make([][]uint64, len(t.fields))
		}
		for which, table := range w.tables {
			w.tables[which] = append(table, make([]uint64, w.terms*period-len(table))...)
		}
	}
}

// Recurrence returns a linear recurrence for every sum of waves with periods up to the
// longest, if the wave of each period has a degree less than terms(period).
//
// The recurrence is a product of differences Δ_q f(n) = f(n+q) − f(n). It returns their
// steps q, and its order, which is their sum. Each Δ_q lowers the degree of every wave
// whose period divides q, and raises that of none.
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
			return nil, 0, fmt.Errorf("%w: the waves need a generating function with over %d factors", ErrLimit, maxSteps)
		}
	}
	return steps, order, nil
}
