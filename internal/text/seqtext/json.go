package seqtext

import (
	"encoding/json"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// MaxDepth is the greatest depth to which JSON may nest.
const MaxDepth = 100

var objectStart = regexp.MustCompile(`^[\s\[]*\{\s*"(\\.|[^"\\])*"\s*:`)

// readJSON reads values until one ends its line, if a line starts an object or an array of them.
// Other JSON is read as any list in brackets is. After a damaged value the file is read on only
// if that lay on one line, as in JSON Lines.
func (p *pass) readJSON(line string) bool {
	if rest := strings.TrimLeft(line, " \t["); p.depth > 0 || rest != "" && rest[0] != '{' || !objectStart.MatchString(p.ahead()) {
		return false
	}
	lines := &jsonLines{pass: p}
	for d, more := json.NewDecoder(lines), true; more; more = strings.TrimSpace(lines.line[d.InputOffset()-lines.offset:]) != "" {
		var raw json.RawMessage
		err := d.Decode(&raw)
		first := p.in.Number() - strings.Count(string(raw), "\n")
		switch {
		case err == nil:
			p.walk(value{line: first, text: string(raw)}, "", "json", nil)
			continue
		case p.in.Err() != nil: // which the caller reports
		case lines.tooLarge:
			p.abort(problem(first, TooLarge, "a JSON value has more than %d levels or %d bytes", MaxDepth, p.MaxBytes))
		case err == io.ErrUnexpectedEOF:
			p.abort(problem(first, Malformed, "the JSON ends before its brackets close"))
		case lines.offset == 0:
			p.add(row{fault: problem(first, Malformed, "this is JSON, but has an %v", err)})
		default:
			p.abort(problem(first, Malformed, "this is JSON, but has an %v", err))
		}
		break
	}
	return true
}

// jsonLines gives a decoder one line at a time, and ends at the limits.
type jsonLines struct {
	*pass
	line, rest string // the last line with its line break, and what is left of it
	offset     int64  // of that line in what has been given
	depth      int
	tooLarge   bool
}

func (r *jsonLines) Read(p []byte) (int, error) {
	if r.rest == "" {
		line, ok := r.in.Next()
		text, quoted := []byte(line+"\n"), false
		for i := 0; i < len(line); i++ {
			switch c := line[i]; {
			case c == '"' || quoted:
				quoted, i = quoted != (c == '"'), i+one(c == '\\')
			case c == '[' || c == '{' || c == ']' || c == '}':
				r.depth += 2*one(c == '[' || c == '{') - 1
				r.tooLarge = r.tooLarge || r.depth > MaxDepth
			case c == 'N' && strings.HasPrefix(line[i:], "NaN"): // Python writes these, though JSON lacks them
				copy(text[i:], `"" `)
			case c == 'I' && strings.HasPrefix(line[i:], "Infinity"):
				copy(text[i:], "1e999   ")
			}
		}
		r.offset, r.line = r.offset+int64(len(r.line)), string(text)
		if r.rest, r.tooLarge = r.line, r.tooLarge || r.offset > int64(r.MaxBytes); !ok || r.tooLarge {
			return 0, io.EOF
		}
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}

// A value is valid JSON, with its line and its key.
type value struct {
	line      int
	key, text string
}

// members returns the members of an array or an object.
func (v value) members() (members []value) {
	d, counted := json.NewDecoder(strings.NewReader(v.text)), 0
	for d.Token(); d.More(); { // valid JSON gives no errors
		var m value
		if v.text[0] == '{' {
			key, _ := d.Token()
			m.key, _ = key.(string)
		}
		var raw json.RawMessage
		d.Decode(&raw)
		start := int(d.InputOffset()) - len(raw)
		v.line, counted = v.line+strings.Count(v.text[counted:start], "\n"), start
		m.line, m.text = v.line, v.text[start:start+len(raw)]
		members = append(members, m)
	}
	return members
}

// leaf returns the field of a scalar or of an array of terms, whose start is its line.
func (p *pass) leaf(v value, name string) (f field, ok bool) {
	switch text := v.text; text[0] {
	case '"':
		json.Unmarshal([]byte(v.text), &text) // it is valid
		if f = p.cell(text); isDigits(text) && len(text) > 1 {
			f.class, f.size = p.classify(text, true, false)
		}
		f.quoted = true
	case '[':
		if strings.ContainsAny(text[1:], "[{") {
			return f, false
		} else if f = p.cell(text); strings.Contains(text, `"`) && (f.class != list || p.Notation > Complex) {
			return f, false
		}
	case '{':
		return f, false
	default:
		f = p.cell(text)
	}
	f.key, f.name, f.start, f.before = v.key, name, v.line, 0
	return f, true
}

// walkArray makes a row of each entry of an array that may be a sequence. The arrays beside it
// have a number for each entry, as the counts and the energies of samples do.
func (p *pass) walkArray(v value, path, shape string, outer, beside []field) {
	var numbers [][]Token
	for _, f := range beside {
		numbers = append(numbers, p.words(f.text))
	}
	for i, m := range v.members() {
		r := row{line: m.line, source: fromJSON, shape: shape + "[]", label: path + "[" + strconv.Itoa(i) + "]", outer: outer}
		for j, f := range beside {
			r.outer = withClaim(r.outer, field{name: f.name, text: numbers[j][min(i, len(numbers[j])-1)].Text})
		}
		if f, ok := p.leaf(m, v.key); !ok {
			m.key = v.key
			p.walk(m, r.label, r.shape, r.outer)
		} else if r.fields = []field{f}; !isNumber(m.text) {
			p.add(r)
		}
	}
}

// walk makes rows of what lies in v. The outer fields are claims from above. Objects have one
// shape if they are entries of one array, or members of one object that start with one key.
func (p *pass) walk(v value, path, shape string, outer []field) {
	if v.text[0] == '[' {
		p.walkArray(v, path, shape, outer, nil)
		return
	}
	members, inArray := v.members(), strings.HasSuffix(shape, "]")
	if !inArray && members != nil {
		shape += "{" + members[0].key
	}
	r, prefix := row{line: v.line, source: fromJSON, shape: shape, label: path, outer: outer}, strings.TrimPrefix(path+".", ".")
	add := func(f field, shape, label string) {
		f.key = ""
		p.add(row{line: f.start, source: fromJSON, shape: shape, label: label, fields: []field{f}, outer: outer})
	}
	var nested []value
	for _, m := range members {
		if key := p.cell(m.key); p.Column == "" && m.text[0] != '"' && key.class == packed &&
			(p.Notation <= Bits && key.size > 3 || key.size < len(key.text)) { // with its count
			key.quoted, key.start = true, m.line
			add(key, shape+" key", path)
		} else if m.text == "null" && p.holders[shape+m.key] {
			p.add(row{fault: problem(m.line, Malformed, "the value in %q %s", prefix+m.key, noTerm(m.text))})
		} else if f, ok := p.leaf(m, m.key); ok {
			r.fields, outer = append(r.fields, f), withClaim(outer, f)
		} else {
			nested = append(nested, m)
		}
	}
	beside := make([][]field, len(nested))
	for i, m := range nested[:min(len(nested), sample)*one(slices.ContainsFunc(r.fields, func(f field) bool { return f.listed }))] {
		if entries := m.members(); m.text[0] == '[' {
			first, isLeaf := p.leaf(entries[0], "")
			r.fields = slices.DeleteFunc(r.fields, func(f field) bool {
				// An array as long as the sequences may be one of them, unless it is all ones.
				is := isLeaf && f.listed && f.size == len(entries) && (f.size != first.size || f.good < f.size || strings.Trim(f.text, "1, ") == "")
				beside[i] = append(beside[i], []field{f}[:one(is)]...)
				return is
			})
		}
	}
	r.fields = p.joinSeries(v.line, r.fields)
	// An object that is in no array and claims no more than a length may give names to several sequences.
	stem := func(f field) string { return strings.TrimRightFunc(f.key, unicode.IsDigit) }
	stems, count, claims := make(map[string]bool), 0, false
	for _, f := range r.fields {
		role, exact := roleOf(f.name)
		if claims = claims || role > Length && exact; p.grade(f) != unlike && p.canHold(f) && (f.quoted || f.listed) && !IsName(f.text) {
			stems[stem(f)], count = true, count+1
		}
	}
	if count > 1 && !inArray && p.Column == "" && !claims {
		for _, f := range r.fields {
			if stems[stem(f)] {
				add(f, shape+"."+stem(f)+"=", prefix+strings.TrimSuffix(f.key, seriesKey))
			}
		}
	} else if len(r.fields) > 0 {
		r.text = v.text[:len(v.text)*one(path == "" && nested == nil)] // for a whole value to count as skipped
		p.add(r)
	}
	for i, m := range nested {
		before := p.sure
		if m.text[0] == '[' {
			p.walkArray(m, prefix+m.key, shape+"."+m.key, outer, beside[i])
		} else {
			p.walk(m, prefix+m.key, shape+"."+m.key[:len(m.key)*one(inArray)], outer)
		}
		if p.sure > before && inArray {
			p.holders[shape+m.key] = true
		}
	}
}
