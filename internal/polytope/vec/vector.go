// Package vec does exact linear algebra on integer vectors of any size: products,
// elimination, and changes of the basis of a lattice.
package vec

import (
	"math/big"
	"slices"
)

// A Vector is a point or a linear form with integer entries. Vectors are shared
// freely, so only the function that makes one may change it.
type Vector []big.Int

var one = big.NewInt(1)

// Of returns the vector with the given entries.
func Of(entries ...int64) Vector {
	v := make(Vector, len(entries))
	for i, x := range entries {
		v[i].SetInt64(x)
	}
	return v
}

// Unit returns unit vector i of Z^n.
func Unit(n, i int) Vector {
	v := make(Vector, n)
	v[i].SetInt64(1)
	return v
}

// Identity returns the unit vectors of Z^n.
func Identity(n int) []Vector {
	rows := make([]Vector, n)
	for i := range rows {
		rows[i] = Unit(n, i)
	}
	return rows
}

// Clone returns a copy of v that shares nothing with it.
func (v Vector) Clone() Vector {
	// One allocation backs all the entries that fit a word.
	w, store := make(Vector, len(v)), make([]big.Word, len(v))
	for i := range v {
		w[i].SetBits(store[i : i : i+1]).Set(&v[i])
	}
	return w
}

// CloneAll returns a clone of each vector.
func CloneAll(vectors []Vector) []Vector {
	clones := make([]Vector, len(vectors))
	for i, v := range vectors {
		clones[i] = v.Clone()
	}
	return clones
}

// Neg returns −v.
func (v Vector) Neg() Vector {
	w := make(Vector, len(v))
	for i := range v {
		w[i].Neg(&v[i])
	}
	return w
}

// Bits returns the length of v's longest entry.
func (v Vector) Bits() int {
	bits := 0
	for i := range v {
		bits = max(bits, v[i].BitLen())
	}
	return bits
}

// Dot returns v·w. Any further entries of w are ignored.
func (v Vector) Dot(w Vector) *big.Int { return SetDot(new(big.Int), v, w) }

// SetDot sets sum to v.Dot(w), and returns it.
func SetDot(sum *big.Int, v, w Vector) *big.Int {
	if x, ok := wordDot(v, w); ok {
		return sum.SetInt64(x)
	}
	return bigDot(sum, v, w)
}

// bigDot is SetDot for entries of any size.
func bigDot(sum *big.Int, v, w Vector) *big.Int {
	var term big.Int
	sum.SetInt64(0)
	for i := range v {
		if v[i].Sign() != 0 && w[i].Sign() != 0 {
			sum.Add(sum, term.Mul(&v[i], &w[i]))
		}
	}
	return sum
}

// DotSteps returns the cost of a dot product of n entries, whose factors have the given
// numbers of bits.
func DotSteps(n, a, b int) int64 {
	if max(a, b) <= 31 {
		return 32 + 8*int64(n)
	}
	return int64(n) * (96 + int64(a/64+1)*int64(b/64+1))
}

// AddMul adds k·w to v, in place.
func (v Vector) AddMul(k *big.Int, w Vector) {
	var term big.Int
	for i := range v {
		if w[i].Sign() != 0 {
			v[i].Add(&v[i], term.Mul(k, &w[i]))
		}
	}
}

// Content returns the greatest common divisor of v's entries.
func (v Vector) Content() *big.Int {
	gcd := new(big.Int)
	for i := 0; i < len(v) && gcd.Cmp(one) != 0; i++ {
		if v[i].Sign() != 0 {
			gcd.GCD(nil, nil, gcd, &v[i])
		}
	}
	return gcd
}

// MakePrimitive divides v by its content, in place, and returns it.
func (v Vector) MakePrimitive() Vector {
	if gcd := v.Content(); gcd.Cmp(one) > 0 {
		for i := range v {
			v[i].Quo(&v[i], gcd)
		}
	}
	return v
}

// Eliminate returns the primitive vector along fp·v − fv·p, or v itself if fv is 0. If a
// form takes the value fv at v and fp > 0 at p, that is v moved along p to where the
// form vanishes.
func Eliminate(v Vector, fv *big.Int, p Vector, fp *big.Int) Vector {
	if fv.Sign() == 0 {
		return v
	}
	if w, ok := wordEliminate(v, fv, p, fp); ok {
		return w
	}
	return bigEliminate(v, fv, p, fp)
}

// bigEliminate is Eliminate for entries of any size.
func bigEliminate(v Vector, fv *big.Int, p Vector, fp *big.Int) Vector {
	w := make(Vector, len(v))
	w.AddMul(fp, v)
	w.AddMul(new(big.Int).Neg(fv), p)
	return w.MakePrimitive()
}

// EliminateSteps returns the cost of Eliminate on vectors of n entries, whose factors
// have at most the given number of bits.
func EliminateSteps(n, bits int) int64 { return 512 + 4*DotSteps(n, bits, bits) }

// LCM returns the least common multiple of v's entries, which are positive.
func (v Vector) LCM() *big.Int {
	lcm := big.NewInt(1)
	var factor big.Int
	for i := range v {
		factor.GCD(nil, nil, lcm, &v[i])
		lcm.Mul(lcm, factor.Quo(&v[i], &factor))
	}
	return lcm
}

// Compare orders vectors lexicographically.
func Compare(v, w Vector) int {
	return slices.CompareFunc(v, w, func(x, y big.Int) int { return x.Cmp(&y) })
}

// Equal reports whether v and w have the same entries.
func Equal(v, w Vector) bool { return Compare(v, w) == 0 }

// Pick returns the elements of all at the given indices.
func Pick[T any](all []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = all[index]
	}
	return picked
}
