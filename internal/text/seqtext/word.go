package seqtext

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A Notation is a way to write a sequence.
type Notation int

const (
	Signs Notation = iota
	Bits
	Runs
	Hex
)

// A class says what a word is in a notation.
type class uint8

const (
	prose   class = iota
	number        // and no term
	missing       // a mark for a missing value
	term          // or one run
	spelled       // several terms
	flawed        // nearly so
)

// date matches a date or a version, whose digits are no flawed sequence.
var date = regexp.MustCompile(`^\w?\d{1,4}([-/.]\d{1,4}){2,}(T\d+)?$`)

// classify returns the class of a word, and its size in terms or characters. For
// runs it matters how the word stands: in quotes it is packed, and in brackets
// without them it is one run.
func (n Notation) classify(word string, quoted, listed bool) (class, int32) {
	switch {
	case n == Signs && (word == "1" || word == "-1"), n == Bits && (word == "0" || word == "1"):
		return term, 1
	case usertext.IsMissing(word):
		return missing, 1
	}
	var size, good int32
	for _, c := range n.withoutPrefix(word) {
		if size++; n.spells(c) {
			good++
		}
	}
	x, isNumber := numberOf(word)
	switch {
	case n == Signs && isNumber && math.Abs(x) == 1,
		n == Bits && isNumber && good < size && (x == 0 || x == 1),
		n == Runs && isNumber && !quoted && x >= 1 && x == math.Trunc(x) && (x < 100 || listed),
		n != Hex && good == 1 && size == 1 && !hasLetter(word):
		return term, 1
	case n == Runs && !quoted && (IsWord(word) || size == 1):
		return prose, size
	case good == size && size > 0:
		return spelled, size
	case n == Signs && good > 1 && int32(strings.Count(word, "1")) == size-good:
		return spelled, size - good // as in +1-1+1
	case isNumber && (size < 7 || strings.Contains(word, ".")):
		return number, size
	case good < 3 || date.MatchString(word):
		return prose, size
	case n <= Bits && 2*good >= size, 4*good >= 3*size && !IsWord(word):
		return flawed, size
	}
	return prose, size
}

// classOf returns the class of a word that stands alone.
func (n Notation) classOf(word string) class {
	c, _ := n.classify(word, false, false)
	return c
}

// withoutPrefix drops "0b" from bits, and "0x" from hexadecimal.
func (n Notation) withoutPrefix(word string) string {
	if len(word) > 2 && (n == Bits && strings.EqualFold(word[:2], "0b") || n == Hex && strings.EqualFold(word[:2], "0x")) {
		return word[2:]
	}
	return word
}

// spells reports whether c is a character of a packed sequence.
func (n Notation) spells(c rune) bool {
	switch n {
	case Signs:
		return usertext.Sign(c) != 0
	case Bits:
		return c == '0' || c == '1'
	case Runs:
		return usertext.Digit(c) > 0
	}
	return 0 <= usertext.Digit(c) && usertext.Digit(c) < 16
}

// numberOf returns the value of a word that is a decimal number. As in package
// sequence, "2e1" is none.
func numberOf(word string) (float64, bool) {
	sign := 1.0
	if c, size := utf8.DecodeRuneInString(word); usertext.Sign(c) != 0 {
		sign, word = float64(usertext.Sign(c)), word[size:]
	}
	if word == "" || len(word) > 64 || !isDigits(word[:1]) || strings.Trim(word, "0123456789.eE+-") != "" ||
		hasLetter(word) && !strings.ContainsAny(word, ".+-") {
		return 0, false
	}
	x, err := strconv.ParseFloat(word, 64)
	return sign * x, err == nil
}

var word = regexp.MustCompile(`^\pL\pL[\pL_.'-]*\d{0,3}$`)

// IsWord reports whether text looks like a word or a name, such as "barker13".
func IsWord(text string) bool { return word.MatchString(text) }

func isDigits(text string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { return c < '0' || c > '9' })
}

func hasLetter(text string) bool {
	for _, c := range text {
		if c >= 'A' && unicode.IsLetter(c) {
			return true
		}
	}
	return false
}
