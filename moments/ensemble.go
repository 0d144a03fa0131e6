package moments

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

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
	phases          int64 // M for pskM, twoPhases for ±1, or anyPhase for the unit circle
	cross, periodic bool
	symmetry        diagram.Symmetry
}

const twoPhases, anyPhase = 0, -1

var symmetries = map[string]diagram.Symmetry{
	"skew":          diagram.Skew,
	"symmetric":     diagram.Symmetric,
	"antisymmetric": diagram.Antisymmetric,
}

var phaseCount = regexp.MustCompile(`^(?i:psk([2-9]|[1-9][0-9]+)|([2-9]|[1-9][0-9]+)-?psk)$`)

// ParseEnsemble returns the ensemble of a name. It is the inverse of [Ensemble.String].
//
// It also takes the names that engineers use. In either letter case, bpsk is binary,
// qpsk is psk4, and 8psk or 8-psk is psk8, and so on. Alone, periodic, cross and
// cross-periodic are the binary ensembles.
func ParseEnsemble(name string) (Ensemble, error) {
	if s, ok := symmetries[name]; ok {
		return Ensemble{symmetry: s}, nil
	}
	terms := name
	if name == "periodic" || name == "cross" || name == "cross-periodic" {
		terms += "-binary"
	}
	var e Ensemble
	terms, e.cross = strings.CutPrefix(terms, "cross-")
	terms, e.periodic = strings.CutPrefix(terms, "periodic-")
	switch digits := phaseCount.FindStringSubmatch(terms); {
	case terms == "binary" || strings.EqualFold(terms, "bpsk"):
	case terms == "unimodular":
		e.phases = anyPhase
	case strings.EqualFold(terms, "qpsk"):
		e.phases = 4
	case digits != nil:
		var err error
		if e.phases, err = strconv.ParseInt(digits[1]+digits[2], 10, 64); err != nil {
			return Ensemble{}, fmt.Errorf("moments: %w: 2⁶³ phases or more; they have the moments of unimodular",
				ErrLimit)
		}
	default:
		return Ensemble{}, fmt.Errorf("moments: %w: unknown ensemble %.40q; want skew, symmetric, antisymmetric, "+
			"or [cross-][periodic-] before binary, unimodular or pskM with M ≥ 2, as in cross-periodic-psk4",
			ErrInvalid, name)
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

// IsCross reports whether e measures the crosscorrelation of two sequences.
func (e Ensemble) IsCross() bool { return e.cross }

// IsPeriodic reports whether e measures periodic correlation.
func (e Ensemble) IsPeriodic() bool { return e.periodic }

// NumPhases returns the number of values that a term can take: 2 for ±1, M for pskM,
// and 0 for the whole unit circle.
func (e Ensemble) NumPhases() int64 {
	if e.phases == twoPhases {
		return 2
	}
	return max(e.phases, 0)
}

// plain returns e under its usual name: two phases are binary.
func (e Ensemble) plain() Ensemble {
	if e.phases == 2 {
		e.phases = twoPhases
	}
	return e
}

// sameMoments returns one ensemble for all those that have the moments of e up to
// order p. With M > 2p phases that is the unimodular one.
//
// Proof. SSAC is a sum of products of two terms and two conjugates of terms, and a
// term's conjugate is its inverse. So SSACᵖ is a sum of products in which each term has
// an exponent k from −2p to 2p. The terms are independent, so the mean of a product is
// the product of the means of those powers. On the unit circle such a mean is 1 if k is
// 0, and else 0. Over the M-th roots of unity it is 1 if M divides k, and else 0. For
// |k| ≤ 2p < M these are the same.
func (e Ensemble) sameMoments(p int) Ensemble {
	if e = e.plain(); e.phases > 2*int64(p) {
		e.phases = anyPhase
	}
	return e
}

// MaxOrder returns the greatest order that [Moment.Formula] and the statistics
// accept. A later release may raise it. It is
//
//	8  for binary,
//	7  for cross-binary,
//	6  for periodic-binary, cross-periodic-binary, psk4, unimodular and pskM with M > 12,
//	5  for the others, of which psk2 counts as binary.
func (e Ensemble) MaxOrder() int {
	switch e.sameMoments(6) {
	case Ensemble{}:
		return 8
	case Ensemble{cross: true}:
		return 7
	case Ensemble{periodic: true}, Ensemble{cross: true, periodic: true},
		Ensemble{phases: 4}, Ensemble{phases: anyPhase}:
		return 6
	}
	return 5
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
		return fmt.Errorf("moments: %w: the ensemble %v has only %s lengths, and not %d",
			ErrInvalid, e, [...]string{"even", "odd"}[parity], length)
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

// simplest returns the shortest formula that equals f at the lengths of e.
//
// If those all have one parity, let g be f there and 0 elsewhere. Then g is ±(−1)^ℓ·g.
// For odd k, multiplying by (−1)^ℓ exchanges the waves of lengths k and 2k. So at the
// lengths of e those two waves of g are equal, and twice the shorter can stand for both.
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
