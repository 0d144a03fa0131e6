package quasipoly

import "github.com/demerit/demerit/internal/text/polyerr"

// Every error of this package wraps one of these, for use with [errors.Is].
var (
	// ErrInvalid reports data that is wrong.
	ErrInvalid = polyerr.ErrInvalid
	// ErrSyntax reports text that cannot be read.
	ErrSyntax = polyerr.ErrSyntax
	// ErrLimit reports input past one of the package's stated limits.
	ErrLimit = polyerr.ErrLimit
	// ErrVersion reports JSON in a version of the format that is not known.
	ErrVersion = polyerr.ErrVersion
)
