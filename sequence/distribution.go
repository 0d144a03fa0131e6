package sequence

import (
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strings"
)

// maxOrder bounds the order of a moment, and so the size of its digits.
const maxOrder = 1000

// A Distribution tells how many of the sequences of one length have each
// energy. [Enumerate] makes one of all the sequences, and [EnumerateSkewSymmetric]
// and its like of those with a symmetry. The zero value is the distribution at length
// 0, where the one empty sequence has energy 0.
type Distribution struct {
	length int
	tied   int     // terms that the others determine
	levels []level // by rising energy; may be nil at length 0
}

// A level is an attained energy, and the number of sequences that attain it.
type level struct {
	energy, count int64
}

// newDistribution takes counts indexed by energy.
func newDistribution(length int, counts []int64) Distribution {
	d := Distribution{length: length}
	for energy, count := range counts {
		if count > 0 {
			d.levels = append(d.levels, level{int64(energy), count})
		}
	}
	return d
}

func (d Distribution) attained() []level {
	if d.levels == nil {
		return []level{{energy: 0, count: 1}}
	}
	return d.levels
}

// Length returns the length ℓ of the sequences.
func (d Distribution) Length() int { return d.length }

// Energies yields each attained energy in rising order, with the number of
// sequences that have it. The numbers add up to 2^ℓ, or to 2^⌈ℓ/2⌉ under a symmetry.
func (d Distribution) Energies() iter.Seq2[int64, int64] {
	return func(yield func(energy, count int64) bool) {
		for _, l := range d.attained() {
			if !yield(l.energy, l.count) {
				return
			}
		}
	}
}

// ShareAtMost returns the share of the sequences whose energy is at most the
// one given.
func (d Distribution) ShareAtMost(energy int64) *big.Rat {
	var n int64
	for e, count := range d.Energies() {
		if e <= energy {
			n += count
		}
	}
	return big.NewRat(n, 1<<(d.length-d.tied))
}

// MeanSSAC returns the mean of SSAC = ℓ² + 2·energy.
func (d Distribution) MeanSSAC() *big.Rat {
	mean := d.averagePower(new(big.Rat), 1)
	return mean.Add(mean, big.NewRat(int64(d.length*d.length), 1))
}

// CentralSSAC returns the p-th central moment of SSAC, for p from 0 to 1000.
// That of the energy is smaller by a factor of 2^p.
func (d Distribution) CentralSSAC(p int) (*big.Rat, error) {
	switch {
	case p < 0:
		return nil, fmt.Errorf("sequence: %w: order %d is negative", ErrInvalid, p)
	case p > maxOrder:
		return nil, fmt.Errorf("sequence: %w: order %d is above %d", ErrLimit, p, maxOrder)
	}
	return d.averagePower(d.averagePower(new(big.Rat), 1), p), nil
}

// averagePower returns the mean of (2·energy − centre)^p.
func (d Distribution) averagePower(centre *big.Rat, p int) *big.Rat {
	power := big.NewInt(int64(p))
	sum := new(big.Int)
	for energy, count := range d.Energies() {
		x := big.NewInt(2 * energy)
		x.Mul(x, centre.Denom()).Sub(x, centre.Num()).Exp(x, power, nil)
		sum.Add(sum, x.Mul(x, big.NewInt(count)))
	}
	denom := new(big.Int).Exp(centre.Denom(), power, nil)
	return new(big.Rat).SetFrac(sum, denom.Lsh(denom, uint(d.length-d.tied)))
}

// Equal reports whether d and e have the same length and the same counts.
func (d Distribution) Equal(e Distribution) bool {
	return d.length == e.length && slices.Equal(d.attained(), e.attained())
}

// String lists each energy with its count, as in "length 3: {1:4 5:4}".
func (d Distribution) String() string {
	var pairs []string
	for energy, count := range d.Energies() {
		pairs = append(pairs, fmt.Sprintf("%d:%d", energy, count))
	}
	return fmt.Sprintf("length %d: {%s}", d.length, strings.Join(pairs, " "))
}
