package main

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

// columns are the names in CSV, and the headings and widths in the plain table.
var columns = []struct {
	name, heading string
	width         int // negative to align on the left
}{
	{"line", "line", 5},
	{"length", "length", 6},
	{"energy", "energy", 8},
	{"merit_factor", "merit", 8},
	{"peak_sidelobe", "peak", 4},
	{"peak_sidelobe_db", "in dB", 6},
	{"symmetry", "symmetry", -14},
	{"z_score", "z-score", 7},
	{"share", "share", 9},
	{"log10_share", "", 0},
	{"count", "number", 8},
	{"basis", "basis", -13},
	{"least_energy", "least", 5},
	{"gap", "gap", 5},
	{"skew_share", "skew share", 10},
	{"skew_count", "", 0},
	{"skew_basis", "skew basis", -13},
	{"label", "label", -1},
	{"warnings", "", 0},
}

// cells returns an entry for each of the columns, empty where there is no value.
func (v verdict) cells() []string {
	fixed := func(x float64, decimals int) string {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return ""
		}
		return strconv.FormatFloat(x, 'f', decimals, 64)
	}
	var peak, inDecibels, symmetry, least, gap, skewShare, skewCount, skewBasis string
	if v.hasSequence() {
		peak, inDecibels = strconv.Itoa(v.peak), fixed(decibels(v.peak, v.Length), 2)
	}
	if v.hasSequence() && !v.cross {
		symmetry = v.symmetry()
	}
	if s := v.amongSkew; s != nil {
		skewShare, skewCount, skewBasis = s.share(), s.count(), s.basis
	}
	if v.least != nil {
		least, gap = decimal(v.least), decimal(new(big.Rat).Sub(v.value, v.least))
	}
	var warnings []string
	for _, w := range v.Warnings {
		warnings = append(warnings, strings.TrimPrefix(w.Error(), "sequence: "))
	}
	return []string{
		strconv.Itoa(v.Line), strconv.Itoa(v.Length), decimal(v.value), fixed(1/v.demerit(float(v.value)), 4),
		peak, inDecibels, symmetry, fixed(v.zScore, 3),
		v.share(), fixed(v.logShare/math.Ln10, 3), v.count(), v.basis,
		least, gap, skewShare, skewCount, skewBasis, v.Label, strings.Join(warnings, "; "),
	}
}

// A table writes verdicts as they come, under a header.
type table struct {
	out     io.Writer
	csv     *csv.Writer // nil for the plain table
	started bool
}

func newTable(out io.Writer, asCSV bool) *table {
	if asCSV {
		return &table{out: out, csv: csv.NewWriter(struct{ io.Writer }{out})}
	}
	return &table{out: out}
}

func (t *table) add(v verdict) error {
	if !t.started {
		t.started = true
		var header []string
		for _, c := range columns {
			if c.name == "energy" && v.cross {
				header = append(header, "ssac")
			} else if t.csv != nil {
				header = append(header, c.name)
			} else {
				header = append(header, c.heading)
			}
		}
		if err := t.write(header); err != nil {
			return err
		}
	}
	if t.csv != nil {
		v.Label = asText(v.Label)
	}
	return t.write(v.cells())
}

func (t *table) write(cells []string) error {
	if t.csv != nil {
		t.csv.Write(cells) // Error reports a failure
		t.csv.Flush()
		return t.csv.Error()
	}
	var row strings.Builder
	for i, c := range columns {
		if c.name == "label" {
			row.WriteString(printable(cells[i]))
		} else if c.width != 0 {
			fmt.Fprintf(&row, "%*s  ", c.width, cmp.Or(cells[i], "-"))
		}
	}
	_, err := fmt.Fprintln(t.out, strings.TrimRight(row.String(), " "))
	return err
}

// explain ends a plain table with the meaning of its columns.
func (t *table) explain(e ensemble) {
	if !t.started || t.csv != nil {
		return
	}
	fmt.Fprintf(t.out, "\nShare and number are of the %s of that length that are at least as good.\n", e.members())
	if e.name == "binary" {
		fmt.Fprintf(t.out, "Skew share is that among the skew-symmetric ones.\nLeast is the proven least energy, up to length 66 (%s).\n", leastSource)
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
	converted = regexp.MustCompile(`(?i)^(true|false|wahr|falsch|vrai|faux|nan|inf|infinity)$|^(` + dateWords + `)\pL*[^\pL]*\d`)
)

const dateWords = "jan|feb|fév|mar|mär|apr|avr|may|mai|jun|jui|jul|aug|aoû|sep|oct|okt|nov|dec|déc|dez|mon|tue|wed|thu|fri|sat|sun|usd|eur"

// asText puts an apostrophe before a label that a spreadsheet would take for a formula, or
// change into a number, a date or a truth value.
func asText(label string) string {
	label = strings.TrimSpace(printable(label))
	if keptAsIs.MatchString(label) && !converted.MatchString(label) {
		return label
	}
	return "'" + label
}
