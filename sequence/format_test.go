package sequence

import (
	"encoding/binary"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
)

var formats = []Format{Signs, Bits, Runs}

func mustParse(t testing.TB, text string, f Format) Sequence {
	t.Helper()
	s, err := Parse(text, f)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

var accepted = []struct {
	reason string
	format Format
	text   string
	want   string
}{
	{"packed", Signs, "++-", "++-"},
	{"spaced", Signs, " + +\t- ", "++-"},
	{"grouped and wrapped", Signs, "+++ --\n+-", "+++--+-"},
	{"braces", Signs, "{1,-1,1}", "+-+"},
	{"nested brackets", Signs, "[[1; -1; 1]];", "+-+"},
	{"explicit plus", Signs, "+1 -1 1", "+-+"},
	{"signed numbers run together", Signs, "+1-1−1+1", "+--+"},
	{"Unicode minus", Signs, "+−− −", "+---"},
	{"en dash before a number", Signs, "1 –1", "+-"},
	{"en dash among single signs", Signs, "+ – –", "+--"},
	{"one term to a line", Signs, "1\r\n-1\r\n\r\n-1\r\n", "+--"},
	{"comments, with old Mac line ends", Signs, "# (a - b\r+- # +\r-", "+--"},
	{"comment in Latin-1", Signs, "# caf\xe9\n+-", "+-"},
	{"floats", Signs, "1. -1.0 -1.000000000000000000e+00", "+--"},
	{"exponents", Signs, "1E+00 -1E+00", "+-"},
	{"quoted entries", Signs, `"1","-1"`, "+-"},
	{"curly quotes", Signs, "“+-”", "+-"},
	{"empty columns after the last", Signs, "1,-1,,,\n,,,,\n", "+-"},
	{"no-break and zero-width spaces", Signs, "\u200b+\u00a0-\u200b\n\x1a", "+-"},
	{"empty", Signs, "[ ]", "[]"},
	{"packed", Bits, "001", "++-"},
	{"listed", Bits, "(0, 1, 1)", "+--"},
	{"prefix", Bits, "0b0110 01", "+--++-"},
	{"floats", Bits, "0.0 1.0e+00 0E+00", "+-+"},
	{"packed", Runs, "2131", "++-+++-"},
	{"two digits are two runs", Runs, "12", "+--"},
	{"letters", Runs, "1aB", "+----------+++++++++++"},
	{"letters in brackets", Runs, "(1a)", "+----------"},
	{"separated", Runs, "2 1 2 10", "++-++----------"},
	{"one to a line", Runs, "11\n2\n", "+++++++++++--"},
	{"floats", Runs, "2.0 1.1e+01", "++-----------"},
	{"a long run, by its comma", Runs, "111,1", strings.Repeat("+", 111) + "-"},
	{"a long run, by its zero", Runs, "100 1", strings.Repeat("+", 100) + "-"},
	{"list of one", Runs, "(12,)", "++++++++++++"},
	{"list of one digit", Runs, "[3]", "+++"},
}

func TestParse(t *testing.T) {
	for _, c := range accepted {
		encodings := map[string]string{"UTF-8": c.text, "marked UTF-8": "\ufeff" + c.text}
		for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
			encodings[order.String()] = inUTF16(c.text, order)
			encodings["marked "+order.String()] = inUTF16("\ufeff"+c.text, order)
		}
		for encoding, text := range encodings {
			if got, err := Parse(text, c.format); err != nil || got.String() != c.want {
				t.Errorf("%v, %s, in %s: got %v, %v; want %s", c.format, c.reason, encoding, got, err, c.want)
			}
		}
	}
}

var refused = []struct {
	format Format
	text   string
	want   string // part of the message
}{
	{Signs, "", "no terms"},
	{Signs, " # only a comment\n", "no terms"},
	{Signs, "++x-", `line 1, column 3: "x" is not + or -`},
	{Signs, "+\r\n−−\r\n− ±", "line 3, column 3: U+00B1 '±' is not"},
	{Signs, "+\u200b-", "column 2: U+200B"},
	{Signs, "+ \x96", "column 3: byte 0x96 is not UTF-8"},
	{Signs, "1 \x961", "column 3: byte 0x96 is not UTF-8"},
	{Signs, "+-+-+-+-\x00", `column 9: "\x00"`},
	{Signs, "- 1 + 1", "column 3: bare signs are mixed with numbers"},
	{Signs, "1 - 1", "column 3: bare signs are mixed with numbers"},
	{Signs, "--1", "bare signs are mixed with numbers"},
	{Signs, "+1-", "bare signs are mixed with numbers"},
	{Signs, "1-1", `"1-1" is not +1 or -1`},
	{Signs, "1 0 1", `column 3: "0" is not +1 or -1; is the format bits?`},
	{Signs, "01", "is the format bits?"},
	{Signs, "1 -11", `"-11" is not +1 or -1`},
	{Signs, "1.00000000000000000001", "is not +1 or -1"},
	{Signs, "1.0e-01", "is not +1 or -1"},
	{Signs, "++–+", "column 3: this long dash"},
	{Signs, "– ++", "column 1: this long dash"},
	{Signs, "+ — +", "column 3: this long dash"},
	{Signs, "1,,1", "column 3: an entry is missing"},
	{Signs, "1\n\"\"\n1", "line 2, column 1: an entry is missing"},
	{Signs, "1\n#N/A\n1", `line 2, column 1: "#N/A" is a spreadsheet's error`},
	{Signs, "1,#DIV/0!,1", "spreadsheet's error"},
	{Signs, "[,1]", "column 2: an entry is missing"},
	{Signs, "[1 1; 1 -1]", "semicolons are mixed"},
	{Signs, "[1,1],[1,-1]", "column 7: \"[\" follows a closing bracket"},
	{Signs, "++-,+-+", "must be one term"},
	{Signs, "+1-1,+1", "must be one term"},
	{Signs, "x = [1]", `column 3: "=" follows other text`},
	{Signs, "x[1]", `column 2: "[" follows other text`},
	{Signs, "[1, -1", "column 1: this bracket is never closed"},
	{Signs, "[1, -1)", "column 7: \")\" has no matching"},
	{Signs, "1]", "has no matching"},
	{Signs, `+ "-`, "column 3: this quotation mark"},
	{Signs, "\xff\xfe+\x00-", "middle of a character"},
	{Signs, "\xff\xfe\x00\x00+\x00\x00\x00", "UTF-32"},
	{Signs, strings.Repeat("2", 1000), `"222222222222222222222222"… is not`},
	{Bits, "0120", `column 3: "2" is not 0 or 1`},
	{Bits, "1 -1", "is the format signs?"},
	{Bits, "1,0;0,0", "decimal commas"},
	{Bits, "110,101", "must be one term"},
	{Bits, "0b01 0b10", `"b" is not 0 or 1`},
	{Bits, "0b", `"b" is not 0 or 1`},
	{Bits, "0.5", `"0.5" is not 0 or 1`},
	{Bits, "001.0", `"001.0" is not 0 or 1`},
	{Bits, "1.1E+12", "is not 0 or 1"},
	{Runs, "21210", "column 5: packed runs have no 0"},
	{Runs, "2 0 1", "column 3: a run cannot have length 0"},
	{Runs, "0110 1001", "starts with 0"},
	{Runs, "2e1 3", "packed runs are one word"},
	{Runs, "2 -1", `"-1" is not a run length`},
	{Runs, "2 1.5", `"1.5" is not a run length`},
	{Runs, "runs\n212", `"runs" is not a run length`},
	{Runs, "212a\n21", "packed runs are one word"},
	{Runs, "5221 111", "could be one run or a group"},
	{Runs, "[12]", "could be packed runs or a list of one"},
	{Runs, "5221111,", "could be packed runs or a list of one"},
	{Runs, "5.22E+06", `column 2: "." is not a run length`},
}

func checkRefusal(t *testing.T, text string, err, kind error, want string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.HasPrefix(err.Error(), "sequence: ") || !strings.Contains(err.Error(), want) {
		t.Errorf("%.40q: got error %v; want %v with %q", text, err, kind, want)
	}
}

func TestParseRefuses(t *testing.T) {
	for _, c := range refused {
		_, err := Parse(c.text, c.format)
		checkRefusal(t, c.text, err, ErrSyntax, c.want)
	}
}

func TestNoFormat(t *testing.T) {
	for _, f := range []Format{0, Runs + 1} {
		_, err := Parse("1", f)
		checkRefusal(t, "1", err, ErrInvalid, "Format(")
		_, err = Sequence{}.Text(f)
		checkRefusal(t, "", err, ErrInvalid, "Format(")
	}
}

func TestParseLimits(t *testing.T) {
	if got := mustParse(t, "67108863,1", Runs).Len(); got != maxLength {
		t.Errorf("got %d terms, want %d", got, maxLength)
	}
	for _, text := range []string{"67108864,1", "1,4294967297", "1,18446744073709551617", "1,1.0e99"} {
		_, err := Parse(text, Runs)
		checkRefusal(t, text, err, ErrLimit, "more than 67108864 terms")
	}
	if !testing.Short() {
		_, err := Parse(strings.Repeat(" ", maxText+1), Signs)
		checkRefusal(t, "spaces", err, ErrLimit, "more than 268435456 bytes")
	}
}

func TestParseHex(t *testing.T) {
	for _, c := range []struct {
		text   string
		length int
		want   string
	}{
		{"1f35", 13, "-----++--+-+-"},
		{"\ufeff0X1F 35 # Barker\r\n", 13, "-----++--+-+-"},
		{"ca", 13, "+++++--++-+-+"},
		{"0000ca", 8, "--++-+-+"},
		{"0b1", 8, "-+--+++-"},
		{"0", 0, "[]"},
	} {
		if got, err := ParseHex(c.text, c.length); err != nil || got.String() != c.want {
			t.Errorf("ParseHex(%q, %d) = %v, %v; want %s", c.text, c.length, got, err, c.want)
		}
	}
	for _, c := range []struct {
		text   string
		length int
		kind   error
		want   string
	}{
		{"f9a8", 13, ErrSyntax, "column 4: with this digit the number has more bits than the stated length, 13"},
		{"1g", 8, ErrSyntax, `column 2: "g" is not a hexadecimal digit`},
		{"0x1f 0x3", 16, ErrSyntax, `"x" is not`},
		{"1f,3", 16, ErrSyntax, "one number"},
		{"", 4, ErrSyntax, "no terms"},
		{"[]", 4, ErrSyntax, "no digits"},
		{"1", -1, ErrInvalid, "negative"},
		{"1", maxLength + 1, ErrLimit, "above 67108864"},
	} {
		_, err := ParseHex(c.text, c.length)
		checkRefusal(t, c.text, err, c.kind, c.want)
	}
}

// checkRoundTrip writes s in every format and reads it back.
func checkRoundTrip(t *testing.T, s Sequence) {
	t.Helper()
	for _, f := range formats {
		text, err := s.Text(f)
		if err != nil {
			t.Fatal(err)
		}
		want := s
		if f == Runs && s.Len() > 0 {
			want = mapTerms(t, s, func(i int) int { return s.At(0) * s.At(i) })
		}
		if diff := cmp.Diff(want, mustParse(t, text, f)); diff != "" {
			t.Errorf("%v %q (-want +got):\n%s", f, text, diff)
		}
	}
	if got, err := ParseHex(s.Hex(), s.Len()); err != nil || !got.Equal(s) {
		t.Errorf("hexadecimal %q: got %v, %v; want %v", s.Hex(), got, err, s)
	}
}

func TestRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for length := range 140 {
		checkRoundTrip(t, mustRandom(t, r, length))
		for _, first := range []int{length, length / 2, maxPacked} { // long runs
			var s Sequence
			s.push(length%2 == 0, first)
			s.push(length%2 != 0, max(length-first, 0))
			checkRoundTrip(t, s)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range accepted {
		f.Add(c.text)
	}
	for _, c := range refused {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		check := func(s Sequence, err error) {
			if err != nil && !errors.Is(err, ErrSyntax) && !errors.Is(err, ErrLimit) {
				t.Errorf("error of no known kind: %v", err)
			}
			if err == nil && s.Len() < 1000 {
				checkRoundTrip(t, s)
			}
		}
		for _, format := range formats {
			check(Parse(text, format))
		}
		check(ParseHex(text, 2*len(text)))
	})
}

func BenchmarkParse(b *testing.B) {
	s := mustRandom(b, rand.New(rand.NewPCG(1, 2)), 1<<20)
	for _, f := range formats {
		text, _ := s.Text(f)
		b.Run(f.String(), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for range b.N {
				mustParse(b, text, f)
			}
		})
	}
}
