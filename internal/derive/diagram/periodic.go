package diagram

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/demerit/demerit/quasipoly"
)

// For periodic correlation the places are the residues modulo ℓ, and an equation
// such as 2x = 2y no longer makes x = y. So a diagram keeps the lattice R of its
// equations. Its solutions are the homomorphisms from Zᵗ/R to Z/ℓ: there are ℓ for
// each factor Z of that group, times gcd(d, ℓ) for each factor Z/d.

// solveForIdle drops each coordinate that awaits no slot, and for which some equation
// can be solved. It has one value for each solution of the equations that lack it.
func (d *diagram) solveForIdle() bool {
	var buffer [2 * MaxOrder]uint8
	kept := buffer[:0]
	for i, a := range d.labels {
		if a != 0 || d.lattice.Content(i) != 1 {
			kept = append(kept, uint8(i))
		} else if !d.lattice.Impose(unit(i)) {
			return false
		}
	}
	d.lattice.Keep(kept)
	d.keepLabels(kept)
	return d.lattice.Normalize()
}

// A group of solutions is known by its factors: 0 for Z, and d > 1 for Z/d.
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

func (c *periodicCounter) total(ctx context.Context) (sum quasipoly.Poly, err error) {
	for key, weight := range c.weights {
		// The product of the gcds has their least common multiple as a period.
		period, powers := int64(1), []*big.Rat{new(big.Rat).SetInt(weight)}
		for _, d := range key {
			if d == 0 {
				powers = slices.Insert(powers, 0, new(big.Rat))
			} else {
				period *= d / gcd(d, period)
			}
		}
		values := make([]*big.Rat, period)
		for length := range period {
			values[length] = big.NewRat(1, 1)
			for _, d := range key {
				values[length].Mul(values[length], big.NewRat(gcd(max(d, 1), length), 1))
			}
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

func timesPeriodic(p quasipoly.Poly, values ...*big.Rat) (quasipoly.Poly, error) {
	periodic, err := quasipoly.FromPeriodic(values...)
	if err != nil {
		return quasipoly.Poly{}, err
	}
	return p.Mul(periodic)
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
