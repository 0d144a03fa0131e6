package seqtext

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A table is what a header says of the rows under it.
type table struct {
	separator   rune
	names       []string
	roles       []Role
	known       bool // most names have a role
	first, last int  // the columns of the sequence, or −1 if there are only energies
	down        bool // the sequence runs down its column
	label       int  // the column of the label, or −1
	begun       bool // a row has been read
}

// readRow reads a line of t. It returns false if the line is no part of t.
func (p *pass) readRow(t *table, raw string) bool {
	line := p.in.Number()
	row, more := p.peekRow(raw, 0)
	cells := p.cells(t, row)
	switch {
	case t.isFiller(row, cells):
		return true
	case cells == nil:
		found := p.split(row, t.separator)
		if len(found) < 2 || !slices.ContainsFunc(found, func(cell string) bool { return cell != "" && !hasLetter(cell) || p.gradeCell(cell) == sure }) {
			return false // a title, a note or another header
		}
		p.fault(errorf(line, "the row has %d cells, but the header has %d", len(found), len(t.names)))
		return true
	case hasLetter(row) && !slices.ContainsFunc(cells, isNumber) && p.isNextHeader(t, p.split(row, t.separator)):
		return false
	}
	for range more {
		p.in.Next()
	}

	e := t.entry(cells)
	if e.Line = line; t.label >= 0 {
		e.Label = cells[t.label]
	}
	switch {
	case t.down:
		p.comment = t.names[t.first]
		p.addCell("", cell{line: line, text: cells[t.first]})
	case t.first >= 0:
		p.send(e, t.addText(&e, cells))
	default:
		if !t.begun && slices.ContainsFunc(t.names, func(name string) bool { return name != "" && roleOf(name) == noRole }) {
			e.Doubts = []Doubt{{Line: line, Text: "no column holds sequences in this format, so the energies are taken as they stand"}}
		}
		p.emit(e)
	}
	t.begun = true
	return true
}

func isNumber(cell string) bool {
	_, ok := numberOf(cell)
	return ok
}

// entry returns an entry with the claims of a row.
func (t *table) entry(cells []string) (e Entry) {
	for i, role := range t.roles {
		if role.isClaim() {
			e.Claims = append(e.Claims, Claim{role, cells[i]})
		}
	}
	return e
}

// addText gives e the sequence of a row.
func (t *table) addText(e *Entry, cells []string) *Error {
	for i := t.first; i <= t.last; i++ {
		if cells[i] == "" || usertext.IsMissing(cells[i]) {
			return errorf(e.Line, "the cell in column %q is %s, so a value is missing", t.names[i], cmp.Or(cells[i], "empty"))
		}
	}
	line, text := e.Line, unwrapCell(strings.Join(cells[t.first:t.last+1], ","))
	e.Text, e.Place = text, func(offset int) string {
		return fmt.Sprintf("line %d, column %q", line, t.names[min(t.first+strings.Count(text[:offset], ","), t.last)])
	}
	return nil
}

// isFiller reports whether a row, which has those cells or none, is blank, a
// comment or a ruled line.
func (t *table) isFiller(row string, cells []string) bool {
	text, _ := cutComment(row)
	switch text = strings.TrimSpace(text); {
	case isBlank(text): // but a label may start with #
		return cells == nil || isBlank(row) || t.separator == ' ' || !numberedLabel.MatchString(row)
	case t.separator == '&':
		return cells == nil && text[0] == '\\'
	case t.separator == '|':
		return isRuled(text) && (cells == nil || !strings.Contains(text, "+"))
	}
	return t.separator == ' ' && isRuled(text) && !strings.Contains(text, "+")
}

var numberedLabel = regexp.MustCompile(`^#\d+\s*[\t,;]`)

func isRuled(text string) bool { return strings.Trim(text, "-=+|: \t") == "" }

// isTopRule reports whether a line is the border above a table that is drawn with bars.
func (p *pass) isTopRule(text string) bool {
	next, _ := p.in.Peek(0)
	return strings.HasPrefix(next, "|") && strings.HasPrefix(text, "+-") && len(text) == len(next) && isRuled(text)
}

// cells returns a cell for each column of t, or nil if the row has another shape.
// Under known names a last column of sequences takes the rest of the row, and a
// last column of remarks may be absent.
func (p *pass) cells(t *table, row string) []string {
	cells, n := p.split(row, t.separator), len(t.names)
	if text, comment := cutComment(row); comment != "" && (t.separator == ' ' || len(cells) != n) {
		cells = p.split(text, t.separator)
	}
	for len(cells) > n && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	switch {
	case len(cells) == n:
		return cells
	case t.known && len(cells) > n && roleOf(t.names[n-1]) == sequenceRole:
		return append(cells[:n-1], strings.Join(cells[n-1:], string(t.separator)))
	case t.known && len(cells) == n-1 && n > 2 && t.roles[n-1] == noRole:
		return append(cells, "")
	}
	return nil
}

// split returns the cells of a row, without the space around them.
func (p *pass) split(row string, separator rune) (cells []string) {
	row = strings.Trim(row, " "+usertext.Invisible)
	switch separator {
	case '|':
		row = strings.TrimSuffix(strings.TrimPrefix(row, "|"), "|")
	case '&':
		row, _, _ = strings.Cut(strings.ReplaceAll(row, "$", ""), `\\`)
	case ' ':
		row = strings.Join(strings.Fields(row), " ")
	}
	if strings.Contains(row, `"`) {
		if p.buffer == nil {
			p.buffer = bufio.NewReader(nil)
		}
		p.buffer.Reset(strings.NewReader(row))
		r := csv.NewReader(p.buffer)
		r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t' && separator != ' '
		cells, _ = r.Read() // with lazy quotes, no row is an error
	} else {
		cells = strings.Split(row, string(separator))
	}
	for i, cell := range cells {
		cells[i] = strings.Trim(strings.TrimSpace(cell), "`")
	}
	return cells
}

// maxQuoted is the greatest size in bytes of a row that takes several lines.
const maxQuoted = 1 << 20

var openQuote = regexp.MustCompile(`(^|[,;\t ])"(""|[^"])*$`)

// peekRow returns the row that starts with the line first, and the number of
// further lines, from the i-th ahead, that a cell in quotes makes it take.
func (p *pass) peekRow(first string, i int) (row string, more int) {
	quotes := strings.Count(first, `"`)
	if quotes%2 == 0 || !openQuote.MatchString(first) {
		return first, 0
	}
	lines, size := []string{first}, len(first)
	for quotes%2 == 1 {
		next, ok := p.in.Peek(i + len(lines) - 1)
		if size += len(next) + 1; !ok || size > maxQuoted {
			return first, 0
		}
		lines, quotes = append(lines, next), quotes+strings.Count(next, `"`)
	}
	return strings.Join(lines, "\n"), len(lines) - 1
}
