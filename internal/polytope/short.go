package polytope

import "math/big"

// Nearly all the numbers of ordinary input are short, and math/big spends far
// longer on its bookkeeping than on their arithmetic. This file has the
// inner loops in machine words. None is used where it is not proven to fit.

// short returns x and true if |x| < 2^31.
func short(x *big.Int) (int64, bool) {
	words := x.Bits()
	if len(words) == 0 {
		return 0, true
	}
	return int64(x.Sign()) * int64(words[0]), len(words) == 1 && words[0]>>31 == 0
}

// shortDot returns v·w if it can. A product is below 2^62 in size, and is added
// only to a sum that is too.
func shortDot(v, w Vector) (sum int64, ok bool) {
	for i := range v {
		x, okX := short(&v[i])
		y, okY := short(&w[i])
		if sum += x * y; !okX || !okY || sum >= 1<<62 || sum <= -1<<62 {
			return 0, false
		}
	}
	return sum, true
}

// shortEliminate returns eliminate(v, fv, p, fp) if it can. A difference of two
// products of 31 bits by 31 is below 2^63.
func shortEliminate(v Vector, fv *big.Int, p Vector, fp *big.Int) (Vector, bool) {
	a, okA := short(fp)
	b, okB := short(fv)
	if !okA || !okB {
		return nil, false
	}
	entries := make([]int64, 0, 32)
	var gcd int64
	for i := range v {
		x, okX := short(&v[i])
		y, okY := short(&p[i])
		if !okX || !okY {
			return nil, false
		}
		entry := a*x - b*y
		entries = append(entries, entry)
		for rest := max(entry, -entry); rest != 0 && gcd != 1; {
			gcd, rest = rest, gcd%rest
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

// dotWords returns v·w. The caller has shown that it fits.
func dotWords(v, w []int64) (sum int64) {
	w = w[:len(v)]
	for i, x := range v {
		sum += x * w[i]
	}
	return sum
}

// magnitude returns |x|.
func magnitude(x int64) uint64 { return uint64(max(x, -x)) }
