package moments

import (
	"math/big"

	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/internal/estimate/grid"
)

// ssacStep returns a number that divides the difference of any two values of SSAC at a
// length. It is 0 if SSAC can be irrational, as it can unless there are 2, 3, 4 or 6 phases.
//
// Changing a term changes C(s) by a multiple of 1 − ζ, where ζ is the first root of unity.
// So each |C(s)|² is fixed modulo |1 − ζ|², which is 4, 3, 2 or 1. The cases below add to that.
func (e Ensemble) ssacStep(length int64) int64 {
	phases := e.NumPhases()
	step := map[int64]int64{2: 4, 3: 3, 4: 2, 6: 1}[phases]
	switch {
	case e.cross:
		// The terms of each periodic C(s) have the same product, so for ±1 all the C(s) are
		// equal modulo 4. Their squares are all 1 modulo 8, all 4 modulo 32, or all 0 modulo 16.
		if e.periodic && phases == 2 {
			return [...]int64{16, 8, 8, 8}[length%4]
		}
		return step
	case e.periodic:
		// The terms of C(s) have the product 1, so C(s) is ℓ modulo (1 − ζ)².
		switch {
		case phases == 2:
			step = [...]int64{16, 8, 32, 8}[length%4]
		case phases == 4, phases == 3 && length%3 == 0:
			step *= step
		}
		return step << (length % 2) // for odd ℓ, each shift s has a partner ℓ − s
	}
	step *= 2 // for the shifts s and −s

	// A skew-symmetric sequence has only odd or zero C(s), whose squares are fixed modulo 8.
	// In the other two, each product but a middle one occurs twice in C(s). That fixes an
	// odd C(s)² modulo 8, and an even one modulo 16.
	if e.symmetry != diagram.None {
		step *= 2
	}
	// C(s) + conj C(ℓ−s) is a periodic autocorrelation, and so is ℓ modulo (1 − ζ)². If ℓ is
	// 2 modulo 4, that fixes |C(s)|² + |C(ℓ−s)|² modulo 8 for two phases, and modulo 4 for four.
	//
	// Under a symmetry, an odd C(s)² is fixed modulo 16 by the product of its terms, each pair
	// taken once. Over all the odd s, each free term then occurs ℓ/2 + 1 times, an even number.
	if length%4 == 2 && (phases == 2 || phases == 4) {
		step *= 2
	}
	return step
}

// lowestSSAC returns a lower bound on SSAC. It counts the shifts at which C(s) cannot be 0.
func (e Ensemble) lowestSSAC(length int64) *big.Rat {
	// One term cannot add up to 0. For 2, 3 or 4 phases, only a multiple of 2, 3 or 2 terms
	// can, and any other sum has modulus 1 or more. So nonzero counts the lengths from 1 to n
	// at which a sum has such a modulus.
	phases := e.NumPhases()
	nonzero := func(n int64) *big.Rat {
		if prime := map[int64]int64{2: 2, 3: 3, 4: 2}[phases]; prime != 0 {
			return big.NewRat(n-n/prime, 1)
		}
		return big.NewRat(min(n, 1), 1)
	}
	all, shorter := nonzero(length), nonzero(max(length-1, 0))
	l, sum := big.NewRat(length, 1), new(big.Rat)
	switch {
	case e.periodic: // every C(s) has ℓ terms
		each := all.Sub(all, shorter)
		if e.cross {
			return sum.Mul(each, l)
		}
		if phases == 2 && length%4 == 2 { // C(s) is ℓ modulo 4
			each.SetInt64(4)
		}
		sum.Mul(each, big.NewRat(length-1, 1))
	case e.cross:
		return sum.Add(all, shorter)
	default:
		if phases == 2 && length%4 == 2 { // one of C(s) and C(ℓ−s) is ±2 or more, for even s
			shorter.Add(shorter, big.NewRat(length-2, 1))
		}
		sum.Add(shorter, shorter)
	}
	return sum.Add(sum, l.Mul(l, l)) // the shift 0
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

// isRational reports whether every value of the quantity is rational.
func (s Statistics) isRational() bool { return s.ensemble.ssacStep(s.length) != 0 }

// levels returns evenly spaced values that span the range of the quantity. If the quantity
// is rational, they include every value that it has. If not, their SSACs are 2⁻²⁰ apart.
func (s Statistics) levels() grid.Grid {
	lowest, greatest := s.ensemble.lowestSSAC(s.length), s.ensemble.greatestSSAC(s.length)
	ssac := grid.Grid{Bottom: lowest, Step: big.NewRat(s.ensemble.ssacStep(s.length), 1)}
	if !s.isRational() {
		ssac.Step.SetFrac64(1, 1<<20)
	}
	ssac.Top = ssac.Floor(greatest)
	// Some sequence has the greatest value, so the steps are counted down from it. No
	// skew-symmetric one has, but there the lower bound is itself in step with the values.
	if s.ensemble.symmetry != diagram.Skew {
		lowest.Add(lowest, greatest.Sub(greatest, ssac.Value(ssac.Top)))
	}
	bottom, next := s.fromSSAC(lowest), s.fromSSAC(ssac.Value(big.NewInt(1)))
	return grid.Grid{Bottom: bottom, Step: next.Sub(next, bottom), Top: ssac.Top}
}
