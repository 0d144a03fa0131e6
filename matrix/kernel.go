package matrix

import (
	"context"
	"math/big"

	"github.com/demerit/demerit/internal/count/hermite"
)

// Kernel returns a matrix whose rows are a basis of the lattice of all integer
// vectors x with Mx = 0. They are also a basis of the kernel over the
// rationals. The result has as many columns as m, and no rows if only x = 0
// solves the system.
//
// The basis is in Hermite normal form: the first nonzero entry of each row, its
// pivot, is positive and lies to the right of the pivot above, and the entries
// above a pivot d lie in [0,d). So two matrices have the same kernel exactly
// when their results are Equal.
func (m Int) Kernel() Int {
	basis, _ := hermite.Kernel(context.Background(), m.cols, hermite.RowsOf(m)) // only a context stops it
	entries := make([]*big.Int, 0, len(basis.Rows)*m.cols)
	for _, row := range basis.Rows {
		for j := range row {
			entries = append(entries, &row[j])
		}
	}
	return pack(shape{len(basis.Rows), m.cols}, entries)
}
