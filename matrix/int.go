package matrix

import (
	"fmt"
	"math/big"
	"slices"

	"golang.org/x/exp/constraints"
)

// An Int is an immutable matrix of integers of any size. It may have no rows
// or no columns. The zero value is the 0×0 matrix.
type Int struct {
	shape
	// The entries, row by row, are in words if every one fits an int64, and
	// otherwise in bigs. The other slice is nil.
	words []int64
	bigs  []*big.Int
}

// New returns the matrix with the given rows, which must have equal lengths.
// No rows give the 0×0 matrix; [Zero] makes the other matrices without rows.
func New[T constraints.Integer](rows [][]T) (Int, error) {
	s, err := shapeOf(rows)
	if err != nil {
		return Int{}, err
	}
	m := Zero(s.rows, s.cols)
	for i, row := range rows {
		for j, x := range row {
			if x > 0 && int64(x) < 0 {
				return fromUnsigned(s, rows), nil
			}
			m.words[i*s.cols+j] = int64(x)
		}
	}
	return m, nil
}

// fromUnsigned is New for unsigned entries, of which some exceed an int64.
func fromUnsigned[T constraints.Integer](s shape, rows [][]T) Int {
	m := Int{shape: s}
	for _, x := range slices.Concat(rows...) {
		m.bigs = append(m.bigs, new(big.Int).SetUint64(uint64(x)))
	}
	return m
}

// FromBig is like [New] for entries of any size, which it copies.
func FromBig(rows [][]*big.Int) (Int, error) {
	s, err := shapeOf(rows)
	if err != nil {
		return Int{}, err
	}
	entries := slices.Concat(rows...)
	for k, x := range entries {
		if x == nil {
			return Int{}, fmt.Errorf("matrix: %w: the entry in row %d, column %d is nil",
				ErrInvalid, k/s.cols, k%s.cols)
		}
		entries[k] = new(big.Int).Set(x)
	}
	return pack(s, entries), nil
}

// pack returns the matrix with the given entries, row by row, and keeps them.
func pack(s shape, entries []*big.Int) Int {
	m := Zero(s.rows, s.cols)
	for k, x := range entries {
		if !x.IsInt64() {
			return Int{shape: s, bigs: entries}
		}
		m.words[k] = x.Int64()
	}
	return m
}

// Zero returns the rows×cols matrix of zeros. Like make, it panics if a size
// is out of range.
func Zero(rows, cols int) Int {
	if rows < 0 || cols < 0 || cols > 0 && rows*cols/cols != rows {
		panic(fmt.Sprintf("matrix: size %d×%d out of range", rows, cols))
	}
	return Int{shape: shape{rows, cols}, words: make([]int64, rows*cols)}
}

// Rows returns the number of rows.
func (m Int) Rows() int { return m.rows }

// Cols returns the number of columns.
func (m Int) Cols() int { return m.cols }

// At returns a copy of the entry in row i and column j. It panics if either is
// out of range.
func (m Int) At(i, j int) *big.Int {
	k := m.index(i, j)
	if m.bigs != nil {
		return new(big.Int).Set(m.bigs[k])
	}
	return big.NewInt(m.words[k])
}

// Int64 returns the entry in row i and column j and true if it fits an int64,
// and 0 and false if not. It does not allocate. It panics if i or j is out of
// range.
func (m Int) Int64(i, j int) (int64, bool) {
	k := m.index(i, j)
	switch {
	case m.bigs == nil:
		return m.words[k], true
	case m.bigs[k].IsInt64():
		return m.bigs[k].Int64(), true
	}
	return 0, false
}

// Row returns row i as a matrix with one row. It panics if i is out of range.
func (m Int) Row(i int) Int {
	start, row := m.rowStart(i), shape{1, m.cols}
	if m.bigs != nil {
		return pack(row, m.bigs[start:start+m.cols])
	}
	return Int{shape: row, words: m.words[start : start+m.cols]}
}

// Abs returns the matrix of the absolute values of the entries. This is the map
// abs of Definition 5.5.
func (m Int) Abs() Int {
	entries := slices.Concat(m.bigRows()...)
	for _, x := range entries {
		x.Abs(x)
	}
	return pack(m.shape, entries)
}

// bigRows returns a copy of the entries that the caller may change.
func (m Int) bigRows() [][]*big.Int {
	rows := make([][]*big.Int, m.rows)
	for i := range rows {
		rows[i] = make([]*big.Int, m.cols)
		for j := range rows[i] {
			rows[i][j] = m.At(i, j)
		}
	}
	return rows
}

// Equal reports whether m and n have the same shape and the same entries.
func (m Int) Equal(n Int) bool {
	return m.shape == n.shape && slices.Equal(m.words, n.words) &&
		slices.EqualFunc(m.bigs, n.bigs, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// String returns the rows on lines of their own, with the columns aligned. A
// matrix without entries shows its size, as in [](0×3).
func (m Int) String() string { return m.text(m.entryText) }

// LaTeX returns the matrix as LaTeX for math mode. It needs no package.
func (m Int) LaTeX() string { return m.latex(m.entryText) }

func (m Int) entryText(i, j int) string { return m.At(i, j).String() }
