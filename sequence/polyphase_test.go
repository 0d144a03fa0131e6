package sequence_test

import (
	"encoding/json"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/demerit/demerit/sequence"
)

func polyphaseOf(t *testing.T, text string) (p sequence.Polyphase) {
	t.Helper()
	if err := p.UnmarshalText([]byte(text)); err != nil {
		t.Fatal(err)
	}
	return p
}

func TestPolyphaseCorrelationsAgainstTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	random := func(length int) sequence.Polyphase {
		terms := make([]complex128, length)
		for j := range terms {
			terms[j] = cmplx.Rect(3, 7*r.Float64())
		}
		p, err := sequence.FromComplex(terms)
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	check := func(name string, got []complex128, p, q sequence.Polyphase, first, count int, periodic bool) {
		want := make([]complex128, count)
		for a, x := range p.Terms() {
			for b, y := range q.Terms() {
				if shift := a - b; periodic {
					want[(shift+count)%count] += x * cmplx.Conj(y)
				} else if shift >= first {
					want[shift-first] += x * cmplx.Conj(y)
				}
			}
		}
		if !slices.EqualFunc(got, want, func(x, y complex128) bool { return cmplx.Abs(x-y) < 1e-12 }) {
			t.Errorf("%s of lengths %d and %d: got %v, want %v", name, p.Len(), q.Len(), got, want)
		}
	}
	for length := range 35 {
		p, q, other := random(length), random(length), random(1+r.IntN(20))
		check("Autocorrelation", p.Autocorrelation(), p, p, 0, length, false)
		check("PeriodicAutocorrelation", p.PeriodicAutocorrelation(), p, p, 0, length, true)
		check("Crosscorrelation", p.Crosscorrelation(other), p, other, 1-other.Len(), min(length, 1)*(length+other.Len()-1), false)
		c, _ := p.PeriodicCrosscorrelation(q)
		check("PeriodicCrosscorrelation", c, p, q, 0, length, true)
	}
	if _, err := random(3).PeriodicCrosscorrelation(random(4)); !errors.Is(err, sequence.ErrInvalid) {
		t.Errorf("unequal lengths: got %v", err)
	}
}

func TestPolyphasePhases(t *testing.T) {
	for _, test := range []struct {
		text string
		m    int64
		want []int64
		says string
	}{
		{"0 1 2 -1 7 mod 4", 4, []int64{0, 1, 2, 3, 3}, ""},
		{"1 3 7 mod 8", 4, []int64{0, 1, 3}, ""},
		{"0 2 mod 4", 6, []int64{0, 3}, ""},
		{"0 4611686018427387903 mod 9223372036854775806", 4, []int64{0, 2}, ""},
		{"(1+1i) (-1+1i) (-1-1i) (1-1i)", 4, []int64{0, 1, 2, 3}, ""},
		{"(1+0i) (-0.5+0.866i) (-0.5-0.866i)", 3, []int64{0, 1, 2}, ""},
		{"0 2 1 3 mod 4", 2, nil, "term 2 is 90° from term 0"},
		{"(1+0i) (0+1i) (0.6+0.8i)", 4, nil, "term 2 is 53.1301°"},
		{"(1+0i) (1+0.003i)", 4, nil, "term 1"},
		{"(1+0i) (1+0.0003i)", 10000, nil, "term 1"},
		{"0 mod 2", 0, nil, "0 phases"},
	} {
		got, err := polyphaseOf(t, test.text).Phases(test.m)
		if !slices.Equal(got, test.want) || test.says != "" && (!errors.Is(err, sequence.ErrInvalid) || !strings.Contains(err.Error(), test.says)) {
			t.Errorf("%s in %d phases: got %v and %v", test.text, test.m, got, err)
		}
	}
}

func TestFromComplexNamesTheFirstBadTerm(t *testing.T) {
	for says, terms := range map[string][]complex128{
		"term 2 is (1+1i), of modulus 1.414": {1, 1i, 1 + 1i, 3},
		"term 1 is (1.003+0i)":               {1, 1.003},
		"term 0 is (0+0i)":                   {0, 0},
		"term 1 is (NaN":                     {1, cmplx.NaN()},
		"term 0 is (+Inf":                    {complex(math.Inf(1), 0)},
	} {
		if _, err := sequence.FromComplex(terms); !errors.Is(err, sequence.ErrInvalid) || !strings.Contains(err.Error(), says) {
			t.Errorf("%v: got %v, want %q", terms, err, says)
		}
	}
	if _, err := sequence.FromPhases(4, make([]int8, 1<<22+1)); !errors.Is(err, sequence.ErrLimit) {
		t.Errorf("too many terms: got %v", err)
	}
}

func TestPolyphaseText(t *testing.T) {
	for _, text := range []string{"", " mod 3", "0 1 3 mod 4", "(1+0i) (0.6-0.8i) (0.7071067811865475+0.7071067811865475i)"} {
		p, back := polyphaseOf(t, text), polyphaseOf(t, "0 mod 1")
		data, _ := json.Marshal(p)
		if err := json.Unmarshal(data, &back); err != nil || p.String() != text || !back.Equal(p) {
			t.Errorf("%q is written as %s, and read as %q with error %v", text, data, back, err)
		}
	}
	for _, text := range []string{"1 1 -1", "0 1 mod", "0 1 mod ", "0 1 mod 4 5", "0 x mod 4", "0 mod 0", "(1+0i) (2+0i)"} {
		p := polyphaseOf(t, "1 mod 2")
		if err := p.UnmarshalText([]byte(text)); err == nil || p.String() != "1 mod 2" {
			t.Errorf("%q is read as %q with error %v", text, p, err)
		}
	}
}
