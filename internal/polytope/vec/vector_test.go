package vec

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/demerit/demerit/internal/polytope/work"
)

var sameInts = cmp.Comparer(func(x, y big.Int) bool { return x.Cmp(&y) == 0 })

func background() *work.Budget { return work.Unlimited(context.Background()) }

// randomVector returns n entries from [−size, size].
func randomVector(r *rand.Rand, n int, size int64) Vector {
	v := make(Vector, n)
	for i := range v {
		v[i].SetInt64(r.Int64N(2*size+1) - size)
	}
	return v
}

// boundaryVector returns entries that are tiny or just below 2^31 in size, with
// now and then one that is just past it.
func boundaryVector(r *rand.Rand, n int) Vector {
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

func TestWordsAgainstBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	taken := map[bool]int{}
	for range 5000 {
		n := 1 + r.IntN(8)
		v, p, f := boundaryVector(r, n), boundaryVector(r, n), boundaryVector(r, 2)
		if got, want := v.Dot(p), bigDot(new(big.Int), v, p); got.Cmp(want) != 0 {
			t.Fatalf("%v·%v = %v, want %v", v, p, got, want)
		}
		got, ok := wordEliminate(v, &f[0], p, &f[1])
		taken[ok]++
		if want := bigEliminate(v, &f[0], p, &f[1]); ok && Compare(got, want) != 0 {
			t.Fatalf("wordEliminate of %v and %v by %v = %v, want %v", v, p, f, got, want)
		}
	}
	if min(taken[true], taken[false]) < 1000 {
		t.Errorf("the path in words took %d inputs and declined %d, want many of each", taken[true], taken[false])
	}
}

func TestAlignLast(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := 1 + r.IntN(6)
		v := boundaryVector(r, n)
		if v.Content().Sign() == 0 {
			continue
		}
		same, dual := append(Identity(n), v.Clone()), Identity(n)
		AlignLast(background(), v, same, dual)
		want := append(make(Vector, n-1), *v.Content())
		if diff := cmp.Diff(want, same[n], sameInts); diff != "" {
			t.Fatalf("image of %v (-want +got):\n%s", v, diff)
		}
		// Integer matrices that are inverse to each other are unimodular.
		for i, unit := range Identity(n) {
			for j := range n {
				if got := same[i].Dot(dual[j]); got.Cmp(&unit[j]) != 0 {
					t.Fatalf("aligning %v: point %d and form %d give %v", v, i, j, got)
				}
			}
		}
	}
}

func TestLLLFindsAPlantedBasis(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	for range 100 {
		// Lengths this far apart leave one reduced basis, up to signs.
		n := 1 + r.IntN(5)
		want := Identity(n)
		for i := range want {
			want[i][i].Lsh(one, uint(3*i))
		}
		basis := CloneAll(want)
		for range 40 {
			if i, j := r.IntN(n), r.IntN(n); i != j {
				basis[i].AddMul(big.NewInt(r.Int64N(201)-100), basis[j])
			}
		}
		LLL(background(), basis)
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

func BenchmarkEliminate(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 4))
	v, p, fv, fp := randomVector(r, 8, 100), randomVector(r, 8, 100), big.NewInt(-35), big.NewInt(12)
	b.Run("words", func(b *testing.B) {
		for range b.N {
			wordEliminate(v, fv, p, fp)
		}
	})
	b.Run("big", func(b *testing.B) {
		for range b.N {
			bigEliminate(v, fv, p, fp)
		}
	})
}
