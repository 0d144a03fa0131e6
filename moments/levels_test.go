package moments

import (
	"context"
	"math"
	"math/big"
	"slices"
	"testing"
)

// attained returns the values of SSAC in rising order, rounded to integers.
func attained(t *testing.T, s Statistics) (values []int64) {
	if quick, ok := quickCounts[s.ensemble]; ok {
		d, err := quick.enumerate(context.Background(), int(s.length))
		if err != nil {
			t.Fatal(err)
		}
		for energy := range d.Energies() {
			values = append(values, s.length*s.length+2*energy)
		}
		return values
	}
	for _, v := range s.enumeration().Values() {
		if math.Abs(v-math.Round(v)) > 0x1p-30 {
			t.Fatalf("%v: %v is not an integer", s, v)
		}
		values = append(values, int64(math.Round(v)))
	}
	return slices.Compact(values)
}

// Every value is a level. For an autocorrelation with enough values, no wider step would do.
func TestLevelsHoldEveryValue(t *testing.T) {
	names := []string{"skew", "symmetric", "antisymmetric"}
	for _, prefix := range []string{"", "periodic-", "cross-", "cross-periodic-"} {
		names = append(names, prefix+"binary", prefix+"psk3", prefix+"psk4", prefix+"psk6")
	}
	for _, name := range names {
		e, err := ParseEnsemble(name)
		if err != nil {
			t.Fatal(err)
		}
		for length := int64(1); length <= 30; length++ {
			s := Statistics{ensemble: e, quantity: SSAC, length: length}
			if !e.HasLength(length) || e.symmetry == 0 && s.enumeration().Size() > 1<<16 {
				continue
			}
			levels, values, divisor := s.levels(), attained(t, s), new(big.Int)
			lowest := levels.Floor(big.NewRat(values[0], 1))
			for _, v := range values {
				j := levels.Floor(big.NewRat(v, 1))
				if j.Sign() < 0 || j.Cmp(levels.Top) > 0 || levels.Value(j).Cmp(big.NewRat(v, 1)) != 0 {
					t.Fatalf("%v: %d is no level", s, v)
				}
				divisor.GCD(nil, nil, divisor, j.Sub(j, lowest))
			}
			if !e.cross && len(values) > 8 && divisor.Int64() != 1 {
				t.Errorf("%v: the values lie %v levels apart", s, divisor)
			}
			if last := big.NewRat(values[len(values)-1], 1); name != "skew" && levels.Value(levels.Top).Cmp(last) != 0 {
				t.Errorf("%v: the levels end at %v, and the values at %v", s, levels.Value(levels.Top), last)
			}
		}
	}
}
