package quasipoly

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/demerit/demerit/internal/text/formula"
	"github.com/demerit/demerit/internal/text/polyerr"
	"github.com/demerit/demerit/internal/text/usertext"
)

// Parse reads a formula in one variable, which may have any name. It reads what
// [Poly.String] and [Poly.Text] write, in every layout, and what a person would
// type:
//
//	n(n+1)/2
//	f(ℓ) = 16/3 ℓ³ − 20ℓ² + 56/3 ℓ − 2 + 2(−1)^ℓ
//	floor((n^2 + 6)/12) + (n mod 3) + [0, 1/2][n mod 2]
//
// A divisor must be constant. An exponent must be a whole number that is not
// negative, unless the base is −1. A decimal is exact: 0.33 is 33/100.
// Text from # to the end of a line is a comment. A byte-order mark, UTF-16
// and any line ending are accepted. An error gives the line and
// column. The file docs/formats.md of this module has the whole grammar.
//
// The cost of the whole text is estimated before its long operations run, and a
// text that would pass the limits on work or memory gives [ErrLimit].
func Parse(text string) (Poly, error) {
	// The budget is a few hundredths of a second, and each byte's share of the limit.
	return parse(text, maxCost, 1<<22+maxWork/maxText*float64(len(text)))
}

// instructionWork is the cost of reading and planning one instruction.
const instructionWork = 256

// parse reads a text whose cost is within the limit, in up to three passes.
//
// The first checks the syntax and counts the instructions. The second does the
// arithmetic. But a short text can ask for many long operations, each within the limit,
// and should be refused before they run. So the second pass skips what the budget does
// not cover, and only adds up its cost. If it skipped anything, a third does it all.
func parse(text string, limit cost, budget float64) (Poly, error) {
	text, err := toUTF8(text)
	if err != nil {
		return Poly{}, err
	}
	var reading cost
	err = formula.Parse(text, func(formula.Instruction) error {
		reading.work += instructionWork
		return polyerr.At("the formula has too many operators", reading.within(limit))
	})
	for ; err == nil; budget = math.Inf(1) {
		e := evaluator{limit: limit, budget: budget, used: reading, functions: make(map[string]value)}
		if err = formula.Parse(text, e.run); err == nil && !e.skipped {
			return e.stack[len(e.stack)-1].Poly, nil
		}
	}
	return Poly{}, err
}

// toUTF8 returns the contents of a file as valid UTF-8 without a byte-order mark.
func toUTF8(text string) (string, error) {
	if err := checkBytes(int64(len(text))); err != nil {
		return "", err
	}
	text, err := usertext.Decode(text)
	switch {
	case err != nil:
		return "", polyerr.Syntax("%v", err)
	case strings.Contains(text, "\x00"):
		return "", polyerr.Syntax("the text holds a zero byte; save it as UTF-8")
	case !utf8.ValidString(text):
		offset := strings.IndexRune(text, utf8.RuneError) // finds an invalid byte too
		return "", polyerr.Syntax("%s: the byte %#x is not UTF-8; save the text as UTF-8",
			usertext.Place(text, offset), text[offset])
	}
	return strings.TrimLeft(text, "\uFEFF"), nil
}
