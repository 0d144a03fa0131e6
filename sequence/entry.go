package sequence

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/seqtext"
)

var notations = map[Format]seqtext.Notation{Signs: seqtext.Signs, Bits: seqtext.Bits, Runs: seqtext.Runs, Hex: seqtext.Hex, HexRight: seqtext.Hex}

// finder returns what finds the entries of an input: the texts of its sequences.
func (r Reader) finder(skip func(line int, text string)) seqtext.Finder {
	return seqtext.Finder{
		Notation: notations[r.Format], Column: r.Column, Lengths: r.Length != 0, Limit: maxText,
		Stated: r.spelledLength, Fits: r.fits, Skip: skip,
	}
}

// record reads the sequence of an entry, and checks the claims about it.
func (r Reader) record(e seqtext.Entry, fault *seqtext.Error) (Record, error) {
	record := Record{Line: e.Line, Label: e.Label}
	var err error
	switch {
	case fault != nil && fault.Ambiguous:
		err = fmt.Errorf("sequence: %w %v", ErrAmbiguous, fault)
	case fault != nil && fault.Limit:
		err = fmt.Errorf("sequence: %w %v", ErrLimit, fault)
	case fault != nil:
		err = fmt.Errorf("sequence: %w %v", ErrSyntax, fault)
	case e.Text == "":
		record.Length, record.Energy, err = r.claimedEnergy(e)
	default:
		record.Sequence, err = r.sequence(e)
		record.Length, record.Energy = record.Sequence.length, record.Sequence.Energy()
	}
	if err == nil && r.Length != 0 && record.Length != r.Length {
		err = fmt.Errorf("sequence: %w at line %d: the sequence has %d terms, but the stated length is %d%s",
			ErrInvalid, e.Line, record.Length, r.Length, r.lengthAdvice(e.Text, record.Length))
	}
	if err != nil {
		return Record{Line: e.Line, Label: e.Label}, err
	}
	record.check(e.Claims)
	if len(e.Doubts) > 0 && !r.fits(e) && (r.Format.isHex() || !slices.Contains(e.Numbers, strconv.Itoa(record.Length))) {
		for _, d := range e.Doubts {
			if !record.measures(d.Number) {
				record.Warnings = append(record.Warnings, warning(d.Line, "%s", d.Text))
			}
		}
	}
	return record, nil
}

// sequence reads the text of an entry.
func (r Reader) sequence(e seqtext.Entry) (Sequence, error) {
	s, err := r.spelled(e)
	switch {
	case err != nil || !r.Half:
		return s, err
	case s.length == 0:
		return s, lineError(e.Line, "half of a skew-symmetric sequence has at least the middle term")
	case s.length > maxLength/2:
		return Sequence{}, fmt.Errorf("sequence: %w at line %d: the sequence has more than %d terms", ErrLimit, e.Line, maxLength)
	}
	return skewFromHalf(s), nil
}

// spelled returns the terms that the text of an entry spells, which may be a half.
func (r Reader) spelled(e seqtext.Entry) (Sequence, error) {
	if s, ok := r.Format.readQuickly(e.Text); ok {
		return s, nil
	}
	if e.Place == nil {
		e.Place = func(int) string { return fmt.Sprint("line ", e.Line) }
	}
	src, err := newSource(e.Text, e.Place)
	if err == nil && r.Format.isHex() {
		_, err = r.statedLength(e)
	}
	if err != nil {
		return Sequence{}, err
	}
	return r.Format.read(src, r.spelledLength(e))
}

// statedLength returns the length that the caller or else the entry states.
func (r Reader) statedLength(e seqtext.Entry) (int, error) {
	if r.Length != 0 {
		return r.Length, nil
	}
	text, ok := e.Claimed(seqtext.Length)
	if !ok {
		return 0, fmt.Errorf("sequence: %w at line %d: no length is stated, and hexadecimal does not show it", ErrInvalid, e.Line)
	}
	n, err := wholeClaim(e.Line, seqtext.Length, text)
	switch {
	case err != nil:
		return 0, err
	case n > maxLength:
		return 0, fmt.Errorf("sequence: %w at line %d: length %s is above %d", ErrLimit, e.Line, text, maxLength)
	case n == 0 || r.Half && n%2 == 0:
		return 0, lineError(e.Line, "no such sequence has length %d", n)
	}
	return int(n), nil
}

// spelledLength returns the number of terms that the text of an entry should
// spell, or 0 if no length is stated.
func (r Reader) spelledLength(e seqtext.Entry) int {
	if _, ok := e.Claimed(seqtext.Length); !ok && r.Length == 0 {
		return 0
	}
	length, _ := r.statedLength(e) // 0 if the claim is no length
	if r.Half {
		return (length + 1) / 2
	}
	return length
}

// fits reports whether an entry spells the stated length. Hexadecimal must have
// all the digits of that length.
func (r Reader) fits(e seqtext.Entry) bool {
	length := r.spelledLength(e)
	if length == 0 || r.Format.isHex() && 4*len(e.Text) < length {
		return false
	}
	s, err := r.sequence(e)
	return err == nil && (!r.Half && s.length == length || r.Half && s.length == 2*length-1)
}

// lengthAdvice says why text may have given another length than the stated one.
func (r Reader) lengthAdvice(text string, length int) string {
	switch {
	case !r.Half && 2*length-1 == r.Length:
		return "; is it the first half of a skew-symmetric sequence?"
	case r.Format == Runs && nonzeroDigits(strings.TrimSpace(text)) && r.Length > length && (r.Length-length)%9 == 0:
		// Reading the digits ab as one run adds 9a terms.
		return `; if it has runs of two digits, write them as letters ("a" for 10) or separate all the runs`
	}
	return ""
}

func lineError(line int, format string, args ...any) error {
	return fmt.Errorf("sequence: %w at line %d: %s", ErrSyntax, line, fmt.Sprintf(format, args...))
}

func warning(line int, format string, args ...any) error {
	return fmt.Errorf("sequence: line %d: %s", line, fmt.Sprintf(format, args...))
}
