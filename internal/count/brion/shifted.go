package brion

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/quasipoly"
)

// SumShifted returns the sum of cones whose apexes are affine in n, and not only linear. The
// slack of edge j of cone i starts at starts[i][j], in place of 0. There is at least one cone.
// Each has one apex, whose denominator is at most MaxPeriod. With d edges to a cone, the sum at
// each n ≥ 1 must be an integer of size at most (extent·n)^d.
//
// Starting slack j at σⱼ multiplies the term of a character by (e(θⱼ)·exp(cⱼ·τ))^σⱼ. That
// changes no pole and no period, so the proof of the lift holds as it stands.
func SumShifted(ctx context.Context, cones []Cone, starts [][]big.Int, extent *big.Int) (quasipoly.Poly, error) {
	return new(Sum).count(ctx, cones, starts, extent)
}

// addShifted adds the term of a character to the table of its wave, as addToWaves does. But it
// first multiplies the expansion e.y by exp(shift·τ)·x^power, for shift = Σ σⱼ·cⱼ and
// power = Σ σⱼ·θⱼ.
func (e *evaluator) addShifted(table []uint64, cone *Cone, chi *character, starts []big.Int) {
	d, k, m, mod := len(starts), chi.order, chi.poleOrder, e.modulus
	var shift uint64
	var power int64 // below MaxDim·MaxIndex²
	var residue big.Int
	for j, c := range e.edges[chi.cone*d:][:d] {
		shift = mod.add(shift, mod.mul(e.montgomery(e.reduce(&starts[j])), c))
		power += residue.Mod(&starts[j], big.NewInt(int64(k))).Int64() * int64(chi.theta[j])
	}
	a, weight, cost := chi.theta[d], e.reduceWord(cone.Apexes[0].Weight), e.reduce(&cone.Apexes[0].Cost)
	period := chi.period(a)
	for i := range m + 1 { // the power of n
		row, term := table[i*period:][:period], weight
		for l := range m - i + 1 { // the power of the shift
			y, factor, h := e.y[(m-i-l)*k:][:k], mod.mul(term, e.invFact[l]), k-int(power%int64(k))
			for r := range row {
				row[r] = mod.add(row[r], mod.mul(y[h%k], factor))
				h = h%k + k - a
			}
			term = mod.mul(term, shift)
		}
		weight = mod.mul(weight, cost)
	}
}
