package diagram

import (
	"context"
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/internal/count/cube"
	"github.com/demerit/demerit/internal/count/lattice"
	"github.com/demerit/demerit/internal/count/pool"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/quasipoly"
)

// A Symmetry makes one half of a sequence determine the other.
//
// Measure the positions from the middle, so that a symmetric sequence has f(−x) = f(x). Then the
// equation may be written x₁ + x₂ + x₃ + x₄ = 0, and a slot of the block with the coordinate x may
// have either of the positions x and −x. For an odd length ℓ the positions are the integers with
// 2|x| < ℓ. For an even length we double them, and they are the odd integers with |x| < ℓ.
//
// Negating every other term keeps SSAC, and makes an antisymmetric sequence symmetric. For a
// skew-symmetric one, see skew.go.
type Symmetry int

const (
	None Symmetry = iota
	Symmetric
	Antisymmetric
	Skew
)

// symmetricSigns returns the choices for k slots on one coordinate x. Each slot has the position x
// or −x, so if j of them have −x, the coefficient of x is k − 2j. If the slots start a new block,
// its coordinate is by definition the position of the first.
//
// Where x = 0, the two positions are one, and all those choices are the same solution. A last
// choice with a negative weight takes back all but one of them.
func symmetricSigns(k int, isNew bool) (choices []signChoice) {
	free := k
	if isNew {
		free--
	}
	for j := range free + 1 {
		c, ways := int64(k-2*j), arith.Binomial(free, j)
		if isNew {
			c = max(c, -c) // a new coordinate may be negated
		}
		if i := slices.IndexFunc(choices, func(s signChoice) bool { return s.coefficient == c }); i >= 0 {
			choices[i].weight += ways
		} else {
			choices = append(choices, signChoice{coefficient: c, weight: ways})
		}
	}
	if free > 0 {
		choices = append(choices, signChoice{atZero: true, weight: 1 - 1<<free})
	}
	return choices
}

// A symmetricCounter counts the points of a lattice L in a cube that is centred at 0. Package cube
// counts only in [0,ℓ)ᵗ, so it is given a lattice with twice the coordinates.
//
// The points (c + x, c − x), for x in L and an integer c, form such a lattice. Let ‖x‖ be the
// maximum norm. Each x allows max(ℓ − 2‖x‖, 0) values of c, and we call the total B(ℓ). Then
// B(ℓ) − B(ℓ−1) is the number of x with 2‖x‖ < ℓ, which is the count for odd ℓ. For L = Z, B is 0,
// 1, 2, 5 at ℓ = 0 to 3, and indeed length 3 has 5 − 2 positions.
//
// For even ℓ we need the x whose coordinates are all odd. If L has such a point v, we add the
// generator ((1 + v)/2, (1 − v)/2). That adds max(ℓ − ‖x‖, 0) to B for each of those x, and the
// same difference, of what was added, counts those with ‖x‖ < ℓ.
type symmetricCounter struct {
	symmetry  Symmetry
	odd, even *cube.Sum // for the lengths of each parity
}

func newSymmetricCounter(s Symmetry, team parallel.Team, memory pool.Memory) symmetricCounter {
	return symmetricCounter{s, cube.NewSum(team, memory.Part(4)), cube.NewSum(team, memory.Part(4))}
}

func (c symmetricCounter) add(ctx context.Context, d *diagram, character uint32, weight *big.Int) error {
	generators, coords := make([][]int64, d.lattice.Dim()), d.lattice.Coords()
	for k := range generators {
		generators[k] = d.lattice.Vector(k)
	}
	minus := new(big.Int).Neg(weight)
	if character != 0 {
		// The character is 1 on its kernel and −1 elsewhere. So its sum is twice the count of the
		// kernel, less the count of the lattice.
		kernel := doubled(characterKernel(character, generators), coords)
		if err := addSpan(ctx, c.odd, new(big.Int).Lsh(weight, 1), kernel); err != nil {
			return err
		}
		weight = minus
	}
	lifted := doubled(generators, coords)
	if c.symmetry != Antisymmetric { // which has no odd lengths
		if err := addSpan(ctx, c.odd, weight, lifted); err != nil {
			return err
		}
	}
	if c.symmetry == Skew { // which has no even lengths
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

// addSpan adds weight times the count of the lattice with the given generators.
func addSpan(ctx context.Context, sum *cube.Sum, weight *big.Int, generators [][]int64) error {
	var l lattice.Lattice
	if !l.SetSpan(len(generators[0]), generators...) {
		return ErrTooWide
	}
	return sum.Add(ctx, weight, cube.Small(&l))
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

func (c symmetricCounter) Total(ctx context.Context) (quasipoly.Poly, error) {
	var total quasipoly.Poly
	for parity, sum := range []*cube.Sum{c.even, c.odd} {
		b, err := sum.Total(ctx)
		if err == nil {
			atEven, atOdd := big.NewRat(int64(1-parity), 1), big.NewRat(int64(parity), 1)
			b, err = timesPeriodic(b.Sub(b.Substitute(1, -1)), atEven, atOdd)
		}
		if err != nil {
			return quasipoly.Poly{}, err
		}
		total = total.Add(b)
	}
	return total, nil
}
