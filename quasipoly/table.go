package quasipoly

import (
	"math/big"
	"math/bits"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/text/polyerr"
)

// A table is a list of integers. Most often it is one period of a function:
// entry r is the value at every n ≡ r modulo the length.
type table []big.Int

// newTable returns n zeros, each of which can grow to the given number of words
// without a further allocation.
func newTable(n, words int) table {
	words = min(words, 32) + 1 // math/big asks for a spare word to take a carry
	t, digits := make(table, n), make([]big.Word, n*words)
	for i := range t {
		t[i].SetBits(digits[i*words : i*words : (i+1)*words])
	}
	return t
}

// clearDenominators returns the numerators of values over their least common
// denominator. An error calls the values by the given noun.
func clearDenominators(values []*big.Rat, noun string) (table, *big.Int, error) {
	den, scratch := big.NewInt(1), new(big.Int)
	for i, v := range values {
		if v == nil {
			return nil, nil, polyerr.Invalid("%s %d is nil", noun, i)
		}
		if v.IsInt() {
			continue
		}
		setLCM(den, v.Denom())
		if err := storing(tableWords(float64(len(values)), float64(den.BitLen()))).check(); err != nil {
			return nil, nil, err
		}
	}
	t := make(table, len(values))
	for i, v := range values {
		t[i].Mul(v.Num(), scratch.Quo(den, v.Denom()))
	}
	return t, den, nil
}

// over returns the entries of t divided by den.
func (t table) over(den *big.Int) []*big.Rat {
	values := make([]*big.Rat, len(t))
	for i := range t {
		values[i] = new(big.Rat).SetFrac(&t[i], den)
	}
	return values
}

// decimals returns the entries of t in decimal.
func (t table) decimals() []string {
	decimals := make([]string, len(t))
	for i := range t {
		decimals[i] = t[i].String()
	}
	return decimals
}

// times returns a new table that holds c·t.
func (t table) times(c *big.Int) table {
	u := make(table, len(t))
	for i := range t {
		u[i].Mul(&t[i], c)
	}
	return u
}

// words returns the mean size of the entries in words, rounded up.
func (t table) words() int { return int(t.bits()/float64(len(t)+1))/bits.UintSize + 1 }

// bits returns the bits in all the entries.
func (t table) bits() float64 {
	var total int64
	for i := range t {
		total += int64(t[i].BitLen())
	}
	return float64(total)
}

func (t table) isZero() bool {
	for i := range t {
		if t[i].Sign() != 0 {
			return false
		}
	}
	return true
}

// sumClass sets z to the sum of the entries r, r+k, r+2k, and so on.
func (t table) sumClass(z *big.Int, r, k int) *big.Int {
	z.Set(&t[r])
	for i := r + k; i < len(t); i += k {
		z.Add(z, &t[i])
	}
	return z
}

// add adds to t the function u, whose period divides the length of t.
func (t table) add(u table) {
	for ; len(t) > 0; t = t[len(u):] {
		for i := range u {
			t[i].Add(&t[i], &u[i])
		}
	}
}

// difference multiplies the power series t by 1 − z^q.
func (t table) difference(q int) {
	for i := len(t) - 1; i >= q; i-- {
		t[i].Sub(&t[i], &t[i-q])
	}
}

// accumulate divides the power series t by 1 − z^q.
func (t table) accumulate(q int) {
	for i := q; i < len(t); i++ {
		t[i].Add(&t[i], &t[i-q])
	}
}

// resized returns a copy of t with n entries, cut short or padded with zeros.
func (t table) resized(n int) table {
	u := make(table, n)
	for i := range min(n, len(t)) {
		u[i].Set(&t[i])
	}
	return u
}

// multiply multiplies t by c.
func (t table) multiply(c *big.Int) {
	if c.Cmp(one) == 0 {
		return
	}
	for i := range t {
		t[i].Mul(&t[i], c)
	}
}

// divide divides t by c > 0, which divides every entry.
func (t table) divide(c *big.Int) {
	if c.Cmp(one) == 0 {
		return
	}
	for i := range t {
		setQuo(&t[i], &t[i], c)
	}
}

// reduceGCD replaces g > 0 by the greatest common divisor of g and all of t.
func (t table) reduceGCD(g *big.Int) {
	var quo, rem big.Int
	for i := 0; i < len(t) && g.Cmp(one) != 0; i++ {
		if g.IsInt64() && t[i].IsInt64() {
			r := t[i].Int64() % g.Int64()
			g.SetInt64(arith.GCD(g.Int64(), max(r, -r)))
		} else if quo.QuoRem(&t[i], g, &rem); rem.Sign() != 0 {
			g.GCD(nil, nil, g, &rem)
		}
	}
}
