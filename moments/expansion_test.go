package moments_test

import (
	"encoding/json"
	"errors"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

func standardized(p int) moments.Formula {
	return noError(moments.Moment{Quantity: moments.SSAC, Kind: moments.StandardizedMoment, Order: p}.Formula())
}

// At a length of 10¹⁸, what each term leaves of the exact value must be very nearly the
// next term. After the last term of a finite expansion, nothing must be left.
func TestExpansionsApproachTheValues(t *testing.T) {
	const terms, precision = 7, 2048
	float := func(x *big.Rat) *big.Float { return new(big.Float).SetPrec(precision).SetRat(x) }
	all := append(momentsUpTo(3, ensembleNames()...), momentsUpTo(5, "binary")...)
	if testing.Short() {
		all = momentsUpTo(3, "binary", "skew")
	}
	for _, m := range all {
		f := noError(m.Formula())
		x := noError(f.Expand(terms))
		if shorter := noError(f.Expand(terms - 1)); shorter.Equal(x) != (x.Len() < terms) {
			t.Errorf("%v: the expansions %v and %v compare wrongly", m, shorter, x)
		}
		if strings.Contains(x.String(), " mod 2]") && m.Ensemble.HasLength(0) != m.Ensemble.HasLength(1) {
			t.Errorf("%v has only one parity, but its expansion is %v", m, x)
		}
		for length := int64(1e18); length < 1e18+4; length++ {
			if !m.Ensemble.HasLength(length) {
				continue
			}
			rest := noError(noError(f.EvalSurd(length)).Float(precision))
			rootOfLength := new(big.Float).Sqrt(float(big.NewRat(length, 1)))
			for i := range x.Len() {
				coefficient, root, exponent := x.Term(i)
				unit := noError(root.Float(precision))
				halves := int(product(exponent, big.NewRat(2, 1)).Num().Int64())
				for range halves {
					unit.Mul(unit, rootOfLength)
				}
				for range -halves {
					unit.Quo(unit, rootOfLength)
				}
				term := float(coefficient.Eval(length))
				rest.Sub(rest, term.Mul(term, unit))
				tolerance := 1e-4
				if i == x.Len()-1 && !strings.Contains(x.String(), "O(") {
					tolerance = 1e-200
				}
				left, _ := new(big.Float).Quo(rest, unit).Float64()
				if coefficient.Degree() != 0 || max(left, -left) > tolerance {
					t.Fatalf("%v at %d: term %d of %v leaves %g times its power", m, length, i, x, left)
				}
			}
			if x.Len() == 0 && rest.Sign() != 0 {
				t.Fatalf("%v is expanded as 0", m)
			}
		}
	}
}

// Expand relies on this.
func TestEachVarianceIsACubicWithAConstantLeadingCoefficient(t *testing.T) {
	for _, name := range ensembleNames() {
		m := moments.Moment{Ensemble: ensemble(name), Quantity: moments.SSAC, Kind: moments.CentralMoment, Order: 2}
		variance := noError(m.Formula()).Numerator()
		if variance.Degree() != 3 || variance.Coefficient(3).Period().Int64() != 1 {
			t.Errorf("the variance of %s is %v", name, variance)
		}
	}
}

func TestExpansionsSkipZeroTermsAndEnd(t *testing.T) {
	for _, test := range []struct {
		formula string
		terms   int
		want    string
	}{
		{"0", 1, "0"},
		{"n^30 + n^29 - 1", 1, "n^30 + O(n^29)"},
		{"n^30 + n^29 - 1", 2, "n^30 + n^29 + O(1)"},
		{"n^30 + n^29 - 1", 3, "n^30 + n^29 - 1"},
		{"n*(n mod 2) + 1", 1, "1/2*n - 1/2*n*[1, -1][n mod 2] + O(1)"},
	} {
		var f moments.Formula
		if err := f.UnmarshalJSON(noError(noError(quasipoly.Parse(test.formula)).MarshalJSON())); err != nil {
			t.Fatal(err)
		}
		if got := noError(f.Expand(test.terms)).String(); got != test.want {
			t.Errorf("%s to %d terms is %s, want %s", test.formula, test.terms, got, test.want)
		}
	}
	if got := noError(standardized(2).Expand(100)).String(); got != "1" {
		t.Errorf("the variance over itself is %s", got)
	}
	for terms, want := range map[int]error{0: moments.ErrInvalid, 101: moments.ErrLimit} {
		if _, err := standardized(3).Expand(terms); !errors.Is(err, want) {
			t.Errorf("%d terms give the error %v, want %v", terms, err, want)
		}
	}
	_, err := noError(standardized(3).Expand(2)).Text(quasipoly.Style{Layout: quasipoly.ByResidue})
	if !errors.Is(err, quasipoly.ErrInvalid) {
		t.Errorf("an expansion by residues gives the error %v", err)
	}
}

func TestExpansionsReadBack(t *testing.T) {
	all := []moments.Expansion{{}}
	for _, m := range momentsUpTo(3, "binary", "skew") {
		all = append(all, noError(noError(m.Formula()).Expand(5)))
	}
	for _, want := range all {
		var got moments.Expansion
		err := json.Unmarshal(noError(json.Marshal(want)), &got)
		if err != nil || !got.Equal(want) ||
			noError(got.Text(quasipoly.Style{})) != noError(want.Text(quasipoly.Style{})) {
			t.Errorf("%v reads back as %v, %v", want, got, err)
		}
	}
}

// The file is in version 1 of its format, and must stay readable: do not regenerate it.
func TestStoredExpansion(t *testing.T) {
	stored := string(noError(os.ReadFile("testdata/v1-expansion.json")))
	want := noError(standardized(3).Expand(4))
	var got moments.Expansion
	if err := got.UnmarshalJSON([]byte(stored)); err != nil || !got.Equal(want) {
		t.Fatalf("got %v, %v; want %v", got, err, want)
	}
	for _, damage := range []struct {
		old, new string
		want     error
	}{
		{`expansion","version":1`, `expansion","version":2`, quasipoly.ErrVersion},
		{`demerit expansion`, `demerit quotient`, moments.ErrInvalid},
		{`"order":3`, `"order":99`, moments.ErrLimit},
		{`"root":3`, `"root":3,"Root":5`, moments.ErrInvalid},
		{`"root":3`, `"root":-3`, moments.ErrInvalid},
		{`"root":3,`, ``, moments.ErrInvalid},
		{`"terms"`, `"term"`, moments.ErrInvalid},
		{`"exponent":"-1/2",`, ``, moments.ErrInvalid},
		{`"-1/2"`, `"-3/2"`, moments.ErrInvalid},
		{`"-1/2"`, `"2003/2"`, moments.ErrInvalid},
		{`"-9/2"`, `"-2003/2"`, moments.ErrInvalid},
		{`"-9/2"`, `"-5"`, moments.ErrInvalid},
		{`[["15"]]`, `[["15"],["1"]]`, moments.ErrInvalid},
	} {
		err := got.UnmarshalJSON([]byte(strings.Replace(stored, damage.old, damage.new, 1)))
		if !errors.Is(err, damage.want) || !got.Equal(want) {
			t.Errorf("with %s for %s: got %v, %v; want the error %v", damage.new, damage.old, got, err, damage.want)
		}
	}
}
