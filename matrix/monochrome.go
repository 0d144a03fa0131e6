package matrix

import (
	"fmt"
	"slices"

	"github.com/demerit/demerit/partition"
)

// usualSlots is the number of triples that fit a buffer on the stack.
const usualSlots = 64

// Coefficients returns the equations of any partition as a linear system with
// one unknown for each block. It has a row for each equation and a column for
// each block, both in order. An entry is the number of the block's terms on the
// left of the equation, less the number on the right.
//
// This is the monochrome matrix where there is one. But Lemma 5.8 holds for it
// even if a block is split: the assignments in As(𝒫,=,ℓ) are the solutions of
// Mx = 0 in [0,ℓ) whose coordinates are distinct.
func Coefficients(p partition.Partition) Int {
	return coefficients(p.AppendAssignment(make([]int, 0, usualSlots)))
}

// coefficients is Coefficients for the partition with the given block numbers.
func coefficients(labels []int) Int {
	if len(labels) == 0 {
		return Int{}
	}
	m := Zero(len(labels)/4, slices.Max(labels)+1)
	for e := range m.rows {
		row, x := m.words[e*m.cols:], labels[4*e:4*e+4]
		row[x[0]]++
		row[x[1]]++
		row[x[2]]--
		row[x[3]]--
	}
	return m
}

// Monochrome returns the monochrome matrix of p (Definition 5.4), which is its
// display matrix without the colours. A partition with a split block has none,
// and gives [ErrUndefined]; see [Coefficients] for those.
func Monochrome(p partition.Partition) (Int, error) {
	labels := p.AppendAssignment(make([]int, 0, usualSlots))
	for e := range len(labels) / 4 {
		x := labels[4*e : 4*e+4]
		for _, b := range x[:2] {
			if b == x[2] || b == x[3] {
				return Int{}, fmt.Errorf("matrix: %w: block %d is split, as it has terms on both sides of equation %d",
					ErrUndefined, b, p.Equations()[e])
			}
		}
	}
	return coefficients(labels), nil
}

// Absolute returns the absolute matrix of p (Definition 5.5), which is its
// monochrome matrix without the signs. A partition with a split block has none,
// and gives [ErrUndefined].
func Absolute(p partition.Partition) (Int, error) {
	m, err := Monochrome(p)
	return m.Abs(), err
}
