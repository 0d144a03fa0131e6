package main

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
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

func decibels(peak, length int) float64 { return 20 * math.Log10(float64(peak)/float64(length)) }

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
