package sequence

import (
	"context"
	"errors"
	"maps"
	"math/big"
	"testing"
)

var mirroredKinds = []struct {
	name      string
	enumerate func(context.Context, int, ...Option) (Distribution, error)
	has       func(Sequence) bool
}{
	{"skew-symmetric", EnumerateSkewSymmetric, Sequence.IsSkewSymmetric},
	{"symmetric", EnumerateSymmetric, Sequence.IsSymmetric},
	{"antisymmetric", EnumerateAntisymmetric, Sequence.IsAntisymmetric},
}

func TestEnumerateMirroredAgainstFiltering(t *testing.T) {
	for _, kind := range mirroredKinds {
		for length := 1; length <= 13; length++ {
			want := make(map[int64]int64)
			for word := range 1 << length {
				var s Sequence
				for j := range length {
					s.push(word>>j&1 == 1, 1)
				}
				if kind.has(s) {
					want[s.Energy().Int64()]++
				}
			}
			d, err := kind.enumerate(context.Background(), length)
			if len(want) == 0 {
				if !errors.Is(err, ErrInvalid) {
					t.Errorf("%s at length %d: got %v, want ErrInvalid", kind.name, length, err)
				}
			} else if got := maps.Collect(d.Energies()); err != nil || !maps.Equal(got, want) {
				t.Errorf("%s at length %d: got %v, %v; want %v", kind.name, length, got, err, want)
			} else if all := d.ShareAtMost(1 << 40); all.Cmp(big.NewRat(1, 1)) != 0 {
				t.Errorf("%s at length %d: the share of all is %v", kind.name, length, all)
			}
		}
	}
}

// At length 37 there are several jobs. Its optimum is from a separate enumeration.
func TestEnumerateSkewSymmetricOnWorkers(t *testing.T) {
	for _, workers := range []int{1, 3} {
		d, err := EnumerateSkewSymmetric(context.Background(), 37, Workers(workers))
		if err != nil || d.ShareAtMost(105).Sign() != 0 || d.ShareAtMost(106).Cmp(big.NewRat(4, 1<<19)) != 0 {
			t.Errorf("%d workers: error %v, or the best are not 4 sequences of energy 106", workers, err)
		}
	}
}

func TestEnumerateMirroredErrors(t *testing.T) {
	ctx := context.Background()
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	for _, c := range []struct {
		ctx             context.Context
		length, workers int
		want            error
	}{{ctx, -1, 0, ErrInvalid}, {ctx, 65, 0, ErrLimit}, {ctx, 5, -1, ErrInvalid}, {cancelled, 63, 0, context.Canceled}} {
		for _, kind := range mirroredKinds[:2] {
			if _, err := kind.enumerate(c.ctx, c.length, Workers(c.workers)); !errors.Is(err, c.want) {
				t.Errorf("%s at length %d: got %v, want %v", kind.name, c.length, err, c.want)
			}
		}
	}
}
