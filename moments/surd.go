package moments

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
)

// maxPrecision is the most bits that Surd.Float gives.
const maxPrecision = 1 << 20

// A Surd is an exact real number whose square is rational. Standard deviations,
// standardized moments and z-scores are all of this kind. The zero value is 0.
type Surd struct {
	signedSquare *big.Rat // x·|x|, which determines x; nil means 0
}

// newSurd returns c·√r, for r ≥ 0.
func newSurd(c, r *big.Rat) Surd {
	square := new(big.Rat).Abs(c)
	return Surd{square.Mul(square, c).Mul(square, r)}
}

// Sign returns −1, 0 or +1 as x is negative, zero or positive.
func (x Surd) Sign() int {
	if x.signedSquare == nil {
		return 0
	}
	return x.signedSquare.Sign()
}

// Square returns x².
func (x Surd) Square() *big.Rat {
	if x.Sign() == 0 {
		return new(big.Rat)
	}
	return new(big.Rat).Abs(x.signedSquare)
}

// Rat returns x and true if x is rational, and otherwise nil and false.
func (x Surd) Rat() (*big.Rat, bool) {
	square := x.Square()
	root := new(big.Rat).SetFrac(new(big.Int).Sqrt(square.Num()), new(big.Int).Sqrt(square.Denom()))
	if ratPower(root, 2).Cmp(square) != 0 {
		return nil, false
	}
	return root.Mul(root, big.NewRat(int64(x.Sign()), 1)), true
}

// Float returns x correctly rounded to prec bits, for prec from 1 to 2²⁰.
func (x Surd) Float(prec uint) (*big.Float, error) {
	switch {
	case prec == 0:
		return nil, fmt.Errorf("moments: %w: a precision of 0 bits", ErrInvalid)
	case prec > maxPrecision:
		return nil, fmt.Errorf("moments: %w: a precision of %d bits, want at most %d", ErrLimit, prec, maxPrecision)
	}
	return new(big.Float).SetPrec(prec).Set(x.unrounded(prec)), nil
}

// Float64 returns the float64 nearest to x.
func (x Surd) Float64() float64 {
	f, _ := x.unrounded(53).Float64()
	return f
}

// unrounded returns a number that rounds as x does, to prec bits or fewer: more
// than prec leading bits of x, and then a bit that is set if any others follow.
func (x Surd) unrounded(prec uint) *big.Float {
	square := x.Square()
	shift := int(prec) + square.Denom().BitLen() // |x|·2^shift ≥ 2^prec, unless x is 0
	scaled, rest := new(big.Int).Lsh(square.Num(), uint(2*shift)), new(big.Int)
	scaled.QuoRem(scaled, square.Denom(), rest)
	root := new(big.Int).Sqrt(scaled)
	exact := rest.Sign() == 0 && new(big.Int).Mul(root, root).Cmp(scaled) == 0
	if root.Lsh(root, 1); !exact {
		root.SetBit(root, 0, 1)
	}
	f := new(big.Float).SetInt(root.Mul(root, big.NewInt(int64(x.Sign()))))
	return f.SetMantExp(f, -shift-1)
}

// Equal reports whether x and y are the same number.
func (x Surd) Equal(y Surd) bool {
	return x.Sign() == y.Sign() && x.Square().Cmp(y.Square()) == 0
}

// String returns x exactly, as in "3/2" and "-sqrt(4/3)".
func (x Surd) String() string {
	if r, ok := x.Rat(); ok {
		return r.RatString()
	}
	text := "sqrt(" + x.Square().RatString() + ")"
	if x.Sign() < 0 {
		return "-" + text
	}
	return text
}

// MarshalText returns x as [Surd.String] does.
func (x Surd) MarshalText() ([]byte, error) { return []byte(x.String()), nil }

// surdText matches a sign, and then a fraction or its root. The fractions have no leading
// zeros, which [big.Rat.SetString] would take for octal, and no denominator of 0.
var surdText = regexp.MustCompile(`^(-?)(?:(` + fraction + `)|sqrt\((` + fraction + `)\))$`)

const fraction = `0|[1-9][0-9]*(?:/[1-9][0-9]*)?`

// UnmarshalText sets *x to the number that [Surd.MarshalText] wrote. On an error *x
// stays as it is.
func (x *Surd) UnmarshalText(text []byte) error {
	m := surdText.FindStringSubmatch(string(text))
	if m == nil {
		return fmt.Errorf("moments: %w: %.40q is not a number such as 3/2 or -sqrt(4/3)", ErrInvalid, text)
	}
	factor, _ := new(big.Rat).SetString(m[1] + cmp.Or(m[2], "1"))
	square, _ := new(big.Rat).SetString(cmp.Or(m[3], "1"))
	*x = newSurd(factor, square)
	return nil
}
