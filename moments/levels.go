package moments

import (
	"math/big"

	"github.com/demerit/demerit/internal/grid"
)

// energyLevels returns numbers such that every energy at the length is
// least + j·step for a whole number j ≥ 0, its level. Not every level is attained.
//
// C(s) has the parity of ℓ − s, so ⌊ℓ/2⌋ of C(1)², …, C(ℓ−1)² are 1 modulo 8, and
// the others are multiples of 4. Further, C(s) + C(ℓ−s) is a periodic
// autocorrelation, and so is ℓ modulo 4. If that is 2, the even shifts fall into
// (ℓ−2)/4 pairs, in each of which the squares add up to 4 modulo 8.
func energyLevels(length int64) (least, step *big.Rat) {
	least = big.NewRat(length/2, 1)
	if length%4 == 2 {
		return least.Add(least, big.NewRat(length-2, 1)), big.NewRat(8, 1)
	}
	return least, big.NewRat(4, 1)
}

// fromEnergy returns the value of the quantity for a sequence of that energy.
func (s Statistics) fromEnergy(energy *big.Rat) *big.Rat {
	d := definitions[s.Quantity()]
	x := new(big.Rat).Mul(energy, big.NewRat(d.scale, 1))
	x.Add(x, d.offset.Eval(s.length))
	return x.Quo(x, ratPower(big.NewRat(s.length, 1), d.power))
}

// levels returns a grid that holds every value of the quantity.
func (s Statistics) levels() grid.Grid {
	least, step := energyLevels(s.length)
	g := grid.Grid{Bottom: s.fromEnergy(least)}
	g.Step = s.fromEnergy(step.Add(step, least))
	g.Step.Sub(g.Step, g.Bottom)

	// A constant sequence has the greatest energy, 1² + … + (ℓ−1)² = (ℓ−1)(ℓ−½)ℓ/3.
	greatest := new(big.Rat).Sub(big.NewRat(s.length, 1), big.NewRat(1, 2))
	greatest.Mul(greatest, big.NewRat(s.length-1, 1)).Mul(greatest, big.NewRat(s.length, 3))
	g.Top = g.Floor(s.fromEnergy(greatest))
	return g
}
