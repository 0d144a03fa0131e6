package ehrhart

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestFacets(t *testing.T) {
	for _, c := range []struct{ name, points, equations, facets string }{
		{"a triangle", "0 0; 1 0; 0 1/2", "", "0 -1 <= 0; -1 0 <= 0; 1 2 <= 1"},
		{"a segment in the plane", "1/2 0; 0 1/2", "2 2 = 1", "-1 0 <= 0; 2 0 <= 1"},
		{"a point", "1/2 -3", "2 0 = 1; 0 1 = -3", ""},
		{"a segment in space", "0 0 1; 1 2 4", "-2 1 0 = 0; -3 0 1 = 1", "-1 0 0 <= 0; 1 0 0 <= 1"},
	} {
		p := hullOf(t, parsePoints(t, c.points))
		got, want := slices.Concat(p.Equations(), p.Facets()), parseConstraints(t, c.equations+";"+c.facets)
		if fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%s: got %v, want %v", c.name, got, want)
		}
	}
	if p := (Polytope{}); p.Facets() != nil || p.Equations() != nil {
		t.Errorf("the empty polytope has %v and %v", p.Facets(), p.Equations())
	}
}

// Few points make polytopes of lower dimension.
func TestFacetsDescribeThePolytope(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 2))
	for range 200 {
		dim := 1 + r.IntN(4)
		points, _ := randomPoints(r, dim, 2)
		p := hullOf(t, points[:1+r.IntN(len(points))])
		constraints := slices.Concat(p.Facets(), p.Equations())
		// Adding the equations to the inequalities and doubling them must not show in the result.
		var disguised []Constraint
		for _, c := range p.Facets() {
			for _, e := range append(p.Equations(), c) {
				for i, x := range c.Coefficients {
					x.Add(x, e.Coefficients[i])
				}
				c.Bound.Add(c.Bound, e.Bound)
			}
			disguised = append(disguised, c)
		}
		q := regionOf(t, dim, append(disguised, p.Equations()...))
		again := slices.Concat(q.Facets(), q.Equations())
		if !q.Equal(p) || fmt.Sprint(again) != fmt.Sprint(constraints) {
			t.Fatalf("%v has the constraints %v, which give %v and %v", p, constraints, q, again)
		}
		for i := range constraints {
			q, err := FromConstraints(context.Background(), dim, slices.Delete(slices.Clone(constraints), i, i+1))
			if err == nil && q.Equal(p) {
				t.Fatalf("%v does not need constraint %d of %v", p, i, constraints)
			}
		}
	}
}
