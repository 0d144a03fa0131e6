package moments_test

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"math"
	"math/big"
	"os"
	"slices"
	"sort"
	"strings"
	"testing"

	"github.com/demerit/demerit/internal/testonly/anneal"
	"github.com/demerit/demerit/internal/testonly/testtable"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

var (
	measureFit = flag.Bool("fit", false, "count longer sequences, for the figures of docs/statistics.md")
	reanneal   = flag.Bool("anneal", false, "write testdata/annealed.tsv afresh, which takes a quarter of an hour")
)

// annealedLengths are those of testdata/annealed.tsv. None was used to choose the model's
// form or its constants.
var annealedLengths = []struct {
	ensemble string
	lengths  []int
}{
	{"binary", []int{47, 62, 85, 140, 333, 1023}},
	{"skew", []int{67, 87, 113, 171, 403, 1023}},
	{"symmetric", []int{55, 70, 97, 119, 146, 255, 400, 1023}},
	{"antisymmetric", []int{62, 104, 182}},
	{"psk3", []int{23, 33, 44, 71}},
	{"psk4", []int{24, 30, 39, 53, 100, 1024}},
	{"psk6", []int{21, 42}},
	{"psk8", []int{25, 64}},
	{"psk32", []int{17, 36}},
	{"unimodular", []int{19, 27, 58, 256}},
	{"periodic-binary", []int{53, 58, 68, 71, 86, 127, 1023}},
	{"periodic-psk3", []int{29, 39, 54, 80}},
	{"periodic-psk4", []int{27, 34, 36, 49, 128}},
	{"periodic-psk8", []int{18, 31, 64}},
	{"periodic-unimodular", []int{14, 28, 50, 139, 1024}},
	{"cross-binary", []int{23, 36, 63, 1023}},
	{"cross-psk3", []int{13, 27}},
	{"cross-psk4", []int{17, 50}},
	{"cross-unimodular", []int{20, 100}},
	{"cross-periodic-binary", []int{23, 26, 40, 127, 1023}},
	{"cross-periodic-psk4", []int{20, 63}},
	{"cross-periodic-psk8", []int{17, 30}},
	{"cross-periodic-unimodular", []int{13, 48, 139}},
}

// A measurement is the share of the sequences of an ensemble and a length, up to an SSAC.
type measurement struct {
	ensemble    string
	length      int64
	ssac, share float64
}

func (m measurement) value() *big.Rat { return new(big.Rat).SetFloat64(m.ssac) }

// tabulated reads a table of shares. One that names no ensemble has binary energies.
func tabulated(t *testing.T, path string) (all []measurement) {
	number := func(cell string) float64 { x, _ := testtable.Rat(t, cell).Float64(); return x }
	for _, row := range testtable.Read(t, path) {
		if _, err := moments.ParseEnsemble(row[0]); err == nil {
			all = append(all, measurement{row[0], int64(number(row[1])), number(row[2]), number(row[3])})
		} else {
			length := number(row[0])
			all = append(all, measurement{"binary", int64(length), length*length + 2*number(row[1]), number(row[2])})
		}
	}
	return all
}

// counted returns the share at each attained value, of binary or skew-symmetric sequences.
func counted(name string, length int) (all []measurement) {
	enumerate := sequence.Enumerate
	if name == "skew" {
		enumerate = sequence.EnumerateSkewSymmetric
	}
	d := noError(enumerate(context.Background(), length))
	for energy := range d.Energies() {
		share, _ := d.ShareAtMost(energy).Float64()
		all = append(all, measurement{name, int64(length), float64(int64(length*length) + 2*energy), share})
	}
	return all
}

// annealed measures the tail of an ensemble. The population shrinks as the length grows, to
// keep the time of a run within bounds. Short binary sequences stop at 10⁻¹⁰ like the others:
// nearer their least energy few moves are accepted, and runs differ by a factor of 4.
func annealed(name string, length int) (points []anneal.Point, depth float64) {
	depth, population := 1e-10, min(max(8e6/(length*length), 120), 3000)
	switch {
	case name == "binary" && length >= 90:
		depth = 1e-18
	case strings.HasPrefix(name, "cross"):
		depth, population = 1e-4, max(population/3, 80)
	}
	return anneal.Tail(name, length, depth, population, 1), depth
}

func writeAnnealed(t *testing.T, path string) {
	text := "# Written by \"go test ./moments -run ErrorByAnnealing -anneal\". Each row is an estimate of the\n" +
		"# share of the sequences, or pairs, whose SSAC is at most the one given.\n" +
		"ensemble\tlength\tssac\tshare_at_most\n"
	for _, c := range annealedLengths {
		for _, length := range c.lengths {
			points, depth := annealed(c.ensemble, length)
			last := -1
			for share := math.Sqrt(0.1); share > depth/2; share *= math.Sqrt(0.1) {
				i := sort.Search(len(points), func(i int) bool { return points[i].Share >= share })
				if i != last {
					ssac := points[i].SSAC + 0.0004 // so that an irrational value is seldom rounded down
					text += fmt.Sprintf("%s\t%d\t%.3f\t%.3g\n", c.ensemble, length, ssac, points[i].Share)
				}
				last = i
			}
		}
	}
	if err := os.WriteFile(path, []byte(strings.ReplaceAll(text, ".000\t", "\t")), 0o666); err != nil {
		t.Fatal(err)
	}
}

// An accuracy sums up how estimates compare with measured shares.
type accuracy struct {
	shares     int
	low, high  float64 // the range of the estimate over the share
	difference float64 // the greatest
}

func (a *accuracy) add(estimate, share float64) {
	ratio := estimate / share
	*a = accuracy{
		a.shares + 1, min(cmp.Or(a.low, ratio), ratio), max(a.high, ratio),
		max(a.difference, math.Abs(estimate-share)),
	}
}

func (a accuracy) String() string { return fmt.Sprintf("%d | %.2f to %.2f", a.shares, a.low, a.high) }

func (a accuracy) isWithin(factor float64) bool {
	return a.shares > 0 && 1/factor < a.low && a.high < factor
}

// accuracyOf compares ApproxCDF with the measurements at which it is no extrapolation, and
// then with all of them.
func accuracyOf(measurements []measurement) (inRange, all accuracy) {
	var s moments.Statistics
	for _, m := range measurements {
		if s.Length() != m.length || s.Ensemble().String() != m.ensemble {
			s = noError(ensemble(m.ensemble).Statistics(moments.SSAC, m.length))
		}
		estimate := noError(s.ApproxCDF(m.value()))
		if all.add(estimate, m.share); !noError(s.IsExtrapolation(m.value())) {
			inRange.add(estimate, m.share)
		}
	}
	return inRange, all
}

func filter(all []measurement, keep func(measurement) bool) []measurement {
	return slices.DeleteFunc(slices.Clone(all), func(m measurement) bool { return !keep(m) })
}

// promisedFactor returns the error that the documentation of ApproxCDF allows.
func promisedFactor(name string) float64 {
	if name == "binary" || name == "skew" {
		return 2
	}
	return 2.5
}

// This prints the main table of docs/statistics.md, and requires the page to have it.
func TestErrorByAnnealing(t *testing.T) {
	const path = "testdata/annealed.tsv"
	if *reanneal {
		writeAnnealed(t, path)
	}
	table, page := tabulated(t, path), string(noError(os.ReadFile("../docs/statistics.md")))
	for _, c := range annealedLengths {
		inRange, all := accuracyOf(filter(table, func(m measurement) bool { return m.ensemble == c.ensemble }))
		lengths := strings.ReplaceAll(strings.Trim(fmt.Sprint(c.lengths), "[]"), " ", ", ")
		row := fmt.Sprintf("| `%s` | %s | %v |", c.ensemble, lengths, inRange)
		t.Logf("%s with the extrapolations, %v", row, all)
		if !inRange.isWithin(promisedFactor(c.ensemble)) {
			t.Errorf("%s: the error is more than is promised", row)
		} else if !*reanneal && !strings.Contains(page, row) {
			t.Errorf("%s: the documentation lacks this row", row)
		}
	}
}

// With -fit this prints the table of counted shares in docs/statistics.md.
func TestErrorByCounting(t *testing.T) {
	for _, c := range []struct {
		ensemble                string
		from, step, to, withFit int
		difference              float64
	}{{"binary", 27, 1, 28, 35, 0.003}, {"skew", 41, 2, 45, 59, 0.006}} {
		if *measureFit {
			c.to = c.withFit
		} else if testing.Short() {
			c.to = c.from
		}
		var shares []measurement
		for length := c.from; length <= c.to; length += c.step {
			shares = append(shares, counted(c.ensemble, length)...)
		}
		inRange, all := accuracyOf(shares)
		t.Logf("| `%s` | %d to %d | %v | %.4f |", c.ensemble, c.from, c.to, inRange, all.difference)
		if !inRange.isWithin(2) || all.difference > c.difference {
			t.Errorf("%s: the error is more than is documented", c.ensemble)
		}
	}
}

// Separate programs made these tables. With -anneal, this also compares the annealers.
func TestErrorByOtherPrograms(t *testing.T) {
	binary, others := tabulated(t, "testdata/tails.tsv"), tabulated(t, "testdata/ensemble-tails.tsv")
	for name, table := range map[string][]measurement{"binary": binary, "others": others} {
		inRange, _ := accuracyOf(table)
		if t.Logf("%s: %v", name, inRange); !inRange.isWithin(promisedFactor(name)) {
			t.Errorf("%s: the error is more than is promised", name)
		}
	}
	if !*reanneal {
		return
	}
	var between accuracy
	for _, first := range slices.CompactFunc(slices.Clone(others), sameSequences) {
		points, depth := annealed(first.ensemble, int(first.length))
		for _, m := range others {
			if sameSequences(m, first) && m.share >= depth {
				between.add(anneal.ShareAtMost(points, m.ssac), m.share)
			}
		}
	}
	if t.Logf("this annealer over the other: %v", between); !between.isWithin(2) {
		t.Error("the annealers disagree")
	}
}

func sameSequences(m, n measurement) bool { return m.ensemble == n.ensemble && m.length == n.length }

// Each kind of move and of correlation is run at a length that is counted. With -anneal the
// runs have the size of those in the table, and this prints the annealer's own error.
func TestAnnealerAgainstCounts(t *testing.T) {
	var total accuracy
	for name, length := range map[string]int{
		"binary": 24, "skew": 37, "symmetric": 35, "antisymmetric": 36, "psk5": 9, "periodic-binary": 18,
		"periodic-psk4": 9, "cross-binary": 9, "cross-periodic-psk3": 6,
	} {
		s := noError(ensemble(name).Statistics(moments.SSAC, int64(length)))
		points := anneal.Tail(name, length, 1e-3, 400, 1)
		if *reanneal {
			points, _ = annealed(name, length)
		}
		var a accuracy
		for _, p := range points {
			x := new(big.Rat).SetFloat64(p.SSAC)
			if share := noError(s.ApproxCDF(x)); noError(s.ApproxLogCount(x)) >= math.Log(1000) {
				a.add(p.Share, share)
				total.add(p.Share, share)
			}
		}
		if !a.isWithin(1.4) {
			t.Errorf("%v: the annealed shares over the counted ones are %v", s, a)
		}
	}
	t.Logf("the annealed shares over the counted ones: %v", total)
}
