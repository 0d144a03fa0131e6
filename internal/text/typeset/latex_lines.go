package typeset

import (
	"slices"
	"strings"
)

// A box is some LaTeX that stays on one line.
type box struct {
	text  string
	width int // in digits
}

// then returns p followed by q.
func (p box) then(q box) box { return box{p.text + q.text, p.width + q.width} }

// An hlist is a horizontal list of boxes, as TeX calls it: here a term or a condition.
// It is broken between its boxes only if it is longer than a line.
type hlist []box

func (h hlist) width() int {
	width := 0
	for _, p := range h {
		width += p.width
	}
	return width
}

// join returns the LaTeX of some hlists.
func join(hlists ...hlist) string {
	var texts []string
	for _, p := range slices.Concat(hlists...) {
		texts = append(texts, p.text)
	}
	return strings.Join(texts, " ")
}

func oneLine(hlists ...hlist) box {
	return box{join(hlists...), slices.Concat(hlists...).width()}
}

// prefix puts p at the start of h, in place, and returns h.
func (h hlist) prefix(p box) hlist {
	h[0] = p.then(h[0])
	return h
}

// suffix puts p at the end of h, in place, and returns h.
func (h hlist) suffix(p box) hlist {
	h[len(h)-1] = h[len(h)-1].then(p)
	return h
}

// enclose puts parentheses round some hlists, in place.
func enclose(hlists []hlist) {
	hlists[0].prefix(box{`\bigl(`, 1})
	hlists[len(hlists)-1].suffix(box{`\bigr)`, 1})
}

var (
	slash       = box{`\big/`, 2}
	outerIndent = box{`\quad {}`, 2}
	innerIndent = box{`\qquad\quad {}`, 6}
)

// fill sets hlists in lines of at most the given width, where it can.
// Every line but the first is indented, and more so inside an hlist.
func fill(hlists []hlist, width int) []string {
	var lines []string
	var line hlist
	var indent box
	used := 0
	breakFor := func(need int, next box) {
		if len(line) > 0 && used+need > width {
			lines = append(lines, indent.text+join(line))
			line, indent, used = nil, next, next.width
		}
	}
	for _, h := range hlists {
		breakFor(h.width(), outerIndent)
		before := len(lines)
		for _, p := range h {
			breakFor(p.width, innerIndent)
			line, used = append(line, p), used+p.width
		}
		if len(lines) > before {
			used = width // nothing follows the end of a broken hlist
		}
	}
	return append(lines, indent.text+join(line))
}
