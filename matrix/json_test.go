package matrix_test

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/demerit/demerit/matrix"
)

func TestJSON(t *testing.T) {
	for stored, want := range map[string]string{
		`{"version":1,"columns":3,"rows":[[2,-1,-1],[0,1,-1]]}`:       "[2 -1 -1]\n[0  1 -1]",
		`{"version":1,"columns":1,"rows":[[-100000000000000000001]]}`: "[-100000000000000000001]",
		`{"version":1,"columns":3,"rows":[]}`:                         "[](0×3)",
		`{"version":1,"columns":0,"rows":[[],[]]}`:                    "[](2×0)",
	} {
		var m matrix.Int
		err := json.Unmarshal([]byte(stored), &m)
		if again, _ := json.Marshal(m); err != nil || m.String() != want || string(again) != stored {
			t.Errorf("%s is read as %v with error %v, and written as %s", stored, m, err, again)
		}
	}
	for stored, says := range map[string]string{
		`{}`:                                               "version 0",
		`[[1]]`:                                            "cannot unmarshal array",
		`{"version":2,"rows":"1 2"}`:                       "version 2",
		`{"version":1,"columns":2}`:                        `needs "rows"`,
		`{"version":1,"columns":-1,"rows":[]}`:             `-1 "columns"`,
		`{"version":1,"columns":2,"rows":[[1]]}`:           `2 "columns"`,
		`{"version":1,"columns":1,"rows":[[1.5]]}`:         "1.5",
		`{"version":1,"columns":1,"rows":[[null]]}`:        "nil",
		`{"version":1,"columns":1,"rows":[[1]],"Rows":[]}`: "repeated",
	} {
		m := matrix.Zero(1, 1)
		if err := json.Unmarshal([]byte(stored), &m); !errors.Is(err, matrix.ErrInvalid) ||
			!strings.Contains(err.Error(), says) || m.String() != "[0]" {
			t.Errorf("%s is read as %v with error %v, want %q", stored, m, err, says)
		}
	}
}
