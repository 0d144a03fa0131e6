package shard

import "errors"

// This package's own errors wrap one or more of these. Others come from package
// moments, the file system or the context.
var (
	// ErrInvalid reports an order or a place in a split that cannot be.
	ErrInvalid = errors.New("invalid input")

	// ErrLimit reports an order or a number of parts that is past its limit.
	ErrLimit = errors.New("limit exceeded")

	// ErrVersion reports a file in a version of the format that is not known.
	ErrVersion = errors.New("unknown format version")

	// ErrDamaged reports a file that is cut short, altered or no shard file.
	ErrDamaged = errors.New("damaged file")

	// ErrForeign reports a sound file that belongs to another split, or sound files
	// whose sum is wrong.
	ErrForeign = errors.New("from another split")

	// ErrMissing reports parts for which there is no file.
	ErrMissing = errors.New("missing")

	// ErrRepeated reports a part for which there are two files.
	ErrRepeated = errors.New("repeated")
)
