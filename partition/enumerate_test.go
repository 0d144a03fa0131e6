package partition_test

import (
	"iter"
	"slices"
	"testing"

	pt "github.com/demerit/demerit/internal/testonly/partitiontest"
	"github.com/demerit/demerit/partition"
)

func filter(seq iter.Seq[partition.Partition], keep func(partition.Partition) bool) (kept []partition.Partition) {
	for p := range seq {
		if keep(p) {
			kept = append(kept, p)
		}
	}
	return kept
}

// countByLeastBlock counts the partitions of n things into blocks whose sizes
// are multiples of step, by the size k of the block of the first thing.
func countByLeastBlock(n, step int64) (count int64) {
	if n == 0 {
		return 1
	}
	binomial := int64(1) // n−1 choose k−1
	for k := int64(1); k <= n; k++ {
		if k%step == 0 {
			count += binomial * countByLeastBlock(n-k, step)
		}
		binomial = binomial * (n - k) / k
	}
	return count
}

func TestCounts(t *testing.T) {
	for p := range 4 {
		if got, want := pt.Count(pt.Must(partition.All(p))), countByLeastBlock(4*int64(p), 1); got != want {
			t.Errorf("All(%d) lists %d partitions, want %d", p, got, want)
		}
		if got, want := pt.Count(pt.Must(partition.Even(p))), countByLeastBlock(4*int64(p), 2); got != want {
			t.Errorf("Even(%d) lists %d partitions, want %d", p, got, want)
		}
	}
}

func TestAllRisesStrictly(t *testing.T) {
	var previous []int
	for p := range pt.Must(partition.All(2)) {
		labels := p.AppendAssignment(nil)
		if slices.Compare(previous, labels) >= 0 || p != pt.Must(partition.FromAssignment(labels)) {
			t.Fatalf("%v follows %v", labels, previous)
		}
		previous = labels
	}
}

func TestListsAgreeWithFiltering(t *testing.T) {
	for p := range 4 {
		if p == 3 && testing.Short() {
			break
		}
		even := filter(pt.Must(partition.All(p)), partition.Partition.IsEven)
		if got := slices.Collect(pt.Must(partition.Even(p))); !slices.Equal(got, even) {
			t.Errorf("Even(%d) differs from filtering: %d partitions against %d", p, len(got), len(even))
		}
		gelo := filter(slices.Values(even), partition.Partition.IsGELO)
		if got := slices.Collect(pt.Must(partition.GELO(p))); !slices.Equal(got, gelo) {
			t.Errorf("GELO(%d) differs from filtering: %d partitions against %d", p, len(got), len(gelo))
		}
	}
}

// Filtering would not reach the first GELO partition at p = 63.
func TestGELOStartsAtOnceAndRestarts(t *testing.T) {
	seq := pt.Must(partition.GELO(63))
	var runs [2][]partition.Partition
	for i := range runs {
		for p := range seq {
			if !p.IsGELO() || p.NumEquations() != 63 {
				t.Fatalf("%v is not in GELO(63)", p)
			}
			if runs[i] = append(runs[i], p); len(runs[i]) == 500 {
				break
			}
		}
	}
	if !slices.Equal(runs[0], runs[1]) {
		t.Error("the second use of the iterator differs from the first")
	}
}

func BenchmarkGELO3(b *testing.B) {
	b.Run("grown", func(b *testing.B) {
		for range b.N {
			_ = slices.Collect(pt.Must(partition.GELO(3)))
		}
	})
	b.Run("filtered", func(b *testing.B) {
		for range b.N {
			filter(pt.Must(partition.All(3)), partition.Partition.IsGELO)
		}
	})
}
