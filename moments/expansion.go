package moments

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/text/typeset"
	"github.com/demerit/demerit/quasipoly"
)

// maxTerms is the most terms of an expansion.
const maxTerms = 100

// An Expansion is the start of the asymptotic expansion of a [Formula] for long
// sequences: its terms by falling power of the length ℓ, each exact. For the kurtosis
// two terms are 3 + 414/ℓ. A coefficient may be a periodic function of ℓ. A standardized
// moment of odd order has half-integer powers, and a square root in its coefficients.
//
// It is immutable and safe for concurrent use. The zero value is the function 0.
type Expansion struct {
	of        Formula // says what is expanded, and at which lengths; its numerator is not kept
	root      int64   // each coefficient is multiplied by √root; 0 if the exponents are whole
	terms     []expansionTerm
	remainder *big.Rat // the exponent of the next term, or nil if there is none
}

type expansionTerm struct {
	Exponent    *big.Rat       `json:"exponent"`
	Coefficient quasipoly.Poly `json:"coefficient"` // of degree 0
}

// Expand returns the first k terms of the expansion of f that are not zero, for k from
// 1 to 100. A formula that has fewer, as a quasi-polynomial may, gives them all.
func (f Formula) Expand(k int) (Expansion, error) {
	switch {
	case k < 1:
		return Expansion{}, fmt.Errorf("moments: %w: an expansion of %d terms, want at least 1", ErrInvalid, k)
	case k > maxTerms:
		return Expansion{}, fmt.Errorf("moments: %w: an expansion of %d terms, want at most %d", ErrLimit, k, maxTerms)
	}
	// The base is ℓ or a variance, which in each ensemble is a cubic whose leading
	// coefficient is constant. So it is lead·ℓ^degree·u, where u is a polynomial in 1/ℓ
	// that starts with 1. The expansion is the numerator times the series g = u^(−halves/2).
	base, halves := f.denominator()
	lead, top := base.Coefficient(base.Degree()).Eval(0), f.numerator.Degree()
	u := fallingCoefficients(base.Scale(new(big.Rat).Inv(lead)))
	factor, root := typeset.InverseHalfPower(lead, halves)
	numerator := fallingCoefficients(f.numerator.Scale(factor))

	x := Expansion{of: Formula{moment: f.moment, variance: f.variance}}
	if halves%2 == 1 {
		x.root = root.Int64()
	}
	// At each residue, y = numerator/base^(halves/2) satisfies a differential equation
	// A·y′ = B·y in polynomials, where A = numerator·base. So each coefficient of y follows
	// linearly from the deg A before it, and after so many zeros there are only zeros.
	g := []quasipoly.Poly{u[0]}
	for m, zeros := 0, 0; zeros <= top+base.Degree(); m, zeros = m+1, zeros+1 {
		c, err := convolve(numerator, g)
		if err == nil {
			g, err = extendPower(g, u, -halves)
		}
		if err == nil {
			c, err = f.moment.Ensemble.simplest(c)
		}
		if err != nil {
			return Expansion{}, err
		}
		if c.Degree() < 0 {
			continue
		}
		exponent := big.NewRat(int64(2*(top-m)-base.Degree()*halves), 2)
		if len(x.terms) == k {
			x.remainder = exponent
			break
		}
		x.terms, zeros = append(x.terms, expansionTerm{exponent, c}), -1
	}
	return x, nil
}

// fallingCoefficients returns the coefficients of p, from the highest power down.
func fallingCoefficients(p quasipoly.Poly) []quasipoly.Poly {
	coefficients := make([]quasipoly.Poly, p.Degree()+1)
	for i := range coefficients {
		coefficients[i] = p.Coefficient(p.Degree() - i)
	}
	return coefficients
}

// convolve returns Σ a[i]·b[m−i], where m is the last index of b.
func convolve(a, b []quasipoly.Poly) (sum quasipoly.Poly, err error) {
	for i := range min(len(a), len(b)) {
		product, err := a[i].Mul(b[len(b)-1-i])
		if err != nil {
			return quasipoly.Poly{}, err
		}
		sum = sum.Add(product)
	}
	return sum, nil
}

// extendPower appends the next coefficient to those of the power series g = u^(halves/2).
// With α = halves/2, comparing coefficients in u·g′ = α·u′·g gives
//
//	g[m] = Σ ((α+1)·i/m − 1)·u[i]·g[m−i], over i ≥ 1.
func extendPower(g, u []quasipoly.Poly, halves int) ([]quasipoly.Poly, error) {
	m := len(g)
	var weighted []quasipoly.Poly
	for i := 1; i < len(u); i++ {
		weighted = append(weighted, u[i].Scale(big.NewRat(int64((halves+2)*i-2*m), int64(2*m))))
	}
	next, err := convolve(weighted, g)
	return append(g, next), err
}

// Len returns the number of terms.
func (x Expansion) Len() int { return len(x.terms) }

// Term returns term i, counted from 0. It is coefficient(ℓ)·root·ℓ^exponent, where the
// coefficient has degree 0, and the root is 1 if the exponent is whole.
// It panics if i is out of range.
func (x Expansion) Term(i int) (coefficient quasipoly.Poly, root Surd, exponent *big.Rat) {
	t := x.terms[i]
	return t.Coefficient, newSurd(one, big.NewRat(max(x.root, 1), 1)), new(big.Rat).Set(t.Exponent)
}

// Equal reports whether x and y have the same terms and the same order of remainder,
// whichever moments they expand.
func (x Expansion) Equal(y Expansion) bool {
	same := func(a, b *big.Rat) bool { return a == b || a != nil && b != nil && a.Cmp(b) == 0 }
	return (x.root == y.root || x.Len() == 0) && same(x.remainder, y.remainder) &&
		slices.EqualFunc(x.terms, y.terms, func(s, t expansionTerm) bool {
			return same(s.Exponent, t.Exponent) && s.Coefficient.Equal(t.Coefficient)
		})
}
