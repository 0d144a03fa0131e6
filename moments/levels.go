package moments

import (
	"math/big"

	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/internal/estimate/grid"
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

// ssacLevels returns such numbers for SSAC. For terms that are not ±1 nothing is
// known but the least, and the step is nil.
func (e Ensemble) ssacLevels(length int64) (least, step *big.Rat) {
	l := big.NewRat(length, 1)
	square := new(big.Rat).Mul(l, l)
	switch {
	case e.plain().phases != twoPhases && e.cross:
		return new(big.Rat), nil
	case e.plain().phases != twoPhases:
		return square, nil // the shift 0
	case e.cross && e.periodic: // each C(s) has the parity of ℓ
		return big.NewRat(length%2*length, 1), big.NewRat(4, 1)
	case e.cross: // C(s) has the parity of ℓ − |s|, which is odd at ℓ shifts
		return l, big.NewRat(4, 1)
	case e.periodic: // C(s) is ℓ modulo 4, so its square is 0, 1, 4 or 1 plus a multiple of 8
		least = big.NewRat([...]int64{0, 1, 4, 1}[length%4], 1)
		return least.Add(least.Mul(least, big.NewRat(length-1, 1)), square), big.NewRat(8, 1)
	}
	least, step = energyLevels(length)
	if e.symmetry == diagram.Skew { // the C(s) that are even are 0
		step.SetInt64(8)
	}
	return least.Add(least.Add(least, least), square), step.Add(step, step)
}

// greatestSSAC returns the SSAC of a constant sequence, whose every |C(s)| is as
// great as it can be: ℓ³, or ℓ² + 2·(1² + … + (ℓ−1)²) = (2ℓ³ + ℓ)/3.
func (e Ensemble) greatestSSAC(length int64) *big.Rat {
	l := big.NewRat(length, 1)
	x := ratPower(l, 3)
	if !e.periodic {
		x.Add(x.Add(x, x), l).Quo(x, big.NewRat(3, 1))
	}
	return x
}

// fromSSAC returns the value of the quantity for a sequence of that SSAC.
func (s Statistics) fromSSAC(ssac *big.Rat) *big.Rat {
	d := s.definition()
	x := new(big.Rat).Sub(ssac, d.peak.Eval(s.length))
	return x.Quo(x.Mul(x, d.scale), ratPower(big.NewRat(s.length, 1), d.power))
}

// levels returns a grid that holds every value of the quantity, for terms of ±1.
func (s Statistics) levels() grid.Grid {
	least, step := s.ensemble.ssacLevels(s.length)
	g := grid.Grid{Bottom: s.fromSSAC(least)}
	g.Step = s.fromSSAC(step.Add(step, least))
	g.Step.Sub(g.Step, g.Bottom)
	g.Top = g.Floor(s.fromSSAC(s.ensemble.greatestSSAC(s.length)))
	return g
}
