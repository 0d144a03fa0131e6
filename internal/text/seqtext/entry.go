package seqtext

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// apply holds a row to the plan of its shape.
func (p *pass) apply(r row, plan *plan) {
	if r.closes {
		p.checkMembers(r.object)
		return
	}
	before := p.yielded
	e := Entry{Line: r.line, Label: r.label, Doubts: slices.Concat(r.doubts, plan.doubts), Fault: r.fault}
	for _, f := range append(slices.Clip(r.fields), r.outer...) {
		if role := plan.claims[f.key]; role != noRole {
			e.Claims = append(e.Claims, Claim{role, f.text})
		} else if f.key == plan.label && f.key != "" && f.text != "" {
			e.Label = f.text
			if r.cells != nil && isNumber(f.text) { // with any marks around it
				i, _ := strconv.Atoi(f.key)
				e.Label = r.cells[i-1]
			}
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
	if p.yielded > before || plan.fault != nil {
		r.object.markRead()
	}
}

// emit yields an entry, after any columns that began above it.
func (p *pass) emit(e Entry) {
	p.endColumns()
	if e.Fault != nil {
		e.Line = e.Fault.Line
	}
	p.yielded++
	p.stopped = p.stopped || !p.yield(e)
}

// find returns the index of the field that a row has in a column, or −1.
func (r row) find(c *candidate) int {
	if c.at < len(r.fields) && r.fields[c.at].key == c.key {
		return c.at
	}
	return slices.IndexFunc(r.fields, func(f field) bool { return f.key == c.key })
}

// take yields the sequence that a row has in the column c.
func (p *pass) take(r row, plan *plan, c *candidate, e Entry) {
	i := r.find(c)
	if i < 0 && r.lacks(c, plan) {
		p.emit(Entry{Fault: problem(r.line, Malformed, "the record %q lacks %q, which the others have", r.label,
			c.name)})
		return
	}
	if i < 0 || c.rank == otherNotation && p.sure > 0 || isRuled(r.text) && !p.hasOthersLike(r) {
		p.reject(r)
		return
	}
	f, other := r.fields[i], c.doubt
	if r.source == fromJSON && e.Label == r.label {
		e.Label = strings.Trim(r.label+"."+f.key, "."+seriesKey)
	}
	where := func() string { return fmt.Sprintf("column %q", c.name) }
	if r.source >= fromJSON {
		where, e.Line = func() string { return fmt.Sprintf("in %q", e.Label) }, max(e.Line, f.start)
	}
	e.Text, e.Fault, e.Place = f.text, f.fault, func(int) string { return fmt.Sprintf("line %d, %s", e.Line, where()) }
	if r.source == fromLine {
		e.Label, e.Place = r.wordsAround(i), r.place(f)
		e.Line += strings.Count(r.text[:f.start], "\n")
		e.Doubts = append(e.Doubts, p.leftOut(r, i, plan)...)
	}
	if isRuled(r.text) {
		other = "a ruled line"
	} else if r.source == fromJSON && f.class == packed && !f.quoted {
		other = "a number that has lost its leading zeros"
	}
	switch {
	case f.fault != nil:
	case f.class != list && isMissing(f.text):
		e.Fault = problem(e.Line, Malformed, "the value in %s %s", strings.TrimPrefix(where(), "in "), noTerm(f.text))
	case f.size > p.MaxTerms:
		e.Fault = problem(e.Line, TooLarge, "the sequence has more than %d terms", p.MaxTerms)
	case p.Notation == Phases && r.source == fromLine && r.hasAngles():
		e.Fault = problem(e.Line, Malformed, "the numbers may be angles, but a phase is a whole number k, for 2πk/M")
	case other != "":
		e.Doubts = append(e.Doubts,
			problem(e.Line, NeedsLength, "%s was read as a sequence, but may be %s", usertext.Excerpt(f.text), other))
	}
	p.emit(e)
}

// lacks reports whether a row without a field in column c should have one: it shares a key with the
// rows that do, and those are a third at least. The members of a JSON object are left to checkMembers.
func (r row) lacks(c *candidate, plan *plan) bool {
	isMember := r.object != nil && r.object.key != ""
	return !isMember && 3*c.count >= plan.rows &&
		slices.ContainsFunc(r.fields, func(f field) bool { return c.row.find(&candidate{field: f}) >= 0 })
}

// hasAngles reports whether a line has more decimal fractions than claims could account for.
func (r row) hasAngles() bool {
	count := 0
	for _, f := range r.fields {
		if f.class == number && f.name == "" && strings.Contains(f.text, ".") {
			count++
		}
	}
	return count > 4
}

// hasOthersLike reports whether a line of dashes is all of the file, or stands among sequences of its length.
func (p *pass) hasOthersLike(r row) bool {
	return len(p.batch) == 1 || slices.ContainsFunc(p.batch[:min(len(p.batch), batchRows)], func(s row) bool {
		return len(s.text) == len(r.text) && len(s.fields) == 1 && p.grade(s.fields[0]) == sure
	})
}

func isMissing(cell string) bool { return cell == "" || cell == "[]" || usertext.IsMissing(cell) }

// noTerm says what is wrong with a cell that should be a term.
func noTerm(cell string) string {
	if isMissing(cell) {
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
	isBare := r.source == fromLine && len(r.fields) == 1 && !hasLetter(r.text)
	if isBare && p.Column == "" && p.grade(r.fields[0]) == unlike && p.Other(r.text) != p.Notation {
		p.emit(Entry{Line: r.line, Text: r.fields[0].text, Place: r.place(r.fields[0])})
		return
	}
	if r.source == fromJSON && r.text == "" { // a part of a value
		return
	}
	p.skipped = r
	p.Skipped(r.line, r.text)
	if p.columns.plan == termPlan && p.columns.byName[""] != nil {
		p.endColumns() // the line is the heading of the next
	}
}

// A style is how a sequence is written: as a list, in brackets, in quotes, after a word, after a colon.
type style [5]bool

func (f field) style() style {
	return style{f.class == list, f.listed, f.quoted, f.before == 0, f.before&wide != 0}
}

// termRange matches the range of the terms, which could be taken for two of them.
var termRange = regexp.MustCompile(`^(-1|0)[.0]*, *\+?1[.0]*$`)

// weigh decides whether field i of a row, which may be a sequence, is one, and says what else it
// could be. It must be written as the file's sure sequences are, and stand out from any prose.
func (p *pass) weigh(r row, i int) (doubt string, ok bool) {
	f, inLine := r.fields[i], r.source == fromLine
	isProse := func(f field) bool { return inLine && f.class == prose && hasLetter(f.text) }
	inProse := slices.ContainsFunc(r.fields, isProse)
	endsProse := !slices.ContainsFunc(r.fields[i+1:], isProse) || f.before == 1<<Tab
	afterColon := f.before&wide != 0
	switch {
	case inLine && len(r.fields) == 1: // "1011" alone
		return "", true
	case f.class == flawed && p.Notation <= Bits && f.size > 6: // "best ++-x++-"
		return "", true
	case p.sure > 0 && !p.styles[f.style()], termRange.MatchString(f.text):
		return "a number", inLine && !inProse && afterColon // only after a length, as in "3: 21"
	case inLine && i == len(r.fields)-1 && (isCalledSequence(f) || p.isShortHex(f, len(r.fields))):
		return "something else", true
	case f.inSentence, p.couldBeNumber(f) && (inProse || !inLine): // "best 11101"
		least := 5
		if f.before >= wide || !inLine {
			least = 3
		}
		return "something else", endsProse && f.size >= least
	case !inProse:
		return "", true
	}
	startsLine := i == 0 && p.Notation != Hex
	setOff := f.quoted || f.listed || !IsName(f.text) && (endsProse || startsLine)
	longEnough := f.size >= 3 || afterColon && f.class != packed || p.sure > 0 && f.class != list
	return "", setOff && longEnough
}

// isShortHex reports whether the last of some fields is just the few digits that the stated length
// needs, and stands as a value, as in "barker7 = 0x0d", "code1: 71" and "best 39f".
func (p *pass) isShortHex(f field, fields int) bool {
	isValue := f.hasPrefix() || f.before&wide != 0 || fields == 2
	return p.Notation == Hex && f.size <= 3 && f.size == (p.Length+3)/4 && isValue && !IsName(f.text)
}

// isCalledSequence reports whether a field follows a word such as "sequence", as in "best sequence 6 2 4"
// and "Sequence: 41". "Sequence 12" is a heading, and "sequences: 12" a count.
func isCalledSequence(f field) bool {
	word := lastWord(f.name)
	role, _ := roleOf(word)
	if role != sequenceRole || strings.HasSuffix(word, "s") {
		return false
	}
	return f.inSentence || f.size < 3 && (f.hasPrefix() || f.before.isColon() && isDigits(f.text))
}

// couldBelong reports whether field j of a line, one or two away from field i, could be a part of its sequence.
func (p *pass) couldBelong(r row, i, j int, plan *plan) bool {
	f, g, adjacent := r.fields[i], r.fields[j], j == i-1 || j == i+1
	lastGap, firstGap := r.fields[max(i, j)].before, r.fields[min(i, j)+1].before // between the two
	continues := lastGap == f.inner && firstGap == f.inner
	switch {
	case g.class == flawed:
		return true
	case f.class != list: // "+++- +", or the runs "5221,111"
		isTerms := g.class == term || g.class == packed
		return adjacent && isTerms && (continues || p.Notation == Runs && lastGap < wide)
	case g.class == prose: // "1 1 -1 l", but not the label of each line in "A 1 1 -1"
		isRare := 2*plan.rows <= len(p.batch) || j > i && plan.rows == 1
		looksLikeDigit := j > i && strings.Trim(g.text, "-lIOo") == ""
		return continues && adjacent && g.size <= 2 && (isRare || looksLikeDigit)
	case continues: // "1 1 -1 7"
		return g.good > 0 || adjacent && g.name == ""
	}
	return !f.listed && g.good > 0 && lastGap&f.inner != 0 // "1,1,(1),1"
}

var separators = map[gap]string{1 << Comma: ",", 1 << Semicolon: ";", 1 << Tab: "\t"}

// leftOut returns a doubt for each part of a line that could belong to the sequence in field i.
func (p *pass) leftOut(r row, i int, plan *plan) (doubts []*Problem) {
	f := r.fields[i]
	add := func(text string) { doubts = append(doubts, &Problem{r.line, NeedsLength, text}) }
	for j := max(i-2, 0); j < min(i+3, len(r.fields)) && len(plan.chosen) == 1 && p.Column == ""; j++ {
		if g := r.fields[j]; j != i && plan.claims[g.key] == noRole && p.couldBelong(r, i, j, plan) {
			add(usertext.Excerpt(g.text) + " was left out of the sequence beside it")
		}
	}
	for _, g := range r.fields[:min(len(r.fields), sample)] { // "1,1,-1,0001101011", read as signs
		if f.size < 7 && len(g.text) > max(len(f.text), 7) && !strings.Contains(g.text, " ") &&
			p.Other(g.text) != p.Notation {
			add(fmt.Sprintf("%s was left out; is the format %v?", usertext.Excerpt(g.text), p.Other(g.text)))
			break
		}
	}
	separator := separators[f.inner]
	isEmpty := func(side string) bool {
		side = strings.TrimLeft(side, " ")
		return separator != "" && !f.listed && (side == separator || strings.HasPrefix(side, separator+separator))
	}
	switch first, _, wrapped := strings.Cut(f.text, "\n"); {
	case isEmpty(r.text[f.end():]):
		add("the last cell is empty: if that is a missing value, the sequence is longer")
	case i == 0 && separator != "\t" && isEmpty(r.text[:f.start]):
		add("the first cell is empty: if that is a missing value, the sequence is longer")
	case p.Notation == Runs && f.class == list && f.size == 2 && len(f.text) > 3 && !f.listed:
		add("two numbers were read as runs, but may be a length and an energy")
	case f.class == packed && f.inner == 0 && strings.Contains(first, " "):
		add("joined groups such as " + usertext.Excerpt(strings.Fields(first)[0]) + " into one sequence")
	case wrapped && f.inner == 0 && strings.Contains(first, " ") &&
		f.size == len(p.words(first))*(1+strings.Count(f.text, "\n")):
		add("joined lines in brackets that have equally many terms; the rows of a matrix need semicolons between them")
	}
	return doubts
}

// wordsAround returns the label of field i of a line: what stands before it, without a type as in "Int8[",
// or else a comment, or the words after it.
func (r row) wordsAround(i int) string {
	after := ""
	if i+1 < len(r.fields) && r.fields[i+1].class == prose && !r.fields[i+1].listed {
		after = r.fields[i+1].text
	}
	for i > 0 && strings.IndexAny(r.text[r.fields[i-1].end():], "([{") == 0 {
		i--
	}
	const marks = " \t\n,;:|&\"'`$*{" + usertext.Invisible
	if i == 0 {
		return cmp.Or(r.label, after)
	}
	before := strings.TrimLeft(strings.TrimRight(r.text[:r.fields[i].start], marks+"=(["), marks)
	return cmp.Or(strings.Join(strings.Fields(before), " "), r.label, after)
}
