package sequence

import (
	"strings"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/usertext"
)

const enDash = '–'

// A signReader reads the format Signs. The first field decides whether terms are
// bare signs or numbers, for in a mixture "- 1" could be one term or two.
type signReader struct {
	*source
	terms  Sequence
	packed bool // some field has held more than one bare sign
	dash   int  // offset of a bare en dash, or −1
}

func readSigns(src *source) (Sequence, error) {
	r := signReader{source: src, dash: -1}
	var read func(token) error
	for t := range src.fields() {
		if read == nil {
			read = r.bare
			if strings.ContainsAny(t.text, "0123456789") {
				read = r.numbers
			}
		}
		if err := read(t); err != nil {
			return Sequence{}, err
		}
	}
	if r.packed && r.dash >= 0 {
		return Sequence{}, r.longDash(r.dash)
	}
	return r.terms, nil
}

// longDash reports a dash that an editor or TeX may have made of several hyphens.
func (r *signReader) longDash(offset int) error {
	return r.errorAt(offset, `this long dash may stand for one "-" or for several; type them as hyphens`)
}

// bare reads a field such as "+" or "++-".
func (r *signReader) bare(t token) error {
	for i, c := range t.text {
		switch {
		case c == '—':
			return r.longDash(t.offset + i)
		case c == '1':
			return r.mixture(t.offset + i)
		case usertext.Sign(c) == 0:
			return r.unexpected(t.offset+i, "+ or -")
		case c == enDash && r.dash < 0:
			r.dash = t.offset + i
		}
		if err := r.checkAlone(t, i); err != nil {
			return err
		}
		if err := r.extend(&r.terms, t.offset+i, usertext.Sign(c) < 0, 1); err != nil {
			return err
		}
		r.packed = r.packed || i > 0
	}
	return nil
}

func (r *signReader) mixture(offset int) error {
	return r.errorAt(offset,
		`bare signs are mixed with numbers, so "- 1" could be one term or two; use one or the other`)
}

// numbers reads a field such as "1", "-1.0" or "+1-1+1".
func (r *signReader) numbers(t token) error {
	for i := 0; i < len(t.text); {
		c, size := utf8.DecodeRuneInString(t.text[i:])
		sign := usertext.Sign(c)
		if sign == 0 {
			size = 0
		}
		digits := t.text[i+size:]
		if rest, ok := strings.CutPrefix(digits, "1"); ok && sign != 0 {
			if next, _ := utf8.DecodeRuneInString(rest); usertext.Sign(next) != 0 {
				digits = "1" // another signed number follows at once
			}
		}
		if err := r.checkOne(t, digits, t.offset+i+size); err != nil {
			return err
		}
		if err := r.checkAlone(t, i); err != nil {
			return err
		}
		if err := r.extend(&r.terms, t.offset+i, sign < 0, 1); err != nil {
			return err
		}
		i += size + len(digits)
	}
	return nil
}

// checkOne requires that digits, the part of t at offset, spell the number 1.
func (r *signReader) checkOne(t token, digits string, offset int) error {
	if digits == "1" {
		return nil
	} else if n, ok := wholeNumber(digits); ok && n == 1 && digits[0] == '1' {
		return nil
	}
	first, _ := utf8.DecodeRuneInString(digits)
	switch {
	case digits == "" || usertext.Sign(first) != 0:
		return r.mixture(t.offset)
	case first < '0' || first > '9':
		return r.unexpected(offset, "part of +1 or -1")
	}
	return r.errorAt(t.offset, "%s is not +1 or -1", usertext.Excerpt(t.text))
}
