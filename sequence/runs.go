package sequence

import (
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

// maxPacked is the longest run that one character can stand for, as "z".
const maxPacked = 35

// readRuns reads one field as packed, and several as numbers. A list of one
// number needs both brackets and a comma, "(36,)": either alone is also seen
// around packed runs.
func readRuns(src *source) (Sequence, error) {
	if src.count == 1 && !(src.bracketed && src.trailing) {
		for t := range src.fields() {
			return readPackedRuns(src, t)
		}
	}
	if err := checkNotGrouped(src); err != nil {
		return Sequence{}, err
	}
	var s Sequence
	negative := false
	for t := range src.fields() {
		n, ok := wholeNumber(t.text)
		switch {
		case !ok:
			return Sequence{}, src.errorAt(t.offset, "%s is not a run length: "+
				"separated runs are positive whole numbers, and packed runs are one word", usertext.Excerpt(t.text))
		case n == 0:
			return Sequence{}, src.errorAt(t.offset, "a run cannot have length 0")
		case t.text[0] == '0':
			return Sequence{}, src.errorAt(t.offset, "%s starts with 0, as no run length does",
				usertext.Excerpt(t.text))
		}
		if err := src.extend(&s, t.offset, negative, n); err != nil {
			return Sequence{}, err
		}
		negative = !negative
	}
	return s, nil
}

func readPackedRuns(src *source, t token) (Sequence, error) {
	if (src.bracketed || src.trailing) && len(t.text) > 1 && nonzeroDigits(t.text) {
		return Sequence{}, src.errorAt(t.offset, "%s could be packed runs or a list of one run; "+
			"remove the punctuation, or write one run as (36,)", usertext.Excerpt(t.text))
	}
	var s Sequence
	for i, c := range t.text {
		n := usertext.Digit(c)
		switch {
		case n < 0:
			return Sequence{}, src.unexpected(t.offset+i, "a run length, 1 to 9 or a letter")
		case n == 0:
			return Sequence{}, src.errorAt(t.offset+i, "packed runs have no 0; %s", zeroAdvice(t.text, i))
		}
		if err := src.extend(&s, t.offset+i, i%2 == 1, int64(n)); err != nil {
			return Sequence{}, err
		}
	}
	return s, nil
}

// zeroAdvice says how to write a word of packed runs that has a 0 at i.
func zeroAdvice(word string, i int) string {
	switch {
	case i == 0:
		return "is the format bits?"
	case len(word) == 2:
		return "write one run as (" + word + ",)"
	}
	run := word[i-1 : i+1]
	if n, ok := wholeNumber(run); ok && n <= maxPacked {
		return fmt.Sprintf("write %s as %q, or separate all the runs", run, strconv.FormatInt(n, maxPacked+1))
	}
	return "separate all the runs"
}

// checkNotGrouped refuses text such as "5221 111", which is more likely packed
// runs in groups or on several lines than runs of hundreds. A comma or a 0
// anywhere shows that the fields are numbers.
func checkNotGrouped(src *source) error {
	if src.listed || src.count == 1 {
		return nil
	}
	var long token
	for t := range src.fields() {
		if !nonzeroDigits(t.text) {
			return nil
		}
		if len(t.text) > 2 && long.text == "" {
			long = t
		}
	}
	if long.text == "" {
		return nil
	}
	return src.errorAt(long.offset, "%s could be one run or a group of packed runs; "+
		"join the groups into one word, or put commas between the runs", usertext.Excerpt(long.text))
}

func nonzeroDigits(text string) bool { return strings.TrimLeft(text, "123456789") == "" }

// runs yields the lengths of the runs of equal terms.
func (s Sequence) runs() iter.Seq[int] {
	return func(yield func(int) bool) {
		start := 0
		for i := 1; i <= s.length; i++ {
			if i < s.length && s.At(i) == s.At(start) {
				continue
			}
			if !yield(i - start) {
				return
			}
			start = i
		}
	}
}

// spellRuns packs the runs if each fits a character, and otherwise lists them.
func (s Sequence) spellRuns() string {
	longest := 0
	for n := range s.runs() {
		longest = max(longest, n)
	}
	base, comma := maxPacked+1, ""
	if longest > maxPacked {
		base, comma = 10, ","
	}
	var text []byte
	for n := range s.runs() {
		text = append(strconv.AppendInt(text, int64(n), base), comma...)
	}
	switch {
	case s.length == 0:
		return emptyText
	case longest == s.length && longest > maxPacked:
		return "(" + string(text) + ")"
	}
	return strings.TrimSuffix(string(text), ",")
}
