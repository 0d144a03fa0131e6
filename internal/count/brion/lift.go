package brion

import (
	"context"
	"errors"
	"math/big"

	"github.com/demerit/demerit/quasipoly"
)

var errOutOfBound = errors.New("the cones do not add up to a count within its bound")

// lift returns the tally's function f exactly.
//
// The argument has three parts, and none of them is a matter of chance.
//
//  1. The tables hold f modulo each prime. The vertex sum is an identity over
//     the rationals that divides only by the costs of edges, which loadEdges
//     found nonzero in each field, and by positive integers up to MaxIndex.
//  2. For 1 ≤ n ≤ span, f(n) is an integer of size at most mass·span^dim, and
//     tallyFor saw to it that the product of the primes is more than twice
//     that. So f(n) is the residue of least size.
//  3. The periods and poles of the characters are exact integers, and they
//     show that f obeys a linear recurrence of order span. So those span
//     values determine f, and the rest is exact arithmetic.
func (t *tally) lift(ctx context.Context) (quasipoly.Poly, error) {
	if t.admitted.span == 0 {
		return quasipoly.Poly{}, nil
	}
	values, err := t.values(ctx, t.admitted.span, &t.admitted.mass)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return quasipoly.FromRecurrence(ctx, 1, values, t.admitted.steps)
}

// values returns f(1), …, f(last), as the residues of least size.
func (t *tally) values(ctx context.Context, last int, mass *big.Int) ([]*big.Int, error) {
	store := make([]big.Int, last)
	modulus := big.NewInt(1)
	for lane, f := range t.fields {
		residues, err := t.residues(ctx, lane, last)
		if err != nil {
			return nil, err
		}
		f.refine(store, modulus, residues)
	}

	bound := new(big.Int).Exp(big.NewInt(int64(last)), big.NewInt(int64(t.dim)), nil)
	bound.Mul(bound, mass)
	values := make([]*big.Int, last)
	for i := range values {
		if values[i] = &store[i]; values[i].CmpAbs(bound) > 0 {
			return nil, errOutOfBound
		}
	}
	return values, nil
}

// refine is a step of Garner's algorithm. It takes values that are known modulo
// modulus and their residues in f, and multiplies the modulus by f's prime. Each
// value stays the one of least size in its class.
func (f *field) refine(values []big.Int, modulus *big.Int, residues []uint64) {
	inverse := f.one
	if modulus.BitLen() > 1 {
		inverse = f.inverse(f.scaled(f.reduce(modulus)))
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

// residues returns f(1), …, f(last) in one field.
func (t *tally) residues(ctx context.Context, lane, last int) ([]uint64, error) {
	f := t.fields[lane]
	values := make([]uint64, 1+last) // from n = 0
	for i := t.dim; i >= 0; i-- {    // Horner's rule, for the powers nⁱ/i!
		step := f.over(i + 1)
		for j, n := 0, uint64(0); j < len(values); j, n = j+1, f.add(n, step) {
			values[j] = f.mul(values[j], n)
		}
		for period, w := range t.waves {
			if w.tables == nil || len(w.tables[lane]) <= i*period {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			row, r := w.tables[lane][i*period:][:period], 0
			for j := range values {
				values[j] = f.add(values[j], row[r])
				if r++; r == period {
					r = 0
				}
			}
		}
	}
	for j := 1; j <= last && t.fromZero; j++ {
		values[j] = f.sub(values[j], values[0])
	}
	return values[1:], nil
}
