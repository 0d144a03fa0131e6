package sequence

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/demerit/demerit/internal/correlate"
)

// transformThreshold is the length from which the number-theoretic transform
// beats comparing words. BenchmarkAutocorrelation shows both.
const transformThreshold = 1 << 13

// Autocorrelation returns the aperiodic autocorrelation
//
//	C(s) = Σ f(j)·f(j+s)
//
// at the shifts s from 0 to ℓ−1, where f(j) is term j and is 0 outside the
// sequence. C(0) is ℓ, and C(−s) is C(s). The result is exact, and a long
// sequence takes O(ℓ log ℓ) time.
//
// Each of the measures below computes the autocorrelation afresh.
func (s Sequence) Autocorrelation() []int {
	if s.length < transformThreshold {
		return s.correlateByWords()
	}
	return s.correlateByTransform()
}

func (s Sequence) correlateByTransform() []int {
	terms := make([]int8, s.length)
	for i := range terms {
		terms[i] = int8(s.At(i))
	}
	return correlate.Integers(terms, terms)
}

// correlateByWords counts the places where s and its shift differ, 64 at a time.
func (s Sequence) correlateByWords() []int {
	c := make([]int, s.length)
	for shift := range c {
		overlap, offset := s.length-shift, uint(shift%64)
		ahead := s.words[shift/64:]
		differ, i := 0, 0
		for ; i < len(ahead)-1 && i < overlap/64; i++ {
			differ += bits.OnesCount64(s.words[i] ^ (ahead[i]>>offset | ahead[i+1]<<1<<(63-offset)))
		}
		if rest := overlap - 64*i; rest > 0 {
			last := ahead[i] >> offset
			if i+1 < len(ahead) {
				last |= ahead[i+1] << (64 - offset)
			}
			differ += bits.OnesCount64((s.words[i] ^ last) & lowBits(rest))
		}
		c[shift] = overlap - 2*differ
	}
	return c
}

// sidelobes returns C(1), …, C(ℓ−1).
func (s Sequence) sidelobes() []int {
	return s.Autocorrelation()[min(1, s.length):]
}

// PeakSidelobe returns the peak sidelobe level, the greatest |C(s)| for s ≥ 1.
// It is 0 if ℓ ≤ 1.
func (s Sequence) PeakSidelobe() int {
	peak := 0
	for _, c := range s.sidelobes() {
		peak = max(peak, c, -c)
	}
	return peak
}

// Energy returns E = Σ C(s)² over the shifts s ≥ 1.
func (s Sequence) Energy() *big.Int {
	var high, low uint64 // E < ℓ³ ≤ 2⁷⁸, and each square is below 2⁵²
	for _, c := range s.sidelobes() {
		var carry uint64
		low, carry = bits.Add64(low, uint64(int64(c)*int64(c)), 0)
		high += carry
	}
	e := new(big.Int).SetUint64(high)
	return e.Lsh(e, 64).Add(e, new(big.Int).SetUint64(low))
}

// SSAC returns the sum of the squares of the autocorrelation over all shifts,
// negative, zero and positive: ℓ² + 2E.
func (s Sequence) SSAC() *big.Int {
	e := s.Energy()
	return e.Lsh(e, 1).Add(e, s.squaredLength())
}

// DemeritFactor returns the autocorrelation demerit factor 2E/ℓ². The empty
// sequence has none, and gives [ErrUndefined].
func (s Sequence) DemeritFactor() (*big.Rat, error) {
	if s.length == 0 {
		return nil, fmt.Errorf("sequence: the demerit factor is %w at length 0", ErrUndefined)
	}
	e := s.Energy()
	return new(big.Rat).SetFrac(e.Lsh(e, 1), s.squaredLength()), nil
}

// MeritFactor returns Golay's merit factor ℓ²/2E, the reciprocal of the demerit
// factor. It gives [ErrUndefined] if ℓ ≤ 1, the only lengths at which E = 0.
func (s Sequence) MeritFactor() (*big.Rat, error) {
	if s.length <= 1 {
		return nil, fmt.Errorf("sequence: the merit factor is %w at length %d, where the energy is 0", ErrUndefined, s.length)
	}
	e := s.Energy()
	return new(big.Rat).SetFrac(s.squaredLength(), e.Lsh(e, 1)), nil
}

func (s Sequence) squaredLength() *big.Int {
	return big.NewInt(int64(s.length) * int64(s.length))
}
