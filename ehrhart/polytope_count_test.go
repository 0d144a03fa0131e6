package ehrhart

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/demerit/demerit/internal/testonly/testtable"
	"github.com/demerit/demerit/quasipoly"
)

func ehrhartOf(tb testing.TB, p Polytope) quasipoly.Poly {
	tb.Helper()
	count, err := p.QuasiPolynomial(context.Background())
	if err != nil {
		tb.Fatalf("%v: %v", p, err)
	}
	return count
}

func countOf(tb testing.TB, p Polytope, n int64) string {
	tb.Helper()
	count, err := p.Count(context.Background(), n)
	if err != nil {
		tb.Fatalf("%v at %d: %v", p, n, err)
	}
	return count.String()
}

func volumeOf(tb testing.TB, p Polytope) *big.Rat {
	tb.Helper()
	volume, err := p.NormalizedVolume(context.Background())
	if err != nil {
		tb.Fatalf("%v: %v", p, err)
	}
	return volume
}

// checkHStar compares the h*-vector of the lattice polytope p, and its sum,
// which is the normalized volume.
func checkHStar(t *testing.T, name string, p Polytope, want ...int64) {
	t.Helper()
	series, err := p.Series(context.Background())
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	if got := series.Steps(); !slices.Equal(got, slices.Repeat([]int{1}, p.Dim()+1)) {
		t.Errorf("%s: the denominator has steps %v", name, got)
	}
	if diff := cmp.Diff(formatPoint(wholeRats(want...)), formatPoint(series.Numerator())); diff != "" {
		t.Errorf("%s: h* (-want +got):\n%s", name, diff)
	}
	var sum int64
	for _, h := range want {
		sum += h
	}
	if got := volumeOf(t, p); got.Cmp(big.NewRat(sum, 1)) != 0 {
		t.Errorf("%s: normalized volume %v, want %d", name, got, sum)
	}
}

func simplexPoints(dim int) [][]*big.Rat {
	points := [][]*big.Rat{axis(dim, 0, 0)}
	for i := range dim {
		points = append(points, axis(dim, i, 1))
	}
	return points
}

func crossPoints(dim int) (points [][]*big.Rat) {
	for i := range dim {
		points = append(points, axis(dim, i, 1), axis(dim, i, -1))
	}
	return points
}

// cubePoints returns the vertices of [−1,1]^dim.
func cubePoints(dim int) (points [][]*big.Rat) {
	for mask := range 1 << dim {
		point := make([]int64, dim)
		for i := range point {
			point[i] = int64(mask>>i&1)*2 - 1
		}
		points = append(points, wholeRats(point...))
	}
	return points
}

// polar returns the constraints v·x ≤ 1 for the points v.
func polar(points [][]*big.Rat) (constraints []Constraint) {
	for _, v := range points {
		constraints = append(constraints, Constraint{v, AtMost, big.NewRat(1, 1)})
	}
	return constraints
}

func nonnegative(dim int) (constraints []Constraint) {
	for i := range dim {
		constraints = append(constraints, Constraint{axis(dim, i, 1), AtLeast, new(big.Rat)})
	}
	return constraints
}

// squareConstraints describes the nonnegative n×n matrices whose rows and
// columns sum to 1, and if magic is set, their two diagonals too.
func squareConstraints(n int, magic bool) []Constraint {
	constraints := nonnegative(n * n)
	line := func(start, step int) {
		cells := make([]int64, n*n)
		for i := range n {
			cells[start+i*step] = 1
		}
		constraints = append(constraints, Constraint{wholeRats(cells...), Exactly, big.NewRat(1, 1)})
	}
	for i := range n {
		line(i*n, 1)
		line(i, n)
	}
	if magic {
		line(0, n+1)
		line(n-1, n-1)
	}
	return constraints
}

// knapsack returns the simplex of the x ≥ 0 with weights·x = 1.
func knapsack(tb testing.TB, weights ...int64) Polytope {
	total := Constraint{wholeRats(weights...), Exactly, big.NewRat(1, 1)}
	return regionOf(tb, len(weights), append(nonnegative(len(weights)), total))
}

func TestPolytopesAgainstNormaliz(t *testing.T) {
	for _, row := range testtable.Read(t, "testdata/polytopes.tsv") {
		p := hullOf(t, parsePoints(t, row[1]))
		count := ehrhartOf(t, p)
		got, alone := []string{count.Period().String()}, []string{}
		for _, n := range []int64{1, 2, 3, 7, 1001} {
			got, alone = append(got, count.Eval(n).RatString()), append(alone, countOf(t, p, n))
		}
		if diff := cmp.Diff(row[2:], got) + cmp.Diff(row[3:], alone); diff != "" {
			t.Errorf("%s: period and counts (-want +got):\n%s", row[0], diff)
		}
	}
}

func TestEmptyPolytopeCounts(t *testing.T) {
	ctx := context.Background()
	for _, p := range []Polytope{{}, hullOf(t, nil), regionOf(t, 1, parseConstraints(t, "1 <= 0; 1 >= 1"))} {
		interior, err := p.Interior(ctx)
		if err != nil {
			t.Fatal(err)
		}
		series, err := p.Series(ctx)
		if err != nil {
			t.Fatal(err)
		}
		if ehrhartOf(t, p).Degree() != -1 || interior.Degree() != -1 ||
			!series.Equal(quasipoly.Series{}) || volumeOf(t, p).Sign() != 0 {
			t.Errorf("got %v, %v, %v and %v, want zeros", ehrhartOf(t, p), interior, series, volumeOf(t, p))
		}
		if countOf(t, p, 0) != "0" || countOf(t, p, 5) != "0" {
			t.Errorf("Count gives %s at 0 and %s at 5, want zeros", countOf(t, p, 0), countOf(t, p, 5))
		}
	}
}

// The numerators are MacMahon's and Stanley's: OEIS A002817 and A001496.
func TestBirkhoffPolytopes(t *testing.T) {
	b3, b4 := regionOf(t, 9, squareConstraints(3, false)), regionOf(t, 16, squareConstraints(4, false))
	checkHStar(t, "B3", b3, 1, 1, 1)
	checkHStar(t, "B4", b4, 1, 14, 87, 148, 87, 14, 1)
	checkHStar(t, "B4 from its vertices", hullOf(t, b4.Vertices()), 1, 14, 87, 148, 87, 14, 1)
}

func TestMagicSquares(t *testing.T) {
	// MacMahon: 2s²/9 + 2s/3 + 1 squares of order 3 have sum s, if 3 divides s.
	count := ehrhartOf(t, regionOf(t, 9, squareConstraints(3, true)))
	for s := range int64(30) {
		want := new(big.Rat)
		if s%3 == 0 {
			want.SetFrac64(2*s*s+6*s+9, 9)
		}
		if got := count.Eval(s); got.Cmp(want) != 0 {
			t.Errorf("order 3, sum %d: got %v, want %v", s, got, want)
		}
	}
	// Ahmed, De Loera and Hemmecke, "Polyhedral cones of magic cubes and squares".
	count = ehrhartOf(t, regionOf(t, 16, squareConstraints(4, true)))
	for s, want := range wholeRats(1, 8, 48, 200, 675, 1904, 4736, 10608, 21925) {
		if got := count.Eval(int64(s)); got.Cmp(want) != 0 {
			t.Errorf("order 4, sum %d: got %v, want %v", s, got, want)
		}
	}
}

func TestCubesAndCrossPolytopes(t *testing.T) {
	for dim := 1; dim <= 7; dim++ {
		cube, cross := hullOf(t, cubePoints(dim)), hullOf(t, crossPoints(dim))
		if !cube.Equal(regionOf(t, dim, polar(crossPoints(dim)))) ||
			!cross.Equal(regionOf(t, dim, polar(cubePoints(dim)))) {
			t.Errorf("dimension %d: the cube and the cross-polytope are not each other's polars", dim)
		}
		want := new(big.Int).Exp(big.NewInt(2e9+1), big.NewInt(int64(dim)), nil)
		if got := ehrhartOf(t, cube).Eval(1e9); got.RatString() != want.String() {
			t.Errorf("cube of dimension %d at 10^9: got %v, want %v", dim, got, want)
		}
		binomials := make([]int64, dim+1)
		for k := range binomials {
			binomials[k] = new(big.Int).Binomial(int64(dim), int64(k)).Int64()
		}
		checkHStar(t, fmt.Sprint("cross-polytope of dimension ", dim), cross, binomials...)
	}
}

func TestKnapsackAgainstRecursion(t *testing.T) {
	weights := []int64{2, 1223, 12224}
	ways := make([]int64, 100_000)
	ways[0] = 1
	for _, w := range weights {
		for n := w; n < int64(len(ways)); n++ {
			ways[n] += ways[n-w]
		}
	}
	count := ehrhartOf(t, knapsack(t, weights...))
	for n := 0; n < len(ways); n += 97 {
		if got := count.Eval(int64(n)); got.Cmp(big.NewRat(ways[n], 1)) != 0 {
			t.Fatalf("at %d: got %v, want %d", n, got, ways[n])
		}
	}
}

// The weights make waves that are past the limit.
func TestCountKnapsack(t *testing.T) {
	weights := []int64{7, 1009, 12227, 300007, 499979}
	ways := make([]int64, 1_500_000)
	ways[0] = 1
	for _, w := range weights {
		for n := w; n < int64(len(ways)); n++ {
			ways[n] += ways[n-w]
		}
	}
	p := knapsack(t, weights...)
	for n := 0; n < len(ways); n += 1 + n/2 {
		if got := countOf(t, p, int64(n)); got != fmt.Sprint(ways[n]) {
			t.Errorf("at %d: got %s, want %d", n, got, ways[n])
		}
	}
	// Sylvester: a·b − a − b is the last n that two coprime weights cannot make, and
	// each further a·b adds one way.
	const a, b = 2_000_000_011, 1_000_000_007
	for n, want := range map[int64]string{a*b - a - b: "0", a*b - a - b + 1: "1", 4*a*b - a - b: "3"} {
		if got := countOf(t, knapsack(t, a, b), n); got != want {
			t.Errorf("two weights, at %d: got %s, want %s", n, got, want)
		}
	}
}

func TestCountDecimalTriangle(t *testing.T) {
	const x, y, scale = 2718281, 1414213, 1000000
	zero := new(big.Rat)
	p := hullOf(t, [][]*big.Rat{{zero, zero}, {big.NewRat(x, scale), zero}, {zero, big.NewRat(y, scale)}})
	for _, n := range []int64{1, 2, 1000, 123457} {
		var want int64
		for i := int64(0); i*scale <= n*x; i++ { // column by column
			want += (n*x-i*scale)*y/(x*scale) + 1
		}
		if got := countOf(t, p, n); got != fmt.Sprint(want) {
			t.Errorf("at %d: got %s, want %d", n, got, want)
		}
	}
}

func TestCountPast64Bits(t *testing.T) {
	side := new(big.Int).Lsh(big.NewInt(math.MaxInt64), 1)
	want := side.Exp(side.Add(side, big.NewInt(1)), big.NewInt(5), nil)
	if got := countOf(t, hullOf(t, cubePoints(5)), math.MaxInt64); got != want.String() {
		t.Errorf("got %s, want %v", got, want)
	}
}

// hickerson returns Hickerson's simplex of order n: the x with
// n²/2 + Σ xⱼ·b(j·k mod n) ≥ 0 for each k, where b(r) = 6r² − 6rn + n². The sum is
// over 0 < j ≤ n/2, and a term with j = n/2 counts half.
func hickerson(tb testing.TB, n int64) Polytope {
	var constraints []Constraint
	for k := range n/2 + 1 {
		c := Constraint{Relation: AtLeast, Bound: big.NewRat(-n*n, 2)}
		for j := int64(1); j <= n/2; j++ {
			r := j * k % n
			c.Coefficients = append(c.Coefficients, big.NewRat(6*r*r-6*r*n+n*n, 1+2*j/n))
		}
		constraints = append(constraints, c)
	}
	return regionOf(tb, int(n/2), constraints)
}

// The counts are from Normaliz 3.9.4.
func TestThinSimplices(t *testing.T) {
	for n, want := range map[int64]string{12: "38", 13: "14", 14: "32", 16: "54", 19: "20", 20: "74", 24: "96"} {
		if got := countOf(t, hickerson(t, n), 1); got != want {
			t.Errorf("order %d: got %s points, want %s", n, got, want)
		}
	}
	if got := ehrhartOf(t, hickerson(t, 16)).Eval(1).RatString(); got != "54" {
		t.Errorf("order 16: the quasi-polynomial is %s at 1, want 54", got)
	}
}

func TestCoordinatesPast64Bits(t *testing.T) {
	// Pick's theorem. Twice the area is a·d − b·c, and each side is primitive.
	const a, b = "340282366920938463463374607431768211507", "18446744073709551629"
	const c, d = "-1000000000000000000000007", "1180591620717411303450"
	v := parseRats(t, []string{a, b, c, d})
	area := new(big.Rat).Sub(new(big.Rat).Mul(v[0], v[3]), new(big.Rat).Mul(v[1], v[2]))
	want, err := quasipoly.New(big.NewRat(1, 1), big.NewRat(3, 2), area.Quo(area, big.NewRat(2, 1)))
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, ehrhartOf(t, hullOf(t, [][]*big.Rat{wholeRats(0, 0), v[:2], v[2:]}))); diff != "" {
		t.Errorf("triangle (-want +got):\n%s", diff)
	}

	// Reeve's tetrahedron of height h has the h*-polynomial 1 + (h−1)z².
	series, err := hullOf(t, parsePoints(t, "0 0 0; 1 0 0; 0 1 0; 1 1 1e30")).Series(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	if got, want := formatPoint(series.Numerator()), "(1, 0, "+strings.Repeat("9", 30)+")"; got != want {
		t.Errorf("Reeve's tetrahedron: h* is %s, want %s", got, want)
	}
}

func TestNormalizedVolume(t *testing.T) {
	for _, c := range []struct{ name, points, want string }{
		{"a point off the lattice", "1/2 1/3", "1"},
		{"a slanted segment", "0 0; 6 9", "3"},
		{"an affine hull that misses the lattice", "0 1/2; 1 1/2", "1"},
		{"a wave too long to count", "0 0; 1e-30 0; 0 1/3", "1/3" + strings.Repeat("0", 30)},
	} {
		if got := volumeOf(t, hullOf(t, parsePoints(t, c.points))).RatString(); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func benchmarkPolytope(b *testing.B, name string, p Polytope) {
	b.Run(name, func(b *testing.B) {
		for range b.N {
			ehrhartOf(b, p)
		}
	})
}

func BenchmarkPolytopeByDimension(b *testing.B) {
	for dim := 2; dim <= 10; dim += 2 {
		benchmarkPolytope(b, fmt.Sprint("cube/", dim), hullOf(b, cubePoints(dim)))
		benchmarkPolytope(b, fmt.Sprint("cross/", dim), hullOf(b, crossPoints(dim)))
	}
	for dim := 4; dim <= 64; dim *= 2 {
		benchmarkPolytope(b, fmt.Sprint("simplex/", dim), hullOf(b, simplexPoints(dim)))
	}
}

// A knapsack's cones have the index of their waves, and are summed whole. The
// tetrahedra have integer vertices and volume k³, and their cones are split.
func BenchmarkPolytopeByIndex(b *testing.B) {
	for k := int64(10); k <= 1e5; k *= 10 {
		benchmarkPolytope(b, fmt.Sprint("knapsack/", k), knapsack(b, k, k+1, k+3))
	}
	for k := int64(10); k <= 1e9; k *= 100 {
		apex := wholeRats(k*314159/1e6, k*718281/1e6, k)
		points := [][]*big.Rat{wholeRats(0, 0, 0), wholeRats(k, 0, 0), wholeRats(k*414213/1e6, k, 0), apex}
		benchmarkPolytope(b, fmt.Sprint("tetrahedron/", k), hullOf(b, points))
	}
}

func BenchmarkSquares(b *testing.B) {
	for n := 3; n <= 4; n++ {
		benchmarkPolytope(b, fmt.Sprint("Birkhoff/", n), regionOf(b, n*n, squareConstraints(n, false)))
		benchmarkPolytope(b, fmt.Sprint("magic/", n), regionOf(b, n*n, squareConstraints(n, true)))
	}
}

func BenchmarkFromVertices(b *testing.B) {
	for dim := 4; dim <= 10; dim += 2 {
		points := cubePoints(dim)
		b.Run(fmt.Sprint("cube/", dim), func(b *testing.B) {
			for range b.N {
				hullOf(b, points)
			}
		})
	}
}
