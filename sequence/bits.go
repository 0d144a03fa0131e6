package sequence

import (
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// readBits reads fields such as "0", "0110", "0b0110" and "1.0".
func readBits(src *source) (Sequence, error) {
	var s Sequence
	for t := range src.fields() {
		if strings.HasPrefix(t.text, "-0") { // as solvers print 0
			t = t.withoutPrefix("-")
		}
		if floatLike(t.text) {
			// One digit before the point: "001.0" may be three bits.
			n, ok := wholeNumber(t.text)
			if !ok || n > 1 || !floatLike(t.text[1:2]) {
				return Sequence{}, src.errorAt(t.offset, "%s is not 0 or 1", usertext.Excerpt(t.text))
			}
			t.text = strconv.FormatInt(n, 10)
		} else if s.length == 0 {
			t = t.withoutPrefix("0b")
		}
		for i, c := range t.text {
			switch {
			case usertext.Sign(c) != 0:
				return Sequence{}, src.unexpected(t.offset+i, "0 or 1; is the format signs?")
			case c != '0' && c != '1':
				return Sequence{}, src.unexpected(t.offset+i, "0 or 1")
			}
			if err := src.checkAlone(t, i); err != nil {
				return Sequence{}, err
			}
			if err := src.extend(&s, t.offset+i, c == '1', 1); err != nil {
				return Sequence{}, err
			}
		}
	}
	return s, nil
}

// withoutPrefix drops a prefix such as "0x", in either case, if more follows it.
func (t token) withoutPrefix(prefix string) token {
	if n := len(prefix); len(t.text) > n && strings.EqualFold(t.text[:n], prefix) {
		t.text, t.offset = t.text[n:], t.offset+n
	}
	return t
}
