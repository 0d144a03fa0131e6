package sequence

import (
	"fmt"

	"github.com/demerit/demerit/internal/correlate"
)

// PeriodicAutocorrelation returns Σ f(j)·f((j+s) mod ℓ) at the shifts s from 0 to
// ℓ−1. That is C(s) + C(ℓ−s), with C as in [Sequence.Autocorrelation].
func (s Sequence) PeriodicAutocorrelation() []int {
	c := s.Autocorrelation()
	for shift := 1; shift <= s.length/2; shift++ {
		sum := c[shift] + c[s.length-shift]
		c[shift], c[s.length-shift] = sum, sum
	}
	return c
}

// Crosscorrelation returns the aperiodic crosscorrelation Σ f(j+k)·g(j) of s, whose
// terms are f, with t, whose terms are g. The shifts k run from 1 − t.Len() to
// s.Len() − 1, so that shift 0 has the index t.Len() − 1. If either is empty, so is
// the result. The two may have 2²⁶ terms together.
func (s Sequence) Crosscorrelation(t Sequence) ([]int, error) {
	if err := checkLength(int64(s.length)+int64(t.length), maxLength); err != nil {
		return nil, fmt.Errorf("%w, for the two sequences together", err)
	}
	if s.length == 0 || t.length == 0 {
		return nil, nil
	}
	// In t followed by s, two terms lie both in t, both in s, or one in each.
	var both Sequence
	for _, part := range []Sequence{t, s} {
		for term := range part.Terms() {
			both.push(term < 0, 1)
		}
	}
	c := both.Autocorrelation()
	for _, part := range []Sequence{t, s} {
		for shift, own := range part.Autocorrelation() {
			c[shift] -= own
		}
	}
	return c[1:], nil
}

// PeriodicCrosscorrelation returns Σ f((j+k) mod ℓ)·g(j) at the shifts k from 0 to
// ℓ−1, for s and t of one length ℓ as in [Sequence.Crosscorrelation].
func (s Sequence) PeriodicCrosscorrelation(t Sequence) ([]int, error) {
	if err := checkEqualLengths(s.length, t.length); err != nil {
		return nil, err
	}
	c, err := s.Crosscorrelation(t)
	return correlate.Periodic(c), err
}

func checkEqualLengths(a, b int) error {
	if a != b {
		return fmt.Errorf("sequence: %w: periodic crosscorrelation needs equal lengths, not %d and %d", ErrInvalid, a, b)
	}
	return nil
}
