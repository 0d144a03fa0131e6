package matrix

import (
	"fmt"
	"slices"
)

const (
	// maxCompared limits a comparison to 6!·2⁶ = 46,080 arrangements of rows.
	maxCompared = 6
	// maxComparedCols is the most blocks that so many equations can have.
	maxComparedCols = 4 * maxCompared
)

// Equivalent reports whether m ∼ n in the sense of Section 5: one becomes the
// other by permuting columns, permuting rows and negating rows. Both must be
// monochrome or absolute matrices, in that their entries lie between -2 and 2.
//
// Two partitions without split blocks are isomorphic exactly when their
// monochrome matrices are equivalent. Package
// [github.com/demerit/demerit/wreath] decides that for larger p.
func Equivalent(m, n Int) (bool, error) {
	a, err := gridOf(m, maxCompared)
	if err != nil {
		return false, err
	}
	b, err := gridOf(n, maxCompared)
	if err != nil {
		return false, err
	}
	return m.shape == n.shape && a.greatest() == b.greatest(), nil
}

// A grid is a small matrix with entries from -2 to 2, padded with zeros.
type grid struct {
	shape
	at [maxCompared]gridRow
}

type gridRow [maxComparedCols]int8

func gridOf(m Int, maxRows int) (grid, error) {
	if m.rows > maxRows || m.cols > maxComparedCols {
		return grid{}, fmt.Errorf("matrix: %w: the matrix is %d×%d, want at most %d rows and %d columns",
			ErrLimit, m.rows, m.cols, maxRows, maxComparedCols)
	}
	d, err := m.allRed()
	g := grid{shape: m.shape}
	for k, x := range d.entries {
		g.at[k/m.cols][k%m.cols] = int8(x)
	}
	return g, err
}

func (g grid) matrix() Int {
	m := Zero(g.rows, g.cols)
	for k := range m.words {
		m.words[k] = int64(g.at[k/g.cols][k%g.cols])
	}
	return m
}

// greatest returns the matrix equivalent to g that is greatest when read row by
// row. If g has no negative entry, then neither has the result.
func (g grid) greatest() grid {
	a := arranger{from: g, best: grid{shape: g.shape}}
	a.place(0, 0, columnCodes{})
	return a.best
}

// An arranger tries the orders and signs of the rows of a matrix. For each, the
// greatest matrix has its columns in decreasing order. The first k rows of that
// matrix depend only on the first k choices, so the search drops a prefix of k rows
// that is less than the greatest such prefix so far.
type arranger struct {
	from  grid
	best  grid
	known int // the rows of best that the greatest prefix so far has filled
}

// columnCodes holds the rows placed so far, each column as a number in base 5
// whose digits are its entries plus 2. It is below 5⁶.
type columnCodes [maxComparedCols]int32

// place tries each row that is not in the set used as row k.
func (a *arranger) place(k int, used uint, codes columnCodes) {
	for i := range a.from.rows {
		if used&(1<<i) != 0 {
			continue
		}
		for _, sign := range [2]int8{1, -1} {
			var next columnCodes
			for j, x := range a.from.at[i][:a.from.cols] {
				next[j] = 5*codes[j] + int32(sign*x+2)
			}
			if a.offer(k, next) {
				a.place(k+1, used|1<<i, next)
			}
		}
	}
}

// offer reports whether a prefix of k+1 rows is as great as any so far, given
// that its first k rows are, and records it.
func (a *arranger) offer(k int, codes columnCodes) bool {
	t := a.from.cols
	slices.Sort(codes[:t])
	var row gridRow
	for j := range t {
		row[j] = int8(codes[t-1-j]%5 - 2)
	}
	order := slices.Compare(row[:t], a.best.at[k][:t])
	if k == a.known || order > 0 {
		a.best.at[k], a.known = row, k+1
		return true
	}
	return order == 0
}
