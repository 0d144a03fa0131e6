package sequence

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/demerit/demerit/internal/text/usertext"
)

// MarshalText writes s as [Sequence.String] does, so in JSON it is a string of signs.
func (s Sequence) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads the format [Signs].
func (s *Sequence) UnmarshalText(text []byte) error {
	read, err := Parse(string(text), Signs)
	if err == nil {
		*s = read
	}
	return err
}

// UnmarshalJSON reads a string of signs. Null and {} hold no terms, and leave s as it is.
func (s *Sequence) UnmarshalJSON(data []byte) error {
	text, err := savedText(data)
	if err != nil || text == nil {
		return err
	}
	return s.UnmarshalText([]byte(*text))
}

// savedText reads a JSON string. It returns nil for null, and for the {} that stands
// in older files for a value with no exported fields.
func savedText(data []byte) (text *string, err error) {
	var object map[string]json.RawMessage
	if json.Unmarshal(data, &object) == nil && len(object) == 0 {
		return nil, nil
	}
	if err := json.Unmarshal(data, &text); err != nil {
		return nil, fmt.Errorf("sequence: %w: %v", ErrSyntax, err)
	}
	return text, nil
}

// plainRecord is a Record without its methods.
type plainRecord Record

// savedRecord is a Record in JSON. Without a version, it is as encoding/json writes the fields.
type savedRecord struct {
	Version int `json:"version"`
	plainRecord
	Warnings []json.RawMessage
}

// MarshalJSON writes the fields of r, with the warnings as strings.
func (r Record) MarshalJSON() ([]byte, error) {
	saved := savedRecord{Version: 1, plainRecord: plainRecord(r)}
	for _, w := range r.Warnings {
		text, _ := json.Marshal(fmt.Sprint(w)) // a string cannot fail
		saved.Warnings = append(saved.Warnings, text)
	}
	return json.Marshal(saved)
}

// UnmarshalJSON reads what MarshalJSON writes. Of a warning, only the text comes back.
func (r *Record) UnmarshalJSON(data []byte) error {
	saved := savedRecord{plainRecord: plainRecord(*r)}
	if err := errors.Join(usertext.CheckKeys(data), json.Unmarshal(data, &saved)); err != nil {
		return fmt.Errorf("sequence: %w: %v", ErrSyntax, err)
	}
	if saved.Version != 0 && saved.Version != 1 {
		return fmt.Errorf("sequence: %w: a record of version %d needs a later release", ErrInvalid, saved.Version)
	}
	var warnings []error
	for _, w := range saved.Warnings {
		text, err := savedText(w)
		if err != nil {
			return err
		} else if text == nil {
			warnings = append(warnings, errors.New("sequence: a warning was saved without its text"))
		} else {
			warnings = append(warnings, errors.New(*text))
		}
	}
	*r = Record(saved.plainRecord)
	r.Warnings = warnings
	return nil
}

// MarshalJSON returns an error, as JSON would not say which type the Code has. Save the fields that you need.
func (c CodeRecord) MarshalJSON() ([]byte, error) {
	return nil, fmt.Errorf("sequence: %w: a CodeRecord has no JSON form; save its Record and its Code", ErrInvalid)
}

// MarshalJSON returns an error, as a Distribution has no stored form. Save what
// [Distribution.Energies] yields.
func (d Distribution) MarshalJSON() ([]byte, error) {
	return nil, fmt.Errorf("sequence: %w: a Distribution has no JSON form; save its Energies", ErrInvalid)
}
