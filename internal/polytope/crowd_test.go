package polytope

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// The crowds end before, at and after the end of a word.
func TestIndexAgainstEachRay(t *testing.T) {
	const forms = 70
	r := rand.New(rand.NewPCG(9, 1))
	some := func(percent int) (s set) {
		for i := range forms {
			if r.IntN(100) < percent {
				s.add(i)
			}
		}
		return s
	}
	for _, n := range []int{0, 1, 63, 64, 65, 128, 200} {
		c := description{meter: background(), forms: make([]Vector, forms)}
		for range n + 5 {
			c.rays = append(c.rays, ray{tight: some(r.IntN(100))})
		}
		all, err := c.newCrowd(r.Perm(n + 5)[:n], indexedQueries)
		if err != nil {
			t.Fatal(err)
		}
		query := some(10)
		for least := range query.size() + 1 {
			want := slices.DeleteFunc(slices.Clone(all.members), func(i int) bool { return query.intersect(c.rays[i].tight).size() < least })
			if got := all.byIndex(query, least); !slices.Equal(got, want) {
				t.Errorf("%d rays, on %d forms: got %v, want %v", n, least, got, want)
			}
		}
	}
}

func TestIndexSavesWork(t *testing.T) {
	points := randomPolytope(t, rand.New(rand.NewPCG(9, 2)), 8, 22, 1, 1).vertices
	facets := func(queries int) ([]Vector, int64) {
		force(t, &indexedQueries, queries)
		m := background()
		p, err := hull(m, points)
		if err != nil {
			t.Fatal(err)
		}
		return p.facets, m.spent
	}
	got, indexed := facets(0)
	want, plain := facets(math.MaxInt)
	if !slices.EqualFunc(got, want, func(f, g Vector) bool { return compareEntries(f, g) == 0 }) || indexed >= plain {
		t.Errorf("%d facets in %d steps, want the same %d as without an index, in under %d", len(got), indexed, len(want), plain)
	}
}
