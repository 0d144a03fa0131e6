package moments_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

func TestEachFormNamesItsMomentAndLengths(t *testing.T) {
	style := quasipoly.Style{Variable: "n"}
	functions := make(map[string]bool)
	for _, m := range momentsUpTo(2, "binary", "skew", "antisymmetric", "cross-periodic-psk3") {
		f := noError(m.Formula())
		first := int64(0)
		for errorOf(f.EvalSurd(first)) != nil {
			first++
		}
		parity := map[string]string{"skew": "odd ", "antisymmetric": "even "}[m.Ensemble.String()]
		for lengths, write := range map[string]func(quasipoly.Style) (string, error){
			"for %sn ≥ %d": f.Text, `for %s$n \ge %d$`: f.LaTeX, "for %sn >= %d.": f.GP, "only for %sn >= %d": f.Python,
		} {
			if got := noError(write(style)); !strings.Contains(got, m.String()[1:]) ||
				!strings.Contains(got, fmt.Sprintf(lengths, parity, first)) {
				t.Errorf("%v, from length %d, is written as\n%s", m, first, got)
			}
		}
		_, code, _ := strings.Cut(noError(f.Python(style)), "def ")
		name, _, _ := strings.Cut(code, "(")
		if functions[name] {
			t.Errorf("%v is not the first function named %s", m, name)
		}
		functions[name] = true
	}
}

// The forms of a standardized moment claim every length from the first that has a
// variance. This checks it up to Cauchy's bound, past which there is no root.
func TestVarianceStaysPositive(t *testing.T) {
	names := []string{"skew", "symmetric", "antisymmetric"}
	for _, prefix := range []string{"", "cross-", "periodic-", "cross-periodic-"} {
		// at order 2, more phases are unimodular
		for _, terms := range []string{"binary", "psk3", "psk4", "unimodular"} {
			names = append(names, prefix+terms)
		}
	}
	for _, name := range names {
		e := noError(moments.ParseEnsemble(name))
		variance := noError(e.Central(2))
		var bound int64
		for r := range variance.Period().Int64() {
			p := variance.Residue(r)
			for j := range p.Degree() {
				x := p.Coefficient(j).Eval(0)
				x.Quo(x, p.Coefficient(p.Degree()).Eval(0)).Abs(x)
				bound = max(bound, new(big.Int).Quo(x.Num(), x.Denom()).Int64()+2)
			}
		}
		started := false
		for length := range bound + variance.Period().Int64() {
			if !e.HasLength(length) {
				continue
			}
			positive := variance.Eval(length).Sign() > 0
			if started && !positive {
				t.Errorf("%s: the variance is 0 again at length %d", name, length)
			}
			started = started || positive
		}
		if !started {
			t.Errorf("%s: the variance is never positive", name)
		}
	}
}

// The first standardized moment has the numerator 0 in every ensemble.
func TestEqualComparesDenominators(t *testing.T) {
	first := func(ensemble string, q moments.Quantity) moments.Formula {
		e := noError(moments.ParseEnsemble(ensemble))
		return noError(moments.Moment{Ensemble: e, Quantity: q, Kind: moments.StandardizedMoment, Order: 1}.Formula())
	}
	f := first("binary", moments.SSAC)
	if g := first("binary", moments.Energy); !f.Equal(g) {
		t.Errorf("%v differs from %v", f, g)
	}
	if g := first("psk4", moments.SSAC); f.Equal(g) {
		t.Errorf("%v equals %v", f, g)
	}
}

func TestJSONReadsBack(t *testing.T) {
	formulas := []moments.Formula{{}}
	for _, m := range momentsUpTo(3, "binary", "antisymmetric", "cross-periodic-psk3") {
		formulas = append(formulas, noError(m.Formula()))
	}
	for _, f := range formulas {
		data := noError(json.Marshal(f))
		var got moments.Formula
		if err := json.Unmarshal(data, &got); err != nil || !got.Equal(f) || got.Moment() != f.Moment() {
			t.Errorf("%s reads as %v, %v", data, got, err)
		}
		// A reader of quasi-polynomials must never take a numerator for the whole.
		var p quasipoly.Poly
		if err := p.UnmarshalJSON(data); (err == nil) != (f.String() == f.Numerator().String()) ||
			err == nil && !p.Equal(f.Numerator()) {
			t.Errorf("%s reads as the quasi-polynomial %v, %v", data, p, err)
		}
	}
}

// These files are in version 1 of their formats, and must stay readable: do not
// regenerate them.
func TestStoredFormulas(t *testing.T) {
	for _, c := range []struct {
		file, moment string
		length       int64
		value        string
	}{
		// the energies are 2 and 10
		{"testdata/v1-moment.json", "central moment 2 of the energy in the ensemble skew", 5, "16"},
		{"testdata/v1-quotient.json", "central moment 2 of the demerit factor in the ensemble binary", 10, "44/125"},
		// 2, 2, 6 and 14
		{"testdata/v1-standardized.json", "standardized moment 3 of SSAC in the ensemble binary", 4, "sqrt(2/3)"},
		{"../quasipoly/testdata/v1.json", "an unknown moment", 6, "9"},
	} {
		for _, mark := range []string{"", "\uFEFF"} {
			var f moments.Formula
			err := f.UnmarshalJSON(append([]byte(mark), noError(os.ReadFile(c.file))...))
			if got := noError(f.EvalSurd(c.length)); err != nil || f.Moment().String() != c.moment ||
				got.String() != c.value {
				t.Errorf("%s: got %v with the value %v, %v; want %s and %s",
					c.file, f.Moment(), got, err, c.moment, c.value)
			}
		}
	}
}

func TestStoredFormulasAreWrittenAlike(t *testing.T) {
	for _, name := range []string{"moment", "quotient", "standardized"} {
		stored := strings.TrimSpace(string(noError(os.ReadFile("testdata/v1-" + name + ".json"))))
		var f moments.Formula
		if err := f.UnmarshalJSON([]byte(stored)); err != nil {
			t.Fatal(err)
		}
		if got := string(noError(noError(f.Moment().Formula()).MarshalJSON())); got != stored {
			t.Errorf("%v is written as\n%s\nand was stored as\n%s", f.Moment(), got, stored)
		}
	}
}

func TestBadJSON(t *testing.T) {
	for _, c := range []struct {
		file, old, new string
		err            error
		cause          string
	}{
		{"moment", `"version":1,"moment"`, `"version":2,"moment"`, quasipoly.ErrVersion, "version 2"},
		{"moment", `"version":1,"quantity":"energy"`, `"version":2,"quantity":7`, quasipoly.ErrVersion,
			`the "moment" has version 2`},
		{"moment", `"energy"`, `"merit"`, moments.ErrInvalid, `unknown quantity "merit"`},
		{"moment", `"kind":"central",`, ``, moments.ErrInvalid, `needs a "quantity" and a "kind"`},
		{"moment", `"order":2`, `"order":3,"Order":2`, moments.ErrInvalid, `the key "Order" is repeated`},
		{"quotient", `"exponent":"4"`, `"exponent":"2","exponent":"4"`, moments.ErrInvalid, `"exponent" is repeated`},
		{"moment", `"order":2,`, ``, moments.ErrInvalid, `no "order"`},
		{"moment", `"order":2`, `"order":"2"`, moments.ErrInvalid, `"moment.order" cannot be a JSON string`},
		{"moment", `"version":1,"quantity"`, `"quantity"`, quasipoly.ErrVersion, `the "moment" has no "version"`},
		{"moment", `"order":2`, `"order":2000000`, moments.ErrLimit, "order 2000000"},
		{"moment", `"skew"`, `"golay"`, moments.ErrInvalid, "unknown ensemble"},
		{"moment", `"skew"`, `"cross-binary"`, moments.ErrInvalid, "no energy"},
		{"moment", `"skew"`, `"binary"`, moments.ErrInvalid, `"lengths"`},
		{"moment", `"energy"`, `"demerit"`, moments.ErrInvalid, "denominator"},
		{"moment", `]}]}`, `]}]`, quasipoly.ErrSyntax, "line"},
		{"quotient", `"demerit quotient"`, `"demerit shard"`, quasipoly.ErrInvalid, "not a formula"},
		{"moment", `"version":1,"moment"`, `"exponent":[],"version":2,"moment"`, quasipoly.ErrVersion, "version 2"},
		{"quotient", `"version":1,"moment"`, `"version":2,"moment"`, quasipoly.ErrVersion, "the JSON has version 2"},
		{"quotient", `"version":1,"moment"`, `"version":"1","moment"`, moments.ErrInvalid,
			`"version" cannot be a JSON string`},
		{"quotient", `"demerit","kind"`, `"energy","kind"`, moments.ErrInvalid, `"lengths"`},
		{"quotient", `"denominator":"1"`, `"denominator":"0"`, quasipoly.ErrInvalid, `within the "base"`},
		{"standardized", `"first":3`, `"first":0`, moments.ErrInvalid, `"lengths"`},
		{"standardized", `"order":3`, `"order":0`, moments.ErrInvalid, "denominator"},
		{"quotient", `"exponent":"4"`, `"exponent":"2"`, moments.ErrInvalid, "denominator"},
		{"quotient", `[["0"],["1"]]`, `[["1"],["1"]]`, moments.ErrInvalid, "denominator"},
		{"quotient", `"numerator"`, `"top"`, moments.ErrInvalid, `"numerator"`},
		{"quotient", `"-6"]]`, `"-7"]]`, quasipoly.ErrInvalid, "damaged"},
	} {
		data := strings.Replace(string(noError(os.ReadFile("testdata/v1-"+c.file+".json"))), c.old, c.new, 1)
		f := noError(moments.Energy.Raw(1))
		if err := f.UnmarshalJSON([]byte(data)); !errors.Is(err, c.err) || !strings.Contains(err.Error(), c.cause) ||
			f.Moment().Kind != moments.RawMoment {
			t.Errorf("%s in place of %s: got %v and %v, want %v with %q and no change",
				c.new, c.old, f.Moment(), err, c.err, c.cause)
		}
	}
}
