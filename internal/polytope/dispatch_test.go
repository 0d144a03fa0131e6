package polytope

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/internal/testonly/contexttest"
	"github.com/demerit/demerit/quasipoly"
)

// The tests of this file force each method that the dispatcher can choose.

func ehrhartMethods(tb testing.TB, p Polytope) map[string]method[quasipoly.Poly] {
	s := uprightOf(tb, p)
	return map[string]method[quasipoly.Poly]{
		"simplices": s.ehrhartBySimplices,
		"bottom":    s.ehrhartByBottom,
		"cones":     s.ehrhartByCones(p.Extent()),
	}
}

// countMethods returns none if the affine hull of nP misses the lattice.
func countMethods(tb testing.TB, p Polytope, n int64) map[string]method[*big.Int] {
	s, ok := uprightOf(tb, p).dilate(n)
	if !ok {
		return nil
	}
	return map[string]method[*big.Int]{
		"search":          s.countBySearch,
		"cones":           s.countByCones(p.countBound(n), isCheap),
		"cones all split": s.countByCones(p.countBound(n), neverCheap),
	}
}

func volumeMethods(tb testing.TB, p Polytope) map[string]method[*big.Rat] {
	s, err := p.solid(background())
	if err != nil {
		tb.Fatal(err)
	}
	g, err := s.newGauge(background())
	if err != nil {
		tb.Fatal(err)
	}
	return map[string]method[*big.Rat]{"simplices": g.volumeBySimplices, "cones": g.volumeByCones}
}

// solve runs one method on the given number of goroutines.
func solve[T any](ctx context.Context, workers int, method method[T]) (result T, err error) {
	m := unmetered(ctx)
	plan, err := method(m)
	if err != nil {
		return result, err
	}
	if m.team, err = parallel.NewTeam(workers, nil); err != nil {
		return result, err
	}
	return plan(m)
}

// agree checks that each method finds want. The bottom may find that it has no use.
func agree[T any](t *testing.T, p Polytope, workers int, methods map[string]method[T], want T) {
	t.Helper()
	for name, method := range methods {
		got, err := solve(context.Background(), workers, method)
		if name == "bottom" && err == errUnsuited {
			continue
		}
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%v by %s: got %v, error %v, want %v", p.vertices, name, got, err, want)
		}
	}
}

// plainCount tries each point of [−n·reach, n·reach]^D.
func plainCount(p Polytope, reach, n int64) *big.Int {
	var value big.Int
	x, count := make(Vector, len(p.vertices[0])), int64(0)
	var try func(i int)
	try = func(i int) {
		if i < len(x) {
			for c := -n * reach; c <= n*reach; c++ {
				x[i].SetInt64(c)
				try(i + 1)
			}
		} else if !slices.ContainsFunc(p.equations, func(f Vector) bool { return setDot(&value, f, x).Sign() != 0 }) &&
			!slices.ContainsFunc(p.facets, func(f Vector) bool { return setDot(&value, f, x).Sign() < 0 }) {
			count++
		}
	}
	x[0].SetInt64(n)
	try(1)
	return big.NewInt(count)
}

// leadingTerm returns the d-th difference of count in steps of q, over q^d.
func leadingTerm(count quasipoly.Poly, d int, q int64) *big.Rat {
	for range d {
		count = count.Substitute(1, q).Sub(count).Scale(big.NewRat(1, q))
	}
	return count.Eval(0)
}

// force sets a threshold until the test ends.
func force[T any](t *testing.T, threshold *T, value T) {
	old := *threshold
	*threshold = value
	t.Cleanup(func() { *threshold = old })
}

func trials(n int) int {
	if testing.Short() {
		return n / 4
	}
	return n
}

// Few points make polytopes of lower dimension, whose affine hull often misses the
// lattice.
func TestMethodsAgainstSearch(t *testing.T) {
	for seed, c := range []struct {
		name    string
		workers int
		set     func(*testing.T)
	}{
		{"as usual", 1, func(*testing.T) {}},
		{"in math/big", 1, func(t *testing.T) { force(t, &shortBits, 0); force(t, &searchBits, 0) }},
		{"in and out of words", 2, func(t *testing.T) { force(t, &shortBits, 4); force(t, &searchBits, 8) }},
		{"in small pieces", 3, func(t *testing.T) { force(t, &chunkPoints, 3); force(t, &maxChunks, 9); force(t, &maxCounts, 1) }},
		{"with the lowest bottom", 2, func(t *testing.T) { force(t, &pointSteps, 1e30) }},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.set(t)
			r := rand.New(rand.NewPCG(5, uint64(seed)))
			for range trials(48) {
				dim := r.IntN(5)
				reach := int64(max(5-dim, 1))
				p := randomPolytope(t, r, dim, 1+r.IntN(dim+4), reach, 1+r.Int64N(4))
				count, err := p.Ehrhart(context.Background())
				if err != nil {
					t.Fatal(err)
				}
				agree(t, p, c.workers, ehrhartMethods(t, p), count)
				agree(t, p, c.workers, volumeMethods(t, p), leadingTerm(count, p.Dim(), 12))
				for _, n := range []int64{1, 2 + r.Int64N(3)} {
					want := plainCount(p, reach, n)
					if got := count.Eval(n); got.RatString() != want.String() {
						t.Fatalf("%v at %d: got %v, want %v", p.vertices, n, got, want)
					}
					agree(t, p, c.workers, countMethods(t, p, n), want)
				}
			}
		})
	}
}

// Shears keep every count, and take the minors through each size at which machine
// words give out.
func TestMethodsAtTheEdgeOfWords(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 10))
	for i := range trials(68) {
		p, size := randomPolytope(t, r, 3, 6, 2, 3), 1+r.IntN(34)
		points := cloneAll(p.vertices)
		for range 1 + i%3 {
			to, k := 1+r.IntN(3), big.NewInt(1<<size-r.Int64N(2))
			from := (to + 1 + r.IntN(3)) % 4
			for _, v := range points {
				v[to].Add(&v[to], new(big.Int).Mul(k, &v[from]))
			}
		}
		image, err := Hull(context.Background(), points)
		if err != nil {
			t.Fatal(err)
		}
		count := countWith(t, p, r, isCheap)
		agree(t, image, 1, ehrhartMethods(t, image), count)
		agree(t, image, 1, volumeMethods(t, image), leadingTerm(count, p.Dim(), 6))
		agree(t, image, 1, countMethods(t, image, 6), count.Eval(6).Num())
	}
}

// No quasi-polynomial is within reach here.
func TestCountsWithLargeDenominators(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 11))
	for range trials(24) {
		dim := 1 + r.IntN(3)
		points := make([]Vector, 1+dim+r.IntN(2))
		for i := range points {
			q := 1 + r.Int64N(1<<(60/dim/dim))
			points[i] = append(vectorOf(q), randomVector(r, dim, 4*q)...).makePrimitive()
		}
		p, err := Hull(context.Background(), points)
		if err != nil {
			t.Fatal(err)
		}
		agree(t, p, 2, countMethods(t, p, 1), plainCount(p, 4, 1))
	}
}

func TestMethodsDeclineWhatWordsCannotHold(t *testing.T) {
	ctx := context.Background()
	segment := func(length *big.Int) Polytope {
		p, err := Hull(ctx, []Vector{vectorOf(1, 0), {*one, *length}})
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	if _, err := solve(ctx, 1, ehrhartMethods(t, segment(big.NewInt(maxDet+1)))["simplices"]); err != errUnsuited {
		t.Errorf("a determinant over the limit: got %v", err)
	}
	for bits := uint(58); bits < 66; bits++ {
		want := new(big.Int).Lsh(one, bits)
		got, err := solve(ctx, 1, countMethods(t, segment(new(big.Int).Sub(want, one)), 1)["search"])
		if bits > 62 && err != errUnsuited || bits <= 62 && (err != nil || got.Cmp(want) != 0) {
			t.Errorf("a search of 2^%d points: got %v, error %v", bits, got, err)
		}
	}
}

func TestBottomSavesWork(t *testing.T) {
	methods := ehrhartMethods(t, randomPolytope(t, rand.New(rand.NewPCG(5, 13)), 4, 7, 15, 12))
	steps := func(name string) int64 {
		m := background()
		plan, err := methods[name](m)
		if err == nil {
			_, err = plan(m)
		}
		if err != nil {
			t.Fatalf("by %s: %v", name, err)
		}
		return m.spent
	}
	if low, plain := steps("bottom"), steps("simplices"); low > plain/4 {
		t.Errorf("the bottom takes %d steps, and the vertices alone %d", low, plain)
	}
}

// At x = 0 the steep side of this polygon bounds y by 2^64, which is past a word.
func TestSearchPassesOverFarBounds(t *testing.T) {
	far := new(big.Int).Lsh(one, 64)
	sides := []Vector{vectorOf(0, 1, 0), vectorOf(0, 0, 1), vectorOf(5, 0, -1), {*far, *new(big.Int).Neg(far), *big.NewInt(-1)}}
	p, err := Intersection(context.Background(), 2, nil, sides)
	if err != nil {
		t.Fatal(err)
	}
	agree(t, p, 1, countMethods(t, p, 1), big.NewInt(7))
}

// The slanted side and the coordinates each fit a word, but their products do not.
func TestSearchLeavesWordsForLargeProducts(t *testing.T) {
	sides := []Vector{vectorOf(0, 5<<56+1, -7<<56), vectorOf(0, 0, 1), vectorOf(100, -1, 0)}
	p, err := Intersection(context.Background(), 2, nil, sides)
	if err != nil {
		t.Fatal(err)
	}
	var want int64
	for x := range int64(101) {
		want += 5*x/7 + 1
	}
	agree(t, p, 1, countMethods(t, p, 1), big.NewInt(want))
}

// The cones are taken by their edges in dimension 4, and by their normals in 2.
func TestLawrenceNeedsAGenericCost(t *testing.T) {
	for _, p := range []Polytope{cross(t, 4, 1, 1), cross(t, 2, 1, 1)} {
		g, err := uprightOf(t, p).newGauge(background())
		if err != nil {
			t.Fatal(err)
		}
		onFacet, forms := transpose(g.incident, len(g.facets)), twins(append(g.facets, g.dilation))
		if _, err := g.sumLawrence(background(), g.dilation, onFacet, forms); err != brion.ErrNotGeneric {
			t.Errorf("dimension %d, with a cost that is constant: got %v", p.Dim(), err)
		}
	}
}

// cross returns the hull of the ±size·(unit vectors)/q.
func cross(tb testing.TB, dim int, size, q int64) Polytope {
	var points []Vector
	for _, unit := range identity(dim) {
		axis := make(Vector, dim)
		axis.addMul(big.NewInt(size), unit)
		points = append(points, append(vectorOf(q), axis...), append(vectorOf(q), axis.Neg()...))
	}
	p, err := Hull(context.Background(), points)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// cubeOf returns p × p × p, for p of full dimension.
func cubeOf(tb testing.TB, p Polytope) Polytope {
	d := p.Dim()
	var facets []Vector
	for _, f := range p.facets {
		for i := range 3 {
			facets = append(facets, slices.Concat(f[:1], make(Vector, i*d), f[1:], make(Vector, (2-i)*d)))
		}
	}
	product, err := Intersection(context.Background(), 3*d, nil, facets)
	if err != nil {
		tb.Fatal(err)
	}
	return product
}

// calls returns every method on p, without its result.
func calls(tb testing.TB, p Polytope, n int64, workers int) map[string]func(context.Context) error {
	all := make(map[string]func(context.Context) error)
	addCalls(all, "Ehrhart", workers, ehrhartMethods(tb, p))
	addCalls(all, "Count", workers, countMethods(tb, p, n))
	addCalls(all, "Volume", workers, volumeMethods(tb, p))
	return all
}

func addCalls[T any](all map[string]func(context.Context) error, task string, workers int, methods map[string]method[T]) {
	for name, method := range methods {
		all[task+" by "+name] = func(ctx context.Context) error {
			_, err := solve(ctx, workers, method)
			return err
		}
	}
}

// Wherever the cancellation falls, it is reported, and no partial result is.
func TestMethodsReportCancellation(t *testing.T) {
	for name, call := range calls(t, cross(t, 3, 7, 3), 2, 1) {
		const plenty = 1 << 30
		whole := contexttest.CancelAfter(plenty)
		if err := call(whole); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for left := 0; left < plenty-whole.Left; left += 1 + left/4 {
			if err := call(contexttest.CancelAfter(left)); err != context.Canceled {
				t.Errorf("%s, cancelled at look %d: got %v", name, left, err)
			}
		}
	}
}

// Each method would take seconds or far longer on its polytope.
func TestMethodsStopPromptly(t *testing.T) {
	if testing.Short() {
		t.Skip("waits for deadlines")
	}
	r := rand.New(rand.NewPCG(5, 12))
	hard := calls(t, randomPolytope(t, r, 9, 16, 3, 3), 1000, 2)
	for name, call := range calls(t, cubeOf(t, cross(t, 5, 1, 1)), 1, 2) {
		if strings.HasPrefix(name, "Volume") {
			hard[name] = call
		}
	}
	for name, call := range hard {
		ctx, cancel := context.WithTimeout(context.Background(), 30*time.Millisecond)
		err := call(ctx)
		deadline, _ := ctx.Deadline()
		if late := time.Since(deadline); !errors.Is(err, context.DeadlineExceeded) || late > time.Second {
			t.Errorf("%s: got %v, %v after the deadline", name, err, late)
		}
		cancel()
	}
}
