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
	note := func(err error) {
		out.Flush() // an error sticks until the last Flush
		fmt.Fprintf(stderr, "rate: %s\n", strings.TrimPrefix(o.advise(err).Error(), "sequence: "))
	}
	if o.each {
		err = o.rateEach(input, out, note)
	} else {
		err = o.rateOne(input, out, note)
	}
	switch {
	case skipped == 1:
		note(fmt.Errorf("skipped 1 line that holds no sequence: line %d", firstSkipped))
	case skipped > 1:
		note(fmt.Errorf("skipped %d lines that hold no sequence, the first of them line %d", skipped, firstSkipped))
	}
	return errors.Join(o.advise(err), out.Flush())
}

// rateOne reports on the one sequence of the input.
func (o options) rateOne(input io.Reader, out io.Writer, note func(error)) error {
	text, err := io.ReadAll(io.LimitReader(input, maxRead))
	if err != nil {
		return err
	}
	record, err := o.reader.Parse(string(text))
	if err != nil {
		return err
	}
	v, err := newJudge().judge(record)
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

// rateEach writes a row for each sequence of the input, and goes on past a bad one.
func (o options) rateEach(input io.Reader, out io.Writer, note func(error)) error {
	j, t := newJudge(), newTable(out, o.csv)
	var rated, failed int
	var held error // the first, if it may be the only one
	for record, err := range o.reader.All(input) {
		if held != nil {
			note(held)
			held = nil
		}
		var v verdict
		if err == nil {
			if v, err = j.judge(record); err != nil {
				err = fmt.Errorf("line %d: %w", record.Line, err)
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
	t.explain()
	if failed > 0 {
		return fmt.Errorf("%d of %d rows could not be rated", failed, rated+failed)
	}
	return nil
}
