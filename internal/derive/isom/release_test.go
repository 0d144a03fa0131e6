package isom

import (
	"context"
	"crypto/sha256"
	"fmt"
	"testing"
)

// Stored parts rest on the order of the seeds and on Split. The digests come from the release
// f96160a, and cover the seeds in order and then each part of a split in 64.
func TestSeedsAreThoseOfTheRelease(t *testing.T) {
	for _, test := range []struct {
		p      int
		list   func(context.Context, int) ([]Matrix, error)
		digest string
	}{
		{5, Seeds, "7b70c5418b1d2ce7"},
		{6, Seeds, "db80145ac2a463c8"},
		{8, Seeds, "940ff73c28cdb1e6"},
		{5, ConnectedSeeds, "606fc1ea618cecd1"},
		{6, ConnectedSeeds, "3b7c3c30f505c63a"},
		{8, ConnectedSeeds, "83b271fb297691df"},
	} {
		if test.p > 6 && testing.Short() {
			continue
		}
		seeds, err := test.list(context.Background(), test.p)
		if err != nil || len(seeds) >= 1<<20 { // the bound that keeps Split's sums in a word
			t.Fatalf("p = %d: %d seeds, error %v", test.p, len(seeds), err)
		}
		hash := sha256.New()
		write := func(seeds []Matrix) {
			var data []byte
			for _, s := range seeds {
				for _, r := range s.rows[:s.n] {
					data = append(data, byte(r.two>>8), byte(r.two), byte(r.ones>>8), byte(r.ones))
				}
			}
			fmt.Fprintln(hash, len(seeds))
			hash.Write(data)
		}
		write(seeds)
		for i := range 64 {
			write(Split(seeds, i, 64))
		}
		if got := fmt.Sprintf("%.8x", hash.Sum(nil)); got != test.digest {
			t.Errorf("p = %d: %d seeds with the digest %s, want %s", test.p, len(seeds), got, test.digest)
		}
	}
}
