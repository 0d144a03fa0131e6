package quasipoly

import (
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// allocated returns the bytes that f allocates.
func allocated(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// checkRefusedAtOnce checks that a call passes a limit, and finds that out with
// only so many MiB. Work allocates, so it has done next to none.
func checkRefusedAtOnce(t *testing.T, what, limit string, mebibytes uint64, call func() error) {
	t.Helper()
	var err error
	if got := allocated(func() { err = call() }) >> 20; got > mebibytes {
		t.Errorf("%.80s allocates %d MiB, want at most %d", what, got, mebibytes)
	}
	checkError(t, what, err, ErrLimit, limit)
}

const (
	workLimit   = "most work allowed is 4294967296"
	memoryLimit = "most allowed is 1024 MiB"
)

func TestCostlyCallsAreRefusedAtOnce(t *testing.T) {
	steep, residue := must(Parse("n^400*(n mod 1009)")), must(Parse("n mod 65536"))
	// Every entry of a table over these would be as long as the longest.
	var fractions []*big.Rat
	var constants []Poly
	for i := range int64(1024) {
		fractions = append(fractions, big.NewRat(1, 1<<62+i))
		constants = append(constants, constant(fractions[i]))
	}
	fractions, constants = slices.Repeat(fractions, 512), slices.Repeat(constants, 512)
	long := must(NewSeries(rats(1), []int{1}))
	for _, test := range []struct {
		what, limit string
		call        func() error
	}{
		{"RunningSum", workLimit, func() error { return errorOf(steep.RunningSum()) }},
		{"Pow", workLimit, func() error { return errorOf(residue.Pow(1000)) }},
		{"FromPeriodic", memoryLimit, func() error { return errorOf(FromPeriodic(fractions...)) }},
		{"FromResidues", memoryLimit, func() error { return errorOf(FromResidues(constants...)) }},
		{"NewSeries", workLimit, func() error {
			return errorOf(NewSeries(rats(1),
				slices.Repeat([]int{1 << 15}, 64)))
		}},
		{"NumeratorOver", memoryLimit, func() error {
			return errorOf(long.NumeratorOver(slices.Repeat([]int{1 << 16}, 256)))
		}},
	} {
		checkRefusedAtOnce(t, test.what, test.limit, 8, test.call)
	}
}

func TestLongFormulasAreRefusedAtOnce(t *testing.T) {
	if testing.Short() {
		t.Skip("tables of 15 million numbers, and texts of 60 MB")
	}
	long := must(Parse("n^14*(n mod 1000003)"))
	checkRefusedAtOnce(t, "RunningSum", memoryLimit, 1, func() error { return errorOf(long.RunningSum()) })

	// UnmarshalJSON copies its input, and Text its tables.
	text := strings.Repeat("-1", 9e6)
	checkRefusedAtOnce(t, text, workLimit, 40, func() error { return errorOf(Parse(text)) })
	for _, test := range []struct{ start, item, limit string }{
		{"", "{},", memoryLimit},
		{`{"coefficients":[`, "[],", memoryLimit},
	} {
		data := []byte(`{"note":"\"[[[","waves":[` + test.start + strings.Repeat(test.item, 3e6))
		checkRefusedAtOnce(t, test.item, test.limit, 10, func() error { return new(Poly).UnmarshalJSON(data) })
	}
	wide := must(Parse("(n^2 mod 10007) + (9^999)^20*(n mod 10007)"))
	checkRefusedAtOnce(t, "MarshalJSON", "64 MiB", 1, func() error { return errorOf(wide.MarshalJSON()) })
	checkRefusedAtOnce(t, "Text", "64 MiB", 200, func() error { return errorOf(wide.Text(Style{})) })
}

func TestCostlyTextsAreRefusedAtOnce(t *testing.T) {
	for _, text := range []string{
		"(n mod 1048576)^1000",
		strings.Repeat("(n mod 1048576)*", 100) + "1",
		strings.Repeat("floor(n/1000003) + ", 100) + "1",
		strings.Repeat("a(n) + ", 1000) + "1 where a(n) = n mod 1000003",
		"n mod 1000003 where a(n) = (n mod 65536)^9 b(n) = a(n)^9 c(n) = b(n)^9",
		strings.Repeat("[(9^999)^20, 0][n mod 2]*(n mod 65537) + ", 10) + "1",
	} {
		checkRefusedAtOnce(t, text, "allowed is", 16, func() error { return errorOf(Parse(text)) })
	}
}

func TestSkippingChangesNoOutcome(t *testing.T) {
	for _, budget := range []float64{math.Inf(-1), 0, 1 << 11, math.Inf(1)} {
		for _, test := range readable {
			if p, err := parse(test[0], maxCost, budget); err != nil || p.String() != test[1] {
				t.Errorf("the budget %v reads %q as %v, %v; want %s", budget, test[0], p, err, test[1])
			}
		}
		for _, test := range unreadable {
			if test.kind != ErrLimit {
				checkError(t, test.text, errorOf(parse(test.text, maxCost, budget)), test.kind, test.cause)
			}
		}
	}
}

func TestParseAddsUpWorkButFreesMemory(t *testing.T) {
	const term = "floor(n/1009)"
	repeat := func(text, operator string) string { return strings.Repeat(text+operator, 50) + "0" }
	for _, budget := range []float64{math.Inf(-1), math.Inf(1)} {
		work, memory := cost{1 << 21, maxWords}, cost{maxWork, 1 << 16}
		must(parse(term, work, budget))
		checkError(t, "many terms", errorOf(parse(repeat(term, "+"), work, budget)), ErrLimit, "most work allowed")
		checkError(t, "many terms in hand", errorOf(parse(repeat(term, "+"), memory, budget)),
			ErrLimit, "tables would fill")
		if _, err := parse(repeat("0*"+term, "+"), memory, budget); err != nil {
			t.Errorf("factors that are used up still take memory: %v", err)
		}
	}
	list := "[" + repeat(term+"-"+term, ",") + "][n mod 51]"
	if _, err := parse(list, cost{maxWork, 1 << 16}, math.Inf(1)); err != nil {
		t.Errorf("terms that are added up still take memory: %v", err)
	}
}

// Reading a formula of high degree costs no more, byte for byte, than any other.
func TestWrittenTextCostsItsLength(t *testing.T) {
	p := must(Parse("(n + 1)^40*[1, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0][n mod 11]*(n mod 101)"))
	text := p.String()
	share := maxWork / maxText * float64(len(text))
	if got, err := parse(text, cost{share, maxWords}, share); err != nil || !got.Equal(p) {
		t.Errorf("%d bytes do not read back within their share of the limit: %v", len(text), err)
	}
}

func TestEstimatesCoverTheResults(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 1))
	for range trials(200) {
		p, q, e := randomPoly(rng), randomPoly(rng), rng.IntN(5)
		checkCovers(t, "a product", must(planProduct(p.size(), q.size())).result, must(p.Mul(q)))
		estimate, _, err := planPower(p.size(), e)
		checkCovers(t, "a power", must(estimate, err), must(p.Pow(e)))
	}
	for _, text := range []string{"(n + 1)^200", "n^300*[1, -1, 0][n mod 3]", "n^20*(n mod 211)", "n^3*(n mod 2310)"} {
		p := must(Parse(text))
		solver, scale := newDifferenceSolver(1), new(big.Int)
		solver.setStep(1)
		solver.scale(scale, p.waves)
		estimate := p.size().runningSumCost(scale)
		if got := must(p.RunningSum()).size().words(); estimate.words < got || estimate.words > 4*got {
			t.Errorf("the running sum of %s has %.0f words, and the estimate is %.0f", text, got, estimate.words)
		}
	}
}

// checkCovers checks that an estimate has every row of p.
func checkCovers(t *testing.T, what string, estimate size, p Poly) {
	t.Helper()
	for _, w := range p.size().waves {
		covers := func(v waveSize) bool { return v.length == w.length && v.rows >= w.rows && v.filled >= w.filled }
		if !slices.ContainsFunc(estimate.waves, covers) {
			t.Fatalf("%s has the wave %+v, but the estimate is %+v", what, w, estimate.waves)
		}
	}
}
