package seqtext

import (
	"slices"
	"strings"
)

// A field is one value of a row: a cell of a table, a member of a JSON object, or a
// part of a line. The line
//
//	best run: 7,1, 1 1 1 -1 -1 1 -1
//
// has four: "best run", 7, 1 and the list of seven terms. These are nearer to each other
// than to the 1 before them, because a space is a smaller gap than a comma.
type field struct {
	key   string // tells it from the other fields of its row
	name  string // of its column, or its JSON key, or the words before it
	text  string
	fault *Problem // why it cannot be read, if the text will not show that
	start int      // in its line
	size  int      // in terms or characters
	good  int      // of the entries of a list are terms

	class          class
	before, inner  gap
	listed, quoted bool // it stands in brackets, or in quotation marks
	inSentence     bool // only spaces set it off from many words
}

func (f field) end() int { return f.start + len(f.text) }

// A gap is the set of marks between two words, with a bit for each Kind. Spaces alone
// make the gap 0, and a greater gap sets words further apart.
type gap uint16

const (
	cellGaps gap = 1<<Comma | 1<<Semicolon | 1<<Bar
	wide     gap = 1 << Colon // no list has such a gap inside it, or a greater one
)

// anyLength has groups joined whatever length they make.
const anyLength = -1

// fields cuts a line into fields, and returns its comment.
// The line starts inside depth brackets, and should spell length terms unless that is 0.
func (n Notation) fields(line string, depth, length int) (fields []field, comment string) {
	var held field // the last word, which waits for the gap after it
	before, quoteEnd := gap(1<<Open), -1
	for t := range n.Tokens(line) {
		switch t.Kind {
		case Open:
			depth++
		case Close:
			depth = max(depth-1, 0)
		case Quote:
			quoteEnd = t.Offset + len(t.Text)
		case Comment:
			comment = uncomment(t.Text)
		}
		if t.Kind != Word {
			before |= 1 << t.Kind & (1<<Break - 1)
			continue
		}
		if before&cellGaps != 0 {
			before &^= 1 << Tab // which then only aligns
		}
		f := field{text: t.Text, start: t.Offset, before: before, quoted: quoteEnd == t.Offset}
		// A time such as [10:11:01] is no list, and a dictionary's count is no entry.
		f.listed = depth > 0 && (f.quoted || before>>Colon != 1 && !strings.HasPrefix(line[f.end():], ":"))
		f.class, f.size = n.classify(f.text, f.quoted, f.listed)
		if held.text != "" {
			n.settleName(&held, &f)
			fields = join(fields, held, line, f.class == term && f.before < held.before)
		}
		held, before = f, 0
	}
	if held.text != "" {
		fields = join(fields, held, line, false)
	}
	return n.joinGroups(fields, line, length), comment
}

// settleName corrects the classes of two words if they are a name and its number, as in
// "E=11". The number may look like a term, and the name like hexadecimal.
func (n Notation) settleName(name, value *field) {
	if name.class == term || value.class == prose || value.before&^(wide|1<<Quote) != 0 || !hasLetter(name.text) {
		return
	}
	role, _ := roleOf(name.text)
	if role < counterRole || name.class != prose && value.before&wide == 0 || !isNumber(value.text) {
		return
	}
	name.class = prose
	firstTerm := value.class == term && n < Runs && value.start > name.end()+1 // as in "f = 1 1 -1"
	if !firstTerm && (value.before != 0 || len(name.text) > 1) && value.class != packed {
		value.class, value.listed = number, false
	}
}

// join adds a word to the fields of a line. A term lengthens the list before it, unless it
// is nearer to the next term. The list takes in what may be damaged terms, so that reading
// it gives an error, and not a shorter sequence.
func join(fields []field, w field, line string, nearerNext bool) []field {
	isStray := func(f field) bool { return f.class == number || f.class == prose && (f.size <= 2 || f.listed) }
	if w.listed && !w.quoted && isStray(w) && (w.class == number || w.size <= 2) {
		w.class, w.size = damaged, 1
	}
	if w.class == term {
		w.good = 1
	}
	last := len(fields) - 1
	if last < 0 || w.before >= wide || nearerNext && w.class != prose {
		return append(fields, w)
	}
	if f := &fields[last]; w.class == prose && f.class == prose && w.before == 0 {
		f.text, f.size = line[f.start:w.end()], f.size+w.size
		return fields
	}
	i := last
	for i > max(0, last-2) && isStray(fields[i]) && fields[i].before == w.before {
		i--
	}
	f := &fields[i]
	continues := f.class == term || f.class == damaged || f.class == list && f.inner == w.before
	if !continues || w.class != term && (w.class != damaged || i < last) {
		return append(fields, w)
	}
	f.class, f.inner, f.text = list, w.before, line[f.start:w.end()]
	f.size, f.good = f.size+1+last-i, f.good+w.good
	return fields[:i+1]
}

// joinGroups joins words that are groups of one packed sequence: they have one size, but
// for the last, or they are an array of hexadecimal numbers with "0x". They must make the
// stated length, or else be three at least.
func (n Notation) joinGroups(fields []field, line string, length int) []field {
	kept := fields[:0]
	for len(fields) > 0 {
		first, count, total := fields[0], 1, fields[0].size
		for ; n != Runs && first.class == packed && !first.quoted && count < len(fields); count++ {
			f := fields[count]
			group := f.before == 0 && (f.class == packed || f.class == term) && f.size <= first.size &&
				fields[count-1].size == first.size
			if !group && (n != Hex || f.before != 1<<Comma || f.class != packed || len(f.text) != f.size+2) {
				break
			}
			total += f.size
		}
		whole := total == length || length == 0 && count > 2
		if n == Hex {
			whole = 4*max(first.size, 2) < length && (length <= 4*total || count > 1 && fields[1].before != 0)
		}
		if count > 1 && (whole || length == anyLength) {
			first.text, first.size, first.inner = line[first.start:fields[count-1].end()], total, fields[1].before
			kept = append(kept, first)
		} else {
			kept = append(kept, fields[:count]...)
		}
		fields = fields[count:]
	}
	return kept
}

// cell returns the field of a text that should be one value. It drops what a program
// puts around a sequence, as in "array([1, -1], dtype=int8)", "$0110$" and `="0110"`.
func (n Notation) cell(text string) field {
	if n.isTerm(text) {
		return field{text: text, class: term, size: 1, good: 1}
	}
	fields, _ := n.fields(text, 0, anyLength)
	if len(fields) > 1 {
		fields = slices.DeleteFunc(fields, func(f field) bool {
			rest := strings.TrimPrefix(text[f.end():], "[]")
			return hasLetter(f.text) && (f.before>>Colon == 1 || strings.IndexAny(rest, "([{=") == 0)
		})
	}
	if len(fields) != 1 || fields[0].class == prose || n == Runs && fields[0].class == term && fields[0].listed {
		return field{text: text, size: len(text)}
	}
	return fields[0]
}
