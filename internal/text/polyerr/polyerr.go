// Package polyerr makes the errors of package quasipoly. They stand here so that its
// parser and its typesetters, which quasipoly imports, can return them too.
package polyerr

import (
	"errors"
	"fmt"
	"strconv"
	"unicode/utf8"
)

// The sentinels that package quasipoly exports and describes.
var (
	ErrInvalid = errors.New("invalid input")
	ErrSyntax  = errors.New("syntax error")
	ErrLimit   = errors.New("limit exceeded")
	ErrVersion = errors.New("unknown format version")
)

// A failure keeps its sentinel and its detail apart, so that At can go between them.
type failure struct {
	kind   error
	detail string
}

func (f failure) Error() string { return fmt.Sprintf("quasipoly: %v: %s", f.kind, f.detail) }
func (f failure) Unwrap() error { return f.kind }

// Invalid returns an error that wraps ErrInvalid.
func Invalid(format string, args ...any) error {
	return failure{ErrInvalid, fmt.Sprintf(format, args...)}
}

// Syntax returns an error that wraps ErrSyntax.
func Syntax(format string, args ...any) error {
	return failure{ErrSyntax, fmt.Sprintf(format, args...)}
}

// Limit returns an error that wraps ErrLimit.
func Limit(format string, args ...any) error { return failure{ErrLimit, fmt.Sprintf(format, args...)} }

// Version returns an error that wraps ErrVersion.
func Version(format string, args ...any) error {
	return failure{ErrVersion, fmt.Sprintf(format, args...)}
}

// At adds to err, which may be nil, the place in the input where it arose.
func At(place string, err error) error {
	if f, ok := err.(failure); ok {
		return failure{f.kind, place + ": " + f.detail}
	}
	return err
}

// Quote quotes the start of some input for an error message.
func Quote(s string) string {
	if utf8.RuneCountInString(s) > 30 {
		return fmt.Sprintf("%.30q...", s)
	}
	return strconv.Quote(s)
}
