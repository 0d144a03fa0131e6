package sequence

import (
	"fmt"
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/usertext"
)

// maxText is the greatest size of a text in bytes. It leaves four bytes for
// each term of the longest sequence.
const maxText = 4 * maxLength

// A source is decoded text whose punctuation has been checked. It holds what
// all the formats share: how text falls into fields, and how a place is named.
type source struct {
	text      string
	place     func(offset int) string
	count     int  // of fields
	listed    bool // a comma or semicolon stands between two fields
	trailing  bool // a comma or semicolon follows the last field
	bracketed bool
	missing   token // the first field that stands for a missing value
}

// A token is a field, which is a stretch of characters that may spell terms, or
// one character of punctuation.
type token struct {
	kind   kind
	text   string
	offset int // in bytes, from the start of the decoded text
}

type kind int

const (
	field kind = iota
	space
	lineBreak
	separator
	opening
	closing
	quote
	comment
	noValue // see usertext.CellError
)

const (
	openings = "([{"
	closings = ")]}"
)

func kindOf(r rune) kind {
	if usertext.IsLineBreak(r) {
		return lineBreak
	}
	switch r {
	case ',', ';':
		return separator
	case '(', '[', '{':
		return opening
	case ')', ']', '}':
		return closing
	case '"', '\'', '“', '”', '‘', '’':
		return quote
	case '#':
		return comment
	}
	if unicode.IsSpace(r) {
		return space
	}
	return field
}

// decode checks the size of a whole text, and returns it as a source.
func decode(text string) (*source, error) {
	if len(text) > maxText {
		return nil, fmt.Errorf("sequence: %w: the text has more than %d bytes", ErrLimit, maxText)
	}
	if err := usertext.CheckBinary(text); err != nil {
		return nil, fmt.Errorf("sequence: %w: %v", ErrSyntax, err)
	}
	text, err := usertext.Decode(text)
	if err != nil {
		return nil, fmt.Errorf("sequence: %w: %v", ErrSyntax, err)
	}
	return newSource(text, func(offset int) string { return usertext.Place(text, offset) })
}

// newSource checks the punctuation of decoded text. Errors name an offset by place.
func newSource(text string, place func(offset int) string) (*source, error) {
	src := &source{text: text, place: place}
	if err := src.checkEnclosure(); err != nil {
		return nil, err
	}
	if err := src.checkSeparators(); err != nil {
		return nil, err
	}
	if src.count == 0 && !src.bracketed {
		return nil, fmt.Errorf("sequence: %w: the text has no terms (the empty sequence is written [])", ErrSyntax)
	}
	return src, nil
}

// tokens yields the tokens of the text, without spaces and comments.
func (src *source) tokens() iter.Seq[token] {
	return func(yield func(token) bool) {
		for offset := 0; offset < len(src.text); {
			rest := src.text[offset:]
			r, size := utf8.DecodeRuneInString(rest)
			t := token{kindOf(r), rest[:size], offset}
			switch {
			case t.kind == comment && usertext.CellError.MatchString(rest):
				t.kind, t.text = noValue, usertext.CellError.FindString(rest)
				size = len(t.text)
			case t.kind == comment:
				size = span(rest, func(r rune) bool { return kindOf(r) != lineBreak })
			case t.kind == field && usertext.IsInvisible(r):
				t.kind = space
			case t.kind == field:
				size = span(rest, func(r rune) bool { return kindOf(r) == field })
				t.text = strings.TrimRightFunc(rest[:size], usertext.IsInvisible)
			}
			if t.kind != space && t.kind != comment && !yield(t) {
				return
			}
			offset += size
		}
	}
}

// span returns the size of the longest prefix of s whose characters all pass.
func span(s string, pass func(rune) bool) int {
	return len(s) - len(strings.TrimLeftFunc(s, pass))
}

// fields yields the fields alone.
func (src *source) fields() iter.Seq[token] {
	return func(yield func(token) bool) {
		for t := range src.tokens() {
			if t.kind == field && !yield(t) {
				return
			}
		}
	}
}

// checkEnclosure requires that brackets match and enclose all the fields, so
// that a list of sequences is not taken for one, and that quotation marks pair up.
func (src *source) checkEnclosure() error {
	var (
		open      []int // offsets of the brackets not yet closed
		quoted    = -1  // offset of the quotation mark not yet closed
		lastField = -1  // offset of the latest field
		closed    bool
	)
	for t := range src.tokens() {
		switch {
		case closed && (t.kind == field || t.kind == opening):
			return src.errorAt(t.offset, "%s follows a closing bracket, but a text holds one sequence", usertext.Excerpt(t.text))
		case t.kind == field:
			lastField = t.offset
		case t.kind == opening && lastField >= 0:
			return src.errorAt(t.offset, "%s follows other text, but brackets must enclose the whole sequence", usertext.Excerpt(t.text))
		case t.kind == opening:
			open, src.bracketed = append(open, t.offset), true
		case t.kind == closing:
			last := len(open) - 1
			if last < 0 || src.text[open[last]] != openings[strings.Index(closings, t.text)] {
				return src.errorAt(t.offset, "%s has no matching opening bracket", usertext.Excerpt(t.text))
			}
			open, closed = open[:last], true
		case t.kind == quote && quoted < 0:
			quoted = t.offset
		case t.kind == quote && lastField < quoted:
			return src.errorAt(quoted, "an entry is missing between these quotation marks")
		case t.kind == quote:
			quoted = -1
		}
	}
	if len(open) > 0 {
		return src.errorAt(open[0], "this bracket is never closed")
	}
	if quoted >= 0 {
		return src.errorAt(quoted, "this quotation mark is never closed")
	}
	return nil
}

// checkSeparators counts the fields. It refuses an empty entry in a list, and
// semicolons mixed with other separators, as in a matrix or with decimal commas.
func (src *source) checkSeparators() error {
	var (
		gap               []token // the last two separators since the last field or line break
		sameLine          bool    // as the last field
		semicolon, others bool    // what has stood between two fields of a line
		end               int     // of the last field
		tab               bool    // a single tab has stood between two fields
		tabs              int     // offset of the first pair of tabs between two fields, or 0
	)
	for t := range src.tokens() {
		switch t.kind {
		case noValue:
			return src.errorAt(t.offset, "%s is a spreadsheet's error, so an entry is missing", usertext.Excerpt(t.text))
		case lineBreak:
			gap, sameLine = gap[:0], false
		case separator:
			gap, src.trailing = append(gap[max(len(gap)-1, 0):], t), true
		case field:
			if len(gap) > 1 || len(gap) == 1 && src.count == 0 {
				last := gap[len(gap)-1]
				return src.errorAt(last.offset, "an entry is missing before this %s: the cell is empty", usertext.Excerpt(last.text))
			}
			if sameLine && len(gap) == 1 && gap[0].text == ";" {
				semicolon = true
			} else if sameLine {
				others = true
			}
			if semicolon && others {
				return src.errorAt(t.offset, "semicolons are mixed with other separators, as in a matrix or with decimal commas; use one kind")
			}
			if between := src.text[end:t.offset]; sameLine && strings.Trim(between, "\t") == "" {
				if tab = tab || len(between) == 1; len(between) > 1 && tabs == 0 {
					tabs = end + 1
				}
			}
			if tab && tabs > 0 {
				return src.errorAt(tabs, "a cell is empty, so a value is missing before this tab")
			}
			end = t.offset + len(t.text)
			if src.missing.text == "" && usertext.IsMissing(t.text) {
				src.missing = t
			}
			src.listed = src.listed || src.trailing && src.count > 0
			src.count++
			gap, sameLine, src.trailing = gap[:0], true, false
		}
	}
	return nil
}

func (src *source) errorAt(offset int, format string, args ...any) error {
	return fmt.Errorf("sequence: %w at %s: %s", ErrSyntax, src.place(offset), fmt.Sprintf(format, args...))
}

// unexpected reports the character at offset, which is not what was wanted.
func (src *source) unexpected(offset int, wanted string) error {
	r, size := utf8.DecodeRuneInString(src.text[offset:])
	switch {
	case r == utf8.RuneError && size == 1:
		return src.errorAt(offset, "byte %#x is not UTF-8; save the text as UTF-8", src.text[offset])
	case r >= utf8.RuneSelf:
		return src.errorAt(offset, "%#U is not %s", r, wanted)
	}
	return src.errorAt(offset, "%q is not %s", string(r), wanted)
}
