package hull

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

func background() *work.Budget { return work.Unlimited(context.Background()) }

// randomVector returns n entries from [−size, size].
func randomVector(r *rand.Rand, n int, size int64) vec.Vector {
	v := make(vec.Vector, n)
	for i := range v {
		v[i].SetInt64(r.Int64N(2*size+1) - size)
	}
	return v
}

// randomPolytope returns the hull of n points of Q^dim, with numerators up to size and
// denominators up to q.
func randomPolytope(r *rand.Rand, dim, n int, size, q int64) Polytope {
	points := make([]vec.Vector, n)
	for i := range points {
		points[i] = append(vec.Of(1+r.Int64N(q)), randomVector(r, dim, size)...).MakePrimitive()
	}
	return OfPoints(background(), points)
}

// Small coordinates put many points on each facet, and some polytopes have
// more than 64 facets, so their sets take several words.
func TestVerticesToFacetsAndBack(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	for range 150 {
		dim := r.IntN(6)
		p := randomPolytope(r, dim, 1+r.IntN(20), 1+r.Int64N(2), 1+r.Int64N(2))
		q := OfForms(background(), dim, p.Equations, p.Facets)
		if !slices.EqualFunc(p.Vertices, q.Vertices, vec.Equal) {
			t.Fatalf("the vertices %v came back as %v", p.Vertices, q.Vertices)
		}
		if p.Dim() != q.Dim() || len(p.Facets) != len(q.Facets) {
			t.Fatalf("%v: dimensions %d and %d, with %d and %d facets",
				p.Vertices, p.Dim(), q.Dim(), len(p.Facets), len(q.Facets))
		}
		checkIncidences(t, p)
		checkIncidences(t, q)
	}
}

func checkIncidences(t *testing.T, p Polytope) {
	t.Helper()
	for i, v := range p.Vertices {
		for j, f := range p.Facets {
			if sign := f.Dot(v).Sign(); sign < 0 || (sign == 0) != p.Incident[i].Has(j) {
				t.Fatalf("facet %v has sign %d on vertex %v, and incidence %t", f, sign, v, p.Incident[i].Has(j))
			}
		}
	}
}

func TestSizeLimits(t *testing.T) {
	for _, c := range []struct {
		forms, rays, dim int
		ok               bool
	}{
		{10, maxRays, 128, true},
		{10, maxRays + 1, 128, false},
		{1 << 15, maxIncidences >> 15, 2, true},
		{1 << 15, maxIncidences>>15 + 1, 2, false},
		{10, maxEntries >> 10, 1024, true},
		{10, maxEntries>>10 + 1, 1024, false},
	} {
		d := Cone{forms: make([]vec.Vector, c.forms), size: c.dim + 1}
		if err := work.Catch(func() { d.checkSize(c.rays) }); (err == nil) != c.ok {
			t.Errorf("%d forms and %d rays: got %v", c.forms, c.rays, err)
		}
	}
}
