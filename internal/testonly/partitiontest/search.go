package partitiontest

import (
	"iter"
	"slices"

	"github.com/demerit/demerit/partition"
)

// Solutions lists As(𝒫,=,ℓ) straight from Definition 2.6, as the value of each
// block. It tries distinct values for one block after another, and tests each
// equation once all its terms have one. The slice is reused.
func Solutions(p partition.Partition, length int) iter.Seq[[]int] {
	blocks := p.NumBlocks()
	endingAt := make([][][]int, blocks) // by block: the equations of which it is the last
	for terms := range slices.Chunk(p.AppendAssignment(nil), 4) {
		last := slices.Max(terms)
		endingAt[last] = append(endingAt[last], terms)
	}
	return func(yield func([]int) bool) {
		x := make([]int, blocks)
		fails := func(t []int) bool { return x[t[0]]+x[t[1]] != x[t[2]]+x[t[3]] }
		var extend func(b int) bool
		extend = func(b int) bool {
			if b == blocks {
				return yield(x)
			}
			for x[b] = 0; x[b] < length; x[b]++ {
				if !slices.Contains(x[:b], x[b]) && !slices.ContainsFunc(endingAt[b], fails) && !extend(b+1) {
					return false
				}
			}
			return true
		}
		extend(0)
	}
}

// Count returns the number of values that seq yields.
func Count[T any](seq iter.Seq[T]) (n int64) {
	for range seq {
		n++
	}
	return n
}
