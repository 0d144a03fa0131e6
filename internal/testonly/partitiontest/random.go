package partitiontest

import (
	"math/rand/v2"

	"github.com/demerit/demerit/partition"
)

// Must returns v, and panics if err is not nil. It is for calls whose failure
// is not what a test is about.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// FromFunc returns the partition in Part(p) that the values f(4e+2s+v) induce.
// It calls f on the slots in order.
func FromFunc(p int, f func(slot int) int) partition.Partition {
	values := make([]int, 4*p)
	for slot := range values {
		values[slot] = f(slot)
	}
	return Must(partition.FromAssignment(values))
}

// Random returns a partition in Part(p). In equal shares, it is drawn with no
// constraint, among the even partitions, or among the satisfiable ones.
func Random(rng *rand.Rand, p int) partition.Partition {
	n := 1 + rng.IntN(4*p+1)
	values := make([]int, 0, 4*p)
	switch rng.IntN(3) {
	case 0:
		return FromFunc(p, func(int) int { return rng.IntN(n) })
	case 1:
		for range 2 * p {
			x := rng.IntN(4 * n)
			values = append(values, x, x)
		}
		rng.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
	default:
		for range p {
			a, b, c := rng.IntN(n), rng.IntN(n), rng.IntN(n)
			values = append(values, a, b, c, a+b-c)
		}
	}
	return Must(partition.FromAssignment(values))
}
