package quasipoly

import (
	"slices"
	"strings"
)

// A piece is some LaTeX that stays on one line.
type piece struct {
	text  string
	width int // in digits
}

func (p piece) then(q piece) piece { return piece{p.text + q.text, p.width + q.width} }

// A phrase is a term or a condition. It is broken between its pieces only if it
// is longer than a line.
type phrase []piece

func (ph phrase) width() int {
	width := 0
	for _, p := range ph {
		width += p.width
	}
	return width
}

func join(phrases ...phrase) string {
	var texts []string
	for _, p := range slices.Concat(phrases...) {
		texts = append(texts, p.text)
	}
	return strings.Join(texts, " ")
}

func oneLine(phrases ...phrase) piece {
	return piece{join(phrases...), slices.Concat(phrases...).width()}
}

// prefix puts p at the start of ph, in place, and returns ph.
func (ph phrase) prefix(p piece) phrase {
	ph[0] = p.then(ph[0])
	return ph
}

// suffix puts p at the end of ph, in place, and returns ph.
func (ph phrase) suffix(p piece) phrase {
	ph[len(ph)-1] = ph[len(ph)-1].then(p)
	return ph
}

// enclose puts parentheses round some phrases, in place.
func enclose(phrases []phrase) {
	phrases[0].prefix(piece{`\bigl(`, 1})
	phrases[len(phrases)-1].suffix(piece{`\bigr)`, 1})
}

var (
	slash       = piece{`\big/`, 2}
	outerIndent = piece{`\quad {}`, 2}
	innerIndent = piece{`\qquad\quad {}`, 6}
)

// fill sets phrases in lines of at most the given width, where it can.
// Every line but the first is indented, and more so inside a phrase.
func fill(phrases []phrase, width int) []string {
	var lines []string
	var line phrase
	var indent piece
	used := 0
	makeRoom := func(need int, next piece) {
		if len(line) > 0 && used+need > width {
			lines = append(lines, indent.text+join(line))
			line, indent, used = nil, next, next.width
		}
	}
	for _, ph := range phrases {
		makeRoom(ph.width(), outerIndent)
		before := len(lines)
		for _, p := range ph {
			makeRoom(p.width, innerIndent)
			line, used = append(line, p), used+p.width
		}
		if len(lines) > before {
			used = width // nothing follows the end of a broken phrase
		}
	}
	return append(lines, indent.text+join(line))
}
