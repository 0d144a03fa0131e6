package sequence

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
)

// summary returns an item for each thing that r reports: "7:3" for a length and an
// energy, "7:3=name" with a label if labels is set, "?…" for a warning, "!…" for an
// error, and at the end "skip N".
func summary(r Reader, input io.Reader, labels bool) []string {
	var items []string
	skipped := 0
	r.Skipped = func(int) { skipped++ }
	for record, err := range r.All(input) {
		items = append(items, describe(record, err, labels)...)
	}
	if skipped > 0 {
		items = append(items, fmt.Sprint("skip ", skipped))
	}
	return items
}

func describe(record Record, err error, labels bool) []string {
	if err != nil {
		return []string{"!" + err.Error()}
	}
	items := []string{fmt.Sprintf("%d:%v", record.Length, record.Energy)}
	if labels {
		items[0] += "=" + record.Label
	}
	for _, w := range record.Warnings {
		items = append(items, "?"+w.Error())
	}
	return items
}

// checkItems compares items with want, in which " | " separates them, and a
// warning or an error is a regular expression for a part of it.
func checkItems(t *testing.T, input string, got []string, want string) {
	t.Helper()
	wanted := strings.Split(want, " | ")
	ok := len(got) == len(wanted)
	for i := 0; ok && i < len(got); i++ {
		if w := wanted[i]; w[0] == '!' || w[0] == '?' {
			ok = got[i][0] == w[0] && regexp.MustCompile(w[1:]).MatchString(got[i])
		} else {
			ok = got[i] == w
		}
	}
	if !ok {
		t.Errorf("%q:\ngot  %s\nwant %s", input, strings.Join(got, " | "), want)
	}
}

type readerCase struct {
	r           Reader
	input, want string
}

func checkCases(t *testing.T, cases []readerCase) {
	t.Helper()
	for _, c := range cases {
		checkItems(t, c.input, summary(c.r, strings.NewReader(c.input),
			regexp.MustCompile(`\d:\d+=`).MatchString(c.want)), c.want)
	}
}

var (
	asSigns = Reader{Format: Signs}
	asBits  = Reader{Format: Bits}
	asRuns  = Reader{Format: Runs}
	asHex   = Reader{Format: Hex}
	asHex13 = Reader{Format: Hex, Length: 13}
)

func TestDamagedRowIsNoHeader(t *testing.T) {
	checkCases(t, []readerCase{
		{asSigns, "a,+++--+-\nb,++-x++-\nc,+++-+\n", "7:3 | !line 2 | 5:2"},
		{asBits, "a;00o1101\nb;00010\n", "!line 1 | 5:2"},
		{asRuns, "a\t32o011\nb\t5221111\n", "!line 1 | 13:6"},
		{asHex13, "a,1f3g\nb,1f35\n", "!line 1 | 13:6"},
	})
}

func TestSavedFiles(t *testing.T) {
	cases := map[string]readerCase{
		"many-signs.txt":                  {r: asSigns, want: "7:3 | 5:2"},
		"many-bits.txt":                   {r: asBits, want: "7:3 | 5:2"},
		"many-labelled.txt":               {r: asSigns, want: "7:3 | 5:2"},
		"many-runs.txt":                   {r: asRuns, want: "7:3 | 5:2"},
		"many-hex.txt":                    {r: asHex13, want: "13:118 | 13:350"},
		"matrix.csv":                      {r: asSigns, want: "4:2 | 4:2"},
		"many-packed-runs.txt":            {r: asRuns, want: "7:3 | 5:2"},
		"table.tsv":                       {r: asBits, want: "7:3 | 5:2"},
		"wrong-claim.tsv":                 {r: asBits, want: "7:3 | 5:2 | ?line 3: .* claims energy 4, but it is 2"},
		"spins-in-cell.csv":               {r: asSigns, want: "7:3 | 5:2"},
		"hex-table.csv":                   {r: asHex, want: "7:3 | 13:6"},
		"runs-after-length.tsv":           {r: asRuns, want: "7:3"},
		"runs-with-remark.txt":            {r: asRuns, want: "7:3"},
		"counts.txt":                      {r: asBits, want: "7:3 | 7:7"},
		"count-one.txt":                   {r: asBits, want: `7:3 | ?"1" was left out`},
		"samples.json":                    {r: asBits, want: "7:3 | 5:2"},
		"nested.json":                     {r: asBits, want: "7:3"},
		"header.csv":                      {r: asSigns, want: "7:3 | skip 1"},
		"fenced.txt":                      {r: asSigns, want: "7:3 | skip 2"},
		"numpy-repr.txt":                  {r: asSigns, want: "7:3"},
		"matlab-assign.txt":               {r: asSigns, want: "7:3"},
		"julia-repr.txt":                  {r: asSigns, want: "7:3"},
		"labelled-print.txt":              {r: asSigns, want: "7:3"},
		"solver-log.txt":                  {r: asSigns, want: "7:3 | skip 2"},
		"mip-vars.sol":                    {r: asBits, want: "7:3"},
		"skew-half.txt":                   {r: Reader{Format: Bits, Half: true}, want: "13:6"},
		"hex-right-padded.txt":            {r: Reader{Format: HexRight, Length: 7}, want: "7:3"},
		"hex-right-padded-overflow.txt":   {r: Reader{Format: HexRight, Length: 7}, want: "7:3"},
		"hex-byte-array.txt":              {r: asHex13, want: "13:6"},
		"hex-byte-array-right-padded.txt": {r: Reader{Format: HexRight, Length: 13}, want: "13:6"},
		"hex-named-list.txt":              {r: Reader{Format: Hex, Length: 12}, want: "12:22 | 12:10 | skip 1"},
		"energies-only.csv":               {r: asSigns, want: "7:3 | 7:11"},
		"gap-row.tsv":                     {r: asSigns, want: "!a cell is empty"},
		"gap-last-cell.csv":               {r: asSigns, want: "6:7 | ?the last cell is empty"},
		"gap-column.csv":                  {r: asSigns, want: "6:7 | ?line 4: the line is empty"},
		"runs-eleven.txt":                 {r: Reader{Format: Runs, Length: 16}, want: "!runs of two digits"},
		"runs-ten.txt":                    {r: asRuns, want: `!write 10 as "a", or separate all the runs$`},
		"runs-word.txt":                   {r: asRuns, want: "!looks like a word | skip 1"},
		"runs-no-flag.txt":                {r: asSigns, want: `!is the format runs\? | skip 1`},
		"codes.xml":                       {r: asSigns, want: "!is XML"},
		"matlab-binary.mat":               {r: asSigns, want: "!binary MAT-file; export it"},

		"claim-unchecked.csv": {r: asSigns, want: "14:131 | 17:72 | ?line 3.*merit factor 3.007"},
		"codes-in-columns.csv": {r: asSigns,
			want: "31:459 | ?3 columns | 31:419 | ?3 columns | 31:351 | ?3 columns"},
		"coloured-log.txt":            {r: asSigns, want: "7:23"},
		"comment-between-columns.txt": {r: asSigns, want: "6:15 | 6:7"},
		"complex-rows-dropped.txt":    {r: asSigns, want: "8:16 | !line 3.*format complex"},
		"constant-as-hex.txt":         {r: Reader{Format: Hex, Length: 40}, want: "40:900 | 40:432 | skip 2"},
		"counter-like-bits.csv":       {r: asBits, want: "5:10 | ?something else | 6:7 | ?something else"},
		"counts-beside-samples.json":  {r: asSigns, want: "6:15 | 6:7 | 6:23"},
		"energy-list.txt":             {r: asRuns, want: "14:83 | ?lengths and energies | 16:48"},
		"format-forgotten.csv":        {r: asSigns, want: "!format bits | !format bits | !format bits"},
		"half-and-whole.txt":          {r: asBits, want: "17:48 | skip 2"},
		"hash-label.csv": {r: asSigns,
			want: "7:19 | ?a comment | 9:12 | 8:8 | ?a comment | 11:73 | ?a comment"},
		"letter-for-last-term.txt": {r: asSigns, want: `7:19 | 6:23 | ?line 2: "l" was left out`},
		"long-format.csv":          {r: asSigns, want: "6:15 | 6:7"},
		"math-cells.md":            {r: asBits, want: "9:16 | 12:74"},
		"named-set.json":           {r: asSigns, want: "7:19 | 13:70 | 5:6"},
		"no-format-hint.txt":       {r: asSigns, want: "!format hex | skip 2"},
		"note-above-table.txt":     {r: asRuns, want: "7:35 | 7:11 | 7:11 | 8:8 | 11:41 | skip 1"},
		"number-for-bits.json":     {r: asBits, want: "7:7 | 9:48 | ?leading zeros | 10:61"},
		"numbered-list.txt":        {r: asSigns, want: "7:19 | 7:35 | 7:23"},
		"numpy-scalars.txt":        {r: asSigns, want: "7:23"},
		"padding-some-rows.txt": {r: Reader{Format: Hex, Length: 30},
			want: "30:243 | ?on the right | 30:435 | ?on the right | 30:579 | ?on the right"},
		"progress-lines.txt":                 {r: asSigns, want: "21:142 | skip 2"},
		"prose-as-runs.txt":                  {r: asRuns, want: "15:103 | 18:145 | skip 1"},
		"r-print.txt":                        {r: asSigns, want: "13:110"},
		"range-cell.csv":                     {r: asBits, want: "!no sequence | skip 1"},
		"record-without-sequence.json":       {r: asSigns, want: `7:7 | !"q" is null | 9:16`},
		"result-in-comment.txt":              {r: asSigns, want: "23:203 | ?line 2.*comment | skip 1"},
		"ruled-line.txt":                     {r: asSigns, want: "!no sequence.*format runs | skip 4"},
		"series-with-index.csv":              {r: asSigns, want: "8:48"},
		"sorted-keys.json":                   {r: asSigns, want: "12:34"},
		"stray-quote.tsv":                    {r: asSigns, want: "7:7 | 8:24 | 9:52 | 11:33"},
		"tabs-and-spaces.txt":                {r: asBits, want: "13:34 | 15:79 | 17:176 | 19:101"},
		"term-column-in-capitals.csv":        {r: asSigns, want: "9:20"},
		"term-column-missing.csv":            {r: asSigns, want: "!x5 is missing"},
		"term-columns-named-like-claims.csv": {r: asSigns, want: "9:20"},
		"term-keys.json":                     {r: asSigns, want: "9:20"},
		"two-sets-of-term-columns.csv":       {r: asSigns, want: "9:20 | 9:36"},
	}
	files, err := filepath.Glob("testdata/cases/*")
	if err != nil || len(files) != len(cases) {
		t.Fatalf("found %d files for %d cases: %v", len(files), len(cases), err)
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		c := cases[filepath.Base(file)]
		checkItems(t, file, summary(c.r, iotest.OneByteReader(strings.NewReader(string(text))), false), c.want)
	}
}

func TestLines(t *testing.T) {
	checkCases(t, []readerCase{
		// What programs print.
		{asSigns, "array([[ 1,  1,  1, -1],\n       [ 1,  1, -1,  1]], dtype=int8)", "4:2 | 4:2"},
		{asSigns, "[[ 1.  1.  1. -1.]\n [ 1.  1. -1.  1.]]", "4:2 | 4:2"},
		{asSigns, "best [ 1  1  1 -1\n -1  1 -1] found", "7:3=best"},
		{asSigns, "[\n [\n  1,\n  1,\n  -1\n ],\n [\n  1,\n  -1\n ]\n]", "3:1 | 2:1"},
		{asSigns, "A = [1 1 1 -1; 1 1 -1 1];", "4:2 | 4:2"},
		{asSigns, "A = [1 1 1 -1;\n 1 1 -1 1];", "4:2 | 4:2"},
		{asSigns, "A = [1 1 1 -1\n 1 1 -1 1];", "8:12 | ?rows of a matrix"},
		{asSigns, "s = [1, 1, 1, ...\n -1, -1, 1, -1]; % Barker", "7:3"},
		{asSigns, "s = [1; 1; 1; -1];", "4:2"},
		{asSigns, "s =\n\n  Columns 1 through 6\n\n 1 1 1 -1 -1 1\n\n  Column 7\n\n -1\n", "7:3 | skip 1"},
		{asSigns, "  Columns 1 through 2\n 1 1\n 1 1\n  Columns 3 through 4\n 1 -1\n -1 1\n", "4:2 | 4:2"},
		{asSigns, "4-element Vector{Int64}:\n  1\n  1\n  1\n -1", "4:2 | skip 1"},
		{asSigns, "Out[3]= {{1, 1, 1, -1}, {1, 1, \\\n-1, 1}}", "4:2 | 4:2"},
		{asSigns, "['+', '+', '-']", "3:1"},
		{asSigns, "1.000000000000000000e+00 1.000000000000000000e+00 -1.000000000000000000e+00", "3:1"},
		{asSigns, "+1+1+1-1\n+ + + -\n", "4:2 | 4:2"},
		{asSigns, "| 1 | 1 | -1 |", "3:1"},
		{asBits, "Counter({'0001101': 101, '1110110': 1})", "7:3 | 7:7"},
		{asBits, "[10:11:01] 2011-10-01 step 100 energy 11\n[10:11:02] best: 0001101", "7:3 | skip 1"},
		{asHex13, "uint8_t code[] = {\n 0x1F,\n 0x35\n};", "13:6"},
		{asHex13, "{{0x1F, 0x35}, {0x0, 0xca}}", "13:6 | 13:6"},
		{asHex13, "[0x1f35, 0xca]", "13:6 | 13:6"},
		{asHex13, "Codes we added\nPRN 1: 1F35\n2 1F35\n1F 35", "13:6 | 13:6 | 13:6 | skip 1"},
		{asRuns, "Table of results\n7 3 3211\n5,2,311", "7:3 | 5:2 | skip 1"},
		{asRuns, "[3, 2, 111]\nB7: 3211", "116:459926 | ?misreading | 7:3 | ?may be a number"},

		// Labels and claims.
		{asSigns, "B7: +++--+-\n# five\n+++-+\n+++- # four\n++-+ another four",
			"7:3=B7 | 5:2=five | 4:2=four | 4:2=another four"},
		{asSigns, "x = np.array([1, 1, -1])", "3:1=x"},
		{asSigns, "n=7 E=3 MF=8.17 psl: 1 +++--+-", "7:3"},
		{asSigns, "+++--+- (energy 5)", "7:3 | ?claims energy 5, but it is 3$"},
		{asSigns, "f = 1 1 -1", "3:1"},
		{asSigns, "=SUM(A1),++-", "3:1==SUM(A1)"},
		{asBits, "f=0001101", "7:3=f"},
		{asHex13, "E1B Code No 1\n1F35", "13:6 | skip 1"},
		{Reader{Format: Bits, Half: true}, "[0]", "1:0"},
		{asHex, "L=13 1F35", "13:6"},
		{asSigns, "7 3 1 1 1 -1 -1 1 -1\n1 1 1 -1 -1 1 -1 3 8.17", "7:3 | 7:3"},

		// A bad row is named, and the others are read.
		{asSigns, "+++-\n++x+-\n++-+", `4:2 | !line 2, column 3: "x" | 4:2`},
		{asSigns, "1 1 -1\n1 1 0 -1\n1 1 -1 2\n1 x -1 1\n1 1 -1 1x", "3:1 | !line 2 | !line 3 | !line 4 | !line 5"},
		{asSigns, "inf,1,-1\n１,1,-1", "!missing value | !line 2"},
		{asSigns, "[1, 1, oops, -1, 1, 1, -1]", "!column 8"},
		{asSigns, "1,1,NaN,-1\n1,,1,-1\nnan 1 1\n1,#N/A,1",
			`!"NaN" stands for a missing value | !line 2.*empty | !line 3.*missing value | !line 4.*missing`},
		{asSigns, "[ 1  1 -1 ... -1  1  1]", `!"\.\.\." stands for a missing value`},
		{asSigns, "1\n1\nNaN\n-1", "!line 3.*missing value"},
		{asSigns, "1\n1\n0\n-1", "!line 3"},
		{asSigns, "[1, 1, -1,\n1, 1", "!line 1.*not closed"},
		{asSigns, "+++-\n0001101\nNaN", `4:2 | !line 2.*format bits | !line 3.*missing value`},
		{asBits, "0001101\n0002101", "7:3 | !line 2"},
		{asHex13, "1F35\n1G35\nF9A8", `13:6 | !line 2.*"G" | !line 3.*padded on the right`},
		{asHex13, "{0x1F, 0x35, 0x00}", "!3 entries of 8 bits, but a length of 13 takes 2"},
		{Reader{Format: HexRight, Length: 13}, "1F35\nF9A", "!padded on the left | !12 bits"},
		{asHex, "1F35", "!no length is stated"},
		{Reader{Format: Signs, Length: 7}, "+++-\n+++--+-", "!line 1.*4 terms.*first half | 7:3"},

		// Doubt is spoken.
		{asSigns, "+++--+- +-++--+", "!columns 1 and 2"},
		{Reader{Format: Signs, Column: "2"}, "+-++--+,+++--+-", "7:3"},
		{Reader{Format: Signs, Column: "best"}, "start +-++--+ best +++--+-\nstart ++++", "7:3 | skip 1"},
		{Reader{Format: Signs, Length: 8}, "+++- ++-+", "8:12"},
		{asBits, "0000 0110 0101 0", "13:6 | ?joined groups"},
		{asSigns, "- +++--+-", `7:3 | ?"-" was left out`},
		{asSigns, "1 1 oops 1 1 1 -1", `4:2 | ?"1 1" was left out`},
		{asSigns, "1 1 1 -1 12", `4:2 | ?"12" was left out`},
		{asSigns, ",1,1,-1", "3:1 | ?first cell is empty"},
		{asSigns, "Title\n-----\n+++-", "4:2 | skip 2"},
		{asSigns, "----\n+++-", "4:14 | ?ruled line | 4:2"},
		{asBits, "best 11101", "5:2 | ?may be something else"},
		{asRuns, "7 3 3 2 1 1", "7:3"},
		{asRuns, "36,111,2", `3:5 | ?"36" was left out | ?"2" was left out`},
		{asSigns, "", "!found no sequence"},
		{asSigns, "Nothing here", "!found no sequence | skip 1"},
		{asSigns, "0 0 0 1 1 0 1", "!format bits"},
		{asSigns, "\x93NUMPY\x01\x00", "!NumPy"},
		{asSigns, "\x01\x02\x03\x04+++", "!binary file"},
		{Reader{}, "+", "!Format\\(0\\)"},
		{Reader{Format: Bits, Half: true, Length: 6}, "000", "!is even"},
	})
}

func TestColumns(t *testing.T) {
	checkCases(t, []readerCase{
		{asBits, "# Objective value = 1\nx[2] 1\nc#1 5\nx[0] -0\nc#2 -3\nx[1] 0.0\nz 3", "3:1=x | skip 2"},
		{asSigns, "s_1 = 1\ns_2 = 1\ns_3 = -1\ns_1 = 1\ns_2 = -1", "3:1 | 2:1"},
		{asBits, "x1 1 (obj:0)\nx2 1 (obj:0)\nx4 1 (obj:0)", "!x3 is missing"},
		{asBits, "x1 0\nx2 0.9999\nx3 1", "!line 2"},
		{asBits, "x1 0\ny1 0\nx2 0\ny2 1\nx3 1\ny3 1", `3:1 | ?variables "x" | 3:1 | ?variables "y"`},
		{Reader{Format: Bits, Column: "x"}, "x1 0\ny1 0\nx2 0\ny2 1\nx3 1", "3:1 | skip 2"},
		{asSigns, "first\n1\n1\n-1\nsecond\n1\n-1", "3:1 | 2:1 | skip 2"},
		{asSigns, "1\n1\n\"\"\n-1", "!line 3.*empty"},
		{asSigns, "i,spin\n0,1\n1,1\n2,-1", "3:1=spin"},
		{asSigns, "a,b\n1,1\n1,-1\n-1,1", "3:1=a | 3:5=b"},
		{Reader{Format: Signs, Column: "b"}, "a,b\n1,1\n1,-1\n-1,1", "3:5"},
		{asRuns, "3\n2\n1\n1", "7:3"},
	})
}

func TestTables(t *testing.T) {
	checkCases(t, []readerCase{
		{asSigns, "Best sequences, by length\n\nName;N;Merit factor;Sequence\n" +
			"B7;7;8,17;+++--+-\n;;;\nB5;5;6,25;+++-+\n" +
			"Source: us", "7:3=B7 | 5:2=B5 | skip 2"},
		{asSigns, "| name | sequence |\n|---|:--|\n| B7 | `+++--+-` |", "7:3=B7"},
		{asSigns, "+---+-----+\n| n | seq |\n+---+-----+\n| 3 | ++- |\n+---+-----+", "3:1"},
		{asRuns, "$N$ & $E$ & runs \\\\\n\\hline\n7 & 3 & 3211 \\\\", "7:3"},
		{asSigns, "# n  E  spins\n  7  3  1 1 1 -1 -1 1 -1\n  5  3  1 1 1 -1 1", "7:3 | 5:2 | ?line 3.*energy 3"},
		{asRuns, "n E runs skew\n7 3 3211 x\n4 2 31\n", "7:3 | 4:2"},
		{asSigns, "id,s,note\n=A1,\"[ 1  1\n -1]\",\"a, b\"\n#2,\"array([1, -1], dtype=int8)\",\n", "3:1==A1 | 2:1=#2"},
		{asSigns, ",0,1,2,energy,count\n0,1,1,-1,1,1\n1,1,,1,1,1", `3:1 | !line 3.*term 1 is empty`},
		{asBits, "x1,x2,x3\n0,0,1\n0,2,1", `3:1 | !line 3.*x2 is "2"`},
		{asBits, "shots,x\n1000,0001101\n100,1110010", "7:3 | 7:3"},
		{asBits, "name,bits\na,'0001101\nb,=\"00010\"", "7:3 | 5:2"},
		{asSigns, "n,seq\n3,++-\n\nname,energy,code\nB4,2,+++-", "3:1= | 4:2=B4"},
		{asSigns, "n,seq\n3,++-\nn,seq\n4,+++-", "3:1 | 4:2"},
		{asSigns, "n,seq,note\n3,,a\n3,NaN,b\n3,+x-,c\n3,++-,d,e\n3,++-,f\n4,+++-,g",
			`!line 2.*"seq" is empty | !line 3.*missing | !line 4 | !line 5.*4 cells | 3:1 | 4:2`},
		{asSigns, "n,f,note\n4,+++-\n4,+++-,a,,\n4,+++-,a # b,c", "4:2 | 4:2 | 4:2"},
		{asSigns, "a,b,c,d,e1,g,h\n++-,++-,++-,++-,++-,++-,++-", `!"e1" and "g"`},
		{asSigns, "n,energy,x\n7,3,0001101\n5,2,00010", "7:3 | ?no column holds | 5:2 | ?no column holds"},
		{asSigns, "n,bits\n7,0001101", "!format bits"},
		{Reader{Format: Hex, Half: true}, "L,hex\n13,03\n12,03", "13:6 | !line 3.*length 12"},
		{asHex, "n,code\n,1F35\n99999999999,1", "!length is a missing value | !above"},

		{asSigns, "start,best\n+-++--+,+++--+-", `!columns "start" and "best"`},
		{asBits, "a,b\n11101,00010", `!columns "a" and "b"`},
		{Reader{Format: Signs, Column: "Best"}, "start,best\n+-++--+,+++--+-", "7:3"},
		{Reader{Format: Signs, Column: "2"}, "start,best\n+-++--+,+++--+-", "7:3"},
		{Reader{Format: Signs, Column: "c"}, "start,best\n+-++--+,+++--+-",
			`!no column is named "c".*"start" and "best"`},

		{asSigns, "n,energy\n7,3\n7,4\n7,6\n7,\n7,1.5\n100,1.050",
			"7:3 | !line 3.*no sequence | !factor of 2 | !missing value | !not a whole | !thousands"},
		{asSigns, "n,energy,mf\n7,3,9", "7:3 | ?claims merit factor 9"},
		{asSigns, "n,psl,energy\n7,1,3\n5,1,2", "7:3 | 5:2"},
		{Reader{Format: Signs, Length: 7}, "energy\n3\n11", "7:3 | 7:11"},
	})
}

func TestClaims(t *testing.T) {
	// The sequence has the merit factor 8.1666…, and its peak is at −16.902 dB.
	for claim, want := range map[string]string{
		"MF;8.17": "", "MF;8.16": "", "MF;8": "", "MF;8,2": "", "MF;8.166666984558105": "", "MF;8.2e+00": "",
		"MF;8.18": "is 8.166667$", "MF;8.15": "is 8.166667$", "MF;9": "is 8.166667$", "MF;-8.17": "is 8.166667$",
		"MF;16.33": "factor of 2", "MF;4.08": "factor of 2", "energy;6": "factor of 2",
		"energy;3.0": "", "energy;3.4": "is 3$", "energy;2": "is 3$", "energy;": "missing value",
		"energy;NaN": "missing value", "energy;x": "is 3$",
		"length;8": "claims length 8, but it is 7$", "length;14": "is 7$", "demerit;0.122": "",
		"demerit;0.124": "is 0.122449$",
		"PSL;1":         "", "PSL;2": "is 1$", "PSL;-16.9": "", "PSL (dB);−16.90": "", "PSL (dB);16.9": "",
		"PSL (dB);-17.9": "is -16.901961$",
	} {
		name, value, _ := strings.Cut(claim, ";")
		want = strings.TrimSuffix("7:3 | ?"+want, " | ?")
		checkCases(t, []readerCase{{asSigns, "seq;" + name + "\n+++--+-;" + value, want}})
	}
	constant := strings.Repeat("+", 20)
	checkCases(t, []readerCase{{asSigns,
		"seq;E\n" + constant + ";2,470\n" + constant + ";2.47e3\n" + constant + ";2,471",
		"20:2470 | 20:2470 | 20:2470 | ?line 4"}})
}

func TestJSON(t *testing.T) {
	checkCases(t, []readerCase{
		{asSigns, `[{"name": "B7", "s": [1,1,1,-1,-1,1,-1], "c": [7,0,-1,0,-1,0,-1]}, {"s": "+++-", "ok": true}]`,
			"7:3=B7 | 4:2=[1].s"},
		{asSigns, "{\"s\": \"+++-\",\n\"energy\": 2}\n{\"s\": \"++-+\",\n\n\"energy\": 3}\n{\"t\": 1}\n",
			"4:2 | 4:2 | ?line 3.*energy 3 | skip 1"},
		{asSigns, `{"a": {"b": [[[1,1,-1], [1,1,1,-1]]]}}`, "3:1=a.b[0][0] | 4:2=a.b[0][1]"},
		{asSigns, `{"energy": 2, "all": ["+++-", "+x+-", null, "++-+"]}`, `4:2 | !all\[1\] | !all\[2\]" is null | 4:2`},
		{asSigns, `{"s": [1, 1, null, -1, 1]}`, "!missing value"},
		{asSigns, `{"s": [1, 1, 0, -1, 1]}`, `!"0"`},
		{asSigns, `[{"seq": "+++-"}, {"seq": null}, {"seq": ""}]`, "4:2 | !missing value | !missing value"},
		{asBits, `{"shots": 1101, "id": "1", "counts": {"0001101": 12, "1110110": 1}}`, "7:3 | 7:7"},
		{asBits, `{"sample": {"x1": 0, "x2": 0, "x3": 1}}`, "3:1"},
		{asHex, `{"n": 13, "codes": [{"prn": 1, "hex": "1F35"}, {"prn": 2, "hex": "ca"}]}`, "13:6=1 | 13:6=2"},
		{asRuns, `[{"n": 7, "runs": [3,2,1,1]}, {"n": 5, "runs": "311"}]`, "7:3 | 5:2"},
		{asSigns, `[{"start": "+-++", "best": "+++-"}]`, `!keys "start" and "best"`},
		{Reader{Format: Signs, Column: "best"},
			`[{"start": "+-++-", "best": "+++-"}, {"start": ["++++"], "best": ["++-+"]}]`, "4:2 | 4:2"},
		{Reader{Format: Signs, Column: "x"}, `{"best": "+++-"}`, `!no sequence .* in a column or key "x" | skip 1`},
		{asSigns, `[{"n": 7, "energy": 3}, {"n": 7, "energy": 11}]`, "7:3 | 7:11"},
		{asSigns, "```json\n[\n {\n  \"n\": 3, \"x\": \"++-\"}, {\"n\": 4, \"x\": \"+++-\"}\n]\n```",
			"3:1 | 4:2 | skip 2"},
		{asSigns, `{"x": "++-"} {"x": "+++-"} oops`, "3:1 | 4:2 | !invalid character"},
		{asSigns, `{"a": "+++-"`, "!ends before"},
		{asSigns, "{\"NaN\": \"+++-\",\n\"energy\": NaN}", "4:2=NaN | ?energy is a missing value"},
		{asSigns, "{\"s\": \"+++-\"}\n{\"s\": ++}\n{\"s\": \"++-+\"}", "4:2 | !line 2 | 4:2"},
		{asSigns, `{"a":` + strings.Repeat("[", 10001), "!levels"},
	})
}

func TestReaderParse(t *testing.T) {
	for _, c := range []readerCase{
		{asSigns, "+++--+-", "7:3"},
		{asSigns, "+++ --+ -", "7:3 | ?joined groups"},
		{asSigns, "[1, 1, 1,\n-1]", "4:2"},
		{asSigns, "Found: [1 1 -1]", "3:1"},
		{asSigns, "[]", "0:0"},
		{asSigns, "+++-\n-+-", "7:3 | ?joined 2 lines"},
		{asSigns, "+++- ++-+", "8:12 | ?sequences of their own"},
		{asBits, "0001101 1", "8:12 | ?may be one of length 7"},
		{asRuns, "results", "177:424440 | ?looks like a word"},
		{Reader{Format: Bits, Half: true}, "0000\n011", "13:6 | ?joined 2 lines"},
		{Reader{Format: Signs, Column: "2"}, "++++ +++-", "4:2"},
		{asSigns, "a: +++-\nb: ++-+", "!holds several"},
		{Reader{Format: Signs, Length: 9}, "+++-\n-+-", "!has 7 terms"},
		{asSigns, "+ 1 - 1", "!mixed"},
		{asSigns, "++–+", "!long dash"},
		{asSigns, "1,,1", "!missing"},
		{asBits, "1,0;0,0", "!columns 1 and 2"},
		{asRuns, "5221 111", "!could be one run or a group"},
		{asRuns, "[12]", "!could be packed"},
	} {
		record, err := c.r.Parse(c.input)
		checkItems(t, c.input, describe(record, err, false), c.want)
	}
	if _, err := asSigns.Parse("a: +++-\nb: ++-+"); !errors.Is(err, ErrSeveral) {
		t.Errorf("got %v, want ErrSeveral", err)
	}
}

// A line that an error cut short is no shorter sequence.
func TestReadError(t *testing.T) {
	full := strings.Repeat("+++-\n", 1000)
	items := summary(asSigns, io.MultiReader(strings.NewReader(full+"+++"), iotest.ErrReader(errors.New("unplugged"))),
		false)
	checkItems(t, "cut", items[999:], "4:2 | !unplugged")
}

type endless struct{ read int }

func (e *endless) Read(p []byte) (int, error) {
	const row = "4,+++-\n"
	for i := range p {
		p[i] = row[(e.read+i)%len(row)]
	}
	e.read += len(p)
	return len(p), nil
}

func TestStreams(t *testing.T) {
	for _, header := range []string{"", "n,seq\n"} {
		var input endless
		rows := 0
		for _, err := range asSigns.All(io.MultiReader(strings.NewReader(header), &input)) {
			if rows++; err != nil || rows == 10000 {
				break
			}
		}
		if ahead := input.read - 7*rows; rows != 10000 || ahead > 1<<14 {
			t.Errorf("header %q: took %d rows, and read %d bytes ahead", header, rows, ahead)
		}
	}
}
