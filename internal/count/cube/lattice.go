package cube

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/count/hermite"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

// The most coordinates that a lattice may have, without and with the condition
// that they differ.
const (
	maxCoords   = 1024
	maxDistinct = lattice.MaxCoords
)

// A Lattice is a subgroup of Zᵗ, in one of the forms that a caller may give.
type Lattice struct {
	rows    matrix.Int
	isSpan  bool             // whether the rows are generators, and not equations
	inWords *lattice.Lattice // if not nil, the lattice itself, in place of the rows
}

// Kernel returns the lattice of the integer solutions of m·x = 0.
func Kernel(m matrix.Int) Lattice { return Lattice{rows: m} }

// Span returns the lattice of the integer combinations of the rows of m, which
// need not be independent.
func Span(m matrix.Int) Lattice { return Lattice{rows: m, isSpan: true} }

// Small returns a lattice that is in machine words already. It is only read.
func Small(l *lattice.Lattice) Lattice { return Lattice{inWords: l} }

// toSmall copies l into machine words, and reports whether it fits.
func (l Lattice) toSmall(to *lattice.Lattice) bool {
	if l.inWords != nil {
		return to.SetWider(l.inWords, l.inWords.Coords())
	} else if l.isSpan {
		return to.SetSpan(l.rows)
	}
	return to.SetKernel(l.rows)
}

// basis returns the Hermite normal form of l, with entries of any size.
func (l Lattice) basis(ctx context.Context) (hermite.Basis, error) {
	if l.inWords != nil {
		return hermite.Span(ctx, l.inWords.Coords(), slices.Values(l.inWords.Basis().Rows))
	} else if l.isSpan {
		return hermite.Span(ctx, l.rows.Cols(), hermite.RowsOf(l.rows))
	}
	return hermite.Kernel(ctx, l.rows.Cols(), hermite.RowsOf(l.rows))
}

// check refuses a lattice with too many coordinates.
func (l Lattice) check(distinct bool) error {
	switch t := l.rows.Cols(); { // 0 for one in machine words, which has few enough
	case distinct && t > maxDistinct:
		return LimitError(fmt.Sprintf("%d distinct coordinates, want at most %d", t, maxDistinct))
	case t > maxCoords:
		return LimitError(fmt.Sprintf("%d columns, want at most %d", t, maxCoords))
	}
	return nil
}

// A LimitError says which limit a lattice is past.
type LimitError string

func (e LimitError) Error() string { return string(e) }

// IsLimit reports whether err says that a count is past one of the limits in the
// documentation of package ehrhart.
func IsLimit(err error) bool {
	return errors.As(err, new(LimitError)) || errors.Is(err, brion.ErrLimit) || errors.Is(err, quasipoly.ErrLimit)
}
