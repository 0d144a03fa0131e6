// Shards derives a central moment of SSAC in parts, which it keeps in a folder,
// and merges them. A run that is killed loses only the part in hand: run it
// again, and it skips the parts that are there.
//
// Usage:
//
//	shards derive -p order -n parts [-ensemble name] [-dir folder] [-i part] [-workers n] [-memory MB]
//	shards merge  -p order -n parts [-ensemble name] [-dir folder] [-format text|json]
//	shards check  -p order -n parts [-ensemble name] [-dir folder]
//
// Without -i, derive does each part in turn. Merge holds the sum against all
// the sequences of each short length, and then prints it. Check fails if the folder
// holds a file that will stop the merge, however often derive is run. The script
// submit.sh runs all three for a Slurm cluster.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"
	"time"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/examples/internal/progress"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/quasipoly"
	"github.com/demerit/demerit/shard"
)

type request struct {
	shard.Split
	part, workers, megabytes int
	dir, format              string
}

func main() { command.Exit("shards", run(command.Context(), os.Args[1:], os.Stdout, os.Stderr)) }

func run(ctx context.Context, args []string, stdout io.Writer, stderr *os.File) error {
	var req request
	flags := command.NewFlags("shards derive|merge|check -p order -n parts [flags]",
		"Shards derives a central moment of SSAC in parts, and merges them.", stderr)
	flags.IntVar(&req.Order, "p", 0, "the `order` of the moment, up to 8")
	flags.IntVar(&req.Count, "n", 0, "the `number` of parts")
	ensemble := command.Ensemble(flags)
	flags.IntVar(&req.part, "i", 0, "derive only this `part`, from 0")
	flags.StringVar(&req.dir, "dir", "shards", "the `folder` of the shard files")
	flags.IntVar(&req.workers, "workers", 0, "the `number` of goroutines (default: one for each core)")
	flags.IntVar(&req.megabytes, "memory", 6000, "the memory budget in `MB`")
	flags.StringVar(&req.format, "format", "text", "the `form` that merge prints: text or json")

	if err := command.Parse(flags, args); err != nil {
		return err
	}
	verb := flags.Arg(0)
	if verb != "derive" && verb != "merge" && verb != "check" {
		return command.Misuse(flags, "the command must be derive, merge or check")
	}
	if err := command.ParseOnlyFlags(flags, flags.Args()[1:]); err != nil {
		return err
	}
	req.Ensemble = *ensemble
	switch {
	case req.megabytes < 0:
		return command.Misuse(flags, "-memory is %d, want a number of megabytes", req.megabytes)
	case !command.IsSet(flags, "p") || req.Count < 1:
		return command.Misuse(flags, "give the order with -p, and the number of parts with -n")
	case req.format != "text" && req.format != "json":
		return command.Misuse(flags, "unknown format %q", req.format)
	case verb == "merge":
		return merge(req, stdout)
	case verb == "check":
		return check(req)
	case command.IsSet(flags, "i"):
		return derive(ctx, req, req.part, req.part, stderr)
	}
	return derive(ctx, req, 0, req.Count-1, stderr)
}

// derive does the parts from first to last.
func derive(ctx context.Context, req request, first, last int, stderr *os.File) error {
	report, clearLine := progress.Terminal(stderr)
	for i := first; i <= last; i++ {
		name, start := fmt.Sprintf("part %d of %d", i, req.Count), time.Now()
		derived, err := req.Derive(ctx, req.dir, i,
			moments.Workers(req.workers),
			moments.Memory(int64(min(req.megabytes, math.MaxInt32))*1e6),
			moments.Progress(func(stage string, done, total int64) { report(name+": "+stage, done, total) }))
		clearLine()
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", name, err)
		case derived:
			fmt.Fprintf(stderr, "%s: derived in %v\n", name, time.Since(start).Round(time.Millisecond))
		default:
			fmt.Fprintf(stderr, "%s: already there\n", name)
		}
	}
	return nil
}

func merge(req request, stdout io.Writer) error {
	moment, err := req.Merge(req.dir)
	if err != nil {
		return err
	}
	var text string
	if req.format == "json" {
		var data []byte
		data, err = moment.MarshalJSON()
		text = string(data)
	} else {
		text, err = moment.Text(quasipoly.Style{Display: true})
	}
	if err == nil {
		_, err = fmt.Fprintln(stdout, strings.TrimSuffix(text, "\n"))
	}
	return err
}

// check passes a folder that is new, or whose only faults derive will mend.
func check(req request) error {
	_, err := req.Merge(req.dir)
	faults := []error{err}
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		faults = joined.Unwrap()
	}
	for _, err := range faults {
		if !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, shard.ErrMissing) && !errors.Is(err, shard.ErrDamaged) {
			return err
		}
	}
	return nil
}
