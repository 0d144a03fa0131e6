package moments

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/demerit/demerit/internal/text/usertext"
	"github.com/demerit/demerit/quasipoly"
)

const jsonVersion = 1 // of a moment, and of a quotient

var (
	quantityWords = []string{SSAC: "ssac", Energy: "energy", DemeritFactor: "demerit"}
	kindWords     = []string{RawMoment: "raw", CentralMoment: "central", Cumulant: "cumulant",
		StandardizedMoment: "standardized"}
)

// MarshalText returns the name of e.
func (e Ensemble) MarshalText() ([]byte, error) { return []byte(e.String()), nil }

// UnmarshalText sets *e to the ensemble of a name, as [ParseEnsemble] reads it. On an
// error *e stays as it is.
func (e *Ensemble) UnmarshalText(text []byte) error {
	parsed, err := ParseEnsemble(string(text))
	if err == nil {
		*e = parsed
	}
	return err
}

// UnmarshalJSON reads the name of an ensemble from a JSON string. It also reads {}, the
// form without a name, as the ensemble binary.
func (e *Ensemble) UnmarshalJSON(data []byte) error {
	name := e.String() // which null leaves as it is
	if string(bytes.Join(bytes.Fields(data), nil)) == "{}" {
		name = "binary"
	} else if json.Unmarshal(data, &name) != nil {
		return fmt.Errorf("moments: %w: an ensemble is a name in quotes, not %.40q", ErrInvalid, data)
	}
	return e.UnmarshalText([]byte(name))
}

// A jsonMoment is the stored form of a Moment, alone or within a Formula.
type jsonMoment struct {
	Version  int          `json:"version"`
	Quantity string       `json:"quantity"`
	Kind     string       `json:"kind"`
	Order    *int         `json:"order"`
	Ensemble string       `json:"ensemble"`
	Lengths  *jsonLengths `json:"lengths,omitempty"` // only within a Formula
}

type jsonLengths struct {
	First int64 `json:"first"`
	Step  int   `json:"step"`
}

func (m Moment) stored() *jsonMoment {
	return &jsonMoment{jsonVersion, quantityWords[m.Quantity], kindWords[m.Kind], &m.Order, m.Ensemble.String(), nil}
}

// moment returns the stored moment. Empty words stand for the zero Quantity and Kind.
func (stored jsonMoment) moment() (Moment, error) {
	if stored.Order == nil {
		return Moment{}, fmt.Errorf(`moments: %w: the "moment" has no "order"`, ErrInvalid)
	}
	e, err := ParseEnsemble(stored.Ensemble)
	quantity, kind := slices.Index(quantityWords, stored.Quantity), slices.Index(kindWords, stored.Kind)
	switch {
	case quantity < 0:
		err = fmt.Errorf("moments: %w: unknown quantity %.40q; want one of %v",
			ErrInvalid, stored.Quantity, quantityWords[1:])
	case kind < 0:
		err = fmt.Errorf("moments: %w: unknown kind %.40q; want one of %v", ErrInvalid, stored.Kind, kindWords[1:])
	}
	return Moment{e, Quantity(quantity), Kind(kind), *stored.Order}, err
}

// MarshalJSON returns m in words, as in
//
//	{"version":1,"quantity":"energy","kind":"cumulant","order":3,"ensemble":"skew"}
func (m Moment) MarshalJSON() ([]byte, error) {
	if m.Quantity < 0 || m.Quantity > DemeritFactor || m.Kind < 0 || m.Kind > StandardizedMoment {
		return nil, m.check()
	}
	return json.Marshal(m.stored())
}

// UnmarshalJSON sets *m to the moment that [Moment.MarshalJSON] wrote. It also reads the
// form without a version, which has numbers for the quantity and the kind. An unknown
// version gives [quasipoly.ErrVersion]. On an error *m stays as it is.
func (m *Moment) UnmarshalJSON(data []byte) error {
	type fields Moment // without these methods
	read := fields(*m)
	var head struct{ Version *int }
	err := cmp.Or(usertext.CheckKeys(data), json.Unmarshal(data, &head))
	var stored jsonMoment
	switch {
	case err != nil:
	case head.Version == nil:
		err = json.Unmarshal(data, &read)
	case *head.Version != jsonVersion:
		return versionError("the moment", *head.Version)
	default:
		if err = json.Unmarshal(data, &stored); err == nil {
			moment, err := stored.moment()
			if err != nil {
				return err
			}
			read = fields(moment)
		}
	}
	if err != nil {
		return fmt.Errorf("moments: %w: the JSON of a moment: %v", ErrInvalid, err)
	}
	*m = Moment(read)
	return nil
}

func versionError(part string, version int) error {
	return fmt.Errorf("moments: %w: %s has version %d, and this release reads version %d",
		quasipoly.ErrVersion, part, version, jsonVersion)
}

// MarshalJSON returns an error, as a Statistics has no stored form. Store its ensemble,
// its quantity and its length.
func (s Statistics) MarshalJSON() ([]byte, error) {
	return nil, fmt.Errorf("moments: %w: a Statistics has no JSON form; store its ensemble, quantity and length",
		ErrInvalid)
}

// MarshalJSON returns an error, as a Class has no stored form. Store its partition.
func (c Class) MarshalJSON() ([]byte, error) {
	return nil, fmt.Errorf("moments: %w: a Class has no JSON form; store its partition", ErrInvalid)
}
