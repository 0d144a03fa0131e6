package polytope

import (
	"cmp"
	"context"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// randomParametric returns slices that are bounded by a box, whose sides may grow with n, and
// change their shape over a long range of n.
func randomParametric(r *rand.Rand) Parametric {
	dim := 1 + r.IntN(2)
	var sides []vec.Vector
	for _, unit := range vec.Identity(dim) {
		sides = append(sides, append(vec.Of(r.Int64N(3), 0), unit...))
		sides = append(sides, append(vec.Of(r.Int64N(4), r.Int64N(3)/2), unit.Neg()...))
	}
	for range 1 + r.IntN(2) {
		sides = append(sides, append(vec.Of(r.Int64N(61)-30, r.Int64N(3)-1), randomVector(r, dim, 12)...))
	}
	return work.Must(NewParametric(context.Background(), dim, nil, sides))
}

// Counting at each n is the reference for the formula of a chamber, and for bisection.
func TestEachWayToTheLastException(t *testing.T) {
	r, b := rand.New(rand.NewPCG(10, 1)), background()
	force(t, &fewCounts, 1)
	chambers, bisected := 0, 0
	for range trials(160) {
		p := randomParametric(r)
		q, from, err := p.QuasiPolynomial(context.Background())
		top := p.highestVertex(nil)
		if err != nil || top.BitLen() > 8 {
			work.Check(err)
			continue
		}
		want := int64(0)
		for n := range top.Int64() + 2 {
			count := p.count(b, big.NewInt(n)).String()
			if count != q.Eval(n).RatString() {
				want = n + 1
			}
			if at := big.NewInt(n); n%7 == 3 && !p.IsEmpty() && p.highestVertex(at).Cmp(at) != 0 {
				if s, ok := p.newSlicer(b); ok && s.formula(b, at).Eval(n).RatString() != count {
					t.Fatalf("%v at %d: the chamber's formula misses the count %s", p.region.Facets, n, count)
				}
				chambers++
			}
		}
		if from != want {
			t.Fatalf("%v: the formula holds from %d, want %d", p.region.Facets, from, want)
		}
		if q.Degree() <= 0 && !p.IsEmpty() {
			if got := cmp.Or(p.bisect(b, q, big.NewInt(-1), top), big.NewInt(-1)); got.Int64() != want-1 {
				t.Fatalf("%v: bisection finds %v, want %d", p.region.Facets, got, want-1)
			}
			bisected++
		}
	}
	if min(chambers, bisected) < 10 {
		t.Errorf("%d formulas of chambers and %d bisections, want many of each", chambers, bisected)
	}
}

// The constraints are 0 ≤ x ≤ y, x + y ≤ 1, 0 ≤ z ≤ n and 10⁹·x ≤ n. The count is 2n + 2 at every n,
// but below 10⁹/2 the vertices have denominators past the limit.
func TestCountsForTheLeastNAreLimited(t *testing.T) {
	force(t, &mostCounts, 20)
	p := work.Must(NewParametric(context.Background(), 3, nil, []vec.Vector{
		vec.Of(0, 0, 1, 0, 0), vec.Of(0, 0, -1, 1, 0), vec.Of(1, 0, -1, -1, 0),
		vec.Of(0, 0, 0, 0, 1), vec.Of(0, 1, 0, 0, -1), vec.Of(0, 1, -1e9, 0, 0),
	}))
	_, _, err := p.QuasiPolynomial(context.Background())
	if !work.IsLimit(err) || !strings.Contains(err.Error(), "holds from n = 499999980") {
		t.Errorf("got %v, want a limit that says how far the formula is known", err)
	}
}
