package partition_test

import (
	"errors"
	"strings"
	"testing"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/partition"
)

// spellings are all of the partition {{000,001}, {010}, {011}}.
var spellings = map[string]string{
	"triples":           "{{(0,0,0),(0,0,1)},{(0,1,0)},{(0,1,1)}}",
	"digits":            "{{000,001},{010},{011}}",
	"digits in parens":  "{{(000),(001)},{(010)},{(011)}}",
	"mixed, reordered":  "{{011}, {(0, 0, 1), (000)}, {010}}",
	"escaped braces":    `\{ \{000,001\}, \{010\}, \{011\} \}`,
	"sized braces":      `\Big\{\big\{000,001\big\},\bigl\{010\bigr\},\left\lbrace 011\right\rbrace\Biggr\}`,
	"inline math":       `$\{\{000,\,001\},\;\{010\},\ \{011\}\}$.`,
	"display math":      `\[ \{\{000,001\},~\{010\},\allowbreak\{011\}\}. \]`,
	"named":             "P = {{000,001},{010},{011}};",
	"named twice":       `\cP_F=\cP_{\{0\}}=\Big\{\{000,001\},\{010\},\{011\}\Big\}`,
	"long subscript":    `\mathcal{P}_{100} := \{\{000,001\},\{010\},\{011\}\}`,
	"aligned":           "\\begin{align*}\n\\cP_7 & = \\Big\\{ \\{000,001\\}, \\\\[4pt]\n & \\qquad \\{010\\},\n \\{011\\} \\Big\\}\\text{; and} \\\\\n\\end{align*}\n",
	"invisible braces":  `\left\{ \{000,001\}, \right. \\ & \left. \{010\}, \{011\} \right\}`,
	"comments":          "% P = {{100}}\n{{000,001}, % the twin\r{010},{011}}",
	"saved as UTF-16":   "\xff\xfe" + strings.Join(strings.Split("{{000,001},{010},{011}}", ""), "\x00") + "\x00",
	"saved on Windows":  "\ufeff{{000,001},\r\n{010},\r\n{011}}\r\n",
	"pasted from a PDF": "𝒫₁ = {{(0,\u20090,\u00a00), (0, 0, 1)},\u200b {010},\f{011}}",
}

func TestParseSpellings(t *testing.T) {
	want := pt.Must(partition.FromAssignment([]int{0, 0, 1, 2}))
	for name, text := range spellings {
		if got, err := partition.Parse(text); err != nil || got != want {
			t.Errorf("%s: Parse(%q) = %v, %v; want %v", name, text, got, err, want)
		}
	}
	for _, text := range []string{"{}", "∅", `P = \emptyset`, `\{ \}`} {
		if got, err := partition.Parse(text); err != nil || got != (partition.Partition{}) {
			t.Errorf("Parse(%q) = %v, %v; want the empty partition", text, got, err)
		}
	}
}

func checkRoundTrip(t *testing.T, p partition.Partition) {
	t.Helper()
	for _, text := range []string{p.String(), p.LaTeX()} {
		if got, err := partition.Parse(text); err != nil || got != p {
			t.Fatalf("Parse(%q) = %v, %v", text, got, err)
		}
	}
}

func TestParseInvertsPrinting(t *testing.T) {
	for _, p := range samples() {
		checkRoundTrip(t, p)
	}
}

func TestParseErrors(t *testing.T) {
	const whole = "{{000,001,010,011}}"
	syntax, invalid, limit := partition.ErrSyntax, partition.ErrInvalid, partition.ErrLimit
	refused := pt.Refusals(t, "partition")
	for _, c := range []struct {
		text     string
		sentinel error
		words    string
	}{
		{"", syntax, "line 1, column 1: syntax error: found the end of the text"},
		{"{000,001,010,011}", syntax, "column 2: syntax error: found `000`, want `{` to open a block"},
		{"{{000,001,010,011}", syntax, "`}` to close the partition"},
		{"{{000 001}}", syntax, "column 7"},
		{"{{000,}}", syntax, "want a triple"},
		{"{{1000}}", syntax, "found `1000`"},
		{"{{-01}}", syntax, "want a triple"},
		{"{{0,0,0}}", syntax, "want a triple"},
		{"{{(0,0)}}", syntax, "found `)`, want `,`"},
		{"{{(0,0,0,0)}}", syntax, "found `,`, want `)`"},
		{"{{(e,0,0)}}", syntax, "found `e`, want a number"},
		{"{{(", syntax, "the end of the text"},
		{"{{\xff}}", syntax, `"\xff"`},
		{`{{000, \ldots}}`, syntax, `\ldots`},
		{`{{000,001,010,011} \text{and 100}}`, syntax, `\text`},
		{whole + "}", syntax, "nothing more"},
		{"P = " + whole + ", Q = " + whole, syntax, "found `Q`"},
		{"P = {}, Q = " + whole, syntax, "found `Q`"},
		{"\xff\xfe{\x00{", syntax, "UTF-16"},
		{"\ufeff{{000,001},\r\n\r {\u00a0001}}", invalid,
			"line 3, column 4: invalid input: blocks 0 and 1 overlap in triple (0,0,1)"},
		{"{{000,001},{}}", invalid, "column 12: invalid input: block 1 is empty"},
		{"{{000,001,010}}", invalid, "(0,1,1) is missing"},
		{"{{020}}", invalid, "side 2"},
		{"{{(-1,0,0)}}", invalid, "negative"},
		{"{{(" + strings.Repeat("9", 1000) + ",0,0)}}", invalid, "...` is out of range"},
		{"{{(63,0,0)}}", limit, "at most 62"},
		{whole + strings.Repeat(" ", 1<<16), limit, "at most 65536"},
	} {
		refused(pt.Err(partition.Parse(c.text)), c.sentinel, c.words)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	f.Add("{{(12,0,0),(12,0,1),(12,1,0),(12,1,1)}}")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := partition.Parse(text)
		switch {
		case err == nil:
			checkRoundTrip(t, p)
		case !errors.Is(err, partition.ErrSyntax) && !errors.Is(err, partition.ErrInvalid) &&
			!errors.Is(err, partition.ErrLimit):
			t.Errorf("Parse(%q) gives an error without a sentinel: %v", text, err)
		}
	})
}
