package brion

import (
	"context"
	"errors"
	"math/big"
	"testing"
)

// valueOf adds the cones to two values in turn, and merges those.
func valueOf(cones []Cone, bound *big.Int) (*big.Int, error) {
	ctx, dim := context.Background(), len(cones[0].Edges)
	halves := []*Value{NewValue(dim, bound), NewValue(dim, bound)}
	for i := range cones {
		if err := halves[i%2].Add(ctx, cones[i:i+1]); err != nil {
			return nil, err
		}
	}
	halves[0].Merge(halves[1])
	return halves[0].Total(ctx)
}

// dilated returns the cones whose value at 1 is that of the given ones at n.
func dilated(cones []Cone, n int) []Cone {
	for i := range cones {
		c := &cones[i]
		c.Dual[len(c.Edges)] *= n
		c.Apexes[0].Cost.Mul(&c.Apexes[0].Cost, big.NewInt(int64(n)))
	}
	return cones
}

func TestValueCountsChange(t *testing.T) {
	force(t, &primeBits, 21) // so that the larger counts need two primes
	coins, ways := []int{1, 2, 4, 4, 6, 15}, [700]int64{1}
	var costs []*big.Int
	for i, coin := range coins {
		costs = append(costs, big.NewInt(int64(1+1000*i*i*i+i)))
		for n := coin; n < len(ways); n++ {
			ways[n] += ways[n-coin]
		}
	}
	for n := 1; n < len(ways); n += 7 {
		want := big.NewInt(ways[n])
		if got, err := valueOf(dilated(changeCones(coins, costs), n), want); err != nil || got.Cmp(want) != 0 {
			t.Errorf("at %d: got %v, error %v, want %v", n, got, err, want)
		}
	}
}

func TestValueRefusesWrongCones(t *testing.T) {
	bound := big.NewInt(100)
	cones := changeCones([]int{2, 3, 5}, []*big.Int{big.NewInt(1), big.NewInt(100), big.NewInt(10000)})
	if got, err := valueOf(cones[:2], bound); err != errOutOfBound {
		t.Errorf("with a vertex missing: got %v, error %v", got, err)
	}
	cones = changeCones([]int{1, 1}, []*big.Int{new(big.Int), nthField(0).prime})
	if got, err := valueOf(cones, bound); !errors.Is(err, ErrNotGeneric) {
		t.Errorf("with a cost that the prime divides: got %v, error %v", got, err)
	}
}
