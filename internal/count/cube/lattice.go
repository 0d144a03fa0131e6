package cube

import (
	"errors"
	"fmt"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

// The most coordinates that a lattice may have, without and with the condition that they differ.
const (
	maxCoords   = 1024
	maxDistinct = lattice.MaxCoords
)

// A Lattice is a subgroup of Zᵗ, in one of the two forms that a caller may give.
type Lattice struct {
	equations matrix.Int
	small     *lattice.Lattice // if not nil, the lattice itself, in place of the equations
}

// Kernel returns the lattice of the integer solutions of m·x = 0.
func Kernel(m matrix.Int) Lattice { return Lattice{equations: m} }

// Small returns a lattice that is in machine words already. It is only read, and its vectors must
// be independent. It is past a limit if its normal form does not fit.
func Small(l *lattice.Lattice) Lattice { return Lattice{small: l} }

// toSmall copies l into machine words, and reports whether it fits.
func (l Lattice) toSmall(to *lattice.Lattice) bool {
	if l.small != nil {
		to.SetWider(l.small, l.small.Coords())
		return true
	}
	m := l.equations
	if m.Cols() > lattice.MaxCoords {
		return false
	}
	to.SetAll(m.Cols())
	var row [lattice.MaxCoords]int64
	ok := true
	for i := 0; i < m.Rows() && ok; i++ {
		for j := 0; j < m.Cols() && ok; j++ {
			row[j], ok = m.Int64(i, j)
		}
		ok = ok && to.Restrict(row[:m.Cols()])
	}
	return ok
}

// check refuses a lattice with too many coordinates.
func (l Lattice) check(distinct bool) error {
	switch t := l.equations.Cols(); { // 0 for a small lattice, which has few enough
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

const errNotSmall = LimitError("a lattice is too large for machine words")

// IsLimit reports whether err says that a count is past one of the limits in the documentation of
// package ehrhart.
func IsLimit(err error) bool {
	return errors.As(err, new(LimitError)) || errors.Is(err, brion.ErrLimit) || errors.Is(err, quasipoly.ErrLimit)
}
