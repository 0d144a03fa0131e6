package moments

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/demerit/demerit/internal/derive/diagram"
	"github.com/demerit/demerit/internal/text/usertext"
	"github.com/demerit/demerit/quasipoly"
)

const expansionFormat = "demerit expansion"

type jsonExpansion struct {
	Format    string          `json:"format"`
	Version   int             `json:"version"`
	Moment    Moment          `json:"moment"`
	Root      int64           `json:"root,omitempty"`
	Terms     []expansionTerm `json:"terms"`
	Remainder *big.Rat        `json:"remainder,omitempty"`
}

// MarshalJSON returns x with its moment, in the format that docs/formats.md of this
// module describes.
func (x Expansion) MarshalJSON() ([]byte, error) {
	terms := append([]expansionTerm{}, x.terms...) // not null, even if it is empty
	return json.Marshal(jsonExpansion{expansionFormat, jsonVersion, x.of.moment, x.root, terms, x.remainder})
}

// UnmarshalJSON sets *x to the expansion that [Expansion.MarshalJSON] wrote. On an error
// *x stays as it is, as it does for the JSON null. An unknown version gives
// [quasipoly.ErrVersion]. The coefficients are taken as they stand.
func (x *Expansion) UnmarshalJSON(data []byte) error {
	var stored *jsonExpansion
	text, err := usertext.Decode(string(data))
	err = cmp.Or(err, usertext.CheckKeys([]byte(text)), json.Unmarshal([]byte(text), &stored))
	switch {
	case stored != nil && stored.Format == expansionFormat && stored.Version != jsonVersion:
		return versionError("the expansion", stored.Version)
	case err != nil:
		return fmt.Errorf("moments: %w: the JSON of an expansion: %w", ErrInvalid, err)
	case stored == nil:
		return nil
	case stored.Format != expansionFormat || stored.Terms == nil:
		return fmt.Errorf(`moments: %w: an expansion needs the "format" %q and its "terms"`,
			ErrInvalid, expansionFormat)
	}
	var of Formula
	if m := stored.Moment; m != (Moment{}) {
		if err := cmp.Or(m.check(), checkOrder(m.Order, diagram.MaxOrder)); err != nil {
			return err
		}
		if of, err = newFormula(m, quasipoly.Poly{}); err != nil {
			return err
		}
	}
	if err := stored.checkTerms(); err != nil {
		return err
	}
	*x = Expansion{of, stored.Root, stored.Terms, stored.Remainder}
	return nil
}

// checkTerms reports terms that no expansion has.
func (stored jsonExpansion) checkTerms() error {
	const maxExponent = 1000 // the highest degree of a quasi-polynomial
	var exponents []*big.Rat
	for i, t := range stored.Terms {
		if t.Exponent == nil || t.Coefficient.Degree() != 0 {
			return fmt.Errorf(`moments: %w: term %d needs an "exponent", and a "coefficient" of degree 0`,
				ErrInvalid, i)
		}
		exponents = append(exponents, t.Exponent)
	}
	if stored.Remainder != nil {
		exponents = append(exponents, stored.Remainder)
	}
	denominator, above := big.NewInt(1+min(stored.Root, 1)), big.NewRat(maxExponent+1, 1)
	for _, e := range exponents {
		if e.Denom().Cmp(denominator) != 0 || e.Cmp(above) >= 0 || e.Cmp(big.NewRat(-maxExponent, 1)) < 0 {
			return fmt.Errorf(`moments: %w: the exponent %.20s is out of place: they must fall, within ±%d, `+
				`and be odd halves with a positive "root" or whole without one`, ErrInvalid, e.RatString(), maxExponent)
		}
		above = e
	}
	return nil
}
