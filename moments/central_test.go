package moments_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/internal/testonly/testtable"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
	"github.com/demerit/demerit/sequence"
)

func mustCentral(tb testing.TB, p int) quasipoly.Poly {
	tb.Helper()
	moment, err := moments.Central(p)
	if err != nil {
		tb.Fatal(err)
	}
	return moment
}

// inCases returns the function that is formulas[ℓ mod len(formulas)].
func inCases(t *testing.T, formulas ...string) quasipoly.Poly {
	t.Helper()
	cases := make([]quasipoly.Poly, len(formulas))
	for r, text := range formulas {
		var err error
		if cases[r], err = quasipoly.Parse(text); err != nil {
			t.Fatal(err)
		}
	}
	f, err := quasipoly.FromResidues(cases...)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// theorem91 returns the fourth moment as Katz and Ramirez print it.
func theorem91(t *testing.T) quasipoly.Poly {
	a3 := [2]int{27078080, 27072320}
	a2 := [2]int{-17638464, -18213024}
	a1 := [7]int{-69561600, -71342400, -75982080, -68516160, -72387840, -71342400, -73155840} // by ±ℓ mod 12
	formulas := make([]string, 120)
	for _, row := range testtable.Read(t, "testdata/table1.tsv") {
		for _, r := range testtable.Ints(t, row[0]) {
			formulas[r] = fmt.Sprintf("(3840n^6 + 501120n^5 - 6786480n^4 + (%d)n^3 + (%d)n^2 + (%d)n + %s)/45",
				a3[r%2], a2[r%2], a1[min(r%12, 12-r%12)], row[1])
		}
	}
	return inCases(t, formulas...)
}

func TestCentralIsAsPublished(t *testing.T) {
	const third = "160n^4 - 1296n^3 + 3296n^2"
	for p, want := range []struct {
		source string
		moment quasipoly.Poly
	}{
		{"the empty product", inCases(t, "1")},
		{"Remark 3.3", inCases(t, "0")},
		{"Theorem 7.2", inCases(t, "(16n^3 - 60n^2 + 56n)/3", "(16n^3 - 60n^2 + 56n - 12)/3")},
		{"Theorem 8.4", inCases(t, third+" - 2496n", third+" - 2736n + 576", third+" - 2496n - 384",
			third+" - 2736n + 576")},
		{"Theorem 9.1", theorem91(t)},
	} {
		if diff := cmp.Diff(want.moment, mustCentral(t, p)); diff != "" {
			t.Errorf("Central(%d) differs from %s (-want +got):\n%s", p, want.source, diff)
		}
	}
}

func TestDocumentedFifthMoment(t *testing.T) {
	page, err := os.ReadFile("../docs/formulas.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(page), "```formula")
	formula, _, _ := strings.Cut(rest, "```")
	documented, err := quasipoly.Parse(formula)
	if diff := cmp.Diff(mustCentral(t, 5), documented); diff != "" || err != nil {
		t.Errorf("error %v (-derived +documented):\n%s", err, diff)
	}
}

func TestCentralDegreeAndPeriod(t *testing.T) {
	// Section 9 of the paper gives both for the fifth moment.
	if m := mustCentral(t, 5); m.Degree() != 7 || m.Period().Cmp(big.NewInt(55440)) != 0 {
		t.Errorf("Central(5) has degree %d and period %v, want 7 and 55440", m.Degree(), m.Period())
	}
	for p := 2; p <= moments.MaxOrder(); p++ {
		if got, want := mustCentral(t, p).Degree(), 3*p/2; got != want {
			t.Errorf("Central(%d) has degree %d, want %d", p, got, want)
		}
	}
}

// Theorem 6.1.
func TestCentralVanishesOnlyAtShortLengths(t *testing.T) {
	for p := 1; p <= moments.MaxOrder(); p++ {
		moment := mustCentral(t, p)
		for length := range int64(300) {
			want := 1
			if p == 1 || length <= int64(2+p%2) {
				want = 0
			}
			if got := moment.Eval(length).Sign(); got != want {
				t.Errorf("Central(%d) has sign %d at %d, want %d", p, got, length, want)
			}
		}
	}
}

func TestCentralAgainstEnumeration(t *testing.T) {
	longest := 30
	if testing.Short() {
		longest = 20
	}
	for length := range longest + 1 {
		all, err := sequence.Enumerate(context.Background(), length)
		if err != nil {
			t.Fatal(err)
		}
		for p := range moments.MaxOrder() + 1 {
			want, err := all.CentralSSAC(p)
			if err != nil {
				t.Fatal(err)
			}
			if got := mustCentral(t, p).Eval(int64(length)); got.Cmp(want) != 0 {
				t.Errorf("Central(%d) at %d = %v, want %v", p, length, got, want)
			}
		}
	}
}

func TestCentralAgainstTable(t *testing.T) {
	checked := 0
	for _, row := range testtable.Read(t, "testdata/enumerated-moments.tsv") {
		length, p := testtable.Ints(t, row[0])[0], testtable.Ints(t, row[1])[0]
		if p > moments.MaxOrder() {
			continue
		}
		checked++
		if got := mustCentral(t, p).Eval(int64(length)); got.Cmp(testtable.Rat(t, row[2])) != 0 {
			t.Errorf("Central(%d) at %d = %v, want %s", p, length, got, row[2])
		}
	}
	if want := 24 * (moments.MaxOrder() - 1); checked != want {
		t.Errorf("checked %d rows, want %d", checked, want)
	}
}

// A central moment is a sum of counts (Proposition 3.1), so far past the reach
// of enumeration the fractions in the waves must still add up to an integer.
func TestCentralIsAnInteger(t *testing.T) {
	for p := range moments.MaxOrder() + 1 {
		for length := int64(31); length < 1<<62; length += length/1000*333 + 1 {
			if got := mustCentral(t, p).Eval(length); !got.IsInt() {
				t.Errorf("Central(%d) at %d = %v", p, length, got)
			}
		}
	}
}

// A cumulant sums over connected systems only, whose solutions have dimension
// at most p+1. So all the higher terms of the moments must cancel in it, which
// checks the leading coefficients against the lower orders.
func TestCumulantsHaveLowDegree(t *testing.T) {
	for p := 2; p <= moments.MaxOrder(); p++ {
		cumulant, err := moments.SSAC.Cumulant(p)
		if got := cumulant.Numerator().Degree(); got != p+1 || err != nil {
			t.Errorf("cumulant %d has degree %d, error %v", p, got, err)
		}
	}
}

func TestCentralIsSafeForConcurrentUse(t *testing.T) {
	var wg sync.WaitGroup
	for i := range 16 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			p := []int{3, 6}[i%2]
			if moment, err := moments.Central(p); err != nil || moment.Degree() != 3*p/2 {
				t.Errorf("Central(%d) has degree %d, error %v", p, moment.Degree(), err)
			}
		}()
	}
	wg.Wait()
}

func TestOrderOutOfRange(t *testing.T) {
	ctx := context.Background()
	for _, test := range []struct {
		name  string
		limit int
		call  func(p int) error
	}{
		{"Central", moments.MaxOrder(), func(p int) error { _, err := moments.Central(p); return err }},
		{"Derive", 8, func(p int) error { _, err := moments.Derive(ctx, p); return err }},
		{"Classes", 7, func(p int) error { _, err := moments.Classes(ctx, p); return err }},
	} {
		for p, want := range map[int]error{-1: moments.ErrInvalid, test.limit + 1: moments.ErrLimit} {
			err := test.call(p)
			if !errors.Is(err, want) || !strings.Contains(err.Error(), fmt.Sprint("0 to ", test.limit)) {
				t.Errorf("%s(%d): error %v, want %v and the range", test.name, p, err, want)
			}
		}
	}
}
