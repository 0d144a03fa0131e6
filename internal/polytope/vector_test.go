package polytope

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var sameInts = cmp.Comparer(func(x, y big.Int) bool { return x.Cmp(&y) == 0 })

func background() *meter { return unmetered(context.Background()) }

// randomVector returns n entries from [−size, size].
func randomVector(r *rand.Rand, n int, size int64) Vector {
	v := make(Vector, n)
	for i := range v {
		v[i].SetInt64(r.Int64N(2*size+1) - size)
	}
	return v
}

// edgyVector returns entries that are small or at the edge of being short, with
// now and then one that is just past it.
func edgyVector(r *rand.Rand, n int) Vector {
	v := randomVector(r, n, 6)
	for i := range v {
		switch r.IntN(20) {
		case 0:
			v[i].Lsh(one, []uint{31, 32, 63, 64}[r.IntN(4)])
		case 1, 2, 3, 4, 5, 6, 7, 8, 9:
			v[i].SetInt64(1<<31 - 1 - r.Int64N(3))
		}
		if r.IntN(3) == 0 {
			v[i].Neg(&v[i])
		}
	}
	return v
}

func TestShortAgainstLong(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	taken := map[bool]int{}
	for range 5000 {
		n := 1 + r.IntN(8)
		v, p, f := edgyVector(r, n), edgyVector(r, n), edgyVector(r, 2)
		if got, want := v.dot(p), longDot(new(big.Int), v, p); got.Cmp(want) != 0 {
			t.Fatalf("%v·%v = %v, want %v", v, p, got, want)
		}
		got, ok := shortEliminate(v, &f[0], p, &f[1])
		taken[ok]++
		if want := longEliminate(v, &f[0], p, &f[1]); ok && compareEntries(got, want) != 0 {
			t.Fatalf("shortEliminate of %v and %v by %v = %v, want %v", v, p, f, got, want)
		}
	}
	if min(taken[true], taken[false]) < 1000 {
		t.Errorf("the short path took %d inputs and declined %d, want many of each", taken[true], taken[false])
	}
}

func TestAlignLast(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := 1 + r.IntN(6)
		v := edgyVector(r, n)
		if v.content().Sign() == 0 {
			continue
		}
		like, dual := append(identity(n), v.clone()), identity(n)
		if err := alignLast(background(), v, like, dual); err != nil {
			t.Fatal(err)
		}
		want := append(make(Vector, n-1), *v.content())
		if diff := cmp.Diff(want, like[n], sameInts); diff != "" {
			t.Fatalf("image of %v (-want +got):\n%s", v, diff)
		}
		// Integer matrices that are inverse to each other are unimodular.
		for i, unit := range identity(n) {
			for j := range n {
				if got := like[i].dot(dual[j]); got.Cmp(&unit[j]) != 0 {
					t.Fatalf("aligning %v: point %d and form %d give %v", v, i, j, got)
				}
			}
		}
	}
}

func TestReduceFindsAPlantedBasis(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	for range 100 {
		// Lengths this far apart leave one reduced basis, up to signs.
		n := 1 + r.IntN(5)
		want := identity(n)
		for i := range want {
			want[i][i].Lsh(one, uint(3*i))
		}
		basis := cloneAll(want)
		for range 40 {
			if i, j := r.IntN(n), r.IntN(n); i != j {
				basis[i].addMul(big.NewInt(r.Int64N(201)-100), basis[j])
			}
		}
		if err := reduce(background(), basis); err != nil {
			t.Fatal(err)
		}
		for i, v := range basis {
			if v[i].Sign() < 0 {
				basis[i] = v.Neg()
			}
		}
		if diff := cmp.Diff(want, basis, sameInts); diff != "" {
			t.Fatalf("reduced basis (-want +got):\n%s", diff)
		}
	}
}

func TestLargestCuts(t *testing.T) {
	of := func(members ...int) (s set) {
		for _, i := range members {
			s.add(i)
		}
		return s
	}
	sets := []set{
		of(1, 70, 200, 300), // the whole, so not proper
		of(1, 5),            // within the next
		of(1, 70),
		of(1, 2, 70), // the same cut again
		of(200, 201),
		of(),
	}
	for least, want := range [][]int{{2, 4}, {2, 4}, {2}, nil} {
		if got, err := largestCuts(background(), of(1, 70, 200), sets, least); err != nil || !slices.Equal(got, want) {
			t.Errorf("cuts with at least %d members: got %v, %v, want %v", least, got, err, want)
		}
	}
}

func BenchmarkEliminate(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 4))
	v, p, fv, fp := randomVector(r, 8, 100), randomVector(r, 8, 100), big.NewInt(-35), big.NewInt(12)
	b.Run("short", func(b *testing.B) {
		for range b.N {
			shortEliminate(v, fv, p, fp)
		}
	})
	b.Run("long", func(b *testing.B) {
		for range b.N {
			longEliminate(v, fv, p, fp)
		}
	})
}
