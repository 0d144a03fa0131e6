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

// A Notation is a way to write a sequence. This file holds all that the search for a
// layout needs to know about one: which words are terms, and which spell several.
type Notation int

const (
	Signs Notation = iota
	Bits
	Complex
	Runs
	Hex
	Phases
)

func (n Notation) String() string {
	return [...]string{"signs", "bits", "complex", "runs", "hex", "phases"}[n]
}

// A class says what a word, or a list of words, is in a notation.
type class uint8

const (
	prose   class = iota
	number        // and no term
	damaged       // stands where a term could, but is a missing value or a wrong one
	term          // or one run
	packed        // spells several terms
	flawed        // is packed, but for a few characters
	list          // of terms, some of which may be damaged
)

var (
	date      = regexp.MustCompile(`^\w?\d{1,4}([-/.]\d{1,4}){2,}(T\d+)?$`) // or a version
	imaginary = regexp.MustCompile(`^[+-]?(` + unsigned + ` *[+-] *)?(` + unsigned + `)?(im?|j)$`)
	name      = regexp.MustCompile(`^\pL\pL[\pL_.'-]*\d{0,3}$`)
)

// IsName reports whether text looks like a word or a name, such as "barker13".
func IsName(text string) bool { return name.MatchString(text) }

// classify returns the class of a word, and its size in terms or characters. It matters
// how a number stands: in quotes it is packed, and in brackets without them it is one term.
func (n Notation) classify(word string, quoted, listed bool) (class, int) {
	word = Number(word)
	switch {
	case word == "":
		return prose, 0
	case word == "1" && n != Hex, word == "-1" && n == Signs, word == "0" && n == Bits:
		return term, 1
	case usertext.IsMissing(word):
		return damaged, 1
	}
	size, good := 0, 0 // characters, and those of them that a packed sequence may have
	for _, c := range n.withoutPrefix(word) {
		size++
		if n.spells(c) {
			good++
		}
	}
	x, isNumber := numberOf(word)
	looksPacked := size > 1 && (quoted || word[0] == '0' && good == size) // "12" in quotes, or 012
	isWhole := isNumber && x == math.Trunc(x) && !looksPacked
	isShort := size < 7 && (n != Runs || size < 5)
	switch {
	case n == Signs && (isNumber && math.Abs(x) == 1 || size == 1 && good == 1), // -1.0 or +
		n == Bits && isNumber && good < size && (x == 0 || x == 1), // 1.0
		n == Runs && isWhole && x >= 1 && (x < 100 || listed),
		n == Phases && isWhole && (x < 1e4 || listed),
		n == Complex && isNumber && (listed || math.Abs(x) <= 1),
		n == Complex && imaginary.MatchString(word):
		return term, 1
	case n == Runs && !quoted && (size == 1 && !isNumber || IsName(word)): // any word could be packed runs
		return prose, size
	case good == size:
		return packed, size
	case n == Signs && good > 1 && strings.Count(word, "1") == size-good: // +1-1+1
		return packed, size - good
	case n != Hex && isNumber && (x == 0 || math.Abs(x) == 2): // a term that is off by one
		return damaged, 1
	case isNumber && (isShort || strings.Contains(word, ".")):
		return number, size
	case n != Hex && size <= 2 && unicode.IsDigit([]rune(word)[0]): // 1l
		return damaged, 1
	case good < 2 || date.MatchString(word):
		return prose, size
	case n <= Bits && 2*good >= size && (good > 2 || n == Signs), // ++x-
		4*good >= 3*size && !IsName(word): // 1f3g
		return flawed, size
	}
	return prose, size
}

// isTerm reports whether a word that stands alone is one term.
func (n Notation) isTerm(word string) bool {
	if len(word) >= 100 {
		return false
	}
	c, _ := n.classify(word, false, false)
	return c == term
}

// withoutPrefix drops "0b" from bits, and "0x" from hexadecimal.
func (n Notation) withoutPrefix(word string) string {
	if len(word) > 2 && word[0] == '0' && strings.EqualFold(word[:2], [Phases + 1]string{Bits: "0b", Hex: "0x"}[n]) {
		return word[2:]
	}
	return word
}

// spells reports whether c is a character of a packed sequence.
func (n Notation) spells(c rune) bool {
	if n == Signs {
		return usertext.Sign(c) != 0
	}
	digit, base := usertext.Digit(c), [...]int{Bits: 2, Runs: 36, Hex: 16, Phases: 10}[n]
	return 0 < digit && digit < base || digit == 0 && n != Runs && n != Complex
}

// A grade says how much a field looks like a sequence.
type grade int

const (
	unlike   grade = iota
	possible       // it could as well be a number, a word, a range or a ruled line, or it is damaged
	sure
)

func (n Notation) grade(f field) grade {
	bareDigits := n != Signs && n != Complex && !f.quoted && !f.listed
	switch {
	case f.class == list && (f.good == 0 || 2*f.good <= f.size && f.size > 2): // "0 2 1 0" as signs
		return unlike
	case f.class == flawed,
		f.class == term && f.listed,                                         // [1]
		f.class == term && n >= Runs && len(f.text) > 1 && isDigits(f.text): // 52 may be packed
		return possible
	case f.class != list && f.class != packed:
		return unlike
	case f.size < 3, f.size < 4 && bareDigits, f.class == list && 4*f.good < 3*f.size:
		return possible
	case n.couldBeNumber(f), f.size <= 6 && IsName(f.text), isRuled(f.text):
		return possible
	case n >= Runs && f.inSentence: // "see Tables 1, 2, 3, 4"
		return possible
	case n == Runs && 4*(strings.Count(f.text, "1")+strings.Count(f.text, "2")) < f.size:
		return possible // on average three runs in four are 1 or 2
	}
	return sure
}

// couldBeNumber reports whether a field could be a count: it has few digits, or is round.
func (n Notation) couldBeNumber(f field) bool {
	if f.class == list || f.quoted || len(f.text) > 12 || f.text == "" || f.text[0] == '0' || !isDigits(f.text) {
		return false
	}
	return len(f.text) <= 6 || n == Hex || len(strings.TrimRight(f.text, "0")) <= 2
}

// isRuled reports whether a text could be a ruled line.
func isRuled(text string) bool {
	return len(text) >= 3 && strings.Trim(text, "-,; \t") == "" || len(text) >= 20 && strings.Trim(text, "+") == ""
}

// Other returns another notation in which a text is surely a sequence, or else n. Those that
// fewer texts fit are tried first.
func (n Notation) Other(text string) Notation {
	text = text[:min(len(text), 1<<12)]
	for other := Signs; other <= Phases; other++ {
		fields, _ := other.fields(text, 0, anyLength)
		for _, f := range fields {
			if other != n && other.isTypical(f) {
				return other
			}
		}
	}
	return n
}

// isTypical reports whether a field is a sure and undamaged sequence that points to this notation.
func (n Notation) isTypical(f field) bool {
	switch {
	case n == Complex && !strings.ContainsAny(f.text, "ij"), // only real numbers
		n == Phases && f.size < 8,                               // any few numbers
		n == Runs && strings.ContainsAny(f.text, "ABCDEFbcdef"): // more likely hexadecimal
		return false
	}
	return n.grade(f) == sure && (f.class == packed || f.good == f.size)
}

// numberOf returns the value of a word that is a decimal number. "2e1" is none, for it
// is also packed runs.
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

func isNumber(word string) bool {
	_, ok := numberOf(word)
	return ok
}

func isDigits(text string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { return c < '0' || c > '9' })
}

func hasLetter(text string) bool {
	return strings.ContainsFunc(text, func(c rune) bool { return c >= 'A' && unicode.IsLetter(c) })
}
