package sequence

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/big"
	"regexp"
	"strings"
	"unicode"

	"github.com/demerit/demerit/internal/text/seqtext"
	"github.com/demerit/demerit/internal/text/usertext"
)

// A Reader finds the sequences in a file as researchers keep them: one to a line,
// in a table, in JSON, or among what a program printed. It decides the layout by
// itself; docs/sequences.md has the rules. Only Format must be set.
type Reader struct {
	Format Format

	// Length, unless it is 0, is the number of terms that every sequence must
	// have. Hexadecimal needs it, or else a length beside each sequence.
	Length int

	// Column chooses where the sequences are, if several places could hold them.
	// It is a column's name or its number from 1, a JSON key, the word before the
	// sequences in a log, or the name of a solver's variables without the index.
	Column string

	// Half says that each text is the first half, with the middle term, of a
	// skew-symmetric sequence. Lengths and energies are those of the whole.
	Half bool

	// Skipped, unless it is nil, is called with each line that gave nothing and
	// is not blank, a comment or a header.
	Skipped func(line int)
}

// A Scanner is a [Reader] that also reads polyphase sequences and pairs, and reports its choices.
type Scanner struct {
	Reader

	// Phases is the M of the format [Phases], in which k stands for exp(2πik/M).
	Phases int64

	// Pairs says that a row may hold several sequences side by side, as a pair
	// often does. Without it such a row is [ErrAmbiguous].
	Pairs bool

	// Decided, unless it is nil, is told each choice that was made about the layout,
	// in words such as "read the sequences down the rows".
	Decided func(choice string)

	_ struct{} // more fields may come
}

// A Record is one sequence that a [Reader] found.
type Record struct {
	Line  int    // on which it starts, from 1
	Label string // what the input calls it, if anything

	// Sequence is empty, though Length is not 0, if the input gives only a
	// length and an energy.
	Sequence Sequence
	Length   int
	Energy   *big.Int

	// Warnings name each claim of the input that the sequence does not bear out,
	// and each way in which the input could also be read. See [Remedy].
	Warnings []error
}

// All yields the sequences of the input in order. A row that should hold a sequence
// and does not yields an error that names its line, and the other rows still follow.
// An input with no sequence yields an error too, so All always yields something.
//
// It holds a few thousand lines at most, or one value of JSON.
func (r Reader) All(input io.Reader) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		if !r.Format.isBinary() {
			yield(Record{}, r.Format.invalid())
			return
		}
		Scanner{Reader: r}.All(input)(func(c CodeRecord, err error) bool { return yield(c.measured(), err) })
	}
}

// A CodeRecord is what a [Scanner] found. The Record has a Sequence only if the code is binary, and an
// Energy only if there is no code.
type CodeRecord struct {
	Record
	Code Code // a Sequence or a Polyphase, or nil if the input gives only a length and an energy

	reading *reading
}

// measured returns the Record with its Energy.
func (c CodeRecord) measured() Record {
	if c.reading != nil {
		c.reading.truth(seqtext.Energy)
		c.Energy = c.reading.energy
	}
	return c.Record
}

// All is like [Reader.All], in any format.
func (s Scanner) All(input io.Reader) iter.Seq2[CodeRecord, error] {
	return func(yield func(CodeRecord, error) bool) {
		q := &queue{Scanner: s, yield: yield}
		err := s.scan(input, q.add)
		if q.finish() && err != nil {
			yield(CodeRecord{}, err)
		}
	}
}

// AllPairs yields the sequences of the input two by two. A pair stands side by side in one row, or in
// two rows. A row that cannot be read spoils its own pair, and leaves the later ones as they are.
func (s Scanner) AllPairs(input io.Reader) iter.Seq2[[2]CodeRecord, error] {
	s.Pairs = true
	return func(yield func([2]CodeRecord, error) bool) {
		var pair [2]CodeRecord
		var firstErr error
		waiting := false    // pair[0] waits for its partner
		sideBySide := false // the last pair stood in one row
		for c, err := range s.All(input) {
			if waiting && sideBySide && firstErr != nil && c.Line != pair[0].Line { // the whole row was bad
				if !yield([2]CodeRecord{}, firstErr) {
					return
				}
				waiting = false
			}
			if !waiting {
				pair[0], firstErr, waiting = c, err, true
				continue
			}
			pair[1], sideBySide, waiting = c, c.Line == pair[0].Line, false
			if !yield(pair, errors.Join(firstErr, err)) {
				return
			}
		}
		if waiting {
			yield([2]CodeRecord{}, cmp.Or(firstErr, lineError(ErrInvalid, pair[0].Line, "the sequence has no partner")))
		}
	}
}

// scan gives take the entries of an input, until it returns false. The error is about the
// input as a whole.
func (s Scanner) scan(input io.Reader, take func(seqtext.Entry) bool) error {
	if err := s.check(); err != nil {
		return err
	}
	var skipped []seqtext.Entry // the first few, while nothing has been found
	finder := seqtext.Finder{
		Notation: notations[s.Format], Column: s.Column, Length: s.spelled(s.Length), Several: s.Pairs,
		MaxBytes: maxText, MaxTerms: maxLength, Test: s.test, Decided: s.decided,
		Skipped: func(line int, text string) {
			if len(skipped) < 100 {
				skipped = append(skipped, seqtext.Entry{Line: line, Text: strings.TrimSpace(text)})
			}
			if s.Skipped != nil {
				s.Skipped(line)
			}
		},
	}
	in, found := usertext.NewLines(input, maxText), false
	for e := range finder.Entries(in) {
		found = true
		if !take(e) {
			return nil
		}
	}
	switch err := in.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("sequence: %w: line %d has more than %d bytes", ErrLimit, in.Number()+1, maxText)
	case errors.As(err, new(usertext.EncodingError)):
		return fmt.Errorf("sequence: %w: %v", ErrSyntax, err)
	case err != nil:
		return fmt.Errorf("sequence: %w", err)
	case !found:
		return s.nothingFound(skipped)
	}
	return nil
}

func (s Scanner) decided(choice string) {
	if s.Decided != nil {
		s.Decided(choice)
	}
}

var base64 = regexp.MustCompile(`(^|[\s"])[A-Za-z0-9+/]{10,}==?("|$)|^[A-Za-z0-9+/]{32,}$`)

// nothingFound says that an input has no sequence, and which format its skipped lines fit.
func (r Reader) nothingFound(skipped []seqtext.Entry) error {
	err := fmt.Errorf("sequence: %w: found no sequence in the format %v", ErrSyntax, r.Format)
	if r.Column != "" {
		return fmt.Errorf("%w in a column or key %q", err, r.Column)
	}
	for _, e := range skipped {
		if base64.MatchString(e.Text) && strings.ContainsAny(e.Text, "GHIJKLMNOPQRSTUVWYZ") {
			return fmt.Errorf("%w; line %d looks like base64, so decode it first", err, e.Line)
		} else if r.Format.other(e.Text) != r.Format {
			return r.Format.suggest(fmt.Errorf("%w; line %d is %s", err, e.Line, usertext.Excerpt(e.Text)), e.Text)
		}
	}
	if len(skipped) > 0 && !strings.ContainsAny(skipped[0].Text, " ,\t") {
		return fmt.Errorf("%w; %s on line %d looks like a word or a number",
			err, usertext.Excerpt(skipped[0].Text), skipped[0].Line)
	}
	return err
}

func (s Scanner) check() error {
	switch polyphase := s.Format == Phases || s.Format == Complex; {
	case !polyphase && !s.Format.isBinary():
		return s.Format.invalid()
	case s.Format == Phases && s.Phases < 1:
		return fmt.Errorf("sequence: %w: the format phases needs the number of phases", ErrInvalid)
	case polyphase && s.Half:
		return fmt.Errorf("sequence: %w: only a binary sequence can be read from its half", ErrInvalid)
	case s.Half && s.Length > 0 && s.Length%2 == 0:
		return fmt.Errorf("sequence: %w: length %d is even, but a skew-symmetric sequence has an odd length",
			ErrInvalid, s.Length)
	}
	return checkLength(int64(s.Length), maxLength)
}

// Parse reads a text that holds one sequence. Like the function [Parse], it joins
// the lines of a wrapped sequence, but it warns of that with [ErrSeveral]. It also
// takes a text in which [Reader.All] finds just one sequence. If that finds more,
// the error is ErrSeveral.
func (r Reader) Parse(text string) (Record, error) {
	if !r.Format.isBinary() {
		return Record{}, r.Format.invalid()
	}
	c, err := Scanner{Reader: r}.Parse(text)
	return c.measured(), err
}

// Parse is like [Reader.Parse], in any format.
func (s Scanner) Parse(text string) (CodeRecord, error) {
	if err := s.check(); err != nil {
		return CodeRecord{}, err
	}
	var whole CodeRecord // all of the text as one sequence
	src, wholeErr := decode(text, s.Format)
	if wholeErr == nil {
		whole, _, wholeErr = s.record(seqtext.Entry{Line: 1, Text: src.text, Place: src.place})
	}
	isWhole := wholeErr == nil && s.Column == ""
	if errors.Is(wholeErr, ErrLimit) {
		return CodeRecord{}, wholeErr
	} else if isWhole {
		s.Skipped, s.Decided = nil, nil
	}
	var first CodeRecord
	var firstErr error
	count := 0
	for record, err := range s.All(strings.NewReader(text)) {
		firstErr, count = cmp.Or(firstErr, err), count+1
		if count > 1 {
			break
		}
		first = record
	}
	alone, doubt := count == 1 && firstErr == nil, error(nil)
	switch {
	case alone && (!isWhole || first.Length == whole.Length && first.Sequence.Equal(whole.Sequence)):
		inDoubt := len(first.Warnings) > 0 || src != nil && src.count == 1
		if wholeErr != nil && inDoubt && !strings.ContainsFunc(text, unicode.IsLetter) {
			return CodeRecord{}, wholeErr // both readings are in doubt
		}
		return first, nil
	case !isWhole && errors.Is(wholeErr, ErrInvalid) && errors.Is(firstErr, ErrInvalid):
		return CodeRecord{}, wholeErr // neither has the stated length
	case !isWhole:
		return CodeRecord{}, cmp.Or(firstErr, fmt.Errorf("sequence: %w: the text holds several", ErrSeveral))
	case src.lines > 1:
		doubt = fmt.Errorf("sequence: %w: joined %d lines into one sequence of length %d",
			ErrSeveral, src.lines, whole.Length)
	case s.Length != 0: // which the whole text has
	case s.Format == Runs && seqtext.IsName(strings.TrimSpace(src.text)):
		doubt = warning(1, "%s looks like a word, but was read as packed runs", usertext.Excerpt(src.text))
	case firstErr == nil && src.count > 1:
		doubt = warning(first.Line, "read the whole line as one sequence of length %d, "+
			"but it may be one of length %d beside something else", whole.Length, first.Length)
	case errors.Is(firstErr, ErrAmbiguous):
		doubt = warning(first.Line, "joined words that may be sequences of their own into one of length %d",
			whole.Length)
	}
	if doubt != nil {
		whole.Warnings = append(whole.Warnings, doubt)
	}
	return whole, nil
}
