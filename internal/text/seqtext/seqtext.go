// Package seqtext finds where the sequences stand in a file: on lines, down a
// column, in a table or in JSON. It yields the text of each with what the file
// says about it, and leaves the reading of that text to package sequence.
//
// Every layout is judged by one measure. A text is cut into pieces (pieces.go), and
// a piece has a grade that says how much it looks like a sequence. The best piece of
// a line, or the best column of a table, is taken. A tie is an error, and whatever
// else could be read another way is yielded as a doubt.
package seqtext

import (
	"bufio"
	"fmt"
	"iter"
	"regexp"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A Finder says what to look for.
type Finder struct {
	Notation
	Column  string // chooses among columns, keys, labels or variables
	Lengths bool   // the caller states a length, so an energy alone is an entry
	Limit   int    // of the bytes in one entry

	// Stated returns the number of terms that an entry's text should spell, or 0
	// if nothing says. Fits reports whether it does.
	Stated func(Entry) int
	Fits   func(Entry) bool

	// Skip is called with each line that gave nothing.
	Skip func(line int, text string)
}

// An Entry is the text of one sequence, with what the file says about it.
type Entry struct {
	Line   int
	Label  string
	Text   string                  // empty if the file gives only an energy
	Place  func(offset int) string // names a place in Text
	Claims []Claim

	// Doubts are the other ways to read the file. A length that is stated, or is
	// among the Numbers on the line, lays them to rest.
	Doubts  []Doubt
	Numbers []string
}

// A Doubt is a warning about a line.
type Doubt struct {
	Line   int
	Text   string
	Number string // if the doubt is only that this may be no measure of the sequence
}

// An Error is a fault of a line. The lines after it may still be read.
type Error struct {
	Line      int
	Text      string
	Ambiguous bool // Column would settle it
	Limit     bool
}

func (e *Error) Error() string { return fmt.Sprintf("at line %d: %s", e.Line, e.Text) }

func errorf(line int, format string, args ...any) *Error {
	return &Error{Line: line, Text: fmt.Sprintf(format, args...)}
}

// ambiguous reports the names of several places that could hold the sequence.
func ambiguous(line int, places string, names []string) *Error {
	if len(names) > 6 {
		names = append(names[:5:5], fmt.Sprint(len(names)-5, " more"))
	}
	last := len(names) - 1
	err := errorf(line, "the %s %s and %s could each hold the sequence", places, strings.Join(names[:last], ", "), names[last])
	err.Ambiguous = true
	return err
}

var markup = regexp.MustCompile(`^\s*<(\?xml|(?i:!doctype)|[A-Za-z]\w*(>\s*<|\s+[\w:]+=))`)

// Entries yields the entries and the faults of a file in order.
func (f Finder) Entries(in *usertext.Lines) iter.Seq2[Entry, *Error] {
	return func(yield func(Entry, *Error) bool) {
		if p := (&pass{Finder: f, in: in, yield: yield}); markup.MatchString(p.ahead()) {
			p.fault(errorf(1, "the input is XML or HTML; save its data as CSV, JSON or one sequence to a line"))
		} else {
			p.readLines()
		}
	}
}

// A pass is one reading of a file.
type pass struct {
	Finder
	in      *usertext.Lines
	yield   func(Entry, *Error) bool
	stopped bool // by the caller, or by a fault after which nothing can be read

	comment string    // of the line before, to serve as a label
	depth   int       // of the lists that earlier lines left open
	columns []*column // that are still being read

	pieces []piece       // space to use again
	buffer *bufio.Reader // likewise, for encoding/csv
}

func (p *pass) emit(e Entry) { p.send(e, nil) }

func (p *pass) fault(err *Error) { p.send(Entry{Line: err.Line}, err) }

// send yields, after any column that began above.
func (p *pass) send(e Entry, err *Error) {
	p.endColumns()
	p.stopped = p.stopped || !p.yield(e, err)
}

func (p *pass) skip(line int, text string) {
	if !p.stopped {
		p.Skip(line, text)
	}
}

// ahead returns the start of the next few lines.
func (p *pass) ahead() string {
	var text strings.Builder
	for i := range 8 {
		line, _ := p.in.Peek(i)
		text.WriteString(line[:min(len(line), 512)] + "\n")
	}
	return text.String()
}

// readLines reads a file. Each line is the start of JSON, a row of the table under
// the last header, a term of a column, a header, or else a line to be searched.
func (p *pass) readLines() {
	var t *table
	for !p.stopped {
		if p.startsJSON() {
			p.readJSON()
			continue
		}
		raw, ok := p.in.Next()
		if !ok {
			break
		}
		line := p.in.Number()
		text, comment := cutComment(raw)
		if isBlank(raw) {
			p.noteBlank(line)
			continue
		}
		if t != nil && p.readRow(t, raw) || p.readTerm(line, text) || p.isTopRule(text) {
			continue
		}
		if header := p.readHeader(raw); header != nil {
			p.endColumns()
			t, p.comment = header, ""
		} else if isBlank(text) {
			p.comment = comment
		} else {
			p.readLine(line, text, comment)
			p.comment = ""
		}
	}
	p.endColumns()
}

func isBlank(line string) bool {
	return strings.TrimSpace(strings.Trim(line, " \t,;"+usertext.Invisible)) == ""
}

// commentStart matches # unless it numbers a name, as in x#1, and % or // as a word's start.
var commentStart = regexp.MustCompile(`^\s*#+|#+(?:\D|$)|(?:^|\s)(?:%+|//)`)

// cutComment splits a line at the start of its comment.
func cutComment(line string) (text, comment string) {
	if !strings.ContainsAny(line, "#%/") {
		return line, ""
	}
	for _, m := range commentStart.FindAllStringIndex(line, 64) {
		if rest := strings.TrimSpace(line[m[0]:]); !usertext.CellError.MatchString(rest) {
			return line[:m[0]], strings.TrimSpace(strings.TrimLeft(rest, "#%/"))
		}
	}
	return line, ""
}
