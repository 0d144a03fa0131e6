package sequence

import (
	"cmp"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/seqtext"
	"github.com/demerit/demerit/internal/text/usertext"
)

// maxText is the greatest size of a text in bytes. It leaves four bytes for
// each term of the longest sequence.
const maxText = 4 * maxLength

// A source is the text of one sequence, whose punctuation has been checked. It holds
// what all the formats share: how text falls into words, and how a place is named.
type source struct {
	text         string
	notation     seqtext.Notation
	whole        bool // it was not cut from a line, so its quotation marks pair up
	place        func(offset int) string
	count, lines int  // of words, and of lines that have any
	listed       bool // a comma or semicolon stands between two words
	trailing     bool // a comma or semicolon follows the last word
	bracketed    bool
}

// A token is a word, which may spell terms.
type token struct {
	text   string
	offset int // in bytes, from the start of the text
}

// decode checks the size of a whole text, and returns it as a source.
func decode(text string, f Format) (*source, error) {
	if len(text) > maxText {
		return nil, fmt.Errorf("sequence: %w: the text has more than %d bytes", ErrLimit, maxText)
	}
	decoded, err := usertext.Decode(text)
	if err := cmp.Or(usertext.CheckBinary(text), err); err != nil {
		return nil, fmt.Errorf("sequence: %w: %v", ErrSyntax, err)
	}
	src := &source{text: decoded, notation: notations[f], whole: true}
	src.place = func(offset int) string { return usertext.Place(decoded, offset) }
	return src, src.checkPunctuation()
}

// checkPunctuation sets the fields of src that describe its text.
func (src *source) checkPunctuation() error {
	c := checker{source: src, quote: -1, last: -1}
	for t := range src.notation.Tokens(src.text) {
		if err := c.check(t); err != nil {
			return err
		}
	}
	switch {
	case len(c.open) > 0:
		return c.errorAt(c.open[0], "this bracket is never closed")
	case c.quote >= 0:
		return c.errorAt(c.quote, "this quotation mark is never closed")
	case c.count == 0 && !c.bracketed:
		return fmt.Errorf("sequence: %w: the text has no terms (the empty sequence is written [])", ErrSyntax)
	}
	return nil
}

// A checker requires that brackets match and enclose all the words, so that a list of sequences
// is not taken for one, and that quotation marks pair up. It refuses an empty entry in a list,
// and semicolons mixed with other separators, as in a matrix or with decimal commas.
type checker struct {
	*source
	open        []int // the offsets of the brackets not yet closed,
	quote, last int   // of such a quotation mark and of the last word, or −1
	closed      bool

	sameLine          bool          // as the last word
	separator         seqtext.Token // the last one since then,
	separators, tabs  int           // and how many there have been
	semicolon, others bool          // what has stood between two words of a line
	oneTab, twoTabs   bool
}

func (c *checker) check(t seqtext.Token) error {
	if c.closed && (t.Kind == seqtext.Word || t.Kind == seqtext.Open) {
		return c.errorAt(t.Offset, "%s follows a closing bracket, but a text holds one sequence",
			usertext.Excerpt(t.Text))
	}
	switch t.Kind {
	case seqtext.Word:
		return c.word(t)
	case seqtext.Comma, seqtext.Semicolon, seqtext.Bar:
		c.separator, c.separators, c.trailing = t, c.separators+1, true
	case seqtext.Tab:
		c.tabs++
	case seqtext.Break:
		c.separators, c.sameLine = 0, false
	case seqtext.Colon:
		return c.errorAt(t.Offset, "%q follows other text, but a text holds one sequence and nothing else", t.Text)
	case seqtext.Open:
		c.open, c.bracketed = append(c.open, t.Offset), true
		if c.last >= 0 {
			return c.errorAt(t.Offset, "%q follows other text, but brackets must enclose the whole sequence", t.Text)
		}
	case seqtext.Close:
		last := len(c.open) - 1
		if last < 0 || c.text[c.open[last]] != "([{"[strings.Index(")]}", t.Text)] {
			return c.errorAt(t.Offset, "%q has no matching opening bracket", t.Text)
		}
		c.open, c.closed = c.open[:last], true
	case seqtext.Quote:
		if !c.whole {
			break
		} else if c.quote < 0 {
			c.quote = t.Offset
		} else if c.last < c.quote {
			return c.errorAt(c.quote, "an entry is missing between these quotation marks")
		} else {
			c.quote = -1
		}
	}
	return nil
}

func (c *checker) word(t seqtext.Token) error {
	if c.sameLine {
		semicolon := c.separators == 1 && c.separator.Kind == seqtext.Semicolon
		onlyTabs := c.separators == 0 && c.text[t.Offset-1] == '\t'
		c.semicolon, c.others = c.semicolon || semicolon, c.others || !semicolon
		c.oneTab, c.twoTabs = c.oneTab || onlyTabs && c.tabs == 1, c.twoTabs || onlyTabs && c.tabs > 1
	} else {
		c.lines++
	}
	switch {
	case c.separators > min(c.count, 1):
		return c.errorAt(c.separator.Offset, "an entry is missing before this %q: the cell is empty", c.separator.Text)
	case c.semicolon && c.others:
		return c.errorAt(t.Offset, "semicolons are mixed with other separators, as in a matrix or with decimal commas")
	case c.oneTab && c.twoTabs:
		return c.errorAt(t.Offset, "two tabs stand among single ones, so a cell is empty and a value is missing")
	case t.Text[0] == '#' && usertext.IsMissing(t.Text):
		return c.errorAt(t.Offset, "%s is a spreadsheet's error, so an entry is missing", usertext.Excerpt(t.Text))
	case len(t.Text) > 1 && usertext.IsMissing(t.Text) && (c.notation != seqtext.Runs || t.Text != c.text):
		// Alone, "NaN" is packed runs.
		return c.errorAt(t.Offset, "%s stands for a missing value", usertext.Excerpt(t.Text))
	}
	c.listed, c.count, c.last = c.listed || c.trailing && c.count > 0, c.count+1, t.Offset
	c.separators, c.tabs, c.sameLine, c.trailing = 0, 0, true, false
	return nil
}

// fields yields the words.
func (src *source) fields() iter.Seq[token] {
	return func(yield func(token) bool) {
		for t := range src.notation.Tokens(src.text) {
			if t.Kind == seqtext.Word && !yield(token{seqtext.Number(t.Text), t.Offset}) {
				return
			}
		}
	}
}

func (src *source) errorAt(offset int, format string, args ...any) error {
	return fmt.Errorf("sequence: %w at %s: %s", ErrSyntax, src.place(offset), fmt.Sprintf(format, args...))
}

// unexpected reports the character at offset, which is not what was wanted.
func (src *source) unexpected(offset int, wanted string) error {
	r, size := utf8.DecodeRuneInString(src.text[offset:])
	switch {
	case r == utf8.RuneError && size == 1:
		return src.errorAt(offset, "byte %#x is not UTF-8; save the text as UTF-8", src.text[offset])
	case r >= utf8.RuneSelf:
		return src.errorAt(offset, "%#U is not %s", r, wanted)
	}
	return src.errorAt(offset, "%q is not %s", string(r), wanted)
}
