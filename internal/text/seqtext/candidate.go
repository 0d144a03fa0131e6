package seqtext

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A candidate is a column of a table, or a key of a JSON object.
type candidate struct {
	name  string
	index int
	role  Role
	grade grade
	fits  bool // it has the stated length
	terms bool // each of its cells is one term
	size  int  // of a cell, in bytes
}

// rank is 0 for a candidate that holds no sequence, and greater the more speaks for it.
func (f Finder) rank(c candidate) int {
	switch {
	case f.Column != "" && strings.EqualFold(c.name, f.Column):
		return 4
	case f.Column != "" && f.Column == strconv.Itoa(c.index+1):
		return 1
	case f.Column != "", c.role.isClaim(), c.role == labelRole:
		return 0
	case c.grade == sure, c.grade != unlike && (c.fits || c.role == sequenceRole):
		return 3
	case c.grade != unlike:
		return 2
	case c.terms, c.role == sequenceRole: // in another notation, and then its cells say so
		return 1
	}
	return 0
}

// choose returns the candidate of the highest rank, or nil if none has any. Another
// of that rank is a rival, and so is one that reads as a sequence of the same size.
func (f Finder) choose(line int, places string, candidates []candidate) (*candidate, *Error) {
	best := slices.MaxFunc(append(candidates, candidate{index: -2}), func(a, b candidate) int { return cmp.Compare(f.rank(a), f.rank(b)) })
	if f.rank(best) == 0 {
		return nil, nil
	}
	var rivals []string
	for _, c := range candidates {
		if f.rank(c) == f.rank(best) || f.rank(c) == 2 && c.size == best.size && c.size > 3 {
			rivals = append(rivals, cmp.Or(strings.TrimPrefix(strconv.Quote(c.name), `""`), strconv.Itoa(c.index+1)))
		}
	}
	if len(rivals) > 1 {
		return nil, ambiguous(line, places, rivals)
	}
	return &best, nil
}

// gradeCell judges a text that should be one sequence and nothing else.
func (n Notation) gradeCell(text string) grade {
	text = unwrapCell(text)
	if pieces := n.scan(nil, text, 0, anyLength); len(pieces) == 1 {
		return n.grade(pieces[0], text)
	}
	return unlike
}

var wrapped = regexp.MustCompile(`(?s)^(?:[\w.{}]+\(?(\[.*\])(?:,[^\[\]]*)?\)?|[=b]?["']([^"']*)["']?)$`)

// unwrapCell drops what stands around a sequence in "array([1, -1])", and the
// marks that make a spreadsheet keep it as text.
func unwrapCell(text string) string {
	if strings.ContainsAny(text, `"'`) || strings.Index(text, "[") > 0 {
		if m := wrapped.FindStringSubmatch(text); m != nil {
			return m[1] + m[2]
		}
	}
	return text
}
