package moments

import (
	"cmp"
	"fmt"

	"github.com/demerit/demerit/quasipoly"
)

// A Kind is a byOrder of moments, with one for each order p. The zero value is
// none of them, and gives [ErrInvalid] wherever it is used.
type Kind int

const (
	// RawMoment is the mean of the p-th power. Order 1 is the mean.
	RawMoment Kind = iota + 1

	// CentralMoment is the raw moment of the quantity less its mean. Order 2 is
	// the variance. That of the demerit factor is that of SSAC over ℓ^(2p), as in
	// Theorems 1.2 to 1.4.
	CentralMoment

	// Cumulant is the coefficient of t^p/p! in the logarithm of the moment
	// generating function. Orders 0 to 3 are 0, the mean, the variance and the third
	// central moment.
	Cumulant

	// StandardizedMoment is the central moment over the variance to the power p/2,
	// which is the same for every [Quantity]. Order 3 is the skewness
	// (Corollary 8.6), and order 4 the kurtosis (Corollary 9.3).
	StandardizedMoment
)

// String returns "raw moment", "central moment", "cumulant" or "standardized moment".
func (k Kind) String() string {
	if k < RawMoment || k > StandardizedMoment {
		return fmt.Sprintf("Kind(%d)", int(k))
	}
	return [...]string{"raw moment", "central moment", "cumulant", "standardized moment"}[k-RawMoment]
}

// A Moment names one moment of one quantity over an ensemble, and [Moment.Formula]
// finds it. Leave out the Ensemble for all binary sequences. Moments are comparable.
type Moment struct {
	Ensemble Ensemble
	Quantity Quantity
	Kind     Kind
	Order    int
}

// String names m, as in "central moment 4 of the energy in the ensemble skew".
// The zero value is "an unknown moment".
func (m Moment) String() string {
	if m == (Moment{}) {
		return "an unknown moment"
	}
	article := "the "
	if m.Quantity == SSAC {
		article = ""
	}
	return fmt.Sprintf("%v %d of %s%v in the ensemble %v", m.Kind, m.Order, article, m.Quantity, m.Ensemble)
}

// check reports a kind or a quantity that the ensemble does not have.
func (m Moment) check() error {
	if m.Kind < RawMoment || m.Kind > StandardizedMoment {
		return fmt.Errorf("moments: %w: %v is not RawMoment, CentralMoment, Cumulant or StandardizedMoment",
			ErrInvalid, m.Kind)
	}
	return m.Quantity.check(m.Ensemble)
}

// Formula returns m as a function of the length, for an order from 0 to
// [Ensemble.MaxOrder]. It answers within a second or so, as [Central] does. Results are
// remembered, and it is safe for concurrent use.
func (m Moment) Formula() (Formula, error) {
	e := m.Ensemble
	if err := cmp.Or(m.check(), e.checkOrder(m.Order, e.MaxOrder())); err != nil {
		return Formula{}, err
	}
	same := Moment{e.sameMoments(m.Order), m.Quantity, m.Kind, m.Order}
	numerator, err := remembered(same, func() (quasipoly.Poly, error) { return m.numerator(e.central) })
	if err != nil {
		return Formula{}, err
	}
	return newFormula(m, numerator)
}

// numerator returns the numerator of the formula for m, from the central moments of SSAC.
func (m Moment) numerator(central byOrder) (quasipoly.Poly, error) {
	if m.Kind == StandardizedMoment {
		return central(m.Order)
	}
	c := conversion{m.Quantity.in(m.Ensemble), central}
	find := [...]byOrder{RawMoment: c.raw, CentralMoment: c.central, Cumulant: c.cumulant}[m.Kind]
	moment, err := find(m.Order)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return m.Ensemble.simplest(moment)
}
