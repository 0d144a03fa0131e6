package quasipoly

import (
	"encoding/binary"
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// largeFormula has 64 waves, numbers of 60 digits and a period past 64 bits.
func largeFormula() Poly {
	rng := rand.New(rand.NewPCG(6, 2))
	var p Poly
	for k := 1; k <= 64; k++ {
		w := newWave(k, 10/k)
		for i := range w.coeffs {
			w.coeffs[i].Set(randomInt(rng, 200))
		}
		p = p.Add(split(w, big.NewInt(1001)))
	}
	return p
}

func TestJSONReadsBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 1))
	want := []Poly{{}, largeFormula()}
	for range trials(100) {
		want = append(want, randomPoly(rng))
	}
	var got []Poly
	if err := json.Unmarshal(must(json.MarshalIndent(want, "", " ")), &got); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// halves is ⌊n/2⌋.
const halves = `{"format":"quasipoly","version":1,"denominator":"4","waves":[` +
	`{"length":1,"coefficients":[["-1"],["2"]]},{"length":2,"coefficients":[["1","-1"]]}]}`

func TestJSONAsOthersSaveIt(t *testing.T) {
	want := must(FromFloor(1, 0, 2))
	if got := string(must(want.MarshalJSON())); got != halves {
		t.Errorf("MarshalJSON gives %s, want %s", got, halves)
	}
	for why, data := range map[string]string{
		"a byte-order mark":  "\uFEFF" + halves + "\r\n",
		"UTF-16":             toUTF16(halves, binary.LittleEndian),
		"a field of its own": `{"note":"halves",` + halves[1:],
		"not in lowest terms": `{"waves":[{"coefficients":[["-2"],["4"],["0"]],"length":1},
			{"length":2,"coefficients":[["2","-2"]]},
			{"length":3,"coefficients":[["0","0","0"]]}],"denominator":"8","version":1,"format":"quasipoly"}`,
	} {
		var got Poly
		if err := got.UnmarshalJSON([]byte(data)); err != nil || !got.Equal(want) {
			t.Errorf("%s: got %v, %v", why, got, err)
		}
	}
	if got := want; got.UnmarshalJSON([]byte("null")) != nil || !got.Equal(want) {
		t.Errorf("null is not ignored")
	}
}

// damage lists changes to halves.
var damage = []struct {
	old, new string
	kind     error
	cause    string
}{
	{halves, "", ErrSyntax, "unexpected end"},
	{halves, "[]", ErrSyntax, "array where an object belongs"},
	{halves, "{}", ErrInvalid, "not a formula"},
	{"]]}]}", "]]}", ErrSyntax, "unexpected end"},
	{"]]}]}", "]]}]}\n}", ErrSyntax, "line 2, column 1"},
	{"quasipoly", "shard", ErrInvalid, `"format" is "shard"`},
	{`"version":1,`, "", ErrVersion, `no "version"`},
	{`"version":1`, `"version":2`, ErrVersion, "version 2"},
	{`"version":1,"denominator":"4"`, `"denominator":{},"version":2`, ErrVersion, "version 2"},
	{`"version":1`, `"version":"1"`, ErrSyntax, "string where an integer belongs"},
	{`"version":1`, `"version":1,"Denominator":"8"`, ErrSyntax, `"denominator" is repeated`},
	{`"length":2`, `"length":2,"length":2`, ErrSyntax, `"length" is repeated`},
	{`"4"`, `4`, ErrSyntax, "number where a string in quotes belongs"},
	{`"4"`, `"0"`, ErrInvalid, "denominator must be positive"},
	{`"4"`, `"-4"`, ErrInvalid, "denominator must be positive"},
	{`"denominator":"4",`, "", ErrSyntax, "denominator"},
	{`"waves"`, `"wave"`, ErrInvalid, `no "waves"`},
	{`["2"]`, `"2"`, ErrSyntax, "where an array belongs"},
	{`["2"]`, `["2.0"]`, ErrSyntax, `waves[0]: coefficients[1]: entry 0: "2.0" is not`},
	{`["2"]`, `[null]`, ErrSyntax, "coefficients[1]: entry 0"},
	{`["2"]`, `["` + strings.Repeat("2", maxDigits+1) + `"]`, ErrLimit, "20001 digits"},
	{`["2"]`, strings.Repeat(`["2"],`, maxDegree) + `["2"]`, ErrLimit, "highest degree"},
	{`[["1","-1"]]`, `[]`, ErrInvalid, "at least one row"},
	{`["1","-1"]`, `["1","-2"]`, ErrInvalid, "waves[1]: the entries do not cancel"},
	{`"length":2`, `"length":0`, ErrInvalid, `positive "length"`},
	{`"length":2`, `"length":02`, ErrSyntax, "invalid character '2'"},
	{`"length":2`, `"length":3`, ErrInvalid, "has 2 entries"},
	{`"length":2`, `"length":9000000000000000000`, ErrLimit, "longest wave"},
	{`2,"coefficients":[["1","-1"]]`, `1,"coefficients":[["1"]]`, ErrInvalid, "lengths must increase"},
}

func TestDamagedJSONIsRefused(t *testing.T) {
	for _, test := range damage {
		data := strings.Replace(halves, test.old, test.new, 1)
		p := identity
		checkError(t, test.new, p.UnmarshalJSON([]byte(data)), test.kind, test.cause)
		if !p.Equal(identity) {
			t.Errorf("%s changed the receiver to %v", data, p)
		}
	}
	checkError(t, "a long file", new(Poly).UnmarshalJSON(make([]byte, maxText+1)), ErrLimit, "64 MiB")
}

func TestSeriesReadsBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 3))
	want := []Series{{}, must(NewSeries(rats(1, 2, 3, 4, 5), []int{2}))}
	for range trials(40) {
		want = append(want, must(randomPoly(rng).Series()).AddConstant(randomRat(rng)))
	}
	var got []Series
	if err := json.Unmarshal(must(json.Marshal(want)), &got); err != nil {
		t.Fatal(err)
	}
	for i, s := range want {
		if !got[i].Equal(s) || !got[i].Poly().Equal(s.Poly()) {
			t.Errorf("%v reads back as %v", s, got[i])
		}
	}
	long := must(must(identity.Pow(maxSteps)).Series())
	checkError(t, "too many steps", errorOf(long.MarshalJSON()), ErrLimit, "would not read back")
}

func TestDamagedSeriesIsRefused(t *testing.T) {
	const stored = `{"format":"quasipoly series","version":1,"numerator":["1","3"],"divisor":"2","steps":[1,3]}`
	want := must(NewSeries([]*big.Rat{big.NewRat(1, 2), big.NewRat(3, 2)}, []int{3, 1}))
	if got := string(must(want.MarshalJSON())); got != stored {
		t.Errorf("MarshalJSON gives %s, want %s", got, stored)
	}
	for _, test := range []struct {
		old, new string
		kind     error
		cause    string
	}{
		{stored, halves, ErrInvalid, `"format" is "quasipoly"`},
		{`"version":1`, `"version":2`, ErrVersion, "version 2"},
		{`"version":1`, `"version":1,"STEPS":[]`, ErrSyntax, "repeated"},
		{`"numerator"`, `"numerators"`, ErrInvalid, `needs a "numerator"`},
		{`,"steps":[1,3]`, ``, ErrInvalid, `and "steps"`},
		{`"3"`, `"1.5"`, ErrSyntax, "numerator: entry 1"},
		{`"2"`, `"0"`, ErrInvalid, "divisor must be positive"},
		{`[1,3]`, `[1,0]`, ErrInvalid, "step 1 is 0"},
	} {
		got := want
		err := got.UnmarshalJSON([]byte(strings.Replace(stored, test.old, test.new, 1)))
		if checkError(t, test.new, err, test.kind, test.cause); !got.Equal(want) {
			t.Errorf("%s changed the receiver to %v", test.new, got)
		}
	}
}

func TestStatementAndStyleReadBack(t *testing.T) {
	type saved struct {
		Statement Statement
		Style     Style
	}
	var got saved
	want := saved{Statement{"A caption", floorSum(3), identity, 3, -1, 2}, Style{"f", "ℓ", ByCoefficient, true, 229}}
	if err := json.Unmarshal(must(json.Marshal(want)), &got); err != nil || !cmp.Equal(got, want) {
		t.Errorf("%v reads back as %v, %v", want, got, err)
	}
}

func FuzzUnmarshalJSON(f *testing.F) {
	f.Add([]byte(halves))
	for _, test := range damage {
		f.Add([]byte(strings.Replace(halves, test.old, test.new, 1)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var p, back Poly
		if err := p.UnmarshalJSON(data); err != nil {
			checkKind(t, err)
			return
		}
		checkCanonical(t, p)
		if err := back.UnmarshalJSON(must(p.MarshalJSON())); err != nil || !back.Equal(p) {
			t.Fatalf("%v reads back as %v, %v", p, back, err)
		}
	})
}

func BenchmarkUnmarshalJSON(b *testing.B) {
	data := must(largeFormula().MarshalJSON())
	b.SetBytes(int64(len(data)))
	b.ResetTimer()
	for range b.N {
		if err := new(Poly).UnmarshalJSON(data); err != nil {
			b.Fatal(err)
		}
	}
}
