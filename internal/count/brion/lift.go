package brion

import (
	"context"
	"errors"
	"math/big"
)

// This file lifts a sum f from its residues to an exact quasi-polynomial. The argument has three
// parts, and none of them is a matter of chance.
//
//  1. The tables of a modularSum hold f modulo each prime. The vertex sum is an identity over the
//     rationals that divides only by the costs of edges, which are checked to be nonzero in each
//     field, and by positive integers up to MaxIndex.
//  2. The periods and the orders of the poles of the characters are exact integers. They show that
//     f obeys a known linear recurrence, of some order r. So f(1), …, f(r) determine f, by exact
//     arithmetic.
//  3. Each of those values is an integer of size at most bound·r^dim, and the primes are chosen so
//     that their product is more than twice that. So each is its residue of least size.
//
// For f(n) = ⌊n/2⌋ + 1, the wave of period 1 has degree 1, and that of period 2 has degree 0. So
// the differences with the steps 2 and 1 annihilate f, and r = 3. As f(n) ≤ 2n, any prime above 12
// would do.

var errOutOfBound = errors.New("the cones do not add up to a count within its bound")

// values returns f(1), …, f(last), as the residues of least size. A value past bound·last^dim shows
// that the cones were wrong, and gives an error.
func (t *modularSum) values(ctx context.Context, last int) ([]*big.Int, error) {
	store := make([]big.Int, last)
	modulus := big.NewInt(1)
	for which, f := range t.fields {
		residues, err := t.residues(ctx, which, last)
		if err != nil {
			return nil, err
		}
		f.garnerStep(store, modulus, residues)
	}

	limit := new(big.Int).Exp(big.NewInt(int64(last)), big.NewInt(int64(t.dim)), nil)
	limit.Mul(limit, t.bound)
	values := make([]*big.Int, last)
	for i := range values {
		if values[i] = &store[i]; values[i].CmpAbs(limit) > 0 {
			return nil, errOutOfBound
		}
	}
	return values, nil
}

// garnerStep is one step of Garner's algorithm for the Chinese remainder theorem. It takes values
// that are known modulo modulus, and their residues in f. It updates the values, and multiplies the
// modulus by f's prime. Each value stays the one of least size in its class.
func (f *field) garnerStep(values []big.Int, modulus *big.Int, residues []uint64) {
	inverse := f.one
	if modulus.BitLen() > 1 {
		inverse = f.inverse(f.montgomery(f.reduce(modulus)))
	}
	var digit big.Int
	for i, r := range residues {
		x := &values[i]
		r = f.mul(f.sub(r, f.reduce(x)), inverse)
		if digit.SetInt64(int64(r)); r > f.p/2 {
			digit.SetInt64(-int64(f.p - r))
		}
		x.Add(x, digit.Mul(&digit, modulus))
	}
	modulus.Mul(modulus, f.prime)
}

// residues returns f(1), …, f(last) in the field t.fields[which].
func (t *modularSum) residues(ctx context.Context, which, last int) ([]uint64, error) {
	f := t.fields[which]
	values := make([]uint64, 1+last) // from n = 0
	for i := t.dim; i >= 0; i-- {    // Horner's rule, for the powers nⁱ/i!
		step := f.inverseOf(i + 1)
		for j, n := 0, uint64(0); j < len(values); j, n = j+1, f.add(n, step) {
			values[j] = f.mul(values[j], n)
		}
		for period, w := range t.waves {
			if w.tables == nil || len(w.tables[which]) <= i*period {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			row, r := w.tables[which][i*period:][:period], 0
			for j := range values {
				values[j] = f.add(values[j], row[r])
				if r++; r == period {
					r = 0
				}
			}
		}
	}
	for j := 1; j <= last && t.upToConstant; j++ {
		values[j] = f.sub(values[j], values[0])
	}
	return values[1:], nil
}
