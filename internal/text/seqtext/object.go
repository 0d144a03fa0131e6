package seqtext

import "strconv"

// An object is a value of JSON that could hold sequences. Objects are kept to find the record
// that gave nothing, among others that gave something.
type object struct {
	line     int
	key      string // in the object above; empty in an array
	path     string
	firstKey string
	isObject bool // and no array or null
	read     bool // it gave an entry or a fault, at some depth

	parent  *object
	members []*object
}

// add returns a new member of o.
func (o *object) add(v value, key, path string) *object {
	m := &object{line: v.line, key: key, path: path, isObject: v.text[0] == '{', parent: o}
	o.members = append(o.members, m)
	return m
}

// markRead marks o, which may be nil, and the objects that hold it.
func (o *object) markRead() {
	for ; o != nil; o = o.parent {
		o.read = true
	}
}

// close has the members of o checked, once the rows that are now in the batch have been read.
func (p *pass) close(o *object) {
	if len(o.members) > 1 {
		p.add(row{source: fromJSON, shape: "end", object: o, closes: true})
	}
}

// checkMembers reports the members of o that gave nothing, though others did. That is a fault if they
// are records like those others, and if a third of the members at least gave something.
func (p *pass) checkMembers(o *object) {
	read, firstKeys, stems := 0, make(map[string]int), make(map[string]bool)
	for _, m := range o.members {
		if stem, index := splitIndex(m.key); m.read {
			read++
			firstKeys[m.firstKey]++
			stems[stem] = stems[stem] || index >= 0
		}
	}
	for _, m := range o.members {
		if m.read || read == 0 || p.stopped {
			continue
		}
		stem, index := splitIndex(m.key)
		var isRecord bool
		switch {
		case m.path == "": // a line of JSON Lines
			isRecord = firstKeys[m.firstKey] > 0
		case m.key == "": // an entry of an array; some programs end one with {}
			isRecord = !m.isObject || m.firstKey != ""
		default: // "run2" beside "run1", but not "config" beside "result"
			isRecord = index >= 0 && stems[stem] || m.isObject && firstKeys[m.firstKey] > 1
		}
		switch {
		case isRecord && 3*read >= len(o.members):
			p.emit(Entry{Fault: problem(m.line, Malformed, "the record %q has no sequence, as the others do", m.path)})
		case m.isObject && m.path != "":
			p.say("found no sequence in " + strconv.Quote(m.path))
			if m.key == "" || firstKeys[m.firstKey] > 0 {
				p.Skipped(m.line, "")
			}
		}
	}
	o.members = nil
}
