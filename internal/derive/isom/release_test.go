package isom

import (
	"context"
	"crypto/sha256"
	"fmt"
	"testing"
)

// Stored parts rest on the order of the seeds and on Split. The digests come from the release
// f96160a. They cover the seeds in order, the estimates of their work, and each part of a split in
// 64.
func TestSeedsAreThoseOfTheRelease(t *testing.T) {
	for _, test := range []struct {
		p      int
		list   func(context.Context, int) ([]Matrix, error)
		digest string
	}{
		{5, Seeds, "ece3a6a111617c73"},
		{6, Seeds, "4f1fd164351da6e9"},
		{8, Seeds, "cfaacfa0ac886c2c"},
		{5, ConnectedSeeds, "d7362345c4c22037"},
		{6, ConnectedSeeds, "fb068669a8e483f9"},
		{8, ConnectedSeeds, "4fe85031a5dfe3fe"},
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
		var work int64 // which decides the splits into any other number of parts
		for i := range seeds {
			work += seeds[i].work() * int64(1+i%7)
		}
		fmt.Fprintln(hash, work)
		for i := range 64 {
			write(Split(seeds, i, 64))
		}
		if got := fmt.Sprintf("%.8x", hash.Sum(nil)); got != test.digest {
			t.Errorf("p = %d: %d seeds with the digest %s, want %s", test.p, len(seeds), got, test.digest)
		}
	}
}
