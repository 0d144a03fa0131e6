package polytope

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/quasipoly"
)

func alwaysCheap(int, int64, int64) bool { return true }
func neverCheap(int, int64, int64) bool  { return false }

func uprightOf(tb testing.TB, p Polytope) solid {
	tb.Helper()
	s, err := p.upright(background())
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// count adds up the cones of p.
func count(tb testing.TB, p Polytope, cones []brion.Cone) quasipoly.Poly {
	tb.Helper()
	var sum brion.Sum
	if err := sum.Add(context.Background(), one, cones, p.Extent()); err != nil {
		tb.Fatal(err)
	}
	total, err := sum.Total(context.Background())
	if err != nil {
		tb.Fatal(err)
	}
	return total
}

func countWith(tb testing.TB, p Polytope, source rand.Source, cheap cheapness) quasipoly.Poly {
	tb.Helper()
	cones, err := uprightOf(tb, p).cones(background(), source, cheap)
	if err != nil {
		tb.Fatal(err)
	}
	return count(tb, p, cones)
}

func TestSplittingKeepsTheCount(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for range 40 {
		dim := 1 + r.IntN(4)
		p := randomPolytope(t, r, dim, dim+r.IntN(3), int64(5-dim), int64(1+(4-dim)))
		want := countWith(t, p, r, alwaysCheap)
		for name, cheap := range map[string]func(int, int64, int64) bool{"fully": neverCheap, "as usual": isCheap} {
			if diff := cmp.Diff(want, countWith(t, p, rand.NewPCG(3, 2), cheap)); diff != "" {
				t.Fatalf("%v split %s (-whole +split):\n%s", p.vertices, name, diff)
			}
		}
	}
}

func TestBothTriangulationsAgree(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 15 {
		dim := 3 + r.IntN(2)
		p := randomPolytope(t, r, dim, dim+4, 1, 1)
		s, err := p.solid(background())
		if err != nil {
			t.Fatal(err)
		}
		direction := randomVector(r, p.Dim()+1, 1<<40)
		var byNormals, byEdges coneList
		for v := range s.vertices {
			c, err := s.corner(background(), v, direction)
			if err != nil {
				t.Fatal(err)
			}
			into := func(l *coneList) func(simplicial) error {
				return func(s simplicial) error { return l.add(c, s, s.dual().det.Int64()) }
			}
			other := c.triangulateEdges
			if len(c.edges) == 0 { // a simple vertex
				other = c.triangulateNormals
			}
			if err := errors.Join(c.triangulateNormals(background(), into(&byNormals)), other(background(), into(&byEdges))); err != nil {
				t.Fatal(err)
			}
		}
		if diff := cmp.Diff(count(t, p, byNormals.cones), count(t, p, byEdges.cones)); diff != "" {
			t.Fatalf("%v (-normals +edges):\n%s", p.vertices, diff)
		}
	}
}

// A stutter is a source of random numbers that starts with some zeros.
type stutter struct {
	zeros int
	rand.Source
}

func (s *stutter) Uint64() uint64 {
	if s.zeros--; s.zeros >= 0 {
		return 0
	}
	return s.Source.Uint64()
}

func TestAnotherDirectionIsTaken(t *testing.T) {
	triangle, err := BoundedHull([]Vector{vectorOf(1, 0, 0), vectorOf(1, 1, 0), vectorOf(1, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	// The first direction is zero, and the second is level on one edge.
	got := countWith(t, triangle, &stutter{5, rand.NewPCG(3, 4)}, isCheap).Eval(10)
	if want := big.NewRat(66, 1); got.Cmp(want) != 0 {
		t.Errorf("count at 10 is %v, want %v", got, want)
	}
}

func TestConeListKeepsToItsMemory(t *testing.T) {
	c := &corner{tilt: vectorOf(0), period: one, slope: vectorOf(1), cost: one}
	var list coneList
	if err := list.add(c, orthant(1), 1); err != nil {
		t.Fatal(err)
	}
	list.words = maxConeWords - list.words
	if err := list.add(c, orthant(1), 1); err != nil {
		t.Errorf("the cone that just fits: %v", err)
	}
	if err := list.add(c, orthant(1), 1); !errors.As(err, new(LimitError)) {
		t.Errorf("one cone more: got %v, want a LimitError", err)
	}
}

func BenchmarkSplitting(b *testing.B) {
	p := randomPolytope(b, rand.New(rand.NewPCG(3, 5)), 3, 30, 10, 1)
	for _, c := range []struct {
		name  string
		cheap func(int, int64, int64) bool
	}{{"least", alwaysCheap}, {"usual", isCheap}, {"most", neverCheap}} {
		b.Run(c.name, func(b *testing.B) {
			for range b.N {
				countWith(b, p, rand.NewPCG(0, 0), c.cheap)
			}
		})
	}
}
