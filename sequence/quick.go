package sequence

import "strings"

// readQuickly reads in one pass the texts that programs write by the thousand:
// packed signs or bits, and lists of 1 and -1 or of 0 and 1, with spaces and at most
// one comma or tab between two terms. It gives what [Format.read] gives, several
// times as fast, and leaves any other text to it.
func (f Format) readQuickly(text string) (s Sequence, ok bool) {
	if f != Signs && f != Bits || text == "" || len(text) > maxLength {
		return s, false
	}
	plus, minus := "+", "-"
	listed := strings.ContainsAny(text[:min(3, len(text))], " ,\t")
	if f == Bits {
		plus, minus = "0", "1"
	} else if listed {
		plus, minus = "1", "-1"
	}
	s.words = make([]uint64, (len(text)+63)/64)
	for i := 0; ; {
		switch last := i + len(minus) - 1; {
		case i == len(text):
			return Sequence{}, false
		case text[i] == plus[0]:
			i++
		case last < len(text) && text[i] == minus[0] && text[last] == minus[last-i]:
			s.words[s.length/64] |= 1 << (s.length % 64)
			i = last + 1
		default:
			return Sequence{}, false
		}
		if s.length++; i == len(text) {
			s.words = s.words[:(s.length+63)/64]
			return s, true
		}
		if listed {
			start := i
			if text[i] == ',' || text[i] == '\t' {
				i++
			}
			for i < len(text) && text[i] == ' ' {
				i++
			}
			if i == start {
				return Sequence{}, false
			}
		}
	}
}
