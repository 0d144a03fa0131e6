package sequence

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/seqtext"
	"github.com/demerit/demerit/internal/text/usertext"
)

// check adds a warning for each claim that the record does not bear out.
func (record *Record) check(claims []seqtext.Claim) {
	length := float64(record.Length)
	energy, _ := record.Energy.Float64()
	for _, c := range claims {
		var truth float64
		switch c.Role {
		case seqtext.Length:
			truth = length
		case seqtext.Energy:
			truth = energy
		case seqtext.Merit:
			truth = length * length / (2 * energy)
		case seqtext.Demerit:
			truth = 2 * energy / (length * length)
		case seqtext.Peak, seqtext.Decibels:
			if record.Sequence.length == 0 {
				continue
			}
			if truth = float64(record.Sequence.PeakSidelobe()); c.Role == seqtext.Decibels {
				truth = 20 * math.Log10(truth/length)
			}
		}
		if text := fault(c, truth, length); text != "" {
			record.Warnings = append(record.Warnings, warning(record.Line, "%s", text))
		}
	}
}

// measures reports whether a number that has no name is the energy or the merit factor.
func (record *Record) measures(number string) bool {
	energy, _ := record.Energy.Float64()
	merit := float64(record.Length) * float64(record.Length) / (2 * energy)
	return agrees(number, energy, true) || strings.Contains(number, ".") && agrees(number, merit, false)
}

// fault says what is wrong with a claim of a measure that is truth, if anything.
func fault(c seqtext.Claim, truth, length float64) string {
	whole := c.Role == seqtext.Length || c.Role == seqtext.Energy || c.Role == seqtext.Peak
	switch {
	case agrees(c.Text, truth, whole), math.IsInf(truth, 0), math.IsNaN(truth):
		return ""
	case c.Role == seqtext.Peak && agrees(c.Text, 20*math.Log10(truth/length), false) && truth < length:
		return "" // a peak sidelobe below 0 is in dB
	case c.Role == seqtext.Decibels && agrees(c.Text, -truth, false):
		return ""
	case c.Text == "" || usertext.IsMissing(c.Text):
		return fmt.Sprintf("the %v is a missing value", c.Role)
	}
	text := fmt.Sprintf("the input claims %v %s, but it is %s", c.Role, strings.Trim(usertext.Excerpt(c.Text), `"`), strconv.FormatFloat(math.Round(truth*1e6)/1e6, 'f', -1, 64))
	if c.Role >= seqtext.Energy && c.Role <= seqtext.Demerit && (agrees(c.Text, 2*truth, whole) || agrees(c.Text, truth/2, whole)) {
		text += ": they differ by a factor of 2, as sums over one side and over both sides of the autocorrelation do"
	}
	return text
}

var (
	decimal = regexp.MustCompile(`^[+-]?\d*(?:[.,](\d*))?(?:[eE]([+-]?\d{1,3}))?$`)
	grouped = regexp.MustCompile(`^\d{1,3}([,.' \x{a0}\x{202f}]\d{3})+$`)
)

// agrees reports whether text is truth, rounded or cut off to the digits that it
// has, or to those of a float32. A whole number without an exponent must be exact.
func agrees(text string, truth float64, whole bool) bool {
	if whole && (text == strconv.FormatFloat(truth, 'f', 0, 64) && truth == math.Trunc(truth) || grouped.MatchString(text) && agrees(digitsOf(text), truth, true)) {
		return true
	}
	text = strings.Replace(text, "−", "-", 1)
	parts := decimal.FindStringSubmatch(text)
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if parts == nil || err != nil {
		return false
	}
	if whole && parts[2] == "" {
		return x == truth
	}
	exponent, _ := strconv.Atoi(parts[2]) // 0 if there is none
	unit, slack := math.Pow10(exponent-len(parts[1])), 1e-12*math.Abs(truth)
	if !whole {
		slack = 0x1p-23 * math.Abs(truth)
	}
	excess := math.Abs(truth) - math.Abs(x)
	return x*truth >= 0 && -unit/2-slack <= excess && (excess < unit || excess <= slack)
}

func digitsOf(text string) string {
	return strings.Map(func(c rune) rune {
		if c < '0' || c > '9' {
			return -1
		}
		return c
	}, text)
}

// wholeClaim reads a claim that there is no sequence to check against.
func wholeClaim(line int, r seqtext.Role, text string) (int64, error) {
	n, ok := wholeNumber(text)
	switch {
	case text == "" || usertext.IsMissing(text):
		return 0, lineError(line, "the %v is a missing value", r)
	case grouped.MatchString(text) && (!ok || n < 1000):
		return 0, lineError(line, "the %v %s has a separator that could mark thousands or decimals; remove it", r, usertext.Excerpt(text))
	case !ok:
		return 0, lineError(line, "the %v %s is not a whole number", r, usertext.Excerpt(text))
	}
	return n, nil
}

// claimedEnergy returns the length and the energy of an entry that has no text.
// It refuses an energy that no sequence of the length can have by its size or by
// its remainder: ⌊ℓ/2⌋ of the squares are 1 modulo 4, and the others are 0.
func (r Reader) claimedEnergy(e seqtext.Entry) (int, *big.Int, error) {
	length, err := r.statedLength(e)
	if err != nil {
		return 0, nil, err
	}
	text, _ := e.Claimed(seqtext.Energy)
	energy, err := wholeClaim(e.Line, seqtext.Energy, text)
	if err != nil {
		return 0, nil, err
	}
	if energy == math.MaxInt64 {
		return 0, nil, fmt.Errorf("sequence: %w at line %d: an energy without its sequence must be below 2⁶³ − 1", ErrLimit, e.Line)
	}
	l := int64(length)
	most := big.NewInt((l - 1) * l) // 1² + … + (ℓ−1)²
	most.Quo(most.Mul(most, big.NewInt(2*l-1)), big.NewInt(6))
	possible := func(energy int64) bool {
		return energy >= l/2 && (energy-l/2)%4 == 0 && most.Cmp(big.NewInt(energy)) >= 0
	}
	if !possible(energy) {
		advice := ""
		if energy%2 == 0 && possible(energy/2) {
			advice = "; is it too large by a factor of 2, as a sum over both sides of the autocorrelation is?"
		}
		return 0, nil, fmt.Errorf("sequence: %w at line %d: no sequence of length %d has energy %d, for its energies go from %d or more to %v in steps of 4%s",
			ErrInvalid, e.Line, length, energy, l/2, most, advice)
	}
	return length, big.NewInt(energy), nil
}
