package seqtext

import (
	"regexp"
	"strings"
)

// unwrap appends to a line those that continue it, up to the bracket that closes a
// list of terms. A list of sequences is left to be read line by line.
func (p *pass) unwrap(text string) (string, *Error) {
	if strings.Contains(text, "Column") && caption.MatchString(text) {
		return p.unwrapParts(), nil
	}
	inside, open := afterOpening(text)
	begun := open && p.isTerms(inside)
	if !open || !begun && strings.TrimSpace(uncontinued(inside)) != "" {
		return text, nil
	}
	first := p.in.Number()
	var joined strings.Builder
	for joined.WriteString(uncontinued(text)); joined.Len() <= p.Limit; {
		next, ok := p.in.Peek(0)
		next, _ = cutComment(next)
		end := strings.IndexAny(next+")", openings+closings)
		closed := end < len(next) && strings.Contains(closings, next[end:end+1])
		terms := p.isTerms(next[:end])
		if !ok || end < len(next) && !closed || !terms && !isBlank(next[:end]) && !(begun && closed) {
			if begun {
				return "", errorf(first, "this bracket is not closed after its terms, which end on line %d", p.in.Number())
			}
			return joined.String(), nil
		}
		p.in.Next()
		joined.WriteString("\n" + uncontinued(next))
		begun = begun || terms
		if inside, open := afterOpening(next); closed && !(open && p.isTerms(inside)) {
			return joined.String(), nil
		}
	}
	p.fault(&Error{Line: first, Text: "the list in this bracket is too long", Limit: true})
	p.stopped = true
	return "", nil
}

// afterOpening returns what follows the last bracket of a line, if that is an opening one.
func afterOpening(line string) (inside string, open bool) {
	i := strings.LastIndexAny(line, openings+closings)
	return line[i+1:], i >= 0 && strings.Contains(openings, line[i:i+1])
}

// uncontinued drops the mark with which a program continues a line. Where numpy
// leaves out terms, a comma follows its dots.
func uncontinued(line string) string {
	return strings.TrimSuffix(strings.TrimSuffix(strings.TrimRight(line, " \t"), `\`), " ...")
}

// isTerms reports whether text is a part of a list of terms, or of an array of
// hexadecimal numbers that are each too short to be the sequence.
func (p *pass) isTerms(text string) bool {
	text = uncontinued(text)
	p.pieces = p.scan(p.pieces, text, 1, anyLength)
	for _, w := range p.pieces {
		word := firstWord(w.in(text))
		digits := p.withoutPrefix(word)
		isEntry := p.Notation == Hex && digits != word && !w.quoted && 4*len(digits) < p.Stated(Entry{})
		if !isEntry && (p.Notation == Hex || !w.stretch && w.class != term && w.class != missing) {
			return false
		}
	}
	return len(p.pieces) > 0
}

// caption matches what MATLAB prints above each part of a wide matrix.
var caption = regexp.MustCompile(`^\s*Columns? (\d+)( through \d+)?\s*$`)

// unwrapParts puts the parts under such captions side by side, and returns the
// rows, each in brackets and on its line.
func (p *pass) unwrapParts() string {
	var rows [][]string
	above := ""
	for row := 0; ; p.in.Next() {
		next, ok := p.in.Peek(0)
		switch m := caption.FindStringSubmatch(next); {
		case m != nil && m[1] != "1":
			row = 0
		case ok && isBlank(next):
			if rows == nil {
				above += "\n"
			}
		case p.isTerms(next):
			if row == len(rows) {
				rows = append(rows, nil)
			}
			rows[row], row = append(rows[row], next), row+1
		default:
			var text strings.Builder
			for _, parts := range rows {
				text.WriteString("\n[" + strings.Join(parts, " ") + "]")
			}
			return above + text.String()
		}
	}
}
