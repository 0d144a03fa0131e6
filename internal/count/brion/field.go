package brion

import (
	"math/big"
	"math/bits"
	"sync"
)

// primeBits is a lower bound on the size of every modulus: each is a prime between 2^primeBits and
// 2^(primeBits+1). Tests lower it, but a prime must exceed MaxIndex.
var primeBits = 61

// A modulus is an odd prime p < 2⁶², with Montgomery's multiplication.
//
// Residues lie in [0, p). The Montgomery form of x is x·2⁶⁴ mod p. Since mul divides by 2⁶⁴, a
// product has the form of one factor, plain or Montgomery, if the other is in Montgomery form.
type modulus struct {
	p    uint64
	pinv uint64 // 1/p modulo 2⁶⁴
}

func (m modulus) add(a, b uint64) uint64 { return m.residue(int64(a + b - m.p)) }
func (m modulus) sub(a, b uint64) uint64 { return m.residue(int64(a - b)) }

// half returns a/2 mod p.
func (m modulus) half(a uint64) uint64 { return (a + m.p&-(a&1)) >> 1 }

// mul returns a·b/2⁶⁴ mod p. One of a and b may be any uint64.
func (m modulus) mul(a, b uint64) uint64 {
	// a·b and q·p, for q = a·b/p mod 2⁶⁴, have the same low word, and both high words are below p.
	hi, lo := bits.Mul64(a, b)
	qp, _ := bits.Mul64(lo*m.pinv, m.p)
	return m.residue(int64(hi - qp))
}

// setPowers sets powers[i] to first·aⁱ, for a in Montgomery form.
func (m modulus) setPowers(powers []uint64, first, a uint64) {
	powers[0] = first
	for i := 1; i < len(powers); i++ {
		first = m.mul(first, a)
		powers[i] = first
	}
}

// A uint128 holds a sum of at most 8 products of residues. That is below 2p·2⁶⁴.
type uint128 struct{ high, low uint64 }

func (w uint128) plus(a, b uint64) uint128 {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(w.low, low, 0)
	high, _ = bits.Add64(w.high, high, carry)
	return uint128{high, low}
}

// reduce128 returns w/2⁶⁴ mod p, as mul does for one product.
func (m modulus) reduce128(w uint128) uint64 {
	qp, _ := bits.Mul64(w.low*m.pinv, m.p)
	return m.sub(m.sub(w.high, m.p), qp)
}

// residue returns x mod p, for −p ≤ x < p.
func (m modulus) residue(x int64) uint64 { return uint64(x) + m.p&uint64(x>>63) }

// A field is a modulus with the constants that the vertex sum needs, all in Montgomery form. It is
// immutable.
type field struct {
	modulus
	one, square uint64 // 2⁶⁴ and 2¹²⁸ mod p
	prime       *big.Int

	reciprocal [MaxDim + 2]uint64 // 1/i
	invFact    [MaxDim + 2]uint64 // 1/i!
	bernoulli  [MaxDim + 1]uint64 // the coefficients of u/(eᵘ − 1)
}

var fields struct {
	sync.Mutex
	bySize [62][]*field // by primeBits
}

// nthField returns the field of the i-th prime below 2^(primeBits+1), counting from 0.
func nthField(i int) *field {
	fields.Lock()
	defer fields.Unlock()
	list := &fields.bySize[primeBits]
	for len(*list) <= i {
		p := uint64(1)<<(primeBits+1) - 1
		if n := len(*list); n > 0 {
			p = (*list)[n-1].p - 2
		}
		// ProbablyPrime is exact below 2⁶⁴.
		for !new(big.Int).SetUint64(p).ProbablyPrime(0) {
			p -= 2
		}
		*list = append(*list, newField(p))
	}
	return (*list)[i]
}

func newField(p uint64) *field {
	f := &field{prime: new(big.Int).SetUint64(p)}
	word := new(big.Int).Lsh(big.NewInt(1), 64)
	f.modulus = modulus{p, new(big.Int).ModInverse(f.prime, word).Uint64()}
	f.one = bits.Rem64(1, 0, p)
	f.square = bits.Rem64(f.one, 0, p)

	f.invFact[0] = f.one
	for i := 1; i < len(f.invFact); i++ {
		f.reciprocal[i] = f.one
		if n := uint64(i); n > 1 { // p = q·i + r gives 1/i = −q/r
			f.reciprocal[i] = f.mul(f.montgomery(p-p/n), f.reciprocal[p%n])
		}
		f.invFact[i] = f.mul(f.invFact[i-1], f.reciprocal[i])
	}
	f.bernoulli[0] = f.one
	for i := 1; i < len(f.bernoulli); i++ {
		for j := range i { // the series times (eᵘ − 1)/u is 1
			f.bernoulli[i] = f.sub(f.bernoulli[i], f.mul(f.bernoulli[j], f.invFact[i-j+1]))
		}
	}
	return f
}

// montgomery returns the Montgomery form of x.
func (f *field) montgomery(x uint64) uint64 { return f.mul(x, f.square) }

// reduceWord returns x mod p.
func (f *field) reduceWord(x int64) uint64 {
	if p := int64(f.p); x < -p || x >= p {
		x %= p
	}
	return f.residue(x)
}

// reduce returns x mod p.
func (f *field) reduce(x *big.Int) uint64 {
	if words := x.Bits(); len(words) == 1 && uint64(words[0]) < f.p {
		return f.residue(int64(x.Sign()) * int64(words[0]))
	}
	return new(big.Int).Mod(x, f.prime).Uint64()
}

// inverse returns 1/a for a ≠ 0, both in Montgomery form.
func (f *field) inverse(a uint64) uint64 { return f.power(a, f.p-2) }

// power returns aᵉ, for a in Montgomery form.
func (f *field) power(a, e uint64) uint64 {
	r := f.one
	for ; e > 0; e >>= 1 {
		if e&1 != 0 {
			r = f.mul(r, a)
		}
		a = f.mul(a, a)
	}
	return r
}

// inverseOf returns the Montgomery form of 1/n, for 0 < n < p.
func (f *field) inverseOf(n int) uint64 {
	if n < len(f.reciprocal) {
		return f.reciprocal[n]
	}
	return f.inverse(f.montgomery(uint64(n)))
}

// invertAll sets inv[i] to 1/a[i], at the cost of one inversion, and reports whether every a[i] is
// nonzero. All are in Montgomery form.
func (f *field) invertAll(inv, a []uint64) bool {
	product := f.one
	for i, x := range a {
		inv[i] = product
		product = f.mul(product, x)
	}
	if product == 0 {
		return false
	}
	product = f.inverse(product)
	for i := len(a) - 1; i >= 0; i-- {
		inv[i] = f.mul(inv[i], product)
		product = f.mul(product, a[i])
	}
	return true
}
