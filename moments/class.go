package moments

import (
	"context"
	"fmt"
	"math/big"

	"github.com/demerit/demerit/ehrhart"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/quasipoly"
)

// A Class is an element of Isom(p) (Definition 4.11): an orbit of contributory
// partitions under the group W(p). The zero value is the one class of Isom(0).
type Class struct {
	partition partition.Partition

	// Each is one less than its true value, so that the zero value is a class.
	size, stabilizer int64
}

// Partition returns the class's representative. It is the same on each call of
// [Classes].
func (c Class) Partition() partition.Partition { return c.partition }

// Size returns the number of partitions in the class.
func (c Class) Size() *big.Int { return big.NewInt(c.size + 1) }

// StabilizerOrder returns the number of elements of W(p) that fix a partition
// of the class. Times [Class.Size] it is the order of W(p) (Lemma 4.5).
func (c Class) StabilizerOrder() *big.Int { return big.NewInt(c.stabilizer + 1) }

// Type returns the sizes of the blocks, largest first (Definition 2.13). They
// are the same for every partition in the class.
func (c Class) Type() []int { return c.partition.Type() }

// Display returns the display matrix of the representative (Definition 5.3).
// Its columns are in the order of those of [Class.Monochrome].
func (c Class) Display() matrix.Display {
	d, _ := matrix.DisplayOf(c.partition) // no block is split, by Lemma 5.2
	return d
}

// Monochrome returns the monochrome matrix of the representative
// (Definition 5.4): its equations, with a variable for each block.
func (c Class) Monochrome() matrix.Int {
	m, _ := matrix.Monochrome(c.partition) // no block is split, by Lemma 5.2
	return m
}

// Absolute returns the absolute matrix of the representative (Definition 5.5).
// Unlike the other two matrices, it does not determine the class.
func (c Class) Absolute() matrix.Int { return c.Monochrome().Abs() }

// Sols returns Sols of the class as a function of the length ℓ
// (Definition 4.12): the number of ways to give the blocks distinct values in
// [0,ℓ) that satisfy the equations.
func (c Class) Sols(ctx context.Context) (quasipoly.Poly, error) {
	return ehrhart.Distinct(ctx, c.Monochrome())
}

// Equal reports whether c and d are the same class.
func (c Class) Equal(d Class) bool { return c == d }

// String returns the size and the representative.
func (c Class) String() string { return fmt.Sprintf("%v × %v", c.Size(), c.partition) }
