package ehrhart

import (
	"context"
	"math/big"
	"runtime"
	"testing"

	"github.com/demerit/demerit/internal/testonly/contexttest"
)

// Each polytope has one method that suits it. The others look at the context more
// often than it allows.
func TestTheRightMethodIsChosen(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // the counting context is for one goroutine
	series := func(p Polytope, ctx context.Context, n int64) (*big.Int, error) {
		count, err := p.QuasiPolynomial(ctx)
		return count.Eval(n).Num(), err
	}
	for _, c := range []struct {
		method string
		p      Polytope
		count  func(Polytope, context.Context, int64) (*big.Int, error)
		n      int64
		want   string
		looks  int
	}{
		{"simplices", hullOf(t, crossPoints(10)), series, 2, "221", 1e4},
		{"simplices, for one dilation", hullOf(t, crossPoints(10)), Polytope.Count, 10, "8097453", 1e4},
		{"a lower hull", hickerson(t, 16), series, 1, "54", 1e5},
		{"cones", hullOf(t, cubePoints(8)), series, 1, "6561", 2e4},
		{"cones, for one dilation", knapsack(t, 1, 1, 1, 1e6), Polytope.Count, 1e6, "500001500002", 1e3},
		{"search", regionOf(t, 25, squareConstraints(5, true)), Polytope.Count, 3, "6792", 6e5},
	} {
		if got, err := c.count(c.p, contexttest.CancelAfter(c.looks), c.n); err != nil || got.String() != c.want {
			t.Errorf("by %s: got %v, error %v, want %s", c.method, got, err, c.want)
		}
	}
}
