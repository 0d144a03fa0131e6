package moments

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"

	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/quasipoly"
)

// An Ensemble is a set of sequences of each length, all equally likely, and a
// correlation C(s) to measure them by. Its SSAC is the sum of |C(s)|² over all
// shifts. The zero value is the paper's: the aperiodic autocorrelation of all
// binary sequences. Ensembles are comparable.
//
// [ParseEnsemble] makes the others, from these names:
//
//	binary         all sequences of ±1
//	pskM           all sequences of M-th roots of unity, for M ≥ 2, as in psk4
//	unimodular     terms that are uniform on the unit circle
//	skew           the skew-symmetric sequences of ±1, of odd length
//	symmetric      the sequences of ±1 that are their own reverse
//	antisymmetric  those that are the negative of their reverse, of even length
//
// The first three may follow "periodic-", for correlation over the ℓ cyclic shifts.
// They may also start with "cross-", for the crosscorrelation of two independent
// sequences of one length, as in cross-binary and cross-periodic-psk4.
type Ensemble struct {
	phases          int64 // M, or one of the two constants
	cross, periodic bool
	symmetry        diagram.Symmetry
}

const twoPhases, anyPhase = 0, -1

var symmetries = map[string]diagram.Symmetry{"skew": diagram.Skew, "symmetric": diagram.Symmetric, "antisymmetric": diagram.Antisymmetric}

var ensembleName = regexp.MustCompile(`^(cross-)?(periodic-)?(binary|unimodular|psk([2-9]|[1-9][0-9]+))$`)

// ParseEnsemble returns the ensemble of a name. It is the inverse of [Ensemble.String].
func ParseEnsemble(name string) (Ensemble, error) {
	if s, ok := symmetries[name]; ok {
		return Ensemble{symmetry: s}, nil
	}
	m := ensembleName.FindStringSubmatch(name)
	if m == nil {
		return Ensemble{}, fmt.Errorf("moments: %w: unknown ensemble %.40q; want skew, symmetric, antisymmetric, "+
			"or [cross-][periodic-] before binary, unimodular or pskM with M ≥ 2, as in cross-periodic-psk4", ErrInvalid, name)
	}
	e := Ensemble{cross: m[1] != "", periodic: m[2] != ""}
	if m[3] == "unimodular" {
		e.phases = anyPhase
	} else if m[4] != "" {
		var err error
		if e.phases, err = strconv.ParseInt(m[4], 10, 64); err != nil {
			return Ensemble{}, fmt.Errorf("moments: %w: 2⁶³ phases or more; they have the moments of unimodular", ErrLimit)
		}
	}
	return e, nil
}

// String returns the name of e, such as "binary" or "cross-periodic-psk4".
func (e Ensemble) String() string {
	for name, s := range symmetries {
		if s == e.symmetry {
			return name
		}
	}
	name := fmt.Sprint("psk", e.phases)
	switch e.phases {
	case twoPhases:
		name = "binary"
	case anyPhase:
		name = "unimodular"
	}
	if e.periodic {
		name = "periodic-" + name
	}
	if e.cross {
		name = "cross-" + name
	}
	return name
}

// plain returns e under its usual name: two phases are binary.
func (e Ensemble) plain() Ensemble {
	if e.phases == 2 {
		e.phases = twoPhases
	}
	return e
}

// MaxOrder returns the greatest order that [Ensemble.Central] and the statistics
// accept. A later release may raise it. It is
//
//	7  for binary and cross-binary,
//	6  for periodic-binary, cross-periodic-binary, psk4 and unimodular,
//	5  for skew, symmetric and antisymmetric, and
//	4  for the others, of which psk2 counts as binary.
func (e Ensemble) MaxOrder() int {
	switch e = e.plain(); {
	case e.symmetry != diagram.None:
		return 5
	case e.phases == twoPhases && !e.periodic:
		return maxKnown
	case e.phases == twoPhases, e == Ensemble{phases: 4}, e == Ensemble{phases: anyPhase}:
		return 6
	}
	return 4
}

// HasLength reports whether e has sequences of a length. The formulas of e hold
// at just those lengths, and mean nothing at others.
func (e Ensemble) HasLength(length int64) bool {
	parity, ok := e.parity()
	return length >= 0 && (!ok || length%2 == parity)
}

// parity returns the remainder modulo 2 of the lengths of e, if they have only one.
func (e Ensemble) parity() (remainder int64, ok bool) {
	if e.symmetry == diagram.Skew {
		return 1, true
	}
	return 0, e.symmetry == diagram.Antisymmetric
}

func (e Ensemble) checkLength(length int64) error {
	if parity, _ := e.parity(); length >= 0 && !e.HasLength(length) {
		return fmt.Errorf("moments: %w: the ensemble %v has only %s lengths, and not %d", ErrInvalid, e, [...]string{"even", "odd"}[parity], length)
	}
	return nil
}

func (e Ensemble) checkOrder(p, limit int) error {
	err := checkOrder(p, limit)
	if err != nil && e != (Ensemble{}) {
		return fmt.Errorf("%w for the ensemble %v", err, e)
	}
	return err
}

// simplest returns the shortest formula that is f at the lengths of e.
//
// If e has one parity, let g be f there and 0 elsewhere. Then g is ±(−1)^ℓ·g, and
// that factor exchanges the waves of lengths k and 2k for odd k. So at the lengths
// of e the two are equal, and twice the shorter will do.
func (e Ensemble) simplest(f quasipoly.Poly) (quasipoly.Poly, error) {
	parity, ok := e.parity()
	if !ok {
		return f, nil
	}
	indicator, err := quasipoly.FromPeriodic(big.NewRat(1-parity, 1), big.NewRat(parity, 1))
	if err != nil {
		return quasipoly.Poly{}, err
	}
	g, err := f.Mul(indicator)
	var sum quasipoly.Poly
	for length, wave := range g.Waves() {
		if length%2 == 1 {
			sum = sum.Add(wave).Add(wave)
		} else if length%4 == 0 {
			sum = sum.Add(wave)
		}
	}
	return sum, err
}
