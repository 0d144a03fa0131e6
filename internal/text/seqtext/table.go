package seqtext

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A table is what a header says of the rows under it.
type table struct {
	shape     string
	separator string // a space stands for any white space
	names     []string
	known     bool // most names have a meaning
}

// numberedHeader matches a header of column numbers, as pandas writes it.
var numberedHeader = regexp.MustCompile(`^(?:[^\d-]*(0[^\w-]+1[^\w-]+2|1[^\w-]+2[^\w-]+3)\b` +
	`|"*[,;\t]"?0"?([,;\t]1)?\s*$)`)

// readHeader starts a table if a line is a header: a row of names, with a row of values under it.
// A title or a comment can look the same, so if spaces separate the names, or # precedes them,
// or the line above was a row like it, most must be known.
func (p *pass) readHeader(line string) bool {
	commented := isComment(line) && strings.IndexAny(uncomment(line), "|;,") != 0 // "#,n,code" is no comment
	if commented {
		line = uncomment(line)
	}
	if !strings.ContainsAny(line, ",;|\t ") && !hasLetter(line) {
		return false
	}
	cannotBeTerms := p.Notation <= Complex || line[0] == ',' // "1,2,3" may be runs or phases
	start := line[:min(len(line), 64)]
	numbered := cannotBeTerms && strings.ContainsAny(start, "02") && numberedHeader.MatchString(start)
	if p.depth > 0 || len(line) > 16*batchBytes || !numbered && !hasLetter(line) {
		return false
	}
	for _, separator := range []string{"\t", "|", ";", ",", "&", " "} {
		t := p.newTable(line, separator, numbered)
		if t == nil {
			continue
		}
		amongRows := strings.Count(p.lastRow, separator) == strings.Count(line, separator)
		couldBeOther := separator == " " || commented || amongRows
		if (t.known || !couldBeOther) && p.hasRows(t) {
			p.table, p.heading = t, ""
			return true
		}
	}
	return false
}

// newTable returns the table of a line, or nil if its cells are not all names.
func (p *pass) newTable(line, separator string, numbered bool) *table {
	if separator != " " && !strings.Contains(line, separator) {
		return nil
	}
	if !numbered && !isDigits(cmp.Or(p.Column, "x")) && hasNumber(line, separator) {
		return nil
	}
	t := &table{shape: "table " + strconv.Itoa(p.in.Number()), separator: separator}
	t.names, _ = split(strings.TrimRight(line, separator), separator)
	known, indexed, unknown, sentence := 0, 0, 0, false
	for _, name := range t.names {
		_, index := splitIndex(name)
		switch role, exact := roleOf(name); {
		case name == "" || name == "#":
		case exact && (len(t.names) > 1 || role == Energy), strings.EqualFold(name, p.Column), numbered &&
			isDigits(name):
			known++
		case index >= 0 && p.Notation != Hex && hasLetter(name):
			indexed++
		case !p.couldBeName(name):
			return nil
		default:
			unknown, sentence = unknown+1, sentence || strings.Count(name, " ") > 3
		}
	}
	if indexed < 3 { // too few for a series
		indexed, unknown = 0, unknown+indexed
	}
	t.known = known+indexed > unknown
	if len(t.names) == 1 && !t.known || sentence && known+indexed == 0 && len(t.names) < 4 {
		return nil
	}
	return t
}

// couldBeName reports whether a cell could stand in a header.
func (p *pass) couldBeName(cell string) bool {
	if !hasLetter(cell) || strings.Contains(cell, "=") || p.isValue(cell) {
		return false
	}
	f := p.cell(cell)
	hasStatedLength := p.Notation == Hex && f.class == packed && f.size == (p.Length+3)/4 // 1B5, for 10 terms
	return len(cell) <= 2 || f.class != term && !hasStatedLength
}

// hasNumber reports whether a cell before any quotation mark is a whole number. It spares most
// lines of a log the work of being cut into cells.
func hasNumber(line, separator string) bool {
	line, _, _ = strings.Cut(line, `"`)
	for line != "" {
		var cell string
		cell, line, _ = strings.Cut(line, separator)
		if digits := strings.Trim(cell, " -:"); digits != "" && isDigits(digits) {
			return true
		}
	}
	return false
}

// isValue reports whether a cell holds a sequence, or a damaged one. Any name could be packed runs.
func (n Notation) isValue(cell string) bool {
	fields, _ := n.fields(cell, 0, 0)
	return slices.ContainsFunc(fields, func(f field) bool {
		return (n.grade(f) == sure || f.class == flawed) && (n != Runs || isDigits(f.text[:1]))
	})
}

// hasRows reports whether a row of t follows its header. Under a known name, two other lines may come first.
func (p *pass) hasRows(t *table) bool {
	spare := 0 // lines that may be no rows
	if t.known || slices.ContainsFunc(t.names, func(name string) bool { return roles[name] != noRole }) {
		spare = 2
	}
	isData := func(cell string) bool {
		f := p.cell(cell)
		if f.class == damaged || f.class >= term && !IsName(cell) || t.known && f.class != prose {
			return true
		}
		return !strings.Contains(cell, " ") && p.Other(cell) != p.Notation
	}
	for i := 1; i < 8 && spare >= 0; i++ {
		line, ok := p.in.Peek(i)
		cells, _ := p.cells(t, line, i+1)
		isNote := cells == nil && isComment(line) || cells != nil && !t.known && strings.Join(cells[1:], "") == ""
		switch {
		case !ok, t.isFiller(line), isNote:
		case slices.ContainsFunc(cells, isData):
			return true
		case !slices.Contains(cells, ""):
			spare--
		}
	}
	return false
}

// readRow makes a row of a line, if that belongs to the current table.
func (p *pass) readRow(line string) bool {
	t := p.table
	if t == nil {
		return false
	}
	cells, more := p.cells(t, line, 1)
	r := row{line: p.in.Number() + 1, source: fromTable, shape: t.shape, text: line, cells: cells}
	r.fields = make([]field, 0, len(cells))
	for i, cell := range cells {
		f := p.cell(cell)
		f.key, f.name, f.quoted = strconv.Itoa(i+1), t.names[i], f.quoted && cell[0] == '\''
		r.fields = append(r.fields, f)
	}
	r.fields = p.joinSeries(r.line, r.fields)
	holds := slices.ContainsFunc(r.fields, p.isSure)
	switch {
	case t.isFiller(line), slices.Equal(cells, t.names):
		return true
	case isComment(line): // A label may start as a comment does, but a claim or a sequence may not.
		role, _ := roleOf(t.names[0])
		if cells == nil || t.separator == " " || role >= Length || p.isValue(uncomment(cells[0])) {
			return false
		}
		if isRank := isNumber(cells[0][1:]); !isRank && !holds { // "#7" is a rank
			return false
		} else if !isRank {
			r.doubts = doubt(r.line, Malformed, "the line was read as a row, but may be a comment")
		}
	case cells == nil:
		found, _ := split(line, t.separator)
		if len(found) < 2 || !slices.ContainsFunc(found, func(c string) bool { return isNumber(c) || p.isValue(c) }) {
			return false // a title, a note or another header
		}
		r = row{fault: problem(r.line, Malformed, "the row has %d cells, but the header %d", len(found), len(t.names))}
	case !holds && hasLetter(line) && !slices.ContainsFunc(cells, isNumber):
		if next := p.newTable(line, t.separator, false); next != nil && next.known {
			return false
		}
	}
	for range more {
		p.in.Next()
	}
	p.add(r)
	return true
}

// isFiller reports whether a line of t is blank, a ruled line or a command of LaTeX.
func (t *table) isFiller(line string) bool {
	line = strings.TrimSpace(line)
	switch {
	case isBlank(line):
		return true
	case isBorder(line): // with a + it may be signs, unless it is "|--+--|"
		return !strings.Contains(line, "+") || t.separator == "|" && !strings.Contains(line, "| ")
	}
	return t.separator == "&" && line[0] == '\\' && !strings.Contains(line, "&")
}

func isBorder(line string) bool {
	return strings.Contains(line, "-") && strings.Trim(line, "-=+|: ") == ""
}

// cells returns a cell for each column of t, or nil if the line has another shape. If a cell in
// quotation marks goes on, it takes more lines, which start at the given one ahead.
func (p *pass) cells(t *table, line string, ahead int) (cells []string, more int) {
	n := len(t.names)
	cells, open := split(line, t.separator)
	for joined := line; open && len(joined) < batchBytes && more < longBatch*batchRows; {
		next, ok := p.in.Peek(ahead + more)
		own, _ := split(next, t.separator)
		isRow := len(own) == n && slices.ContainsFunc(own, p.isValue)
		if !ok || len(cells) == n && isRow && !strings.Contains(line, "[") {
			break // the next line is a row, so the quotation mark is a stray one
		}
		joined, more = joined+"\n"+next, more+1
		if strings.Contains(next, `"`) {
			var whole []string
			whole, open = split(joined, t.separator)
			if !open && len(whole) == n {
				return whole, more
			}
		}
	}
	if i := strings.Index(line, " #"); i > 0 && (len(cells) != n || t.separator == " ") {
		cells, _ = split(line[:i], t.separator)
	}
	for len(cells) > n && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == n {
		return cells, 0
	}
	last, _ := roleOf(t.names[n-1])
	fields, _ := p.fields(line, 0, 0)
	noEmptyCell := t.separator == "\t" && len(cells) > n || !slices.Contains(cells, "") // extra tabs only align
	switch {
	case t.known && len(cells) > n && last == sequenceRole && !strings.Contains(line, "\t\t"):
		// a list that has the separator in it
		return append(cells[:n-1], strings.Join(cells[n-1:], t.separator)), 0
	case len(fields) == n && noEmptyCell && (t.known || t == p.table) && p.isValue(line):
		// other separators than the header's
		cells = nil
		for _, f := range fields {
			cells = append(cells, f.text)
		}
		return cells, 0
	case t.known && len(cells) == n-1 && n > 2 && last == noRole: // no remark
		return append(cells, ""), 0
	}
	return nil, 0
}

var quotedCell = regexp.MustCompile(`^ *"((?:[^"]|"")*)(" *)?`)

// split returns the cells of a row, without the space around them, and reports whether one opens
// a quotation mark that it does not close. Such a mark is kept as a character of the cell.
func split(row, separator string) (cells []string, open bool) {
	switch row = strings.Trim(row, " "+usertext.Invisible); separator {
	case "|":
		row = strings.TrimSuffix(strings.TrimPrefix(row, "|"), "|")
	case "&":
		row, _, _ = strings.Cut(strings.ReplaceAll(row, "$", ""), `\\`)
	case " ":
		row = strings.Join(strings.Fields(row), " ")
	}
	for more := true; more; {
		cell, rest, found := strings.Cut(row, separator)
		if strings.HasPrefix(strings.TrimLeft(cell, " "), `"`) {
			m := quotedCell.FindStringSubmatch(row)
			after, next := strings.CutPrefix(row[len(m[0]):], separator)
			if m[2] == "" {
				open = true
			} else if next || after == "" || separator == " " {
				cell, rest, found = strings.ReplaceAll(m[1], `""`, `"`), after, next || after != ""
			}
		}
		cells, row, more = append(cells, strings.TrimSpace(cell)), rest, found
	}
	return cells, open
}
