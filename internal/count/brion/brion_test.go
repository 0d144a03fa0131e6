package brion

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/demerit/demerit/internal/arith"
)

func TestFieldAgainstBig(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for which := range 3 {
		f := nthField(which)
		if f.prime.BitLen() != primeBits+1 || which > 0 && f.p >= nthField(which-1).p {
			t.Fatalf("prime %d is %d", which, f.p)
		}
		draw := func() int64 { // half on a boundary
			p := int64(f.p)
			edges := []int64{0, 1, -1, p - 1, p, -p, 1 << primeBits, math.MaxInt64, math.MinInt64}
			if r.IntN(2) == 0 {
				return edges[r.IntN(len(edges))]
			}
			return int64(r.Uint64())
		}
		for range 2000 {
			x, y := big.NewInt(draw()), big.NewInt(draw())
			a, b := f.reduceWord(x.Int64()), f.reduce(y)
			mod := func(z *big.Int) uint64 { return z.Mod(z, f.prime).Uint64() }
			want := []uint64{mod(new(big.Int).Add(x, y)), mod(new(big.Int).Sub(x, y)), mod(new(big.Int).Mul(x, y)), a}
			got := []uint64{f.add(a, b), f.sub(a, b), f.mul(f.montgomery(a), b), f.add(f.half(a), f.half(a))}
			if diff := cmp.Diff(want, got); diff != "" {
				t.Fatalf("%v and %v (-want +got):\n%s", x, y, diff)
			}
			if a != 0 && f.mul(a, f.inverse(a)) != f.one {
				t.Fatalf("wrong inverse of %d", a)
			}
		}
	}
}

// The conjugates of the characters listed must be the whole group, each once.
func TestCharactersAgainstClosure(t *testing.T) {
	const width = 3
	r := rand.New(rand.NewPCG(9, 10))
	for range 300 {
		modulus := 1 + r.IntN(12)
		generators := make([]int, width*(1+r.IntN(3)))
		for i := range generators {
			generators[i] = r.IntN(3*modulus) - modulus
		}
		group := [][width]int{{}}
		want := map[[width]int]int{{}: 1}
		for i := 0; i < len(group); i++ {
			for rest := generators; len(rest) > 0; rest = rest[width:] {
				next := group[i]
				for j := range next {
					next[j] = (next[j] + rest[j] + modulus) % modulus
				}
				if want[next] == 0 {
					want[next], group = 1, append(group, next)
				}
			}
		}
		cone := Cone{Index: len(group), Edges: make([]big.Int, width-1), Apexes: make([]Apex, 1)}
		for _, a := range generators {
			cone.Dual = append(cone.Dual, a*len(group)/modulus)
		}

		var l characterList
		if err := l.add(0, &cone); err != nil {
			t.Fatal(err)
		}
		got := map[[width]int]int{}
		for _, chi := range l.list {
			for u := 1; u <= chi.order; u++ {
				if arith.GCD(u, chi.order) == 1 {
					var theta [width]int
					for j, a := range chi.theta {
						theta[j] = a * u % chi.order * modulus / chi.order
					}
					got[theta]++
				}
			}
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Fatalf("generators %v modulo %d (-want +got):\n%s", generators, modulus, diff)
		}
	}
}

// changeCones returns the cones of the simplex {x ≥ 0 : Σ coins[i]·x[i] = n}, for coins with no
// common factor and the direction Σ costs[i]·x[i].
func changeCones(coins []int, costs []*big.Int) []Cone {
	var cones []Cone
	for v, coin := range coins {
		c := Cone{Index: coin, Apexes: []Apex{{Weight: 1}}}
		for j, other := range coins {
			if j != v { // x[v] = (n − Σ coins[j]·x[j])/coin
				edge := new(big.Int).Mul(costs[j], big.NewInt(int64(coin)))
				c.Edges = append(c.Edges, *edge.Sub(edge, new(big.Int).Mul(costs[v], big.NewInt(int64(other)))))
				c.Dual = append(c.Dual, -other)
			}
		}
		c.Dual = append(c.Dual, 1)
		c.Apexes[0].Cost.Set(costs[v])
		cones = append(cones, c)
	}
	return cones
}

// force sets a threshold for the rest of a test.
func force[T any](t *testing.T, threshold *T, value T) {
	old := *threshold
	t.Cleanup(func() { *threshold = old })
	*threshold = value
}

func TestSumCountsChange(t *testing.T) {
	for _, size := range []int{primeBits, 21} { // with the second, a count needs several primes
		force(t, &primeBits, size)
		t.Run(fmt.Sprint("primes of ", size+1, " bits"), testSumCountsChange)
	}
}

func testSumCountsChange(t *testing.T) {
	const longest = 700
	for name, test := range map[string]struct {
		unit    *big.Int // of the costs
		weights []int64
	}{
		"small":                      {big.NewInt(1), []int64{1, -3}},
		"large weights":              {big.NewInt(-5), []int64{1, math.MaxInt64, math.MinInt64, math.MaxInt64}},
		"costs past a word":          {new(big.Int).Lsh(big.NewInt(1), 200), []int64{2}},
		"costs that a prime divides": {new(big.Int).Mul(nthField(0).prime, nthField(2).prime), []int64{1, 1 << 60}},
	} {
		var sum Sum
		want := make([]big.Int, longest)
		for _, weight := range test.weights {
			for _, coins := range [][]int{
				{1}, {2, 3}, {1, 1, 2, 2}, {6, 10, 15}, {1, 2, 4, 4, 6, 12}, {1, 131, 262, 140},
				{1, 1, 1, 1, 1, 1, 97}, // its first values pass a small prime
			} {
				costs := make([]*big.Int, len(coins))
				for i := range costs {
					costs[i] = new(big.Int).Mul(test.unit, big.NewInt(int64(1+1000*i*i*i+i)))
				}
				err := sum.Add(context.Background(), big.NewInt(weight), changeCones(coins, costs), big.NewInt(2))
				if err != nil {
					t.Fatalf("%s: %v", name, err)
				}
				ways := [longest]int64{1}
				for _, coin := range coins {
					for n := coin; n < longest; n++ {
						ways[n] += ways[n-coin]
					}
				}
				for n, count := range ways {
					want[n].Add(&want[n], new(big.Int).Mul(big.NewInt(count), big.NewInt(weight)))
				}
			}
		}
		got, err := sum.Total(context.Background())
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for n := range want {
			if value := got.Eval(int64(n)); value.Cmp(new(big.Rat).SetInt(&want[n])) != 0 {
				t.Fatalf("%s: %v at %d, want %v", name, value, n, &want[n])
			}
		}
	}
}

func TestSumRefusesWrongCones(t *testing.T) {
	ctx, two := context.Background(), big.NewInt(2)
	costs := []*big.Int{big.NewInt(1), big.NewInt(100), big.NewInt(10000)}

	if err := new(Sum).Add(ctx, big.NewInt(1), changeCones([]int{2, 3, 5}, costs)[:2], two); err != errOutOfBound {
		t.Errorf("with a vertex missing: error %v", err)
	}
	if err := new(Sum).Add(ctx, big.NewInt(1), changeCones([]int{1, 100}, costs), two); err == nil {
		t.Error("an edge with no cost was taken")
	}
	for _, coin := range []int{MaxPeriod + 1, MaxIndex + 1} {
		if err := new(Sum).Add(ctx, big.NewInt(1), changeCones([]int{1, coin}, costs), two); !errors.Is(err, ErrLimit) {
			t.Errorf("coin %d: error %v, want ErrLimit", coin, err)
		}
	}
}

// The segment from 0 to 2²⁰⁰·n has more points than three primes can tell.
func TestPrimesFollowTheExtent(t *testing.T) {
	ctx, one, length := context.Background(), big.NewInt(1), new(big.Int).Lsh(big.NewInt(1), 200)
	cones := changeCones([]int{1, 1}, []*big.Int{new(big.Int), one})
	cones[1].Apexes[0].Cost.Set(length)
	want := new(big.Int).Add(length, one)
	var sum Sum
	err := sum.Add(ctx, one, cones, want)
	if got, _ := sum.Total(ctx); err != nil || got.Eval(1).Num().Cmp(want) != 0 {
		t.Errorf("%v at 1, error %v, want %v", got.Eval(1), err, want)
	}
}

func TestRecurrenceKeepsToItsLimits(t *testing.T) {
	for period, most := range map[int]int{1: maxSteps, MaxPeriod: maxRecurrenceOrder / MaxPeriod} {
		for _, terms := range []int{most, most + 1} {
			_, _, err := Recurrence(period, func(q int) int { return q / period * terms })
			if errors.Is(err, ErrLimit) != (terms > most) {
				t.Errorf("%d terms of period %d: error %v", terms, period, err)
			}
		}
	}
}
