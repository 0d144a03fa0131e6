package sequence

import (
	"context"
	"fmt"
	"math/bits"
	"slices"

	"github.com/demerit/demerit/internal/system/parallel"
)

const (
	// maxEnumerated is the greatest length that Enumerate accepts. Up to it an
	// energy fits a lane (it is at most 1² + … + 49² = 40425), a count fits an
	// int64, and the number of jobs, at most 2²⁸, fits an int of 32 bits.
	maxEnumerated = 50

	// maxMiddle keeps the table of one transform, 2¹² words, in the fastest cache.
	maxMiddle = 14

	// endsPerJob makes a job last a millisecond or so.
	endsPerJob = 64
)

// Enumerate returns the exact distribution of the energy over all 2^length
// sequences of a length from 0 to 50. Each further term doubles the time.
//
// It cuts a sequence into a short middle and two ends of equal length. Of the
// ends it visits one from each orbit under negation, reversal and the negation
// of every other term, all of which keep the energy. For fixed ends the energy
// is a polynomial in the middle terms, and one Walsh–Hadamard transform
// evaluates it at every middle.
func Enumerate(ctx context.Context, length int, opts ...Option) (Distribution, error) {
	o := newOptions(opts)
	team, err := parallel.NewTeam(o.workers, o.progress)
	if err != nil {
		return Distribution{}, fmt.Errorf("sequence: %w: %v", ErrInvalid, err)
	}
	if err := checkLength(int64(length), maxEnumerated); err != nil {
		return Distribution{}, err
	}
	if err := ctx.Err(); err != nil {
		return Distribution{}, err
	}
	if length < laneBits { // too short to fill the lanes, and to have a sidelobe
		return newDistribution(length, []int64{1 << length}), nil
	}

	cut := newCut(length, maxMiddle)
	energy := newEnergyPolynomial(cut)
	tallies := make([]*tally, team.Size())
	jobs := (cut.candidates() + endsPerJob - 1) / endsPerJob
	err = team.Run(ctx, "sequences", int(jobs), func(worker, job int) error {
		if tallies[worker] == nil {
			tallies[worker] = newTally(cut)
		}
		first := uint64(job) * endsPerJob
		for i := first; i < min(first+endsPerJob, cut.candidates()); i++ {
			ends := cut.ends(i)
			if weight := cut.weight(ends); weight > 0 {
				tallies[worker].add(energy, ends, weight)
			}
		}
		return nil
	})
	if err != nil {
		return Distribution{}, err
	}

	counts := make([]int64, maxEnergy(length)+1)
	for _, t := range tallies {
		if t != nil {
			for e, n := range t.counts {
				counts[e] += n
			}
		}
	}
	return newDistribution(length, counts), nil
}

// maxEnergy returns 1² + … + (length−1)², the energy of a constant sequence.
func maxEnergy(length int) int {
	return (length - 1) * length * (2*length - 1) / 6
}

// A cut divides the positions of a sequence into end, middle and end. It takes
// a sequence as a word in which bit i is set if term i is −1.
type cut struct {
	length, end, middle int // length = 2·end + middle
}

// newCut returns the cut with the longest middle of at most limit terms.
func newCut(length, limit int) cut {
	end := max(length-limit+1, 0) / 2
	return cut{length: length, end: end, middle: length - 2*end}
}

// candidates returns how many settings of the ends, in rising order, take in
// the least of every orbit. Negation and alternation can clear the top two bits.
func (c cut) candidates() uint64 {
	return 1 << (2*c.end - min(c.end, 2))
}

// ends returns setting number i of the ends, with the middle bits clear.
func (c cut) ends(i uint64) uint64 {
	return i>>c.end<<(c.end+c.middle) | i&(1<<c.end-1)
}

// weight returns the size of the orbit of ends if they are its least member,
// and otherwise 0. The symmetries permute the middles, so every member of an
// orbit has the same distribution of energies.
func (c cut) weight(ends uint64) int64 {
	const even = 0x5555555555555555
	all := c.ends(1<<(2*c.end) - 1)
	var orbit []uint64
	for _, x := range [...]uint64{ends, bits.Reverse64(ends) >> (64 - c.length)} {
		orbit = append(orbit, x, x^all, x^(all&even), x^(all&^even))
	}
	slices.Sort(orbit)
	if orbit[0] != ends {
		return 0
	}
	return int64(len(slices.Compact(orbit)))
}
