package seqtext

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// maxNesting is the greatest depth of JSON, as in encoding/json.
const maxNesting = 10000

// A value is a JSON value, with its line and the order of its keys.
type value struct {
	line     int
	key      string
	kind     kind
	text     string // of a leaf
	children []value
}

type kind int

const (
	scalar kind = iota // a number, a boolean or null
	text               // a string
	terms              // an array of scalars, or an object such as {"x1": 0, "x2": 1, "x3": 1}
	array
	object
)

func (v value) isLeaf() bool { return v.kind < array }

var objectStart = regexp.MustCompile(`^[\s\[]*\{\s*"(\\.|[^"\\])*"\s*:`)

// startsJSON reports whether the next line starts an object, or an array of them.
// Other JSON needs no decoder: it is read as any list in brackets is.
func (p *pass) startsJSON() bool {
	line, _ := p.in.Peek(0)
	rest := strings.TrimLeft(line, " \t[")
	return p.depth == 0 && (strings.HasPrefix(rest, "{") && objectStart.MatchString(line) ||
		strings.Trim(rest, "{ \t") == "" && !isBlank(line) && objectStart.MatchString(p.ahead()))
}

// readJSON reads values until one ends its line. After a damaged one the file is
// read on only if that lay on a single line, as in JSON Lines.
func (p *pass) readJSON() {
	lines := &lineReader{in: p.in}
	d := json.NewDecoder(lines)
	d.UseNumber()
	for more := true; more && !p.stopped; {
		v, err := p.decode(d, d.InputOffset(), 0)
		if err != nil {
			p.reportJSON(err)
			p.stopped = p.stopped || v.line != p.in.Number()
			return
		}
		if !p.walk(v, "", nil, p.Column == "") && !p.walkEnergies(v, "") {
			p.skip(v.line, "")
		}
		more = !isBlank(lines.line[d.InputOffset()-lines.offset:])
	}
}

func (p *pass) reportJSON(err error) {
	switch line := p.in.Number(); {
	case p.in.Err() != nil: // which the caller reports
	case err == errTooLarge:
		p.fault(&Error{Line: line, Text: fmt.Sprintf("a JSON value has more than %d levels or %d bytes", maxNesting, p.Limit), Limit: true})
	case err == io.EOF, err == io.ErrUnexpectedEOF:
		p.fault(errorf(line, "the JSON ends before its brackets close"))
	default:
		p.fault(errorf(line, "this is JSON, but has an %v", err))
	}
}

var errTooLarge = errors.New("too large")

// decode reads a value at some depth in the outermost one, which began at start.
func (p *pass) decode(d *json.Decoder, start int64, depth int) (value, error) {
	token, err := d.Token()
	v := value{line: p.in.Number()}
	if depth > maxNesting || d.InputOffset()-start > int64(p.Limit) {
		return v, errTooLarge
	}
	switch token := token.(type) {
	case nil:
		v.text = "null"
	case string:
		v.kind, v.text = text, token
	case json.Delim:
		if v.kind = array; token == '{' {
			v.kind = object
		}
		for err == nil && d.More() {
			var key, child value
			if v.kind == object {
				key, err = p.decode(d, start, depth)
			}
			if err == nil {
				child, err = p.decode(d, start, depth+1)
				child.key = key.text
				v.children = append(v.children, child)
			}
		}
		if err == nil {
			_, err = d.Token()
		}
		p.flatten(&v)
	default:
		v.text = fmt.Sprint(token)
	}
	return v, err
}

// flatten makes a leaf of an array or an object that may hold the terms of one sequence.
func (f Finder) flatten(v *value) {
	var keys, texts []string
	for _, c := range v.children {
		if c.kind != scalar && (c.kind != text || len(c.text) > 2 || f.Notation > Bits || f.classOf(c.text) != term) {
			return
		}
		keys, texts = append(keys, c.key), append(texts, c.text)
	}
	if v.kind == object {
		if from, to := numbered(keys); to-from < max(len(keys), 1) {
			return
		}
	}
	v.kind, v.text, v.children = terms, "["+strings.Join(texts, ",")+"]", nil
}

// A lineReader gives a decoder one line at a time, so that the number of the
// last line taken is that of the last token.
type lineReader struct {
	in     *usertext.Lines
	line   string // the last one, with its line break
	offset int64  // of that line in what has been given
	rest   string // of that line
}

// notANumber matches what Python writes for a float that JSON does not have.
var notANumber = regexp.MustCompile(`("(?:\\.|[^"\\])*")|NaN|-?Infinity`)

func (r *lineReader) Read(p []byte) (int, error) {
	if r.rest == "" {
		line, ok := r.in.Next()
		if !ok {
			return 0, io.EOF
		}
		if strings.Contains(line, "NaN") || strings.Contains(line, "Infinity") {
			line = notANumber.ReplaceAllStringFunc(line, func(s string) string {
				if s[0] == '"' {
					return s
				}
				return "null"
			})
		}
		r.offset, r.line = r.offset+int64(len(r.line)), line+"\n"
		r.rest = r.line
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}
