package quasipoly

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/demerit/demerit/internal/text/polyerr"
	"github.com/demerit/demerit/internal/text/usertext"
)

const (
	polyFormat   = "quasipoly"
	seriesFormat = "quasipoly series"
	jsonVersion  = 1
)

// A jsonHeader starts each stored object.
type jsonHeader struct {
	Format  string `json:"format"`
	Version *int   `json:"version"`
}

func newHeader(format string) jsonHeader {
	version := jsonVersion
	return jsonHeader{format, &version}
}

func (h *jsonHeader) header() jsonHeader { return *h }

// jsonPoly is the stored form. Numbers that can be large are strings, since
// many readers of JSON round a bare number to 53 bits.
type jsonPoly struct {
	jsonHeader
	Denominator string     `json:"denominator"`
	Waves       []jsonWave `json:"waves"`
}

type jsonWave struct {
	Length       int64      `json:"length"`
	Coefficients [][]string `json:"coefficients"`
}

// MarshalJSON returns p in version 1 of this package's JSON format:
//
//	{"format":"quasipoly","version":1,"denominator":"4","waves":[
//		{"length":1,"coefficients":[["-1"],["2"]]},
//		{"length":2,"coefficients":[["1","-1"]]}]}
//
// The value at n is the sum of coefficients[j][n mod length]·n^j over all waves
// and all j, divided by the denominator. Equal functions give equal bytes.
// A formula too large for [Poly.UnmarshalJSON] gives [ErrLimit].
func (p Poly) MarshalJSON() ([]byte, error) {
	sz, largest := p.size(), p.largest()
	if err := cmp.Or(checkBits(largest.BitLen()), checkBytes(leastBytes(sz.filled()*sz.bits))); err != nil {
		return nil, err
	}
	stored := jsonPoly{newHeader(polyFormat), p.denominator().String(), make([]jsonWave, len(p.waves))}
	for i, w := range p.waves {
		stored.Waves[i] = jsonWave{int64(w.length), slices.Collect(slices.Chunk(w.coeffs.decimals(), w.length))}
	}
	data, err := json.Marshal(stored)
	if err := cmp.Or(err, checkDigits(largest.String()), checkBytes(int64(len(data)))); err != nil {
		return nil, err
	}
	return data, nil
}

// UnmarshalJSON sets *p to the formula that [Poly.MarshalJSON] wrote. Copies of
// the old value are not affected. On an error *p stays as it is, as it does for
// the JSON null, by the convention of encoding/json. A key that occurs twice in an
// object, in any letter case, gives [ErrSyntax].
//
// For a whole file, call it directly. That is faster than [json.Unmarshal], and
// also takes a byte-order mark and UTF-16.
func (p *Poly) UnmarshalJSON(data []byte) error {
	var stored jsonPoly
	if found, err := decodeJSON(data, polyFormat, &stored); !found {
		return err
	}
	q, err := stored.poly()
	if err == nil {
		*p = q
	}
	return err
}

// decodeJSON reads an object of the given format into stored. It reports whether it
// has: it gives false for the JSON null, and with an error.
func decodeJSON(data []byte, format string, stored interface{ header() jsonHeader }) (found bool, err error) {
	text, err := toUTF8(string(data))
	if err != nil || strings.TrimSpace(text) == "null" {
		return false, err
	}
	// Package json builds every value before one can be refused, so estimate the memory
	// first. An entry becomes a string and then a number. An array or an object is charged
	// much more, as even the largest formula has fewer than 200,000 of those.
	const entryWords, containerWords = 2 + headerWords + 1, 64
	entries, containers := float64(strings.Count(text, ",")), float64(strings.Count(text, "[")+strings.Count(text, "{"))
	if err := storing(entries*entryWords + containers*containerWords).check(); err != nil {
		return false, err
	}
	data = []byte(text)
	if err := usertext.CheckKeys(data); err != nil {
		return false, polyerr.Syntax("%v", err)
	}

	// Unmarshal reads on past a field of the wrong type, so the header is known even if a
	// later version has changed the other fields.
	err = json.Unmarshal(data, stored)
	var mistyped *json.UnmarshalTypeError
	known := err == nil || errors.As(err, &mistyped) && !headerField.MatchString(mistyped.Field)
	switch h := stored.header(); {
	case known && h.Format != format:
		return false, polyerr.Invalid(`the JSON is not a formula of this kind: its "format" is %s, not %q`,
			polyerr.Quote(h.Format), format)
	case known && h.Version == nil:
		return false, polyerr.Version(`the JSON has no "version"`)
	case known && *h.Version != jsonVersion:
		return false, polyerr.Version("the JSON has version %d, and this release reads version %d",
			*h.Version, jsonVersion)
	case err != nil:
		return false, explainJSON(data, err)
	}
	return true, nil
}

// headerField matches the path of a field of the header, or of the whole object.
var headerField = regexp.MustCompile(`^$|format$|version$`)

// explainJSON restates an error of encoding/json in terms of the file.
func explainJSON(data []byte, err error) error {
	at := func(offset int64) string {
		return usertext.Place(string(data), int(min(max(offset-1, 0), int64(len(data)))))
	}
	var syntax *json.SyntaxError
	if errors.As(err, &syntax) {
		return polyerr.Syntax("%s: %v", at(syntax.Offset), err)
	}
	var mistyped *json.UnmarshalTypeError
	if !errors.As(err, &mistyped) {
		return polyerr.Syntax("%v", err)
	}
	want := "an integer"
	switch mistyped.Type.Kind() {
	case reflect.String:
		want = "a string in quotes"
	case reflect.Slice:
		want = "an array"
	case reflect.Struct:
		want = "an object"
	}
	return polyerr.Syntax("%s: found a JSON %.40s where %s belongs", at(mistyped.Offset), mistyped.Value, want)
}

// readDenominator reads the positive integer in a field.
func readDenominator(field, decimal string) (*big.Int, error) {
	den := new(big.Int)
	err := polyerr.At(field, setDecimal(den, decimal))
	if err == nil && den.Sign() <= 0 {
		err = polyerr.Invalid("the %s must be positive", field)
	}
	return den, err
}

func (stored jsonPoly) poly() (Poly, error) {
	den, err := readDenominator("denominator", stored.Denominator)
	if err != nil {
		return Poly{}, err
	}
	if stored.Waves == nil {
		return Poly{}, polyerr.Invalid(`the JSON has no "waves"`)
	}
	waves := make([]wave, len(stored.Waves))
	for i, w := range stored.Waves {
		waves[i], err = w.wave()
		if err == nil && i > 0 && waves[i].length <= waves[i-1].length {
			err = polyerr.Invalid("length %d follows length %d, but the lengths must increase",
				w.Length, waves[i-1].length)
		}
		if err != nil {
			return Poly{}, polyerr.At(fmt.Sprintf("waves[%d]", i), err)
		}
	}
	return canonical(waves, den), nil
}

func (stored jsonWave) wave() (wave, error) {
	rows := stored.Coefficients
	if stored.Length < 1 || len(rows) == 0 {
		return wave{}, polyerr.Invalid(`a wave needs a positive "length" and at least one row of "coefficients"`)
	}
	if err := checkShape(stored.Length, int64(len(rows))-1); err != nil {
		return wave{}, err
	}
	for j, row := range rows {
		if int64(len(row)) != stored.Length {
			return wave{}, polyerr.Invalid("coefficients[%d] has %d entries, but the length is %d",
				j, len(row), stored.Length)
		}
	}
	w := newWave(int(stored.Length), len(rows)-1)
	for j, row := range rows {
		if err := w.row(j).setDecimals(row); err != nil {
			return wave{}, polyerr.At(fmt.Sprintf("coefficients[%d]", j), err)
		}
	}
	if !w.isPure() {
		return wave{}, polyerr.Invalid("the entries do not cancel as those of a wave of length %d must; "+
			"the file may be damaged", w.length)
	}
	return w, nil
}
