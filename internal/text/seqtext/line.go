package seqtext

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// above is what a line without a header takes from the lines above it.
type above struct {
	heading      string  // the comment on the line before
	lastRow      string  // the last line, if it had terms
	border       string  // the last one above a table
	depth        int     // of the brackets that are open
	stated       []field // the claims on lines of their own, such as "length: 13"
	claimsFollow bool    // and not precede their sequences
	ordinal      int     // that the next line starts with if the lines are numbered, or 0
	commented    []row   // the comments that hold sequences
}

// outerKey starts the key of a field that a row takes from above, or from an enclosing object.
const outerKey = "^"

// readLine makes a row of the next line, with any lines that continue it.
func (p *pass) readLine() {
	text, _ := p.in.Next()
	line := p.in.Number()
	if next, _ := p.in.Peek(0); isBorder(text) && (strings.HasPrefix(next, "|") || text == p.border) {
		p.border = text
		return
	}
	opened := strings.Count(text[:len(text)-len(strings.TrimLeft(text, "[ "))], "[")
	if opened > 0 && opened+p.depth > MaxDepth {
		p.abort(problem(line, TooLarge, "the brackets have more than %d levels", MaxDepth))
	}
	text = p.cutLength(p.cutOrdinal(p.unwrap(text)))
	r := p.lineRow(line, text)
	if p.ordinal > 0 && p.Notation == Phases {
		r.doubts = []*Problem{problem(line, NeedsLength, "the first number counts the lines, but may be a phase")}
	}
	if c := p.lineRow(line, r.label); p.hasClear(c) && !p.hasClear(r) {
		p.commented = append(p.commented, c)
	}
	if isComment(text) {
		p.heading = r.label
		return
	} else if strings.Trim(text, "[]{}(),; \t\n") != "" {
		r.label, p.heading = cmp.Or(p.heading, r.label), ""
		p.addLine(r)
	}
	opened = strings.Count(text, "[") + strings.Count(text, "{")
	p.depth = max(p.depth+opened-strings.Count(text, "]")-strings.Count(text, "}"), 0)
}

// refuseLong reports a line that lists more terms than a sequence may have, without cutting it into fields.
func (p *pass) refuseLong(line string) bool {
	isEnd := func(c rune) bool { return c > '9' || c == '"' || c == '(' }
	if len(line) < 2*p.MaxTerms || !slices.ContainsFunc(strings.FieldsFunc(line, isEnd), func(part string) bool {
		return max(strings.Count(part, ","), strings.Count(part, "1")) > p.MaxTerms
	}) {
		return false
	}
	p.abort(problem(p.in.Number()+1, TooLarge, "the sequence has more than %d terms", p.MaxTerms))
	return true
}

// hasClear reports whether a field of r is too long and too varied to be anything but a sequence.
func (n Notation) hasClear(r row) bool {
	return slices.ContainsFunc(r.fields, func(f field) bool {
		return n.grade(f) == sure && f.size >= 5 && n.canHold(f) && strings.Trim(f.text, f.text[:1]+" ") != ""
	})
}

// readComments reads the sequences in comments if the file has no others.
func (p *pass) readComments() {
	found := p.found
	for _, r := range p.commented {
		if !found {
			r.doubts = []*Problem{problem(r.line, Malformed, "the file has sequences only in comments")}
			p.addLine(r)
		} else if !p.stopped {
			p.say("left out the sequences in comments, the first on line %d", p.commented[0].line)
			p.Skipped(r.line, r.text)
		}
	}
	p.flush()
}

// hasImaginaryUnit reports whether an i or a j stands in text with no letter before it.
func hasImaginaryUnit(text string) bool {
	for i, c := range []byte(text) {
		if (c == 'i' || c == 'j') && (i == 0 || text[i-1] < 'A' || text[i-1] == '[') {
			return true
		}
	}
	return false
}

// lineRow cuts a line into fields, and names each by the words before it.
func (p *pass) lineRow(line int, text string) row {
	r := row{line: line, text: text}
	n := p.Notation
	if start := text[:min(len(text), 1<<10)]; hasImaginaryUnit(start) && n.Other(start) == Complex {
		n = Complex // so that the line is reported whole
	}
	r.fields, r.label = n.fields(text, p.depth, cmp.Or(p.Length, one(p.Several)))
	words := 0
	for _, f := range r.fields {
		words += one(f.class == prose) * (1 + strings.Count(f.text[:min(len(f.text), 100)], " "))
	}
	for i := range r.fields {
		f := &r.fields[i]
		f.inSentence = words >= 6 && f.before == 0 && f.class == list && f.size < 20
		if f.key = strconv.Itoa(i + 1); i > 0 && r.fields[i-1].class == prose && f.before&cellGaps == 0 {
			f.name = r.fields[i-1].text
		}
	}
	return r
}

// addLine adds the row of a line. Its shape is the order of its words, numbers and sequences, with their names.
func (p *pass) addLine(r row) {
	if p.Column == "" && p.addEntries(r) {
		return
	}
	var shape strings.Builder
	for _, f := range r.fields {
		if role, _ := roleOf(f.name); f.class != prose && (len(f.name) > 2 || role != noRole) {
			shape.WriteString(stem(f.name))
		}
		shape.WriteByte("wns"[one(f.class != prose)+one(f.class >= packed || f.class == damaged && hasLetter(f.text))])
	}
	r.shape, r.outer, p.lastRow = shape.String(), p.stated, ""
	if slices.ContainsFunc(r.fields, func(f field) bool { return f.class == term || p.grade(f) == sure }) {
		p.lastRow = r.text
	}
	// Claims on lines of their own are about the sequence below, if the first sequence has any above it.
	// Only a length holds for more than one.
	if slices.ContainsFunc(r.fields, func(f field) bool { return p.grade(f) == sure && p.canHold(f) }) {
		p.claimsFollow = p.claimsFollow || p.sure == 0 && p.stated == nil
		p.stated = slices.DeleteFunc(slices.Clone(p.stated), func(f field) bool { return f.key != outerKeyOf(Length) })
	} else if len(r.fields) == 2 && isNumber(r.fields[1].text) && !p.claimsFollow {
		p.stated = withClaim(p.stated, r.fields[1])
	}
	p.add(r)
}

// addEntries adds a row for each entry of a line that is a list of sequences, and reports whether it is.
func (p *pass) addEntries(r row) bool {
	var entries []field
	graded, quoted := 0, false
	for _, f := range r.fields {
		could := f.listed && f.class != term && p.grade(f) != unlike
		if could || f.listed && f.class == list && f.size > 3 && f.name == "" { // or a damaged one
			entries, graded, quoted = append(entries, f), graded+one(could), quoted || f.quoted
		}
	}
	start, counted := 0, 0 // of the entry's line, and of the text whose lines are not yet counted
	for _, f := range entries[:len(entries)*one(graded > 1)] {
		if between := r.text[counted:f.start]; strings.Contains(between, "\n") {
			r.line, start = r.line+strings.Count(between, "\n"), counted+strings.LastIndexByte(between, '\n')+1
		}
		if counted, f.start, f.key, f.name = f.start, f.start-start, "1", ""; f.quoted == quoted {
			p.add(row{line: r.line, shape: "entry", text: r.text[start:][:f.end()], fields: []field{f}, outer: p.stated})
		}
	}
	return graded > 1
}

func outerKeyOf(role Role) string { return outerKey + strconv.Itoa(int(role)) }

// withClaim returns the outer fields with f among them, if its name is that of a claim.
func withClaim(outer []field, f field) []field {
	role, _ := roleOf(f.name)
	if f.key = outerKeyOf(role); role < Length {
		return outer
	}
	return append(slices.DeleteFunc(slices.Clone(outer), func(g field) bool { return g.key == f.key }), f)
}

var leadingNumber = regexp.MustCompile(`^\s*(\d{1,9})(\.?)[ \t,;)]\s*[^\s.,;]+(\.?)`)

// cutOrdinal sets off the number at the start of a line with a colon, if it counts the lines. A
// full stop shows that, or else the next numbers: they go on to one that is no term, or for long.
func (p *pass) cutOrdinal(text string) string {
	leading := func(line string) (value, end int, dotted bool) {
		m := leadingNumber.FindStringSubmatchIndex(line[:min(len(line), 64)])
		if m == nil || p.depth > 0 {
			return -1, 0, false
		}
		value, _ = strconv.Atoi(line[m[2]:m[3]])
		return value, m[3], m[5] > m[4] && m[7] == m[6]
	}
	first, end, counts := leading(text)
	counts = counts || first > 0 && first == p.ordinal
	for i := 1; !counts && (first == 0 || first == 1); i++ {
		next, _ := p.in.Peek(i - 1)
		if value, _, _ := leading(next); value != first+i {
			break
		}
		counts = i == 4 || !p.isTerm(strconv.Itoa(first)) || !p.isTerm(strconv.Itoa(first+i))
	}
	if p.ordinal = 0; !counts {
		return text
	}
	p.ordinal = first + 1
	p.say("took the number at the start of each line to count the lines")
	return text[:end] + ":" + text[end+1:]
}

// cutLength sets off with colons the numbers at the start of a line of runs or phases, if the first is the
// length of the rest. Between a length and its runs, up to three other numbers may stand.
func (p *pass) cutLength(text string) string {
	if p.Notation != Runs && p.Notation != Phases || len(text) > batchBytes || strings.ContainsAny(text, "[({:") {
		return text
	}
	words, total := p.words(text), 0
	for i := len(words) - 1; i > 0; i-- {
		n, _ := strconv.Atoi(words[i].Text)
		if total += min(n, 1<<10); p.Notation == Phases {
			total = len(words) - i
		}
		if total >= 7 && words[0].Text == strconv.Itoa(total) && i+2 < len(words) && i <= 1+3*one(p.Notation == Runs) {
			p.say("took the first number of a line for the length of the sequence after it")
			colons := strings.NewReplacer(" ", ":", "\t", ":", ",", ":", ";", ":")
			return colons.Replace(text[:words[i].Offset]) + text[words[i].Offset:]
		}
	}
	return text
}
