package diagram

import (
	"math/big"

	"github.com/demerit/demerit/internal/arith"
)

// A weight is an integer of any size. It nearly always fits a machine word, and keeping it there
// makes a derivation two to three times as fast as math/big alone does.
type weight struct {
	small int64
	large *big.Int // in place of small, unless it is nil
}

// maxSmall bounds the size of a small weight. Tests lower it.
var maxSmall int64 = 1 << 61

func weightOf(n *big.Int) weight {
	if n.IsInt64() && -maxSmall <= n.Int64() && n.Int64() <= maxSmall {
		return weight{small: n.Int64()}
	}
	return weight{large: n}
}

func (w weight) big() *big.Int {
	if w.large != nil {
		return w.large
	}
	return big.NewInt(w.small)
}

func (w weight) times(v weight) weight {
	if product, fits := arith.Product(w.small, v.small, maxSmall); fits && w.large == nil && v.large == nil {
		return weight{small: product}
	}
	return weight{large: new(big.Int).Mul(w.big(), v.big())}
}

func (w weight) scaled(n int64) weight { return w.times(weight{small: n}) }
