package sequence

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/demerit/demerit/internal/text/seqtext"
	"github.com/demerit/demerit/internal/text/usertext"
)

// Parse reads a text that holds one sequence. Like the function [Parse], it joins
// the lines of a wrapped sequence, but it warns of that with [ErrSeveral]. It also
// takes a text in which [Reader.All] finds just one sequence. If that finds more,
// the error is ErrSeveral.
func (r Reader) Parse(text string) (Record, error) {
	if err := r.check(); err != nil {
		return Record{}, err
	}
	var whole Record // all of the text as one sequence
	src, wholeErr := decode(text)
	if wholeErr == nil {
		whole, wholeErr = r.record(seqtext.Entry{Line: 1, Text: src.text, Place: src.place}, nil)
	}
	if errors.Is(wholeErr, ErrLimit) {
		return Record{}, wholeErr
	}
	isWhole := wholeErr == nil && r.Column == ""
	if isWhole {
		r.Skipped = nil
	}

	var first Record
	var firstErr error
	count := 0
	for record, err := range r.All(strings.NewReader(text)) {
		if firstErr, count = cmp.Or(firstErr, err), count+1; count > 1 {
			break
		}
		first = record
	}
	switch alone := count == 1 && firstErr == nil; {
	case isWhole && !(alone && first.Sequence.Equal(whole.Sequence)):
		whole.Warnings = r.doubtsOfWhole(src, whole, first, firstErr)
		return whole, nil
	case errors.Is(wholeErr, ErrInvalid) && errors.Is(firstErr, ErrInvalid):
		return Record{}, wholeErr // neither has the stated length
	case firstErr != nil:
		return Record{}, firstErr
	case !alone:
		return Record{}, fmt.Errorf("sequence: %w: the text holds several", ErrSeveral)
	case wholeErr != nil && len(first.Warnings) > 0 && !strings.ContainsFunc(text, unicode.IsLetter):
		return Record{}, wholeErr // both readings are in doubt
	}
	return first, nil
}

// doubtsOfWhole says why whole may be wrong, when All gave something else first.
func (r Reader) doubtsOfWhole(src *source, whole, first Record, firstErr error) []error {
	lines, fresh := 0, true
	var word token
	for t := range src.tokens() {
		if t.kind == field && fresh {
			lines, word = lines+1, t
		}
		fresh = t.kind == lineBreak || fresh && t.kind != field
	}
	switch {
	case lines > 1:
		return []error{fmt.Errorf("sequence: %w: joined %d lines into one sequence of length %d", ErrSeveral, lines, whole.Length)}
	case r.Length != 0:
		return nil
	case r.Format == Runs && src.count == 1 && seqtext.IsWord(word.text):
		return []error{warning(1, "%s looks like a word, but was read as packed runs", usertext.Excerpt(word.text))}
	case firstErr == nil && src.count > 1:
		return []error{warning(first.Line, "read the whole line as one sequence of length %d, but it may be one of length %d beside something else", whole.Length, first.Length)}
	case errors.Is(firstErr, ErrAmbiguous):
		return []error{warning(first.Line, "joined words that may be sequences of their own into one of length %d", whole.Length)}
	}
	return nil
}
