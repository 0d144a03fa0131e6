package ehrhart

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/polytope"
	"github.com/demerit/demerit/internal/polytope/hull"
)

// Each error of this package, other than a context's, wraps one of these.
var (
	// ErrInvalid reports data that is wrong, such as a nil number or rows of
	// unequal lengths.
	ErrInvalid = errors.New("invalid input")

	// ErrLimit reports input past one of the limits in the package
	// documentation. The message names the limit.
	ErrLimit = errors.New("limit exceeded")

	// ErrUnbounded reports constraints whose solutions form an unbounded
	// region, and so no polytope.
	ErrUnbounded = errors.New("unbounded region")
)

// restate puts an error of the geometry or the counting in this package's terms.
// It leaves nil and a context's error as they are.
func restate(err error) error {
	var unbounded *hull.UnboundedError
	switch {
	case err == nil:
	case errors.As(err, &unbounded):
		direction := formatPoint(coordinates(unbounded.Direction, big.NewInt(1)))
		return fmt.Errorf("ehrhart: %w: the solutions go on for ever in direction %s", ErrUnbounded, direction)
	case cube.IsLimit(err), errors.As(err, new(polytope.LimitError)):
		return fmt.Errorf("ehrhart: %w: %v", ErrLimit, err)
	}
	return err
}
