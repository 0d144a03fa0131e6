package sequence

import (
	"fmt"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/seqtext"
)

// record reads the sequence of an entry, and checks the claims about it.
func (s Scanner) record(e seqtext.Entry) (c CodeRecord, m *reading, err error) {
	c.Line, c.Label = e.Line, e.Label
	switch {
	case e.Fault != nil:
		err = faultError(e.Fault)
	case e.Text == "":
		m, err = s.claimedEnergy(e)
	default:
		m, err = s.bestReading(e)
	}
	if err == nil {
		err = s.checkStated(e, m.length)
	}
	if err != nil {
		return c, nil, err
	}
	c.Code, c.Length, c.Warnings, c.reading = m.code, m.length, append(m.warnings, s.warnings(e, m)...), m
	if m.code == nil {
		c.Energy = m.energy
	}
	c.Sequence, _ = m.code.(Sequence)
	return c, m, nil
}

// bestReading reads an entry as the caller says, unless that fails the claims, and they fit the text as bits
// that have lost their leading zeros, or as the first half of a skew-symmetric sequence.
func (s Scanner) bestReading(e seqtext.Entry) (*reading, error) {
	m, err := s.read(e)
	if err != nil {
		return nil, s.Format.suggest(err, e.Text)
	}
	isWrong := func(c seqtext.Claim) bool { return !m.bearsOut(c) }
	if s.Half || !s.Format.isBinary() || !slices.ContainsFunc(e.Claims, isWrong) || m.isProved(e) {
		return m, nil
	}
	length, _ := s.statedLength(e)
	if lost := length - m.length; s.Format == Bits && 0 < lost && lost < 64 {
		padded := e
		padded.Text = strings.Repeat("0", lost) + e.Text
		if s.fit(padded) == proved {
			s.decided("put back the leading zeros that the lengths and energies show")
			return s.read(padded)
		}
	}
	whole, err := s.with(s.Format, true).read(e)
	if err != nil {
		return m, nil
	}
	whole.fromHalf = true
	_, hasEnergy := e.Claimed(seqtext.Energy)
	switch {
	case whole.isProved(e):
		s.decided("read halves of skew-symmetric sequences, as the claims show")
		return whole, nil
	case !hasEnergy && s.Length == 0 && whole.length == length && m.length != length:
		doubt := warning(e.Line, "read as the first half of a skew-symmetric sequence, to fit the length")
		whole.warnings = []error{remedy{doubt, "Half", 0}}
		return whole, nil
	}
	return m, nil
}

// with returns s with another format and another setting of Half.
func (s Scanner) with(f Format, half bool) Scanner {
	s.Format, s.Half = f, half
	return s
}

// How well the reading of an entry fits what the file says.
const (
	unreadable = iota
	readable
	proved // by a claimed energy or merit factor
)

func (s Scanner) fit(e seqtext.Entry) int {
	if m, err := s.read(e); err != nil {
		return unreadable
	} else if m.isProved(e) {
		return proved
	}
	return readable
}

// test returns a function that reports whether some reading of an entry bears out a claim. A
// length with no text is the caller's.
func (s Scanner) test(e seqtext.Entry) func(seqtext.Claim) bool {
	ways := []Scanner{s}
	if s.Format.isBinary() {
		ways = append(ways, s.with(s.Format, true))
	}
	if s.Format == Hex {
		ways = append(ways, s.with(HexRight, s.Half))
	}
	var readings []*reading
	for i, way := range ways {
		// The other readings of a short text could fit a number by chance.
		if m, err := way.read(e); err == nil && (i == 0 || m.length > 12 || e.Claims != nil) {
			readings = append(readings, m)
		}
	}
	return func(c seqtext.Claim) bool {
		if c.Role == seqtext.Length && c.Text == "" {
			c.Text = fmt.Sprint(s.Length)
		}
		return slices.ContainsFunc(readings, func(m *reading) bool {
			return m.bearsOut(c) && (c.Role != seqtext.Length || s.hasAllDigits(e.Text, m.length))
		})
	}
}

// hasAllDigits reports whether a text that was read at some length shows that length. Hexadecimal
// may leave out leading zeros, so that a short text fits any.
func (r Reader) hasAllDigits(text string, length int) bool {
	return !r.Format.isHex() || 4*len(text) >= r.spelled(length)
}

// read returns what the text of an entry spells.
func (s Scanner) read(e seqtext.Entry) (*reading, error) {
	src := &source{text: e.Text, notation: notations[s.Format], place: e.Place}
	if src.place == nil {
		src.place = func(int) string { return fmt.Sprint("line ", e.Line) }
	}
	length, err := 0, src.checkPunctuation()
	if err == nil && s.Format.isHex() {
		length, err = s.statedLength(e)
	}
	if err != nil {
		return nil, err
	} else if !s.Format.isBinary() {
		return s.readPolyphase(src, e.Line)
	}
	terms, err := s.Format.read(src, s.spelled(length))
	switch {
	case err != nil || !s.Half:
	case terms.length == 0:
		err = lineError(ErrSyntax, e.Line, "half of a skew-symmetric sequence has at least the middle term")
	case terms.length > maxLength/2:
		err = lineError(ErrLimit, e.Line, "the sequence has more than %d terms", maxLength)
	default:
		terms = skewFromHalf(terms)
	}
	return &reading{code: terms, length: terms.length}, err
}

// spelled returns the number of terms that the text of a sequence of some length spells.
func (r Reader) spelled(length int) int {
	if r.Half {
		return (length + 1) / 2
	}
	return length
}

// statedLength returns the length that the caller or else the entry states.
func (r Reader) statedLength(e seqtext.Entry) (int, error) {
	text, ok := e.Claimed(seqtext.Length)
	if r.Length != 0 {
		return r.Length, nil
	} else if !ok {
		err := lineError(ErrInvalid, e.Line, "no length is stated, and hexadecimal does not show it")
		return 0, remedy{err, "Length", 0}
	}
	n, err := wholeClaim(e.Line, seqtext.Length, text)
	switch {
	case err != nil:
		return 0, err
	case n > maxLength:
		return 0, lineError(ErrLimit, e.Line, "length %s is above %d", text, maxLength)
	case n == 0 || r.Half && n%2 == 0:
		return 0, lineError(ErrSyntax, e.Line, "no such sequence has length %d", n)
	}
	return int(n), nil
}

// checkStated refuses a length that is not the caller's, and says why the text may have given it.
func (r Reader) checkStated(e seqtext.Entry, length int) error {
	if r.Length == 0 || length == r.Length {
		return nil
	}
	err := lineError(ErrInvalid, e.Line, "the sequence has %d terms, but the stated length is %d", length, r.Length)
	switch {
	case !r.Half && 2*length-1 == r.Length:
		return remedy{fmt.Errorf("%w; is it the first half of a skew-symmetric sequence?", err), "Half", 0}
	case r.Format == Runs && nonzeroDigits(strings.TrimSpace(e.Text)) && r.Length > length && (r.Length-length)%9 == 0:
		// Reading the digits ab as one run adds 9a terms.
		return fmt.Errorf(`%w; if it has runs of two digits, write "a" for 10, or separate all the runs`, err)
	}
	return err
}
