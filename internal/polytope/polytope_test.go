package polytope

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// randomPolytope returns the hull of n points of Q^dim, with numerators up to
// size and denominators up to q.
func randomPolytope(tb testing.TB, r *rand.Rand, dim, n int, size, q int64) Polytope {
	tb.Helper()
	points := make([]Vector, n)
	for i := range points {
		points[i] = append(vectorOf(1+r.Int64N(q)), randomVector(r, dim, size)...).makePrimitive()
	}
	p, err := Hull(context.Background(), points)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// Small coordinates put many points on each facet, and some polytopes have
// more than 64 facets, so their sets take several words.
func TestVerticesToFacetsAndBack(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 1))
	for range 150 {
		dim := r.IntN(6)
		p := randomPolytope(t, r, dim, 1+r.IntN(20), 1+r.Int64N(2), 1+r.Int64N(2))
		q, err := Intersection(context.Background(), dim, p.equations, p.facets)
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(p.vertices, q.vertices, sameInts); diff != "" {
			t.Fatalf("vertices (-hull +intersection):\n%s", diff)
		}
		if p.Dim() != q.Dim() || len(p.facets) != len(q.facets) {
			t.Fatalf("%v: dimensions %d and %d, with %d and %d facets", p.vertices, p.Dim(), q.Dim(), len(p.facets), len(q.facets))
		}
		checkIncidences(t, p)
		checkIncidences(t, q)
	}
}

func checkIncidences(t *testing.T, p Polytope) {
	t.Helper()
	for i, v := range p.vertices {
		for j, f := range p.facets {
			if sign := f.dot(v).Sign(); sign < 0 || (sign == 0) != p.incident[i].has(j) {
				t.Fatalf("facet %v has sign %d on vertex %v, and incidence %t", f, sign, v, p.incident[i].has(j))
			}
		}
	}
}

func TestHullKeepsToItsSteps(t *testing.T) {
	points := randomPolytope(t, rand.New(rand.NewPCG(2, 2)), 4, 30, 2, 1).vertices
	whole := background()
	if _, err := hull(whole, points); err != nil {
		t.Fatal(err)
	}
	if _, err := hullWithin(whole.spent, points); err != nil {
		t.Errorf("with just enough steps: %v", err)
	}
	for most := whole.spent - 1; most > 0; most = most * 7 / 8 {
		if _, err := hullWithin(most, points); !errors.As(err, new(LimitError)) || !strings.Contains(err.Error(), "convex hull") {
			t.Errorf("with %d of %d steps: got %v, want a LimitError", most, whole.spent, err)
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
		d := description{forms: make([]Vector, c.forms), size: c.dim + 1}
		if err := d.checkSize(c.rays); (err == nil) != c.ok {
			t.Errorf("%d forms and %d rays: got %v", c.forms, c.rays, err)
		}
	}
}
