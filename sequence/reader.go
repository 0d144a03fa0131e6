package sequence

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/big"
	"strings"
	"unicode"

	"github.com/demerit/demerit/internal/text/seqtext"
	"github.com/demerit/demerit/internal/text/usertext"
)

// A Reader finds the sequences in a file as researchers keep them: one to a line,
// in a table, in JSON, or among what a program printed. It tells these apart by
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
	// and each place where the input could be read in another way.
	Warnings []error
}

// All yields the sequences of the input in order. A row that cannot be read
// yields an error that names its line, and the other rows still follow. An input
// with no sequence yields an error too, so All always yields something.
//
// It holds about a hundred lines at a time, or one value of JSON.
func (r Reader) All(input io.Reader) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		if err := r.check(); err != nil {
			yield(Record{}, err)
			return
		}
		in := usertext.NewLines(input, maxText)
		var firstSkipped seqtext.Entry
		finder := r.finder(func(line int, text string) {
			if firstSkipped.Text == "" {
				firstSkipped = seqtext.Entry{Line: line, Text: strings.TrimSpace(text)}
			}
			if r.Skipped != nil {
				r.Skipped(line)
			}
		})
		found := false
		for e, fault := range finder.Entries(in) {
			if found = true; !yield(r.record(e, fault)) {
				return
			}
		}
		if in.Err() != nil {
			yield(Record{}, inputError(in))
		} else if !found {
			yield(Record{}, r.nothingFound(firstSkipped))
		}
	}
}

func inputError(in *usertext.Lines) error {
	var encoding usertext.EncodingError
	switch err := in.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("sequence: %w: line %d has more than %d bytes", ErrLimit, in.Number()+1, maxText)
	case errors.As(err, &encoding):
		return fmt.Errorf("sequence: %w: %v", ErrSyntax, err)
	default:
		return fmt.Errorf("sequence: %w", err)
	}
}

// nothingFound says that an input has no sequence, and why its first line is none.
func (r Reader) nothingFound(first seqtext.Entry) error {
	why := ""
	switch _, err := r.sequence(first); {
	case r.Column != "":
		why = fmt.Sprintf(" in a column or key %q", r.Column)
	case first.Text == "":
	case err == nil || seqtext.IsWord(first.Text):
		why = fmt.Sprintf("; %s on line %d looks like a word or a number", usertext.Excerpt(first.Text), first.Line)
	case strings.ContainsFunc(first.Text, unicode.IsLetter):
		why = fmt.Sprintf("; line %d is %s. Is the format right?", first.Line, usertext.Excerpt(first.Text))
	default:
		why = ";" + strings.TrimPrefix(err.Error(), "sequence: "+ErrSyntax.Error())
	}
	return fmt.Errorf("sequence: %w: found no sequence in the format %v%s", ErrSyntax, r.Format, why)
}

func (r Reader) check() error {
	switch {
	case !r.Format.valid():
		return r.Format.invalid()
	case r.Half && r.Length > 0 && r.Length%2 == 0:
		return fmt.Errorf("sequence: %w: length %d is even, but a skew-symmetric sequence has an odd length", ErrInvalid, r.Length)
	}
	return checkLength(int64(r.Length), maxLength)
}
