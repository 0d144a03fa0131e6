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
	energies     bool    // the last line was a length and an energy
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
	line := p.in.Number()
	if p.isFrame(text) {
		return
	}
	start := text[:len(text)-len(strings.TrimLeft(text, "[ "))]
	if opened := strings.Count(start, "["); opened > 0 && opened+p.depth > maxDepth {
		p.fail(line, TooLarge, "the brackets have more than %d levels", maxDepth)
	}
	text = p.cutLength(p.cutOrdinal(p.unwrap(text)))
	r := p.lineRow(line, text)
	if p.ordinal > 0 { // in bits, line 10 would start with a sequence
		r.fields[0].class = number
	}
	if c := p.lineRow(line, r.label); slices.ContainsFunc(c.fields, p.isClear) &&
		!slices.ContainsFunc(r.fields, p.isSure) {
		c.doubts = doubt(line, Malformed, "the sequence stands in a comment")
		p.commented = append(p.commented, c)
	}
	if isComment(text) {
		p.heading = r.label
		return
	}
	if strings.Trim(text, "[]{}(),; \t\n") != "" && !p.addEntries(r) {
		r.label, p.heading = cmp.Or(p.heading, r.label), ""
		p.addLine(r)
	}
	opened := strings.Count(text, "[") + strings.Count(text, "{")
	p.depth = max(p.depth+opened-strings.Count(text, "]")-strings.Count(text, "}"), 0)
}

// isFrame reports whether a line is the "+----+" beside a row between bars, or the "[[2]]" that R
// prints above an entry of a list.
func (p *pass) isFrame(line string) bool {
	next, _ := p.in.Peek(0)
	if number, ok := strings.CutPrefix(line, "[["); ok && isDigits(strings.TrimSuffix(number, "]]")) {
		return strings.HasPrefix(strings.TrimLeft(next, " "), "[1] ")
	}
	return (strings.HasPrefix(next, "|") || strings.HasPrefix(p.lastRow, "|")) && isBorder(line)
}

// isClear reports whether a field is too long and too varied to be anything but a sequence.
func (n Notation) isClear(f field) bool {
	return n.isSure(f) && f.size >= 5 && strings.Trim(f.text, f.text[:1]+" ") != ""
}

var imaginaryUnit = regexp.MustCompile(`\d[ij]|\b[ij]\b`)

// banner matches a title between dashes or plus signs, as in "--- run 1 ---".
var banner = regexp.MustCompile(`^\s*(-{2,} +\pL[^+-]* -{2,}|\+{2,} +\pL[^+-]* \+{2,})\s*$`)

// lineRow cuts a line into fields, and names each by the words before it.
func (p *pass) lineRow(line int, text string) row {
	r, n, length := row{line: line, text: text}, p.Notation, p.Length
	if text == "" {
		return r
	}
	start := text[:min(len(text), 256)]
	if strings.ContainsAny(start, "ij") && imaginaryUnit.MatchString(start) && n.Other(start) == Complex {
		n = Complex // so that the line is reported whole
	}
	if length == 0 && p.Several {
		length = noGroups
	}
	r.fields, r.label = n.fields(text, p.depth, length)
	if len(r.fields) > 2 && r.fields[0].class == packed && banner.MatchString(start) {
		r.fields = []field{{text: text}}
	}
	words := 0 // of prose so far
	for i := range r.fields {
		f := &r.fields[i]
		f.key = strconv.Itoa(i + 1)
		if f.class == prose {
			words += 1 + strings.Count(f.text, " ")
		}
		if i > 0 && r.fields[i-1].class == prose && f.before&cellGaps == 0 {
			f.name = r.fields[i-1].text
		}
		amidProse := words > 3 || words > 1 && len(r.fields) > i+3
		f.inSentence = amidProse && f.class == list && f.before == 0 && f.size < 20
	}
	return r
}

// addLine adds the row of a line. A claim on a line of its own, such as "energy: 6", is about the
// sequence below it, and a length is about all those below.
func (p *pass) addLine(r row) {
	r.shape, r.outer, p.lastRow = shapeOf(r.fields), p.stated, ""
	if slices.ContainsFunc(r.fields, func(f field) bool { return f.class >= term || r.text[0] == '|' }) {
		p.lastRow = r.text
	}
	if slices.ContainsFunc(r.fields, p.isSure) {
		if p.sure == 0 && p.stated == nil { // the first sequence has no claim above it
			p.claimsFollow = true
		}
		p.stated = slices.DeleteFunc(slices.Clone(p.stated), func(f field) bool { return f.key != outerKey+"length" })
	} else if len(r.fields) == 2 && isNumber(r.fields[1].text) && !p.claimsFollow {
		p.stated = withClaim(p.stated, r.fields[1])
	}
	p.add(r)
}

// shapeOf returns the shape of a line: the order of its words (w), numbers (n) and sequences (s), with
// their names. The shape of "run 7: best +++-" is "w run n w best s", without the spaces.
func shapeOf(fields []field) string {
	var shape []byte
	for _, f := range fields[:min(len(fields), batchRows)] {
		if f.class == prose {
			shape = append(shape, 'w')
			continue
		}
		if len(f.name) > 2 || isKnown(f.name) { // a shorter word is more likely a label
			shape = append(shape, strings.TrimRight(f.name, "0123456789")...)
		}
		if f.class >= packed || f.class == damaged && hasLetter(f.text) { // "None" stands for a sequence
			shape = append(shape, 's')
		} else {
			shape = append(shape, 'n')
		}
	}
	return string(shape)
}

func isKnown(name string) bool {
	role, _ := roleOf(name)
	return role != noRole
}

// addEntries adds a row for each entry of a line that is a list of sequences, as "[[1, -1], [1, 1]]"
// is, and reports whether it is one.
func (p *pass) addEntries(r row) bool {
	var entries []field
	graded := false
	for _, f := range r.fields {
		if !f.listed || f.class == term {
			continue
		}
		isSpoiled := f.class == list && f.size > 3 && f.name == "" // as [0, 0, 7, 1] is among signs
		if g := p.grade(f); g != unlike || isSpoiled {
			entries, graded = append(entries, f), graded || g != unlike
		}
	}
	if len(entries) < 2 || !graded || p.Column != "" {
		return false
	}
	start, counted := 0, 0 // of the entry's line, and of the text whose lines are not yet counted
	for _, f := range entries {
		if between := r.text[counted:f.start]; strings.Contains(between, "\n") {
			r.line += strings.Count(between, "\n")
			start = counted + strings.LastIndexByte(between, '\n') + 1
		}
		counted = f.start
		f.start, f.key, f.name = f.start-start, "1", ""
		if f.quoted == entries[0].quoted {
			text := r.text[start:][:f.end()]
			p.add(row{line: r.line, shape: "entry", text: text, fields: []field{f}, outer: p.stated})
		}
	}
	return true
}
