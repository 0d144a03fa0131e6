package isom

// A symmetry permutes the rows and columns of a matrix, and leaves it as it was.
type symmetry struct {
	rows    [MaxOrder]uint8
	columns [maxColumns]uint8
}

// A symmetrySearch tries the other orders of a matrix's rows, with the columns sorted again for
// each. If no order gives a greater matrix, those that give the same one are its symmetries.
//
// Take the rows 2 1 1 0 and 0 1 1 2. With the second row first, the columns sort as 3, 1, 2, 0, and
// the matrix is the same again. So swapping the rows and the outer columns is a symmetry.
//
// The search places one row at a time, and leaves a branch as soon as that row's rank differs from
// the rank of the row that the matrix has there.
type symmetrySearch struct {
	matrix *Matrix
	path   [MaxOrder]uint8 // the rows placed so far

	// cells[k] holds the runs of columns that agree in the first k rows placed, in falling order,
	// and then zeros.
	cells [MaxOrder + 1][maxColumns + 1]set

	// The group of the symmetries that keep equal columns in their order.
	order      int64
	generators []symmetry
}

// The results of a search, by how the best order in it compares with the matrix.
const (
	less = iota - 1
	tied
	greater
)

// isGreatest reports whether no order of the rows of m gives a greater matrix. If so, x is left
// holding the symmetries of m that keep equal columns in their order.
func (x *symmetrySearch) isGreatest(m *Matrix) bool {
	x.matrix, x.order, x.generators = m, 1, x.generators[:0]
	x.cells[0] = [maxColumns + 1]set{^set(0)}
	for k := range int(m.n) {
		// Try the orders that first differ from the given one at row k. One tie is enough for each
		// r. It is a symmetry, and it maps the other orders with row r in place k to orders with
		// row k there, which later rounds of this loop try.
		placed, orbit := uint(1)<<k-1, int64(1)
		for r := k + 1; r < int(m.n); r++ {
			switch x.try(k, r, placed) {
			case greater:
				return false
			case tied:
				orbit++
			}
		}
		x.order *= orbit
		x.place(k, k)
	}
	return true
}

// try searches the orders that put row r in place k, after the set of rows placed. It stops at the
// first that is tied with the matrix or greater.
func (x *symmetrySearch) try(k, r int, placed uint) int {
	switch got, want := x.rank(k, r), x.matrix.rows[k].rank(); {
	case got < want:
		return less
	case got > want:
		return greater
	}
	x.place(k, r)
	n := int(x.matrix.n)
	if k+1 == n {
		x.record()
		return tied
	}
	placed |= 1 << r
	for next := range n {
		if placed>>next&1 == 0 {
			if result := x.try(k+1, next, placed); result != less {
				return result
			}
		}
	}
	return less
}

// rank returns the rank that row r would have in place k.
func (x *symmetrySearch) rank(k, r int) uint32 {
	var moved row
	left, start := x.matrix.rows[r], 0
	for i := 0; left != (row{}); i++ {
		cell := x.cells[k][i]
		at := column(start)
		if cell&left.two != 0 {
			moved.two, left.two, at = at, 0, at>>1
		}
		for ones := cell & left.ones; ones != 0; ones &= ones - 1 {
			moved.ones, at = moved.ones|at, at>>1
		}
		left.ones &^= cell
		start += cell.len()
	}
	return moved.rank()
}

// place puts row r in place k, and splits the cells by its entries.
func (x *symmetrySearch) place(k, r int) {
	x.path[k] = uint8(r)
	row, next, n := x.matrix.rows[r], &x.cells[k+1], 0
	for i := 0; x.cells[k][i] != 0; i++ {
		cell := x.cells[k][i]
		for _, part := range [...]set{cell & row.two, cell & row.ones, cell &^ (row.two | row.ones)} {
			if next[n] = part; part != 0 {
				n++
			}
		}
	}
	next[n] = 0
}

// record adds the symmetry that a complete path gives to the generators.
func (x *symmetrySearch) record() {
	g, c := symmetry{rows: x.path}, 0
	for _, cell := range x.cells[x.matrix.n] {
		if c == maxColumns {
			break
		}
		for ; cell != 0; cell &^= column(cell.first()) {
			g.columns[c] = uint8(cell.first())
			c++
		}
	}
	x.generators = append(x.generators, g)
}

// addColumnSwaps extends the symmetries found to the whole group, by those that only exchange equal
// columns.
func (x *symmetrySearch) addColumnSwaps(m *Matrix) {
	var identity symmetry
	for i := range identity.rows {
		identity.rows[i] = uint8(i)
	}
	for i := range identity.columns {
		identity.columns[i] = uint8(i)
	}
	starts, run := m.starts[m.n], int64(0)
	for c := range m.width() {
		if starts&column(c) != 0 {
			run = 0
		} else {
			g := identity
			g.columns[c-1], g.columns[c] = uint8(c), uint8(c-1)
			x.generators = append(x.generators, g)
		}
		run++
		x.order *= run
	}
}
