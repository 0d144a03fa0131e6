// Table writes the mean, standard deviation, skewness and kurtosis of a quantity
// over an ensemble as CSV, with a row for each length.
//
// Usage:
//
//	table [-ensemble name] [-quantity demerit|energy|ssac] [-from length] [-to length] [-step n] [-digits n]
//
// The ensemble is that of all binary sequences, unless it is named. Lengths that it
// lacks get no row. The kurtosis is not the excess kurtosis. Where the variance is 0,
// the cells for skewness and kurtosis are empty. A whole number is written in full.
package main

import (
	"encoding/csv"
	"errors"
	"io"
	"math/big"
	"os"
	"strconv"
	"strings"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/moments"
)

func main() { command.Exit("table", run(os.Args[1:], os.Stdout, os.Stderr)) }

var quantities = map[string]moments.Quantity{
	"demerit": moments.DemeritFactor,
	"energy":  moments.Energy,
	"ssac":    moments.SSAC,
}

const maxDigits = 1000

func run(args []string, stdout, stderr io.Writer) error {
	flags := command.NewFlags("table [flags]",
		"Table writes mean, standard deviation, skewness and kurtosis by length, as CSV.", stderr)
	name := flags.String("quantity", "demerit", "the `quantity`: demerit, energy or ssac")
	ensemble := command.Ensemble(flags)
	from := flags.Int64("from", 3, "the first `length`")
	to := flags.Int64("to", 32, "the last `length`, or -from if that is greater")
	step := flags.Int64("step", 1, "the `distance` between lengths")
	digits := flags.Int("digits", 10, "the `number` of significant digits")
	if err := command.ParseOnlyFlags(flags, args); err != nil {
		return err
	}
	if !command.IsSet(flags, "to") {
		*to = max(*to, *from)
	}
	q, ok := quantities[strings.ToLower(*name)]
	switch {
	case !ok:
		return command.Misuse(flags, "unknown quantity %q", *name)
	case *to < *from:
		return command.Misuse(flags, "-to %d is below -from %d", *to, *from)
	case *step < 1:
		return command.Misuse(flags, "-step must be at least 1")
	case *digits < 1 || *digits > maxDigits:
		return command.Misuse(flags, "-digits must be from 1 to %d", maxDigits)
	}

	out := csv.NewWriter(stdout)
	unit := strings.ReplaceAll(strings.ToLower(q.String()), " ", "_")
	if err := out.Write([]string{"length", unit + "_mean", unit + "_stddev", "skewness", "kurtosis"}); err != nil {
		return err
	}
	for length, rows := *from, 0; ; length += *step {
		last := uint64(*to-length) < uint64(*step)
		// A length that the ensemble lacks is an error only if the table has no other.
		if ensemble.HasLength(length) || length < 0 || rows == 0 && (last || *step%2 == 0) {
			cells, err := row(*ensemble, q, length, *digits)
			if err == nil {
				err = out.Write(cells)
			}
			if rows++; err != nil {
				return err
			}
		}
		if last {
			out.Flush()
			return out.Error()
		}
	}
}

func row(e moments.Ensemble, q moments.Quantity, length int64, digits int) ([]string, error) {
	stats, err := e.Statistics(q, length)
	if err != nil {
		return nil, err
	}
	prec, mean := uint(4*digits+64), stats.Mean()
	cells := []string{strconv.FormatInt(length, 10), mean.RatString()}
	if !mean.IsInt() {
		cells[1] = new(big.Float).SetPrec(prec).SetRat(mean).Text('g', digits)
	}
	kurtosis := func() (moments.Surd, error) { return stats.Standardized(4) }
	for _, statistic := range []func() (moments.Surd, error){stats.StdDev, stats.Skewness, kurtosis} {
		exact, err := statistic()
		if errors.Is(err, moments.ErrUndefined) {
			cells = append(cells, "")
			continue
		} else if err != nil {
			return nil, err
		}
		if r, ok := exact.Rat(); ok && r.IsInt() {
			cells = append(cells, r.RatString())
			continue
		}
		rounded, err := exact.Float(prec)
		if err != nil {
			return nil, err
		}
		cells = append(cells, rounded.Text('g', digits))
	}
	return cells, nil
}
