// Central prints the exact formula for a moment as a function of the length ℓ. By
// default it is a central moment of SSAC, the sum of the squared autocorrelations,
// over all binary sequences. Each format names the moment, and the lengths at which
// the formula holds.
//
// Usage:
//
//	central [flags] p
//
// These print results of Katz and Ramirez in their form:
//
//	central -quantity demerit 2     # Theorem 1.2
//	central -kind standardized 3    # Corollary 8.6
//	central 4                       # Theorem 9.1, with its Table 1
//
// Higher orders have long periods, and are printed as sums of periodic terms.
//
// The flags are:
//
//	-p n
//		the order, as an alternative to the argument
//	-quantity ssac|energy|demerit
//		what is measured (default ssac)
//	-kind central|raw|cumulant|standardized
//		the kind of moment (default central); the mean is -kind raw 1
//	-ensemble name
//		the sequences and their correlation, such as skew or cross-psk4 (default binary)
//	-format text|latex|gp|python|json
//		the language of the output (default text)
//	-layout waves|residues|coefficients
//		how text and LaTeX are arranged (default: chosen by the period)
//	-width points
//		the length of a line of LaTeX in 10-point type (default 345; two columns have 229)
//	-derive
//		derive the formula from nothing, with progress on a terminal
//	-workers n
//		the goroutines that -derive uses (default: one for each core)
package main

import (
	"context"
	"io"
	"math/big"
	"os"
	"strings"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/examples/internal/progress"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

func main() { command.Exit("central", run(command.Context(), os.Args[1:], os.Stdout, os.Stderr)) }

func run(ctx context.Context, args []string, stdout io.Writer, stderr *os.File) error {
	req, err := parseArgs(args, stderr)
	if err != nil {
		return err
	}
	f, err := req.formula(ctx, stderr)
	if err != nil {
		return err
	}
	layout, chosen := layouts[req.layout]
	if !chosen {
		layout = bestLayout(f)
	}
	text, err := formats[req.format](f, quasipoly.Style{Layout: layout, Display: true, Width: req.width})
	if err != nil {
		return err
	}
	_, err = io.WriteString(stdout, strings.TrimSuffix(text, "\n")+"\n")
	return err
}

func (req request) formula(ctx context.Context, stderr *os.File) (moments.Formula, error) {
	if !req.derive {
		return req.Formula()
	}
	report, clearLine := progress.Terminal(stderr)
	defer clearLine()
	return req.Derive(ctx, moments.Workers(req.workers), moments.Progress(report))
}

var formats = map[string]func(moments.Formula, quasipoly.Style) (string, error){
	"text":   moments.Formula.Text,
	"latex":  moments.Formula.LaTeX,
	"gp":     moments.Formula.GP,
	"python": moments.Formula.Python,
	"json": func(f moments.Formula, _ quasipoly.Style) (string, error) {
		data, err := f.MarshalJSON()
		return string(data), err
	},
}

// bestLayout follows the paper as far as that has formulas of such a period.
func bestLayout(f moments.Formula) quasipoly.Layout {
	m, period := f.Moment(), f.Numerator().Period()
	switch {
	case m.Ensemble.HasLength(0) != m.Ensemble.HasLength(1): // a table of one parity would not read back
		return quasipoly.ByWave
	case period.Cmp(big.NewInt(4)) <= 0 && (f.Power() > 0 || m.Kind == moments.StandardizedMoment):
		return quasipoly.ByResidue
	case period.Cmp(big.NewInt(120)) <= 0:
		return quasipoly.ByCoefficient
	}
	return quasipoly.ByWave
}
