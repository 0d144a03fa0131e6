package diagram

import (
	"math/big"
	"math/bits"
)

// A weight is an integer of any size, which nearly always fits a machine word.
type weight struct {
	small int64
	large *big.Int // in place of small, unless it is nil
}

// maxSmall bounds the size of a small weight. Tests lower it.
var maxSmall uint64 = 1 << 61

func weightOf(n *big.Int) weight {
	if n.IsInt64() && abs(n.Int64()) <= maxSmall {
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
	if high, low := bits.Mul64(abs(w.small), abs(v.small)); w.large == nil && v.large == nil && high == 0 && low <= maxSmall {
		return weight{small: w.small * v.small}
	}
	return weight{large: new(big.Int).Mul(w.big(), v.big())}
}

func (w weight) scaled(n int64) weight { return w.times(weight{small: n}) }

func abs(n int64) uint64 { return uint64(max(n, -n)) }
