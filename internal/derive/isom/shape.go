// Package isom lists Isom(p), the isomorphism classes of contributory
// partitions, each once and with the order of its stabilizer.
//
// It follows the plan of Procedure 5.13 of Katz and Ramirez, absolute matrices
// first and signs second, but never compares one matrix with another. Absolute
// matrices grow a row at a time, and one is kept only if it is the greatest of
// its class (orderly generation, after Read and Faradžev). There are few of
// them. Signs are then chosen a row at a time, a choice is dropped as soon as it
// forces two blocks to be equal, and the symmetries of the absolute matrix say
// which of the survivors are isomorphic.
//
// # A worked case
//
// Let p = 2. With its columns in falling order, a first row is 2 1 1 0 or 1 1 1 1.
// The second must make each column's sum even, which leaves three shapes:
//
//	2 1 1 0        2 1 1 0        1 1 1 1
//	2 1 1 0        0 1 1 2        1 1 1 1
//
// A row with a two has no choice of signs. So the first shape is one class. Its 4
// symmetries swap the rows, or the columns of ones, and each twin may be swapped
// too: the stabilizer has order 4·2·2 = 16. The second says 2x₀ = x₁ + x₂ = 2x₃,
// which joins two blocks, and is dropped. In the third each row has 3 signings,
// and unlike ones join blocks too. The 3 that survive are one orbit of the 2·4!
// symmetries, so the stabilizer has order 48/3 = 16. As W(2) has order 128, that
// makes two classes of 8 partitions each.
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

// A set is a set of columns. Column 0 is the highest bit, so that sets compare
// as their rows of zeros and ones do.
type set uint16

func column(c int) set { return 1 << (maxColumns - 1) >> c }

func (s set) first() int { return bits.LeadingZeros16(uint16(s)) }
func (s set) len() int   { return bits.OnesCount16(uint16(s)) }

// A row of an absolute matrix has four ones, or a two and two ones.
type row struct{ two, ones set }

// columns returns the column of each of the row's four slots: first that of its
// two, twice, and then those of its ones in order.
func (r row) columns() [4]int {
	c := [4]int{r.two.first(), r.two.first()}
	for i, ones := 3, r.ones; ones != 0; i, ones = i-1, ones&(ones-1) {
		c[i] = (ones & -ones).first()
	}
	return c
}

// rank orders the rows.
func (r row) rank() uint32 { return uint32(r.two)<<maxColumns | uint32(r.ones) }

// A Matrix is the first rows of an absolute matrix with p rows. Its columns are
// in falling lexicographic order, and of all the orders of its rows it has the
// one whose ranks are lexicographically greatest.
type Matrix struct {
	p, n   int8 // rows in the end, and so far
	loose  bool // see LooseSeeds
	rows   [MaxOrder]row
	starts [MaxOrder + 1]set // starts[k]: the columns that differ from the one before in the first k rows
}

// maxSeedRows keeps the seeds to some hundred thousand, since each part of a
// split lists them all.
const maxSeedRows = 5

// Seeds returns the shapes from which [Search.Classes] reaches each class of
// Isom(p) once, in a fixed order. Neighbours share their first rows.
func Seeds(ctx context.Context, p int) ([]Matrix, error) {
	return seeds(ctx, p, min(max(p-2, 0), maxSeedRows), false)
}

// LooseSeeds is like [Seeds], for other classes: their equations may force blocks to
// be equal, though not all of them, and must be linked to one another by shared blocks.
func LooseSeeds(ctx context.Context, p int) ([]Matrix, error) {
	return seeds(ctx, p, min(max(p-2, 0), maxSeedRows), true)
}

func seeds(ctx context.Context, p, rows int, loose bool) ([]Matrix, error) {
	var seeds []Matrix
	var search symmetrySearch
	empty := Matrix{p: int8(p), loose: loose, starts: [MaxOrder + 1]set{column(0)}}
	err := empty.complete(ctx, rows, &search, func(s *Matrix) error {
		seeds = append(seeds, *s)
		return nil
	})
	return seeds, err
}

// complete visits each shape with n rows that starts with s. If s has fewer,
// then search holds the symmetries of the shape that is visited.
func (s Matrix) complete(ctx context.Context, n int, search *symmetrySearch, visit func(*Matrix) error) error {
	if int(s.n) == n {
		return visit(&s)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, r := range s.satisfiable(s.nextRows()) {
		next := s.with(r)
		if next.n == s.p-1 && r.two == 0 {
			// Only the four odd columns can make the last row. Testing it too
			// at once saves a search.
			last := row{ones: next.odd()}
			if last.ones.len() != 4 || !next.mayAppend(last) {
				continue
			}
			next = next.with(last)
		}
		if !search.isGreatest(&next) {
			continue
		}
		if err := next.complete(ctx, n, search, visit); err != nil {
			return err
		}
	}
	return nil
}

// with returns s with one more row.
func (s Matrix) with(r row) Matrix {
	s.rows[s.n] = r
	s.starts[s.n+1] = s.starts[s.n] | (r.two ^ r.two>>1) | (r.ones ^ r.ones>>1)
	s.n++
	return s
}

// nextRows returns the rows that s may append, and that leave enough slots to
// make each column's sum even.
func (s *Matrix) nextRows() []row {
	odd, starts := s.odd(), s.starts[s.n]
	later, all := 4*int(s.p-s.n-1), ^(^set(0) >> (2 * s.p))

	var rows []row
	var addOnes func(r row, missing int, free set)
	addOnes = func(r row, missing int, free set) {
		if missing == 0 {
			if s.mayAppend(r) {
				rows = append(rows, r)
			}
			return
		}
		// Within a run of equal columns, entries fill from the left.
		open := (starts | (r.two|r.ones)>>1) & free
		switch slack := later + missing - (odd ^ r.ones).len(); {
		case slack < 0:
			return
		case slack < 2:
			open &= odd
		}
		for open != 0 {
			c := column(open.first())
			open &^= c
			addOnes(row{r.two, r.ones | c}, missing-1, free&(c-1))
		}
	}
	// A row with a two outranks one without, so such rows come first.
	for c := 0; c < 2*int(s.p) && s.twins() == int(s.n); c++ {
		if starts&column(c) != 0 {
			addOnes(row{two: column(c)}, 2, all&^column(c))
		}
	}
	// Some row must still meet the first odd column, and it would outrank one of
	// four ones that starts later.
	for c := range min(odd.first()+1, 2*int(s.p)) {
		if starts&column(c) != 0 {
			addOnes(row{ones: column(c)}, 3, all&(column(c)-1))
		}
	}
	return rows
}

// satisfiable drops the next rows with a two that force two blocks to be equal.
// Such rows and all before them have no choice of signs, so this can be known
// now, and it spares half of the search.
func (s *Matrix) satisfiable(next []row) []row {
	if s.loose || len(next) == 0 || next[0].two == 0 {
		return next
	}
	var kernel lattice.Lattice
	kernel.SetAll(2 * int(s.p))
	for _, r := range s.rows[:s.n] {
		if x := r.columns(); !kernel.SetBalance(&kernel, x[0], x[1], x[2], x[3]) {
			return next
		}
	}
	var digests lattice.Digests
	kernel.Digest(&digests)
	return slices.DeleteFunc(next, func(r row) bool {
		x := r.columns()
		return r.two != 0 && kernel.BalanceJoins(&digests, x[0], x[1], x[2], x[3])
	})
}

// mayAppend is a quick test that each next row passes: it keeps the columns in
// order, and it would not beat a row of s in that row's place.
func (s *Matrix) mayAppend(r row) bool {
	if r.packed(s.starts[s.n]) != r {
		return false
	}
	for k := s.n - 1; k >= 0; k-- {
		if r.packed(s.starts[k]).rank() > s.rows[k].rank() {
			return false
		}
	}
	return true
}

// packed returns r with its entries moved to the left of their runs, the two
// first. The runs begin at the given columns.
func (r row) packed(starts set) (moved row) {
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
func (s *Matrix) odd() (odd set) {
	for _, r := range s.rows[:s.n] {
		odd ^= r.ones
	}
	return odd
}

// twins returns the number of rows with a two, which come first.
func (s *Matrix) twins() (n int) {
	for n < int(s.n) && s.rows[n].two != 0 {
		n++
	}
	return n
}

// isConnected reports whether shared columns link all the rows.
func (s *Matrix) isConnected() bool {
	reached, all := s.rows[0].ones, s.width()
	for before := set(0); reached != before; {
		before = reached
		for _, r := range s.rows[:s.n] {
			if (r.two|r.ones)&reached != 0 {
				reached |= r.two | r.ones
			}
		}
	}
	return reached.len() == all
}

// width returns the number of columns that are not zero.
func (s *Matrix) width() int {
	var used set
	for _, r := range s.rows[:s.n] {
		used |= r.two | r.ones
	}
	return used.len()
}
