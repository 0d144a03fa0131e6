package ehrhart

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/demerit/demerit/internal/testonly/contexttest"
	"github.com/demerit/demerit/internal/testonly/testtable"
)

// parsePoints reads points split by semicolons, with coordinates split by spaces.
func parsePoints(tb testing.TB, text string) [][]*big.Rat {
	tb.Helper()
	var points [][]*big.Rat
	for _, row := range strings.Split(text, ";") {
		points = append(points, parseRats(tb, strings.Fields(row)))
	}
	return points
}

func parseRats(tb testing.TB, fields []string) []*big.Rat {
	tb.Helper()
	row := make([]*big.Rat, len(fields))
	for i, field := range fields {
		row[i] = testtable.Rat(tb, field)
	}
	return row
}

// parseConstraints reads constraints such as "1 -2 <= 1/3", split by semicolons.
func parseConstraints(tb testing.TB, text string) []Constraint {
	tb.Helper()
	var constraints []Constraint
	for _, row := range strings.FieldsFunc(text, func(c rune) bool { return c == ';' }) {
		fields := strings.Fields(row)
		n := len(fields) - 2
		relation := map[string]Relation{"<=": AtMost, ">=": AtLeast, "=": Exactly}[fields[n]]
		if relation.String() != fields[n] {
			tb.Fatalf("%q was read as %v", fields[n], relation)
		}
		bound := testtable.Rat(tb, fields[n+1])
		constraints = append(constraints, Constraint{parseRats(tb, fields[:n]), relation, bound})
	}
	return constraints
}

func wholeRats(entries ...int64) []*big.Rat {
	row := make([]*big.Rat, len(entries))
	for i, x := range entries {
		row[i] = big.NewRat(x, 1)
	}
	return row
}

// axis returns x times unit vector i of Q^dim.
func axis(dim, i int, x int64) []*big.Rat {
	entries := make([]int64, dim)
	entries[i] = x
	return wholeRats(entries...)
}

func hullOf(tb testing.TB, points [][]*big.Rat) Polytope {
	tb.Helper()
	p, err := FromVertices(points)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func regionOf(tb testing.TB, dim int, constraints []Constraint) Polytope {
	tb.Helper()
	p, err := FromConstraints(context.Background(), dim, constraints)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func TestFromVertices(t *testing.T) {
	for _, c := range []struct {
		name, points string
		dim          int
		want         string
	}{
		{"the point of Q^0", ";", 0, "conv{()}"},
		{"one point, twice", "2/4 3; 1/2 3", 0, "conv{(1/2, 3)}"},
		{"order by value, not by numerator", "1/2; 2/7; 1/3", 1, "conv{(2/7), (1/2)}"},
		{"points on a line in space", "1 1 1; 3 3 3; 2 2 2; 0 0 0", 1, "conv{(0, 0, 0), (3, 3, 3)}"},
		{"points inside and on edges", "1 1; 2 2; 1 0; 0 0; 2 0; 0 2; 2 1", 2, "conv{(0, 0), (0, 2), (2, 0), (2, 2)}"},
	} {
		points := parsePoints(t, c.points)
		p := hullOf(t, points)
		if p.String() != c.want || p.Dim() != c.dim {
			t.Errorf("%s: got %v of dimension %d, want %s of dimension %d", c.name, p, p.Dim(), c.want, c.dim)
		}
		if q, err := FromVerticesContext(context.Background(), points); err != nil || !q.Equal(p) {
			t.Errorf("%s: FromVerticesContext gives %v, %v, want %v", c.name, q, err, p)
		}
	}
}

func TestFromConstraints(t *testing.T) {
	for _, c := range []struct {
		name        string
		ambient     int
		constraints string
		dim         int
		want        string
	}{
		{"no constraints in Q^0", 0, "", 0, "conv{()}"},
		{"a falsehood in Q^0", 0, ">= 1", -1, "conv{}"},
		{"redundant and trivial", 1, "1 >= 0; 1 <= 5; 2 <= 1; 4 <= 2; 0 <= 0; 0 <= 1; 0 = 0", 1, "conv{(0), (1/2)}"},
		{"redundant through a vertex", 2, "1 0 >= 0; 0 1 >= 0; 1 1 >= 0; 1 1 <= 1", 2, "conv{(0, 0), (0, 1), (1, 0)}"},
		{"an equation as two inequalities", 2, "1 1 <= 1; 1 1 >= 1; 1 0 >= 0; 0 1 >= 0", 1, "conv{(0, 1), (1, 0)}"},
		{"three half-planes force a point", 2, "1 0 >= 1/2; 0 1 >= 1/2; 1 1 <= 1", 0, "conv{(1/2, 1/2)}"},
		{"dependent equations", 2, "1 1 = 1; 1 -1 = 0; 2 0 = 1", 0, "conv{(1/2, 1/2)}"},
		{"contradictory equations", 2, "1 1 = 1; 1 1 = 2", -1, "conv{}"},
		{"empty, though a line is free", 2, "1 0 <= 0; 1 0 >= 1", -1, "conv{}"},
		{"empty, though a ray is free", 2, "1 0 <= 0; 1 0 >= 1; 0 1 >= 0", -1, "conv{}"},
	} {
		p := regionOf(t, c.ambient, parseConstraints(t, c.constraints))
		if p.String() != c.want || p.Dim() != c.dim {
			t.Errorf("%s: got %v of dimension %d, want %s of dimension %d", c.name, p, p.Dim(), c.want, c.dim)
		}
		if q := hullOf(t, p.Vertices()); !q.Equal(p) || !ehrhartOf(t, q).Equal(ehrhartOf(t, p)) {
			t.Errorf("%s: %v differs from the hull of its vertices", c.name, p)
		}
	}
}

// The upper bounds alone would make 2^30 vertices.
func TestRedundantBoundsInHighDimension(t *testing.T) {
	const dim = 30
	rows := append(simplexPoints(dim), wholeRats(slices.Repeat([]int64{1}, dim)...))
	if got := regionOf(t, dim, append(polar(rows), nonnegative(dim)...)); !got.Equal(hullOf(t, simplexPoints(dim))) {
		t.Errorf("got %v, want the unit simplex", got)
	}
}

func TestPolytopeEqual(t *testing.T) {
	distinct := []Polytope{{}}
	for _, points := range []string{";", "0", "0 0", "1/2", "0; 1/2", "0; 1"} {
		distinct = append(distinct, hullOf(t, parsePoints(t, points)))
	}
	for i, p := range distinct {
		for j, q := range distinct {
			if p.Equal(q) != (i == j) {
				t.Errorf("%v.Equal(%v) = %t", p, q, p.Equal(q))
			}
		}
	}
}

func TestPolytopeCopiesItsNumbers(t *testing.T) {
	points := parsePoints(t, "1/2; 3")
	p := hullOf(t, points)
	points[1][0].SetInt64(7)
	p.Vertices()[1][0].Num().SetInt64(9)
	if got, want := p.String(), "conv{(1/2), (3)}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestPolytopeErrors(t *testing.T) {
	ctx := context.Background()
	hull := func(points ...[]*big.Rat) error {
		_, err := FromVertices(points)
		return err
	}
	region := func(dim int, constraints ...Constraint) error {
		_, err := FromConstraints(ctx, dim, constraints)
		return err
	}
	count := func(points [][]*big.Rat) error {
		_, err := hullOf(t, points).Series(ctx)
		return err
	}
	countAt := func(p Polytope, n int64) error {
		_, err := p.Count(ctx, n)
		return err
	}
	one := big.NewRat(1, 1)
	long := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), maxRowBits))
	for _, c := range []struct {
		err, want error
		says      string
	}{
		{hull(wholeRats(1, 2), wholeRats(3)), ErrInvalid, "point 1 has 1 coordinates"},
		{hull(wholeRats(1, 2), []*big.Rat{one, nil}), ErrInvalid, "point 1: invalid input: entry 1 is nil"},
		{hull(axis(maxAmbientDim+1, 0, 1)), ErrLimit, "most allowed is 1024"},
		{hull([]*big.Rat{long}), ErrLimit, "an entry has more than 4096 bits"},
		{hull([]*big.Rat{new(big.Rat).Inv(long)}), ErrLimit, "denominator has more than 4096 bits"},
		{region(-1), ErrInvalid, "dimension -1"},
		{region(maxAmbientDim + 1), ErrLimit, "most allowed is 1024"},
		{region(2, Constraint{wholeRats(1), AtMost, one}), ErrInvalid,
			"constraint 0: invalid input: 1 coefficients in dimension 2"},
		{region(1, Constraint{wholeRats(1), AtMost, nil}), ErrInvalid, "bound is nil"},
		{region(1, Constraint{wholeRats(1), 3, one}), ErrInvalid, "relation 3"},
		{region(1), ErrUnbounded, "direction (1)"},
		{region(2, parseConstraints(t, "1 0 >= 0; 1 0 <= 1")...), ErrUnbounded, "direction (0, 1)"},
		{region(2, parseConstraints(t, "1 2 = 1; 1 0 <= 0")...), ErrUnbounded, "direction (-2, 1)"},
		{count(parsePoints(t, "0; 1/262145")), ErrLimit, "denominator 262145"},
		{count(parsePoints(t, "0; 1e-30")), ErrLimit,
			"longest wave allowed is 262144; Polytope.Count counts one dilation"},
		{count(simplexPoints(129)), ErrLimit, "dimension 129"},
		{countAt(hullOf(t, simplexPoints(129)), 1), ErrLimit, "dimension 129"},
		{countAt(Polytope{}, -1), ErrInvalid, "dilation -1 is negative"},
	} {
		if !errors.Is(c.err, c.want) || !strings.HasPrefix(c.err.Error(), "ehrhart: ") ||
			!strings.Contains(c.err.Error(), c.says) {
			t.Errorf("got %v, want %v that says %q", c.err, c.want, c.says)
		}
	}
	if err := count(simplexPoints(129)); strings.Contains(err.Error(), "Count") {
		t.Errorf("got %v, but Count has that limit too", err)
	}
}

func TestTooManyVertices(t *testing.T) {
	if testing.Short() {
		t.Skip("builds as many vertices as the limit allows")
	}
	cube := polar(crossPoints(18))
	if _, err := FromConstraints(context.Background(), 18, cube); !errors.Is(err, ErrLimit) {
		t.Errorf("a cube with 2^18 vertices: got %v, want ErrLimit", err)
	}
}

func TestTooManyFacets(t *testing.T) {
	if testing.Short() {
		t.Skip("builds as many facets as the limit allows")
	}
	if _, err := FromVertices(crossPoints(20)); !errors.Is(err, ErrLimit) {
		t.Errorf("a hull with 2^20 facets: got %v, want ErrLimit", err)
	}
}

// Wherever the cancellation falls, it is reported, and no partial result is.
func TestPolytopeObeysTheContext(t *testing.T) {
	points := append(crossPoints(4), wholeRats(9, 14, 3, 5))
	p := hullOf(t, points)
	constraints := slices.Concat(squareConstraints(3, true), squareConstraints(3, false))
	for name, call := range map[string]func(context.Context) error{
		"FromVerticesContext": func(ctx context.Context) error {
			_, err := FromVerticesContext(ctx, points)
			return err
		},
		"FromConstraints": func(ctx context.Context) error {
			_, err := FromConstraints(ctx, 9, constraints)
			return err
		},
		"Interior":         func(ctx context.Context) error { _, err := p.Interior(ctx); return err },
		"Count":            func(ctx context.Context) error { _, err := p.Count(ctx, 3); return err },
		"NormalizedVolume": func(ctx context.Context) error { _, err := p.NormalizedVolume(ctx); return err },
	} {
		const plenty = 1 << 30
		whole := contexttest.CancelAfter(plenty)
		if err := call(whole); err != nil || whole.Left > plenty-50 {
			t.Fatalf("%s: got %v after %d looks at the context", name, err, plenty-whole.Left)
		}
		for left := 0; left < plenty-whole.Left; left += 1 + left/2 {
			if err := call(contexttest.CancelAfter(left)); err != context.Canceled {
				t.Errorf("%s, cancelled at look %d: got %v", name, left, err)
			}
		}
	}
}
