package formula

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/polyerr"
)

// keywords are the words of the text format.
var keywords = []string{"ceil", "floor", "if", "mod", "where"}

// spellings gives the plain form of symbols that have several.
var spellings = map[string]string{
	"−": "-", "–": "-", "‐": "-", "‑": "-", "‒": "-", "—": "-",
	"·": "*", "⋅": "*", "×": "*", "∗": "*",
	"÷": "/", "∕": "/", "⁄": "/",
	"**": "^", "%": "mod", "≡": "=",
}

// superscripts are the raised forms of the digits 0 to 9 and of n.
var superscripts = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ")

// fromSuperscript returns the plain form of a superscript, or -1 for any other rune.
func fromSuperscript(r rune) rune {
	for i, raised := range superscripts {
		if r == raised {
			return rune("0123456789n"[i])
		}
	}
	return -1
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// startsName leaves out the modifier letters, as ⁿ is one.
func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r) }

func continuesName(r rune) bool { return startsName(r) || isDigit(r) || '₀' <= r && r <= '₉' }

// CheckName reports a name that a text cannot give to its function or its variable.
func CheckName(name string) error {
	first, _ := utf8.DecodeRuneInString(name)
	if !startsName(first) || strings.TrimLeftFunc(name, continuesName) != "" {
		return polyerr.Invalid("%s is not a name: it must be a letter or _, and then letters, digits or _",
			polyerr.Quote(name))
	}
	if slices.Contains(keywords, name) {
		return polyerr.Invalid("%q is a word of the text format, and cannot be a name", name)
	}
	return nil
}

type tokenKind int

const (
	endToken    tokenKind = iota
	numberToken           // digits, perhaps with a decimal point
	nameToken
	superscriptToken // a run of superscripts
	symbolToken      // a keyword, or any other character
)

type token struct {
	kind       tokenKind
	text       string // in its plain spelling
	start, end int    // byte offsets
	startsLine bool
}

// scan returns the first token at or after an offset in text. It skips white
// space, and comments from # to the end of a line.
func scan(text string, offset int) token {
	t := token{}
	for comment := false; offset < len(text); {
		r, size := utf8.DecodeRuneInString(text[offset:])
		if r == '\n' || r == '\r' {
			comment, t.startsLine = false, true
		} else if r == '#' {
			comment = true
		} else if !comment && !unicode.IsSpace(r) && r != '\u200B' && r != '\uFEFF' {
			break
		}
		offset += size
	}
	rest := text[offset:]
	run := func(s string, in func(rune) bool) int { return len(s) - len(strings.TrimLeftFunc(s, in)) }
	first, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		t.kind = endToken
	case isDigit(first):
		t.kind, size = numberToken, run(rest, isDigit)
		if fraction, ok := strings.CutPrefix(rest[size:], "."); ok && run(fraction, isDigit) > 0 {
			size += 1 + run(fraction, isDigit)
		}
	case startsName(first):
		t.kind, size = nameToken, run(rest, continuesName)
	case fromSuperscript(first) >= 0:
		t.kind, size = superscriptToken, run(rest, func(r rune) bool { return fromSuperscript(r) >= 0 })
	case strings.HasPrefix(rest, "**"):
		t.kind, size = symbolToken, 2
	default:
		t.kind = symbolToken
	}
	t.text, t.start, t.end = rest[:size], offset, offset+size
	switch {
	case t.kind == superscriptToken:
		t.text = strings.Map(fromSuperscript, t.text)
	case t.kind == nameToken && slices.Contains(keywords, t.text):
		t.kind = symbolToken
	case t.kind == symbolToken && spellings[t.text] != "":
		t.text = spellings[t.text]
	}
	return t
}

// integerList returns what stands before the first "]" of text, if that is
// integers in their plainest form: "1, -20,3".
func integerList(text string) (list string, ok bool) {
	last := byte(',')
	for i, c := range []byte(text) {
		switch afterDigit := isDigit(rune(last)); {
		case c == ']' && afterDigit:
			return text[:i], true
		case isDigit(rune(c)), c == ',' && afterDigit, (c == ' ' || c == '-') && (last == ',' || last == ' '):
			last = c
		default:
			return "", false
		}
	}
	return "", false
}
