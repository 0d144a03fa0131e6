// Package isom lists Isom(p), the isomorphism classes of contributory partitions, each once and
// with the order of its stabilizer. The paper's route sums over these classes. The binary route
// sums over similar ones, which the same search lists.
//
// It follows the plan of Procedure 5.13 of Katz and Ramirez, absolute matrices first and signs
// second, but never compares one matrix with another. An absolute matrix has a row for each
// equation and a column for each block. Its entry says how many of the equation's four slots lie in
// that block.
//
// Absolute matrices are built a row at a time, and one is kept only if it is the greatest of its
// class (orderly generation, after Read and Faradžev). There are few of them. Signs are then chosen
// a row at a time, and a choice is dropped as soon as it forces two blocks to be equal. The
// symmetries of the absolute matrix say which of the remaining signings are isomorphic.
//
// # A worked case
//
// Let p = 2. With its columns in falling order, a first row is 2 1 1 0 or 1 1 1 1. The second must
// make each column's sum even, which leaves three matrices:
//
//	2 1 1 0        2 1 1 0        1 1 1 1
//	2 1 1 0        0 1 1 2        1 1 1 1
//
// A row with a two has no choice of signs, so the first matrix is one class. Its 4 symmetries swap
// the rows, or the columns of ones. The two slots of each two may be swapped as well, so the
// stabilizer has order 4·2·2 = 16.
//
// The second matrix says 2x₀ = x₁ + x₂ = 2x₃. That makes two blocks equal, so it is dropped.
//
// In the third, each row has 3 signings, and two different ones would make blocks equal. The 3
// signings that remain are one orbit of the 2·4! symmetries, so the stabilizer has order 48/3 = 16.
// As W(2) has order 128, there are two classes of 8 partitions each.
package isom

import (
	"context"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/internal/count/lattice"
)

// MaxOrder is the greatest p. A stabilizer's order is at most p!·8ᵖ < 2⁴⁰.
const MaxOrder = 8

const maxColumns = 2 * MaxOrder

// A set is a set of columns. Column 0 is the highest bit, so that sets compare as their rows of
// zeros and ones do.
type set uint16

func column(c int) set { return 1 << (maxColumns - 1) >> c }

func (s set) first() int { return bits.LeadingZeros16(uint16(s)) }
func (s set) len() int   { return bits.OnesCount16(uint16(s)) }

// A row of an absolute matrix has four ones, or a two and two ones.
type row struct{ two, ones set }

// columns returns the column of each of the row's four slots: first that of its two, twice, and
// then those of its ones in order.
func (r row) columns() [4]int {
	c := [4]int{r.two.first(), r.two.first()}
	for i, ones := 3, r.ones; ones != 0; i, ones = i-1, ones&(ones-1) {
		c[i] = (ones & -ones).first()
	}
	return c
}

// rank orders the rows: by the column of the two, and then by the columns of the ones. An entry
// further left gives a greater rank.
func (r row) rank() uint32 { return uint32(r.two)<<maxColumns | uint32(r.ones) }

// A Matrix is the first rows of an absolute matrix with p rows. Its columns are in falling
// lexicographic order. Of all the orders of its rows, it has the one whose sequence of ranks is
// lexicographically greatest.
type Matrix struct {
	p, n      int8 // the number of rows when it is complete, and so far
	connected bool // whether it leads to the classes of ConnectedSeeds
	rows      [MaxOrder]row

	// In the first k rows, equal columns form runs. starts[k] has the first column of each.
	starts [MaxOrder + 1]set
}

// maxSeedRows keeps the seeds to a few hundred thousand, since each part of a split lists them all.
const maxSeedRows = 5

// Seeds returns the seeds of Isom(p): the ways for an absolute matrix to begin, in a fixed order.
// They are the units of parallel work. [Search.Classes] reaches each class from exactly one of
// them.
func Seeds(ctx context.Context, p int) ([]Matrix, error) {
	return seeds(ctx, p, min(max(p-2, 0), maxSeedRows), false)
}

// ConnectedSeeds is like [Seeds], for the classes of the binary route. These differ from Isom(p) in
// two ways. Shared blocks must connect all their equations. And the equations may force blocks to
// be equal, as long as they do not force all to be.
func ConnectedSeeds(ctx context.Context, p int) ([]Matrix, error) {
	return seeds(ctx, p, min(max(p-2, 0), maxSeedRows), true)
}

func seeds(ctx context.Context, p, rows int, connected bool) ([]Matrix, error) {
	var seeds []Matrix
	var search symmetrySearch
	empty := Matrix{p: int8(p), connected: connected, starts: [MaxOrder + 1]set{column(0)}}
	err := empty.extend(ctx, rows, &search, func(m *Matrix) error {
		seeds = append(seeds, *m)
		return nil
	})
	return seeds, err
}

// extend visits each matrix of n rows that starts with m. During a visit, search holds the
// symmetries of the visited matrix, unless that is m itself.
func (m Matrix) extend(ctx context.Context, n int, search *symmetrySearch, visit func(*Matrix) error) error {
	if int(m.n) == n {
		return visit(&m)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, r := range m.dropUnsatisfiable(m.nextRows()) {
		next := m.with(r)
		if next.n == m.p-1 && r.two == 0 {
			// The last row must have its ones in the columns whose sum is still odd. Adding it now
			// lets one search for symmetries test both rows.
			last := row{ones: next.odd()}
			if last.ones.len() != 4 || !next.mayAppend(last) {
				continue
			}
			next = next.with(last)
		}
		if !search.isGreatest(&next) {
			continue
		}
		if err := next.extend(ctx, n, search, visit); err != nil {
			return err
		}
	}
	return nil
}

// with returns m with one more row.
func (m Matrix) with(r row) Matrix {
	m.rows[m.n] = r
	m.starts[m.n+1] = m.starts[m.n] | (r.two ^ r.two>>1) | (r.ones ^ r.ones>>1)
	m.n++
	return m
}

// nextRows returns the rows that m may append, and that leave enough slots to make each column's
// sum even. Those with a two come first.
func (m *Matrix) nextRows() []row {
	odd, starts := m.odd(), m.starts[m.n]
	laterSlots, all := 4*int(m.p-m.n-1), ^(^set(0) >> (2 * m.p))

	var rows []row
	var addOnes func(r row, missing int, free set)
	addOnes = func(r row, missing int, free set) {
		if missing == 0 {
			if m.mayAppend(r) {
				rows = append(rows, r)
			}
			return
		}
		// Within a run of equal columns, entries fill from the left.
		candidates := (starts | (r.two|r.ones)>>1) & free
		// Each odd column needs one of the slots that remain. A one in an even column uses a slot
		// and makes another odd column, so it takes two spare slots.
		switch spare := laterSlots + missing - (odd ^ r.ones).len(); {
		case spare < 0:
			return
		case spare < 2:
			candidates &= odd
		}
		for candidates != 0 {
			c := column(candidates.first())
			candidates &^= c
			addOnes(row{r.two, r.ones | c}, missing-1, free&(c-1))
		}
	}
	// A row with a two outranks one without, so such rows come first.
	for c := 0; c < 2*int(m.p) && m.twins() == int(m.n); c++ {
		if starts&column(c) != 0 {
			addOnes(row{two: column(c)}, 2, all&^column(c))
		}
	}
	// A row of four ones cannot start after the first odd column: some later row would have a one
	// in that column, and would outrank it.
	for c := range min(odd.first()+1, 2*int(m.p)) {
		if starts&column(c) != 0 {
			addOnes(row{ones: column(c)}, 3, all&(column(c)-1))
		}
	}
	return rows
}

// dropUnsatisfiable drops from next each row with a two whose equation would force two blocks to be
// equal. Neither such a row nor any before it has a choice of signs, so this can be known before
// signs are chosen. It spares half of the search.
func (m *Matrix) dropUnsatisfiable(next []row) []row {
	if m.connected || len(next) == 0 || next[0].two == 0 {
		return next
	}
	var kernel lattice.Lattice
	kernel.SetAll(2 * int(m.p))
	for _, r := range m.rows[:m.n] {
		if x := r.columns(); !kernel.SetEqualSums(&kernel, x[0], x[1], x[2], x[3]) {
			return next
		}
	}
	var hashes lattice.Hashes
	kernel.Hash(&hashes)
	return slices.DeleteFunc(next, func(r row) bool {
		x := r.columns()
		return r.two != 0 && kernel.EqualSumsWouldMerge(&hashes, x[0], x[1], x[2], x[3])
	})
}

// mayAppend is a quick test that every valid next row passes: r keeps the columns in order, and
// would not outrank an earlier row of m if it stood in that row's place.
func (m *Matrix) mayAppend(r row) bool {
	if r.leftmost(m.starts[m.n]) != r {
		return false
	}
	for k := m.n - 1; k >= 0; k-- {
		if r.leftmost(m.starts[k]).rank() > m.rows[k].rank() {
			return false
		}
	}
	return true
}

// leftmost returns r with its entries moved as far left as they can go within runs of equal
// columns, the two first. The runs begin at the given columns.
func (r row) leftmost(starts set) (moved row) {
	start := func(c set) set { // the last start that is not after c
		before := starts & -c
		return before & -before
	}
	if r.two != 0 {
		moved.two = start(r.two)
	}
	for ones := r.ones; ones != 0; ones &= ones - 1 {
		at := start(ones & -ones)
		for at&(moved.two|moved.ones) != 0 {
			at >>= 1
		}
		moved.ones |= at
	}
	return moved
}

// odd returns the columns whose sum is odd.
func (m *Matrix) odd() (odd set) {
	for _, r := range m.rows[:m.n] {
		odd ^= r.ones
	}
	return odd
}

// twins returns the number of rows with a two, which come first. (A block with two slots on one
// side of an equation is the paper's twin class.)
func (m *Matrix) twins() (n int) {
	for n < int(m.n) && m.rows[n].two != 0 {
		n++
	}
	return n
}

// isConnected reports whether shared columns link all the rows.
func (m *Matrix) isConnected() bool {
	reached, all := m.rows[0].ones, m.width()
	for before := set(0); reached != before; {
		before = reached
		for _, r := range m.rows[:m.n] {
			if (r.two|r.ones)&reached != 0 {
				reached |= r.two | r.ones
			}
		}
	}
	return reached.len() == all
}

// width returns the number of columns that are not zero.
func (m *Matrix) width() int {
	var used set
	for _, r := range m.rows[:m.n] {
		used |= r.two | r.ones
	}
	return used.len()
}
