package sequence

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"testing"
)

func TestJSONRoundTrip(t *testing.T) {
	record := Record{2, "B7", mustParse(t, "+++--+-", Signs), 7, big.NewInt(3), []error{errors.New("doubt")}}
	for saved, want := range map[string]Record{
		`{"version":1,"Line":2,"Label":"B7","Sequence":"+++--+-","Length":7,"Energy":3,"Warnings":["doubt"]}`: record,
		`{"version":1,"Line":0,"Label":"","Sequence":"[]","Length":0,"Energy":null,"Warnings":null}`:          {},
	} {
		if got, err := json.Marshal(want); err != nil || string(got) != saved {
			t.Errorf("got %s, %v; want %s", got, err, saved)
		}
		var got Record
		if err := json.Unmarshal([]byte(saved), &got); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%s: got %v, %v", saved, got, err)
		}
	}
}

func TestJSONWithoutVersionOpens(t *testing.T) {
	var got Record
	err := json.Unmarshal([]byte(`{"Line":2,"Label":"B7","Sequence":{},"Length":7,"Energy":3,"Warnings":[{}]}`), &got)
	if want := "{2 B7 [] 7 3 [sequence: a warning was saved without its text]}"; err != nil || fmt.Sprint(got) != want {
		t.Errorf("got %v, %v; want %s", got, err, want)
	}
}

func TestJSONRefusals(t *testing.T) {
	for _, saved := range []string{
		`{"Sequence":"+x"}`, `{"Sequence":[1]}`, `{"Sequence":{"a":1}}`, `{"Line":1,"line":2}`, `{"version":2}`,
		`{"Warnings":[1]}`,
	} {
		if err := json.Unmarshal([]byte(saved), new(Record)); !errors.Is(err, ErrSyntax) && !errors.Is(err, ErrInvalid) {
			t.Errorf("%s: got %v", saved, err)
		}
	}
	if _, err := json.Marshal(Distribution{}); !errors.Is(err, ErrInvalid) {
		t.Errorf("a Distribution gave %v", err)
	}
	if _, err := json.Marshal([]any{Reader{}}); err == nil {
		t.Error("a Reader, which holds a function, was saved")
	}
}
