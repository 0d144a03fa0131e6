package main

import (
	"io"
	"strconv"
	"strings"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

// A request is what the command line asks for.
type request struct {
	moments.Moment
	format, layout        string
	terms, width, workers int
	derive                bool
}

var quantities = map[string]moments.Quantity{
	"ssac":    moments.SSAC,
	"energy":  moments.Energy,
	"demerit": moments.DemeritFactor,
}

var kinds = map[string]moments.Kind{
	"central":      moments.CentralMoment,
	"raw":          moments.RawMoment,
	"cumulant":     moments.Cumulant,
	"standardized": moments.StandardizedMoment,
}

var layouts = map[string]quasipoly.Layout{
	"waves":        quasipoly.ByWave,
	"residues":     quasipoly.ByResidue,
	"coefficients": quasipoly.ByCoefficient,
}

func parseArgs(args []string, stderr io.Writer) (request, error) {
	var req request
	var orders []string
	flags := command.NewFlags("central [flags] p",
		"Central prints the moment of order p as a formula in the length.", stderr)
	flags.Func("p", "the `order`, as an alternative to the argument", func(s string) error {
		orders = append(orders, s)
		return nil
	})
	quantity := flags.String("quantity", "ssac", "the `quantity`: ssac, energy or demerit")
	kind := flags.String("kind", "central",
		"the `kind` of moment: central, raw, cumulant or standardized; the mean is -kind raw 1")
	ensemble := command.Ensemble(flags)
	flags.StringVar(&req.format, "format", "text",
		"the `language` of the output: text, latex, gp, python, sympy, json or recurrence")
	flags.IntVar(&req.terms, "terms", 0, "print this `number` of terms of the expansion for long sequences")
	flags.StringVar(&req.layout, "layout", "",
		"arrange text and LaTeX by `parts`: waves, residues or coefficients (default: chosen by the period)")
	flags.IntVar(&req.width, "width", 0,
		"the length of a line of LaTeX, in `points` for 10-point type (default 345; two columns have 229)")
	flags.BoolVar(&req.derive, "derive", false, "derive the formula from nothing, with progress on a terminal")
	flags.IntVar(&req.workers, "workers", 0,
		"the `number` of goroutines that -derive uses (default: one for each core)")

	// Flags may stand on either side of the order, which may look like one if it is negative.
	for len(args) > 0 {
		if _, err := strconv.Atoi(args[0]); err != nil {
			if err := command.Parse(flags, args); err != nil {
				return req, err
			}
			args = flags.Args()
		}
		if len(args) > 0 {
			orders, args = append(orders, args[0]), args[1:]
		}
	}
	if len(orders) != 1 {
		return req, command.Misuse(flags, "give one order, as in: central 4")
	}

	order, err := strconv.Atoi(orders[0])
	req.Ensemble, req.Order = *ensemble, order
	req.Quantity, req.Kind = quantities[strings.ToLower(*quantity)], kinds[strings.ToLower(*kind)]
	switch _, known := layouts[req.layout]; {
	case err != nil:
		return req, command.Misuse(flags, "the order must be a whole number, not %q", orders[0])
	case req.Quantity == 0:
		return req, command.Misuse(flags, "unknown quantity %q", *quantity)
	case req.Kind == 0:
		return req, command.Misuse(flags, "unknown kind %q", *kind)
	case formats[req.format] == nil && req.format != "recurrence":
		return req, command.Misuse(flags, "unknown format %q", req.format)
	case req.layout != "" && !known:
		return req, command.Misuse(flags, "unknown layout %q", req.layout)
	case req.layout != "" && req.format != "text" && req.format != "latex":
		return req, command.Misuse(flags, "-layout arranges text and latex, not %s", req.format)
	case command.IsSet(flags, "terms") && req.terms < 1:
		return req, command.Misuse(flags, "-terms must be at least 1")
	case req.terms > 0 && req.format == "recurrence":
		return req, command.Misuse(flags, "-terms gives an expansion, and a recurrence cannot hold one")
	case req.terms > 0 && layouts[req.layout] != quasipoly.ByWave:
		return req, command.Misuse(flags, "-terms writes by waves, not by %s", req.layout)
	case req.width != 0 && req.format != "latex":
		return req, command.Misuse(flags, "-width is for latex, not %s", req.format)
	}
	// Try the options on the function 0, so that a wrong one is refused before a long derivation.
	if _, err := (moments.Formula{}).Expand(max(req.terms, 1)); err != nil {
		return req, err
	}
	if _, err := (moments.Formula{}).LaTeX(quasipoly.Style{Width: req.width}); err != nil {
		return req, command.Misuse(flags, "%v", err)
	}
	return req, nil
}
