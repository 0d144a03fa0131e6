package quasipoly

import (
	"math/big"
	"math/bits"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/polyerr"
)

// setDecimals sets the entries of t as [setDecimal] does.
func (t table) setDecimals(decimals []string) error {
	for i, s := range decimals {
		if err := setDecimal(&t[i], s); err != nil {
			return polyerr.At("entry "+strconv.Itoa(i), err)
		}
	}
	return nil
}

// A word always holds wordDigits decimal digits: 9 or 19.
const (
	wordDigits = 9 + 10*(bits.UintSize/64)
	wordBase   = 1e9 + (1e19-1e9)*(bits.UintSize/64) // 10^wordDigits
)

// setDecimal sets z to the integer s: decimal digits after an optional minus
// sign. Reading a word at a time makes it several times as fast as
// [big.Int.SetString], and stored formulas are little but numbers.
func setDecimal(z *big.Int, s string) error {
	digits, negative := strings.CutPrefix(s, "-")
	if err := checkDigits(s); err != nil {
		return err
	}
	words, valid := z.Bits()[:0], digits != ""
	for n := (len(digits)-1)%wordDigits + 1; digits != ""; digits, n = digits[n:], wordDigits {
		var carry uint
		for _, c := range []byte(digits[:n]) {
			valid = valid && c-'0' <= 9
			carry = 10*carry + uint(c-'0')
		}
		for i, w := range words {
			high, low := bits.Mul(uint(w), wordBase)
			low, overflow := bits.Add(low, carry, 0)
			words[i], carry = big.Word(low), high+overflow // high < wordBase
		}
		words = append(words, big.Word(carry))
	}
	if !valid {
		return polyerr.Syntax("%s is not a decimal integer", polyerr.Quote(s))
	}
	if z.SetBits(words); negative {
		z.Neg(z)
	}
	return nil
}
