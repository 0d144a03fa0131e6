package moments

import (
	"cmp"
	"fmt"
	"math/big"
	"sync"
)

// Statistics describes one quantity over the sequences of one length ℓ in an
// [Ensemble], each as likely as any other. It is immutable and safe for concurrent
// use. The zero value describes the energy at length 0, which is always 0.
//
// The order p of a moment runs from 0 to the ensemble's MaxOrder. Every result is
// exact or rigorous, but for those of the methods whose names start with Approx.
//
// The variance is 0 at the shortest lengths: for all binary sequences, if ℓ ≤ 2. The
// standardized moments, the z-score, the Approx methods and IsExtrapolation then
// give [ErrUndefined].
type Statistics struct {
	ensemble Ensemble
	quantity Quantity // 0 in the zero value
	length   int64

	mean         *big.Rat                 // nil in the zero value
	estimateOnce func() (estimate, error) // likewise
}

// NewStatistics returns the statistics of q over all 2^ℓ binary sequences of a
// length. A negative length gives [ErrInvalid], and the demerit factor at length 0
// gives [ErrUndefined].
func NewStatistics(q Quantity, length int64) (Statistics, error) {
	return Ensemble{}.Statistics(q, length)
}

// Statistics is like [NewStatistics], for the sequences of e. A length or a quantity
// that e does not have gives [ErrInvalid].
func (e Ensemble) Statistics(q Quantity, length int64) (Statistics, error) {
	if err := cmp.Or(q.check(e), e.checkLength(length), checkLength(length, q.in(e).power)); err != nil {
		return Statistics{}, err
	}
	mean, err := e.mean()
	if err != nil {
		return Statistics{}, err
	}
	s := Statistics{ensemble: e, quantity: q, length: length}
	s.mean = s.fromSSAC(mean.Eval(length))
	s.estimateOnce = sync.OnceValues(s.newEstimate)
	return s, nil
}

// Ensemble returns the ensemble that s describes.
func (s Statistics) Ensemble() Ensemble { return s.ensemble }

func (s Statistics) definition() definition { return s.Quantity().in(s.ensemble) }

// Quantity returns the quantity that s describes.
func (s Statistics) Quantity() Quantity {
	if s.quantity == 0 {
		return Energy
	}
	return s.quantity
}

// Length returns the length ℓ of the sequences.
func (s Statistics) Length() int64 { return s.length }

// Mean returns the mean.
func (s Statistics) Mean() *big.Rat {
	return new(big.Rat).Set(cmp.Or(s.mean, new(big.Rat)))
}

// Raw returns the mean of the p-th power.
func (s Statistics) Raw(p int) (*big.Rat, error) { return s.eval(RawMoment, p) }

// Central returns the p-th central moment. Central(2) is the variance.
func (s Statistics) Central(p int) (*big.Rat, error) { return s.eval(CentralMoment, p) }

// Cumulant returns the p-th [Cumulant].
func (s Statistics) Cumulant(p int) (*big.Rat, error) { return s.eval(Cumulant, p) }

func (s Statistics) eval(kind Kind, p int) (*big.Rat, error) {
	f, err := Moment{s.ensemble, s.Quantity(), kind, p}.Formula()
	if err != nil {
		return nil, err
	}
	return f.Eval(s.length)
}

// firstOrders returns the moments of one kind, of the orders 0 to the greatest.
func (s Statistics) firstOrders(moment func(p int) (*big.Rat, error)) ([]*big.Rat, error) {
	all := make([]*big.Rat, s.ensemble.MaxOrder()+1)
	for p := range all {
		var err error
		if all[p], err = moment(p); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// StdDev returns the standard deviation σ, the square root of the variance.
func (s Statistics) StdDev() (Surd, error) {
	variance, err := s.Central(2)
	if err != nil {
		return Surd{}, err
	}
	return newSurd(big.NewRat(1, 1), variance), nil
}

// Standardized returns the p-th central moment over σ^p, which is the same for
// all three quantities. It is rational if p is even.
func (s Statistics) Standardized(p int) (Surd, error) {
	moment, err := s.Central(p)
	if err != nil {
		return Surd{}, err
	}
	return s.overStdDev(moment, p)
}

// Skewness returns the third standardized moment (Corollary 8.6).
func (s Statistics) Skewness() (Surd, error) { return s.Standardized(3) }

// Kurtosis returns the fourth standardized moment (Corollary 9.3). It is not
// the excess kurtosis: a normal distribution has kurtosis 3.
func (s Statistics) Kurtosis() (*big.Rat, error) {
	k, err := s.Standardized(4)
	if err != nil {
		return nil, err
	}
	r, _ := k.Rat() // the order is even
	return r, nil
}

// ZScore returns (x − mean)/σ for a value x of the quantity. It is negative for
// a sequence that is better than the average. The distribution is skewed, so a
// table of the normal distribution misjudges it: see [Statistics.ApproxCDF].
func (s Statistics) ZScore(x *big.Rat) (Surd, error) {
	if err := checkValue(x); err != nil {
		return Surd{}, err
	}
	return s.overStdDev(new(big.Rat).Sub(x, s.Mean()), 1)
}

func checkValue(x *big.Rat) error {
	if x == nil {
		return fmt.Errorf("moments: %w: the value is nil", ErrInvalid)
	}
	return nil
}

// overStdDev returns x/σ^p.
func (s Statistics) overStdDev(x *big.Rat, p int) (Surd, error) {
	variance, err := s.positiveVariance()
	if err != nil {
		return Surd{}, err
	}
	return newSurd(x, ratPower(variance.Inv(variance), p)), nil
}

func (s Statistics) positiveVariance() (*big.Rat, error) {
	variance, err := s.Central(2)
	if err == nil && variance.Sign() == 0 {
		return nil, fmt.Errorf("moments: %w at length %d, where the variance is 0", ErrUndefined, s.length)
	}
	return variance, err
}

// Equal reports whether s and t describe the same quantity, length and ensemble.
func (s Statistics) Equal(t Statistics) bool {
	return s.Quantity() == t.Quantity() && s.length == t.length && s.ensemble == t.ensemble
}

// String names the quantity and the length, as in "energy at length 13", and any
// ensemble but the zero one.
func (s Statistics) String() string {
	if s.ensemble != (Ensemble{}) {
		return fmt.Sprintf("%v at length %d in the ensemble %v", s.Quantity(), s.length, s.ensemble)
	}
	return fmt.Sprintf("%v at length %d", s.Quantity(), s.length)
}
