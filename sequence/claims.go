package sequence

import (
	"math"
	"math/big"
	"math/cmplx"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/internal/text/seqtext"
	"github.com/demerit/demerit/internal/text/usertext"
)

// A reading is one way to read an entry. The claims are held against it.
type reading struct {
	code     Code // nil if only the energy is known
	length   int
	fromHalf bool
	warnings []error

	measured    bool     // so that these are set
	energy      *big.Int // unless the code is polyphase
	float, peak float64
}

// truth returns the measure of a role, or NaN if it is not known.
func (m *reading) truth(role seqtext.Role) float64 {
	length := float64(m.length)
	if role == seqtext.Length {
		return length
	}
	if !m.measured {
		m.measure()
	}
	if s, ok := m.code.(Sequence); ok && role >= seqtext.Peak && math.IsNaN(m.peak) {
		m.peak = float64(s.PeakSidelobe())
	}
	demerit := 2 * m.float / (length * length)
	return [...]float64{
		seqtext.Energy: m.float, seqtext.Merit: 1 / demerit, seqtext.Demerit: demerit,
		seqtext.Peak: m.peak, seqtext.Decibels: 20 * math.Log10(m.peak/length),
	}[role]
}

func (m *reading) measure() {
	m.measured, m.peak = true, math.NaN()
	switch code := m.code.(type) {
	case Sequence:
		m.energy = code.Energy()
	case Polyphase:
		m.peak = 0
		for _, c := range code.Autocorrelation()[min(m.length, 1):] {
			m.float, m.peak = m.float+real(c*cmplx.Conj(c)), max(m.peak, cmplx.Abs(c))
		}
		return
	}
	m.float, _ = m.energy.Float64()
}

// isWhole reports whether the measure of a role is a whole number.
func (m *reading) isWhole(role seqtext.Role) bool {
	_, polyphase := m.code.(Polyphase)
	return role == seqtext.Length || !polyphase && (role == seqtext.Energy || role == seqtext.Peak)
}

// bearsOut reports whether a claim is right.
func (m *reading) bearsOut(c seqtext.Claim) bool {
	truth := m.truth(c.Role)
	switch {
	case agrees(c.Text, truth, m.isWhole(c.Role)):
		return true
	case c.Role == seqtext.Decibels: // it may lack its sign
		return agrees(c.Text, -truth, false)
	case c.Role == seqtext.Peak: // one below 0 is in dB
		return truth < float64(m.length) && agrees(c.Text, m.truth(seqtext.Decibels), false)
	}
	return false
}

// proves reports whether a claim is right, and of a measure that a misreading would hardly share.
func (m *reading) proves(c seqtext.Claim) bool {
	isFactor := c.Role == seqtext.Merit || c.Role == seqtext.Demerit
	return (c.Role == seqtext.Energy || isFactor && len(c.Text) > 3) && m.bearsOut(c)
}

// isProved reports whether a claim of an entry proves the reading.
func (m *reading) isProved(e seqtext.Entry) bool { return slices.ContainsFunc(e.Claims, m.proves) }

// warnings returns one for each claim of an entry that is wrong, and for each doubt that no claim settles.
func (r Reader) warnings(e seqtext.Entry, m *reading) (warnings []error) {
	couldBeDecimal := r.Format.isHex() && strings.Trim(e.Text, "0123456789") == ""
	settled := r.Length != 0 && r.hasAllDigits(e.Text, r.Length) && !couldBeDecimal // the length is not in doubt
	for _, c := range e.Claims {
		if m.bearsOut(c) {
			settled = settled || c.Role == seqtext.Length && !r.Format.isHex() || m.proves(c)
		} else if truth := m.truth(c.Role); !math.IsInf(truth, 0) && !math.IsNaN(truth) {
			warnings = append(warnings, m.wrongClaim(e.Line, c))
		}
	}
	for _, d := range e.Doubts {
		switch w := warning(d.Line, "%s", d.Text); {
		case d.Cause == seqtext.NeedsLength && settled:
		case d.Cause == seqtext.NeedsLength && r.Length == 0:
			warnings = append(warnings, remedy{w, "Length", 0})
		case d.Cause == seqtext.NeedsColumn:
			warnings = append(warnings, remedy{w, "Column", 0})
		default:
			warnings = append(warnings, w)
		}
	}
	return warnings
}

// wrongClaim returns the warning about a claim that the reading does not bear out.
func (m *reading) wrongClaim(line int, c seqtext.Claim) error {
	if c.Text == "" || usertext.IsMissing(c.Text) {
		return warning(line, "the %v is a missing value", c.Role)
	}
	truth, whole, advice := m.truth(c.Role), m.isWhole(c.Role), ""
	isSum := c.Role == seqtext.Energy || c.Role == seqtext.Merit || c.Role == seqtext.Demerit
	if isSum && (agrees(c.Text, 2*truth, whole) || agrees(c.Text, truth/2, whole)) {
		advice = ": they differ by a factor of 2, as sums over one side and over both sides of the autocorrelation do"
	}
	return warning(line, "the input claims %v %.24s, but it is %s%s", c.Role, strings.Trim(strconv.Quote(c.Text), `"`),
		strconv.FormatFloat(math.Round(truth*1e6)/1e6, 'f', -1, 64), advice)
}

var (
	decimal  = regexp.MustCompile(`^[+-]?\d*(?:[.,](\d*))?(?:[eE]([+-]?\d{1,3}))?$`)
	nonDigit = regexp.MustCompile(`\D`)
	grouped  = regexp.MustCompile(`^\d{1,3}([,.' \x{a0}\x{202f}]\d{3})+$`)
)

// agrees reports whether text is truth, rounded or cut off to the digits that it
// has, or to those of a float32. A whole number without an exponent must be exact.
func agrees(text string, truth float64, whole bool) bool {
	if n, err := strconv.ParseInt(text, 10, 64); whole && err == nil {
		return float64(n) == truth
	}
	if whole && grouped.MatchString(text) && agrees(nonDigit.ReplaceAllString(text, ""), truth, true) { // 12,345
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

// wholeClaim reads a claim that there is no sequence to check against.
func wholeClaim(line int, r seqtext.Role, text string) (int64, error) {
	n, ok := wholeNumber(text)
	switch {
	case text == "" || usertext.IsMissing(text):
		return 0, lineError(ErrSyntax, line, "the %v is a missing value", r)
	case grouped.MatchString(text) && (!ok || n < 1000):
		return 0, lineError(ErrSyntax, line,
			"the %v %s has a separator that could mark thousands or decimals; remove it",
			r, usertext.Excerpt(text))
	case !ok:
		return 0, lineError(ErrSyntax, line, "the %v %s is not a whole number", r, usertext.Excerpt(text))
	}
	return n, nil
}

// claimedEnergy returns the length and the energy of an entry that has no text.
// It refuses an energy that no sequence of the length can have by its size or by
// its remainder: ⌊ℓ/2⌋ of the squares are 1 modulo 4, and the others are 0.
func (r Reader) claimedEnergy(e seqtext.Entry) (*reading, error) {
	length, err := r.statedLength(e)
	if !r.Format.isBinary() {
		return nil, lineError(ErrSyntax, e.Line, "the row has an energy, but no sequence in the format %v", r.Format)
	} else if err != nil {
		return nil, err
	}
	text, _ := e.Claimed(seqtext.Energy)
	energy, err := wholeClaim(e.Line, seqtext.Energy, text)
	if err != nil {
		return nil, err
	}
	if energy == math.MaxInt64 {
		return nil, lineError(ErrLimit, e.Line, "an energy without its sequence must be below 2⁶³ − 1")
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
		return nil, lineError(ErrInvalid, e.Line,
			"no sequence of length %d has energy %d, for its energies go from %d or more to %v in steps of 4%s",
			length, energy, l/2, most, advice)
	}
	return &reading{length: length, energy: big.NewInt(energy)}, nil
}
