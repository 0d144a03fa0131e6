// Package command holds the conventions of the example programs for usage
// messages, errors and exit codes.
package command

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
)

// ErrUsage reports a bad command line, which has already been explained.
var ErrUsage = errors.New("bad usage")

// NewFlags returns a set of flags that explains itself on stderr, with the
// synopsis, the description and the flags' defaults.
func NewFlags(synopsis, description string, stderr io.Writer) *flag.FlagSet {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprintf(stderr, "usage: %s\n\n%s\n\n", synopsis, description)
		flags.PrintDefaults()
	}
	return flags
}

// Parse is flags.Parse, but its errors are [flag.ErrHelp] and [ErrUsage].
func Parse(flags *flag.FlagSet, args []string) error {
	err := flags.Parse(args)
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		return ErrUsage
	}
	return err
}

// ParseOnlyFlags is [Parse] for a program that takes no other arguments.
func ParseOnlyFlags(flags *flag.FlagSet, args []string) error {
	if err := Parse(flags, args); err != nil || flags.NArg() == 0 {
		return err
	}
	return Misuse(flags, "unexpected argument %q", flags.Arg(0))
}

// IsSet reports whether the command line gave a flag.
func IsSet(flags *flag.FlagSet, name string) (set bool) {
	flags.Visit(func(f *flag.Flag) { set = set || f.Name == name })
	return set
}

// Misuse explains a fault in the command line, and returns [ErrUsage].
func Misuse(flags *flag.FlagSet, format string, args ...any) error {
	fmt.Fprintf(flags.Output(), format+"\n", args...)
	flags.Usage()
	return ErrUsage
}

// Context returns a context that the first Ctrl-C or request to terminate
// cancels. A second one ends the program at once.
func Context() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx
}

// Exit ends the program with status 0 after success or a request for help, and 2
// after bad usage. It prints any other error, and ends with status 130 after an
// interruption, or else 1.
func Exit(program string, err error) { os.Exit(status(program, err, os.Stderr)) }

func status(program string, err error, stderr io.Writer) int {
	switch {
	case err == nil, errors.Is(err, flag.ErrHelp):
		return 0
	case errors.Is(err, ErrUsage):
		return 2
	case errors.Is(err, context.Canceled):
		fmt.Fprintf(stderr, "%s: interrupted\n", program)
		return 130
	}
	fmt.Fprintf(stderr, "%s: %v\n", program, err)
	return 1
}
