package vec

import (
	"math/big"

	"github.com/demerit/demerit/internal/arith"
)

// Nearly all the numbers of ordinary input are small, and math/big spends far longer on
// its bookkeeping than on their arithmetic. This file has the inner loops in machine
// words, which make a convex hull up to four times as fast. None is used where it is
// not proven to fit.

// small returns x and true if |x| < 2^31.
func small(x *big.Int) (int64, bool) {
	words := x.Bits()
	if len(words) == 0 {
		return 0, true
	}
	return int64(x.Sign()) * int64(words[0]), len(words) == 1 && words[0]>>31 == 0
}

// wordDot returns v·w if it can. A product is below 2^62 in size, and is added only to
// a sum that is too.
func wordDot(v, w Vector) (sum int64, ok bool) {
	for i := range v {
		if len(v[i].Bits()) == 0 { // forms in many coordinates are mostly zeros
			continue
		}
		x, okX := small(&v[i])
		y, okY := small(&w[i])
		if sum += x * y; !okX || !okY || sum >= 1<<62 || sum <= -1<<62 {
			return 0, false
		}
	}
	return sum, true
}

// wordEliminate returns Eliminate(v, fv, p, fp) if it can. A difference of two products
// of 31 bits by 31 is below 2^63.
func wordEliminate(v Vector, fv *big.Int, p Vector, fp *big.Int) (Vector, bool) {
	a, okA := small(fp)
	b, okB := small(fv)
	if !okA || !okB {
		return nil, false
	}
	entries := make([]int64, 0, 32)
	var gcd int64
	for i := range v {
		x, okX := small(&v[i])
		y, okY := small(&p[i])
		if !okX || !okY {
			return nil, false
		}
		if entries = append(entries, a*x-b*y); gcd != 1 {
			gcd = arith.GCD(gcd, max(entries[i], -entries[i]))
		}
	}
	// One allocation backs all the entries that fit a word.
	w, store := make(Vector, len(v)), make([]big.Word, len(v))
	for i, entry := range entries {
		if gcd > 1 {
			entry /= gcd
		}
		w[i].SetBits(store[i : i : i+1]).SetInt64(entry)
	}
	return w, true
}

// A Packed is a vector together with a copy in machine words.
type Packed struct {
	Big   Vector
	Words []int64 // valid only if Bits is at most 63
	Bits  int     // the length of the sum of the entries' absolute values
}

// Pack returns v with its copy in words.
func Pack(v Vector) Packed {
	p := Packed{Big: v, Words: make([]int64, len(v))}
	var sum, size big.Int
	for i := range v {
		p.Words[i] = v[i].Int64()
		sum.Add(&sum, size.Abs(&v[i]))
	}
	p.Bits = sum.BitLen()
	return p
}

// PackAll packs each vector.
func PackAll(vectors []Vector) []Packed {
	all := make([]Packed, len(vectors))
	for i, v := range vectors {
		all[i] = Pack(v)
	}
	return all
}

// DotWords returns v·w. The caller has shown that it fits.
func DotWords(v, w []int64) (sum int64) {
	w = w[:len(v)]
	for i, x := range v {
		sum += x * w[i]
	}
	return sum
}
