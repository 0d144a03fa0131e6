//go:build unix

// Package iscc compares ehrhart.System with the calculator iscc of the barvinok library. Its test
// and its benchmark are skipped unless that program is on the PATH.
package iscc

import (
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/demerit/demerit/ehrhart"
	"github.com/demerit/demerit/quasipoly"
)

// Each text is in the syntax of both programs.
var systems = []struct{ name, unknowns, text string }{
	{"pairs", "i,j", "0 <= j < i < n"},
	{"capped", "x,y", "1 <= x <= n and 1 <= y <= 10 and y <= x"},
	{"progressions", "x,y,z", "0 <= x < y < z < n and x + z = 2y + 1"},
	{"triangles", "a,b,c", "a + b + c = n and 1 <= a <= b <= c < a + b"},
	{"knapsack", "x,y,z", "x, y, z >= 0 and 97x + 101y + 211z <= n - 1000"},
	{"coins", "p,k,d,q", "p, k, d, q >= 0 and p + 5k + 10d + 25q = n"},
	{"loops", "i,j,k,l", "0 <= i < n and i <= j <= i + 20 and 0 <= 2k <= i + j and k < l < n - 7 and 3l >= j"},
	{"two progressions", "A,B,C,D,E", "0 <= A < B < C < n and 0 <= D < E < n and B - A = C - B = E - D"},
	{"Condorcet", "a,b,c,d,e,f", "a, b, c, d, e, f >= 0 and a + b + c + d + e + f = n and " +
		"2a + 2b + 2e > n and 2a + 2c + 2d > n and 2d + 2e + 2f > n"},
	{"partitions", "a,b,c,d,e,f,g", "0 < a < b < c < d < e < f < g and a + b + c + d + e + f + g = n"},
	{"tickets", "a,b,c,d,e,f,g,h", "0 <= a < n and 0 <= b < n and 0 <= c < n and 0 <= d < n and " +
		"0 <= e < n and 0 <= f < n and 0 <= g < n and 0 <= h < n and a + b + c + d = e + f + g + h + 1"},
	{"octagons", "a,b,c,d,e,f,g,h", "1 <= a <= b <= c <= d <= e <= f <= g <= h and " +
		"a + b + c + d + e + f + g + h = n and 2h < n"},
}

// iscc counts a system the given number of times in one process, and then runs a script in which
// the count is c. It returns the lines of the output, and the processor time.
func iscc(tb testing.TB, unknowns, text string, times int, script string) ([]string, time.Duration) {
	if _, err := exec.LookPath("iscc"); err != nil {
		tb.Skip(err)
	}
	count := fmt.Sprintf("c := card { [n] -> [%s] : n >= 0 and %s };\n", unknowns, text)
	command := exec.Command("iscc")
	command.Stdin = strings.NewReader(strings.Repeat(count, times) + script)
	output, err := command.CombinedOutput()
	if err != nil || script == "" && len(output) > 0 {
		tb.Fatalf("iscc: %v: %s", err, output)
	}
	state := command.ProcessState
	return strings.Split(strings.TrimSpace(string(output)), "\n"), state.UserTime() + state.SystemTime()
}

func solve(tb testing.TB, text string) (ehrhart.System, quasipoly.Poly, int64) {
	s, err := ehrhart.ParseSystem(context.Background(), text)
	if err != nil {
		tb.Fatal(err)
	}
	formula, from, err := s.QuasiPolynomial(context.Background())
	if err != nil {
		tb.Fatal(err)
	}
	return s, formula, from
}

func TestBothCountTheSame(t *testing.T) {
	for _, c := range systems {
		s, formula, from := solve(t, c.text)
		points, script := []int64{0, 5, max(from-1, 0), 1e6 + 1, 1e18}, ""
		for k := range int64(24) {
			points = append(points, from+k)
		}
		for _, n := range points {
			script += fmt.Sprintf("c({ [%d] });\n", n)
		}
		lines, _ := iscc(t, c.unknowns, c.text, 1, script)
		if len(lines) != len(points) {
			t.Fatalf("%s: iscc printed %q", c.name, lines)
		}
		for i, n := range points {
			want := cmp.Or(strings.Trim(lines[i], "{ }"), "0")
			if got, err := s.Count(context.Background(), n); err != nil || got.String() != want {
				t.Errorf("%s at %d: Count is %v, error %v, want %s", c.name, n, got, err, want)
			}
			if got := formula.Eval(n).RatString(); n >= from-1 && (got == want) != (n >= from) {
				t.Errorf("%s at %d: the formula from %d is %s, and the count %s", c.name, n, from, got, want)
			}
		}
	}
}

// BenchmarkFormula goes from the text to the formula, and reports the processor time of each side.
// The time that iscc takes to start is left out. Run it with -cpu 1.
func BenchmarkFormula(b *testing.B) {
	for _, c := range systems {
		b.Run(c.name, func(b *testing.B) {
			_, start := iscc(b, "", "", 0, "")
			_, theirs := iscc(b, c.unknowns, c.text, b.N, "")
			before := processorTime()
			for range b.N {
				solve(b, c.text)
			}
			ours := processorTime() - before
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours.Seconds()*1e3/float64(b.N), "ehrhart-ms")
			b.ReportMetric((theirs-start).Seconds()*1e3/float64(b.N), "iscc-ms")
			b.ReportMetric(float64(theirs-start)/float64(ours), "ratio")
		})
	}
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only for bad arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
