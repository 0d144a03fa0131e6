package seqtext

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A piece is a word of a line, or a stretch of words that spell one sequence.
// The line
//
//	run 12: 7,1, 1 1 1 -1 -1 1 -1
//
// has five: run, 12, 7, 1 and the seven terms. These are nearer to each other than
// to the 1 before them, because a space is a smaller gap than a comma.
type piece struct {
	start, end int32 // in the line, which has fewer than 2³¹ bytes
	size       int32 // in terms or characters
	class      class
	before     gap
	inner      gap  // between its words
	stretch    bool // it has several words
	listed     bool // it is an entry of a list in brackets
	quoted     bool
}

func (p piece) in(line string) string { return line[p.start:p.end] }

// A gap is the set of marks between two words. Spaces alone make the gap 0, and
// a greater gap sets words further apart.
type gap uint8

const (
	commaGap gap = 1 << iota
	semicolonGap
	tabGap
	barGap // | in Markdown, & in LaTeX
	quoteGap
	nameGap // : or =. No sequence has this gap or the next inside it.
	bracketGap
)

const openings, closings = "([{", ")]}"

// markOf returns the gap that c makes, if it is no part of a word.
func markOf(c rune) (g gap, ok bool) {
	switch c {
	case ',':
		return commaGap, true
	case ';':
		return semicolonGap, true
	case '\t':
		return tabGap, true
	case '|', '&':
		return barGap, true
	case '"', '\'', '“', '”', '‘', '’', '`', '$':
		return quoteGap, true
	case ':', '=':
		return nameGap, true
	case '(', '[', '{', ')', ']', '}':
		return bracketGap, true
	}
	return 0, (c <= ' ' || c >= utf8.RuneSelf) && (unicode.IsSpace(c) || usertext.IsInvisible(c))
}

func isMark(c rune) bool {
	_, ok := markOf(c)
	return ok
}

// firstWord returns text up to its first mark.
func firstWord(text string) string {
	for i, c := range text {
		if (c < '+' || c == ',' || c > '9') && isMark(c) { // signs and digits are none
			return text[:i]
		}
	}
	return text
}

// anyLength has scan join groups whatever length they make.
const anyLength = -1

// scan cuts a line into pieces, which it appends to pieces[:0]. The line starts
// inside depth brackets, and should spell length terms unless that is 0.
func (n Notation) scan(pieces []piece, line string, depth, length int) []piece {
	pieces = pieces[:0]
	var occurs [nameGap]bool
	before, quoted := bracketGap, false
	for i := 0; i < len(line); {
		c, size := utf8.DecodeRuneInString(line[i:])
		if g, ok := markOf(c); ok {
			before, quoted, i = before|g, g == quoteGap, i+size
			if g == bracketGap && strings.ContainsRune(openings, c) {
				depth++
			} else if g == bracketGap {
				depth = max(depth-1, 0)
			}
			continue
		}
		size = len(firstWord(line[i:]))
		if before&(commaGap|semicolonGap|barGap) != 0 {
			before &^= tabGap // which then only aligns
		}
		if before < nameGap {
			occurs[before] = true
		}
		// A time such as [10:11:01] is no list, and a dictionary's count is no entry.
		named := before&(nameGap|bracketGap) == nameGap || strings.HasPrefix(line[i+size:], ":")
		p := piece{start: int32(i), end: int32(i + size), before: before, listed: depth > 0 && (quoted || !named), quoted: quoted}
		p.class, p.size = n.classify(p.in(line), p.quoted, p.listed)
		pieces, before, quoted, i = append(pieces, p), 0, false, i+size
	}
	for g := range nameGap {
		if occurs[g] {
			pieces = join(pieces, g, func(run []piece) (int, bool) { return termsAtStart(run, line) })
			pieces = join(pieces, g, func(run []piece) (int, bool) { return n.groupsAtStart(run, g, length) })
		}
	}
	return pieces
}

// join makes stretches, in place, of pieces that have the gap g between them. Given
// such a run of pieces, split says how many at its start to pass over or to join.
func join(pieces []piece, g gap, split func(run []piece) (count int, joined bool)) []piece {
	kept := pieces[:0]
	for len(pieces) > 0 {
		size := 1 + slices.IndexFunc(pieces[1:], func(p piece) bool { return p.before != g })
		if size == 0 {
			size = len(pieces)
		}
		for run := pieces[:size]; len(run) > 0; {
			count, joined := split(run)
			if count = max(count, 1); joined && count > 1 {
				stretch := run[0]
				for _, p := range run[1:count] {
					stretch.size += min(p.size, run[0].size)
				}
				stretch.end, stretch.inner, stretch.stretch, stretch.class = run[count-1].end, g, true, spelled
				kept = append(kept, stretch)
			} else {
				kept = append(kept, run[:count]...)
			}
			run = run[count:]
		}
		pieces = pieces[size:]
	}
	return kept
}

// termsAtStart finds a stretch of terms. It takes in what may be a damaged term, so
// that reading it gives an error and not a shorter sequence. Only outside brackets
// are a label and a count told from that: by a letter, or a value that is not 0 or ±2.
func termsAtStart(run []piece, line string) (count int, joined bool) {
	member := func(p piece) bool {
		return !p.stretch && (p.class == term || p.class == missing || p.class == number || p.class == prose && (p.size <= 2 || p.listed))
	}
	beside := func(p piece) bool {
		if p.listed || p.class == term || p.class == missing {
			return false
		}
		if x, ok := numberOf(p.in(line)); ok {
			return x != 0 && math.Abs(x) != 2
		}
		c, _ := utf8.DecodeRuneInString(p.in(line))
		return usertext.Sign(c) == 0 && !unicode.IsDigit(c)
	}
	if !member(run[0]) || beside(run[0]) {
		return 1, false
	}
	for count < len(run) && member(run[count]) {
		count++
	}
	for beside(run[count-1]) {
		count--
	}
	terms, others := 0, 0
	for _, p := range run[:count] {
		if p.class == term {
			terms++
		} else if p.class == prose || p.size > 2 {
			others++
		}
	}
	return count, terms > 0 && 2*others < count
}

// groupsAtStart finds words that are groups of one sequence: they have one size,
// but for the last, or they are an array of hexadecimal numbers with "0x". They
// must make the stated length, or else be three at least.
func (n Notation) groupsAtStart(run []piece, g gap, length int) (count int, joined bool) {
	first, total := run[0], 0
	if n == Runs || first.class != spelled || first.quoted {
		return 1, false
	}
	for ; count < len(run) && !run[count].stretch; count++ {
		p := run[count]
		group := g == 0 && (p.class == spelled || p.class == term) && p.size <= first.size && run[max(count-1, 0)].size == first.size
		entry := g == commaGap && n == Hex && p.class == spelled && p.end-p.start == p.size+2
		if !group && !entry {
			break
		}
		total += int(p.size)
	}
	switch {
	case length == anyLength:
		return count, true
	case n == Hex && g == commaGap:
		return count, 4*max(int(first.size), 2) < length
	case n == Hex:
		return count, 4*int(first.size) < length && length <= 4*total
	}
	return count, total == length || length == 0 && count > 2
}

// A grade says how much a piece looks like a sequence.
type grade int

const (
	unlike  grade = iota
	numeric       // it could as well be a count
	short         // it could as well be a dash or a word, or it is flawed
	sure
)

func (n Notation) grade(p piece, line string) grade {
	switch text := p.in(line); {
	case p.class == term && n == Runs && !strings.ContainsAny(text, "0."):
		return numeric // a run, or packed runs
	case p.class == flawed:
		return short
	case p.class != spelled:
		return unlike
	case p.size <= 6 && !p.quoted && isDigits(text) && (text[0] != '0' || p.size == 1):
		return numeric
	case p.size < 4, p.size <= 6 && IsWord(text), strings.Trim(text, "-") == "":
		return short
	}
	return sure
}
