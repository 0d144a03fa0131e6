package sequence

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/demerit/demerit/internal/system/parallel"
)

// EnumerateSkewSymmetric returns the exact distribution of the energy over the
// 2^((ℓ+1)/2) skew-symmetric sequences of an odd length ℓ up to 63. Each two further
// terms double the time.
func EnumerateSkewSymmetric(ctx context.Context, length int, opts ...Option) (Distribution, error) {
	if length >= 0 && length%2 == 0 {
		return Distribution{}, fmt.Errorf("sequence: %w: length %d is even, but skew symmetry needs an odd one",
			ErrInvalid, length)
	}
	return enumerateMirrored(ctx, length, 0x5555555555555555, 2, opts)
}

// EnumerateSymmetric is like [EnumerateSkewSymmetric], for the symmetric sequences of
// any length up to 64.
func EnumerateSymmetric(ctx context.Context, length int, opts ...Option) (Distribution, error) {
	return enumerateMirrored(ctx, length, 0, 1, opts)
}

// EnumerateAntisymmetric is like [EnumerateSkewSymmetric], for the antisymmetric
// sequences of an even length up to 64.
func EnumerateAntisymmetric(ctx context.Context, length int, opts ...Option) (Distribution, error) {
	if length%2 == 1 {
		return Distribution{}, fmt.Errorf("sequence: %w: length %d is odd, but antisymmetry needs an even one",
			ErrInvalid, length)
	}
	return enumerateMirrored(ctx, length, ^uint64(0), 1, opts)
}

// halvesPerJob makes a job last a millisecond or so.
const halvesPerJob = 1 << 15

// enumerateMirrored counts the sequences whose second half mirrors the first, with
// the k-th term past the middle negated if bit k of flips is set. Their C(s) is 0
// unless s is a multiple of stride. A sequence fits a word, and negating it keeps the
// energy, so only those with +1 in the middle are visited.
func enumerateMirrored(ctx context.Context, length int, flips uint64, stride int, opts []Option) (Distribution, error) {
	o := newOptions(opts)
	team, err := parallel.NewTeam(o.workers, o.progress)
	if err != nil {
		return Distribution{}, fmt.Errorf("sequence: %w: %v", ErrInvalid, err)
	}
	if err := checkLength(int64(length), 64); err != nil {
		return Distribution{}, err
	}
	if length == 0 {
		return Distribution{}, ctx.Err()
	}
	free := (length + 1) / 2
	halves := uint64(1) << (free - 1)
	tallies := make([][]int64, team.Size())
	err = team.Run(ctx, "sequences", int((halves+halvesPerJob-1)/halvesPerJob), func(worker, job int) error {
		if tallies[worker] == nil {
			tallies[worker] = make([]int64, maxEnergy(length)+1)
		}
		first := uint64(job) * halvesPerJob
		for half := first; half < min(first+halvesPerJob, halves); half++ {
			mirror := (bits.Reverse64(half)>>(64-length/2) ^ flips) & lowBits(length/2)
			word, energy := half|mirror<<free, 0
			for shift := stride; shift < length; shift += stride {
				c := length - shift - 2*bits.OnesCount64((word^word>>shift)<<(64-length+shift))
				energy += c * c
			}
			tallies[worker][energy] += 2
		}
		return nil
	})
	if err != nil {
		return Distribution{}, err
	}
	counts := make([]int64, maxEnergy(length)+1)
	for _, tally := range tallies {
		for energy, n := range tally {
			counts[energy] += n
		}
	}
	d := newDistribution(length, counts)
	d.tied = length - free
	return d, nil
}
