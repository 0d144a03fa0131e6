package diagram

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/demerit/demerit/internal/arith"
	"github.com/demerit/demerit/quasipoly"
)

// For periodic correlation the positions are the residues modulo ℓ, and an equation such as 2x = 2y
// does not make x = y. So a diagram keeps the lattice R that its equations span. Their solutions
// are the homomorphisms from the group Zᵗ/R to Z/ℓ. Write that group as a product of cyclic groups.
// Then each factor Z multiplies the count by ℓ, and each factor Z/d by gcd(d, ℓ).
//
// For 2x = 2y the group is Z × Z/2. So there are ℓ solutions for odd ℓ, and 2ℓ for even ℓ.

// eliminateComplete drops each coordinate whose block is complete, if some equation in R has the
// coefficient 1 there. That equation gives it exactly one value for each solution of the equations
// that do not involve it, so only those are kept.
func (d *diagram) eliminateComplete() bool {
	var buffer [2 * MaxOrder]uint8
	kept := buffer[:0]
	for i, a := range d.labels {
		if a != 0 || d.lattice.Content(i) != 1 {
			kept = append(kept, uint8(i))
		} else if !d.lattice.Restrict(unit(i)) {
			return false
		}
	}
	d.lattice.Project(kept)
	d.keepLabels(kept)
	return d.lattice.Normalize()
}

// factors lists the cyclic factors of a group in rising order: 0 for Z, and d for Z/d. It is padded
// with ones.
type factors [2 * MaxOrder]int64

// A periodicCounter adds up the weights of the diagrams that have the same factors.
type periodicCounter struct {
	mu      sync.Mutex
	weights map[factors]*big.Int
}

func (c *periodicCounter) add(_ context.Context, d *diagram, _ uint32, weight *big.Int) error {
	var key factors
	coords := d.lattice.Coords()
	diagonal, ok := d.lattice.AppendDiagonal(key[:0])
	if !ok {
		return ErrTooWide
	}
	for i := max(coords, len(diagonal)); i < len(key); i++ {
		key[i] = 1
	}
	slices.Sort(key[:])
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.weights == nil {
		c.weights = make(map[factors]*big.Int)
	}
	if sum := c.weights[key]; sum != nil {
		weight.Add(weight, sum)
	}
	c.weights[key] = weight
	return nil
}

func (c *periodicCounter) Total(ctx context.Context) (sum quasipoly.Poly, err error) {
	for key, weight := range c.weights {
		// The count is the weight, times ℓ for each factor Z, times the product of the gcd(d, ℓ),
		// which has the least common multiple of the d as a period.
		//
		// That multiple divides the order of the group's finite part, which is the gcd of the
		// largest nonzero minors of the equations. There are at most MaxOrder equations, and the
		// sizes of each one's coefficients add up to at most 4. So by Hadamard's bound the period
		// and the product are at most 4^MaxOrder = 2¹⁶. Merging and eliminating coordinates changes
		// the equations, but keeps the group.
		period, powers := int64(1), []*big.Rat{new(big.Rat).SetInt(weight)}
		for _, d := range key {
			if d == 0 {
				powers = slices.Insert(powers, 0, new(big.Rat))
			} else {
				period *= d / arith.GCD(d, period)
			}
		}
		values := make([]*big.Rat, period)
		for length := range period {
			product := int64(1)
			for _, d := range key {
				product *= arith.GCD(max(d, 1), length)
			}
			values[length] = big.NewRat(product, 1)
		}
		power, err := quasipoly.New(powers...)
		if err == nil {
			power, err = timesPeriodic(power, values...)
		}
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return quasipoly.Poly{}, err
		}
		sum = sum.Add(power)
	}
	return sum, nil
}

// timesPeriodic returns p times the periodic function with the given values at 0, 1, ….
func timesPeriodic(p quasipoly.Poly, values ...*big.Rat) (quasipoly.Poly, error) {
	periodic, err := quasipoly.FromPeriodic(values...)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return p.Mul(periodic)
}
