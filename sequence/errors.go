package sequence

import "errors"

// The errors of this package wrap one of these, for use with [errors.Is].
var (
	ErrInvalid   = errors.New("invalid input")    // data that is wrong
	ErrSyntax    = errors.New("syntax error")     // text that cannot be read
	ErrLimit     = errors.New("limit exceeded")   // input past a stated limit
	ErrUndefined = errors.New("undefined")        // a quantity that does not exist at this length
	ErrAmbiguous = errors.New("ambiguous")        // several columns could hold the sequence
	ErrSeveral   = errors.New("not one sequence") // a text may hold several where one was asked for
)
