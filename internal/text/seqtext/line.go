package seqtext

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A line is text with no header above it. It may be several lines of the file
// that brackets hold together.
type line struct {
	Finder
	number int
	text   string // with the claims blanked out
	claims []Claim
	pieces []piece
	prose  bool // it has words besides the names of claims
}

// readLine yields the sequences of a line, or skips it.
func (p *pass) readLine(number int, text, comment string) {
	text, err := p.unwrap(text)
	if err != nil {
		p.fault(err)
		return
	}
	l := line{Finder: p.Finder, number: number, text: text}
	l.takeClaims()
	p.pieces = p.scan(p.pieces, l.text, p.depth, p.Stated(Entry{Claims: l.claims}))
	l.pieces = p.pieces
	l.prose = slices.ContainsFunc(l.pieces, func(w piece) bool { return w.class == prose && hasLetter(w.in(text)) })
	p.depth = max(0, p.depth+strings.Count(text, "[")+strings.Count(text, "{")-strings.Count(text, "]")-strings.Count(text, "}"))

	found, err := l.choose()
	switch {
	case err != nil:
		p.fault(err)
	case len(found) == 1:
		e := l.entry(found[0])
		e.Label = cmp.Or(l.label(found[0]), p.comment, comment, l.remark(found[0]))
		e.Line += strings.Count(text[:l.pieces[found[0]].start], "\n")
		l.doubt(found[0], &e)
		p.emit(e)
	case len(found) > 1:
		l.claims = slices.DeleteFunc(l.claims, func(c Claim) bool { return c.Role != Length })
		var counted int32
		for _, i := range found {
			e := l.entry(i)
			number += strings.Count(text[counted:l.pieces[i].start], "\n")
			e.Line, counted = number, l.pieces[i].start
			p.emit(e)
		}
	case strings.Trim(text, openings+closings+",; \t\n") != "":
		p.endBareColumn()
		p.skip(number, text)
	}
}

// afterName matches what follows the name in a claim: a mark, the value, and
// perhaps a second number that looks like a term.
var afterName = regexp.MustCompile(`^(?i: factor| sidelobe)?(['"]?\s*[:=]\s*| +)(-?(?:0|[1-9]\d{0,17})(?:\.\d+)?(?:[eE][+-]\d+)?)\b( +[+-]?[01]\b)?`)

// takeClaims finds claims such as "E=3" and "energy 3", and leaves a colon in
// place of each. A name of one letter needs its = or :.
func (l *line) takeClaims() {
	var blanked []byte
	for start, end := 0, 0; end < len(l.text); {
		if start = strings.IndexFunc(l.text[end:], isNameRune); start < 0 {
			break
		}
		start += end
		end = len(l.text) - len(strings.TrimLeftFunc(l.text[start:], func(c rune) bool { return isNameRune(c) || unicode.IsDigit(c) }))
		name, rest := l.text[start:end], l.text[end:min(end+64, len(l.text))]
		if !roleOf(name).isClaim() || start > 0 && isDigits(l.text[start-1:start]) {
			continue
		}
		m := afterName.FindStringSubmatch(rest)
		if m == nil || len(name) == 1 && !strings.ContainsAny(m[1], ":=") {
			continue
		}
		firstTerm := m[3] != "" && l.Notation != Runs && l.classOf(m[2]) == term // as in "f = 1 1 -1"
		if role := roleFor(name, l.gradeCell(m[2])); role.isClaim() && !firstTerm {
			if l.claims = append(l.claims, Claim{role, m[2]}); blanked == nil {
				blanked = []byte(l.text)
			}
			end += len(m[0]) - len(m[3])
			copy(blanked[start:], strings.Repeat(" ", end-start-1)+":")
		}
	}
	if blanked != nil {
		l.text = string(blanked)
	}
}

// choose returns the indices of the pieces that are sequences. The best piece is
// one, unless it has a rival or is lost in prose. If it stands in a list, so are
// the other entries.
func (l *line) choose() ([]int, *Error) {
	if l.Column != "" {
		return l.named(), nil
	}
	// A piece of the stated length comes first, then a sure one, then the longest.
	const fitting = sure + 1
	grades := make([]grade, len(l.pieces))
	var ranked []int
	for i, w := range l.pieces {
		if grades[i] = l.grade(w, l.text); grades[i] == unlike {
			continue
		}
		if len(l.pieces) > 1 && !w.listed && l.Fits(l.entry(i)) {
			grades[i] = fitting + min(grades[i], short)
		}
		ranked = append(ranked, i)
	}
	if len(ranked) == 0 {
		return l.lastResort(), nil
	}
	compare := func(i, j int) int {
		if max(grades[i], grades[j]) >= sure {
			return cmp.Compare(grades[i], grades[j])
		}
		return cmp.Compare(l.pieces[i].size, l.pieces[j].size)
	}
	best := slices.MaxFunc(ranked, compare)
	if grades[best] < sure && l.prose && !l.standsOut(best, grades[best]) {
		return nil, nil
	}
	if l.pieces[best].listed {
		return slices.DeleteFunc(ranked, func(i int) bool { return !l.pieces[i].listed }), nil
	}
	var rivals []string
	for _, i := range ranked {
		if compare(i, best) == 0 {
			rivals = append(rivals, strconv.Itoa(i+1))
		}
	}
	if len(rivals) > 1 {
		return nil, ambiguous(l.number, "columns", rivals)
	}
	return []int{best}, nil
}

// standsOut reports whether a piece that is not sure is a sequence though it stands
// in prose: it is set off by brackets or quotes, or is long and ends the words.
func (l *line) standsOut(i int, g grade) bool {
	w := l.pieces[i]
	text := w.in(l.text)
	last := !slices.ContainsFunc(l.pieces[i+1:], func(w piece) bool { return w.class != number })
	switch {
	case g == numeric:
		return last && (w.size >= 5 || w.size >= 3 && l.Notation == Runs && w.before&nameGap != 0)
	case w.listed && w.stretch, w.quoted, w.class == flawed:
		return true
	}
	return w.size >= 3 && (last || i == 0 && l.Notation != Hex) && !IsWord(text) && strings.Trim(text, "-") != ""
}

// lastResort returns a piece that is alone on its line, and is a missing value or
// has no letter: a sequence in another notation, or a damaged one.
func (l *line) lastResort() []int {
	if len(l.pieces) != 1 || len(l.claims) > 0 {
		return nil
	}
	w := l.pieces[0]
	text := w.in(l.text)
	odd := w.size >= 3 && !hasLetter(text) && !strings.Contains(text, ".") && strings.ContainsAny(text, "+-0123456789") && !date.MatchString(text)
	if odd || w.class == term && w.listed || w.class == missing && hasLetter(text) {
		return []int{0}
	}
	return nil
}

// named returns the piece that Column chooses, by its number or the word before it.
func (l *line) named() []int {
	for i, w := range l.pieces {
		if w.class != prose && (l.Column == strconv.Itoa(i+1) || strings.EqualFold(lastWord(l.label(i)), l.Column) && !isDigits(l.Column)) {
			return []int{i}
		}
		if i == maxNamed {
			break
		}
	}
	return nil
}

// maxNamed bounds the pieces of a line among which Column chooses.
const maxNamed = 256

func lastWord(text string) string { return text[strings.LastIndexByte(text, ' ')+1:] }

// plainMarks leaves the marks that package sequence reads, in the same places.
var plainMarks = strings.NewReplacer("|", ",", "&", ",", `"`, " ", "'", " ", "$", " ", "`", " ")

// entry returns the entry of piece i.
func (l *line) entry(i int) Entry {
	w := l.pieces[i]
	e := Entry{Line: l.number, Text: w.in(l.text), Claims: l.claims, Place: func(offset int) string {
		return usertext.PlaceFrom(l.number, l.text, int(w.start)+offset)
	}}
	if w.inner&(barGap|quoteGap) != 0 {
		e.Text = plainMarks.Replace(e.Text)
	}
	return e
}

const labelMarks = " \t\n,;:|&\"'`$" + usertext.Invisible

// label returns what stands before piece i, without a type as in "Int8[".
func (l *line) label(i int) string {
	for i > 0 && strings.Contains(openings, l.text[l.pieces[i-1].end:][:1]) {
		i--
	}
	if i == 0 {
		return ""
	}
	text := strings.TrimRight(l.text[:l.pieces[i].start], labelMarks+openings+"=")
	text = strings.TrimLeft(text, labelMarks)
	return strings.Join(strings.Fields(strings.ReplaceAll(text, " :", " ")), " ")
}

// remark returns the words that follow piece i, outside any brackets.
func (l *line) remark(i int) string {
	if i+1 == len(l.pieces) || l.pieces[i+1].listed || l.pieces[i+1].class != prose {
		return ""
	}
	return l.text[l.pieces[i+1].start:l.pieces[len(l.pieces)-1].end]
}
