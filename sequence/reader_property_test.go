package sequence

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"
)

// A spelling writes one sequence, without a comma unless it is in brackets.
type spelling struct {
	format Format
	write  func(Sequence) string
}

func packed(f Format) spelling {
	return spelling{f, func(s Sequence) string { text, _ := s.Text(f); return text }}
}

func listed(f Format, open, separator, close, plus, minus string) spelling {
	return spelling{f, func(s Sequence) string {
		var words []string
		for term := range s.Terms() {
			words = append(words, map[int]string{1: plus, -1: minus}[term])
		}
		return open + strings.Join(words, separator) + close
	}}
}

var spellings = []spelling{
	packed(Signs), packed(Bits), packed(Runs), packed(Hex), packed(HexRight),
	listed(Signs, "", " ", "", "1", "-1"), listed(Signs, "[", ", ", "]", "1.0", "-1.0"),
	listed(Signs, "array([", ", ", "])", " 1", "-1"), listed(Bits, "{", ",", "}", "0", "1"),
	{Runs, func(s Sequence) string {
		var runs []string
		for n := range s.runs() {
			runs = append(runs, strconv.Itoa(n))
		}
		return strings.Join(runs, " ")
	}},
}

// layouts give a header, a format for each row and an ending. The row takes a
// number, a length, an energy and the sequence.
var layouts = [][3]string{
	{"", "L=%[2]d %[4]s\n", ""},
	{"Best found\n```\n", "run %[1]d: n=%[2]d, energy %[3]v: %[4]s\n", "```\n"},
	{"A title\n\nname,n,energy,sequence\n", "s%d,%d,%v,%q\n", ""},
	{"x;length;E;run\n", "%[4]s;%[2]d;%[3]v;%[1]d\n", ""},
	{"id\tL\tx\tenergy\n", "%[1]d\t%[2]d\t%[4]s\t%[3]v\n", "\n\n"},
	{"| n | x |\n|--:|---|\n", "| %[2]d | %[4]s |\n", ""},
	{"# N  E  sequence\n", "%4[2]d %6[3]v  %[4]s\n", ""},
	{"", `{"n": %[2]d, "result": {"energy": %[3]v, "x": %[4]q}}` + "\n", ""},
	{`{"all": [` + "\n", `{"length": %[2]d, "x": %[4]q},` + "\n", "{}]}"},
}

var encodings = []func(string) string{
	func(text string) string { return text },
	func(text string) string { return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") },
	func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
	func(text string) string {
		data := []byte{0xff, 0xfe}
		for _, unit := range utf16.Encode([]rune(text)) {
			data = append(data, byte(unit), byte(unit>>8))
		}
		return string(data)
	},
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 1))
	for _, spelling := range spellings {
		for _, layout := range layouts {
			for _, encode := range encodings {
				var want []Sequence
				text := layout[0]
				for i := range 1 + random.IntN(5) {
					s, _ := Random(random, 30+random.IntN(100))
					if s.At(0) < 0 {
						s.words[0] ^= 1 // runs start with +1
					}
					want = append(want, s)
					text += fmt.Sprintf(layout[1], i, s.Len(), s.Energy(), spelling.write(s))
				}
				text += layout[2]
				var got []Sequence
				for record, err := range (Reader{Format: spelling.format}).All(strings.NewReader(encode(text))) {
					if line := 1 + strings.Count(layout[0], "\n") + len(got); err != nil || record.Warnings != nil ||
						record.Line != line {
						t.Fatalf("%s\nline %d: got %+v, %v", text, line, record, err)
					}
					got = append(got, record.Sequence)
				}
				if !slices.EqualFunc(got, want, Sequence.Equal) {
					t.Fatalf("%s\ngot %v", text, got)
				}
			}
		}
	}
}

// Damage to one term never gives another sequence in silence.
func TestDamageIsNeverSilent(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 2))
	for range 2000 {
		s, _ := Random(random, 8+random.IntN(12))
		separator := []string{" ", ",", ", ", ";", "\t", "\n"}[random.IntN(6)]
		words := strings.Split(listed(Signs, "", "|", "", "1", "-1").write(s), "|")
		words[1+random.IntN(len(words)-2)] = []string{"0", "2", "11", "-", "x", "NaN", "1x", "0.5", "oops",
			"#N/A"}[random.IntN(10)]
		text := fmt.Sprintf([]string{"%s", "[%s]", "best: [%s] found"}[random.IntN(3)], strings.Join(words, separator))
		if items := summary(asSigns, strings.NewReader(text), false); !strings.ContainsAny(strings.Join(items, ""),
			"!?k") {
			t.Errorf("%q gave %v", text, items)
		}
	}
}

func TestSymmetries(t *testing.T) {
	for length := range 10 {
		var counts [3]int
		for word := range uint64(1) << length {
			s := Sequence{length, []uint64{word}}
			c := s.Autocorrelation()
			for i, has := range []bool{s.IsSymmetric(), s.IsAntisymmetric(), s.IsSkewSymmetric()} {
				if has {
					counts[i]++
				}
			}
			for shift := 1; shift < length && s.IsSkewSymmetric(); shift += 2 {
				if half := (Sequence{length/2 + 1, s.words}); c[shift] != 0 || skewFromHalf(half).words[0] != word {
					t.Errorf("%v is called skew-symmetric", s)
				}
			}
		}
		want := [3]int{1 << ((length + 1) / 2)}
		want[1+length%2] = want[0]
		if counts != want {
			t.Errorf("length %d: got %v symmetric, antisymmetric and skew-symmetric, want %v", length, counts, want)
		}
	}
	if s := mustParse(t, "++--", Signs); s.IsSymmetric() || !s.IsAntisymmetric() {
		t.Errorf("%v is antisymmetric only", s)
	}
}

func FuzzReader(f *testing.F) {
	files, _ := filepath.Glob("testdata/cases/*")
	for i, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text), uint8(i), "")
	}
	for i, layout := range layouts {
		f.Add(layout[0]+fmt.Sprintf(layout[1], 1, 7, 3, "0001101")+layout[2], uint8(i), "x")
	}
	f.Fuzz(func(t *testing.T, text string, options uint8, column string) {
		r := Reader{Format: []Format{Signs, Bits, Runs, Hex, HexRight}[options%5], Length: 13 * int(options>>3&1),
			Half: options>>4&3 == 0, Column: column}
		if r.Format != Signs && r.Format != Bits && strings.Contains(digitsAsZeros(text), "00000") {
			t.Skip("may spell millions of terms")
		}
		items := 0
		for record, err := range r.All(strings.NewReader(text)) {
			switch items++; {
			case err != nil:
				if !errors.Is(err, ErrSyntax) && !errors.Is(err, ErrInvalid) && !errors.Is(err, ErrAmbiguous) &&
					!errors.Is(err, ErrLimit) {
					t.Errorf("error of no kind: %v", err)
				}
			case record.Line < 1 || record.Line > len(text), r.Length != 0 && record.Length != r.Length,
				record.Sequence.Len() > 0 &&
					(record.Length != record.Sequence.Len() || r.Half && !record.Sequence.IsSkewSymmetric()):
				t.Errorf("got %+v", record)
			}
		}
		if items == 0 {
			t.Error("got neither a record nor an error")
		}
		got, err := (Reader{Format: r.Format}).Parse(text)
		if want, wantErr := Parse(text, r.Format); wantErr == nil && (err != nil || !got.Sequence.Equal(want)) {
			t.Errorf("Reader.Parse gave %v, %v, but Parse %v", got.Sequence, err, want)
		}
	})
}

func digitsAsZeros(text string) string {
	return strings.Map(func(c rune) rune {
		if '0' <= c && c <= '9' {
			return '0'
		}
		return c
	}, text)
}
