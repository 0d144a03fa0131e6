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
	if p.depth > 0 || rest != "" && rest[0] != '{' {
		return false
	}
	if !objectStart.MatchString(line[:min(len(line), 512)]) && !objectStart.MatchString(p.ahead()) {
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
		if len(p.records.members) == batchRows {
			p.close(p.records)
			p.records = new(object)
		}
		v := value{line: lineAt(d.InputOffset() - int64(len(raw))), text: string(raw)}
		p.walk(v, p.records.add(v, "", ""), "json", nil)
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
			case c == '"':
				quoted = !quoted
			case quoted:
				if c == '\\' {
					i++
				}
			case c == 'N' && strings.HasPrefix(line[i:], "NaN"): // Python writes these, though JSON lacks them
				copy(text[start+i:], `"" `)
			case c == 'I' && strings.HasPrefix(line[i:], "Infinity"):
				copy(text[start+i:], "1e999   ")
			case c == '[' || c == '{':
				depth++
			case c == ']' || c == '}':
				depth--
			}
		}
		next, ok := p.in.Peek(0)
		if depth > maxDepth || len(text) > p.MaxBytes {
			p.fail(p.in.Number(), TooLarge, "a JSON value has more than %d levels or %d bytes", maxDepth, p.MaxBytes)
			return nil
		}
		cutShort := start == 0 && len(line) > 8 && line[0] == '{' && strings.HasPrefix(next, line[:4])
		if !ok || depth <= 0 || cutShort {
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
	} else if text[0] == '"' && !strings.Contains(text, `\`) {
		text = text[1 : len(text)-1]
	} else if text[0] == '"' {
		json.Unmarshal([]byte(v.text), &text) // it is valid
	} else if isArray && strings.Count(text, `"`) == 2*strings.Count(text, `""`) {
		text = strings.ReplaceAll(text, `""`, "NaN") // which takeJSON replaced
	} else if isArray {
		text = strings.ReplaceAll(text, `""`, `"NaN"`) // or ["1", "-1", ""] would lose its last term
	}
	f = p.cell(text)
	if v.text[0] == '"' && isDigits(text) && len(text) > 1 {
		f.class, f.size = p.classify(text, true, false)
	}
	f.key, f.name, f.start, f.before, f.quoted = v.key, v.key, v.line, 0, v.text[0] == '"'
	if !isArray || !strings.Contains(text, `"`) {
		return f, true
	}
	// An array of strings holds several sequences, unless it is as ["1", "-1"] or ["1j", "-1j", "1j"].
	return f, f.class == list && p.Notation <= Complex || p.Notation != Complex && p.Other(text) == Complex
}

// walk makes a row of each object in v, of each entry of an array, and of each key that is a sequence. The
// outer fields are claims from above. Objects have one shape if they are entries of one array, or have one
// place and one first key.
func (p *pass) walk(v value, o *object, shape string, outer []field) {
	if v.text[0] == '[' {
		p.walkArray(v.members(), o, shape, outer, nil)
		return
	}
	members := v.members()
	if members != nil {
		o.firstKey = members[0].key
		if !strings.HasSuffix(shape, "]") {
			shape += "{" + o.firstKey
		}
	}
	r := row{line: v.line, source: fromJSON, shape: shape, label: o.path, outer: outer, object: o}
	prefix := strings.TrimPrefix(o.path+".", ".")
	var nested, arrays []value
	for _, m := range members {
		f, isLeaf := p.leaf(m)
		if key := p.cell(m.key); p.isSequenceKey(key) && !f.quoted && p.Column == "" { // {"0001101": 12}
			key.quoted, key.start = true, m.line
			p.addAlone(key, o, shape+" key", o.path, outer)
			continue
		}
		switch {
		case !isLeaf:
			nested = append(nested, m)
			continue
		case m.text[0] == '[':
			arrays = append(arrays, m)
		case m.text == "null":
			o.add(m, m.key, prefix+m.key)
		default:
			outer = withClaim(outer, f)
		}
		r.fields = append(r.fields, f)
	}
	r.fields = p.joinSeries(v.line, r.fields)
	if len(members) > sample { // too many to compare each with each
		arrays = nil
	}
	if arrays != nil {
		r.fields = slices.DeleteFunc(r.fields, func(f field) bool {
			return f.listed && slices.ContainsFunc(nested, func(m value) bool { return p.describes(f, m) })
		})
	}
	if nested == nil && o.path == "" {
		r.text = v.text // so that it counts if it is skipped
	}
	if len(r.fields) > 0 {
		p.add(r)
	}
	for _, m := range nested {
		switch member := o.add(m, m.key, prefix+m.key); {
		case m.text[0] == '[':
			p.walkArray(m.members(), member, shape+"."+m.key, outer, arrays)
		case strings.HasSuffix(shape, "]"):
			p.walk(m, member, shape+"."+m.key, outer)
		default: // the objects in an object share their place
			p.walk(m, member, shape, outer)
		}
	}
	p.close(o)
}

// walkArray walks the entries of an array. An array beside it that is as long and has the name of a
// claim, as "energies" beside "samples", has a claim about each entry.
func (p *pass) walkArray(entries []value, o *object, shape string, outer []field, beside []value) {
	var claims [][]value
	for _, array := range beside {
		if role, _ := roleOf(array.key); role >= Length {
			if numbers := array.members(); len(numbers) == len(entries) {
				claims = append(claims, numbers)
			}
		}
	}
	for i, m := range entries {
		path, about := o.path+"["+strconv.Itoa(i)+"]", slices.Clip(outer)
		for _, numbers := range claims {
			f, _ := p.leaf(numbers[i])
			f.key += "[]"
			about = append(about, f)
		}
		if f, isLeaf := p.leaf(m); !isLeaf {
			p.walk(m, o.add(m, "", path), shape+"[]", about)
		} else if m.text == "null" {
			p.addAlone(f, o.add(m, "", path), shape+" entry[]", path, about)
		} else if !isNumber(m.text) {
			p.addAlone(f, o, shape+" entry[]", path, about)
		}
	}
	p.close(o)
}

// addAlone adds a row of one field, which has no key.
func (p *pass) addAlone(f field, o *object, shape, label string, outer []field) {
	f.key = ""
	p.add(row{line: f.start, source: fromJSON, shape: shape, label: label, fields: []field{f}, outer: outer, object: o})
}

// isSequenceKey reports whether a key is a sequence. Runs, and hexadecimal without its prefix, look too
// much like names.
func (n Notation) isSequenceKey(key field) bool {
	return key.class == packed && n <= Bits && key.size > 3 || key.hasPrefix()
}

// describes reports whether a list of terms is no sequence, but has a number for each entry of the array beside
// it, as "hits": [1, 1, 1] or "valid": [1, 0, 1] has beside three longer sequences.
func (p *pass) describes(f field, array value) bool {
	if f.class != list || array.text[0] != '[' {
		return false
	}
	entries := array.members()
	if len(entries) != f.size {
		return false
	}
	first, _ := p.leaf(entries[0])
	role, _ := roleOf(f.name)
	allOnes := strings.Trim(f.text, "1, \n") == ""
	if !allOnes && (role == sequenceRole || p.grade(first) != sure || first.size == f.size) {
		return false
	}
	p.say("took " + strconv.Quote(f.name) + " for numbers about the entries of " + strconv.Quote(array.key))
	return true
}
