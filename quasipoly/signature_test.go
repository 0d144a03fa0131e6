package quasipoly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// berlekampMassey is the plain reference: the shortest recurrence of a list of values.
// It is that of the whole sequence if the list is at least twice as long.
func berlekampMassey(values []*big.Rat) (signature []*big.Rat) {
	current, previous := rats(1), rats(1) // denominators of the generating function
	order, gap, lastError := 0, 1, big.NewRat(1, 1)
	for n := range values {
		miss := new(big.Rat)
		for i, c := range current[:order+1] {
			miss.Add(miss, new(big.Rat).Mul(c, values[n-i]))
		}
		if miss.Sign() != 0 {
			next := rats(make([]int64, len(values)+2)...)
			for i, c := range current {
				next[i].Set(c)
			}
			for i, c := range previous[:min(len(previous), len(next)-gap)] {
				next[i+gap].Sub(next[i+gap], new(big.Rat).Mul(c, new(big.Rat).Quo(miss, lastError)))
			}
			if 2*order <= n {
				previous, order, gap, lastError = current, n+1-order, 0, miss
			}
			current = next
		}
		gap++
	}
	for _, c := range current[1 : order+1] {
		signature = append(signature, new(big.Rat).Neg(c))
	}
	return signature
}

func TestRecurrenceIsTheShortest(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 1))
	polys := []Poly{{}, integer(7), floorSum(6), must(Parse("n*(n mod 6) + (n^2 mod 30)"))}
	for range trials(40) {
		values := make([]int64, 1+rng.IntN(12))
		for r := range values {
			values[r] = rng.Int64N(3)
		}
		periodic := must(FromPeriodic(rats(values...)...))
		polys = append(polys, must(periodic.Mul(must(identity.Pow(rng.IntN(3))))).Add(floorSum(rng.Int64N(5))))
	}
	for _, p := range polys {
		signature, initial, err := p.Recurrence()
		if err != nil {
			t.Fatal(err)
		}
		var got, values []*big.Rat
		for _, c := range signature {
			got = append(got, new(big.Rat).SetInt(c))
		}
		for n := range 2*len(signature) + 20 {
			values = append(values, p.Eval(int64(n)))
		}
		want := [][]*big.Rat{berlekampMassey(values), values[:len(signature)]}
		if diff := cmp.Diff(want, [][]*big.Rat{got, initial}, equateRats); diff != "" {
			t.Fatalf("the signature and the initial values of %v (-want +got):\n%s", p, diff)
		}
	}
}

func TestLongRecurrenceIsRefusedAtOnce(t *testing.T) {
	p := must(Parse("n^400*(n mod 1009)"))
	checkRefusedAtOnce(t, "Recurrence", workLimit, 1, func() error {
		_, _, err := p.Recurrence()
		return err
	})
}
