package matrix

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/demerit/demerit/partition"
)

// IsSatisfiable reports whether some solution of the equations induces p
// (Definition 2.8). It takes any partition, also one with a split block.
func IsSatisfiable(p partition.Partition) bool {
	_, _, forced := equalColumns(Coefficients(p).Kernel())
	return !forced
}

// IsContributory reports whether p is both GELO and satisfiable (Definition
// 2.18). The pth central moment is a sum over these partitions (Proposition 3.1).
func IsContributory(p partition.Partition) bool { return p.IsGELO() && IsSatisfiable(p) }

// equalColumns finds two equal columns in a basis of a kernel, which is to say
// two unknowns that are equal in every solution. If there are none, then some
// solution has distinct coordinates, as a space over the rationals is not a
// finite union of hyperplanes.
func equalColumns(basis Int) (a, b int, found bool) {
	for b := range basis.cols {
		for a := range b {
			k := 0
			for k < basis.rows && basis.equalInRow(k, a, b) {
				k++
			}
			if k == basis.rows {
				return a, b, true
			}
		}
	}
	return 0, 0, false
}

// equalInRow reports whether row i has equal entries in columns a and b.
func (m Int) equalInRow(i, a, b int) bool {
	a, b = m.index(i, a), m.index(i, b)
	if m.bigs != nil {
		return m.bigs[a].Cmp(m.bigs[b]) == 0
	}
	return m.words[a] == m.words[b]
}

// Witness returns an assignment in As(𝒫,=): a solution of the equations that
// induces p. Its least value is 0 and its values are small, though another
// witness may have smaller ones. If p is not satisfiable, the error wraps
// [ErrUndefined] and names two blocks that the equations force to be equal.
func Witness(p partition.Partition) (partition.Assignment, error) {
	basis := Coefficients(p).Kernel()
	if a, b, forced := equalColumns(basis); forced {
		blocks := p.Blocks()
		return partition.Assignment{}, fmt.Errorf("matrix: %w: the partition is not satisfiable: "+
			"the equations give block %d, %v, the same value as block %d, %v", ErrUndefined, a, blocks[a], b, blocks[b])
	}
	x := Zero(1, basis.cols).bigRows()[0]
	for _, v := range basis.bigRows() {
		step := separatingStep(x, v)
		for b := range x {
			x[b].Add(x[b], v[b].Mul(v[b], step))
		}
	}
	// Row sums are zero, so a solution remains one when it is shifted.
	values := make([]int64, len(x))
	for b := range x {
		value := new(big.Int).Sub(x[b], slices.MinFunc(x, (*big.Int).Cmp))
		if !value.IsInt64() {
			return partition.Assignment{}, fmt.Errorf("matrix: %w: the partition is satisfiable, "+
				"but the witness gives block %d the value %v, which does not fit an int64", ErrLimit, b, value)
		}
		values[b] = value.Int64()
	}
	return p.Assign(values)
}

// separatingStep returns an integer c of least size for which x + c·v has
// distinct coordinates wherever x or v has. Each pair of coordinates rules out
// at most one c.
func separatingStep(x, v []*big.Int) *big.Int {
	ruledOut := map[int64]bool{}
	var gap, slope, c, rest big.Int
	for b := range x {
		for a := range b {
			if slope.Sub(v[a], v[b]).Sign() == 0 {
				continue
			}
			if c.QuoRem(gap.Sub(x[b], x[a]), &slope, &rest); rest.Sign() == 0 && c.IsInt64() {
				ruledOut[c.Int64()] = true
			}
		}
	}
	for size := int64(0); ; size++ {
		for _, c := range [2]int64{size, -size} {
			if !ruledOut[c] {
				return big.NewInt(c)
			}
		}
	}
}
