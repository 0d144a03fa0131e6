package seqtext

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// walk yields the sequences in v, and reports whether it found any. The claims are
// those of the nearest object. Entries of arrays count only if wanted is set.
func (p *pass) walk(v value, path string, claims []Claim, wanted bool) (found bool) {
	if v.kind == object {
		return p.walkObject(v, path, claims)
	}
	// One sequence in an array shows what the other entries are meant to be.
	listed := wanted && slices.ContainsFunc(v.children, func(c value) bool { return p.gradeValue(c) >= short })
	for i, c := range v.children {
		if listed && c.isLeaf() && (c.kind != scalar || c.text == "null") {
			p.emitValue(c, v.pathOf(i, path), claims)
			found = true
		} else {
			found = p.walk(c, v.pathOf(i, path), claims, wanted) || found
		}
	}
	return found
}

// walkObject treats the keys of an object as the columns of a row. But an object
// that has no claims and is in no array may give names to several sequences, and
// any may have sequences as the keys of their counts.
func (p *pass) walkObject(v value, path string, outer []Claim) (found bool) {
	own, name := p.describe(v)
	claims := own
	if length, ok := (Entry{Claims: outer}).Claimed(Length); ok && !slices.ContainsFunc(own, func(c Claim) bool { return c.Role == Length }) {
		claims = append(slices.Clip(own), Claim{Length, length})
	}
	var candidates []candidate
	for i, c := range v.children {
		if g := p.gradeValue(c); g >= short || c.isLeaf() && (c.kind != scalar || c.text == "null") && (roleOf(c.key) == sequenceRole || p.Column != "") {
			fits := g != unlike && p.Fits(Entry{Text: c.text, Claims: claims})
			candidates = append(candidates, candidate{name: c.key, index: i, role: roleFor(c.key, g), grade: g, fits: fits, size: len(c.text)})
		}
	}
	chosen, err := p.choose(v.line, "keys", candidates)
	several := len(own) == 0 && name == "" && !strings.HasSuffix(path, "]") && p.Column == ""
	if err != nil && !several {
		p.fault(err)
		return true
	}
	for i, c := range v.children {
		switch label := v.pathOf(i, path); {
		case several && p.gradeValue(c) >= short, chosen != nil && chosen.index == i && p.isNamed(c.key):
			p.emitValue(c, cmp.Or(name, label), claims)
		case p.Column == "" && c.kind != text && p.isSequenceKey(c.key):
			measures, _ := p.describe(c)
			p.emitValue(value{line: c.line, text: c.key}, path, append(measures, claims...))
		default:
			found = p.walk(c, label, claims, p.isNamed(c.key)) || found
			continue
		}
		found = true
	}
	return found
}

// walkEnergies yields the objects in v that have a length and an energy, and
// reports whether there are any.
func (p *pass) walkEnergies(v value, path string) (found bool) {
	claims, name := p.describe(v)
	if e := (Entry{Line: v.line, Label: cmp.Or(name, path), Claims: claims}); p.isEnergyAlone(e) {
		if slices.ContainsFunc(v.children, func(c value) bool { return c.kind != scalar && roleOf(c.key) == noRole }) {
			e.Doubts = []Doubt{{Line: v.line, Text: "no key holds a sequence in this format, so the energy is taken as it stands"}}
		}
		p.emit(e)
		return true
	}
	for i, c := range v.children {
		found = p.walkEnergies(c, v.pathOf(i, path)) || found
	}
	return found
}

// pathOf names child i of v, whose own name is path.
func (v value) pathOf(i int, path string) string {
	if v.kind == array {
		return path + "[" + strconv.Itoa(i) + "]"
	}
	return strings.TrimPrefix(path+"."+v.children[i].key, ".")
}

// isNamed reports whether Column allows a key.
func (f Finder) isNamed(key string) bool { return f.Column == "" || strings.EqualFold(key, f.Column) }

// isSequenceKey reports whether a key is a sequence. Runs, and hexadecimal without
// its prefix, look too much like names.
func (f Finder) isSequenceKey(key string) bool {
	return f.gradeValue(value{kind: text, text: key}) >= short && (f.Notation <= Bits && len(key) > 3 || f.withoutPrefix(key) != key)
}

// describe returns the claims among the fields of an object, and its label.
func (f Finder) describe(v value) (claims []Claim, label string) {
	for _, c := range v.children {
		if c.kind > text || roleOf(c.key) == noRole {
			continue
		}
		if role := roleFor(c.key, f.gradeValue(c)); role == labelRole {
			label = cmp.Or(label, c.text)
		} else if role.isClaim() {
			claims = append(claims, Claim{role, c.text})
		}
	}
	return claims, label
}

// gradeValue judges a value. A string of digits is no count, and an array with
// many numbers that are no terms is some measure, such as an autocorrelation.
func (f Finder) gradeValue(v value) grade {
	if v.kind != text && v.kind != terms {
		return unlike
	}
	g := f.gradeCell(v.text)
	if v.kind == text && g == numeric && len(v.text) > 1 {
		return short
	}
	if v.kind == terms {
		cells := strings.Split(strings.Trim(v.text, "[]"), ",")
		if all := len(cells); 4*len(slices.DeleteFunc(cells, func(c string) bool { return f.classOf(c) == term })) > all {
			return unlike
		}
	}
	return g
}

func (p *pass) emitValue(v value, label string, claims []Claim) {
	e := Entry{Line: v.line, Label: label, Text: unwrapCell(v.text), Claims: claims}
	if e.Text == "" || usertext.IsMissing(e.Text) {
		p.send(e, errorf(v.line, "%q is a missing value", label))
		return
	}
	e.Place = func(int) string { return fmt.Sprintf("line %d, in %q", v.line, label) }
	p.emit(e)
}
