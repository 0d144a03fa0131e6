package vec

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/polytope/work"
)

// AlignLast finds a unimodular change of coordinates that takes v, which is not zero, to
// a positive multiple of the last unit vector. In place, it applies that change to the
// vectors in same, and its inverse transpose to those in dual. So every dot product of
// one of each stays as it was. Entries past the length of v are left alone.
//
// The method is Euclid's algorithm on all of v's entries at once. Reducing the largest
// by the next keeps the quotients small, and with them the new basis.
func AlignLast(b *work.Budget, v Vector, same, dual []Vector) {
	v = v.Clone()
	same = append(slices.Clip(same), v)
	var k, term big.Int
	pivot, second := twoLargest(v)
	for ; second >= 0; pivot, second = twoLargest(v) {
		b.Spend(32 * int64(len(same)+len(dual)))
		k.Quo(&v[pivot], &v[second])
		for _, w := range same {
			w[pivot].Sub(&w[pivot], term.Mul(&k, &w[second]))
		}
		for _, f := range dual {
			f[second].Add(&f[second], term.Mul(&k, &f[pivot]))
		}
	}
	last, negative := len(v)-1, v[pivot].Sign() < 0
	for _, w := range slices.Concat(same, dual) {
		w[pivot], w[last] = w[last], w[pivot]
		if negative {
			w[last].Neg(&w[last])
		}
	}
}

// twoLargest returns the indices of the two nonzero entries of v that are largest in
// absolute value, with −1 for one that is missing.
func twoLargest(v Vector) (first, second int) {
	first, second = -1, -1
	for i := range v {
		switch {
		case v[i].Sign() == 0:
		case first < 0 || v[i].CmpAbs(&v[first]) > 0:
			first, second = i, first
		case second < 0 || v[i].CmpAbs(&v[second]) > 0:
			second = i
		}
	}
	return first, second
}

// DropLast shortens each of the vectors by one entry.
func DropLast(vectors []Vector) {
	for i, v := range vectors {
		vectors[i] = v[:len(v)-1]
	}
}
