package usertext

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"
)

// Lines reads a text line by line, decoded as by [Decode], and can look ahead.
// It drops a terminal's colour codes, and holds only the lines that were peeked at.
type Lines struct {
	scanner *bufio.Scanner
	ahead   []string
	number  int
	err     error
}

// An EncodingError says why an input is not text that can be read.
type EncodingError struct{ error }

// NewLines returns the lines of r. One of more than limit bytes ends them with
// [bufio.ErrTooLong].
func NewLines(r io.Reader, limit int) *Lines {
	in := bufio.NewReader(r)
	start, err := in.Peek(in.Size())
	if err != nil && err != io.EOF {
		return &Lines{err: err}
	}
	order, mark, err := encoding(string(start))
	if err := cmp.Or(err, CheckBinary(string(start))); err != nil {
		return &Lines{err: EncodingError{err}}
	}
	in.Discard(mark) // cannot fail after Peek
	l := &Lines{scanner: bufio.NewScanner(in)}
	if order != nil {
		l.scanner = bufio.NewScanner(&utf16Reader{in: in, order: order})
	}
	l.scanner.Buffer(nil, limit)
	searched := 0 // bytes of the next line that hold no break
	l.scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		for i := searched; i < len(data); i++ {
			if data[i] > '\r' && data[i] < utf8.RuneSelf {
				continue
			}
			searched = i
			if !atEOF && (!utf8.FullRune(data[i:]) || string(data[i:]) == "\r") {
				return 0, nil, nil
			}
			if r, size := utf8.DecodeRune(data[i:]); IsLineBreak(r) {
				searched = 0
				if r == '\r' && i+1 < len(data) && data[i+1] == '\n' {
					size++
				}
				return i + size, data[:i], nil
			}
		}
		searched = len(data)
		// A line that an error cut short must not pass for a whole one.
		if !atEOF || len(data) == 0 || l.scanner.Err() != nil {
			return 0, nil, nil
		}
		searched = 0
		return len(data), data, nil
	})
	return l
}

// colour matches what sets the colour of a terminal, or moves its cursor.
var colour = regexp.MustCompile(`\x1b(\[[0-9;:?]*[A-Za-z]|\(B)`)

// Peek returns the line that is i lines past the next one, if there is one.
func (l *Lines) Peek(i int) (line string, ok bool) {
	for len(l.ahead) <= i {
		if l.scanner == nil {
			return "", false
		}
		if !l.scanner.Scan() {
			l.err, l.scanner = l.scanner.Err(), nil
			if errors.Is(l.err, errHalfCharacter) {
				l.err = EncodingError{l.err}
			}
			return "", false
		}
		line := l.scanner.Text()
		if strings.Contains(line, "\x1b") {
			line = colour.ReplaceAllString(line, "")
		}
		l.ahead = append(l.ahead, line)
	}
	return l.ahead[i], true
}

// Next returns the next line without its line break, if there is one.
func (l *Lines) Next() (line string, ok bool) {
	line, ok = l.Peek(0)
	if ok {
		l.ahead[0] = ""
		l.ahead, l.number = l.ahead[1:], l.number+1
	}
	return line, ok
}

// Number returns the number, from 1, of the last line that was taken.
func (l *Lines) Number() int { return l.number }

// Err returns what ended the lines early, if anything did.
func (l *Lines) Err() error { return l.err }
