package quasipoly

import (
	"math/big"
	"strings"

	"github.com/demerit/demerit/internal/text/formula"
	"github.com/demerit/demerit/internal/text/polyerr"
)

// The limits that the package comment states. Packages formula and typeset have those
// on nesting and on formulas in cases.
const (
	maxDegree  = 1000
	maxWave    = formula.MaxModulus // length of a wave
	maxSteps   = 256                // steps of a recurrence
	maxEntries = 1 << 24            // numbers in the tables that one call builds
	maxWords   = 1 << 27            // 64-bit words in the tables of one call, by estimate
	maxWork    = 1 << 32            // operations in one call, by estimate
	maxText    = 64 << 20           // bytes of text or JSON
	maxDigits  = 20_000             // of a number in text or JSON
)

// checkShape refuses a wave that is too long or whose degree is too high.
func checkShape(length, degree int64) error {
	if length > maxWave {
		return polyerr.Limit("a wave of length %d is needed, and the longest wave allowed is %d", length, maxWave)
	}
	if degree > maxDegree {
		return polyerr.Limit("degree %d is needed, and the highest degree allowed is %d", degree, maxDegree)
	}
	return checkEntries(length * (degree + 1))
}

// checkShift checks the shape that the waves have when they are multiplied by n^shift.
func (s size) checkShift(shift int) error {
	for _, w := range s.waves {
		if err := checkShape(int64(w.length), int64(w.rows-1+shift)); err != nil {
			return err
		}
	}
	return nil
}

// checkEntries refuses to build tables that hold too many numbers in all.
func checkEntries(entries int64) error {
	if entries > maxEntries {
		return polyerr.Limit("tables of at least %d numbers are needed, and the most allowed is %d", entries,
			maxEntries)
	}
	return nil
}

// checkBytes refuses text or JSON that is too long.
func checkBytes(bytes int64) error {
	if bytes > maxText {
		return polyerr.Limit("the text has %d bytes or more, and the most allowed is %d MiB", bytes, maxText>>20)
	}
	return nil
}

// leastBytes returns a lower bound on the bytes of a list of numbers, given their
// total bits. With its comma, a number takes more than 0.3 bytes a bit.
func leastBytes(bits float64) int64 { return int64(0.3 * bits) }

// checkDigits refuses a decimal integer of too many digits.
func checkDigits(decimal string) error {
	if digits := len(strings.TrimPrefix(decimal, "-")); digits > maxDigits {
		return polyerr.Limit("a number has %d digits, and the most allowed is %d", digits, maxDigits)
	}
	return nil
}

// checkBits refuses a number whose bits show that it has too many digits.
// A digit is worth less than 10/3 bits.
func checkBits(bits int) error {
	if bits > maxDigits*10/3 {
		return polyerr.Limit("a number has too many digits: the most allowed is %d", maxDigits)
	}
	return nil
}

// largest returns the number of greatest absolute value in p, which the caller must not change.
func (p Poly) largest() *big.Int {
	largest := p.denominator()
	for _, w := range p.waves {
		for i := range w.coeffs {
			if w.coeffs[i].CmpAbs(largest) > 0 {
				largest = &w.coeffs[i]
			}
		}
	}
	return largest
}
