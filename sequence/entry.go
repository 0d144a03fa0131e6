package sequence

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/seqtext"
)

// A binaryReader makes records of the entries of a file. It holds the first ones back until they
// have shown how hexadecimal is padded, and each record until it can be compared with the next.
type binaryReader struct {
	Scanner
	yield   func(Record, error) bool
	stopped bool

	first   []seqtext.Entry
	padded  bool  // the padding has been decided,
	padding error // and this doubt about it remains
	last    *Record
	wasHalf bool // it was read from its half, to fit a claim
	warned  bool // of a poor sequence
}

func (b *binaryReader) add(e seqtext.Entry) bool {
	if b.Format == Hex && !b.padded {
		if b.first = append(b.first, e); len(b.first) == 64 {
			b.decidePadding()
		}
		return !b.stopped
	}
	record, m, err := b.measure(e)
	if err == nil && !slices.ContainsFunc(e.Claims, m.proves) {
		if b.padding != nil && (Reader{Format: HexRight, Length: b.Length, Half: b.Half}).fit(e) != unreadable {
			record.Warnings = append(record.Warnings, b.padding)
		}
		if !b.warned && record.isPoor() && record.Warnings == nil {
			b.warned, record.Warnings = true, []error{warning(record.Line,
				"the energy is far above that of a random sequence, which suggests a misreading; is the format right?")}
		}
	}
	wasHalf := b.wasHalf
	if b.wasHalf = err == nil && m.fromHalf; err == nil && b.last != nil && b.repeats(&record, wasHalf) {
		return !b.stopped
	}
	if b.finish(); err != nil {
		b.stopped = b.stopped || !b.yield(record, err)
	} else {
		b.last = &record
	}
	return !b.stopped
}

// finish yields what is held back, and reports whether the caller wants more.
func (b *binaryReader) finish() bool {
	if b.first != nil {
		b.decidePadding()
	}
	if b.last != nil {
		b.stopped, b.last = b.stopped || !b.yield(*b.last, nil), nil
	}
	return !b.stopped
}

// decidePadding takes the padding to be on the right if no entry fits that worse, and some fit it better.
func (b *binaryReader) decidePadding() {
	first, right, better, worse := b.first, b.Reader, 0, false
	b.first, b.padded, right.Format = nil, true, HexRight
	for _, e := range first {
		if gain := right.fit(e) - b.fit(e); gain > 0 {
			better = cmp.Or(better, e.Line)
		} else if gain < 0 {
			worse = true
		}
	}
	if better != 0 && !worse {
		b.Format, b.padding = HexRight, remedy{warning(better, "the digits fit only padding on the right, so all were read so"), "Format", HexRight}
		b.decided("read the digits as padded on the right")
	} else if better != 0 {
		b.padding = remedy{warning(better, "these digits fit only padding on the right, so others may be padded there"), "Format", HexRight}
	}
	for _, e := range first {
		b.add(e)
	}
}

// repeats reports whether a record and the last are one skew-symmetric sequence, given in half and
// in whole. That is certain only if a claim had the half read as the whole.
func (b *binaryReader) repeats(next *Record, lastWasHalf bool) bool {
	half, whole := b.last, next
	if half.Length > whole.Length || b.wasHalf {
		half, whole = whole, half
	}
	if lastWasHalf != b.wasHalf && half.Sequence.Equal(whole.Sequence) {
		b.decided("left out the half of a sequence that is also given in whole")
		b.last = whole
		return true
	}
	if half.Length > 4 && 2*half.Length-1 == whole.Length && skewFromHalf(half.Sequence).Equal(whole.Sequence) {
		doubt := warning(half.Line, "this is the first half of the sequence on line %d", whole.Line)
		half.Warnings = append(half.Warnings, remedy{doubt, "Column", 0})
	}
	return false
}

// isPoor reports whether the energy is six standard deviations above the mean, ℓ(ℓ−1)/2. The
// variance is below 4ℓ³/3.
func (record Record) isPoor() bool {
	energy, _ := record.Energy.Float64()
	l := float64(record.Length)
	return record.Sequence.length > 0 && energy > l*(l-1)/2+6*math.Sqrt(4*l*l*l/3)
}

// How well a reading of an entry fits what the file says.
const (
	unreadable = iota
	readable
	measured // it has a claimed energy or merit factor
)

func (r Reader) fit(e seqtext.Entry) int {
	s, err := r.read(e)
	if err != nil {
		return unreadable
	} else if slices.ContainsFunc(e.Claims, measuresOf(s).proves) {
		return measured
	}
	return readable
}

// test returns a function that reports whether some reading of an entry bears out a claim. A
// length with no text is the caller's.
func (r Reader) test(e seqtext.Entry) func(seqtext.Claim) bool {
	var readings []*measures
	for _, other := range []Reader{r, {Format: r.Format, Length: r.Length, Half: true}, {Format: HexRight, Length: r.Length, Half: r.Half}} {
		if s, err := other.read(e); err == nil && (other.Format == r.Format || r.Format == Hex) &&
			(readings == nil || s.length > 12 || e.Claims != nil) { // a short one could fit a number by chance
			readings = append(readings, measuresOf(s))
		}
	}
	return func(c seqtext.Claim) bool {
		if c.Role == seqtext.Length && c.Text == "" {
			c.Text = fmt.Sprint(r.Length)
		}
		return slices.ContainsFunc(readings, func(m *measures) bool {
			// Hexadecimal takes any length, so it must have all the digits.
			return m.bearsOut(c) && (c.Role != seqtext.Length || !r.Format.isHex() || 4*len(e.Text) >= r.spelled(m.length))
		})
	}
}

// measure reads the sequence of an entry, and checks the claims about it.
func (r Reader) measure(e seqtext.Entry) (record Record, m *measures, err error) {
	record = Record{Line: e.Line, Label: e.Label}
	switch {
	case e.Fault != nil:
		err = faultError(e.Fault)
	case e.Text == "":
		m, err = r.claimedEnergy(e)
	default:
		m, record.Warnings, err = r.bestReading(e)
	}
	if err == nil {
		err = r.checkStated(e, m.length)
	}
	if err != nil {
		return Record{Line: e.Line, Label: e.Label}, nil, err
	}
	record.Sequence, record.Length, record.Energy = m.sequence, m.length, m.energy()
	record.Warnings = append(record.Warnings, r.warnings(e, m)...)
	return record, m, nil
}

// bestReading reads an entry as the caller says, unless that fails the claims, and they fit the text as the
// first half of a skew-symmetric sequence, or as bits that have lost their leading zeros.
func (r Reader) bestReading(e seqtext.Entry) (_ *measures, warnings []error, _ error) {
	s, err := r.read(e)
	m := measuresOf(s)
	if err != nil {
		return nil, nil, r.Format.suggest(err, e.Text)
	} else if r.Half || !slices.ContainsFunc(e.Claims, func(c seqtext.Claim) bool { return !m.bearsOut(c) }) ||
		slices.ContainsFunc(e.Claims, m.proves) {
		return m, nil, nil
	}
	length, _ := r.statedLength(e)
	halved, padded := r, e
	halved.Half = true
	if r.Format == Bits && length > s.length && length < 2*s.length+64 {
		if padded.Text = strings.Repeat("0", length-s.length) + e.Text; r.fit(padded) == measured {
			s, _ = r.read(padded)
			return measuresOf(s), nil, nil
		}
	}
	whole, _ := halved.read(e)
	_, hasEnergy := e.Claimed(seqtext.Energy)
	if fit := halved.fit(e); fit == readable && !hasEnergy && r.Length == 0 && whole.length == length && s.length != length {
		doubt := warning(e.Line, "read as the first half of a skew-symmetric sequence, to fit the length")
		warnings = []error{remedy{doubt, "Half", 0}}
	} else if fit != measured {
		return m, nil, nil
	}
	m = measuresOf(whole)
	m.fromHalf = true
	return m, warnings, nil
}

// read returns the sequence that the text of an entry spells.
func (r Reader) read(e seqtext.Entry) (s Sequence, err error) {
	length := 0
	src, err := entrySource(e, r.Format)
	if err == nil && r.Format.isHex() {
		length, err = r.statedLength(e)
	}
	if err == nil {
		s, err = r.Format.read(src, r.spelled(length))
	}
	switch {
	case err != nil || !r.Half:
		return s, err
	case s.length == 0:
		return s, lineError(ErrSyntax, e.Line, "half of a skew-symmetric sequence has at least the middle term")
	case s.length > maxLength/2:
		return Sequence{}, lineError(ErrLimit, e.Line, "the sequence has more than %d terms", maxLength)
	}
	return skewFromHalf(s), nil
}

func entrySource(e seqtext.Entry, f Format) (*source, error) {
	if e.Place == nil {
		e.Place = func(int) string { return fmt.Sprint("line ", e.Line) }
	}
	src := &source{text: e.Text, notation: notations[f], place: e.Place}
	return src, src.checkPunctuation()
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
		return 0, remedy{lineError(ErrInvalid, e.Line, "no length is stated, and hexadecimal does not show it"), "Length", 0}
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
		return fmt.Errorf(`%w; if it has runs of two digits, write them as letters ("a" for 10) or separate all the runs`, err)
	}
	return err
}
