package moments

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/correlate"
	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/sequence"
)

// A measured is a code, with the autocorrelation that its ensemble asks for.
type measured struct {
	correlate.Sidelobes
	energy number
}

// A number is a float, and also an exact fraction where that is known.
type number struct {
	exact *big.Rat
	float float64
}

// measure returns the sidelobes of some codes of one length, or the reason why one of
// them is not in e.
func (e Ensemble) measure(ctx context.Context, codes []sequence.Code, team parallel.Team) ([]measured, error) {
	m, phases, err := e.commonPhases(codes)
	if err != nil {
		return nil, err
	}
	all := make([]measured, len(codes))
	return all, team.Run(ctx, "codes", len(codes), func(_, i int) error {
		var sidelobes correlate.Sidelobes
		switch m {
		case 0:
			sidelobes = correlate.OfFloats(codes[i].Polyphase().Terms(), e.periodic)
		case 1, 2:
			s, err := e.signs(codes[i], phases[i])
			if err != nil {
				return err
			}
			autocorrelation := s.Autocorrelation
			if e.periodic {
				autocorrelation = s.PeriodicAutocorrelation
			}
			sidelobes = correlate.OfIntegers(autocorrelation())
		default:
			sidelobes = correlate.OfPhases(m, phases[i], e.periodic)
		}
		all[i] = measured{sidelobes, halfInner(sidelobes, sidelobes)}
		return nil
	})
}

// commonPhases returns the least m such that each code is a rotation of a sequence of
// m-th roots of unity, and the phases of those sequences. For the unit circle m may be 0,
// which means that only floats are known. If the codes are all of type
// [sequence.Sequence], and so need no phases, m is 2 and each list is nil.
func (e Ensemble) commonPhases(codes []sequence.Code) (m int64, phases [][]int64, err error) {
	m, phases = e.NumPhases(), make([][]int64, len(codes))
	for i, code := range codes {
		switch {
		case code == nil || code.Len() == 0:
			return 0, nil, fmt.Errorf("moments: %w: %s is empty", ErrInvalid, nameCode(i, codes))
		case code.Len() != codes[0].Len():
			return 0, nil, fmt.Errorf("moments: %w: %s has %d terms, and code 0 has %d; they must have one length",
				ErrInvalid, nameCode(i, codes), code.Len(), codes[0].Len())
		}
	}
	isPolyphase := func(code sequence.Code) bool { _, ok := code.(sequence.Sequence); return !ok }
	if m%2 == 0 && !slices.ContainsFunc(codes, isPolyphase) {
		return 2, phases, nil
	}
	if m == 0 { // any phases will do: take the least common multiple of those that the codes were made with
		m = 1
		for _, code := range codes {
			own := code.Polyphase().NumPhases()
			if own == 0 || m/arith.GCD(m, own) > math.MaxInt64/own {
				return 0, nil, nil
			}
			m = m / arith.GCD(m, own) * own
		}
	}
	unused := m // the factor by which m is greater than the phases need
	for i, code := range codes {
		if phases[i], err = code.Polyphase().Phases(m); err != nil {
			return 0, nil, fmt.Errorf("moments: %w: %s is outside the ensemble %v: %w",
				ErrInvalid, nameCode(i, codes), e, err)
		}
		for _, k := range phases[i] {
			unused = arith.GCD(unused, k)
		}
	}
	for _, list := range phases {
		for j := range list {
			list[j] /= unused
		}
	}
	return m / unused, phases, nil
}

func nameCode(i int, codes []sequence.Code) string {
	if len(codes) == 1 {
		return "the sequence"
	}
	return fmt.Sprint("code ", i)
}

// signs returns a code whose phases are 0 and 1 as a sequence of ±1, if it has the
// symmetry of e.
func (e Ensemble) signs(code sequence.Code, phases []int64) (s sequence.Sequence, err error) {
	s, ok := code.(sequence.Sequence)
	if !ok {
		for j, k := range phases {
			phases[j] = 1 - 2*k
		}
		s, err = sequence.New(phases)
	}
	if e.symmetry == diagram.Skew && !s.IsSkewSymmetric() ||
		e.symmetry == diagram.Symmetric && !s.IsSymmetric() ||
		e.symmetry == diagram.Antisymmetric && !s.IsAntisymmetric() {
		err = fmt.Errorf("moments: %w: the sequence is outside the ensemble %v: it lacks that symmetry", ErrInvalid, e)
	}
	return s, err
}

// halfInner returns the real part of Σ A(s)·conj B(s), over the shifts 1 to ℓ − 1. For
// A = B that is the energy.
func halfInner(a, b correlate.Sidelobes) number {
	exact, float := a.Inner(b)
	if exact == nil {
		return number{nil, float / 2}
	}
	return number{new(big.Rat).SetFrac(exact, big.NewInt(2)), float / 2}
}

// sides returns how many times the shifts 1 to ℓ − 1 count towards SSAC. Aperiodic
// correlation has their negatives too.
func (e Ensemble) sides() int64 {
	if e.periodic {
		return 1
	}
	return 2
}

// crossSSAC returns the sum of |C(s)|² for the crosscorrelation C of two codes. That is the
// inner product of their autocorrelations, to which the shift 0 gives ℓ².
func (e Ensemble) crossSSAC(length int64, f, g measured) number {
	x := halfInner(f.Sidelobes, g.Sidelobes)
	if x.exact == nil {
		return number{nil, max(0, float64(length*length)+float64(e.sides())*x.float)}
	}
	x.exact.Mul(x.exact, big.NewRat(e.sides(), 1)).Add(x.exact, big.NewRat(length*length, 1))
	x.float, _ = x.exact.Float64()
	return x
}

// crossPeak returns the greatest |C(s)| for the crosscorrelation of two codes of one length.
func (e Ensemble) crossPeak(f, g sequence.Code) (peak float64) {
	c := f.Polyphase().Crosscorrelation(g.Polyphase())
	if e.periodic {
		c = correlate.Periodic(c)
	}
	for _, z := range c {
		peak = max(peak, cmplx.Abs(z))
	}
	if whole := math.Round(peak); math.Abs(peak-whole) < 1e-12*float64(f.Len()) {
		return whole // as it is for ±1, but for the rounding in the transform
	}
	return peak
}
