package quasipoly

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strings"

	"github.com/demerit/demerit/internal/text/usertext"
)

const (
	jsonFormat  = "quasipoly"
	jsonVersion = 1
)

// jsonPoly is the stored form. Numbers that can be large are strings, since
// many readers of JSON round a bare number to 53 bits.
type jsonPoly struct {
	Format      string     `json:"format"`
	Version     *int       `json:"version"`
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
	size := p.bulk()
	if err := cmp.Or(p.checkBits(), checkSize(leastBytes(size.filled()*size.bits))); err != nil {
		return nil, err
	}
	version := jsonVersion
	stored := jsonPoly{jsonFormat, &version, p.denominator().String(), make([]jsonWave, len(p.waves))}
	if err := checkDigits(stored.Denominator); err != nil {
		return nil, err
	}
	for i, w := range p.waves {
		rows := make([][]string, w.degree()+1)
		for j := range rows {
			rows[j] = w.row(j).decimals()
			for _, s := range rows[j] {
				if err := checkDigits(strings.TrimPrefix(s, "-")); err != nil {
					return nil, err
				}
			}
		}
		stored.Waves[i] = jsonWave{int64(w.length), rows}
	}
	data, err := json.Marshal(stored)
	if err != nil {
		return nil, err
	}
	if err := checkSize(int64(len(data))); err != nil {
		return nil, err
	}
	return data, nil
}

// UnmarshalJSON sets *p to the formula that [Poly.MarshalJSON] wrote. Copies of
// the old value are not affected. On an error *p stays as it is, as it does for
// the JSON null, by the convention of encoding/json.
//
// For a whole file, call it directly. That is faster than [json.Unmarshal], and
// also takes a byte-order mark and UTF-16.
func (p *Poly) UnmarshalJSON(data []byte) error {
	if err := checkSize(int64(len(data))); err != nil {
		return err
	}
	text, err := toUTF8(string(data))
	if err != nil || strings.TrimSpace(text) == "null" {
		return err
	}
	if err := checkDecoding(text); err != nil {
		return err
	}
	q, err := readJSON([]byte(text))
	if err == nil {
		*p = q
	}
	return err
}

// checkDecoding checks the cost of reading JSON, since encoding/json builds every
// value before one can be refused. An entry of a row becomes a string and then a
// number. A value nearer the top may become a wave or a row, and is charged much
// more: even the largest formula has fewer than 200,000 of those.
func checkDecoding(text string) error {
	const rowDepth, entryWords, outerWords = 5, 2 + headerWords + 1, 64
	var words float64
	var length, longest int64 = 0, 1 // of the rows
	depth, quoted := 0, false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case quoted:
		case c == '[' || c == '{':
			depth, length = depth+1, 1
		case c == ']' || c == '}':
			depth--
		case c == ',' && depth < rowDepth:
			words += outerWords
		case c == ',':
			words, length = words+entryWords, length+1
			longest = max(longest, length)
		}
	}
	return cmp.Or(checkShape(longest, 0), storing(words).check())
}

// readJSON reads a formula however its JSON is laid out.
func readJSON(data []byte) (Poly, error) {
	var stored jsonPoly
	err := json.Unmarshal(data, &stored)
	// Unmarshal reads on past a field of the wrong type, so the version is known
	// even if a later version has changed the other fields.
	var mistyped *json.UnmarshalTypeError
	labelled := err == nil || errors.As(err, &mistyped) && mistyped.Field != "" && mistyped.Field != "format" && mistyped.Field != "version"
	switch {
	case labelled && stored.Format != jsonFormat:
		return Poly{}, errorf(ErrInvalid, `the JSON is not a formula: its "format" is %s, not %q`, excerpt(stored.Format), jsonFormat)
	case labelled && stored.Version == nil:
		return Poly{}, errorf(ErrVersion, `the JSON has no "version"`)
	case labelled && *stored.Version != jsonVersion:
		return Poly{}, errorf(ErrVersion, "the JSON has version %d, and this release reads version %d", *stored.Version, jsonVersion)
	case err != nil:
		return Poly{}, explainJSON(data, err)
	}
	return stored.poly()
}

// explainJSON restates an error of encoding/json in terms of the file.
func explainJSON(data []byte, err error) error {
	at := func(offset int64) string {
		return usertext.Place(string(data), int(min(max(offset-1, 0), int64(len(data)))))
	}
	var syntax *json.SyntaxError
	if errors.As(err, &syntax) {
		return errorf(ErrSyntax, "%s: %v", at(syntax.Offset), err)
	}
	var mistyped *json.UnmarshalTypeError
	if !errors.As(err, &mistyped) {
		return errorf(ErrSyntax, "%v", err)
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
	return errorf(ErrSyntax, "%s: found a JSON %.40s where %s belongs", at(mistyped.Offset), mistyped.Value, want)
}

func (stored jsonPoly) poly() (Poly, error) {
	den := new(big.Int)
	if err := setDecimal(den, stored.Denominator); err != nil {
		return Poly{}, locate(err, "denominator")
	}
	if den.Sign() <= 0 {
		return Poly{}, errorf(ErrInvalid, "the denominator must be positive")
	}
	if stored.Waves == nil {
		return Poly{}, errorf(ErrInvalid, `the JSON has no "waves"`)
	}
	waves := make([]wave, len(stored.Waves))
	for i, w := range stored.Waves {
		var err error
		waves[i], err = w.wave()
		if err == nil && i > 0 && waves[i].length <= waves[i-1].length {
			err = errorf(ErrInvalid, "length %d follows length %d, but the lengths must increase", w.Length, waves[i-1].length)
		}
		if err != nil {
			return Poly{}, locate(err, fmt.Sprintf("waves[%d]", i))
		}
	}
	return canonical(waves, den), nil
}

func (stored jsonWave) wave() (wave, error) {
	rows := stored.Coefficients
	if stored.Length < 1 || len(rows) == 0 {
		return wave{}, errorf(ErrInvalid, `a wave needs a positive "length" and at least one row of "coefficients"`)
	}
	if err := checkShape(stored.Length, int64(len(rows))-1); err != nil {
		return wave{}, err
	}
	digits := 0
	for j, row := range rows {
		for _, s := range row {
			digits += len(s)
		}
		if int64(len(row)) != stored.Length {
			return wave{}, errorf(ErrInvalid, "coefficients[%d] has %d entries, but the length is %d", j, len(row), stored.Length)
		}
	}
	w := newWave(int(stored.Length), len(rows)-1, digits/len(rows)/len(rows[0])/wordDigits+1)
	for j, row := range rows {
		for r, s := range row {
			if err := setDecimal(&w.row(j)[r], s); err != nil {
				return wave{}, locate(err, fmt.Sprintf("coefficients[%d][%d]", j, r))
			}
		}
	}
	if !w.isPure() {
		return wave{}, errorf(ErrInvalid, "the entries do not cancel as those of a wave of length %d must; the file may be damaged", w.length)
	}
	return w, nil
}
