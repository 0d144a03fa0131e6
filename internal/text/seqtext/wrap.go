package seqtext

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// unwrap appends to a line those that continue it: up to the bracket that closes a list of terms,
// or all the parts of a matrix that was too wide to print. A list of sequences is read line by line.
func (p *pass) unwrap(text string) string {
	start := partStart(text)
	if _, values, _ := strings.Cut(text, "]"); start != "" && strings.HasPrefix(values, ` "`) && !p.isTerms(values) {
		return "[" + values + "]" // R's strings
	} else if start == "1" {
		return p.joinParts(text)
	}
	first, begun := p.in.Number(), false
	var all strings.Builder
	for line := text; all.Len() <= p.MaxBytes; p.in.Next() {
		// The line may close one list and open the next. MATLAB's mark for a continued line is dropped.
		all.WriteString(strings.TrimSuffix(strings.TrimRight(line, " \t"), " ..."))
		if _, last := p.brackets(line); last.Kind != End || p.in.Number() == first {
			if last.Kind != Open {
				return all.String()
			} else if begun = p.isTerms(line[last.Offset+1:]); !begun && p.words(line[last.Offset:]) != nil {
				return all.String()
			}
		}
		next, ok := p.in.Peek(0)
		bracket, _ := p.brackets(next)
		terms := p.isTerms(next[:bracket.Offset])
		if ok && bracket.Kind != Open && (terms || begun && bracket.Kind == Close || p.words(next) == nil) {
			line, begun = next, begun || terms
			all.WriteByte('\n')
		} else if begun {
			p.add(row{fault: problem(first, Malformed, "the bracket is not closed after line %d", p.in.Number())})
			return ""
		} else {
			return all.String()
		}
	}
	p.abort(problem(first, TooLarge, "the list in this bracket has more than %d bytes", p.MaxBytes))
	return ""
}

// brackets returns the first and the last bracket of a line, or else its end.
func (n Notation) brackets(line string) (first, last Token) {
	first = Token{Kind: End, Offset: len(line)}
	if last = first; !strings.ContainsAny(line, "([{}])") {
		return first, last
	}
	z := Tokenizer{Notation: n, Text: line}
	for t := z.Next(); t.Kind != End; t = z.Next() {
		if t.Kind == Open || t.Kind == Close {
			if last = t; first.Kind == End {
				first = t
			}
		}
	}
	return first, last
}

// isTerms reports whether text is a part of a list of terms, or of an array of hexadecimal
// numbers that are each too short to be the sequence.
func (p *pass) isTerms(text string) bool {
	if p.isTerm(strings.Trim(text, ", ")) { // as millions of lines may be
		return true
	}
	fields, _ := p.fields(text, 1, 0)
	return len(fields) > 0 && !slices.ContainsFunc(fields, func(f field) bool {
		if p.Notation == Hex {
			return f.quoted || p.withoutPrefix(f.text) == f.text || 4*f.size >= p.Length
		}
		return f.class != term && f.class != damaged && f.class != list
	})
}

var (
	caption   = regexp.MustCompile(`^\s*(?:Columns? (\d+)(?: through \d+| and \d+)?:?\s*$|\[,(\d+)\]|\[(\d+)\] +["+\d-])`)
	rowNumber = regexp.MustCompile(`^\s*\[\d+,?\]`)
)

// partStart returns the number of the first column if a line starts a part of a wide matrix or
// vector, as MATLAB's "Columns 9 through 16" does, and R's "[,9] [,10]" and "[9] 1 -1".
func partStart(line string) string {
	if m := caption.FindStringSubmatch(line[:min(len(line), 64)]); m != nil {
		return m[1] + m[2] + m[3]
	}
	return ""
}

// joinParts puts such parts side by side, and returns the rows, each in brackets and on its line.
func (p *pass) joinParts(first string) string {
	var rows [][]string
	var joined strings.Builder
	isVector := rowNumber.MatchString(first)
	for line, row, terms := first, 0, 0; ; line, _ = p.in.Next() {
		if values := line[len(rowNumber.FindString(line)):]; partStart(line) != "" && !isVector {
			row = 0
		} else if p.isTerms(values) {
			if row == len(rows) {
				rows = append(rows, nil)
			}
			if rows[row], terms = append(rows[row], values), terms+len(p.words(values)); !isVector {
				row++
			}
		} else if isVector {
			return first
		}
		if rows == nil {
			joined.WriteByte('\n')
		}
		next, ok := p.in.Peek(0)
		start, values := partStart(next), next[len(rowNumber.FindString(next)):]
		if !ok || start == "1" || isVector && start != strconv.Itoa(terms+1) ||
			start == "" && !isBlank(next) && !p.isTerms(values) {
			break
		}
	}
	for _, parts := range rows {
		joined.WriteString("[" + strings.Join(parts, " ") + "]\n")
	}
	return joined.String()
}
