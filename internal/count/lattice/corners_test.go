package lattice

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/arith"
)

// isCorner is the definition: each coordinate is within its two bounds, each a polynomial in the ε
// that is compared from its largest term.
func isCorner(t *tableau, s uint32) bool {
	for r, coord := range t.nonbasic[:t.rows] {
		var aboveLow, belowHigh [1 + MaxCoords]int64
		v := arith.SumOver(t.row(r), s)
		aboveLow[0], belowHigh[0] = v, t.det-v
		aboveLow[1+coord], belowHigh[1+coord] = 1, 1
		for j, a := range t.row(r) {
			push := -a * minusOneTo(bit(s, j))
			aboveLow[1+t.basic[j]], belowHigh[1+t.basic[j]] = push, -push
		}
		zero := make([]int64, 1+MaxCoords)
		if slices.Compare(aboveLow[:], zero) < 0 || slices.Compare(belowHigh[:], zero) < 0 {
			return false
		}
	}
	return true
}

func TestCornersAgainstTheDefinition(t *testing.T) {
	r, all := rand.New(rand.NewPCG(21, 22)), packings
	found := 0
	for round := range 4000 {
		from := tableau{dim: 2 + r.IntN(7), rows: r.IntN(4)}
		// With the third size, a row only just fits the fields of one byte, or just fails to.
		size := []int64{1, 2, 128 / int64(from.dim), 40, MaxEntry / 16}[round%5]
		from.det = 1 + r.Int64N(2*size)
		if round%7 == 0 { // no entry is negative, so the sums span all of a byte
			size, from.det = 0, 120+r.Int64N(16)
		}
		for range from.rows {
			rest := from.det
			for range from.dim - 1 {
				a := r.Int64N(2*size+1) - size
				from.entries, rest = append(from.entries, a), rest-a
			}
			from.entries = append(from.entries, rest)
		}
		for place, i := range r.Perm(from.dim + from.rows) {
			if place < from.dim {
				from.basic[place] = uint8(i)
			} else {
				from.nonbasic[place-from.dim] = uint8(i)
			}
		}
		var want []uint32
		for s := uint32(1); s < 1<<(from.dim-1); s++ {
			if isCorner(&from, s) {
				want = append(want, s)
			}
		}
		found += min(len(want), from.rows, 1)
		for first := range all {
			force(t, &packings, all[first:])
			if got := new(cornerFinder).corners(&from, from.rows); !slices.Equal(got, want) {
				t.Fatalf("%+v has the corners %b, want %b", from, got, want)
			}
		}
	}
	if found < 1000 {
		t.Errorf("only %d tableaux had a corner", found)
	}
}
