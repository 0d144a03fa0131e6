package seqtext

import (
	"bytes"
	"encoding/json"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const maxDepth = 100 // to which JSON may nest

var objectStart = regexp.MustCompile(`^[\s\[]*\{\s*"(\\.|[^"\\])*"\s*:`)

// readJSON reads a value, and any more on its last line, if a line starts an object or an array of them.
// Other JSON is read as any list in brackets is.
func (p *pass) readJSON(line string) bool {
	rest := strings.TrimLeft(line, " \t[")
	if p.depth > 0 || rest != "" && rest[0] != '{' || !objectStart.MatchString(p.ahead()) {
		return false
	}
	first := p.in.Number() + 1
	text := p.takeJSON()
	lineAt := func(offset int64) int { return first + bytes.Count(text[:max(offset, 0)], []byte("\n")) }
	for d := json.NewDecoder(bytes.NewReader(text)); ; {
		var raw json.RawMessage
		err := d.Decode(&raw)
		if syntax, ok := err.(*json.SyntaxError); ok {
			p.fail(lineAt(min(syntax.Offset, int64(len(text)))-1), Malformed, "this is JSON, but has an %v", err)
		} else if err != nil && err != io.EOF && p.in.Err() == nil {
			p.fail(first, Malformed, "the JSON ends before its brackets close")
		}
		if err != nil {
			return true
		}
		p.walk(value{line: lineAt(d.InputOffset() - int64(len(raw))), text: string(raw)}, "", "json", nil)
	}
}

// takeJSON takes lines until their brackets close, or the next record of JSON Lines starts.
func (p *pass) takeJSON() (text []byte) {
	for depth := 0; ; {
		line, _ := p.in.Next()
		start, quoted := len(text), false
		text = append(append(text, line...), '\n')
		for i := 0; i < len(line) && depth <= maxDepth; i++ {
			switch c := line[i]; {
			case c == '"' || quoted:
				quoted, i = quoted != (c == '"'), i+one(c == '\\')
			case c == 'N' && strings.HasPrefix(line[i:], "NaN"): // Python writes these, though JSON lacks them
				copy(text[start+i:], `"" `)
			case c == 'I' && strings.HasPrefix(line[i:], "Infinity"):
				copy(text[start+i:], "1e999   ")
			default:
				depth += one(c == '[' || c == '{') - one(c == ']' || c == '}')
			}
		}
		next, ok := p.in.Peek(0)
		if depth > maxDepth || len(text) > p.MaxBytes {
			p.fail(p.in.Number(), TooLarge, "a JSON value has more than %d levels or %d bytes", maxDepth, p.MaxBytes)
			return nil
		} else if !ok || depth <= 0 ||
			start == 0 && len(line) > 8 && line[0] == '{' && strings.HasPrefix(next, line[:4]) {
			return text
		}
	}
}

// A value is valid JSON, with its line. An entry of an array has the key of that array.
type value struct {
	line      int
	key, text string
}

// members returns the members of an array or an object.
func (v value) members() (members []value) {
	d, counted := json.NewDecoder(strings.NewReader(v.text)), 0
	for d.Token(); d.More(); { // valid JSON gives no errors
		if v.text[0] == '{' {
			key, _ := d.Token()
			v.key, _ = key.(string)
		}
		var raw json.RawMessage
		d.Decode(&raw)
		start := int(d.InputOffset()) - len(raw)
		v.line, counted = v.line+strings.Count(v.text[counted:start], "\n"), start
		members = append(members, value{v.line, v.key, v.text[start : start+len(raw)]})
	}
	return members
}

// leaf returns the field of a scalar or of an array of terms. Its start is its line.
func (p *pass) leaf(v value) (f field, ok bool) {
	text, isArray := v.text, v.text[0] == '['
	if text[0] == '{' || isArray && strings.ContainsAny(text[1:], "[{") {
		return f, false
	} else if text[0] == '"' {
		json.Unmarshal([]byte(v.text), &text) // it is valid
	}
	if f = p.cell(text); v.text[0] == '"' && isDigits(text) && len(text) > 1 {
		f.class, f.size = p.classify(text, true, false)
	}
	f.key, f.name, f.start, f.before, f.quoted = v.key, v.key, v.line, 0, v.text[0] == '"'
	return f, !isArray || !strings.Contains(text, `"`) || f.class == list && p.Notation <= Complex
}

// walk makes a row of each object in v, of each entry of an array, and of each key that is a sequence. The
// outer fields are claims from above. Objects have one shape if they are entries of one array, or have one
// place and one first key.
func (p *pass) walk(v value, path, shape string, outer []field) {
	members, prefix := v.members(), strings.TrimPrefix(path+".", ".")
	if v.text[0] == '{' && !strings.HasSuffix(shape, "]") && members != nil {
		shape += "{" + members[0].key
	}
	r := row{line: v.line, source: fromJSON, shape: shape, label: path, outer: outer}
	addAlone := func(f field, shape, label string) {
		f.key = ""
		p.add(row{line: f.start, source: fromJSON, shape: shape, label: label, fields: []field{f}, outer: outer})
	}
	var nested []value
	for i, m := range members {
		key := p.cell(m.key) // runs, and hexadecimal without its prefix, look too much like names
		isSequence := key.class == packed && (p.Notation <= Bits && key.size > 3 || key.size < len(key.text))
		switch f, isLeaf := p.leaf(m); {
		case v.text[0] == '[' && !isLeaf:
			p.walk(m, path+"["+strconv.Itoa(i)+"]", shape+"[]", outer)
		case v.text[0] == '[' && !isNumber(m.text):
			addAlone(f, shape+"[]", path+"["+strconv.Itoa(i)+"]")
		case v.text[0] == '[':
		case isSequence && !f.quoted && p.Column == "":
			key.quoted, key.start = true, m.line
			addAlone(key, shape+" key", path)
		case isLeaf:
			r.fields, outer = append(r.fields, f), withClaim(outer, f)
		default:
			nested = append(nested, m)
		}
	}
	// An array of ones, with an entry for each entry of the list beside it, counts those.
	r.fields = slices.DeleteFunc(p.joinSeries(v.line, r.fields), func(f field) bool {
		return f.listed && strings.Trim(f.text, "1, \n") == "" &&
			slices.ContainsFunc(nested, func(m value) bool { return len(m.members()) == f.size })
	})
	if nested == nil && (path == "" || strings.Contains(v.text, "null")) {
		r.text = v.text // so that it counts if it is skipped
	}
	if len(r.fields) > 0 {
		p.add(r)
	}
	for _, m := range nested {
		if m.text[0] == '[' || strings.HasSuffix(shape, "]") {
			p.walk(m, prefix+m.key, shape+"."+m.key, outer)
		} else { // the objects in an object share their place
			p.walk(m, prefix+m.key, shape, outer)
		}
	}
}
