package hull

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/polytope/vec"
)

// The lists of members end before, at and after the end of a word.
func TestIndexAgainstEachRay(t *testing.T) {
	const forms = 70
	r := rand.New(rand.NewPCG(9, 1))
	some := func(percent int) (s Set) {
		for i := range forms {
			if r.IntN(100) < percent {
				s.Add(i)
			}
		}
		return s
	}
	for _, n := range []int{0, 1, 63, 64, 65, 128, 200} {
		x := rayIndex{members: r.Perm(n + 5)[:n]}
		var tight []Set
		for range n + 5 {
			x.rays = append(x.rays, ray{tight: some(r.IntN(100))})
		}
		for _, i := range x.members {
			tight = append(tight, x.rays[i].tight)
		}
		x.onForm = Transpose(tight, forms)
		query := some(10)
		for least := range query.Size() + 1 {
			tooFew := func(i int) bool { return query.Intersect(x.rays[i].tight).Size() < least }
			want := slices.DeleteFunc(slices.Clone(x.members), tooFew)
			if got := x.sharingByWords(query, least); !slices.Equal(got, want) {
				t.Errorf("%d rays, on %d forms: got %v, want %v", n, least, got, want)
			}
		}
	}
}

func TestIndexSavesWork(t *testing.T) {
	defer func(old int) { indexedQueries = old }(indexedQueries)
	points := randomPolytope(rand.New(rand.NewPCG(9, 2)), 8, 22, 1, 1).Vertices
	facets := func(queries int) ([]vec.Vector, int64) {
		indexedQueries = queries
		b := background()
		p := OfPoints(b, points)
		return p.Facets, b.Spent
	}
	got, indexed := facets(0)
	want, plain := facets(math.MaxInt)
	if !slices.EqualFunc(got, want, vec.Equal) || indexed >= plain {
		t.Errorf("%d facets in %d steps, want the same %d as without an index, in under %d",
			len(got), indexed, len(want), plain)
	}
}
