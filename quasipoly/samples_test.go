package quasipoly

import (
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// The files in testdata are in version 1 of each format, and must stay readable:
// do not regenerate them. Each holds the number of partitions of n into at most
// four parts, which is also the number into parts of size at most four.
func TestStoredSamples(t *testing.T) {
	counts := expandPlainly(rats(1), []int{1, 2, 3, 4}, 100)
	for _, name := range []string{"v1.json", "v1-series.json", "v1-waves.txt", "v1-residues.txt",
		"v1-coefficients.txt"} {
		data := must(os.ReadFile(filepath.Join("testdata", name)))
		var p Poly
		var err error
		switch name {
		case "v1.json":
			err = p.UnmarshalJSON(data)
		case "v1-series.json":
			var s Series
			err = s.UnmarshalJSON(data)
			p = s.Poly()
		default:
			p, err = Parse(string(data))
		}
		if err != nil || p.Degree() != 3 || p.Period().Cmp(big.NewInt(12)) != 0 {
			t.Fatalf("%s: got %v, %v", name, p, err)
		}
		for n, want := range counts {
			if got := p.Eval(int64(n)); got.Cmp(want) != 0 {
				t.Errorf("%s: the value at %d is %v, want %v", name, n, got, want)
			}
		}
	}
}

func TestSamplesInTheManual(t *testing.T) {
	want := must(Parse("floor(n^2/3)"))
	manual := must(os.ReadFile("../docs/formats.md"))
	block := regexp.MustCompile("(?s)```(?:formula(\\s.*?)|json(\\s+\\{\\s+\"format\": \"quasipoly\".*?))```")
	samples := block.FindAllSubmatch(manual, -1)
	if len(samples) != 5 {
		t.Fatalf("found %d samples, want 5", len(samples))
	}
	for _, sample := range samples {
		var got Poly
		var err error
		if sample[1] != nil {
			got, err = Parse(string(sample[1]))
		} else {
			err = got.UnmarshalJSON(sample[2])
		}
		if err != nil || !got.Equal(want) {
			t.Errorf("%s\nreads as %v, %v; want %v", sample[0], got, err, want)
		}
	}
}

// The manual's code is that of the examples, whose output go test checks.
func TestCodeInTheManual(t *testing.T) {
	plain := func(text []byte) string { return strings.Join(strings.Fields(string(text)), " ") }
	examples := plain(must(os.ReadFile("example_test.go")))
	blocks := regexp.MustCompile("(?s)```go(\\s.*?)```").FindAllSubmatch(must(os.ReadFile("../docs/quasipoly.md")), -1)
	if len(blocks) == 0 {
		t.Fatal("found no code")
	}
	for _, block := range blocks {
		if !strings.Contains(examples, plain(block[1])) {
			t.Errorf("no example has the code%s", block[1])
		}
	}
}
