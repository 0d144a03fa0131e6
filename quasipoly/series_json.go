package quasipoly

import (
	"cmp"
	"encoding/json"

	"github.com/demerit/demerit/internal/text/polyerr"
)

type jsonSeries struct {
	jsonHeader
	Numerator []string `json:"numerator"`
	Divisor   string   `json:"divisor"`
	Steps     []int    `json:"steps"`
}

// MarshalJSON returns s in version 1 of its JSON format. This is (1 + 3z)/(2(1 − z)(1 − z³)):
//
//	{"format":"quasipoly series","version":1,"numerator":["1","3"],"divisor":"2","steps":[1,3]}
//
// A series that [Series.UnmarshalJSON] would refuse gives [ErrLimit].
func (s Series) MarshalJSON() ([]byte, error) {
	sz := s.numerator.size()
	if err := cmp.Or(checkBits(s.numerator.largest().BitLen()),
		checkBytes(leastBytes(sz.filled()*sz.bits))); err != nil {
		return nil, err
	}
	numerator, divisor := s.numeratorTable().decimals(), s.numerator.denominator().String()
	data, err := json.Marshal(jsonSeries{newHeader(seriesFormat), numerator, divisor, append([]int{}, s.steps...)})
	if err := cmp.Or(err, new(Series).UnmarshalJSON(data)); err != nil {
		return nil, polyerr.At("the JSON would not read back", err)
	}
	return data, nil
}

// UnmarshalJSON sets *s to the series that [Series.MarshalJSON] wrote. It takes what
// [Poly.UnmarshalJSON] does, and has the cost and the limits of [NewSeries].
func (s *Series) UnmarshalJSON(data []byte) error {
	var stored jsonSeries
	if found, err := decodeJSON(data, seriesFormat, &stored); !found {
		return err
	}
	if stored.Numerator == nil || stored.Steps == nil {
		return polyerr.Invalid(`a series needs a "numerator" and "steps"`)
	}
	numerator := make(table, len(stored.Numerator))
	divisor, err := readDenominator("divisor", stored.Divisor)
	if err := cmp.Or(err, polyerr.At("numerator", numerator.setDecimals(stored.Numerator))); err != nil {
		return err
	}
	series, err := NewSeries(numerator.over(divisor), stored.Steps)
	if err == nil {
		*s = series
	}
	return err
}
