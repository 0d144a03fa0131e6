package matrix

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/text/usertext"
)

// A jsonInt is the stored form of an Int. It states the columns, as there may be no rows.
type jsonInt struct {
	Version int          `json:"version"`
	Columns int          `json:"columns"`
	Rows    [][]*big.Int `json:"rows"`
}

// MarshalJSON returns m with its entries in full, as in
//
//	{"version":1,"columns":3,"rows":[[2,-1,-1],[0,1,-1]]}
func (m Int) MarshalJSON() ([]byte, error) { return json.Marshal(jsonInt{1, m.cols, m.bigRows()}) }

// UnmarshalJSON sets *m to the matrix that [Int.MarshalJSON] wrote. On an error *m stays
// as it is, as it does for the JSON null.
func (m *Int) UnmarshalJSON(data []byte) error {
	var stored *jsonInt
	err := cmp.Or(usertext.CheckKeys(data), json.Unmarshal(data, &stored))
	switch {
	case stored != nil && stored.Version != 1 && (stored.Version != 0 || err == nil):
		return fmt.Errorf("matrix: %w: the JSON has version %d, and this release reads version 1",
			ErrInvalid, stored.Version)
	case err != nil:
		return fmt.Errorf("matrix: %w: the JSON of a matrix: %v", ErrInvalid, err)
	case stored == nil:
		return nil
	case stored.Rows == nil || stored.Columns < 0 ||
		slices.ContainsFunc(stored.Rows, func(row []*big.Int) bool { return len(row) != stored.Columns }):
		return fmt.Errorf(`matrix: %w: the JSON needs "rows" that each have its %d "columns"`,
			ErrInvalid, stored.Columns)
	}
	read, err := FromBig(stored.Rows)
	if err == nil {
		*m = read
		m.cols = stored.Columns
	}
	return err
}

// MarshalJSON returns an error, as a Rat has no stored form. Store the [Int] that it is from.
func (m Rat) MarshalJSON() ([]byte, error) {
	return nil, fmt.Errorf("matrix: %w: a Rat has no JSON form; store the Int that it is from", ErrInvalid)
}

// MarshalJSON returns an error, as a Display has no stored form. Store its partition.
func (d Display) MarshalJSON() ([]byte, error) {
	return nil, fmt.Errorf("matrix: %w: a Display has no JSON form; store its partition", ErrInvalid)
}
