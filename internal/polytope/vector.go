package polytope

import (
	"math/big"
	"slices"
)

// A Vector is a point or a linear form with integer entries. Vectors are
// shared freely, so only the function that makes one may change it.
type Vector []big.Int

var one = big.NewInt(1)

// identity returns the unit vectors of Z^n.
func identity(n int) []Vector {
	rows := make([]Vector, n)
	for i := range rows {
		rows[i] = make(Vector, n)
		rows[i][i].SetInt64(1)
	}
	return rows
}

func vectorOf(entries ...int64) Vector {
	v := make(Vector, len(entries))
	for i, x := range entries {
		v[i].SetInt64(x)
	}
	return v
}

func (v Vector) clone() Vector {
	// One allocation backs all the entries that fit a word.
	w, store := make(Vector, len(v)), make([]big.Word, len(v))
	for i := range v {
		w[i].SetBits(store[i : i : i+1]).Set(&v[i])
	}
	return w
}

// Neg returns −v.
func (v Vector) Neg() Vector {
	w := make(Vector, len(v))
	for i := range v {
		w[i].Neg(&v[i])
	}
	return w
}

// bits returns the length of v's longest entry.
func (v Vector) bits() int {
	bits := 0
	for i := range v {
		bits = max(bits, v[i].BitLen())
	}
	return bits
}

func (v Vector) dot(w Vector) *big.Int { return setDot(new(big.Int), v, w) }

// setDot sets sum to v·w, and returns it.
func setDot(sum *big.Int, v, w Vector) *big.Int {
	if x, ok := shortDot(v, w); ok {
		return sum.SetInt64(x)
	}
	return longDot(sum, v, w)
}

// longDot is setDot for entries of any size.
func longDot(sum *big.Int, v, w Vector) *big.Int {
	var term big.Int
	sum.SetInt64(0)
	for i := range v {
		if v[i].Sign() != 0 && w[i].Sign() != 0 {
			sum.Add(sum, term.Mul(&v[i], &w[i]))
		}
	}
	return sum
}

// A support is a form without its zeros, if it is mostly zeros. Forms in many
// coordinates usually are.
type support struct {
	entries Vector
	places  []int  // of the entries in the form, or nil if it is whole
	buffer  Vector // for of
}

func supportOf(f Vector) support {
	var places []int
	for i := range f {
		if f[i].Sign() != 0 {
			if places = append(places, i); len(places) > len(f)/4 {
				return support{entries: f}
			}
		}
	}
	if places == nil {
		return support{entries: f}
	}
	return support{pick(f, places), places, make(Vector, len(places))}
}

// of returns the entries of v that go with s.entries, for reading until the next
// call.
func (s support) of(v Vector) Vector {
	if s.places == nil {
		return v
	}
	for k, i := range s.places {
		s.buffer[k] = v[i]
	}
	return s.buffer
}

// addMul adds k·w to v, in place.
func (v Vector) addMul(k *big.Int, w Vector) {
	var term big.Int
	for i := range v {
		if w[i].Sign() != 0 {
			v[i].Add(&v[i], term.Mul(k, &w[i]))
		}
	}
}

// content returns the greatest common divisor of v's entries.
func (v Vector) content() *big.Int {
	gcd := new(big.Int)
	for i := 0; i < len(v) && gcd.Cmp(one) != 0; i++ {
		if v[i].Sign() != 0 {
			gcd.GCD(nil, nil, gcd, &v[i])
		}
	}
	return gcd
}

// makePrimitive divides v by its content, in place, and returns it.
func (v Vector) makePrimitive() Vector {
	if gcd := v.content(); gcd.Cmp(one) > 0 {
		for i := range v {
			v[i].Quo(&v[i], gcd)
		}
	}
	return v
}

// eliminate returns the primitive vector along fp·v − fv·p. If a form takes
// the value fv at v and fp > 0 at p, that is v moved along p to where the form
// vanishes.
func eliminate(v Vector, fv *big.Int, p Vector, fp *big.Int) Vector {
	if fv.Sign() == 0 {
		return v
	}
	if w, ok := shortEliminate(v, fv, p, fp); ok {
		return w
	}
	return longEliminate(v, fv, p, fp)
}

// longEliminate is eliminate for entries of any size.
func longEliminate(v Vector, fv *big.Int, p Vector, fp *big.Int) Vector {
	w := make(Vector, len(v))
	w.addMul(fp, v)
	w.addMul(new(big.Int).Neg(fv), p)
	return w.makePrimitive()
}

// lcm returns the least common multiple of v's entries, which are positive.
func (v Vector) lcm() *big.Int {
	lcm := big.NewInt(1)
	var factor big.Int
	for i := range v {
		factor.GCD(nil, nil, lcm, &v[i])
		lcm.Mul(lcm, factor.Quo(&v[i], &factor))
	}
	return lcm
}

// compareEntries orders vectors lexicographically.
func compareEntries(v, w Vector) int {
	return slices.CompareFunc(v, w, func(x, y big.Int) int { return x.Cmp(&y) })
}

// comparePoints orders the rational points that v and w stand for
// lexicographically.
func comparePoints(v, w Vector) int {
	if v[0].Cmp(&w[0]) == 0 {
		return compareEntries(v, w)
	}
	var x, y big.Int
	for i := 1; i < len(v); i++ {
		if c := x.Mul(&v[i], &w[0]).Cmp(y.Mul(&w[i], &v[0])); c != 0 {
			return c
		}
	}
	return 0
}

// pick returns the elements of all at the given indices.
func pick[T any](all []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = all[index]
	}
	return picked
}
