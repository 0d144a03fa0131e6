package isom

import (
	"context"
	"testing"
)

func TestSplitGivesEachSeedToOnePart(t *testing.T) {
	for p := range 7 {
		seeds, err := Seeds(context.Background(), p)
		if err != nil {
			t.Fatal(err)
		}
		for _, n := range []int{1, 2, 13} {
			parts, given := make(map[Matrix]int), 0
			for i := range n {
				part := Split(seeds, i, n)
				if given += len(part); p > 4 && len(part) == 0 {
					t.Errorf("p = %d: part %d of %d is empty", p, i, n)
				}
				for _, s := range part {
					parts[s]++
				}
			}
			if len(parts) != len(seeds) || given != len(seeds) {
				t.Errorf("p = %d: %d parts hold %d seeds, %d distinct, of %d", p, n, given, len(parts), len(seeds))
			}
		}
	}
}
