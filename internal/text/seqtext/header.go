package seqtext

import (
	"regexp"
	"slices"
	"strings"
)

// sampleLines is the number of lines under a header that decide which column
// holds the sequences.
const sampleLines = 100

// separators are tried in this order. The space stands for any white space.
const separators = "\t|;,& "

var numberedHeader = regexp.MustCompile(`^\W*(0\W+)?1\W+2\W+3\b`)

// readHeader returns the table that a line starts, if it is a header: a row of
// names, with rows of as many cells under it. A title or a comment can look the
// same, so if spaces separate the names, or # precedes them, most must be known.
func (p *pass) readHeader(raw string) *table {
	text, comment := cutComment(raw)
	commented := isBlank(text) && strings.IndexAny(comment, separators) != 0 // "#,n,code" is no comment
	if text = raw; commented {
		text = comment
	}
	if p.depth > 0 || !hasLetter(text) && !(strings.Contains(text, "3") && numberedHeader.MatchString(text)) {
		return nil
	}
	for _, separator := range separators {
		if separator != ' ' && !strings.ContainsRune(text, separator) {
			continue
		}
		t := &table{separator: separator, names: p.split(text, separator)}
		if !p.nameColumns(t) || (separator == ' ' || commented) && !t.known {
			continue
		}
		rows := p.sample(t)
		if len(rows) == 0 {
			continue
		}
		if err := p.chooseColumns(t, rows); err != nil {
			p.fault(err)
			p.stopped = true
			return t
		}
		if t.first >= 0 || p.isEnergyAlone(t.entry(rows[0])) {
			return t
		}
	}
	return nil
}

// nameColumns sets the roles of t, and reports whether its names could be a header.
func (f Finder) nameColumns(t *table) bool {
	if len(t.names) < 2 && !(t.separator == ' ' && len(t.names) == 1 && roleOf(t.names[0]) == Energy) {
		return false
	}
	if slices.ContainsFunc(t.names, func(name string) bool { return !hasLetter(name) && !isDigits(name) && name != "#" }) {
		return false
	}
	from, to := numbered(t.names)
	known, unknown := 0, 0
	for i, name := range t.names {
		switch t.roles = append(t.roles, roleOf(name)); {
		case t.roles[i] != noRole, from <= i && i < to && (f.Notation <= Bits):
			known++
		case name == "" || name == "#":
		case isDigits(name) || strings.Contains(name, "=") || f.gradeCell(name) == sure:
			return false
		case f.classOf(name) == flawed && (f.Notation != Runs || isDigits(name[:1])): // a damaged row
			return false
		default:
			unknown++
		}
	}
	t.known = known > unknown || f.Column != "" && slices.ContainsFunc(t.names, func(name string) bool { return strings.EqualFold(name, f.Column) })
	return known+unknown > 1 || known > 0 || t.names[0] == "" && unknown > 0 // else a title, padded with empty cells
}

// isNextHeader reports whether a row of t is rather a header, that of t again or another.
func (f Finder) isNextHeader(t *table, cells []string) bool {
	next := table{separator: t.separator, names: cells}
	return slices.Equal(cells, t.names) || f.nameColumns(&next) && next.known
}

// sample returns the first rows of t. They must start right under the header, but
// for two damaged ones where the names are known.
func (p *pass) sample(t *table) (rows [][]string) {
	for i, misfits := 0, 0; i < sampleLines; i++ {
		line, ok := p.in.Peek(i)
		if !ok || len(line) > maxQuoted && len(rows) > 0 {
			break
		}
		row, more := p.peekRow(line, i+1)
		cells := p.cells(t, row)
		switch i += more; {
		case t.isFiller(row, cells):
		case p.isNextHeader(t, p.split(row, t.separator)):
			return rows
		case cells != nil:
			rows = append(rows, cells)
		case len(rows) == 0:
			if misfits++; misfits > 2 || !t.known {
				return nil
			}
		}
	}
	return rows
}

// chooseColumns finds the sequences and the labels in the sampled rows.
func (p *pass) chooseColumns(t *table, rows [][]string) *Error {
	candidates := make([]candidate, len(t.names))
	for i := range candidates {
		candidates[i] = p.judgeColumn(t, i, rows)
		t.roles[i] = candidates[i].role
	}
	// Numbered columns of terms are one candidate, unless Column names one of them.
	from, to := numbered(t.names)
	wide := from < to && candidates[from].grade == unlike && !slices.Contains(t.names[from:to], p.Column)
	if wide {
		stem, _, _ := splitIndex(t.names[from])
		candidates = slices.Replace(candidates, from, to, candidate{name: stem, index: from, grade: sure})
	}
	chosen, err := p.choose(p.in.Number(), "columns", candidates)
	switch t.first, t.last = -1, -1; {
	case err != nil:
		return err
	case chosen == nil && p.Column != "":
		return errorf(p.in.Number(), "no column is named %q; the header has %q", p.Column, t.names[:min(len(t.names), 12)])
	case chosen == nil, chosen.terms && chosen.role == noRole && p.isEnergyAlone(t.entry(rows[0])):
	case wide && chosen.index == from:
		t.first, t.last = from, to-1
	default:
		t.first, t.last, t.down = chosen.index, chosen.index, chosen.terms
		t.roles[t.first] = sequenceRole
	}
	t.label = slices.Index(t.roles, labelRole)
	for _, c := range candidates {
		if t.label < 0 && c.role == noRole && c.index != t.first && c.grade < sure && (c.index == 0 || hasLetter(rows[0][c.index])) {
			t.label = c.index
		}
	}
	return nil
}

// judgeColumn gives column i the best grade of its cells, if a third of them have any.
func (f Finder) judgeColumn(t *table, i int, rows [][]string) candidate {
	c := candidate{name: t.names[i], index: i, size: len(rows[0][i])}
	var graded, fitting, terms, best = 0, 0, 0, unlike
	for _, cells := range rows {
		e := t.entry(cells)
		e.Text = unwrapCell(cells[i])
		if g := f.gradeCell(cells[i]); g != unlike {
			if graded, best = graded+1, max(best, g); f.Fits(e) {
				fitting++
			}
		} else if f.classOf(cells[i]) == term {
			terms++
		}
	}
	if 3*graded >= len(rows) {
		c.grade = best
	}
	c.role, c.fits, c.terms = roleFor(c.name, c.grade), 2*fitting > len(rows), 2*terms > len(rows)
	return c
}
