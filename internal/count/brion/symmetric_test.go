package brion

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestLiftRadiusCoversEveryRecurrence(t *testing.T) {
	for d := 2; d <= maxSymmetricDim; d++ {
		_, order, err := Recurrence(maxRootOrder, func(period int) int {
			if period == 1 {
				return d + 1
			} else if hasRoots(period) {
				return d - 1
			}
			return 0
		})
		if err != nil || int64(order/2) > liftRadius(d) {
			t.Errorf("dimension %d: order %d for a radius of %d, error %v", d, order, liftRadius(d), err)
		}
	}
}

// Values within the bound stay apart modulo the primes, and one more is refused.
func TestASymmetricSumKeepsToItsBound(t *testing.T) {
	s, square := newSymmetricSum(2, 1), []SectionCone{{Index: 1, Edges: []int64{1, -1}, Corners: []uint32{1}}}
	most := new(big.Int).Mul(&s.maxBound, big.NewInt(2*liftRadius(2)*liftRadius(2)))
	if most.Cmp(s.byPrime[0].prime) >= 0 {
		t.Errorf("the values may span %v, which is past the prime", most)
	}
	for i, weight := range []int64{1 - s.maxBound.Int64(), 1, -1} {
		if got := s.add(big.NewInt(weight), square, new(packedList)); got != (i < 2) {
			t.Errorf("add %d reports %t", i, got)
		}
	}
}

func TestRootsArePrimitive(t *testing.T) {
	for i := range 4 {
		f := nthRootField(i)
		if f.prime.BitLen() != 62 || i > 0 && f.p >= nthRootField(i-1).p {
			t.Fatalf("prime %d is %d", i, f.p)
		}
		for k := 1; k <= maxRootOrder; k++ {
			if !hasRoots(k) {
				continue
			}
			roots := f.roots[k]()
			for a, r := range roots {
				if (r.value == f.one) != (a == 0) || f.mul(r.value, roots[1%k].value) != roots[(a+1)%k].value {
					t.Fatalf("root %d of order %d is wrong", a, k)
				}
			}
		}
	}
}

func TestSumsOfProducts(t *testing.T) {
	f, r := nthRootField(0), rand.New(rand.NewPCG(2, 3))
	for round := range 200 {
		var w uint128
		var want uint64
		for range maxSymmetricDim {
			a, b := f.p-1-r.Uint64N(f.p)*uint64(round%2), f.p-1-r.Uint64N(9) // half are near the top
			w, want = w.plus(a, b), f.add(want, f.mul(a, b))
		}
		if got := f.reduce128(w); got != want {
			t.Fatalf("%v reduces to %d, want %d", w, got, want)
		}
	}
}

func TestPackedCharactersByteByByte(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 5))
	for k := packedCharacter(1); k <= 128; k++ {
		var a, b, sum, negated packedCharacter
		nonzero := 0
		for j := range 8 {
			x := [...]packedCharacter{0, k - 1, packedCharacter(r.UintN(uint(k)))}[r.IntN(3)]
			y := [...]packedCharacter{k - 1, packedCharacter(r.UintN(uint(k)))}[j%2]
			a, b, sum, negated = a<<8|x, b<<8|y, sum<<8|(x+y)%k, negated<<8|(k-x)%k
			nonzero += int(min(x, 1))
		}
		if (a+b).reduced(k) != sum || a.negated(k) != negated || a.nonzero() != nonzero {
			t.Errorf("modulo %d, %x and %x give %x, %x and %d", k, a, b, (a + b).reduced(k), a.negated(k), a.nonzero())
		}
	}
}

func TestASectionWithAWeightPastAWord(t *testing.T) {
	ctx, weight := context.Background(), new(big.Int).SetBit(big.NewInt(1), 64, 1)
	square := []SectionCone{{Index: 1, Edges: []int64{1, -1}, Corners: []uint32{1}}}
	var sum SectionSum
	err := sum.Add(ctx, weight, square)
	got, totalErr := sum.Total(ctx)
	want := new(big.Int).Mul(weight, big.NewInt(9))
	if errors.Join(err, totalErr) != nil || got.Eval(3).Num().Cmp(want) != 0 {
		t.Errorf("%v at 3, errors %v and %v, want %v", got.Eval(3), err, totalErr, want)
	}
}
