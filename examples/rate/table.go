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
	r, last, amongSkew := ratings[0], ratings[len(ratings)-1], len(ratings) > 1
	var best, distance string
	if r.Best.Value != nil {
		best, distance = decimal(r.Best.Value), gap(r)
	}
	var warnings []string
	for _, w := range s.warnings() {
		warnings = append(warnings, strings.TrimPrefix(w.Error(), "sequence: "))
	}
	quantity, single, pair := strings.ToLower(r.Quantity.String()), 2-len(s), len(s)-1
	binary := map[moments.Ensemble]int{{}: 1}[r.Ensemble]
	return []cell{
		{"line", "line", 5, strconv.Itoa(s[0].Line)},
		{"length", "length", 6, strconv.FormatInt(r.Length, 10)},
		{quantity, quantity, 11, value(r)},
		{"merit_factor", "merit", 8, fixed(1/r.DemeritFactor, 4)},
		{"peak_sidelobe", "peak", 4, ifSo(r.Peak >= 0, strconv.FormatFloat(math.Round(r.Peak*1e3)/1e3, 'f', -1, 64))},
		{"peak_sidelobe_db", "in dB", 6, fixed(decibels(r), 2)},
		{"symmetry", "symmetry", -14 * single, s.symmetry()},
		{"z_score", "z-score", 7, ifSo(r.ZScore != 0 || r.Share < 1, fixed(r.ZScore, 3))},
		{"share", "share", 9, exp(r.LogShare, 3)},
		{"log10_share", "", 0, fixed(r.LogShare/math.Ln10, 3)},
		{"count", "number", 8, count(r)},
		{"basis", "basis", -13, bases[r.Standing]},
		{"least_energy", "least", 5, ifSo(r.Best.Proven, best)},
		{"gap", "gap", 5, ifSo(r.Best.Proven, distance)},
		{"skew_share", "skew share", 10 * binary, ifSo(amongSkew, exp(last.LogShare, 3))},
		{"skew_count", "", 0, ifSo(amongSkew, count(last))},
		{"skew_basis", "skew basis", -13 * binary, ifSo(amongSkew, bases[last.Standing])},
		{"label", "", 0, asText(s.label())},
		{"warnings", "", 0, strings.Join(warnings, "; ")},
		{"record", "record", 6 * single, ifSo(!r.Best.Proven, best)},
		{"source", "", 0, source(r.Best)},
		{"exact", "", 0, cmp.Or(ifSo(r.Value != nil, "yes"), "no")},
		{"partner_line", "with", 5 * pair, ifSo(pair > 0, strconv.Itoa(s[pair].Line))},
		{"pursley_sarwate", "Pursley–Sarwate", 15 * pair, ifSo(pair > 0, fixed(r.PursleySarwate, 4))},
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
	if t.write(row, s.label(), func(c cell) string { return c.text }); t.csv {
		return
	}
	for _, line := range []string{
		"Share and number are of the " + members(r.Ensemble) + " of that length that are at least as good.",
		ifSo(len(ratings) > 1, "Skew share is that among the skew-symmetric ones."),
		ifSo(r.Value == nil, "A value with a decimal point is a float, and not exact."),
		ifSo(r.Best.Proven, "Least is the proven least value ("+source(r.Best)+")."),
		ifSo(!r.Best.Proven && r.Best.Year > 0, "Record is a published one, perhaps beaten since ("+source(r.Best)+")."),
	} {
		if !slices.Contains(t.legend, line) {
			t.legend = append(t.legend, line)
		}
	}
}

func (t *table) write(row []cell, label string, text func(cell) string) {
	var texts []string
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
	keptAsIs  = regexp.MustCompile(`^(|0|[1-9][0-9]{0,10}|[\pL\[].*)$`)
	converted = regexp.MustCompile(`(?i)^(true|false|wahr|falsch|vrai|faux|nan|inf|infinity)$|^(jan|f[eé][bv]|m[aä]r|` +
		`a[pv]r|ma[yi]|ju[nli]|aug|aoû|sep|o[ck]t|nov|d[eé][cz]|mon|tue|wed|thu|fri|sat|sun|usd|eur)\pL*[^\pL]*\d`)
)

// asText puts an apostrophe before a label that a spreadsheet would take for a formula, or
// change into a number, a date or a truth value.
func asText(label string) string {
	label = strings.TrimSpace(printable(label))
	if keptAsIs.MatchString(label) && !converted.MatchString(label) {
		return label
	}
	return "'" + label
}
