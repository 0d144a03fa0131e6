package seqtext

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A column is a sequence with one term to a line. The terms may be bare, or be
// the values of a solver's variables, such as "x#7 1", in any order.
type column struct {
	name  string // of the variables, without the index; empty for bare terms
	label string
	cells []cell
	seen  map[int]bool // indices of variables
	terms int          // of the cells are terms
	blank int          // the first blank line after a cell, or 0
	gap   int          // the same, once a cell has followed it
}

type cell struct {
	line, index int
	text        string
}

// maxColumns bounds the names of variables that are followed at one time.
const maxColumns = 64

var variable = regexp.MustCompile(`^\s*"?([\pL_]+[#\[(]?\d{1,8}[\])]?)"?[\s=:,;]+([^\s,;]+)\s*(\(.*\))?$`)

// readTerm adds a line to a column, if it holds one term or one variable. Among
// terms, a missing value or a small number is a damaged one.
func (p *pass) readTerm(line int, text string) bool {
	if p.Notation == Hex || len(text) > 100 || p.depth > 0 || isBlank(text) {
		return false
	}
	value := strings.Trim(text, " \t,;\"'"+usertext.Invisible)
	isTerm := func(value string) bool { return p.classOf(value) == term && (p.Notation != Runs || len(value) == 1) }
	c := p.classOf(value)
	next, _ := p.in.Peek(0)
	absent := value == "" || c == missing
	if isTerm(value) || absent && isTerm(strings.TrimSpace(next)) || (absent || c == number && len(value) <= 3) && p.column("") != nil {
		p.addCell("", cell{line: line, text: value})
		return true
	}
	m := variable.FindStringSubmatch(text)
	if m == nil || p.Notation == Runs || !slices.Contains([]class{term, number, missing}, p.classOf(m[2])) {
		return false
	}
	if name, index, _ := splitIndex(m[1]); p.Column == "" || strings.EqualFold(p.Column, name) {
		p.addCell(name, cell{line, index, m[2]})
	} else {
		p.skip(line, text)
	}
	return true
}

// column returns the column of a name that is being read, or nil.
func (p *pass) column(name string) *column {
	if i := slices.IndexFunc(p.columns, func(c *column) bool { return c.name == name }); i >= 0 {
		return p.columns[i]
	}
	return nil
}

// addCell adds to the column of a name. An index that comes again starts the next solution.
func (p *pass) addCell(name string, x cell) {
	c := p.column(name)
	if c != nil && c.seen[x.index] || c == nil && len(p.columns) == maxColumns {
		p.endColumns()
		c = nil
	}
	if c == nil {
		c = &column{name: name, label: cmp.Or(name, p.comment), seen: make(map[int]bool)}
		p.columns, p.comment = append(p.columns, c), ""
	}
	if name != "" {
		c.seen[x.index] = true
	}
	if p.classOf(x.text) == term {
		c.terms++
	}
	if x.text == "-0" || x.text == "-0.0" { // as solvers print it
		x.text = "0"
	}
	c.cells, c.gap = append(c.cells, x), c.blank
}

func (p *pass) noteBlank(line int) {
	if c := p.column(""); c != nil {
		c.blank = cmp.Or(c.blank, line)
	}
}

// endBareColumn ends a column of bare terms at a line of other text, which may be
// the heading of the next. Variables go on, for a solver lists others among them.
func (p *pass) endBareColumn() {
	if p.column("") != nil {
		p.endColumns()
	}
}

// endColumns yields the columns that have been read. Variables that are mostly no
// terms are something else, and are skipped.
func (p *pass) endColumns() {
	var found []*column
	var rivals []string
	for _, c := range p.columns {
		if c.name != "" && (2*c.terms <= len(c.cells) || len(c.cells) == 1) {
			for _, x := range c.cells {
				p.skip(x.line, c.name)
			}
			continue
		}
		if found = append(found, c); c.name != "" && c.terms == len(c.cells) {
			rivals = append(rivals, strconv.Quote(c.name))
		}
	}
	if p.columns = nil; len(rivals) > 1 {
		p.fault(ambiguous(found[0].cells[0].line, "variables", rivals))
		return
	}
	for _, c := range found {
		p.send(c.entry())
	}
}

func (c *column) entry() (Entry, *Error) {
	e := Entry{Line: c.cells[0].line, Label: c.label}
	slices.SortStableFunc(c.cells, func(a, b cell) int { return cmp.Compare(a.index, b.index) })
	texts := make([]string, len(c.cells))
	for i, x := range c.cells {
		if want := min(c.cells[0].index, 1) + i; c.name != "" && x.index != want {
			return e, errorf(x.line, "variable %d of %q is a missing value; have the solver write its zeros too", want, c.name)
		}
		if texts[i] = x.text; x.text == "" {
			return e, errorf(x.line, "the cell is empty, so a value is missing")
		}
	}
	text := strings.Join(texts, ",")
	e.Text, e.Place = text, func(offset int) string {
		return "line " + strconv.Itoa(c.cells[min(strings.Count(text[:offset], ","), len(c.cells)-1)].line)
	}
	if c.gap != 0 {
		e.Doubts = []Doubt{{Line: c.gap, Text: "the line is empty, and the terms around it were joined: is it a missing value, or the end of a sequence?"}}
	}
	return e, nil
}
