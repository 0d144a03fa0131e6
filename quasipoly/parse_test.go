package quasipoly

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
)

func toUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

// readable pairs what a person might write with what String makes of it.
var readable = [][2]string{
	{"0", "0"},
	{"n(n+1)/2", "1/2*n^2 + 1/2*n"},
	{"1/2 x (1 + x)", "1/2*n^2 + 1/2*n"},
	{"(t+1)(t-1)", "n^2 - 1"},
	{"-n^2", "-n^2"},
	{"2^3^2", "512"},
	{"8/2/2 - 1 - 1", "0"},
	{"n - -1 + +2", "n + 3"},
	{"3*ell**2", "3*n^2"},
	{"2ℓ³ − 4·ℓ¹⁰ – 1", "-4*n^10 + 2*n^3 - 1"},
	{"2 × n ÷ 4", "1/2*n"},
	{"0.25n + 1.50", "1/4*n + 3/2"},
	{"010", "10"},
	{"123456789012345678901234567890123456789", "123456789012345678901234567890123456789"},
	{"(-1)^n", "[1, -1][n mod 2]"},
	{"(−1)ⁿ n", "n*[1, -1][n mod 2]"},
	{"(-1)^(n(n-1)/2)", "[1, 1, -1, -1][n mod 4]"},
	{"(-1)^-3", "-1"},
	{"n mod 2", "1/2 - 1/2*[1, -1][n mod 2]"},
	{"(n^2 % 4) + 1", "3/2 - 1/2*[1, -1][n mod 2]"},
	{"-7 mod 3", "2"},
	{"floor(n/2) + ceil(n/2)", "n"},
	{"⌊n/2⌋⌈n/2⌉ - floor(n^2/4)", "0"},
	{"floor(floor(n/2)/3) - floor(n/6)", "0"},
	{"[n, -n][n mod 2]", "n*[1, -1][n mod 2]"},
	{"[5][n mod 1]", "5"},
	{"[0, 0][n mod 2]n^1000*n", "0"},
	{"(2n)^3 - (n^2)^0 + 0n^5", "8*n^3 - 1"},
	{"n^(4/2)/(1 - 3)", "-1/2*n^2"},
	{"(1 - 2)^n - ceil(-n^2/2) - floor(n^2/2)", "[1, -1][n mod 2]"},
	{"μ₂(len) = len(len + 1)", "n^2 + n"},
	{"1 if n ≡ 0 (mod 3)\n-1/2 if n = ±1 (mod 3)", "1/2*[2, -1, -1][n mod 3]"},
	{"n if n ≡ 0, 2 (mod 4)  -n if n ≡ 1, -1 (mod 4)", "n*[1, -1][n mod 2]"},
	{"a(n) + b(n) where a(n) = n b(n) = 2a(n)", "3*n"},
	{"\uFEFF# a note, where it helps\r\nn\u00a0+\r\n\t1 # one\r\n\r\n", "n + 1"},
	{"# old Macintosh\rn\r", "n"},
	{toUTF16("ℓ − 1\r\n", binary.LittleEndian), "n - 1"},
	{toUTF16("ℓ − 1\r\n", binary.BigEndian), "n - 1"},
}

func TestParse(t *testing.T) {
	for _, test := range readable {
		p, err := Parse(test[0])
		if err != nil || p.String() != test[1] {
			t.Errorf("Parse(%q) = %v, %v; want %s", test[0], p, err, test[1])
		}
		checkCanonical(t, p)
	}
}

var unreadable = []struct {
	text  string
	kind  error
	cause string
}{
	{"", ErrSyntax, "found the end of the text"},
	{"# only a note", ErrSyntax, "found the end of the text"},
	{"ℓ +\r\n  ℓ ? 2", ErrSyntax, `line 2, column 5: expected an operator, found "?"`},
	{"(n", ErrSyntax, `expected ")"`},
	{"n + m", ErrSyntax, `unknown name "m"`},
	{"f(x) = (-1)ⁿ", ErrSyntax, `unknown name "n"`},
	{"sqrt(4)", ErrSyntax, `unknown function "sqrt"`},
	{"n + a0(n)", ErrSyntax, `unknown function "a0"`},
	{"n(n) = 1", ErrSyntax, "both a function and the variable"},
	{"n^2\nn", ErrSyntax, "line 2, column 1"},
	{"1 000", ErrSyntax, `found "000"`},
	{"1,5", ErrSyntax, "decimals with a point"},
	{"1_000", ErrSyntax, "plain decimal digits"},
	{"1e6", ErrSyntax, "plain decimal digits"},
	{"2.5E-3", ErrSyntax, "plain decimal digits"},
	{"0x1F", ErrSyntax, "plain decimal digits"},
	{"6/2(1+2)", ErrSyntax, "ambiguous"},
	{"n + 1 mod 2", ErrSyntax, "ambiguous"},
	{"n mod 2 + 1", ErrSyntax, "ambiguous"},
	{"n mod 1.5", ErrSyntax, "a whole number"},
	{"floor n", ErrSyntax, `expected "("`},
	{"[1, 2]", ErrSyntax, "an index such as"},
	{`\frac{n}{2}`, ErrSyntax, "LaTeX is not read"},
	{`{"version":1}`, ErrSyntax, "UnmarshalJSON"},
	{"n\xb2", ErrSyntax, "0xb2 is not UTF-8"},
	{"n + 1 + n + 1\x00", ErrSyntax, "save it as UTF-8"},
	{"\xff\xfen", ErrSyntax, "middle of a character"},
	{"n where 3", ErrSyntax, "a definition"},
	{"1/n", ErrInvalid, "divisor must be constant"},
	{"n/(n-n)", ErrInvalid, "column 2: division by zero"},
	{"2*3 where a(n) = 1/floor(n/1009)", ErrInvalid, "divisor must be constant"},
	{"1/(2n)", ErrInvalid, "divisor must be constant"},
	{"2^n", ErrInvalid, "exponent must be a constant"},
	{"-1^n", ErrInvalid, "exponent must be a constant"},
	{"n^-1", ErrInvalid, "not negative"},
	{"n^0.5", ErrInvalid, "whole number"},
	{"(-1)^(n/2)", ErrInvalid, "must always be an integer"},
	{"n mod 0", ErrInvalid, "modulus must be positive"},
	{"[1, 2][n mod 3]", ErrInvalid, "has 2 entries"},
	{"1 if n ≡ 0 (mod 2)", ErrInvalid, "residue 1 (mod 2) has no case"},
	{"1 if n ≡ 0 (mod 2) 2 if n ≡ 1, 2 (mod 2)", ErrInvalid, "residue 0 (mod 2) has two cases"},
	{"1 if n ≡ 0 (mod 2) 2 if n ≡ 1 (mod 3)", ErrInvalid, "modulus is 3 here"},
	{"a(n) where a(n) = 1 a(n) = 2", ErrInvalid, "defined twice"},
	{"n^1001", ErrLimit, "highest exponent"},
	{"n^99999999999999999999", ErrLimit, "highest exponent"},
	{"n^1000*n", ErrLimit, "highest degree"},
	{"2n^1000*(n + 1)", ErrLimit, "highest degree"},
	{"(2n^2 + 2)^300*(3n)^401", ErrLimit, "highest degree"},
	{"(n^40)^40", ErrLimit, "highest degree"},
	{"(9^999)^999", ErrLimit, "too many digits"},
	{"((9^999)^999)^999", ErrLimit, "most work allowed"},
	{"1/(7^999)^20 + 1/(9^999)^20", ErrLimit, "too many digits"},
	{"floor(n/2000003)", ErrLimit, "longest wave"},
	{"n mod 2000003", ErrLimit, "longest wave"},
	{"floor(n^999/1000003)", ErrLimit, "too large to expand"},
	{strings.Repeat("7", maxDigits+1), ErrLimit, "20001 digits"},
	{strings.Repeat("(", 1000), ErrLimit, "deepest nesting"},
	{strings.Repeat("-", 1000), ErrLimit, "deepest nesting"},
}

func TestParseRefuses(t *testing.T) {
	for _, test := range unreadable {
		checkError(t, test.text, errorOf(Parse(test.text)), test.kind, test.cause)
	}
	checkError(t, "a long text", errorOf(Parse(strings.Repeat(" ", maxText+1))), ErrLimit, "64 MiB")
}

func TestTextReadsBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 1))
	names := []string{"", "a", "a0", "b1", "e", "x", "ℓ", "μ₄", "_", "len", "wherever"}
	for range trials(100) {
		p := randomPoly(rng)
		texts := []string{p.String()}
		for layout := range ByCoefficient + 1 {
			pick := rng.Perm(len(names))
			texts = append(texts, must(p.Text(Style{Name: names[pick[0]], Variable: names[pick[1]], Layout: layout})))
		}
		for _, text := range texts {
			if got, err := Parse(text); err != nil || !got.Equal(p) {
				t.Fatalf("%v is written\n%s\nand read back as %v, %v", p, text, got, err)
			}
		}
	}
}

func TestLongTextReadsBack(t *testing.T) {
	if testing.Short() {
		t.Skip("33 MB of text")
	}
	p := must(Parse("(n+1)^3*(n mod 1000003)"))
	if got, err := Parse(p.String()); err != nil || !got.Equal(p) {
		t.Errorf("the text does not read back: %v", err)
	}
}

func TestListsOfIntegersAgreeWithOtherLists(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 3))
	pieces := []string{"0", "7", "12345678901234567890123", "1", "-1", ",", ",", ", ", ", ", "-", " ", ".5"}
	for range trials(4000) {
		var list string
		for range rng.IntN(8) {
			list += pieces[rng.IntN(len(pieces))]
		}
		index := fmt.Sprintf("[n mod %d]", strings.Count(list, ",")+1)
		got, err := Parse("[ " + list + "]" + index)
		want, wantErr := Parse("[\t" + list + "]" + index) // the tab rules out the short cut
		if fmt.Sprint(err) != fmt.Sprint(wantErr) || !got.Equal(want) {
			t.Fatalf("[%s] is read as %v, %v; want %v, %v", list, got, err, want, wantErr)
		}
		checkCanonical(t, got)
	}
}

func TestLongSum(t *testing.T) {
	const terms = 1<<17 + 1 // the parser adds up 2¹⁶ at a time
	got, err := Parse("1" + strings.Repeat("+n", terms))
	if err != nil || !got.Equal(must(New(rats(1, terms)...))) {
		t.Errorf("got %v, %v; want %d*n + 1", got, err, terms)
	}
}

func TestSetDecimalAgreesWithSetString(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 2))
	for bits := range 300 {
		want := randomInt(rng, bits)
		var got big.Int
		if err := setDecimal(&got, want.String()); err != nil || got.Cmp(want) != 0 {
			t.Fatalf("%v is read as %v, %v", want, &got, err)
		}
	}
	for _, s := range []string{"", "-", "+1", "--1", " 1", "1/", "1:", "1e3", "1_0", "1234567890123456789012x"} {
		checkError(t, s, setDecimal(new(big.Int), s), ErrSyntax, "not a decimal integer")
	}
}

// checkKind checks that a parser's error is one of the package's.
func checkKind(t *testing.T, err error) {
	t.Helper()
	for _, kind := range []error{ErrSyntax, ErrInvalid, ErrLimit, ErrVersion} {
		if errors.Is(err, kind) {
			return
		}
	}
	t.Fatalf("the error %q wraps no sentinel", err)
}

func FuzzParse(f *testing.F) {
	for _, test := range readable {
		f.Add(test[0])
	}
	for _, test := range unreadable {
		f.Add(test.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := parse(text, cost{1 << 20, 1 << 16}, 1<<12) // a small limit keeps each run quick
		if err != nil {
			checkKind(t, err)
			return
		}
		checkCanonical(t, p)
		if back, err := Parse(p.String()); !errors.Is(err, ErrLimit) && !back.Equal(p) {
			t.Fatalf("%v reads back as %v, %v", p, back, err)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	text := largeFormula().String()
	b.SetBytes(int64(len(text)))
	b.ResetTimer()
	for range b.N {
		must(Parse(text))
	}
}
