package typeset

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A notation writes a term as a product joined by *, for text and for code.
type notation struct {
	variable string
	raise    string                // the operator for a power
	integer  func(*big.Int) string // writes a number
	fraction string                // the format of a fraction, given its numerator and denominator
	lookup   string                // the format of a list's entry, given the list, the variable and the length
}

// product returns t without its sign. A negative power is written as a divisor.
func (n notation) product(t Term) string {
	var factors []string
	var divisor string
	size, halves := t.abs(), t.halves()
	if halves < 0 {
		if divisor = "/" + n.power(n.variable, -halves); !size.IsInt() {
			divisor = "/(" + n.integer(size.Denom()) + "*" + divisor[1:] + ")"
		}
		size = new(big.Rat).SetInt(size.Num())
		t.Factor = size
	}
	if !size.IsInt() {
		factors = append(factors, fmt.Sprintf(n.fraction, n.integer(size.Num()), n.integer(size.Denom())))
	} else if t.showsFactor() {
		factors = append(factors, n.integer(size.Num()))
	}
	if t.showsRoot() {
		factors = append(factors, "sqrt("+n.integer(t.Root)+")")
	}
	if t.name != "" {
		factors = append(factors, t.name+"("+n.variable+")")
	}
	if halves > 0 {
		factors = append(factors, n.power(n.variable, halves))
	}
	if t.Values != nil {
		list := strings.Join(formatAll(t.Values, n.integer), ", ")
		factors = append(factors, fmt.Sprintf(n.lookup, list, n.variable, len(t.Values)))
	}
	return cmp.Or(strings.Join(factors, "*"), "1") + divisor
}

// power returns base^(halves/2), for halves > 0.
func (n notation) power(base string, halves int) string {
	switch {
	case halves == 2:
		return base
	case halves%2 == 0:
		return base + n.raise + strconv.Itoa(halves/2)
	}
	exponent := fmt.Sprintf(n.fraction, strconv.Itoa(halves), "2")
	if !strings.HasSuffix(exponent, ")") {
		exponent = "(" + exponent + ")"
	}
	return base + n.raise + exponent
}

func formatAll(values []big.Int, format func(*big.Int) string) []string {
	texts := make([]string, len(values))
	for i := range values {
		texts[i] = format(&values[i])
	}
	return texts
}

// exponent returns halves/2, given the format for an odd number of halves.
func exponent(halves int, odd string) string {
	if halves%2 == 0 {
		return strconv.Itoa(halves / 2)
	}
	return fmt.Sprintf(odd, halves)
}
