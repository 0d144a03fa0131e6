package diagram

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

// A Symmetry ties the two halves of a sequence together.
//
// Measure the places from the middle, so that a symmetric sequence has f(−x) = f(x).
// Then the equation is x₁ + x₂ + x₃ + x₄ = 0, and a slot acts on the coordinate x
// from either of the places ±x. For an odd length the places are the integers with
// 2|x| < ℓ, and for an even one they are, doubled, the odd integers with |x| < ℓ.
//
// Negating every other term keeps SSAC, and makes an antisymmetric sequence symmetric.
// For a skew-symmetric one, see skew.go.
type Symmetry int

const (
	None Symmetry = iota
	Symmetric
	Antisymmetric
	Skew
)

// mirroredMoves returns the moves of k slots on one coordinate x. Each stands at x
// or at −x, but a first slot that opens the coordinate stands at x. If x is 0, all
// those choices are one, and a pin takes back the others.
func mirroredMoves(k int, opens bool) (moves []move) {
	free := k
	if opens {
		free--
	}
	for signs := range 1 << free {
		c := int64(k - 2*bits.OnesCount(uint(signs)))
		if opens {
			c = max(c, -c) // by naming −x in place of x
		}
		if i := slices.IndexFunc(moves, func(m move) bool { return m.coefficient == c }); i >= 0 {
			moves[i].weight++
		} else {
			moves = append(moves, move{coefficient: c, weight: 1})
		}
	}
	if free > 0 {
		moves = append(moves, move{pin: true, weight: 1 - 1<<free})
	}
	return moves
}

// A mirroredCounter counts points in a centred cube, by counting in [0,ℓ)²ᵗ.
//
// For a lattice L, the points (c + x, c − x) with x in L and c an integer form a lattice,
// which has B(ℓ) = Σ (ℓ − 2‖x‖)₊ points there, in the maximum norm. So B(ℓ) − B(ℓ−1)
// points of L have 2‖x‖ < ℓ, if ℓ is odd.
//
// If L has a point v whose coordinates are all odd, adding the generator
// ((1 + v)/2, (1 − v)/2) adds Σ (ℓ − ‖x‖)₊ over all such points x, and the same
// difference counts those with ‖x‖ < ℓ.
type mirroredCounter struct {
	symmetry  Symmetry
	odd, even *cube.Sum // for the lengths of each parity
}

func newMirroredCounter(s Symmetry, team parallel.Team, memory pool.Memory) mirroredCounter {
	return mirroredCounter{s, cube.NewSum(team, memory.Part(4)), cube.NewSum(team, memory.Part(4))}
}

func (c mirroredCounter) add(ctx context.Context, d *diagram, character uint32, weight *big.Int) error {
	generators, coords := basis(&d.lattice), d.lattice.Coords()
	minus := new(big.Int).Neg(weight)
	if character != 0 {
		// The sum of the character is twice the size of its kernel, less the whole.
		if err := addSpan(ctx, c.odd, new(big.Int).Lsh(weight, 1), doubled(kernelOf(character, generators), coords)); err != nil {
			return err
		}
		weight = minus
	}
	lifted := doubled(generators, coords)
	if c.symmetry != Antisymmetric {
		if err := addSpan(ctx, c.odd, weight, lifted); err != nil {
			return err
		}
	}
	if c.symmetry == Skew {
		return nil
	}
	v := allOdd(generators, coords)
	if v == nil {
		return nil
	}
	half := doubled([][]int64{v}, coords)[1]
	for i, a := range half {
		half[i] = (1 + a) / 2
	}
	if err := addSpan(ctx, c.even, minus, lifted); err != nil {
		return err
	}
	return addSpan(ctx, c.even, weight, append(lifted, half))
}

// doubled returns (1, …, 1), and (x, −x) for each generator x.
func doubled(generators [][]int64, coords int) [][]int64 {
	rows := [][]int64{slices.Repeat([]int64{1}, 2*coords)}
	for _, x := range generators {
		row := slices.Clone(x)
		for _, a := range x {
			row = append(row, -a)
		}
		rows = append(rows, row)
	}
	return rows
}

// allOdd returns a sum of generators whose coordinates are all odd, or nil.
func allOdd(generators [][]int64, coords int) []int64 {
	for subset := range 1 << len(generators) {
		v := make([]int64, coords)
		for k, x := range generators {
			for i := range v {
				v[i] += int64(subset>>k&1) * x[i]
			}
		}
		if !slices.ContainsFunc(v, func(a int64) bool { return a%2 == 0 }) {
			return v
		}
	}
	return nil
}

func (c mirroredCounter) total(ctx context.Context) (quasipoly.Poly, error) {
	var total quasipoly.Poly
	for parity, sum := range []*cube.Sum{c.even, c.odd} {
		b, err := sum.Total(ctx)
		if err == nil {
			b, err = timesPeriodic(b.Sub(b.Substitute(1, -1)), big.NewRat(int64(1-parity), 1), big.NewRat(int64(parity), 1))
		}
		if err != nil {
			return quasipoly.Poly{}, err
		}
		total = total.Add(b)
	}
	return total, nil
}
