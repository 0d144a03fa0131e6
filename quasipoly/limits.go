package quasipoly

// The limits that the package comment states.
const (
	maxDegree  = 1000
	maxWave    = 1 << 20  // length of a wave
	maxSteps   = 256      // steps of a recurrence
	maxRows    = 1 << 16  // period of a formula that is written in cases
	maxEntries = 1 << 24  // numbers in the tables that one call builds
	maxWords   = 1 << 27  // 64-bit words in the tables of one call, by estimate
	maxWork    = 1 << 32  // operations in one call, by estimate
	maxText    = 64 << 20 // bytes of text or JSON
	maxDigits  = 20_000   // of a number in text or JSON
	maxDepth   = 200      // nesting in text
)

// checkShape refuses a wave that is too long or whose degree is too high.
func checkShape(length, degree int64) error {
	if length > maxWave {
		return errorf(ErrLimit, "a wave of length %d is needed, and the longest wave allowed is %d", length, maxWave)
	}
	if degree > maxDegree {
		return errorf(ErrLimit, "degree %d is needed, and the highest degree allowed is %d", degree, maxDegree)
	}
	return checkEntries(length * (degree + 1))
}

// checkEntries refuses to build tables that hold too many numbers in all.
func checkEntries(entries int64) error {
	if entries > maxEntries {
		return errorf(ErrLimit, "tables of at least %d numbers are needed, and the most allowed is %d", entries, maxEntries)
	}
	return nil
}

// checkBits refuses a number whose bits show that it has too many digits.
// A digit is worth less than 10/3 bits.
func checkBits(bits int) error {
	if bits > maxDigits*10/3 {
		return errorf(ErrLimit, "a number has too many digits: the most allowed is %d", maxDigits)
	}
	return nil
}

// checkBits refuses p if one of its numbers has too many digits.
func (p Poly) checkBits() error {
	longest := p.denominator().BitLen()
	for _, w := range p.waves {
		for i := range w.coeffs {
			longest = max(longest, w.coeffs[i].BitLen())
		}
	}
	return checkBits(longest)
}

// checkShift checks the shape that the waves have when they are multiplied by n^shift.
func (b bulk) checkShift(shift int) error {
	for _, w := range b.waves {
		if err := checkShape(int64(w.length), int64(w.rows-1+shift)); err != nil {
			return err
		}
	}
	return nil
}
