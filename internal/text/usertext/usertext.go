// Package usertext reads text as people save it, for all the library's parsers.
package usertext

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode returns text as UTF-8 without a byte-order mark. Bytes that are not
// UTF-8 are left in place: they do no harm in a comment, and parsers report them elsewhere.
func Decode(text string) (string, error) {
	order, mark, err := encoding(text)
	if order == nil {
		return text[mark:], err
	}
	decoded, err := io.ReadAll(&utf16Reader{in: bufio.NewReader(strings.NewReader(text[mark:])), order: order})
	return string(decoded), err
}

// encoding returns the byte order of a text in UTF-16, or nil for UTF-8, and the
// size of its byte-order mark.
func encoding(text string) (order binary.ByteOrder, mark int, err error) {
	switch {
	case strings.HasPrefix(text, "\xff\xfe\x00\x00"), strings.HasPrefix(text, "\x00\x00\xfe\xff"):
		return nil, 0, errors.New("the text is in UTF-32; save it as UTF-8")
	case strings.HasPrefix(text, "\xff\xfe"):
		return binary.LittleEndian, 2, nil
	case strings.HasPrefix(text, "\xfe\xff"):
		return binary.BigEndian, 2, nil
	}
	// Without a mark, UTF-16 shows in the zero high bytes of ASCII characters.
	// A stray zero in other text is not enough: a quarter of the pairs must have one.
	var zeros [2]int
	for i := range len(text) {
		if text[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > max(zeros[0], len(text)/8):
		return binary.LittleEndian, 0, nil
	case zeros[0] > max(zeros[1], len(text)/8):
		return binary.BigEndian, 0, nil
	}
	return nil, len(text) - len(strings.TrimPrefix(text, "\ufeff")), nil
}

// A utf16Reader turns UTF-16 into UTF-8.
type utf16Reader struct {
	in      *bufio.Reader
	order   binary.ByteOrder
	pending []byte
}

func (u *utf16Reader) Read(p []byte) (int, error) {
	for len(u.pending) < len(p) {
		units, err := u.in.Peek(4)
		if len(units) == 1 && err == io.EOF {
			err = errHalfCharacter
		}
		if len(units) < 2 {
			if len(u.pending) > 0 {
				break
			}
			return 0, err
		}
		r, size := rune(u.order.Uint16(units)), 2
		if len(units) == 4 {
			if pair := utf16.DecodeRune(r, rune(u.order.Uint16(units[2:]))); pair != utf8.RuneError {
				r, size = pair, 4
			}
		}
		u.pending = utf8.AppendRune(u.pending, r)
		u.in.Discard(size) // cannot fail after Peek
	}
	n := copy(p, u.pending)
	u.pending = append(u.pending[:0], u.pending[n:]...)
	return n, nil
}

var errHalfCharacter = errors.New("the text looks like UTF-16, but ends in the middle of a character")

// IsLineBreak reports whether r ends a line.
func IsLineBreak(r rune) bool {
	switch r {
	case '\n', '\r', '\v', '\f', '\u0085', '\u2028', '\u2029':
		return true
	}
	return false
}

// Place names the line and the column of a byte offset, each counted from 1 as
// in editors.
func Place(text string, offset int) string { return PlaceFrom(1, text, offset) }

// PlaceFrom is [Place] for a text that starts on the given line.
func PlaceFrom(line int, text string, offset int) string {
	column := 1
	for _, r := range strings.ReplaceAll(text[:offset], "\r\n", "\n") {
		if column++; IsLineBreak(r) {
			line, column = line+1, 1
		}
	}
	return fmt.Sprintf("line %d, column %d", line, column)
}
