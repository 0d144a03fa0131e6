// Rate measures the autocorrelation of binary sequences, and says how rare each
// is among the sequences of its length.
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
// With -each the input may hold many sequences, in a list, a table, JSON or a
// log, and each gets a row. The exit status is 1 if any could not be read.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/sequence"
)

func main() { command.Exit("rate", run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// maxRead is more text than Parse accepts, so endless input ends in its error.
const maxRead = 1<<28 + 1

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

	var skipped, firstSkipped int
	o.reader.Skipped = func(line int) {
		if skipped++; skipped == 1 {
			firstSkipped = line
		}
	}
	out := bufio.NewWriter(stdout)
	var choices []string
	o.reader.Decided = func(choice string) { choices = append(choices, choice) }
	noted := make(map[string]bool) // a doubt about the whole file comes with every record
	note := func(err error) {
		if noted[err.Error()] {
			return
		}
		noted[err.Error()] = true
		out.Flush() // an error sticks until the last Flush
		fmt.Fprintf(stderr, "rate: %s\n", strings.TrimPrefix(o.advise(err).Error(), "sequence: "))
	}
	if o.each && o.value == nil {
		err = o.rateEach(input, out, note)
	} else {
		err = o.rateOne(input, out, note)
	}
	if choices != nil {
		note(errors.New("layout: " + strings.Join(choices, "; ")))
	}
	switch {
	case skipped == 1:
		note(fmt.Errorf("skipped 1 line that holds no sequence: line %d", firstSkipped))
	case skipped > 1:
		note(fmt.Errorf("skipped %d lines that hold no sequence, the first of them line %d", skipped, firstSkipped))
	}
	return errors.Join(o.advise(err), out.Flush())
}

// rateOne reports on the one sequence or pair of the input.
func (o options) rateOne(input io.Reader, out io.Writer, note func(error)) error {
	s, err := o.readOne(input)
	if err != nil {
		return err
	}
	v, err := newJudge(o.ensemble).judge(s)
	if err != nil {
		return err
	}
	for _, warning := range v.Warnings {
		note(warning)
	}
	if o.csv {
		return newTable(out, true).add(v)
	}
	return report(out, v)
}

func (o options) readOne(input io.Reader) (s subject, err error) {
	if o.value != nil {
		return subject{Record: sequence.Record{Line: 1, Length: o.reader.Length}, value: o.value}, nil
	}
	if !o.ensemble.cross {
		text, err := io.ReadAll(io.LimitReader(input, maxRead))
		if err == nil {
			s.Record, err = o.reader.Parse(string(text))
		}
		return s, err
	}
	for pair, err := range o.ensemble.subjects(o.reader.All(input)) {
		if s.Line != 0 {
			return s, errors.New("the input holds more than one pair; use -each to rate each of them")
		} else if s = pair; err != nil {
			return s, err
		}
	}
	return s, nil
}

// rateEach writes a row for each sequence of the input, and goes on past a bad one.
func (o options) rateEach(input io.Reader, out io.Writer, note func(error)) error {
	j, t := newJudge(o.ensemble), newTable(out, o.csv)
	var rated, failed int
	var held error // the first, if it may be the only one
	for s, err := range o.ensemble.subjects(o.reader.All(input)) {
		if held != nil {
			note(held)
			held = nil
		}
		var v verdict
		if err == nil {
			if v, err = j.judge(s); err != nil {
				err = fmt.Errorf("line %d: %w", s.Line, err)
			}
		}
		if err != nil {
			if failed++; rated+failed == 1 {
				held = err
			} else {
				note(err)
			}
			continue
		}
		rated++
		if err := t.add(v); err != nil {
			return err
		}
		for _, warning := range v.Warnings {
			note(warning)
		}
	}
	if held != nil {
		return held
	}
	t.explain(o.ensemble)
	if failed > 0 {
		return fmt.Errorf("%d of %d rows could not be rated", failed, rated+failed)
	}
	return nil
}
