package moments_test

import (
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

func TestStoredMomentsOpen(t *testing.T) {
	var got []moments.Moment
	stored := string(noError(os.ReadFile("testdata/moments.json")))
	if err := json.Unmarshal([]byte(stored), &got); err != nil {
		t.Fatal(err)
	}
	for i, want := range []moments.Moment{
		{Quantity: moments.Energy, Kind: moments.Cumulant, Order: 3}, // the form without a version
		{},
		{Ensemble: ensemble("skew"), Quantity: moments.Energy, Kind: moments.Cumulant, Order: 3},
		{Ensemble: ensemble("cross-periodic-psk4"), Quantity: moments.DemeritFactor, Kind: moments.StandardizedMoment,
			Order: 9},
		{},
	} {
		if written := string(noError(json.Marshal(want))); got[i] != want ||
			i >= 2 && !strings.Contains(stored, written) {
			t.Errorf("moment %d is read as %v, want %v, which is written as %s", i, got[i], want, written)
		}
	}
}

func TestBadMomentJSON(t *testing.T) {
	const good = `{"version":1,"quantity":"energy","kind":"cumulant","order":3,"ensemble":"skew"}`
	for _, c := range []struct {
		old, new string
		err      error
		says     string
	}{
		{`1,"quantity":"energy"`, `2,"quantity":7`, quasipoly.ErrVersion, "version 2"},
		{`"version":1,`, ``, moments.ErrInvalid, "cannot unmarshal string"},
		{`"energy"`, `"merit"`, moments.ErrInvalid, `unknown quantity "merit"`},
		{`"cumulant"`, `"mean"`, moments.ErrInvalid, `unknown kind "mean"`},
		{`"order":3,`, ``, moments.ErrInvalid, `no "order"`},
		{`"order":3`, `"order":3,"ORDER":4`, moments.ErrInvalid, "repeated"},
		{`,"ensemble":"skew"`, ``, moments.ErrInvalid, "unknown ensemble"},
		{good, `{"Ensemble":{"phases":4},"Quantity":2,"Kind":3,"Order":3}`, moments.ErrInvalid, "a name in quotes"},
	} {
		m := moments.Moment{Order: 7}
		err := json.Unmarshal([]byte(strings.Replace(good, c.old, c.new, 1)), &m)
		if !errors.Is(err, c.err) || !strings.Contains(err.Error(), c.says) || m != (moments.Moment{Order: 7}) {
			t.Errorf("%s in place of %s: got %v and %v, want %q", c.new, c.old, m, err, c.says)
		}
	}
	if data, err := json.Marshal(moments.Moment{Quantity: 4, Kind: moments.Cumulant}); !errors.Is(err,
		moments.ErrInvalid) {
		t.Errorf("a quantity that does not exist is written as %s", data)
	}
}

func TestSurdText(t *testing.T) {
	for _, text := range []string{"0", "-3/2", "7", "sqrt(2)", "-sqrt(4/3)"} {
		var x moments.Surd
		if err := x.UnmarshalText([]byte(text)); err != nil || string(noError(x.MarshalText())) != text {
			t.Errorf("%s is read as %v with error %v", text, x, err)
		}
	}
	for _, text := range []string{"", "1/0", "010/3", "sqrt(-2)", "sqrt(2", "1e999999999", "2*sqrt(2)", "1|2"} {
		if err := new(moments.Surd).UnmarshalText([]byte(text)); !errors.Is(err, moments.ErrInvalid) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
