// Verify checks the formulas for the mean and the central moments of SSAC
// against a count of every sequence, one length after another. The two sides
// share no mathematics, and are compared as exact fractions.
//
// Usage:
//
//	verify [-ensemble name] [-p order] [-from length] [-to length] [-workers n]
//
// Each further binary term doubles the time. By default it goes as far as takes
// about a second. Unimodular sequences are counted with 2p + 1 phases, which have
// the same moments. The exit status is 1 if anything disagrees.
package main

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"os"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/examples/internal/progress"
	"github.com/demerit/demerit/internal/bruteforce"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

func main() { command.Exit("verify", run(command.Context(), os.Args[1:], os.Stdout, os.Stderr)) }

func run(ctx context.Context, args []string, stdout io.Writer, stderr *os.File) error {
	flags := command.NewFlags("verify [flags]", "Verify checks the moment formulas against a count of every sequence.",
		stderr)
	ensemble := command.Ensemble(flags)
	order := flags.Int("p", 0, "the highest `order` to check (default: all that the ensemble has)")
	from := flags.Int("from", 0, "the first `length`")
	to := flags.Int("to", 0,
		"the last `length` (default: one that is quick, 28 for binary, or -from if that is greater)")
	workers := flags.Int("workers", 0,
		"the `number` of goroutines, for ±1 and aperiodic autocorrelation (default: one for each core)")
	if err := command.ParseOnlyFlags(flags, args); err != nil {
		return err
	}
	if !command.IsSet(flags, "p") {
		*order = ensemble.MaxOrder()
	} else if *order < 0 || *order > ensemble.MaxOrder() {
		return command.Misuse(flags, "-p must be from 0 to %d for the ensemble %v", ensemble.MaxOrder(), ensemble)
	}
	counter := bruteforce.New(ensemble.String(), *order)
	limit, quick := counter.MaxLength()
	if !command.IsSet(flags, "to") {
		*to = max(*from, quick)
	}
	if *from < 0 || *to < *from || *to > limit {
		return command.Misuse(flags, "the lengths must rise from -from to -to, within 0 to %d", limit)
	}
	if _, err := ensemble.Statistics(moments.SSAC, int64(*from)); err != nil && *to == *from {
		return err // the ensemble lacks the one length
	}

	report, clearLine := progress.Terminal(stderr)
	for length := *from; length <= *to; length++ {
		if !ensemble.HasLength(int64(length)) {
			continue
		}
		mean, central, err := counter.Moments(ctx, length, sequence.Workers(*workers), sequence.Progress(report))
		clearLine()
		if err != nil {
			return err
		}
		if err := compare(*ensemble, int64(length), mean, central); err != nil {
			return fmt.Errorf("length %d: %w", length, err)
		}
		if _, err := fmt.Fprintf(stdout, "length %2d: the mean and the central moments to order %d agree\n",
			length, *order); err != nil {
			return err
		}
	}
	return nil
}

// compare reports the first formula that disagrees with the counted moments.
func compare(e moments.Ensemble, length int64, mean *big.Rat, central []*big.Rat) error {
	stats, err := e.Statistics(moments.SSAC, length)
	if err != nil {
		return err
	}
	if got := stats.Mean(); got.Cmp(mean) != 0 {
		return fmt.Errorf("the mean is %s by formula, but %s by count", got.RatString(), mean.RatString())
	}
	for p, want := range central {
		if got, err := stats.Central(p); err != nil {
			return err
		} else if got.Cmp(want) != 0 {
			return fmt.Errorf("central moment %d is %s by formula, but %s by count",
				p, got.RatString(), want.RatString())
		}
	}
	return nil
}
