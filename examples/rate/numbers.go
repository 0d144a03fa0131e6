package main

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/demerit/demerit/moments"
)

// exp writes e^log to some digits, even past the range of a float64.
func exp(log float64, digits int) string {
	if math.Abs(log) < 700 || math.IsInf(log, 0) {
		return strconv.FormatFloat(math.Exp(log), 'g', digits, 64)
	}
	power := math.Floor(log / math.Ln10)
	mantissa, carry, _ := strings.Cut(strconv.FormatFloat(math.Exp(log-power*math.Ln10), 'e', digits-1, 64), "e")
	if carry == "+01" {
		power++
	}
	return fmt.Sprintf("%se%+.0f", mantissa, power)
}

// ifSo returns a text or a width if a condition holds, and otherwise an empty one.
func ifSo[T string | int](condition bool, value T) (result T) {
	if condition {
		result = value
	}
	return result
}

// fixed writes a number to some decimals, or nothing if it is not finite.
func fixed(x float64, decimals int) string {
	return ifSo(!math.IsNaN(x) && !math.IsInf(x, 0), strconv.FormatFloat(x, 'f', decimals, 64))
}

func decibels(r moments.Rating) float64 { return 20 * math.Log10(r.Peak/float64(r.Length)) }

// value writes what was rated in full, or to ten digits if it is known only as a float.
func value(r moments.Rating) string {
	if r.Value == nil {
		return strconv.FormatFloat(r.Float, 'g', 10, 64)
	}
	return decimal(r.Value)
}

// gap writes how far a rating is from the best known value.
func gap(r moments.Rating) string {
	if r.Value == nil {
		return strconv.FormatFloat(r.Float-float(r.Best.Value), 'g', 10, 64)
	}
	return decimal(new(big.Rat).Sub(r.Value, r.Best.Value))
}

func source(b moments.Best) string { return b.Source + ifSo(b.Year != 0, ", "+strconv.Itoa(b.Year)) }

// hasWholeCounts reports whether a share was counted, in an ensemble so small that the logarithms
// determine the counts. Below 10¹² their rounding moves a count by less than a tenth.
func hasWholeCounts(r moments.Rating) bool {
	return r.Standing == moments.Counted && r.LogCount()-r.LogShare < math.Log(1e12)
}

// count writes how many are at least as good: in full if that is known, and else to two digits.
func count(r moments.Rating) string {
	log := r.LogCount()
	if hasWholeCounts(r) {
		return fixed(math.Exp(log), 0)
	} else if math.Log(100) <= log && log < math.Log(1e6) {
		n, _ := strconv.ParseFloat(exp(log, 2), 64)
		return fixed(n, 0)
	}
	return ifSo(!math.IsInf(log, 1), exp(log, 2))
}

func float(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}

// decimal writes a whole number, or one that was read from a decimal, in full.
func decimal(x *big.Rat) string {
	digits, _ := x.FloatPrec()
	return x.FloatString(digits)
}

// roundUp returns the least number of three significant digits that is at least
// x, for x in (0, 1], so that a printed bound is still a bound.
func roundUp(x *big.Rat) *big.Rat {
	scale := big.NewInt(100)
	for x.Sign() > 0 && new(big.Rat).SetFrac(big.NewInt(100), scale).Cmp(x) > 0 {
		scale.Mul(scale, big.NewInt(10))
	}
	n := new(big.Int).Mul(x.Num(), scale)
	n.Div(n.Neg(n), x.Denom()) // Div rounds down
	return new(big.Rat).SetFrac(n.Neg(n), scale)
}
