package matrix

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/demerit/demerit/partition"
)

// maxProcedure is the largest p for Procedure 5.13.
const maxProcedure = 5

// Representatives returns one partition from each class in Isom(p), the
// isomorphism classes of contributory partitions, by Procedure 5.13:
//
//  1. [AbsoluteCandidates] lists the absolute matrices.
//  2. [Signings] lists the monochrome matrices over each of them, and
//     [CheckMonochrome] discards those that are not satisfiable.
//  3. [Color] makes a display matrix of each survivor.
//  4. [Display.Partition] reads off its partition.
//
// This is the paper's method as printed, for p up to 5. For higher orders,
// [github.com/demerit/demerit/moments.Classes] finds the same classes in
// a much faster way.
func Representatives(ctx context.Context, p int) ([]partition.Partition, error) {
	candidates, err := AbsoluteCandidates(ctx, p)
	if err != nil {
		return nil, err
	}
	var representatives []partition.Partition
	for _, absolute := range candidates {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		signings, err := Signings(absolute)
		if err != nil {
			return nil, err
		}
		for _, m := range signings {
			if CheckMonochrome(m) != nil {
				continue
			}
			d, err := Color(m)
			if err != nil {
				return nil, err
			}
			r, err := d.Partition()
			if err != nil {
				return nil, err
			}
			representatives = append(representatives, r)
		}
	}
	return representatives, nil
}

// AbsoluteCandidates is step 1 of Procedure 5.13. It returns the matrices with
// p rows that pass [CheckAbsolute], one from each class under permutations of
// rows and of columns. As in Example 5.14 and Appendix D, some of them turn out
// in step 2 to belong to no contributory partition.
//
// Each is the greatest in its class when read row by row. Those with fewer
// columns come first, and among them the greater.
func AbsoluteCandidates(ctx context.Context, p int) ([]Int, error) {
	switch {
	case p < 0:
		return nil, fmt.Errorf("matrix: %w: p = %d is negative", ErrInvalid, p)
	case p > maxProcedure:
		return nil, fmt.Errorf("matrix: %w: p = %d, want at most %d for Procedure 5.13", ErrLimit, p, maxProcedure)
	}
	// Build the first rows, up to equivalence, across all 2p possible columns.
	prefixes := map[grid]bool{{shape: shape{0, 2 * p}}: true}
	rows := absoluteRowsOf(2 * p)
	for k := range p {
		longer := map[grid]bool{}
		for g := range prefixes {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			g.rows++
			for _, g.at[k] = range rows {
				// Columns that were equal can be reordered, so keep only decreasing ones.
				// Each row still to come can make at most four odd columns even.
				if g.columnsDecrease() && g.oddColumns() <= 4*(p-g.rows) {
					longer[g.greatest()] = true
				}
			}
		}
		prefixes = longer
	}

	grids := slices.Collect(maps.Keys(prefixes))
	for i := range grids {
		grids[i].trim()
	}
	slices.SortFunc(grids, func(g, h grid) int {
		return cmp.Or(g.cols-h.cols, slices.CompareFunc(h.at[:], g.at[:],
			func(u, v gridRow) int { return slices.Compare(u[:], v[:]) }))
	})
	var candidates []Int
	for _, g := range grids {
		if m := g.matrix(); CheckAbsolute(m) == nil {
			candidates = append(candidates, m)
		}
	}
	return candidates, ctx.Err()
}

// absoluteRowsOf returns the rows of length t that Corollary 5.12(ii) allows.
func absoluteRowsOf(t int) []gridRow {
	var rows []gridRow
	for c := range t {
		for b := range c {
			for a := range b {
				// The fourth term doubles one of three ones, or stands after them.
				for d := range t {
					if d == a || d == b || d >= c {
						var row gridRow
						row[a], row[b], row[c] = 1, 1, 1
						row[d]++
						rows = append(rows, row)
					}
				}
			}
		}
	}
	return rows
}

// columnsDecrease reports whether no column is greater than the one before it.
func (g *grid) columnsDecrease() bool {
	for j := 1; j < g.cols; j++ {
		i := 0
		for i < g.rows-1 && g.at[i][j] == g.at[i][j-1] {
			i++
		}
		if g.at[i][j] > g.at[i][j-1] {
			return false
		}
	}
	return true
}

// columnSum returns the sum of column j, which is at most 12 in size.
func (g *grid) columnSum(j int) (sum int8) {
	for i := range g.rows {
		sum += g.at[i][j]
	}
	return sum
}

func (g *grid) oddColumns() (n int) {
	for j := range g.cols {
		n += int(g.columnSum(j) & 1)
	}
	return n
}

// trim drops the columns of zeros at the right of an absolute matrix.
func (g *grid) trim() {
	for g.cols > 0 && g.columnSum(g.cols-1) == 0 {
		g.cols--
	}
}

// Signings is step 2 of Procedure 5.13. For a matrix that passes
// [CheckAbsolute], it negates two of the ones in each row in every possible way,
// and returns one result from each class under [Equivalent]. The results meet
// conditions (i) and (ii) of [CheckMonochrome], but may fail (iii).
func Signings(absolute Int) ([]Int, error) {
	g, err := gridOf(absolute, maxProcedure)
	if err == nil {
		err = CheckAbsolute(absolute)
	}
	if err != nil {
		return nil, err
	}
	signed := []grid{g}
	for i := range g.rows {
		var next []grid
		for _, h := range signed {
			for _, h.at[i] = range signRow(g.at[i]) {
				next = append(next, h)
			}
		}
		signed = next
	}
	var signings []Int
	seen := map[grid]bool{}
	for _, h := range signed {
		if key := h.greatest(); !seen[key] {
			seen[key] = true
			signings = append(signings, h.matrix())
		}
	}
	return signings, nil
}

// signRow returns the ways to negate two of the ones in an absolute row, up to
// negating the whole row.
func signRow(row gridRow) []gridRow {
	var ones []int
	for j, x := range row {
		if x == 1 {
			ones = append(ones, j)
		}
	}
	if len(ones) == 4 {
		ones = ones[1:] // the first stays positive
	}
	var rows []gridRow
	for b := len(ones) - 1; b > 0; b-- {
		for a := b - 1; a >= 0; a-- {
			signed := row
			signed[ones[a]], signed[ones[b]] = -1, -1
			rows = append(rows, signed)
		}
	}
	return rows
}
