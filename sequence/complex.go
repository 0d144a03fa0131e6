package sequence

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// readPolyphase reads the formats Phases and Complex.
func (s Scanner) readPolyphase(src *source, line int) (*reading, error) {
	if src.count > maxPolyphase {
		return nil, lineError(ErrLimit, line, "a polyphase sequence has at most %d terms", maxPolyphase)
	}
	var phases []int64
	var terms []complex128
	for t := range src.fields() {
		z, err := strconv.ParseComplex(goSyntax(t.text), 128)
		switch k := int64(real(z)); {
		case s.Format == Complex && err == nil:
			terms = append(terms, z)
		case s.Format == Complex:
			return nil, src.errorAt(t.offset, "%s is not a complex number", usertext.Excerpt(t.text))
		case src.count == 1 && !src.trailing && s.Phases <= 10 && strings.Trim(t.text, "0123456789") == "":
			for _, digit := range t.text {
				phases = append(phases, int64(digit-'0'))
			}
		case err != nil || z != complex(float64(k), 0) || max(k, -k) >= 1<<53,
			len(t.text) > 1 && t.text[0] == '0' && !floatLike(t.text):
			return nil, src.errorAt(t.offset, "%s is not a phase, which is a whole number", usertext.Excerpt(t.text))
		default:
			phases = append(phases, k)
		}
	}
	p, err := FromComplex(terms)
	if s.Format == Phases {
		p, err = FromPhases(s.Phases, phases)
	}
	const advice = "no term has an imaginary part; if those stand apart, write a+bi"
	allReal := terms != nil && !strings.ContainsAny(src.text, "ij")
	if err != nil && allReal {
		return nil, fmt.Errorf("%w, in the sequence on line %d: %s", err, line, advice)
	} else if err != nil {
		return nil, fmt.Errorf("%w, in the sequence on line %d", err, line)
	}
	m := &reading{code: p, length: p.Len()}
	if phases != nil && slices.Max(phases)-slices.Min(phases) >= s.Phases {
		m.warnings = []error{warning(line,
			"the phases go from %d to %d, and were taken modulo %d; is that their number?",
			slices.Min(phases), slices.Max(phases), s.Phases)}
	} else if allReal {
		m.warnings = []error{warning(line, advice)}
	}
	return m, nil
}

var toGo = strings.NewReplacer(" ", "", "im", "i", "j", "i", "−", "-")

// goSyntax rewrites a complex number such as "1.5 - 2im" or "-j" for package strconv.
func goSyntax(text string) string {
	text = toGo.Replace(text)
	if before, ok := strings.CutSuffix(text, "i"); ok && strings.LastIndexAny(before, "+-") == len(before)-1 {
		return before + "1i"
	}
	return text
}
