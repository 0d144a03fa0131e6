package seqtext

import (
	"regexp"
	"strconv"
	"strings"
)

// unwrap appends to a line those that continue it: up to the bracket that closes a list of terms,
// or all the parts of a matrix that was too wide to print. A list of sequences is read line by line.
func (p *pass) unwrap(text string) string {
	if c := captionOf(text); c.column == 1 && c.ofVector {
		return p.joinVector(text)
	} else if c.column == 1 {
		return p.joinMatrix()
	}
	if !strings.ContainsAny(text, "[({") || strings.HasSuffix(text, "]") {
		return text
	}
	var all strings.Builder
	first := p.in.Number()
	depth, hasTerms := 0, false // depth is 1 while a bracket is open, and hasTerms says that terms stand in it
	for line, ok := text, true; ok && all.Len() <= p.MaxBytes; line, ok = p.in.Peek(0) {
		line = strings.TrimSuffix(strings.TrimRight(line, " \t"), " ...") // as MATLAB continues a line
		fields, _ := p.fields(line, depth, 0)
		head, tail, n := line, line, len(fields) // what stands before the first field, and after the last
		if n > 0 {
			head, tail = line[:fields[0].start], line[fields[n-1].end():]
		}
		if depth > 0 {
			if strings.ContainsAny(head, "[({") || n > 0 && !p.isTerms(fields[0]) {
				break
			}
			p.in.Next()
			all.WriteByte('\n')
		}
		all.WriteString(line)
		open := depth > 0
		if i := strings.LastIndexAny(tail, "[({})]"); i >= 0 && !isComment(tail) {
			open, hasTerms = asciiKinds[tail[i]] == Open, false
		} else if n > 0 {
			hasTerms = p.isTerms(fields[n-1]) && fields[n-1].listed
			open = hasTerms
		}
		if !open {
			break
		}
		depth = 1
	}
	if hasTerms {
		p.fail(first, Malformed, "the bracket is not closed after line %d", p.in.Number())
		return ""
	}
	return all.String()
}

// isTerms reports whether a field is a part of a list of terms, or of an array of hexadecimal
// numbers that are each too short to be the sequence.
func (p *pass) isTerms(f field) bool {
	if f.class == term || f.class == damaged || f.class == list {
		return true
	}
	return p.Notation == Hex && !f.quoted && p.withoutPrefix(f.text) != f.text && 4*f.size < p.Length
}

// A caption starts a line of a wide matrix or vector, as MATLAB and R print them.
type caption struct {
	column   int    // the first of this part, in "Columns 9 through 16", "[,9] [,10]" and "[9] 1 -1"; or 0
	ofVector bool   // it has the last of those forms
	rest     string // of the line; R also puts "[2,]" before a row
}

var captionPattern = regexp.MustCompile(`^\s*(?:Columns? (\d+)(?: through \d+| and \d+)?:?\s*$` +
	`|\[,(\d+)\].*|\[(\d+)\] |\[\d+,\])`)

func captionOf(line string) caption {
	if start := strings.TrimLeft(line, " \t"); start == "" || start[0] != '[' && start[0] != 'C' {
		return caption{rest: line}
	}
	m := captionPattern.FindStringSubmatch(line[:min(len(line), 1<<10)])
	if m == nil {
		return caption{rest: line}
	}
	column, _ := strconv.Atoi(m[1] + m[2] + m[3])
	return caption{column, m[3] != "", line[len(m[0]):]}
}

// joinVector returns in brackets the vector that starts with the line "[1] …". It goes on while
// the caption of a line is the number of the next term.
func (p *pass) joinVector(line string) string {
	isPart := func(c caption) bool {
		fields, _ := p.fields(c.rest, 1, 0)
		if !c.ofVector || len(fields) == 0 || strings.ContainsAny(c.rest, "=:") { // "[1] n=7 …" is a line of a log
			return false
		}
		return p.isTerms(fields[0]) || fields[0].quoted
	}
	c := captionOf(line)
	if !isPart(c) {
		return line
	}
	var parts []string
	for terms := 0; ; p.in.Next() {
		parts, terms = append(parts, c.rest), terms+len(p.words(c.rest))
		next, _ := p.in.Peek(0)
		c = captionOf(next)
		if c.column != terms+1 || !isPart(c) {
			return "[" + strings.Join(parts, " ") + "]\n"
		}
	}
}

// joinMatrix puts side by side the parts of the matrix whose first caption was just read. It returns
// the rows, each in brackets and on the line where it starts.
func (p *pass) joinMatrix() string {
	var rows [][]string
	text, next := "\n", 0 // next is the index of the next row of the part
	for line, ok := p.in.Peek(0); ok; line, ok = p.in.Peek(0) {
		c := captionOf(line)
		fields, _ := p.fields(c.rest, 1, 0)
		startsNext := c.column == 1 || c.ofVector || strings.Contains(line, "=") // as "y =" does
		if startsNext || len(fields) > 0 && !p.isTerms(fields[0]) {
			break
		}
		p.in.Next()
		switch {
		case c.column > 0:
			next = 0
		case len(fields) > 0:
			if next == len(rows) {
				rows = append(rows, nil)
			}
			rows[next] = append(rows[next], c.rest)
			next++
		case rows == nil:
			text += "\n"
		}
	}
	for _, parts := range rows {
		text += "[" + strings.Join(parts, " ") + "]\n"
	}
	return text
}
