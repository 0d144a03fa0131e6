package sequence

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/seqtext"
	"github.com/demerit/demerit/internal/text/usertext"
)

// A Format is a way to write a sequence as text. The zero value is no format,
// and is an error wherever one is needed.
type Format int

const (
	// Signs writes each term as a sign, as in "++-" and "+ + -", or as a
	// number, as in "{1, 1, -1}" and "+1 +1 −1". One text may not mix the two.
	Signs Format = iota + 1

	// Bits writes +1 as 0 and −1 as 1, as in "001" and "0, 0, 1". Text in the
	// opposite convention gives the negated sequence, whose autocorrelation is
	// the same.
	Bits

	// Runs writes the lengths of the runs of equal terms. One word is packed, a
	// character to a run, with letters of either case for 10 to 35: "212a21".
	// Several words are decimal numbers: "2 1 2 10 2 1". The first run is read
	// as +1, so a sequence that starts with −1 comes back negated.
	Runs
)

// The hexadecimal formats need a length.
const (
	// Hex writes the bits as a hexadecimal number, padded with zeros on the
	// left. The digits do not show the length, so [Parse] cannot read them:
	// [ParseHex] and [Reader] can.
	Hex Format = iota + 16

	// HexRight is Hex padded on the right, as satellite codes are: the first
	// term is the highest bit of the first digit. A [Reader] reads it.
	HexRight
)

// The formats of a [Polyphase], which a [Scanner] reads.
const (
	// Phases writes each term as an integer k, for exp(2πik/M). Up to M = 10 the
	// digits may be packed: "0012".
	Phases Format = iota + 32

	// Complex writes each term as Python, NumPy, MATLAB or Julia prints a complex number.
	Complex
)

func (f Format) isHex() bool { return f == Hex || f == HexRight }

func (f Format) isBinary() bool { return Signs <= f && f <= Runs || f.isHex() }

var formatNames = map[Format]string{
	Signs: "signs", Bits: "bits", Runs: "runs", Hex: "hex", HexRight: "right-padded hex",
	Phases: "phases", Complex: "complex",
}

// String returns "signs", "bits", "runs", "hex", "right-padded hex", "phases" or "complex".
func (f Format) String() string { return cmp.Or(formatNames[f], fmt.Sprintf("Format(%d)", int(f))) }

func (f Format) invalid() error {
	if f == Phases || f == Complex {
		return fmt.Errorf("sequence: %w: the format %v is not of a binary sequence; a Scanner reads it", ErrInvalid, f)
	}
	return fmt.Errorf("sequence: %w: %v is not Signs, Bits or Runs, nor Hex or HexRight", ErrInvalid, f)
}

var notations = map[Format]seqtext.Notation{
	Signs: seqtext.Signs, Bits: seqtext.Bits, Runs: seqtext.Runs, Hex: seqtext.Hex, HexRight: seqtext.Hex,
	Phases: seqtext.Phases, Complex: seqtext.Complex,
}

// other returns another format in which text is surely a sequence, or else f.
func (f Format) other(text string) Format {
	other := notations[f].Other(text)
	text = strings.TrimSpace(text)
	if f == Signs && other == seqtext.Signs && text != "" { // which has no such numbers
		if strings.Trim(text, "01, ") == "" && strings.Contains(text, "0") {
			return Bits
		} else if nonzeroDigits(text) {
			return Runs
		}
	}
	for g, n := range notations {
		if n == other && n != notations[f] && g != HexRight {
			return g
		}
	}
	return f
}

// suggest adds to the error of a text the format that fits it, if there is one.
func (f Format) suggest(err error, text string) error {
	if field, _ := Remedy(err); field == "" && errors.Is(err, ErrSyntax) && f.other(text) != f {
		return remedy{fmt.Errorf("%w; is the format %v?", err, f.other(text)), "Format", f.other(text)}
	}
	return err
}

// Parse reads one sequence in the format f, from text as the package's
// documentation describes it. Line breaks separate terms, not sequences. A text
// with no terms is an error: the empty sequence is written "[]".
func Parse(text string, f Format) (Sequence, error) {
	if !f.isBinary() {
		return Sequence{}, f.invalid()
	}
	if f.isHex() {
		return Sequence{}, fmt.Errorf("sequence: %w: %v needs a length: use ParseHex or a Reader", ErrInvalid, f)
	}
	src, err := decode(text, f)
	if err != nil {
		return Sequence{}, err
	}
	s, err := f.read(src, 0)
	return s, f.suggest(err, src.text)
}

// read reads src in a valid format. Only hexadecimal needs the length.
func (f Format) read(src *source, length int) (Sequence, error) {
	switch f {
	case Signs:
		return readSigns(src)
	case Bits:
		return readBits(src)
	case Runs:
		return readRuns(src)
	}
	return readHex(src, length, f == HexRight)
}

// Text returns s in the format f, packed where it can be, in a form that reads
// back. It fails only if f is no format.
func (s Sequence) Text(f Format) (string, error) {
	switch f {
	case Signs:
		return s.String(), nil
	case Bits:
		return s.spell('0', '1'), nil
	case Runs:
		return s.spellRuns(), nil
	case Hex:
		return s.Hex(), nil
	case HexRight:
		return s.spellHex((4 - s.length%4) % 4), nil
	}
	return "", f.invalid()
}

// String returns s as packed signs, such as "+++--+-", or "[]" if it is empty.
func (s Sequence) String() string { return s.spell('+', '-') }

const emptyText = "[]"

func (s Sequence) spell(plus, minus byte) string {
	if s.length == 0 {
		return emptyText
	}
	text := make([]byte, s.length)
	for i := range text {
		text[i] = plus
		if s.At(i) < 0 {
			text[i] = minus
		}
	}
	return string(text)
}

// extend appends count equal terms, read at the given offset, to s.
func (src *source) extend(s *Sequence, offset int, negative bool, count int64) error {
	if count > int64(maxLength-s.length) {
		return fmt.Errorf("sequence: %w at %s: the sequence has more than %d terms",
			ErrLimit, src.place(offset), maxLength)
	}
	s.push(negative, int(count))
	return nil
}

// checkAlone refuses a second term in a field of a list, whose entries would
// then be sequences.
func (src *source) checkAlone(t token, i int) error {
	if src.listed && i > 0 {
		return src.errorAt(t.offset, "%s is an entry of a list, so it must be one term: a text holds one sequence",
			usertext.Excerpt(t.text))
	}
	return nil
}

// floatPattern matches an unsigned number as numerical programs save it. Without
// a point the exponent needs a sign, since "2e1" is a word of packed runs.
var floatPattern = regexp.MustCompile(`^[0-9]{1,20}(\.[0-9]{0,40}([eE][+-]?[0-9]{1,2})?|[eE][+-][0-9]{1,2})$`)

// floatLike reports whether text is meant as a floating-point number, if as any.
func floatLike(text string) bool { return strings.ContainsAny(text, ".eE") }

// wholeNumber reads digits, or a form such as "1.0" or "1.2e+01" whose exact
// value is whole. A value past 63 bits comes back as the greatest int64.
func wholeNumber(text string) (n int64, ok bool) {
	if floatLike(text) && floatPattern.MatchString(text) {
		r, ok := new(big.Rat).SetString(text)
		if !ok {
			return 0, false
		}
		text = r.RatString()
	}
	if text == "" || strings.TrimLeft(text, "0123456789") != "" {
		return 0, false
	}
	n, _ = strconv.ParseInt(text, 10, 64) // fails only by range, with that greatest value
	return n, true
}
