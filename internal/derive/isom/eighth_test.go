package isom

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/demerit/demerit/ehrhart"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/partition"
	"github.com/demerit/demerit/sequence"
	"github.com/demerit/demerit/wreath"
)

// Package moments tests the classes of the lower orders. The eighth has too many to list, so these
// tests take its two ends.

func must[T comparable](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func eighthSeeds(t *testing.T) []Matrix {
	if testing.Short() {
		t.Skip("the eighth order takes seconds")
	}
	seeds, err := Seeds(context.Background(), 8)
	if err != nil {
		t.Fatal(err)
	}
	return seeds
}

// At length ℓ, only the classes with at most ℓ blocks have a solution.
func TestEighthOrderWithFewBlocks(t *testing.T) {
	const length = 5
	ctx, order := context.Background(), must(wreath.Order(8)).Int64()
	var sum ehrhart.Sum
	var search Search
	for _, seed := range eighthSeeds(t) {
		if seed.width() > length {
			continue
		}
		err := search.Classes(ctx, seed, func(c *Class) error {
			assignment, stabilizer := c.Assignment, c.Stabilizer
			if slices.Max(assignment) >= length {
				return nil
			}
			m := matrix.Coefficients(must(partition.FromAssignment(assignment)))
			return sum.AddDistinct(ctx, big.NewInt(order/stabilizer), m)
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	got, err := sum.Total(ctx)
	all, err2 := sequence.Enumerate(ctx, length)
	if want := must(all.CentralSSAC(8)); errors.Join(err, err2) != nil || got.Eval(length).Cmp(want) != 0 {
		t.Errorf("μ₈(%d) = %v, errors %v and %v, want %v", length, got.Eval(length), err, err2, want)
	}
}

func TestEighthOrderWithManyBlocks(t *testing.T) {
	var search Search
	seen := map[partition.Partition]bool{}
	for _, seed := range eighthSeeds(t) {
		if seed.width() < maxColumns-2 || len(seen) > 500 {
			continue
		}
		err := search.Classes(context.Background(), seed, func(c *Class) error {
			assignment, stabilizer := c.Assignment, c.Stabilizer
			if slices.Max(assignment) < maxColumns-1 {
				return nil
			}
			p := must(partition.FromAssignment(assignment))
			order, _, err := wreath.Stabilizer(p)
			form, _, err2 := wreath.Canonical(p)
			if err == nil && (order.Int64() != stabilizer || seen[form] || !matrix.IsContributory(p)) {
				t.Errorf("%v: stabilizer %d, want %v; seen before: %t", p, stabilizer, order, seen[form])
			}
			seen[form] = true
			return errors.Join(err, err2)
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if len(seen) < 100 {
		t.Errorf("only %d classes have 16 blocks", len(seen))
	}
}
