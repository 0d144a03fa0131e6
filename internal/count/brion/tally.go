package brion

import (
	"fmt"
	"math/big"
	"math/bits"
)

// Limits on a tally's recurrence, which bound the time and memory of the lift.
const (
	maxSpan  = 1 << 22 // its order
	maxSteps = 256     // as in package quasipoly
)

// A lift takes time in proportion to the number of steps times their sum, so one
// lift of many polytopes with different waves is far slower than a lift of each.
// Polytopes share a tally only while its lift stays within liftShare times the
// effort of their vertex sums, and within maxSharedWork, which is far below every
// limit. Tests change both.
var (
	liftShare     int64 = 4
	maxSharedWork int64 = 1 << 18
)

// A tally is a weighted sum f of counts in one dimension, known modulo some
// primes, together with what the lift needs to know about f over the integers.
type tally struct {
	dim      int
	fields   []*field
	waves    []wave // by period
	fromZero bool   // the waves hold f only up to a constant, and f(0) = 0

	admitted facts
	reserved facts // the same, with the polytope that reserve saw last
	grown    bool  // whether that polytope needs larger tables
	effort   int64 // of the vertex sums, that polytope's too: the sum of their characters' orders
}

// The facts of a tally are what is known of it exactly.
type facts struct {
	mass  big.Int // |f(n)| ≤ mass·n^dim for n ≥ 1
	steps []int   // Π Δ_q over the steps q kills f
	span  int     // the sum of the steps
}

// work estimates the time of the lift.
func (f *facts) work() int64 { return int64(f.span) * int64(len(f.steps)) }

// A wave is the part of a tally that holds the primitive roots of unity of
// one order.
type wave struct {
	terms  int        // its degree is less than this
	tables [][]uint64 // by field; entry i·period+r is the coefficient of nⁱ/i! for n ≡ r
}

func newTally(dim, firstPrime, primes int) *tally {
	t := &tally{dim: dim}
	for i := range primes {
		t.fields = append(t.fields, nthField(firstPrime+i))
	}
	return t
}

// reserve makes room for the terms of a polytope with the given characters and
// mass. Until admit is called, the tally lifts as it did before.
func (t *tally) reserve(characters []character, mass *big.Int) error {
	next := &t.reserved
	next.mass.Add(&t.admitted.mass, mass)
	for i := range characters {
		chi := &characters[i]
		t.effort += int64(chi.order)
		for _, a := range chi.turns[t.dim:] {
			period := chi.period(a)
			if period > MaxPeriod {
				return fmt.Errorf("%w: a wave of length %d is over %d", ErrLimit, period, MaxPeriod)
			}
			if period >= len(t.waves) {
				t.waves = append(t.waves, make([]wave, period+1-len(t.waves))...)
			}
			if w := &t.waves[period]; w.terms <= chi.poles {
				w.terms, t.grown = chi.poles+1, true
			}
		}
	}
	var err error
	if t.grown {
		next.steps, next.span, err = Recurrence(len(t.waves)-1, func(period int) int { return t.waves[period].terms })
	}
	return err
}

// worthSharing reports whether the polytope that reserve saw last should join
// those before it.
func (t *tally) worthSharing() bool {
	return !t.grown || t.reserved.work() <= min(liftShare*t.effort, maxSharedWork)
}

// primesNeeded returns how many primes the lift would need with the polytope
// that reserve saw last.
func (t *tally) primesNeeded() int {
	// 2·mass·span^dim < 2^size, and each prime is above 2^primeBits.
	size := 1 + t.reserved.mass.BitLen() + t.dim*bits.Len(uint(t.reserved.span))
	return (size + primeBits - 1) / primeBits
}

// admit includes the polytope that reserve saw last.
func (t *tally) admit() {
	t.admitted.mass.Set(&t.reserved.mass)
	if !t.grown {
		return
	}
	t.admitted.steps, t.admitted.span, t.grown = t.reserved.steps, t.reserved.span, false
	for period := range t.waves {
		w := &t.waves[period]
		if w.terms > 0 && w.tables == nil {
			w.tables = make([][]uint64, len(t.fields))
		}
		for lane, table := range w.tables {
			w.tables[lane] = append(table, make([]uint64, w.terms*period-len(table))...)
		}
	}
}

// Recurrence returns steps q such that Π Δ_q kills each sum of waves up to the
// longest, if the wave of each period has a degree less than its terms. It also
// returns the sum of the steps. The difference Δ_q f(n) = f(n+q) − f(n) lowers the
// degree of each wave whose period divides q, and raises that of none.
func Recurrence(longest int, terms func(period int) int) (steps []int, span int, err error) {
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
			steps, span = append(steps, period), span+period
		}
		if span > maxSpan {
			return nil, 0, fmt.Errorf("%w: the lengths of the waves add up to over %d", ErrLimit, maxSpan)
		}
		if len(steps) > maxSteps {
			return nil, 0, fmt.Errorf("%w: the waves need a generating function with over %d factors", ErrLimit, maxSteps)
		}
	}
	return steps, span, nil
}
