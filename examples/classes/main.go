// Classes prints Isom(p), the isomorphism classes of contributory partitions.
// For each it gives a representative, its type, the size of the class, the
// order of the stabilizer, the three matrices, and Sols as a function of the
// length. The pth central moment of SSAC is the sum of size times Sols
// (Proposition 4.13 of Katz and Ramirez). For p = 3 the table holds Lemmas 8.1
// to 8.3, with other representatives and in another order.
//
// Usage:
//
//	classes [flags] [p]
//
// The flags are:
//
//	-p n
//		the order, from 0 to 6, as an alternative to the argument (default 3)
//	-format text|csv
//		the form of the table (default text)
//	-sols=false
//		leave out Sols, which takes most of the time
//	-workers n
//		the classes worked on at once (default: one for each core)
//
// Rows are printed as they are ready. In CSV, semicolons separate the rows of a
// matrix, and partition.Parse and quasipoly.Parse read the columns partition
// and sols.
package main

import (
	"context"
	"io"
	"os"
	"strings"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
)

const (
	maxOrder = 6
	// rowsPerWorker is the share of each worker in a batch of rows, which is
	// printed before the next is begun.
	rowsPerWorker = 64
)

func main() { command.Exit("classes", run(command.Context(), os.Args[1:], os.Stdout, os.Stderr)) }

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	flags := command.NewFlags("classes [flags] [p]",
		"Classes prints the isomorphism classes of contributory partitions of order p.", stderr)
	p := flags.Int("p", 3, "the `order`, from 0 to 6, as an alternative to the argument")
	name := flags.String("format", "text", "the `form` of the table: text or csv")
	withSols := flags.Bool("sols", true, "count the solutions; -sols=false is much faster")
	workers := flags.Int("workers", 0, "the `number` of classes worked on at once (default: one for each core)")

	if err := command.Parse(flags, args); err != nil {
		return err
	}
	if flags.NArg() > 0 { // the order, which more flags may follow
		order := flags.Arg(0)
		if err := command.ParseOnlyFlags(flags, flags.Args()[1:]); err != nil {
			return err
		}
		if command.IsSet(flags, "p") || flags.Set("p", order) != nil {
			return command.Misuse(flags, "unexpected argument %q: give one order, as in: classes 3", order)
		}
	}
	format, known := formats[*name]
	team, err := parallel.NewTeam(*workers, nil)
	switch {
	case *p < 0 || *p > maxOrder:
		return command.Misuse(flags, "the order is %d, want 0 to %d", *p, maxOrder)
	case !known:
		return command.Misuse(flags, "-format is %q, want text or csv", *name)
	case err != nil:
		return command.Misuse(flags, "%v", err)
	}

	classes, err := moments.Classes(ctx, *p)
	if err != nil {
		return err
	}
	if _, err := io.WriteString(stdout, format.heading(*p, classes, *withSols)); err != nil {
		return err
	}
	batch := rowsPerWorker * team.Size()
	for start := 0; start < len(classes); start += batch {
		rows := make([]string, min(batch, len(classes)-start))
		err := team.Run(ctx, "rows", len(rows), func(_, i int) (err error) {
			r := row{number: start + i + 1, Class: classes[start+i]}
			if *withSols {
				r.sols = new(quasipoly.Poly)
				if *r.sols, err = r.Sols(ctx); err != nil {
					return err
				}
			}
			rows[i], err = format.row(r)
			return err
		})
		if err != nil {
			return err
		}
		if _, err := io.WriteString(stdout, strings.Join(rows, "")); err != nil {
			return err
		}
	}
	return nil
}
