package sequence

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/correlate"
)

const (
	maxPolyphase = 1 << 22 // terms

	// tolerance is how far two complex terms may differ, in relative modulus or in
	// radians, and still count as equal. It allows for three decimals in print.
	tolerance = 0.002
)

// A Code is a [Sequence] or a [Polyphase].
type Code interface {
	Len() int
	Polyphase() Polyphase
}

// A Polyphase is a finite list of complex terms of modulus 1. If it was made from
// phases it holds them exactly, and otherwise it holds floats. It is immutable. The
// zero value is the empty sequence.
type Polyphase struct {
	m      int64        // the number of phases, or 0
	phases []int64      // term j is exp(2πi·phases[j]/m), and 0 ≤ phases[j] < m
	terms  []complex128 // if m is 0
}

// FromPhases returns the sequence whose term j is exp(2πi·k[j]/m), for m ≥ 1. Each k[j]
// is taken modulo m. There may be up to 2²² terms.
func FromPhases[T constraints.Signed](m int64, k []T) (Polyphase, error) {
	if err := checkPhases(m); err != nil {
		return Polyphase{}, err
	}
	if err := checkLength(int64(len(k)), maxPolyphase); err != nil {
		return Polyphase{}, err
	}
	p := Polyphase{m: m, phases: make([]int64, len(k))}
	for j := range k {
		p.phases[j] = arith.Mod(int64(k[j]), m)
	}
	return p, nil
}

// FromComplex returns the sequence of the given terms, scaled to modulus 1. So 1+1i is a
// term of QPSK. Each must have the modulus of the first, to 0.2%, and the error names
// the first that has not. There may be up to 2²² terms.
func FromComplex(terms []complex128) (Polyphase, error) {
	if err := checkLength(int64(len(terms)), maxPolyphase); err != nil {
		return Polyphase{}, err
	}
	p := Polyphase{terms: slices.Clone(terms)}
	for j, z := range terms {
		switch modulus, first := cmplx.Abs(z), cmplx.Abs(terms[0]); {
		case modulus == 0 || math.IsInf(modulus, 0) || math.IsNaN(modulus):
			return Polyphase{}, fmt.Errorf("sequence: %w: term %d is %g, which has no phase", ErrInvalid, j, z)
		case math.Abs(modulus/first-1) > tolerance:
			return Polyphase{}, fmt.Errorf("sequence: %w: term %d is %g, of modulus %.4g, but term 0 has modulus %.4g",
				ErrInvalid, j, z, modulus, first)
		case math.Abs(modulus-1) > 1e-15: // a term that has been scaled stays as it is
			p.terms[j] = complex(real(z)/modulus, imag(z)/modulus)
		}
	}
	return p, nil
}

func checkPhases(m int64) error {
	if m < 1 {
		return fmt.Errorf("sequence: %w: %d phases, want at least 1", ErrInvalid, m)
	}
	return nil
}

// Polyphase returns s as a sequence of two phases.
func (s Sequence) Polyphase() Polyphase {
	p := Polyphase{m: 2, phases: make([]int64, s.length)}
	for j := range p.phases {
		p.phases[j] = int64(1-s.At(j)) / 2
	}
	return p
}

// Polyphase returns p, which makes it a [Code].
func (p Polyphase) Polyphase() Polyphase { return p }

// Len returns the number of terms, ℓ.
func (p Polyphase) Len() int { return len(p.phases) + len(p.terms) }

// Terms returns the terms, as floats.
func (p Polyphase) Terms() []complex128 {
	terms := append(make([]complex128, 0, p.Len()), p.terms...)
	for _, k := range p.phases {
		terms = append(terms, correlate.Root(k, p.m))
	}
	return terms
}

// NumPhases returns the m that p was made with, or 0 if it was made from complex numbers.
func (p Polyphase) NumPhases() int64 { return p.m }

// Phases returns the k[j] in [0, m) for which term j is term 0 times exp(2πi·k[j]/m). So a
// common rotation of the terms changes nothing. If a term has no such phase, the error
// names the first. A complex number may miss its phase by 0.002 radians, or by a quarter
// of the step between phases if that is less.
func (p Polyphase) Phases(m int64) ([]int64, error) {
	if err := checkPhases(m); err != nil {
		return nil, err
	}
	k := make([]int64, p.Len())
	common := arith.GCD(m, p.m)
	for j := range k {
		var turn float64 // from term 0 to term j, as a share of the circle
		var fits bool
		if p.m > 0 {
			difference, step := arith.Mod(p.phases[j]-p.phases[0], p.m), p.m/common
			turn = float64(difference) / float64(p.m)
			k[j], fits = difference/step*(m/common), difference%step == 0
		} else {
			turn = cmplx.Phase(p.terms[j]/p.terms[0]) / (2 * math.Pi)
			steps := math.Round(turn * float64(m))
			k[j] = arith.Mod(int64(steps), m)
			fits = math.Abs(turn*float64(m)-steps) <= min(tolerance*float64(m)/(2*math.Pi), 0.25)
		}
		if !fits {
			return nil, fmt.Errorf("sequence: %w: term %d is %.6g° from term 0, which is no multiple of 360°/%d",
				ErrInvalid, j, 360*turn, m)
		}
	}
	return k, nil
}

// Equal reports whether p and q were made from the same phases, or have the same floats.
func (p Polyphase) Equal(q Polyphase) bool {
	return p.m == q.m && slices.Equal(p.phases, q.phases) && slices.Equal(p.terms, q.terms)
}

// Autocorrelation returns C(s) = Σ f(j+s)·conj f(j) at the shifts s from 0 to ℓ−1, as
// floats. Like the other correlations, it takes O(ℓ log ℓ) time. For the exact sum of
// their squares, see [github.com/demerit/demerit/moments.Ensemble.Rate].
func (p Polyphase) Autocorrelation() []complex128 { return p.Crosscorrelation(p)[max(p.Len()-1, 0):] }

// PeriodicAutocorrelation is like [Polyphase.Autocorrelation], with j + s taken modulo ℓ.
func (p Polyphase) PeriodicAutocorrelation() []complex128 {
	return correlate.Periodic(p.Crosscorrelation(p))
}

// Crosscorrelation returns Σ f(j+k)·conj g(j) as floats, where f are the terms of p and g
// those of q. The shifts k are those of [Sequence.Crosscorrelation].
func (p Polyphase) Crosscorrelation(q Polyphase) []complex128 {
	return correlate.Floats(p.Terms(), q.Terms())
}

// PeriodicCrosscorrelation returns Σ f((j+k) mod ℓ)·conj g(j) as floats, at the shifts k
// from 0 to ℓ−1, for p and q of one length ℓ.
func (p Polyphase) PeriodicCrosscorrelation(q Polyphase) ([]complex128, error) {
	if err := checkEqualLengths(p.Len(), q.Len()); err != nil {
		return nil, err
	}
	return correlate.Periodic(p.Crosscorrelation(q)), nil
}
