package typeset

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Series is the fraction Numerator/Π(1 − z^q), over the q in Steps. The numerator is
// a polynomial in z, and the steps are sorted.
type Series struct {
	Numerator Sum
	Steps     []int
}

// String returns s as text.
func (s Series) String() string {
	numerator, factors := s.Numerator.text("z"), s.factors("^%d")
	if len(factors) == 0 {
		return numerator
	}
	if len(s.Numerator) > 1 || !s.Numerator[0].Factor.IsInt() {
		numerator = "(" + numerator + ")"
	}
	if len(factors) == 1 {
		return numerator + "/" + factors[0]
	}
	return numerator + "/(" + strings.Join(factors, "*") + ")"
}

// LaTeX returns s for math mode.
func (s Series) LaTeX() string {
	numerator := join(latexWriter{latexName("z"), math.MaxInt}.sum(s.Numerator)...)
	if len(s.Steps) == 0 {
		return numerator
	}
	return `\frac{` + numerator + "}{" + strings.Join(s.factors("^{%d}"), "") + "}"
}

// factors returns the different factors of the denominator with their
// multiplicities, given the format of an exponent.
func (s Series) factors(format string) []string {
	raise := func(e int) string {
		if e == 1 {
			return ""
		}
		return fmt.Sprintf(format, e)
	}
	var factors []string
	for steps := s.Steps; len(steps) > 0; {
		count, _ := slices.BinarySearch(steps, steps[0]+1)
		factors = append(factors, "(1 - z"+raise(steps[0])+")"+raise(count))
		steps = steps[count:]
	}
	return factors
}
