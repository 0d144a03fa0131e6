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
// Higher orders have long periods, and are printed as sums of periodic terms. These give
// a formula in other forms:
//
//	central -kind standardized -terms 2 4    # the kurtosis of long sequences, 3 + 414/ℓ
//	central -format recurrence 3             # the signature and the first values
//	central -format sympy 3                  # a module for SymPy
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
//	-format text|latex|gp|python|sympy|json|recurrence
//		the language of the output (default text)
//	-terms k
//		print the first k terms of the expansion for long sequences, in any format but recurrence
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
	text, err := req.write(f)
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

// A result is a formula or its expansion.
type result interface {
	Text(quasipoly.Style) (string, error)
	LaTeX(quasipoly.Style) (string, error)
	GP(quasipoly.Style) (string, error)
	Python(quasipoly.Style) (string, error)
	SymPy(quasipoly.Style) (string, error)
	MarshalJSON() ([]byte, error)
}

var formats = map[string]func(result, quasipoly.Style) (string, error){
	"text":   result.Text,
	"latex":  result.LaTeX,
	"gp":     result.GP,
	"python": result.Python,
	"sympy":  result.SymPy,
	"json": func(r result, _ quasipoly.Style) (string, error) {
		data, err := r.MarshalJSON()
		return string(data), err
	},
}

func (req request) write(f moments.Formula) (string, error) {
	style := quasipoly.Style{Layout: layouts[req.layout], Display: true, Width: req.width}
	switch {
	case req.format == "recurrence":
		return f.RecurrenceText()
	case req.terms > 0:
		expansion, err := f.Expand(req.terms)
		if err != nil {
			return "", err
		}
		return formats[req.format](expansion, style)
	case req.layout == "":
		style.Layout = bestLayout(f)
	}
	return formats[req.format](f, style)
}

// bestLayout returns the layout that the paper uses for a formula of such a period, or
// waves if the period is longer than any in the paper.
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
