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
	lastRow      string  // the line before, if it had terms or bars
	lastTerm     int     // the last line that was one term
	depth        int     // of the brackets that are open
	ordinal      int     // that the next line starts with if the lines are numbered, or 0
	stated       []field // the claims on lines of their own, such as "length: 13"
	claimsFollow bool    // their sequences, so they are not used
	commented    []row   // the comments that hold sequences
}

const outerKey = "^" // starts the key of a field that a row takes from above, or from an enclosing object

// withClaim returns the outer fields with f among them, if its name is that of a claim.
func withClaim(outer []field, f field) []field {
	role, _ := roleOf(f.name)
	if role < Length {
		return outer
	}
	f.key = outerKey + role.String()
	return append(slices.DeleteFunc(slices.Clone(outer), func(g field) bool { return g.key == f.key }), f)
}

// readLine makes a row of a line, with any lines that continue it.
func (p *pass) readLine(text string) {
	line, start := p.in.Number(), text[:len(text)-len(strings.TrimLeft(text, "[ "))]
	if next, _ := p.in.Peek(0); isBorder(text) && (strings.HasPrefix(next, "|") || strings.HasPrefix(p.lastRow, "|")) {
		return
	} else if opened := strings.Count(start, "["); opened > 0 && opened+p.depth > maxDepth {
		p.fail(line, TooLarge, "the brackets have more than %d levels", maxDepth)
	}
	text = p.cutLength(p.cutOrdinal(p.unwrap(text)))
	r := p.lineRow(line, text)
	c := p.lineRow(line, r.label)
	if slices.ContainsFunc(c.fields, p.isClear) && !slices.ContainsFunc(r.fields, p.isSure) {
		c.doubts = doubt(line, Malformed, "the sequence stands in a comment")
		p.commented = append(p.commented, c)
	}
	if isComment(text) {
		p.heading = r.label
		return
	} else if strings.Trim(text, "[]{}(),; \t\n") != "" && !p.addEntries(r) {
		r.label, p.heading = cmp.Or(p.heading, r.label), ""
		p.addLine(r)
	}
	opened := strings.Count(text, "[") + strings.Count(text, "{")
	p.depth = max(p.depth+opened-strings.Count(text, "]")-strings.Count(text, "}"), 0)
}

// isClear reports whether a field is too long and too varied to be anything but a sequence.
func (n Notation) isClear(f field) bool {
	return n.isSure(f) && f.size >= 5 && strings.Trim(f.text, f.text[:1]+" ") != ""
}

var imaginaryUnit = regexp.MustCompile(`\d[ij]|\b[ij]\b`)

// lineRow cuts a line into fields, and names each by the words before it.
func (p *pass) lineRow(line int, text string) row {
	r, n, words := row{line: line, text: text}, p.Notation, 0
	start := text[:min(len(text), 256)]
	if strings.ContainsAny(start, "ij") && imaginaryUnit.MatchString(start) && n.Other(start) == Complex {
		n = Complex // so that the line is reported whole
	}
	r.fields, r.label = n.fields(text, p.depth, cmp.Or(p.Length, one(p.Several)))
	for i := range r.fields {
		f := &r.fields[i]
		if f.key = strconv.Itoa(i + 1); f.class == prose {
			words += 1 + strings.Count(f.text, " ")
		}
		if i > 0 && r.fields[i-1].class == prose && f.before&cellGaps == 0 {
			f.name = r.fields[i-1].text
		}
		f.inSentence = f.class == list && f.before == 0 && f.size < 20 && (words > 3 || words > 1 && len(r.fields) > i+3)
	}
	return r
}

// addLine adds the row of a line. Its shape is the order of its words, numbers and sequences, with their names.
// A claim on a line of its own is about the sequence below, and a length about all of them.
func (p *pass) addLine(r row) {
	p.lastRow, r.outer = "", p.stated
	for _, f := range r.fields[:min(len(r.fields), batchRows)] {
		if role, _ := roleOf(f.name); f.class != prose && (len(f.name) > 2 || role != noRole) {
			r.shape += strings.TrimRight(f.name, "0123456789")
		}
		isSequence := f.class >= packed || f.class == damaged && hasLetter(f.text) // or stands for a missing one
		r.shape += []string{"w", "n", "s"}[one(f.class != prose)+one(isSequence)]
		if f.class >= term || r.text[0] == '|' {
			p.lastRow = r.text
		}
	}
	if slices.ContainsFunc(r.fields, p.isSure) {
		p.claimsFollow = p.claimsFollow || p.sure == 0 && p.stated == nil
		p.stated = slices.DeleteFunc(slices.Clone(p.stated), func(f field) bool { return f.key != outerKey+"length" })
	} else if len(r.fields) == 2 && isNumber(r.fields[1].text) && !p.claimsFollow {
		p.stated = withClaim(p.stated, r.fields[1])
	}
	p.add(r)
}

// addEntries adds a row for each entry of a line that is a list of sequences, and reports whether it is.
func (p *pass) addEntries(r row) bool {
	entries := slices.DeleteFunc(slices.Clone(r.fields), func(f field) bool {
		return !f.listed || f.class == term || p.grade(f) == unlike && (f.class != list || f.size <= 3 || f.name != "")
	})
	if len(entries) < 2 || p.Column != "" ||
		!slices.ContainsFunc(entries, func(f field) bool { return p.grade(f) != unlike }) {
		return false
	}
	start, counted := 0, 0 // of the entry's line, and of the text whose lines are not yet counted
	for _, f := range entries {
		if between := r.text[counted:f.start]; strings.Contains(between, "\n") {
			r.line, start = r.line+strings.Count(between, "\n"), counted+strings.LastIndexByte(between, '\n')+1
		}
		if counted, f.start, f.key, f.name = f.start, f.start-start, "1", ""; f.quoted == entries[0].quoted {
			p.add(row{line: r.line, shape: "entry", text: r.text[start:][:f.end()], fields: []field{f}, outer: p.stated})
		}
	}
	return true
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
	for i := 1; !counts && (first == 0 || first == 1) && p.Notation != Phases; i++ {
		next, _ := p.in.Peek(i - 1)
		if value, _, _ := leading(next); value != first+i {
			break
		}
		counts = i == 4 || !p.isTerm(strconv.Itoa(first)) || !p.isTerm(strconv.Itoa(first+i))
	}
	if p.ordinal = (first + 1) * one(counts); !counts {
		return text
	}
	p.say("took the number at the start of each line to count the lines")
	return text[:end] + ":" + text[end+1:]
}

// cutLength sets off with colons up to four numbers at the start of a line of runs, if the first is
// the length of the rest, which may be packed.
func (p *pass) cutLength(text string) string {
	if p.Notation != Runs || len(text) > batchBytes || strings.ContainsAny(text, "[({:") {
		return text
	}
	words, total, digits := p.words(text), 0, 0
	for i := len(words) - 1; i > 0; i-- {
		n, _ := strconv.Atoi(words[i].Text)
		total, digits = total+min(n, 1<<10), (n/10+n%10)*one(i == len(words)-1 && i > 1 && 10 < n && n < 100)
		length, _ := strconv.Atoi(words[0].Text)
		if i <= 4 && length > 2 && (length == digits || length == total && length >= 7 && i+2 < len(words)) {
			p.say("took the first number of a line for the length of the runs after it")
			at := words[i].Offset
			return strings.NewReplacer(" ", ":", "\t", ":", ",", ":").Replace(text[:at]) + text[at:]
		}
	}
	return text
}

// unwrap appends to a line those that continue it: up to the bracket that closes a list of terms,
// or all the parts of a matrix that was too wide to print. A list of sequences is read line by line.
func (p *pass) unwrap(text string) string {
	if m := caption.FindStringSubmatch(text[:min(len(text), 64)]); m != nil && m[1]+m[2]+m[3] == "1" {
		return p.joinParts(text, m[3] != "")
	} else if !strings.ContainsAny(text, "[({") || strings.HasSuffix(text, "]") {
		return text
	}
	var all strings.Builder
	first, open, begun := p.in.Number(), false, false
	for line, ok := text, true; ok && all.Len() <= p.MaxBytes; line, ok = p.in.Peek(0) {
		line = strings.TrimSuffix(strings.TrimRight(line, " \t"), " ...") // as MATLAB continues a line
		fields, _ := p.fields(line, one(open), 0)
		head, tail, n := line, line, len(fields)
		if n > 0 {
			head, tail = line[:fields[0].start], line[fields[n-1].end():]
		}
		if open && (strings.ContainsAny(head, "[({") || n > 0 && !p.isTerms(fields[0])) {
			break
		} else if open {
			p.in.Next()
			all.WriteByte('\n')
		}
		all.WriteString(line)
		if i := strings.LastIndexAny(tail, "[({})]"); i >= 0 && !isComment(tail) {
			open, begun = asciiKinds[tail[i]] == Open, false
		} else if n > 0 {
			begun = p.isTerms(fields[n-1]) && fields[n-1].listed
			open = begun
		}
		if !open {
			break
		}
	}
	if begun {
		p.fail(first, Malformed, "the bracket is not closed after line %d", p.in.Number())
		return ""
	}
	return all.String()
}

// isTerms reports whether a field is a part of a list of terms, or of an array of hexadecimal
// numbers that are each too short to be the sequence.
func (p *pass) isTerms(f field) bool {
	return f.class == term || f.class == damaged || f.class == list ||
		p.Notation == Hex && !f.quoted && p.withoutPrefix(f.text) != f.text && 4*f.size < p.Length
}

// caption matches the number of the first column in a part of a wide matrix or vector, as in MATLAB's
// "Columns 9 through 16", and R's "[,9] [,10]" and "[9] 1 -1".
var caption = regexp.MustCompile(`^\s*(?:Columns? (\d+)(?: through \d+| and \d+)?:?\s*$` +
	`|\[,(\d+)\].*|\[(\d+)\] |\[\d+,\])`)

// joinParts puts such parts side by side, and returns the rows, each in brackets and on its line.
func (p *pass) joinParts(line string, isVector bool) string {
	var rows [][]string
	above, row, terms := "", 0, 0
	for ok, first := true, true; ok; line, ok = p.in.Peek(0) {
		m := append(caption.FindStringSubmatch(line[:min(len(line), 1<<10)]), "", "", "", "")
		fields, _ := p.fields(line[len(m[0]):], 1, 0)
		isRow := len(fields) > 0 && (p.isTerms(fields[0]) || isVector && fields[0].quoted)
		if !first && (m[1]+m[2] == "1" || !isRow && fields != nil || isVector && m[3] != strconv.Itoa(terms+1)) {
			break
		} else if first && isVector && !isRow {
			return line
		} else if !first {
			p.in.Next()
		}
		if first, row = false, row*one(m[1]+m[2]+m[3] == ""); isRow {
			rows = append(rows, make([][]string, one(row == len(rows)))...)
			rows[row], row, terms = append(rows[row], line[len(m[0]):]), row+1, terms+len(p.words(line[len(m[0]):]))
		}
		above += strings.Repeat("\n", one(rows == nil))
	}
	for _, parts := range rows {
		above += "[" + strings.Join(parts, " ") + "]\n"
	}
	return above
}
