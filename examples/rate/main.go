// Rate measures the correlation of sequences, and says how rare each is among the
// sequences of its length.
//
// Usage:
//
//	rate [flags] sequence
//	rate [flags] -file name
//	rate [flags] < file
//	rate -length n -energy e
//
// For example, each of these rates the Barker sequence of length 13:
//
//	rate +++++--++-+-+
//	rate -format runs 5221111
//	rate -format bits -half 0000011
//	echo 0xca | rate -format hex -length 13
//	rate -length 13 -energy 6
//
// With -ensemble it is rated among others than all binary sequences, or by another
// correlation. A crosscorrelation is of two sequences, which follow one another:
//
//	rate -ensemble cross-binary +++--+- ++-+++-
//
// Polyphase sequences are written as phases or as complex numbers:
//
//	rate -ensemble qpsk -format phases 0 0 0 2
//	rate -format complex '[1, 1j, -1, 1j, 1]'
//
// With -each the input may hold many sequences, in a list, a table, JSON or a
// log, and each gets a row. With -family each pair of them does. The exit status
// is 1 if any could not be read.
package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"math/big"
	"os"
	"strings"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/examples/internal/progress"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

func main() { command.Exit("rate", run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// maxInput is the most bytes that rate holds for one sequence, so that endless input ends.
const maxInput = 300 << 20

var skew, _ = moments.ParseEnsemble("skew")

// A job is one run of the program.
type job struct {
	options
	table
	stderr io.Writer
	noted  map[string]bool

	rowsOnScreen bool
}

// isTerminal reports whether a writer is a terminal, or another device.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) error {
	o, err := parseFlags(args, stderr)
	if err != nil {
		return err
	}
	input, err := o.open(stdin)
	if err != nil {
		return err
	}
	defer input.Close()

	j := &job{o, table{out: bufio.NewWriter(stdout), csv: o.asCSV}, stderr, make(map[string]bool), isTerminal(stdout)}
	var choices, lines []string
	skipped := 0
	j.scanner.Decided = func(choice string) { choices = append(choices, choice) }
	j.scanner.Skipped = func(line int) {
		skipped++
		if skipped <= 10 {
			lines = append(lines, fmt.Sprint("line ", line))
		}
	}
	switch {
	case j.family:
		err = j.rateFamily(input)
	case j.each && j.value == nil:
		err = j.forEach(input, j.writeRow)
		j.explain()
	default:
		err = j.rateOne(input)
	}
	if choices != nil {
		j.note(errors.New("layout: " + strings.Join(choices, "; ")))
	}
	if skipped > 0 {
		what := cmp.Or(ifSo(skipped == 1, "line that holds"), "lines that hold")
		which := strings.Join(lines, ", ") + ifSo(skipped > 10, ", …")
		j.note(fmt.Errorf("skipped %d %s no sequence: %s", skipped, what, which))
	}
	if err != nil {
		err = errors.New(j.advise(err))
	}
	return errors.Join(err, j.out.Flush())
}

// note prints warnings and errors. One about the whole file comes with every record, and is printed once.
func (j *job) note(errs ...error) {
	for _, err := range errs {
		if text := j.advise(err); !j.noted[text] {
			j.noted[text] = true
			j.out.Flush() // an error sticks until the last Flush
			fmt.Fprintf(j.stderr, "rate: %s\n", text)
		}
	}
}

// A subject is one record, or the two of a pair.
type subject []sequence.CodeRecord

// subjects yields each record, or for a crosscorrelation each pair.
func (j *job) subjects(input io.Reader) iter.Seq2[subject, error] {
	return func(yield func(subject, error) bool) {
		if j.scanner.Pairs && !j.family {
			j.scanner.AllPairs(input)(func(pair [2]sequence.CodeRecord, err error) bool { return yield(pair[:], err) })
		} else {
			j.scanner.All(input)(func(c sequence.CodeRecord, err error) bool { return yield(subject{c}, err) })
		}
	}
}

// forEach calls do for each subject of the input, and goes on past a bad one.
func (j *job) forEach(input io.Reader, do func(subject) error) error {
	var total, failed int
	for s, err := range j.subjects(input) {
		total++
		if err == nil {
			if err = do(s); err != nil {
				err = fmt.Errorf("line %d: %w", s[0].Line, err)
			}
			j.note(s.warnings()...)
		}
		if err != nil {
			failed++
			j.note(err)
		}
	}
	if failed == 0 {
		return nil
	} else if total == 1 {
		return errors.New("nothing was rated")
	}
	return fmt.Errorf("%d of %d rows could not be rated", failed, total)
}

func (s subject) warnings() (all []error) {
	for _, c := range s {
		all = append(all, c.Warnings...)
	}
	return all
}

// rate returns the rating of a subject in the ensemble. A skew-symmetric sequence that is rated
// among all binary ones gets a second rating, among its own kind.
func (j *job) rate(s subject) (ratings []moments.Rating, err error) {
	var r moments.Rating
	switch c := s[0]; {
	case j.value != nil:
		r, err = j.ensemble.RateValue(int64(c.Length), j.value)
	case c.Code == nil && (j.ensemble.IsCross() || j.ensemble.IsPeriodic()):
		err = errors.New("this ensemble needs the sequence, as the energy in a file is taken to be aperiodic")
	case c.Code == nil:
		r, err = j.ensemble.RateValue(int64(c.Length), new(big.Rat).SetInt(c.Energy))
	case len(s) == 2:
		r, err = j.ensemble.Rate(c.Code, s[1].Code)
	default:
		r, err = j.ensemble.Rate(c.Code)
	}
	if err != nil || j.ensemble != (moments.Ensemble{}) || !s[0].Sequence.IsSkewSymmetric() {
		return []moments.Rating{r}, err
	}
	amongSkew, err := skew.RateValue(r.Length, r.Value)
	return []moments.Rating{r, amongSkew}, err
}

func (j *job) writeRow(s subject) error {
	ratings, err := j.rate(s)
	if err == nil {
		j.add(s, ratings...)
	}
	return err
}

// rateOne reports on the one sequence or pair of the input.
func (j *job) rateOne(input io.Reader) error {
	s := subject{{Record: sequence.Record{Line: 1, Length: j.scanner.Length}}}
	if j.ensemble.IsCross() {
		s = nil
		for pair, err := range j.subjects(input) {
			if s != nil {
				return errors.New("the input holds more than one pair; use -each to rate each of them")
			} else if err != nil {
				return err
			}
			s = pair
		}
	} else if j.value == nil {
		text, err := io.ReadAll(io.LimitReader(input, maxInput))
		if err != nil {
			return err
		} else if len(text) == maxInput {
			return fmt.Errorf("the input has %d MiB or more; use -each for a file of many sequences", maxInput>>20)
		}
		if s[0], err = j.scanner.Parse(string(text)); err != nil {
			return err
		}
	}
	j.note(s.warnings()...)
	if j.csv {
		return j.writeRow(s)
	}
	ratings, err := j.rate(s)
	if err != nil {
		return err
	}
	return report(j.out, s, ratings)
}

// rateFamily writes a row for each pair of the input, and sums them up.
func (j *job) rateFamily(input io.Reader) error {
	var members subject
	var codes []sequence.Code
	unread := j.forEach(input, func(s subject) error {
		members, codes = append(members, s[0]), append(codes, s[0].Code)
		return nil
	})
	if codes == nil {
		return unread
	}
	show, clearLine := progress.Terminal(os.Stderr)
	family, err := j.ensemble.RateFamily(context.Background(), codes, moments.Progress(show))
	clearLine()
	if err != nil {
		return fmt.Errorf("%w (the codes are counted from 0, and the first is on line %d)", err, members[0].Line)
	}
	done, total := int64(0), int64(len(codes))*int64(len(codes)-1)/2
	for pair, err := range family.Pairs() {
		if err != nil {
			clearLine()
			return err
		}
		j.add(subject{members[pair.I], members[pair.J]}, pair.Rating)
		done++
		if !j.rowsOnScreen { // or else they show the progress themselves
			show("rows", done, total)
		}
	}
	clearLine()
	j.explain()
	if j.csv { // keep the CSV to its rows
		j.out.Flush() // an error sticks until the last Flush
		sumUp(j.stderr, members, family)
	} else {
		sumUp(j.out, members, family)
	}
	return unread
}
