package moments

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/diagram"
	"github.com/demerit/demerit/internal/usertext"
	"github.com/demerit/demerit/quasipoly"
)

const (
	quotientFormat = "demerit quotient"
	jsonVersion    = 1        // of a quotient, and of a moment
	maxJSON        = 64 << 20 // bytes, as in quasipoly
)

var (
	quantityWords = []string{SSAC: "ssac", Energy: "energy", DemeritFactor: "demerit"}
	kindWords     = []string{RawMoment: "raw", CentralMoment: "central", Cumulant: "cumulant", StandardizedMoment: "standardized"}
)

// jsonFormula is the stored form. It is either the JSON of a quasi-polynomial with
// one more field, or a quotient, which no reader of quasi-polynomials will take.
type jsonFormula struct {
	Format  string      `json:"format"`
	Version int         `json:"version"`
	Moment  *jsonMoment `json:"moment,omitempty"`

	Denominator json.RawMessage `json:"denominator,omitempty"`
	Waves       json.RawMessage `json:"waves,omitempty"`

	Numerator *quasipoly.Poly `json:"numerator,omitempty"`
	Base      *quasipoly.Poly `json:"base,omitempty"`
	Exponent  string          `json:"exponent,omitempty"`
}

type jsonMoment struct {
	Version  int    `json:"version"`
	Quantity string `json:"quantity"`
	Kind     string `json:"kind"`
	Order    *int   `json:"order"`
	Ensemble string `json:"ensemble"`
	Lengths  struct {
		First int64 `json:"first"`
		Step  int   `json:"step"`
	} `json:"lengths"`
}

// MarshalJSON returns f with its moment and the lengths at which it holds, in the
// format that docs/formats.md of this module describes. If f has no denominator,
// [quasipoly.Poly.UnmarshalJSON] reads the result too.
func (f Formula) MarshalJSON() ([]byte, error) {
	stored := f.stored()
	if stored.Format != quotientFormat {
		data, err := f.numerator.MarshalJSON()
		if err == nil {
			err = json.Unmarshal(data, &stored)
		}
		if err != nil {
			return nil, err
		}
	}
	return json.Marshal(stored)
}

// stored returns the stored form of f, but for the fields of a quasi-polynomial.
func (f Formula) stored() (stored jsonFormula) {
	if m := f.moment; m != (Moment{}) {
		stored.Moment = &jsonMoment{Version: jsonVersion, Quantity: quantityWords[m.Quantity], Kind: kindWords[m.Kind], Order: &m.Order, Ensemble: m.Ensemble.String()}
		stored.Moment.Lengths.First, stored.Moment.Lengths.Step = f.lengths()
	}
	if base, halves := f.denominator(); halves > 0 {
		stored.Format, stored.Version = quotientFormat, jsonVersion
		stored.Numerator, stored.Base, stored.Exponent = &f.numerator, &base, big.NewRat(int64(halves), 2).RatString()
	}
	return stored
}

// UnmarshalJSON sets *f to the formula that [Formula.MarshalJSON] wrote. It also reads
// the JSON of a bare quasi-polynomial, as a formula whose Moment is the zero value.
// On an error *f stays as it is, as it does for the JSON null.
//
// The encodings, the limits and the errors about a quasi-polynomial are those of
// [quasipoly.Poly.UnmarshalJSON]. An unknown version gives [quasipoly.ErrVersion].
func (f *Formula) UnmarshalJSON(data []byte) error {
	if len(data) > maxJSON {
		return fmt.Errorf("moments: %w: the JSON has %d bytes, want at most %d MiB", ErrLimit, len(data), maxJSON>>20)
	}
	// Unmarshal reads on past a field of the wrong type, so the format and the
	// versions are known even if a later version has changed the other fields.
	var stored *jsonFormula
	text, err := usertext.Decode(string(data))
	if err == nil {
		err = json.Unmarshal([]byte(text), &stored)
	}
	var bare quasipoly.Poly
	if stored == nil || stored.Format != quotientFormat {
		if polyErr := bare.UnmarshalJSON(data); polyErr != nil || stored == nil && err == nil {
			return polyErr
		}
	}
	if stored != nil && (stored.Version != jsonVersion || stored.Moment != nil && stored.Moment.Version != jsonVersion) {
		return fmt.Errorf(`moments: %w: this release reads version %d of a formula and of its "moment"`, quasipoly.ErrVersion, jsonVersion)
	}
	if err != nil {
		return fmt.Errorf("moments: %w: %w", ErrInvalid, err)
	}
	if stored.Format != quotientFormat {
		stored.Numerator = &bare
	}
	g, err := stored.formula()
	if err == nil {
		*f = g
	}
	return err
}

// formula returns the formula of a stored moment and numerator, if the rest agrees.
func (stored jsonFormula) formula() (Formula, error) {
	quotient := stored.Format == quotientFormat
	if quotient && (stored.Moment == nil || stored.Numerator == nil || stored.Base == nil) {
		return Formula{}, fmt.Errorf(`moments: %w: a quotient needs a "moment", a "numerator" and a "base"`, ErrInvalid)
	}
	if stored.Moment == nil {
		return Formula{numerator: *stored.Numerator}, nil
	}
	m, err := stored.Moment.moment()
	if err != nil {
		return Formula{}, err
	}
	f, err := newFormula(m, *stored.Numerator)
	if err != nil {
		return Formula{}, err
	}
	switch want := f.stored(); {
	case stored.Moment.Lengths != want.Moment.Lengths:
		return Formula{}, fmt.Errorf(`moments: %w: the "lengths" are not those of %v`, ErrInvalid, m)
	case quotient != (want.Base != nil), quotient && (stored.Exponent != want.Exponent || !stored.Base.Equal(*want.Base)):
		return Formula{}, fmt.Errorf("moments: %w: the denominator is not that of %v", ErrInvalid, m)
	}
	return f, nil
}

func (stored jsonMoment) moment() (Moment, error) {
	if stored.Order == nil {
		return Moment{}, fmt.Errorf(`moments: %w: the "moment" has no "order"`, ErrInvalid)
	}
	e, err := ParseEnsemble(stored.Ensemble)
	m := Moment{e, Quantity(slices.Index(quantityWords, stored.Quantity)), Kind(slices.Index(kindWords, stored.Kind)), *stored.Order}
	switch {
	case m.Quantity < SSAC:
		return m, fmt.Errorf("moments: %w: unknown quantity %.40q; want one of %v", ErrInvalid, stored.Quantity, quantityWords[1:])
	case m.Kind < RawMoment:
		return m, fmt.Errorf("moments: %w: unknown kind %.40q; want one of %v", ErrInvalid, stored.Kind, kindWords[1:])
	}
	return m, cmp.Or(err, m.check(), checkOrder(m.Order, diagram.MaxOrder))
}
