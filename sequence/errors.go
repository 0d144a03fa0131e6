package sequence

import (
	"errors"
	"fmt"

	"github.com/demerit/demerit/internal/text/seqtext"
)

// The errors of this package wrap one of these, for use with [errors.Is].
var (
	ErrInvalid   = errors.New("invalid input")    // data that is wrong
	ErrSyntax    = errors.New("syntax error")     // text that cannot be read
	ErrLimit     = errors.New("limit exceeded")   // input past a stated limit
	ErrUndefined = errors.New("undefined")        // a quantity that does not exist at this length
	ErrAmbiguous = errors.New("ambiguous")        // several columns could hold the sequence
	ErrSeveral   = errors.New("not one sequence") // a text may hold several where one was asked for
)

// Remedy returns the field of [Reader] that would settle an error or a warning: "Format",
// "Length", "Column" or "Half", or "" if none would. With "Format" comes the format that fits.
func Remedy(err error) (field string, f Format) {
	var r remedy
	errors.As(err, &r)
	return r.field, r.format
}

type remedy struct {
	error
	field  string
	format Format
}

func (r remedy) Unwrap() error { return r.error }

func lineError(kind error, line int, format string, args ...any) error {
	return fmt.Errorf("sequence: %w at line %d: %s", kind, line, fmt.Sprintf(format, args...))
}

func warning(line int, format string, args ...any) error {
	return fmt.Errorf("sequence: line %d: %s", line, fmt.Sprintf(format, args...))
}

func faultError(p *seqtext.Problem) error {
	switch p.Cause {
	case seqtext.NeedsColumn:
		return remedy{lineError(ErrAmbiguous, p.Line, "%s", p.Text), "Column", 0}
	case seqtext.TooLarge:
		return lineError(ErrLimit, p.Line, "%s", p.Text)
	}
	return lineError(ErrSyntax, p.Line, "%s", p.Text)
}
