package quasipoly

import (
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/usertext"
)

// checkSize refuses text or JSON of too many bytes.
func checkSize(size int64) error {
	if size > maxText {
		return errorf(ErrLimit, "the text has %d bytes or more, and the most allowed is %d MiB", size, maxText>>20)
	}
	return nil
}

// leastBytes returns a lower bound on the bytes of a list of numbers that have so
// many bits in all. With its comma, a number takes more than 0.3 bytes a bit.
func leastBytes(bits float64) int64 { return int64(0.3 * bits) }

// toUTF8 returns the contents of a file as valid UTF-8 without a byte-order mark.
func toUTF8(text string) (string, error) {
	text, err := usertext.Decode(text)
	switch {
	case err != nil:
		return "", errorf(ErrSyntax, "%v", err)
	case strings.Contains(text, "\x00"):
		return "", errorf(ErrSyntax, "the text holds a zero byte; save it as UTF-8")
	case !utf8.ValidString(text):
		offset := strings.IndexRune(text, utf8.RuneError) // finds an invalid byte too
		return "", errorf(ErrSyntax, "%s: the byte %#x is not UTF-8; save the text as UTF-8", usertext.Place(text, offset), text[offset])
	}
	return strings.TrimLeft(text, "\uFEFF"), nil
}

// excerpt quotes the start of some input for an error message.
func excerpt(s string) string {
	if utf8.RuneCountInString(s) > 30 {
		return fmt.Sprintf("%.30q...", s)
	}
	return strconv.Quote(s)
}

// checkDigits refuses a number of too many digits.
func checkDigits(digits string) error {
	if len(digits) > maxDigits {
		return errorf(ErrLimit, "a number has %d digits, and the most allowed is %d", len(digits), maxDigits)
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
	if err := checkDigits(digits); err != nil {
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
		return errorf(ErrSyntax, "%s is not a decimal integer", excerpt(s))
	}
	if z.SetBits(words); negative {
		z.Neg(z)
	}
	return nil
}
