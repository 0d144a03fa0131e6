package main

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

// central runs the program, with a file for standard error.
func central(ctx context.Context, t *testing.T, args string) (stdout, stderr string, err error) {
	t.Helper()
	log, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	if err != nil {
		t.Fatal(err)
	}
	defer log.Close()
	var out strings.Builder
	runErr := run(ctx, strings.Fields(args), &out, log)
	logged, err := os.ReadFile(log.Name())
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), string(logged), runErr
}

// output returns what a run that must succeed quietly prints.
func output(t *testing.T, args string) string {
	t.Helper()
	stdout, stderr, err := central(context.Background(), t, args)
	if err != nil || stderr != "" {
		t.Fatalf("central %s: %v, with %q on standard error", args, err, stderr)
	}
	return stdout
}

func TestFourthMomentIsPrintedAsInThePaper(t *testing.T) {
	paper, err := os.ReadFile("testdata/theorem-9.1.txt")
	if err != nil {
		t.Fatal(err)
	}
	afterHeading := func(text string) []string {
		return strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")[1:]
	}
	for _, args := range []string{"4", "-p 4", "-derive 4", "4 -derive -workers 1"} {
		if diff := cmp.Diff(afterHeading(string(paper)), afterHeading(output(t, args))); diff != "" {
			t.Errorf("central %s (-paper +got):\n%s", args, diff)
		}
	}
}

func TestQuotientsArePrintedAsInThePaper(t *testing.T) {
	paper, err := os.ReadFile("testdata/theorems-1.2-1.3.txt")
	if err != nil {
		t.Fatal(err)
	}
	_, want, _ := strings.Cut(string(paper), "\n")
	for _, flag := range []string{"", "-derive"} {
		var got string
		for _, args := range []string{"2", "3", "3 -kind standardized"} {
			_, formula, _ := strings.Cut(output(t, args+" -quantity demerit "+flag), "\n")
			got += formula
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("with %q (-paper +got):\n%s", flag, diff)
		}
	}
}

func TestEachEnsembleReadsBack(t *testing.T) {
	for _, name := range []string{"skew", "symmetric", "antisymmetric", "cross-binary", "periodic-psk3", "unimodular"} {
		e, err := moments.ParseEnsemble(name)
		if err != nil {
			t.Fatal(err)
		}
		f, err := moments.Moment{Ensemble: e, Quantity: moments.SSAC, Kind: moments.CentralMoment, Order: 2}.Formula()
		if err != nil {
			t.Fatal(err)
		}
		got, err := quasipoly.Parse(output(t, "2 -derive -ensemble "+name))
		if err != nil || !got.Equal(f.Numerator()) {
			t.Errorf("the variance of %s reads back as %v, %v", name, got, err)
		}
	}
}

func TestOutputReadsBack(t *testing.T) {
	for _, p := range []int{0, 1, 2, 3, 4, 5, moments.MaxOrder()} {
		want, err := moments.Central(p)
		if err != nil {
			t.Fatal(err)
		}
		order := strconv.Itoa(p)
		if got, err := quasipoly.Parse(output(t, order)); err != nil || !got.Equal(want) {
			t.Errorf("the text of order %d reads back as %v, %v", p, got, err)
		}
		var got quasipoly.Poly
		if err := got.UnmarshalJSON([]byte(output(t, order+" -format json"))); err != nil || !got.Equal(want) {
			t.Errorf("the JSON of order %d reads back as %v, %v", p, got, err)
		}
	}
}

func TestSamplesInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/formats.md")
	if err != nil {
		t.Fatal(err)
	}
	samples := strings.Split(strings.ReplaceAll(string(manual), "\r\n", "\n"), "$ go run ./examples/central ")[1:]
	if len(samples) == 0 {
		t.Fatal("found no sample")
	}
	for _, sample := range samples {
		sample, _, _ = strings.Cut(sample, "```")
		args, want, _ := strings.Cut(sample, "\n")
		if diff := cmp.Diff(want, output(t, args)); diff != "" {
			t.Errorf("central %s (-manual +got):\n%s", args, diff)
		}
	}
}

func TestForms(t *testing.T) {
	for args, want := range map[string]string{
		"5":                    "[ℓ mod 16]",
		"2 -layout waves":      "μ2(ℓ) = 16/3*ℓ^3 - 20*ℓ^2 + 56/3*ℓ - 2 + 2*[1, -1][ℓ mod 2]\n",
		"2 -layout residues":   "16/3*ℓ^3 - 20*ℓ^2 + 56/3*ℓ - 4  if ℓ ≡ 1 (mod 2)\n",
		"2 -format latex":      `\mu_{2}(\ell) &= \frac{1}{3}\bigl(16\ell^{3}`,
		"2 -format gp":         "\nmu2(ell) =\n",
		"2 -format sympy":      "\ndef mu2(ell):\n    ",
		"2 -format recurrence": "\nsignature (3,-2,-2,3,-1)\n",
		"2 -terms 2":           "\nμ2(ℓ) = 16/3*ℓ^3 - 20*ℓ^2 + O(ℓ)\n",
		"2 -format python":     "\ndef mu2(ell):\n",

		"2 -quantity Energy":                                "# Central moment 2 of the energy in the ensemble binary",
		"1 -kind raw -quantity energy":                      "\nν1_E(ℓ) = 1/2*(ℓ^2 - ℓ)\n",
		"1 -kind raw -quantity demerit":                     "\nν1_ADF(ℓ) = (ℓ^2 - ℓ)/ℓ^2\n",
		"2 -quantity demerit -ensemble cross-periodic-psk4": "\nμ2_PCDF(ℓ) =",
		"4 -kind standardized -terms 2":                     "\nα4(ℓ) = 3 + 414/ℓ + O(1/ℓ^2)\n",
		"3 -kind standardized -terms 1 -format latex":       `\frac{15}{2}\sqrt{3}\ell^{-1/2} + O(\ell^{-3/2})`,
		"3 -kind standardized -terms 1 -format json":        `"root":3`,
		"4 -kind standardized":                              "\nα4(ℓ) = N(ℓ)/D(ℓ)^2\n",
		"3 -kind cumulant -ensemble skew -format gp":        "\nkappa3_skew(ell) =\n",
		"2 -ensemble antisymmetric -format latex":           `for even $\ell \ge 0$:`,
	} {
		if got := output(t, args); !strings.Contains(got, want) {
			t.Errorf("central %s printed\n%s\nwhich lacks %q", args, got, want)
		}
	}
}

func TestFailures(t *testing.T) {
	for _, test := range []struct {
		args   string
		want   error
		stderr string
	}{
		{"-h", flag.ErrHelp, "usage: central"},
		{"", command.ErrUsage, "give one order"},
		{"3 -p 4", command.ErrUsage, "give one order"},
		{"four", command.ErrUsage, `not "four"`},
		{"4 -colour", command.ErrUsage, "-colour"},
		{"4 -format maple", command.ErrUsage, `unknown format "maple"`},
		{"4 -layout rows", command.ErrUsage, `unknown layout "rows"`},
		{"4 -layout waves -format gp", command.ErrUsage, "not gp"},
		{"4 -quantity merit", command.ErrUsage, `unknown quantity "merit"`},
		{"4 -kind factorial", command.ErrUsage, `unknown kind "factorial"`},
		{"4 -ensemble golay", command.ErrUsage, "want skew, symmetric"},
		{"4 -terms 0", command.ErrUsage, "at least 1"},
		{"4 -terms 2 -format recurrence", command.ErrUsage, "cannot hold"},
		{"4 -terms 2 -layout residues", command.ErrUsage, "not by residues"},
		{"7 -derive -terms 101", moments.ErrLimit, ""},
		{"4 -quantity demerit -format recurrence", moments.ErrInvalid, ""},
		{"4 -width 229", command.ErrUsage, "not text"},
		{"7 -derive -format latex -width 80", command.ErrUsage, "at least 200"},
		{"2 -ensemble cross-binary -quantity energy", moments.ErrInvalid, ""},
		{"7 -ensemble skew", moments.ErrLimit, ""},
		{"6 -layout residues", quasipoly.ErrLimit, ""},
		{"-1", moments.ErrInvalid, ""},
		{"99", moments.ErrLimit, ""},
	} {
		stdout, stderr, err := central(context.Background(), t, test.args)
		if !errors.Is(err, test.want) || stdout != "" || !strings.Contains(stderr, test.stderr) {
			t.Errorf("central %s: error %v, output %q, standard error %q; want %v and %q",
				test.args, err, stdout, stderr, test.want, test.stderr)
		}
	}
}

func TestDeriveStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if stdout, _, err := central(ctx, t, "-derive 7"); !errors.Is(err, context.Canceled) || stdout != "" {
		t.Errorf("got %q, %v; want no output and context.Canceled", stdout, err)
	}
}
