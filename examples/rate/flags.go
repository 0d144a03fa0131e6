package main

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/demerit/demerit/examples/internal/command"
	"github.com/demerit/demerit/moments"
	"github.com/demerit/demerit/sequence"
)

type options struct {
	scanner             sequence.Scanner
	ensemble            moments.Ensemble
	each, family, asCSV bool
	file, energy        string
	value               *big.Rat // the energy, unless it is that of a binary sequence, which the scanner checks
	operands            []string
}

var formats = map[string]sequence.Format{
	"signs": sequence.Signs, "bits": sequence.Bits, "runs": sequence.Runs, "hex": sequence.Hex,
	"phases": sequence.Phases, "complex": sequence.Complex,
}

// flagPattern tells a flag from a sequence that starts with a minus sign.
var flagPattern = regexp.MustCompile(`^--?([a-zA-Z][^=]*)(=?)`)

var decimalPattern = regexp.MustCompile(`^[0-9]{1,60}(\.[0-9]{1,60})?$`)

func parseFlags(args []string, stderr io.Writer) (options, error) {
	flags := command.NewFlags("rate [flags] [sequence]", "Rate says how good a sequence is, and how rare.\n"+
		"It reads the argument, such as +++--+-, or else a file or standard input.", stderr)
	var o options
	format := flags.String("format", "signs", "the `format` of a sequence: signs, bits, runs, hex, phases or complex")
	pad := flags.String("pad", "left", "the `side` on which hexadecimal is padded: left or right")
	flags.IntVar(&o.scanner.Length, "length", 0, "the `number` of terms: checked, and needed for hex")
	flags.StringVar(&o.scanner.Column, "column", "", "the `name` or number of the column or key that has the sequences")
	flags.BoolVar(&o.scanner.Half, "half", false, "each text is a skew-symmetric sequence up to its middle term")
	flags.BoolVar(&o.each, "each", false, "the input holds many sequences: write a row for each")
	flags.BoolVar(&o.family, "family", false, "write a row for the crosscorrelation of each pair, and sum them up")
	flags.BoolVar(&o.asCSV, "csv", false, "write a header and rows for a spreadsheet")
	flags.StringVar(&o.file, "file", "", "read this `file`")
	flags.StringVar(&o.energy, "energy", "", "rate this `number` as an energy at -length, with no sequence")
	chosen := command.Ensemble(flags)
	for len(args) > 0 {
		n := 1
		switch m := flagPattern.FindStringSubmatch(args[0]); {
		case args[0] == "--" && len(args) == 2:
			o.operands, n = append(o.operands, args[1]), 2
		case m == nil:
			o.operands = append(o.operands, args[0])
		default:
			if m[2] == "" && !slices.Contains([]string{"each", "family", "csv", "half"}, m[1]) {
				n = min(len(args), 2) // a flag and its value
			}
			if err := command.Parse(flags, args[:n]); err != nil {
				return o, err
			}
		}
		args = args[n:]
	}

	if o.ensemble = *chosen; *format == "complex" && !command.IsSet(flags, "ensemble") {
		o.ensemble, _ = moments.ParseEnsemble("unimodular")
	}
	cross, binary := o.ensemble.IsCross() || o.family, o.ensemble.NumPhases() == 2 && !o.ensemble.IsPeriodic()
	if !binary && decimalPattern.MatchString(o.energy) {
		o.value, _ = new(big.Rat).SetString(o.energy)
	}
	if !cross && len(o.operands) > 1 && (*format == "phases" || *format == "complex") {
		o.operands = []string{strings.Join(o.operands, " ")}
	}
	var known bool
	o.scanner.Format, known = formats[*format]
	o.scanner.Phases, o.scanner.Pairs = o.ensemble.NumPhases(), cross
	switch hex := *format == "hex"; {
	case *format == "phases" && (o.scanner.Phases == 0 || !command.IsSet(flags, "ensemble")):
		return o, command.Misuse(flags, "-format phases needs their number M: give -ensemble pskM, such as psk4")
	case !known:
		return o, command.Misuse(flags, "unknown format %q", *format)
	case *pad != "left" && *pad != "right":
		return o, command.Misuse(flags, "-pad is left or right, not %q", *pad)
	case *pad == "right" && !hex:
		return o, command.Misuse(flags, "-pad right needs -format hex")
	case hex && o.scanner.Length == 0 && !o.each && !o.family:
		return o, command.Misuse(flags, "-format hex needs -length, since the digits do not show how many terms "+
			"there are, or -each and a column of lengths")
	case len(o.operands) > 2 && !o.family || len(o.operands) == 2 && !cross:
		return o, command.Misuse(flags, "give one sequence, or two for a crosscorrelation, in quotes if it has spaces")
	case len(o.operands) > 0 && o.file != "":
		return o, command.Misuse(flags, "give a sequence or -file, not both")
	case o.energy != "" && (o.scanner.Length == 0 || len(o.operands) > 0 || o.file != ""):
		return o, command.Misuse(flags, "-energy needs -length, and takes the place of a sequence or -file")
	case o.energy != "" && cross:
		return o, command.Misuse(flags, "a crosscorrelation has no energy: give the two sequences")
	case o.energy != "" && o.value == nil && !binary:
		return o, command.Misuse(flags, "-energy takes a number such as 12 or 12.5, not %q", o.energy)
	case *pad == "right":
		o.scanner.Format = sequence.HexRight
	}
	return o, nil
}

// open returns the input that the command line gives or points to.
func (o options) open(stdin io.Reader) (io.ReadCloser, error) {
	switch {
	case o.energy != "":
		return io.NopCloser(strings.NewReader(fmt.Sprintf(`{"energy": %q}`, o.energy))), nil
	case len(o.operands) > 1 || len(o.operands) == 1 && o.operands[0] != "-":
		for _, operand := range o.operands { // as packed runs, almost any name would pass for a sequence
			if info, err := os.Stat(operand); err == nil && !info.IsDir() {
				return nil, fmt.Errorf("%s is a file: read it with -file, or give it on standard input", operand)
			}
		}
		return io.NopCloser(strings.NewReader(strings.Join(o.operands, "\n"))), nil
	case o.file != "" && o.file != "-":
		return os.Open(o.file)
	}
	return io.NopCloser(stdin), nil
}

// advise returns the text of an error, with the flag that deals with it.
func (o options) advise(err error) string {
	field, format := sequence.Remedy(err)
	advice := map[string]string{
		"Column": "; choose one with -column", "Length": " (give -length)", "Half": " (-half)",
	}[field]
	switch {
	case errors.Is(err, sequence.ErrSeveral):
		advice = "; use -each to rate each of them"
	case format == sequence.HexRight:
		advice = " (-pad right)"
	case format == sequence.Hex && o.scanner.Format == sequence.HexRight:
		advice = " (-pad left)"
	case field == "Format":
		advice = " (-format " + format.String() + ")"
	}
	return packageName.ReplaceAllString(err.Error(), "") + advice
}

var packageName = regexp.MustCompile(`(?m)^(sequence|moments): |\b(sequence|moments): invalid input: `)
