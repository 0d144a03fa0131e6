package seqtext

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// apply holds a row to the plan of its shape.
func (p *pass) apply(r row, plan *plan) {
	e := Entry{Line: r.line, Label: r.label, Doubts: slices.Clip(r.doubts), Fault: r.fault}
	if plan.doubt != nil {
		e.Doubts = append(e.Doubts, plan.doubt)
	}
	for _, f := range append(slices.Clip(r.fields), r.outer...) {
		if role := plan.claims[f.key]; role != noRole {
			e.Claims = append(e.Claims, Claim{role, f.text})
		} else if f.key == plan.label && f.key != "" && f.text != "" {
			e.Label = f.text
		}
	}
	switch {
	case p.stopped:
	case r.fault != nil, plan.energies && (r.source == fromTable || p.sure == 0):
		p.emit(e)
	case plan.fault != nil && (r.source == fromLine || r.line == plan.fault.Line):
		p.emit(Entry{Fault: &Problem{r.line, plan.fault.Cause, plan.fault.Text}})
	case plan.down:
		p.gather(r, plan)
	case plan.chosen == nil:
		p.reject(r)
	default:
		for _, c := range plan.chosen {
			p.take(r, plan, c, e)
		}
	}
}

// emit yields an entry, after any columns that began above it.
func (p *pass) emit(e Entry) {
	if p.endColumns(); e.Fault != nil {
		e.Line = e.Fault.Line
	}
	p.found, p.stopped = true, p.stopped || !p.yield(e)
}

// find returns the index of the field with a key, or −1.
func (r row) find(key string) int {
	return slices.IndexFunc(r.fields, func(f field) bool { return f.key == key })
}

// take yields the sequence that a row has in the column c.
func (p *pass) take(r row, plan *plan, c *candidate, e Entry) {
	i := r.find(c.key)
	if i < 0 && !slices.ContainsFunc(r.fields, func(f field) bool { return c.row.find(f.key) >= 0 }) {
		p.reject(r) // it has no key in common with the records
		return
	} else if i < 0 {
		p.emit(Entry{Fault: problem(r.line, Malformed, "the record %q lacks %q, where the others have a sequence", e.Label, c.name)})
		return
	}
	f, where := r.fields[i], fmt.Sprintf("column %q", c.name)
	if r.source == fromJSON && e.Label == r.label {
		e.Label = strings.Trim(r.label+"."+f.key, "."+seriesKey)
	}
	if r.source >= fromJSON {
		where, e.Line = fmt.Sprintf("in %q", e.Label), max(e.Line, f.start)
	}
	line, doubt, ok := e.Line, c.doubt, c.rank != otherNotation || p.sure == 0
	e.Text, e.Fault, e.Place = f.text, f.fault, func(int) string { return fmt.Sprintf("line %d, %s", line, where) }
	if r.source == fromLine {
		e.Label, e.Place = cmp.Or(r.wordsBefore(i, plan), r.label, r.wordsAfter(i)), r.place(f)
		e.Line += strings.Count(r.text[:f.start], "\n")
		e.Doubts = append(e.Doubts, p.leftOut(r, i, plan)...)
	}
	if r.source == fromLine && isRuled(r.text) { // a sequence only among others of its length
		doubt, ok = "a ruled line", len(p.batch) == 1 || slices.ContainsFunc(p.batch[:min(len(p.batch), batchRows)], func(s row) bool {
			return len(s.text) == len(r.text) && len(s.fields) == 1 && p.grade(s.fields[0]) == sure
		})
	} else if r.source == fromJSON && f.class == packed && !f.quoted {
		doubt = "a number that has lost its leading zeros"
	}
	switch {
	case !ok:
		p.reject(r)
		return
	case f.text == "" || f.text == "[]" || usertext.IsMissing(f.text):
		e.Fault = problem(line, Malformed, "the value %s %s", strings.Replace(where, "column", "in column", 1), noTerm(f.text))
	case f.size > p.MaxTerms:
		e.Fault = problem(line, TooLarge, "the sequence has more than %d terms", p.MaxTerms)
	case doubt != "":
		e.Doubts = append(e.Doubts, problem(line, NeedsLength, "%s was read as a sequence, but may be %s", usertext.Excerpt(f.text), doubt))
	}
	p.emit(e)
}

// noTerm says what is wrong with a cell that should be a term.
func noTerm(cell string) string {
	if cell == "" || cell == "[]" || usertext.IsMissing(cell) {
		return "is " + cmp.Or(cell, "empty") + ", so it is a missing value"
	}
	return "is " + usertext.Excerpt(cell) + ", which is no term in this format"
}

// place returns the function that names a place in a field of a line.
func (r row) place(f field) func(int) string {
	return func(offset int) string { return usertext.PlaceFrom(r.line, r.text, f.start+offset) }
}

// reject counts a row as skipped. But a line that can only be meant as a sequence, in some
// notation, is yielded, so that reading it gives the cause.
func (p *pass) reject(r row) {
	if r.source == fromLine && len(r.fields) == 1 && p.Column == "" && p.grade(r.fields[0]) == unlike &&
		!hasLetter(r.text) && p.Other(r.text) != p.Notation {
		p.emit(Entry{Line: r.line, Text: r.fields[0].text, Place: r.place(r.fields[0])})
	} else if r.source != fromJSON || r.text != "" {
		p.Skipped(r.line, r.text)
	}
}

// A style is how a sequence is written. The sure sequences of a file show its styles.
type style struct {
	list, listed, quoted, afterWord, afterColon bool
}

func (f field) style() style {
	return style{f.class == list, f.listed, f.quoted, f.before == 0, f.before&wide != 0}
}

// termRange matches the range of the terms, which could be taken for two of them.
var termRange = regexp.MustCompile(`^(-1|0)[.0]*, *\+?1[.0]*$`)

// weigh decides whether field i of a row, which may be a sequence, is one, and says what else it
// could be. It must be written as the file's sure sequences are, and stand out from any prose.
func (p *pass) weigh(r row, i int) (doubt string, ok bool) {
	isProse := func(f field) bool { return f.class == prose && r.source == fromLine && hasLetter(f.text) }
	f, inProse := r.fields[i], slices.ContainsFunc(r.fields, isProse)
	last := !slices.ContainsFunc(r.fields[i+1:], isProse) || f.before == 1<<Tab
	switch alone := len(r.fields) == 1 && r.source == fromLine; {
	case alone, f.class == flawed && p.Notation <= Bits && f.size > 6:
		return "", true
	case p.sure > 0 && !p.styles[f.style()], termRange.MatchString(f.text):
		return "", false
	case f.inSentence, p.couldBeNumber(f) && (inProse || r.source != fromLine):
		return "a number", last && (f.size >= 5 || f.size >= 3 && (f.before >= wide || r.source != fromLine))
	}
	setOff := f.quoted || f.listed || !IsName(f.text) && (last || i == 0 && p.Notation != Hex)
	return "", !inProse || setOff && (f.size >= 3 || f.before&wide != 0 && f.class != packed || p.sure > 0 && f.class != list)
}

// leftOut returns a doubt for each part of a line that could belong to the sequence in field i.
func (p *pass) leftOut(r row, i int, plan *plan) (doubts []*Problem) {
	f := r.fields[i]
	add := func(format string, args ...any) {
		doubts = append(doubts, problem(r.line, NeedsLength, format, args...))
	}
	for j := max(i-2, 0); j < min(i+3, len(r.fields)) && len(plan.chosen) == 1 && p.Column == ""; j++ {
		g := r.fields[j]
		joins := j != i && r.fields[max(i, j)].before == f.inner && r.fields[min(i, j)+1].before == f.inner
		switch adjacent := j == i-1 || j == i+1; {
		case j == i, plan.claims[g.key] != noRole:
		case g.class == flawed,
			joins && f.class == list && (g.good > 0 || adjacent && g.class != prose && g.name == ""),
			joins && f.class == list && adjacent && g.size <= 2 && (2*plan.rows <= len(p.batch) || j > i && plan.rows == 1),
			adjacent && f.class != list && g.class >= term && (joins && g.class != list || p.Notation == Runs && g.class == term && r.fields[max(i, j)].before < wide):
			add("%s was left out of the sequence beside it", usertext.Excerpt(g.text))
		}
	}
	separator := map[gap]string{1 << Comma: ",", 1 << Semicolon: ";", 1 << Tab: "\t"}[f.inner]
	isEmpty := func(side string) bool {
		return separator != "" && !f.listed && strings.HasPrefix(strings.TrimLeft(side, " ")+separator, separator+separator)
	}
	switch first, _, wrapped := strings.Cut(f.text, "\n"); {
	case isEmpty(r.text[f.end():]):
		add("the last cell is empty: if that is a missing value, the sequence is longer")
	case i == 0 && separator != "\t" && isEmpty(r.text[:f.start]):
		add("the first cell is empty: if that is a missing value, the sequence is longer")
	case f.class == packed && f.inner == 0 && strings.Contains(first, " "):
		add("joined groups such as %s into one sequence", usertext.Excerpt(strings.Fields(first)[0]))
	case wrapped && f.inner == 0 && strings.Contains(first, " ") && f.size == len(p.words(first))*(1+strings.Count(f.text, "\n")):
		add("joined lines in brackets that have equally many terms; the rows of a matrix need semicolons between them")
	}
	return doubts
}

// wordsBefore returns what stands before field i of a line, without the claims, and without a
// type as in "Int8[".
func (r row) wordsBefore(i int, plan *plan) string {
	for i > 0 && strings.IndexAny(r.text[r.fields[i-1].end():], "([{") == 0 {
		i--
	}
	text := r.text[:r.fields[i].start*min(i, 1)]
	for _, f := range slices.Backward(r.fields[:i]) {
		if plan.claims[f.key] != noRole && f.name != "" {
			text = text[:strings.LastIndex(text[:f.start], lastWord(f.name))] + text[f.end():]
		}
	}
	const marks = " \t\n,;:|&\"'`$*{" + usertext.Invisible
	return strings.Join(strings.Fields(strings.TrimLeft(strings.TrimRight(text, marks+"=(["), marks)), " ")
}

// wordsAfter returns the remark that follows field i of a line, outside any brackets.
func (r row) wordsAfter(i int) string {
	if i+1 == len(r.fields) || r.fields[i+1].listed || r.fields[i+1].class != prose {
		return ""
	}
	return r.fields[i+1].text
}
