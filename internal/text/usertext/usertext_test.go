package usertext

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestDecode(t *testing.T) {
	for name, text := range map[string]string{
		"UTF-8":               "+ −",
		"UTF-8, marked":       "\ufeff+ −",
		"UTF-16 little":       "+\x00 \x00\x12\x22",
		"UTF-16 big":          "\x00+\x00 \x22\x12",
		"UTF-16 little, mark": "\xff\xfe+\x00 \x00\x12\x22",
		"UTF-16 big, mark":    "\xfe\xff\x00+\x00 \x22\x12",
	} {
		if got, err := Decode(text); got != "+ −" || err != nil {
			t.Errorf("%s: got %q, error %v", name, got, err)
		}
	}
}

func TestPlace(t *testing.T) {
	const text = "a\r\nb\rc\nℓd"
	if got := Place(text, len(text)-1); got != "line 4, column 2" {
		t.Errorf("got %s", got)
	}
}

func TestLines(t *testing.T) {
	long := strings.Repeat("é", 5000) // past the first buffer
	for text, want := range map[string][]string{
		"":                                     nil,
		"a\r\n\nb\rc\u2028d":                   {"a", "", "b", "c", "d"},
		"\ufeff" + long + "\r\n" + long + "\r": {long, long},
		"\xfe\xff\xd8\x3d\xde\x00\x00\n\x00b":  {"😀", "b"},
	} {
		lines := NewLines(iotest.OneByteReader(strings.NewReader(text)), 1<<16)
		var got []string
		for line, ok := lines.Next(); ok; line, ok = lines.Next() {
			got = append(got, line)
		}
		if !slices.Equal(got, want) || lines.Number() != len(want) || lines.Err() != nil {
			t.Errorf("%.20q: got %.20q, %v", text, got, lines.Err())
		}
	}
	for text, want := range map[string]string{long: "too long", "\xff\xfea\x00b": "middle of a character",
		"\x1f\x8b": "gzip"} {
		lines := NewLines(strings.NewReader(text), 100)
		if line, ok := lines.Next(); ok || !strings.Contains(fmt.Sprint(lines.Err()), want) {
			t.Errorf("%.20q: got %.20q, %v; want an error with %q", text, line, lines.Err(), want)
		}
	}
}
