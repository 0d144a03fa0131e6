package seqtext

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// doubt adds to e, the entry of piece i, the other ways to read the line.
func (l *line) doubt(i int, e *Entry) {
	w := l.pieces[i]
	for j, v := range l.pieces[:min(len(l.pieces), maxNamed)] {
		if j == i || v.class == prose {
			continue
		}
		text := v.in(l.text)
		e.Numbers = append(e.Numbers, firstWord(text))
		if l.Column == "" && l.couldBelong(j, i) {
			d := Doubt{Line: e.Line, Text: usertext.Excerpt(text) + " was left out of the sequence beside it"}
			if v.class == number {
				d.Number = text
			}
			e.Doubts = append(e.Doubts, d)
		}
	}
	if text := l.otherReading(w); text != "" {
		e.Doubts = append(e.Doubts, Doubt{Line: e.Line, Text: text})
	}
}

// couldBelong reports whether piece j could be a part of the sequence in piece i.
func (l *line) couldBelong(j, i int) bool {
	v, w := l.pieces[j], l.pieces[i]
	adjacent, between := j == i-1 || j == i+1, l.pieces[max(i, j)].before
	switch {
	case v.class == flawed:
		return true
	case w.stretch:
		pastOneWord := v.class == term && (j == i-2 || j == i+2) && l.pieces[(i+j)/2].before == w.inner
		return (adjacent || pastOneWord) && between == w.inner || v.stretch && v.inner == w.inner
	}
	return adjacent && v.class != number && (between == 0 || l.Notation == Runs && between < nameGap)
}

// packedRuns matches a list in which a number could be packed runs.
var packedRuns = regexp.MustCompile(`^[1-9]{2}$|\b[1-9]{3,}\b`)

// otherReading says how else the piece w could be read, if it could.
func (l *line) otherReading(w piece) string {
	text := w.in(l.text)
	first := firstWord(text)
	// emptyCell reports whether what lies to one side is an empty cell, or starts with one.
	separator := map[gap]string{commaGap: ",", semicolonGap: ";", tabGap: "\t"}[w.inner]
	emptyCell := func(side string) bool {
		return separator != "" && !w.listed && strings.HasPrefix(strings.TrimLeft(side, " ")+separator, separator+separator)
	}
	switch {
	case emptyCell(l.text[w.end:]):
		return "the last cell is empty: if that is a missing value, the sequence is longer"
	case emptyCell(l.text[:w.start]) && w.inner != tabGap && w == l.pieces[0]:
		return "the first cell is empty: if that is a missing value, the sequence is longer"
	case w.stretch && w.inner == 0 && l.classOf(first) == spelled && l.Notation != Runs:
		return fmt.Sprintf("joined groups such as %s into one sequence", usertext.Excerpt(first))
	case w.stretch && w.inner == 0 && isMatrix(text):
		return "joined lines in brackets that have equally many terms; the rows of a matrix need semicolons between them"
	case l.Notation == Runs && w.listed && !w.quoted && packedRuns.MatchString(text):
		return "numbers in brackets may be single runs or packed ones; quote those that are packed"
	case l.Notation == Runs && w.stretch && startsWithLength(text):
		return first + " was read as a run, but may be the length of the runs that end the line"
	case l.prose && l.grade(w, l.text) == numeric:
		return text + " was read as a sequence, but may be a number"
	case len(text) >= 3 && strings.Trim(text, "-") == "":
		return usertext.Excerpt(text) + " was read as a sequence, but may be a ruled line"
	}
	return ""
}

// isMatrix reports whether text has several lines of equally many words, and more
// than one.
func isMatrix(text string) bool {
	if !strings.Contains(text, "\n") {
		return false
	}
	lines := strings.Split(text, "\n")
	width := len(strings.Fields(lines[0]))
	return width > 1 && !slices.ContainsFunc(lines, func(line string) bool { return len(strings.Fields(line)) != width })
}

// startsWithLength reports whether the first of a list of numbers is large for a
// run, and is the sum of those from the second, third, fourth or fifth on.
func startsWithLength(list string) bool {
	var numbers []int
	for _, word := range strings.FieldsFunc(list, isMark) {
		n, _ := strconv.Atoi(word) // 0 if it is no run
		numbers = append(numbers, min(n, 1<<26))
	}
	for i, rest := len(numbers)-1, numbers[0]; i > 0 && rest > 0; i-- {
		if rest -= max(numbers[i], 0); rest == 0 && i <= 4 {
			return numbers[0] >= 7
		}
	}
	return false
}
