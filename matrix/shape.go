package matrix

import "fmt"

// A shape is the size of a matrix whose entries are stored row by row.
type shape struct{ rows, cols int }

// shapeOf measures rows, and reports the first that is ragged.
func shapeOf[T any](rows [][]T) (shape, error) {
	if len(rows) == 0 {
		return shape{}, nil
	}
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return shape{}, fmt.Errorf("matrix: %w: row %d has length %d, but row 0 has length %d",
				ErrInvalid, i, len(row), len(rows[0]))
		}
	}
	return shape{len(rows), len(rows[0])}, nil
}

// index returns the place in storage of row i, column j.
func (s shape) index(i, j int) int {
	if uint(i) >= uint(s.rows) || uint(j) >= uint(s.cols) {
		panic(fmt.Sprintf("matrix: index (%d,%d) out of range for a %d×%d matrix", i, j, s.rows, s.cols))
	}
	return i*s.cols + j
}

// rowStart returns the place in storage where row i begins.
func (s shape) rowStart(i int) int {
	if uint(i) >= uint(s.rows) {
		panic(fmt.Sprintf("matrix: row %d out of range for a %d×%d matrix", i, s.rows, s.cols))
	}
	return i * s.cols
}
