package sequence

import (
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// ParseHex reads a sequence of the stated length from a hexadecimal number. The
// number's lowest length bits, most significant first, are the terms in the
// format [Bits]. So leading zeros may be left out, as published tables do, and a
// number that needs more bits than length is an error. The digits may be of
// either case, follow "0x", and be grouped by white space, or be an array of
// bytes such as "{0x1F, 0x35}". In other ways the text is as for [Parse].
func ParseHex(text string, length int) (Sequence, error) {
	if err := checkLength(int64(length), maxLength); err != nil {
		return Sequence{}, err
	}
	src, err := decode(text, Hex)
	if err != nil {
		return Sequence{}, err
	}
	return Hex.read(src, length)
}

func readHex(src *source, length int, padRight bool) (Sequence, error) {
	width, err := arrayWidth(src, length)
	if err != nil {
		return Sequence{}, err
	}
	var (
		kept    Sequence // the bits, without the zeros that pad them
		started = padRight
		first   = true
	)
	for t := range src.fields() {
		if first || width > 0 {
			t, first = t.withoutPrefix("0x"), false
		}
		digits := strings.Repeat("0", max(width-len(t.text), 0)) + t.text
		for i, c := range digits {
			offset := t.offset + max(i+len(t.text)-len(digits), 0)
			digit := usertext.Digit(c)
			if digit < 0 || digit > 15 {
				return Sequence{}, src.unexpected(offset, "a hexadecimal digit")
			}
			for mask := 8; mask > 0; mask /= 2 {
				set := digit&mask != 0
				started = started || set
				switch {
				case started && kept.length < length:
					kept.push(set, 1)
				case started && !padRight:
					return Sequence{}, remedy{src.errorAt(offset, "with this digit the number has more bits than the "+
						"stated length, %d; is it padded on the right?", length), "Format", HexRight}
				case set:
					return Sequence{}, remedy{src.errorAt(offset, "this digit has a 1 past the stated length, %d, "+
						"where padding must be zeros; is it padded on the left?", length), "Format", Hex}
				}
			}
		}
	}
	switch {
	case src.count == 0 && length > 0:
		return Sequence{}, src.errorAt(len(src.text), "there are no digits")
	case padRight && kept.length < length:
		return Sequence{}, src.errorAt(0, "the digits hold %d bits, fewer than the stated length, %d",
			kept.length, length)
	}
	var s Sequence
	s.push(false, length-kept.length)
	for term := range kept.Terms() {
		s.push(term < 0, 1)
	}
	return s, nil
}

// arrayWidth returns the number of digits in an entry if src is a list of bytes
// or of wider words, each with its "0x", and 0 if it is one number.
func arrayWidth(src *source, length int) (int, error) {
	if !src.listed {
		return 0, nil
	}
	width := 2
	for t := range src.fields() {
		digits := t.withoutPrefix("0x")
		if digits == t {
			return 0, src.errorAt(t.offset, `%s is in a list; write one number, or "0x" before each entry`,
				usertext.Excerpt(t.text))
		}
		for width < len(digits.text) {
			width *= 2
		}
	}
	if need := (length + 4*width - 1) / (4 * width); src.count != need {
		return 0, src.errorAt(0, "the array has %d entries of %d bits, but a length of %d takes %d",
			src.count, 4*width, length, need)
	}
	return width, nil
}

// Hex returns s as ⌈ℓ/4⌉ hexadecimal digits in lower case, or "0" if it is
// empty. [ParseHex] reads them back, given the length.
func (s Sequence) Hex() string { return s.spellHex(0) }

// spellHex writes the bits of s and then some zeros as a number.
func (s Sequence) spellHex(zeros int) string {
	digits := make([]byte, max((s.length+3)/4, 1))
	for i := range s.length {
		if place := s.length - 1 - i + zeros; s.At(i) < 0 {
			digits[len(digits)-1-place/4] |= 1 << (place % 4)
		}
	}
	for i, d := range digits {
		digits[i] = "0123456789abcdef"[d]
	}
	return string(digits)
}
