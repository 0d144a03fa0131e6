package moments

import (
	"fmt"
	"math/big"
)

// leastEnergies holds the least energy at each length. From length 3 these are
// Packebusch and Mertens' results, as QOKit tabulates them.
var leastEnergies = [...]int64{
	0, 0, 1, 1, 2, 2, 7, 3, 8, 12, // from length 0
	13, 5, 10, 6, 19, 15, 24, 32, 25, 29, // from length 10
	26, 26, 39, 47, 36, 36, 45, 37, 50, 62, // from length 20
	59, 67, 64, 64, 65, 73, 82, 86, 87, 99, // from length 30
	108, 108, 101, 109, 122, 118, 131, 135, 140, 136, // from length 40
	153, 153, 166, 170, 175, 171, 192, 188, 197, 205, // from length 50
	218, 226, 235, 207, 208, 240, 257, // from length 60
}

// Least returns the least value that any sequence has, for a length up to 66.
// A greater length, or an ensemble other than binary, gives
// [ErrLimit]; see [Statistics.ApproxLeast].
//
// The value is cited, not computed. T. Packebusch and S. Mertens proved it by
// exhaustive search: "Low Autocorrelation Binary Sequences", arXiv:1512.02475.
func (s Statistics) Least() (*big.Rat, error) {
	if s.ensemble.plain() != (Ensemble{}) {
		return nil, fmt.Errorf("moments: %w: the least value is known only for the ensemble binary, not for %v", ErrLimit, s.ensemble)
	}
	if longest := int64(len(leastEnergies) - 1); s.length > longest {
		return nil, fmt.Errorf("moments: %w: the least energy is known up to length %d, not at %d", ErrLimit, longest, s.length)
	}
	return s.fromSSAC(big.NewRat(s.length*s.length+2*leastEnergies[s.length], 1)), nil
}
