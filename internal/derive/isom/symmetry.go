package isom

// A symmetry permutes the rows and columns of a shape, and leaves it as it was.
type symmetry struct {
	rows    [MaxOrder]uint8
	columns [maxColumns]uint8
}

// A symmetrySearch tries the other orders of a shape's rows. If none beats the
// shape, those that tie with it are its symmetries.
type symmetrySearch struct {
	shape *Matrix
	path  [MaxOrder]uint8 // the rows placed so far

	// cells[k] holds the runs of columns that agree in the first k rows placed,
	// in falling order, and then zeros.
	cells [MaxOrder + 1][maxColumns + 1]set

	// The symmetries that keep equal columns in order.
	order      int64
	generators []symmetry
}

// The results of a search, by how the best order in it compares with the shape.
const (
	less = iota - 1
	tied
	greater
)

// isGreatest reports whether no order of the rows of s beats the one it has.
func (x *symmetrySearch) isGreatest(s *Matrix) bool {
	x.shape, x.order, x.generators = s, 1, x.generators[:0]
	x.cells[0] = [maxColumns + 1]set{^set(0)}
	for k := range int(s.n) {
		// The orders that first depart from the shape's own at row k. Once one
		// ties, the others with the same row k mirror those that depart later.
		placed, orbit := uint(1)<<k-1, int64(1)
		for r := k + 1; r < int(s.n); r++ {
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

// try searches the orders that put row r in place k, after the rows placed.
func (x *symmetrySearch) try(k, r int, placed uint) int {
	switch got, want := x.rank(k, r), x.shape.rows[k].rank(); {
	case got < want:
		return less
	case got > want:
		return greater
	}
	x.place(k, r)
	n := int(x.shape.n)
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
	left, start := x.shape.rows[r], 0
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
	row, next, n := x.shape.rows[r], &x.cells[k+1], 0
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

// record notes the symmetry that the full path gives.
func (x *symmetrySearch) record() {
	g, c := symmetry{rows: x.path}, 0
	for _, cell := range x.cells[x.shape.n] {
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

// addColumnSwaps extends the symmetries found to the whole group, by those that
// only exchange equal columns.
func (x *symmetrySearch) addColumnSwaps(s *Matrix) {
	var identity symmetry
	for i := range identity.rows {
		identity.rows[i] = uint8(i)
	}
	for i := range identity.columns {
		identity.columns[i] = uint8(i)
	}
	starts, run := s.starts[s.n], int64(0)
	for c := range s.width() {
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
