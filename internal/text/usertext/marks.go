package usertext

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// Invisible holds what copied text may carry: zero-width spaces, marks of
// direction, a byte-order mark, and the end-of-file mark of DOS.
const Invisible = "\u200b\u200e\u200f\u2060\ufeff\x1a"

// IsInvisible reports whether r is one of those.
func IsInvisible(r rune) bool { return (r < ' ' || r > '~') && strings.ContainsRune(Invisible, r) }

// CellError matches what a spreadsheet saves for a cell that has no value. Taken
// for a comment, it would drop terms in silence.
var CellError = regexp.MustCompile(`^#(N/A|(DIV/0|NULL|NUM|REF|SPILL|VALUE)!|NAME\?)`)

// IsMissing reports whether word is what a program prints in place of values.
func IsMissing(word string) bool {
	switch word {
	case "NaN", "nan", "NAN", "NA", "N/A", "n/a", "<NA>", "null", "NULL", "None", "missing",
		"inf", "Inf", "Infinity", "...", "…", "⋮", "⋯":
		return true
	}
	return strings.HasPrefix(word, "#") && CellError.MatchString(word)
}

// Sign returns +1 or −1 for a character that is a sign, and otherwise 0.
func Sign(r rune) int {
	switch r {
	case '+', '＋':
		return +1
	case '-', '−', '－', '‐', '‑', '‒', '–':
		return -1
	}
	return 0
}

// Digit returns the value of a digit or a letter in base 36, or −1.
func Digit(c rune) int {
	switch {
	case '0' <= c && c <= '9':
		return int(c - '0')
	case 'a' <= c && c <= 'z':
		return int(c-'a') + 10
	case 'A' <= c && c <= 'Z':
		return int(c-'A') + 10
	}
	return -1
}

// Excerpt quotes the start of s, for a message.
func Excerpt(s string) string {
	const shown = 24
	if utf8.RuneCountInString(s) > shown {
		return fmt.Sprintf("%.*q…", shown, s)
	}
	return fmt.Sprintf("%q", s)
}
