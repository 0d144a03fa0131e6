package ehrhart

import (
	"encoding/json"
	"errors"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestPolytopeRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	all := []Polytope{{}, hullOf(t, parsePoints(t, ";")), hullOf(t, cubePoints(4))}
	all = append(all, regionOf(t, 16, squareConstraints(4, false)))
	for range 50 {
		points, _ := randomPoints(r, 1+r.IntN(3), 3)
		all = append(all, hullOf(t, points))
	}
	for _, p := range all {
		data, err := json.Marshal(p)
		if err != nil {
			t.Fatal(err)
		}
		q := hullOf(t, parsePoints(t, "7"))
		if err := json.Unmarshal(data, &q); err != nil || !q.Equal(p) {
			t.Errorf("%v came back from %s as %v, error %v", p, data, q, err)
		}
	}
}

// Whatever a release stored must open for good.
func TestStoredPolytopes(t *testing.T) {
	var got []Polytope
	data, err := os.ReadFile("testdata/polytopes-v1.json")
	if err := errors.Join(err, json.Unmarshal(data, &got)); err != nil {
		t.Fatal(err)
	}
	var prism [][]*big.Rat // the cube, in a hyperplane of Q^4
	for _, point := range cubePoints(3) {
		prism = append(prism, append(point, big.NewRat(1, 2)))
	}
	want := []Polytope{{}, hullOf(t, parsePoints(t, "0 0; 1 0; 0 1/2")), hullOf(t, prism)}
	if !slices.EqualFunc(got, want, Polytope.Equal) {
		t.Errorf("got %v, want %v", got, want)
	}
	again, err := json.Marshal(want)
	if err != nil || string(again) != strings.Join(strings.Fields(string(data)), "") {
		t.Errorf("stored again as %s, error %v", again, err)
	}
}

func TestBadStoredPolytopes(t *testing.T) {
	for text, says := range map[string]string{
		`{}`:                          "version 0",
		`{"version":2,"vertices":[]}`: "version 2",
		`{"version":1}`:               "either vertices or constraints",
		`{"version":1,"vertices":[],"equations":[["1","1"]]}`: "either vertices or constraints",
		`{"version":1,"vertices":[["1"]],"Vertices":[]}`:      "ertices",
		`{"version":1,"vertices":[],"rays":[]}`:               "rays",
		`{"version":1,"vertices":[]} {}`:                      "after top-level value",
		`{"version":1,"vertices":[["010/3"]]}`:                "010/3",
		`{"version":1,"vertices":[["1/0"]]}`:                  "1/0",
		`{"version":1,"vertices":[[null]]}`:                   "not a fraction",
		`{"version":1,"vertices":[["1"],[]]}`:                 "point 1 has 0 coordinates",
		`{"version":1,"equations":[[]]}`:                      "bound is nil",
	} {
		p := hullOf(t, parsePoints(t, "7"))
		err := p.UnmarshalJSON([]byte(text))
		if !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), says) || p.String() != "conv{(7)}" {
			t.Errorf("%s: got %v, error %v, want ErrInvalid that says %q", text, p, err, says)
		}
	}
}

func TestWhatCannotBeStored(t *testing.T) {
	if _, err := json.Marshal(new(Sum)); !errors.Is(err, ErrInvalid) {
		t.Errorf("a Sum: got %v, want ErrInvalid", err)
	}
	// The point (c, c²) has twice the bits of its equations.
	c, zero := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), maxRowBits-1)), new(big.Rat)
	p := regionOf(t, 2, []Constraint{{wholeRats(1, 0), Exactly, c}, {[]*big.Rat{c, big.NewRat(-1, 1)}, Exactly, zero}})
	if _, err := json.Marshal(p); !errors.Is(err, ErrLimit) {
		t.Errorf("a far point: got %v, want ErrLimit", err)
	}
}

func TestConstraintRoundTrip(t *testing.T) {
	const stored = `{"Coefficients":["1","-2/3"],"Relation":1,"Bound":"1/2"}`
	var c Constraint
	err := json.Unmarshal([]byte(stored), &c)
	if again, _ := json.Marshal(c); err != nil || string(again) != stored || c.Relation != AtLeast {
		t.Errorf("got %s, error %v", again, err)
	}
}
