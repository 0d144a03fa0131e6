package moments

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/internal/text/usertext"
	"github.com/demerit/demerit/quasipoly"
)

const (
	quotientFormat = "demerit quotient"
	maxJSON        = 64 << 20 // bytes, as in quasipoly
)

// jsonFormula is the stored form. It is either the JSON of a quasi-polynomial with
// one more field, or a quotient, which no reader of quasi-polynomials will take.
type jsonFormula struct {
	Format  string      `json:"format"`
	Version int         `json:"version"`
	Moment  *jsonMoment `json:"moment,omitempty"`

	Denominator json.RawMessage `json:"denominator,omitempty"`
	Waves       json.RawMessage `json:"waves,omitempty"`

	// These stay raw until the version is known, as an error in one would end the reading.
	Numerator *json.RawMessage `json:"numerator,omitempty"`
	Base      *json.RawMessage `json:"base,omitempty"`
	Exponent  string           `json:"exponent,omitempty"`
}

// MarshalJSON returns f with its moment and the lengths at which it holds, in the
// format that docs/formats.md of this module describes. If f has no denominator,
// [quasipoly.Poly.UnmarshalJSON] reads the result too.
func (f Formula) MarshalJSON() ([]byte, error) {
	numerator, err := f.numerator.MarshalJSON()
	if err != nil {
		return nil, err
	}
	var stored jsonFormula
	if base, halves := f.denominator(); halves == 0 {
		err = json.Unmarshal(numerator, &stored)
	} else {
		stored = jsonFormula{Format: quotientFormat, Version: jsonVersion, Exponent: halfOf(halves)}
		stored.Numerator, stored.Base = (*json.RawMessage)(&numerator), new(json.RawMessage)
		*stored.Base, err = base.MarshalJSON()
	}
	if err != nil {
		return nil, err
	}
	if m := f.moment; m != (Moment{}) {
		first, step := f.lengths()
		stored.Moment = m.stored()
		stored.Moment.Lengths = &jsonLengths{first, step}
	}
	return json.Marshal(stored)
}

// UnmarshalJSON sets *f to the formula that [Formula.MarshalJSON] wrote. It also reads
// the JSON of a bare quasi-polynomial, as a formula whose Moment is the zero value.
// On an error *f stays as it is, as it does for the JSON null.
//
// The encodings, the limits and the errors about a quasi-polynomial are those of
// [quasipoly.Poly.UnmarshalJSON]. An unknown version gives [quasipoly.ErrVersion].
// The lengths and the denominator must be those of the moment, but the numerator
// is taken as it stands. A key that is repeated, in any letter case, is refused.
func (f *Formula) UnmarshalJSON(data []byte) error {
	if len(data) > maxJSON {
		return fmt.Errorf("moments: %w: the JSON has %d bytes, want at most %d MiB", ErrLimit, len(data), maxJSON>>20)
	}
	var stored *jsonFormula
	text, err := usertext.Decode(string(data))
	if err == nil {
		if err := usertext.CheckKeys([]byte(text)); err != nil {
			return fmt.Errorf("moments: %w: %v", ErrInvalid, err)
		}
		err = json.Unmarshal([]byte(text), &stored)
	}
	var bare quasipoly.Poly
	if stored == nil || stored.Format != quotientFormat {
		// That reader also explains whatever is not JSON, or not a formula.
		if err := bare.UnmarshalJSON(data); err != nil || stored == nil {
			return err
		}
	}
	if err := stored.checkShape(err); err != nil {
		return err
	}
	g, err := stored.formula(bare)
	if err == nil {
		*f = g
	}
	return err
}

// checkShape reports an unknown version, or else the error of [json.Unmarshal]. That
// reads on past a field of the wrong type, so the versions are known even if a later
// one has changed the other fields.
func (stored jsonFormula) checkShape(err error) error {
	versions := []int{stored.Version}
	if stored.Moment != nil {
		versions = append(versions, stored.Moment.Version)
	}
	for i, version := range versions {
		part := [...]string{"the JSON", `the "moment"`}[i]
		switch {
		case version == 0 && err == nil:
			return fmt.Errorf(`moments: %w: %s has no "version"`, quasipoly.ErrVersion, part)
		case version != 0 && version != jsonVersion:
			return versionError(part, version)
		}
	}
	if mistyped := new(json.UnmarshalTypeError); errors.As(err, &mistyped) {
		return fmt.Errorf("moments: %w: the field %q cannot be a JSON %.40s",
			ErrInvalid, mistyped.Field, mistyped.Value)
	}
	return err
}

// formula returns the formula of the stored moment, if the rest agrees with it. The
// numerator is the given one, unless a quotient is stored.
func (stored jsonFormula) formula(numerator quasipoly.Poly) (Formula, error) {
	var base quasipoly.Poly
	quotient := stored.Format == quotientFormat
	if quotient {
		if stored.Moment == nil || stored.Numerator == nil || stored.Base == nil {
			return Formula{}, fmt.Errorf(`moments: %w: a quotient needs a "moment", a "numerator" and a "base"`,
				ErrInvalid)
		}
		if err := numerator.UnmarshalJSON(*stored.Numerator); err != nil {
			return Formula{}, fmt.Errorf(`moments: within the "numerator": %w`, err)
		}
		if err := base.UnmarshalJSON(*stored.Base); err != nil {
			return Formula{}, fmt.Errorf(`moments: within the "base": %w`, err)
		}
	}
	if stored.Moment == nil {
		return Formula{numerator: numerator}, nil
	}
	m, err := stored.Moment.moment()
	if err == nil && (m.Quantity == 0 || m.Kind == 0) {
		err = fmt.Errorf(`moments: %w: the "moment" needs a "quantity" and a "kind"`, ErrInvalid)
	}
	if err := cmp.Or(err, m.check(), checkOrder(m.Order, diagram.MaxOrder)); err != nil {
		return Formula{}, err
	}
	f, err := newFormula(m, numerator)
	if err != nil {
		return Formula{}, err
	}
	if first, step := f.lengths(); stored.Moment.Lengths == nil ||
		*stored.Moment.Lengths != (jsonLengths{first, step}) {
		return Formula{}, fmt.Errorf(`moments: %w: the "lengths" are not those of %v`, ErrInvalid, m)
	}
	want, halves := f.denominator()
	if quotient != (halves > 0) || quotient && (stored.Exponent != halfOf(halves) || !base.Equal(want)) {
		return Formula{}, fmt.Errorf("moments: %w: the denominator is not that of %v", ErrInvalid, m)
	}
	return f, nil
}
