package main

import (
	"io"
	"math"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func output(args []string, stdin string) string {
	var out strings.Builder
	if err := run(args, strings.NewReader(stdin), &out, &out); err != nil {
		io.WriteString(&out, "error: "+err.Error())
	}
	return out.String()
}

func TestBarkerInEveryForm(t *testing.T) {
	want := output([]string{"+++++--++-+-+"}, "")
	for _, line := range []string{
		"energy              6\n",
		"merit factor        14.0833\n",
		"peak sidelobe       1\n",
		"  in dB             -22.28\n",
		"symmetry            skew-symmetric\n",
		"their number        4\n",
		"mean                0.923077\n",
		"z-score of this one -1.555\n",
		"exact count         1/2048 = 0.000488\n",
		"Demerit factor of all skew-symmetric sequences of this length\nmean                0.781065\n",
		"exact count         1/32 = 0.0312\n",
	} {
		if !strings.Contains(want, line) {
			t.Errorf("no line %q in:\n%s", line, want)
		}
	}
	file := filepath.Join(t.TempDir(), "barker.txt")
	if err := os.WriteFile(file, []byte("\ufeff# Barker\r\n5 2 2 1 1 1 1\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, args := range [][]string{
		{},
		{"-"},
		{"-----++--+-+-"},
		{"--", "-----++--+-+-"},
		{"-length", "13", "-1 -1 -1 -1 -1 1 1 -1 -1 1 -1 1 -1"},
		{"--format=bits", "1111100110101"},
		{"5221111", "-format", "runs"},
		{"-format", "runs", "-file", file},
		{"-format", "hex", "-length", "13", "0xca"},
		{"-format", "hex", "-pad", "right", "-length", "13", "{0xF9, 0xA8}"},
		{"-half", "+++++--"},
	} {
		if got := output(args, "+ + + + + - - + + - + - +\n"); got != want {
			t.Errorf("%q: got\n%s\nwant\n%s", args, got, want)
		}
	}
}

func TestEdgesAndErrors(t *testing.T) {
	for args, want := range map[string]string{
		"+":                           "the same demerit factor",
		"--":                          "merit factor        2\n",
		"++++":                        "at most 1\n",
		"-format runs 34313131211211": "proven              37 (Packebusch", // the best of length 27
		"-length 64 -energy 800":      "fitted estimate     about 4.8e-05",
		"-length 2000 -energy 100000": "about 5.1e-958",
		"-length 100 -energy 450":     "an extrapolation past",
		"-length 13 -energy 10":       "gap to it           4\n",
		"-length 7 -energy 4":         "no sequence of length 7 has energy 4",
		"-length 14 -energy 11":       "the proven least is 19",
		"-energy 3":                   "needs -length",
		"-pad right +":                "needs -format hex",
		"-pad up +":                   "left or right",
		"-format hex -length 7 e4":    "(-pad right)",
		"-h":                          "usage: rate",
		"[]":                          "error: invalid input: the sequence is empty",
		"+0-":                         "error: syntax error at line 1",
		"-format morse +":             `unknown format "morse"`,
		"-format hex ca":              "needs -length",
		"-length 4 ++-":               "the sequence has 3 terms",
		"+ + -":                       "in quotes",
		"-- ++ -":                     "in quotes",
		"-file a +":                   "not both",
		"-file no-such-file":          "error: open no-such-file",
		"main.go":                     "read it with -file",
	} {
		if got := output(strings.Fields(args), ""); !strings.Contains(got, want) {
			t.Errorf("%s: no %q in:\n%s", args, want, got)
		}
	}
}

func TestEnsembles(t *testing.T) {
	for args, want := range map[string]string{
		"skew +++--+-":                          "exact count         1/4 = 0.25\n",
		"skew -length 101 -energy 578":          "an extrapolation past",
		"skew -length 17 -energy 8":             "the proven least is 32",
		"skew -length 12 -energy 10":            "only odd lengths",
		"skew +++++":                            "outside the ensemble skew",
		"symmetric +-+-":                        "outside the ensemble symmetric",
		"symmetric -length 41 -energy 300":      "an extrapolation past",
		"antisymmetric ++--":                    "exact count         1/2 = 0.5\n",
		"periodic-binary +++--+-":               "periodic energy     6\ndemerit factor      0.122449\n",
		"periodic-binary -length 7 -energy 5":   "the proven least is 6",
		"cross-binary ++ +-":                    "SSAC                2\ndemerit factor      0.5\n",
		"cross-periodic-binary ++- ++-":         "SSAC                11\n",
		"cross-binary +++":                      "has no partner",
		"cross-binary +++ ++":                   "one length",
		"cross-binary -length 3 -energy 1":      "has no energy",
		"cross-psk3 +++ ++-":                    "term 2 is 180°",
		"psk15 ++-":                             "term 2 is 180°",
		"psk4 +++-":                             "all psk4 sequences",
		"unimodular -length 16 -energy 14.5":    "energy              14.5\ndemerit factor      0.113281\n",
		"unimodular -length 16 -energy 1e99999": "takes a number such as",
		"quaternary +":                          "[cross-][periodic-] before",
	} {
		if got := output(strings.Fields("-ensemble "+args), ""); !strings.Contains(got, want) {
			t.Errorf("%s: no %q in:\n%s", args, want, got)
		}
	}
}

func TestEach(t *testing.T) {
	const input = "Our codes\nname,energy,code\n=1+1,3,+++--+-\nbad,3,++x\n\"a\tb\",5,++--\n007,1,+-\n"
	var out, notes strings.Builder
	err := run([]string{"-each", "-csv"}, strings.NewReader(input), &out, &notes)
	if err == nil || err.Error() != "1 of 4 rows could not be rated" {
		t.Errorf("got the error %v", err)
	}
	want := `line,length,energy,merit_factor,peak_sidelobe,peak_sidelobe_db,symmetry,z_score,share,log10_share,` +
		`count,basis,least_energy,gap,skew_share,skew_count,skew_basis,label,warnings` +
		`,record,source,exact,partner_line,pursley_sarwate
3,7,3,8.1667,1,-16.90,skew-symmetric,-1.152,0.0312,-1.505,4,counted,3,0,0.25,4,counted,'=1+1,,,` +
		`"Packebusch and Mertens, 2016",yes,,
5,4,6,1.3333,2,-6.02,antisymmetric,0.000,0.75,-0.125,12,counted,2,4,,,,a b,` +
		`"line 5: the input claims energy 5, but it is 6",,` +
		`"Packebusch and Mertens, 2016",yes,,
6,2,1,2.0000,1,-6.02,antisymmetric,,1,0.000,4,counted,1,0,,,,'007,,,counted,yes,,
`
	if out.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &out, want)
	}
	want = `rate: syntax error at line 4, column "code": "x" is not + or -
rate: line 5: the input claims energy 5, but it is 6
rate: skipped 1 line that holds no sequence: line 1
`
	if notes.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &notes, want)
	}
}

func TestAdvice(t *testing.T) {
	for _, c := range []struct{ args, input, want string }{
		{"", "+++-\n-+-\n", "joined 2 lines into one sequence of length 7; use -each"},
		{"", "a: +++-\nb: ++-+\n", "holds several; use -each"},
		{"-each", "a,b\n+++-,++-+\n", `"a" and "b" could each be the sequence; choose one with -column`},
		{"-each -column b", "a,b\n++++,++-+\n", "    2       4            2    4.0000"},
		{"-each", "3211\n", "(-format runs)"},
		{"-each -format bits", "+++-\n", "(-format signs)"},
		{"-each", "0001101\n", "(-format bits)"},
		{"-each -format hex", "1f35\n", "(give -length)"},
		{"-each -format hex -length 13 -pad right", "1f35\n", "(-pad left)"},
		{"-length 7", "+++-", "(-half)"},
		{"-each", "n,energy\n100,2002\n", "  estimate  "},
		{"-ensemble cross-binary", "++\n+-\n--\n-+\n", "more than one pair; use -each"},
		{"-each -csv -ensemble cross-binary", "a,++-+++-\nb,++-x++-\nc,+++--+-\nd,++-+++-\n",
			"\n3,7,47,1.0426,4,-4.86,,-0.105,0.549,-0.260,9000,counted,7,40,,,,c × d,,,counted,yes,4,1.1937\n"},
		{"-each -ensemble periodic-binary", "n,energy\n7,3\n", "needs the sequence"},
		{"-each", "n,energy\n100,450\n", "  extrapolation  "},
		{"-each", "n,energy\n100,2002\n", "Record is not proven"},
		{"-length 100 -energy 2002", "", "\nrecord  "},
		{"-each", "name,chip\nA,1\nA,1\nA,-1\n", "layout: read the sequences down the rows"},
		{"-each", "[1, 1j, -1]\n", "(-format complex)"},
		{"-each", "26D5B620F965875F\n", "(-format hex)"},
		{"-format phases 0 1", "", "give -ensemble pskM"},
		{"-ensemble periodic-qpsk -format phases 0 0 0 2", "", "periodic energy     0\n"},
		{"-ensemble qpsk -format complex", "1+1i, 1+1i, -1+1i", "energy              3\n"},
		{"-ensemble qpsk -format complex", "1, 1, 0.6+0.8i", "term 2 is 53.1301°"},
		{"-format complex", "1, 1, 0.6+0.8i", "energy              about 4.2\n"},
		{"-ensemble cross", "+++- ++-+", "Pursley–Sarwate     1\n"},
		{"-each -csv -ensemble cross", "id,f,g\na,+++-,++-+\nb,+++-\nc,++++,++++\n", "\n4,4,44,"},
		{"-family -csv", "+++-\n++-+\n++++\n", "\n1,4,20,"},
		{"-family +++- ++-+ ++++", "", "The pairs of 3 codes of length 4"},
		{"-family", "a: +++- ++-+ +++-\n", "worst pair          codes 1 and 3"},
		{"-family -ensemble qpsk -format phases", "0 1 2\n0 x 1\n0 0 1\n", "1 of 3 rows could not be rated"},
	} {
		if got := output(strings.Fields(c.args), c.input); !strings.Contains(got, c.want) {
			t.Errorf("%s on %q: no %q in:\n%s", c.args, c.input, c.want, got)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	for _, label := range []string{"Jan 5", "Mar-05", "March 2020", "Sept. 5", "TRUE", "false", "1e5", "007", "-1",
		"@a", "3/4"} {
		if got := asText(label); got != "'"+label {
			t.Errorf("got %q for %q", got, label)
		}
	}
	for _, label := range []string{"", "B13", "12", "[0].best", "Barker 5", "true code", "Marek"} {
		if got := asText(label); got != label {
			t.Errorf("got %q for %q", got, label)
		}
	}
}

func TestExp(t *testing.T) {
	for log, want := range map[float64]string{
		0: "1", math.Log(0.0314): "0.031", math.Inf(-1): "0",
		-1000*math.Ln10 + math.Log(2.5): "2.5e-1000", 400*math.Ln10 + math.Log(9.99): "1.0e+401",
	} {
		if got := exp(log, 2); got != want {
			t.Errorf("exp(%v) = %s, want %s", log, got, want)
		}
	}
}

func TestRoundUp(t *testing.T) {
	for x, want := range map[*big.Rat]*big.Rat{
		big.NewRat(1, 1):       big.NewRat(1, 1),
		big.NewRat(1, 8):       big.NewRat(125, 1000),
		big.NewRat(1, 3000):    big.NewRat(334, 1e6),
		big.NewRat(99901, 1e6): big.NewRat(1, 10),
	} {
		if got := roundUp(x); got.Cmp(want) != 0 {
			t.Errorf("roundUp(%v) = %v, want %v", x, got, want)
		}
	}
}

// There are 1.25·10¹⁷ such sequences, which is more than a float can count.
func TestAHugeCountIsNotCalledExact(t *testing.T) {
	got := output(strings.Fields("-ensemble psk500000 -format phases 0 0 100000"), "")
	if strings.Contains(got, "exact count") || !strings.Contains(got, "their number        about 7.5e+16\n") {
		t.Error(got)
	}
}
