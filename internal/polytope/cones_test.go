package polytope

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/quasipoly"
)

func alwaysCheap(_, _, _ int64) bool { return true }
func neverCheap(_, _, _ int64) bool  { return false }

// count adds up the cones of p.
func count(p Polytope, cones []brion.Cone) quasipoly.Poly {
	var sum brion.Sum
	work.Check(sum.Add(context.Background(), one, cones, p.Extent()))
	return work.Must(sum.Total(context.Background()))
}

func countWith(p Polytope, directions rand.Source) quasipoly.Poly {
	return count(p, p.alignedCone(background()).cones(background(), directions))
}

func TestSplittingKeepsTheCount(t *testing.T) {
	r, usual := rand.New(rand.NewPCG(3, 1)), isCheap
	for range 40 {
		dim := 1 + r.IntN(4)
		p := randomPolytope(r, dim, dim+r.IntN(3), int64(5-dim), int64(1+(4-dim)))
		force(t, &isCheap, alwaysCheap)
		want := countWith(p, r)
		for name, cheap := range map[string]func(_, _, _ int64) bool{"fully": neverCheap, "as usual": usual} {
			force(t, &isCheap, cheap)
			if diff := cmp.Diff(want, countWith(p, rand.NewPCG(3, 2))); diff != "" {
				t.Fatalf("%v split %s (-whole +split):\n%s", p.Vertices, name, diff)
			}
		}
	}
}

func TestBothTriangulationsAgree(t *testing.T) {
	r, b := rand.New(rand.NewPCG(3, 3)), background()
	for range 15 {
		dim := 3 + r.IntN(2)
		p := randomPolytope(r, dim, dim+4, 1, 1)
		g, direction := p.gradedCone(b), randomVector(r, p.Dim()+1, 1<<40)
		var byNormals, byEdges coneList
		for v := range g.vertices {
			c := g.tangentCone(b, v, direction)
			into := func(l *coneList) func(cone.Simplicial) {
				return func(s cone.Simplicial) { l.add(c, s, s.Dual().Det.Int64()) }
			}
			other := c.triangulateEdges
			if len(c.edges) == 0 { // a simple vertex
				other = c.triangulateNormals
			}
			c.triangulateNormals(b, into(&byNormals))
			other(b, into(&byEdges))
		}
		if diff := cmp.Diff(count(p, byNormals.cones), count(p, byEdges.cones)); diff != "" {
			t.Fatalf("%v (-normals +edges):\n%s", p.Vertices, diff)
		}
	}
}

// A zerosFirst is a source of random numbers that starts with some zeros.
type zerosFirst struct {
	zeros int
	rand.Source
}

func (s *zerosFirst) Uint64() uint64 {
	if s.zeros--; s.zeros >= 0 {
		return 0
	}
	return s.Source.Uint64()
}

func TestAnotherDirectionIsTaken(t *testing.T) {
	triangle := hullOf(vec.Of(1, 0, 0), vec.Of(1, 1, 0), vec.Of(1, 0, 1))
	// The first direction is zero, and the second is orthogonal to one edge.
	got := countWith(triangle, &zerosFirst{5, rand.NewPCG(3, 4)}).Eval(10)
	if want := big.NewRat(66, 1); got.Cmp(want) != 0 {
		t.Errorf("count at 10 is %v, want %v", got, want)
	}
}

func TestConeListKeepsToItsMemory(t *testing.T) {
	c := &tangentCone{grading: vec.Of(0), period: one, cost: vec.Of(1), vertexCost: one}
	var list coneList
	add := func() { list.add(c, cone.Orthant(1), 1) }
	add()
	list.words = maxConeWords - list.words
	if err := work.Catch(add); err != nil {
		t.Errorf("the cone that just fits: %v", err)
	}
	if err := work.Catch(add); !errors.As(err, new(LimitError)) {
		t.Errorf("one cone more: got %v, want a LimitError", err)
	}
}

func BenchmarkSplitting(b *testing.B) {
	p, usual := randomPolytope(rand.New(rand.NewPCG(3, 5)), 3, 30, 10, 1), isCheap
	defer func() { isCheap = usual }()
	for _, c := range []struct {
		name  string
		cheap func(_, _, _ int64) bool
	}{{"least", alwaysCheap}, {"usual", usual}, {"most", neverCheap}} {
		b.Run(c.name, func(b *testing.B) {
			isCheap = c.cheap
			for range b.N {
				countWith(p, rand.NewPCG(0, 0))
			}
		})
	}
}
