package ehrhart

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A token is a number, a name or a sign in the text of a system.
type token struct {
	kind   string // one of the constants below, or the usual spelling of a sign
	text   string
	offset int
}

func (t token) end() int { return t.offset + len(t.text) }

const (
	numberToken = "number"
	nameToken   = "name"
	endToken    = "end"
)

// tokenPattern matches white space or a comment, a number, a name, or else a sign.
//
// Package go/scanner would read mathematics as Go. To it 0x, 2e and 2i are numbers, 010 is octal,
// x--y has a decrement, x<-1 has an arrow, and // starts a comment.
var tokenPattern = regexp.MustCompile(`^(?:` +
	`([\t\pZ` + usertext.Invisible + `]|#[^\n\r\v\f\x{85}\x{2028}\x{2029}]*)|` +
	`([0-9]*\.[0-9]+|[0-9]+)|` +
	`([\p{Lu}\p{Ll}\p{Lo}][\p{Lu}\p{Ll}\p{Lo}0-9₀-₉_']*)|` +
	`[<>=!]=|&&|\|\||\\[a-z]+|(?s:.))`)

// spellings gives the usual spelling of each sign that has others.
var spellings = map[string]string{
	"==": "=", "≠": "!=", `\ne`: "!=", `\neq`: "!=",
	"≤": "<=", "≦": "<=", "⩽": "<=", `\le`: "<=", `\leq`: "<=",
	"≥": ">=", "≧": ">=", "⩾": ">=", `\ge`: ">=", `\geq`: ">=",
	"·": "*", "⋅": "*", "×": "*", "∗": "*", `\cdot`: "*", `\times`: "*",
	"and": ";", "&&": ";", "∧": ";",
	"or": "or", "||": "or", "∨": "or", "not": "not", "mod": "mod",
}

// scan returns the first token of text at or after the offset.
func scan(text string, offset int) token {
	for offset < len(text) {
		groups := tokenPattern.FindStringSubmatch(text[offset:])
		t := token{groups[0], groups[0], offset}
		switch r, _ := utf8.DecodeRuneInString(t.text); {
		case usertext.IsLineBreak(r):
			t.kind = "\n"
		case groups[1] != "":
			offset += len(t.text)
			continue
		case spellings[strings.ToLower(t.text)] != "":
			t.kind = spellings[strings.ToLower(t.text)]
		case groups[2] != "":
			t.kind = numberToken
		case groups[3] != "":
			t.kind = nameToken
		case usertext.Sign(r) != 0:
			t.kind = []string{"-", "", "+"}[usertext.Sign(r)+1]
		}
		return t
	}
	return token{endToken, "", offset}
}
