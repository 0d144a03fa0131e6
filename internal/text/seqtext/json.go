package seqtext

import (
	"bytes"
	"encoding/json"
	"errors"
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

// readJSON reads a value, and any more on its last line, if a line starts an object or an array of them.
// Other JSON is read as any list in brackets is.
func (p *pass) readJSON(line string) bool {
	rest := strings.TrimLeft(line, " \t[")
	if p.depth > 0 || rest != "" && rest[0] != '{' || !objectStart.MatchString(p.ahead()) {
		return false
	}
	first := p.in.Number() + 1
	text, ok := p.takeJSON()
	if !ok {
		p.abort(problem(first, TooLarge, "a JSON value has more than %d levels or %d bytes", MaxDepth, p.MaxBytes))
	}
	for d := json.NewDecoder(bytes.NewReader(text)); ok; {
		var raw json.RawMessage
		var syntax *json.SyntaxError
		switch err := d.Decode(&raw); {
		case err == nil:
			line := first + bytes.Count(text[:int(d.InputOffset())-len(raw)], []byte("\n"))
			p.walk(value{line: line, text: string(raw)}, "", "json", nil)
			continue
		case errors.As(err, &syntax):
			line := first + bytes.Count(text[:max(min(int(syntax.Offset), len(text))-1, 0)], []byte("\n"))
			p.add(row{fault: problem(line, Malformed, "this is JSON, but has an %v", err)})
		case err != io.EOF && p.in.Err() == nil:
			p.add(row{fault: problem(first, Malformed, "the JSON ends before its brackets close")})
		}
		break
	}
	return true
}

// takeJSON takes lines until their brackets close, or the next record of JSON Lines starts. It reports
// whether they are within the limits.
func (p *pass) takeJSON() (text []byte, ok bool) {
	for depth, more := 0, true; more; {
		line, _ := p.in.Next()
		start, quoted := len(text), false
		text = append(append(text, line...), '\n')
		for i := 0; i < len(line); i++ {
			switch c := line[i]; {
			case c == '"' || quoted:
				quoted, i = quoted != (c == '"'), i+one(c == '\\')
			case c == '[' || c == '{':
				if depth++; depth > MaxDepth {
					return nil, false
				}
			case c == ']' || c == '}':
				depth--
			case c == 'N' && strings.HasPrefix(line[i:], "NaN"): // Python writes these, though JSON lacks them
				copy(text[start+i:], `"" `)
			case c == 'I' && strings.HasPrefix(line[i:], "Infinity"):
				copy(text[start+i:], "1e999   ")
			}
		}
		next, ok := p.in.Peek(0)
		isRecord := start == 0 && len(line) > 8 && line[0] == '{' && strings.HasPrefix(next, line[:4])
		more = ok && depth > 0 && !isRecord && len(text) <= p.MaxBytes
	}
	return text, len(text) <= p.MaxBytes
}

// A value is valid JSON, with its line and its key.
type value struct {
	line      int
	key, text string
}

// members returns the members of an array or an object.
func (v value) members() (members []value) {
	d, counted := json.NewDecoder(strings.NewReader(v.text)), 0
	for d.Token(); d.More() && (v.text[0] == '[' || v.text[0] == '{'); { // valid JSON gives no errors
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
		r := row{line: m.line, source: fromJSON, shape: shape + "[]", outer: outer}
		r.label = path + "[" + strconv.Itoa(i) + "]"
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
	if v.text[0] != '{' {
		p.walkArray(v, path, shape, outer, nil)
		return
	}
	members, inArray, prefix := v.members(), strings.HasSuffix(shape, "]"), strings.TrimPrefix(path+".", ".")
	if !inArray && members != nil {
		shape += "{" + members[0].key
	}
	r := row{line: v.line, source: fromJSON, shape: shape, label: path, outer: outer}
	addAlone := func(f field, shape, label string) {
		f.key = ""
		p.add(row{line: f.start, source: fromJSON, shape: shape, label: label, fields: []field{f}, outer: outer})
	}
	var nested []value
	for _, m := range members {
		key := p.cell(m.key)
		// Runs, and hexadecimal without its prefix, look too much like names.
		isSequence := key.class == packed && (p.Notation <= Bits && key.size > 3 || key.size < len(key.text))
		if key.quoted, key.start = true, m.line; isSequence && m.text[0] != '"' && p.Column == "" {
			addAlone(key, shape+" key", path)
		} else if m.text == "null" && p.holders[shape+m.key] {
			p.add(row{fault: problem(m.line, Malformed, "the value in %q %s", prefix+m.key, noTerm(m.text))})
		} else if f, ok := p.leaf(m, m.key); ok {
			r.fields, outer = append(r.fields, f), withClaim(outer, f)
		} else {
			nested = append(nested, m)
		}
	}
	beside := make([][]field, len(nested))
	for i, m := range nested[:min(len(nested), sample)] {
		r.fields, beside[i] = p.cutBeside(r.fields, m)
	}
	r.fields = p.joinSeries(v.line, r.fields)
	if stems := p.namedSet(r.fields); stems != nil && !inArray {
		for _, f := range r.fields {
			if stems[stem(f.key)] {
				addAlone(f, shape+"."+stem(f.key)+"=", prefix+strings.TrimSuffix(f.key, seriesKey))
			}
		}
	} else if len(r.fields) > 0 {
		if path == "" && nested == nil {
			r.text = v.text // so that it counts if it is skipped
		}
		p.add(r)
	}
	for i, m := range nested {
		switch before := p.sure; {
		case m.text[0] == '[':
			p.walkArray(m, prefix+m.key, shape+"."+m.key, outer, beside[i])
		case inArray:
			p.walk(m, prefix+m.key, shape+"."+m.key, outer)
			p.holders[shape+m.key] = p.holders[shape+m.key] || p.sure > before
		default:
			p.walk(m, prefix+m.key, shape, outer)
		}
	}
}

// cutBeside takes from the fields of an object those that have a number for each sequence in the array v.
// One that is as long as those sequences may be another, unless it is all ones.
func (p *pass) cutBeside(fields []field, v value) (kept, beside []field) {
	if v.text[0] != '[' || !slices.ContainsFunc(fields, func(f field) bool { return f.listed }) {
		return fields, nil
	}
	entries := v.members()
	first, isLeaf := p.leaf(entries[0], "")
	for _, f := range fields {
		another := f.size == first.size && f.good == f.size && strings.Trim(f.text, "1, ") != ""
		if isLeaf && f.listed && f.size == len(entries) && !another {
			beside = append(beside, f)
		} else {
			kept = append(kept, f)
		}
	}
	return kept, beside
}

// namedSet returns the stems of the keys that name sequences, if an object has several and claims
// no more than their length.
func (p *pass) namedSet(fields []field) map[string]bool {
	stems, count := make(map[string]bool), 0
	for _, f := range fields {
		if role, exact := roleOf(f.name); role > Length && exact || p.Column != "" {
			return nil
		} else if p.grade(f) != unlike && p.canHold(f) && (f.quoted || f.listed) && (p.Notation != Runs || !IsName(f.text)) {
			stems[stem(f.key)], count = true, count+1
		}
	}
	if count < 2 {
		return nil
	}
	return stems
}

func stem(name string) string { return strings.TrimRightFunc(name, unicode.IsDigit) }
