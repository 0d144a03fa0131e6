package matrix

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/demerit/demerit/partition"
)

// An Entry of a display matrix tells which terms of one equation e lie in one
// block (Definition 5.3). There are seven:
//
//	0      none
//	Red    (e,0,0)             -Red    (e,1,0)
//	Blue   (e,0,1)             -Blue   (e,1,1)
//	2      (e,0,0), (e,0,1)    -2      (e,1,0), (e,1,1)
type Entry int8

// The coloured ones. The other entries are written -Red, -Blue, 0, 2 and -2.
const (
	Red  Entry = 1
	Blue Entry = 3
)

// entryAt holds the entry for each term of an equation, at index 2s+v.
var entryAt = [4]Entry{Red, Blue, -Red, -Blue}

func (x Entry) isValid() bool { return -Blue <= x && x <= Blue }

// mono returns x without its colour.
func (x Entry) mono() int64 {
	if x == Blue || x == -Blue {
		return int64(x / Blue)
	}
	return int64(x)
}

// holds reports whether x stands for the term at index 2s+v, perhaps with another.
func (x Entry) holds(term int) bool {
	return x == entryAt[term] || int64(x) == 2*entryAt[term].mono()
}

// String returns 0, 1r, 1b, 2, -1r, -1b or -2.
func (x Entry) String() string {
	if !x.isValid() {
		return "Entry(" + strconv.Itoa(int(x)) + ")"
	}
	return [...]string{"-1b", "-2", "-1r", "0", "1r", "2", "1b"}[x+Blue]
}

// A Display is a display matrix (Definition 5.3). Each column describes a block
// that is not split, with an [Entry] in the row of each equation. The blocks
// need not form a partition: [Display.CheckPartition] tells whether they do.
//
// Displays are immutable. The zero value is the 0×0 matrix, which displays the
// empty partition.
type Display struct {
	shape
	entries []Entry
}

// NewDisplay returns the display matrix with the given rows, which must have
// equal lengths.
func NewDisplay(rows [][]Entry) (Display, error) {
	s, err := shapeOf(rows)
	if err != nil {
		return Display{}, err
	}
	d := Display{s, slices.Concat(rows...)}
	for k, x := range d.entries {
		if !x.isValid() {
			return Display{}, fmt.Errorf("matrix: %w: row %d, column %d holds %d, want 0, ±Red, ±Blue or ±2",
				ErrInvalid, k/s.cols, k%s.cols, x)
		}
	}
	return d, nil
}

// DisplayOf returns the display matrix of p, with a row for each of its
// equations and a column for each of its blocks, both in order. A partition
// with a split block has none, and gives [ErrUndefined].
func DisplayOf(p partition.Partition) (Display, error) {
	m, err := Monochrome(p)
	if err != nil {
		return Display{}, err
	}
	d := Display{m.shape, make([]Entry, len(m.words))}
	for slot, b := range p.AppendAssignment(nil) {
		k := d.index(slot/4, b)
		if d.entries[k] = entryAt[slot%4]; m.words[k]%2 == 0 {
			d.entries[k] = Entry(m.words[k])
		}
	}
	return d, nil
}

// Color returns a display matrix whose [Display.Mono] is m, for a matrix with
// entries from -2 to 2. In each row the first 1 becomes red and the second
// blue, and likewise for -1; a third is an error. This is step 3 of Procedure
// 5.13. The other colourings display isomorphic partitions.
func Color(m Int) (Display, error) {
	d, err := m.allRed()
	if err != nil {
		return Display{}, err
	}
	for k, x := range d.entries {
		if x != Red && x != -Red {
			continue
		}
		switch before := d.entries[k-k%d.cols : k]; {
		case slices.Contains(before, x*Blue):
			return Display{}, fmt.Errorf("matrix: %w: row %d has a third %d in column %d, "+
				"and there are only two colours", ErrInvalid, k/d.cols, x, k%d.cols)
		case slices.Contains(before, x):
			d.entries[k] = x * Blue
		}
	}
	return d, nil
}

// allRed returns m with every 1 and -1 coloured red, or an error if an entry
// does not lie between -2 and 2.
func (m Int) allRed() (Display, error) {
	d := Display{m.shape, make([]Entry, m.rows*m.cols)}
	for k := range d.entries {
		i, j := k/m.cols, k%m.cols
		x, ok := m.Int64(i, j)
		if !ok || x < -2 || x > 2 {
			return Display{}, fmt.Errorf("matrix: %w: row %d, column %d holds %v, want -2 to 2",
				ErrInvalid, i, j, m.At(i, j))
		}
		d.entries[k] = Entry(x)
	}
	return d, nil
}

// Rows returns the number of rows.
func (d Display) Rows() int { return d.rows }

// Cols returns the number of columns.
func (d Display) Cols() int { return d.cols }

// At returns the entry in row i and column j. It panics if either is out of range.
func (d Display) At(i, j int) Entry { return d.entries[d.index(i, j)] }

// Mono returns d without its colours. This is the map mono of Definition 5.4.
func (d Display) Mono() Int {
	m := Zero(d.rows, d.cols)
	for k, x := range d.entries {
		m.words[k] = x.mono()
	}
	return m
}

// Blocks returns the block that each column displays, with row e as equation e.
func (d Display) Blocks() []partition.Block {
	blocks := make([]partition.Block, d.cols)
	for k, x := range d.entries {
		e, j := k/d.cols, k%d.cols
		for term := range entryAt {
			if x.holds(term) {
				blocks[j] = append(blocks[j], partition.Triple{E: e, S: term / 2, V: term % 2})
			}
		}
	}
	return blocks
}

// Partition returns the partition in Part(p) that d displays, where p is the
// number of rows, or the error of [Display.CheckPartition]. This is step 4 of
// Procedure 5.13. The order of the columns is lost.
func (d Display) Partition() (partition.Partition, error) {
	if err := d.CheckPartition(); err != nil {
		return partition.Partition{}, err
	}
	p, err := partition.New(d.Blocks()...)
	if err != nil { // the blocks form a partition, so only its size can be at fault
		return partition.Partition{}, fmt.Errorf("matrix: %w: %d rows: %w", ErrLimit, d.rows, err)
	}
	return p, nil
}

// Equal reports whether d and e have the same shape and the same entries.
func (d Display) Equal(e Display) bool {
	return d.shape == e.shape && slices.Equal(d.entries, e.entries)
}

// String is like [Int.String], with the entries of [Entry.String].
func (d Display) String() string { return d.text(d.entryText) }

func (d Display) entryText(i, j int) string { return d.At(i, j).String() }

var subscripts = strings.NewReplacer("r", "_r", "b", "_b")

// LaTeX returns the matrix as LaTeX for math mode, with the colours as
// subscripts. It needs no package.
func (d Display) LaTeX() string {
	return d.latex(func(i, j int) string { return subscripts.Replace(d.entryText(i, j)) })
}
