package main

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/demerit/demerit/moments"
)

// A cell has the name of its column in CSV, and its heading and width in the plain table.
type cell struct {
	name, heading string
	width         int // negative to align on the left, and 0 to leave it out
	text          string
}

var bases = map[moments.Standing]string{
	moments.Counted: "counted", moments.Estimated: "estimate", moments.Extrapolated: "extrapolation",
}

// cells returns the row of a subject. Which columns it has depends on the ensemble alone.
func cells(s subject, ratings []moments.Rating) []cell {
	r := ratings[0]
	var least, distance, record, skewShare, skewCount, skewBasis, partner, pursleySarwate string
	if r.Best.Proven {
		least, distance = decimal(r.Best.Value), gap(r)
	} else if r.Best.Value != nil {
		record = decimal(r.Best.Value)
	}
	if len(ratings) > 1 {
		skewShare, skewCount, skewBasis = exp(ratings[1].LogShare, 3), count(ratings[1]), bases[ratings[1].Standing]
	}
	isPair, isBinary := len(s) == 2, r.Ensemble == moments.Ensemble{}
	if isPair {
		partner, pursleySarwate = strconv.Itoa(s[1].Line), fixed(r.PursleySarwate, 4)
	}
	var warnings []string
	for _, w := range s.warnings() {
		warnings = append(warnings, strings.TrimPrefix(w.Error(), "sequence: "))
	}
	quantity := strings.ToLower(r.Quantity.String())
	return []cell{
		{"line", "line", 5, strconv.Itoa(s[0].Line)},
		{"length", "length", 6, strconv.FormatInt(r.Length, 10)},
		{quantity, quantity, 11, value(r)},
		{"merit_factor", "merit", 8, fixed(1/r.DemeritFactor, 4)},
		{"peak_sidelobe", "peak", 4, ifSo(r.Peak >= 0, strconv.FormatFloat(math.Round(r.Peak*1e3)/1e3, 'f', -1, 64))},
		{"peak_sidelobe_db", "in dB", 6, fixed(decibels(r), 2)},
		{"symmetry", "symmetry", ifSo(!isPair, -14), s.symmetry()},
		{"z_score", "z-score", 7, ifSo(r.ZScore != 0 || r.Share < 1, fixed(r.ZScore, 3))},
		{"share", "share", 9, exp(r.LogShare, 3)},
		{"log10_share", "", 0, fixed(r.LogShare/math.Ln10, 3)},
		{"count", "number", 8, count(r)},
		{"basis", "basis", -13, bases[r.Standing]},
		{"least_energy", "least", 5, least},
		{"gap", "gap", 5, distance},
		{"skew_share", "skew share", ifSo(isBinary, 10), skewShare},
		{"skew_count", "", 0, skewCount},
		{"skew_basis", "skew basis", ifSo(isBinary, -13), skewBasis},
		{"label", "", 0, asText(s.label())},
		{"warnings", "", 0, strings.Join(warnings, "; ")},
		{"record", "record", ifSo(!isPair, 6), record},
		{"source", "", 0, source(r.Best)},
		{"exact", "", 0, cmp.Or(ifSo(r.Value != nil, "yes"), "no")},
		{"partner_line", "with", ifSo(isPair, 5), partner},
		{"pursley_sarwate", "Pursley–Sarwate", ifSo(isPair, 15), pursleySarwate},
	}
}

// A table writes rows as they come, under a header. Its writer keeps any error.
type table struct {
	out     *bufio.Writer
	csv     bool
	records *csv.Writer
	legend  []string // of the plain table; nil until a row has been written
}

func (t *table) add(s subject, ratings ...moments.Rating) {
	row, r := cells(s, ratings), ratings[0]
	if t.legend == nil {
		t.records = csv.NewWriter(struct{ io.Writer }{t.out}) // so that its Flush is not that of t.out
		t.write(row, "label", func(c cell) string { return cmp.Or(ifSo(t.csv, c.name), c.heading) })
		t.legend = []string{""}
	}
	t.write(row, s.label(), func(c cell) string { return c.text })
	if t.csv {
		return
	}
	for _, line := range []string{
		"Share and number are of the " + members(r.Ensemble) + " of that length that are at least as good.",
		ifSo(len(ratings) > 1, "Skew share is that among the skew-symmetric ones."),
		ifSo(r.Value == nil, "A value with a decimal point is a float, and not exact."),
		ifSo(r.Best.Proven, "Least is the proven least value ("+source(r.Best)+")."),
		ifSo(!r.Best.Proven && r.Best.Value != nil, "Record is not proven, and may be beaten ("+source(r.Best)+")."),
	} {
		if !slices.Contains(t.legend, line) {
			t.legend = append(t.legend, line)
		}
	}
}

func (t *table) write(row []cell, label string, text func(cell) string) {
	texts := make([]string, 0, len(row))
	for _, c := range row {
		if t.csv {
			texts = append(texts, text(c))
		} else if c.width != 0 {
			texts = append(texts, fmt.Sprintf("%*s", c.width, cmp.Or(text(c), "-")))
		}
	}
	if t.csv {
		t.records.Write(texts) // the error stays in t.out
		t.records.Flush()
	} else {
		fmt.Fprintln(t.out, strings.TrimRight(strings.Join(append(texts, label), "  "), " "))
	}
}

// explain ends a plain table with the meaning of its columns.
func (t *table) explain() {
	if t.legend != nil && !t.csv {
		fmt.Fprintln(t.out, strings.Join(t.legend, "\n"))
	}
}

// printable keeps a label on its line, and away from the terminal's controls.
func printable(label string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsGraphic(c) {
			return c
		}
		return ' '
	}, label)
}

// keptAsIs matches a label that no spreadsheet changes: a short whole number, or one that starts
// with a letter or a bracket. But with a letter may also start a date, a truth value or an amount.
var (
	keptAsIs  = regexp.MustCompile(`^(0$|[1-9][0-9]{0,10}$|[\pL\[])`)
	converted = regexp.MustCompile(`(?i)^((true|false|wahr|falsch|vrai|faux|nan|inf|infinity)$|(jan|f[eé][bv]|m[aä]r|` +
		`a[pv]r|ma[yi]|ju[nli]|aug|aoû|sep|o[ck]t|nov|d[eé][cz]|mon|tue|wed|thu|fri|sat|sun|usd|eur)\pL*[^\pL]*\d)`)
)

// asText puts an apostrophe before a label that a spreadsheet would take for a formula, or
// change into a number, a date or a truth value.
func asText(label string) string {
	label = strings.TrimSpace(printable(label))
	if label == "" || keptAsIs.MatchString(label) && !converted.MatchString(label) {
		return label
	}
	return "'" + label
}
