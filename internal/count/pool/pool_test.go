package pool

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestPoolAgainstMap(t *testing.T) {
	defer func(mask uint64) { hashMask = mask }(hashMask)
	t.Run("hashes that differ", testPoolAgainstMap)
	hashMask = 0
	t.Run("hashes that collide", testPoolAgainstMap)
}

func testPoolAgainstMap(t *testing.T) {
	type place struct {
		Key string
		Set uint32
	}
	add := func(sums map[place]string, s place, factor *big.Int, weight int64) {
		sum, ok := new(big.Int).SetString(sums[s], 10)
		if !ok {
			sum = new(big.Int)
		}
		if sums[s] = sum.Add(sum, new(big.Int).Mul(factor, big.NewInt(weight))).String(); sum.Sign() == 0 {
			delete(sums, s)
		}
	}

	r, p := rand.New(rand.NewPCG(5, 6)), New(2)
	factors := []*big.Int{one, one, one, one, big.NewInt(-1), big.NewInt(MaxWeight), big.NewInt(MaxWeight + 1)}
	want, got := map[place]string{}, map[place]string{}
	for range 20000 {
		key := make([]byte, []int{1, 40, 41}[r.IntN(3)]) // long keys differ only at one end
		key[r.IntN(2)*(len(key)-1)] = byte(r.IntN(4))
		term := Term{r.Uint32() & 0xc000003f, []int64{1, -1, MaxWeight, -MaxWeight, MaxWeight / 2, 1 << 32}[r.IntN(6)]}
		factor := factors[r.IntN(len(factors))]
		p.Add(key, factor, term)
		if bits.OnesCount32(term.Set) == 1 {
			term.Set = 0
		}
		add(want, place{string(key), term.Set}, factor, term.Weight)
	}
	held := p.Bytes()
	for _, e := range p.Take() {
		held -= e.Bytes()
		for factor, terms := range e.Multiples(new([]Term)) {
			for _, term := range terms {
				at := place{string(e.Key()), term.Set}
				if term.Weight > MaxWeight || term.Weight < -MaxWeight || got[at] != "" {
					t.Fatalf("%v: weight %d is past MaxWeight, or follows %q", at, term.Weight, got[at])
				}
				add(got, at, factor, term.Weight)
			}
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if held != 0 || p.Bytes() != 0 || len(p.Take()) != 0 {
		t.Errorf("after Take, %d bytes are not accounted for and %d are left", held, p.Bytes())
	}
}
