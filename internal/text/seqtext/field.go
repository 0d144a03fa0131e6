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

// isColon reports whether the greatest mark of a gap is a colon or an equals sign.
func (g gap) isColon() bool { return g>>Colon == 1 }

// Besides a number of terms, the length that a line should spell may be one of these.
const (
	anyLength = -1 // groups are joined whatever length they make
	noGroups  = 1  // they are never joined
)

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
			if t.Kind < Break {
				before |= 1 << t.Kind
			}
			continue
		}
		if before&cellGaps != 0 {
			before &^= 1 << Tab // which then only aligns
		}
		f := field{text: t.Text, start: t.Offset, before: before, quoted: quoteEnd == t.Offset}
		// A time such as [10:11:01] is no list, and a dictionary's count is no entry.
		besideColon := before.isColon() || strings.HasPrefix(line[f.end():], ":")
		f.listed = depth > 0 && (f.quoted || !besideColon)
		f.class, f.size = n.classify(f.text, f.quoted, f.listed)
		if held.text != "" {
			n.settleName(&held, &f)
			fields = join(fields, &held, line, f.class == term && f.before < held.before)
		}
		held, before = f, 0
	}
	if held.text != "" {
		fields = join(fields, &held, line, false)
	}
	return n.joinGroups(fields, line, length), comment
}

// settleName corrects the classes of two neighbouring words if they are a known name and its
// number. In "E=1" the name could pass for hexadecimal, and the number for a term.
func (n Notation) settleName(name, value *field) {
	sideBySide := value.before&^(wide|1<<Quote) == 0 // as in "seed 1", "seed: 1" and "'seed': 1"
	if !sideBySide || name.class == term || value.class == prose || !hasLetter(name.text) {
		return
	}
	role, _ := roleOf(name.text)
	isName := name.class == prose || value.before&wide != 0 // in hexadecimal "E 1" may be two groups
	if role < counterRole || !isName || !isNumber(value.text) {
		return
	}
	name.class = prose
	switch {
	case value.class == packed: // "f=0001101" may be the sequence
	case value.class == term && n < Runs && value.start > name.end()+1: // "f = 1 1 -1" starts a list
	case value.before == 0 && len(name.text) == 1: // and so does "f 1 1 -1"
	default:
		value.class, value.listed = number, false
	}
}

// isStray reports whether a word that is no term could be a mistyped one, as the 7 and the l of "1 7 l -1" could.
func (f *field) isStray() bool {
	return f.class == number || f.class == prose && (f.size <= 2 || f.listed)
}

// join adds a word to the fields of a line. A term lengthens the list before it, unless it
// is nearer to the next term. The list takes in what may be damaged terms, so that reading
// it gives an error, and not a shorter sequence.
func join(fields []field, w *field, line string, nearerNext bool) []field {
	if w.listed && !w.quoted && (w.class == number || w.class == prose && w.size <= 2) { // the x of "[1, x]"
		w.class, w.size = damaged, 1
	}
	if w.class == term {
		w.good = 1
	}
	last := len(fields) - 1
	if last < 0 || w.before >= wide || nearerNext && w.class != prose {
		return append(fields, *w)
	}
	if f := &fields[last]; w.class == prose && f.class == prose && w.before == 0 { // "best run" is one field
		f.text, f.size = line[f.start:w.end()], f.size+w.size
		return fields
	}
	i := last // goes back over at most two stray words
	for i > max(0, last-2) && fields[i].isStray() && fields[i].before == w.before {
		i--
	}
	f := &fields[i]
	canGrow := f.class == term || f.class == damaged || f.class == list && f.inner == w.before
	belongs := w.class == term || w.class == damaged && i == last
	if !canGrow || !belongs {
		return append(fields, *w)
	}
	f.class, f.inner, f.text = list, w.before, line[f.start:w.end()]
	f.size, f.good = f.size+1+last-i, f.good+w.good
	return fields[:i+1]
}

// joinGroups joins words that are groups of one packed sequence, as in "0000 0110 01" and
// "0x00, 0xCA". They must make the stated length, or else be three at least.
func (n Notation) joinGroups(fields []field, line string, length int) []field {
	spellsAll := func(f field) bool { return f.class == packed && f.size == (length+3)/4 }
	if n == Hex && slices.ContainsFunc(fields, spellsAll) { // in "12 22 2F3" the numbers are no groups
		return fields
	}
	kept := fields[:0]
	for len(fields) > 0 {
		first, count, total := fields[0], 1, fields[0].size
		for count < len(fields) && n.isNextGroup(first, fields[count-1], fields[count]) {
			total += fields[count].size
			count++
		}
		whole := total == length || length == 0 && count > 2
		if n == Hex && count > 1 {
			tooShortAlone, isArray := 4*max(first.size, 2) < length, fields[1].before != 0
			whole = tooShortAlone && (length <= 4*total || isArray)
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

// isNextGroup reports whether f continues the groups from first to last. Groups have one size,
// but for a shorter one at the end, or else they are an array of hexadecimal numbers with "0x".
func (n Notation) isNextGroup(first, last, f field) bool {
	switch {
	case n == Runs || first.class != packed || first.quoted:
		return false
	case f.before == 0:
		return (f.class == packed || f.class == term) && f.size <= first.size && last.size == first.size
	}
	return n == Hex && f.before == 1<<Comma && first.hasPrefix() && f.hasPrefix()
}

// hasPrefix reports whether a field is packed, and starts with "0x" or "0b".
func (f field) hasPrefix() bool {
	return f.class == packed && f.text[0] == '0' && len(f.text) == 2+f.size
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
			isOption, isCall := f.before.isColon(), strings.IndexAny(rest, "([{=") == 0
			return hasLetter(f.text) && (isOption || isCall)
		})
	}
	if len(fields) == 1 && fields[0].class != prose {
		needsBrackets := n == Runs && fields[0].class == term && fields[0].listed // "(12,)" is not "12"
		if !needsBrackets {
			return fields[0]
		}
	}
	return field{text: text, size: len(text)}
}
