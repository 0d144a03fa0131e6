package moments

import (
	"errors"
	"fmt"
)

// Each error of this package wraps one of these, other than a context's and those of
// package quasipoly about the forms of a [Formula].
var (
	// ErrInvalid reports an argument that is wrong, such as a negative order.
	ErrInvalid = errors.New("invalid input")

	// ErrLimit reports input past one of the limits in the package
	// documentation. The message names the limit.
	ErrLimit = errors.New("limit exceeded")

	// ErrUndefined reports a statistic that does not exist at a length, such as
	// the skewness where the variance is 0.
	ErrUndefined = errors.New("undefined")
)

// checkOrder reports an order p that is not from 0 to limit.
func checkOrder(p, limit int) error {
	cause := ErrLimit
	switch {
	case p < 0:
		cause = ErrInvalid
	case p <= limit:
		return nil
	}
	return fmt.Errorf("moments: %w: order %d, want 0 to %d", cause, p, limit)
}
