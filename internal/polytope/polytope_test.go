package polytope

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
	"github.com/demerit/demerit/internal/system/parallel"
	"github.com/demerit/demerit/internal/testonly/contexttest"
	"github.com/demerit/demerit/quasipoly"
)

// The tests of this file force each method that work.Fastest can choose.

func background() *work.Budget { return work.Unlimited(context.Background()) }

// randomVector returns n entries from [−size, size].
func randomVector(r *rand.Rand, n int, size int64) vec.Vector {
	v := make(vec.Vector, n)
	for i := range v {
		v[i].SetInt64(r.Int64N(2*size+1) - size)
	}
	return v
}

func hullOf(points ...vec.Vector) Polytope { return Polytope{hull.OfPoints(background(), points)} }

func regionOf(sides ...vec.Vector) Polytope {
	return Polytope{hull.OfForms(background(), len(sides[0])-1, nil, sides)}
}

// randomPolytope returns the hull of n points of Q^dim, with numerators up to size and
// denominators up to q.
func randomPolytope(r *rand.Rand, dim, n int, size, q int64) Polytope {
	points := make([]vec.Vector, n)
	for i := range points {
		points[i] = append(vec.Of(1+r.Int64N(q)), randomVector(r, dim, size)...).MakePrimitive()
	}
	return hullOf(points...)
}

func ehrhartMethods(p Polytope) map[string]work.Method[quasipoly.Poly] {
	g := p.alignedCone(background())
	return map[string]work.Method[quasipoly.Poly]{
		"simplices":  g.ehrhartBySimplices,
		"lower hull": g.ehrhartByLowerHull,
		"cones":      g.ehrhartByCones(p.Extent()),
	}
}

// countMethods returns none if the affine hull of nP misses the lattice.
func countMethods(p Polytope, n int64) map[string]work.Method[*big.Int] {
	g, ok := p.alignedCone(background()).dilate(n)
	if !ok {
		return nil
	}
	return map[string]work.Method[*big.Int]{"search": g.countBySearch, "cones": g.countByCones(p.countBound(n))}
}

func volumeMethods(p Polytope) map[string]work.Method[*big.Rat] {
	s := p.gradedCone(background()).newVolumeSum(background())
	return map[string]work.Method[*big.Rat]{"simplices": s.bySimplices, "cones": s.byCones}
}

// solve runs one method on the given number of goroutines.
func solve[T any](ctx context.Context, workers int, method work.Method[T]) (T, error) {
	return work.Run(ctx, func(b *work.Budget) T {
		plan := method(b)
		b.Team = work.Must(parallel.NewTeam(workers, nil))
		return plan(b)
	})
}

// agree checks that each method finds want. The lower hull may find that it has no use, and
// the search that its numbers are too long.
func agree[T any](t *testing.T, p Polytope, workers int, methods map[string]work.Method[T], want T) {
	t.Helper()
	for name, method := range methods {
		got, err := solve(context.Background(), workers, method)
		if (name == "lower hull" || name == "search" && !p.isSmall()) && err == work.ErrUnsuited {
			continue
		}
		if err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
			t.Fatalf("%v by %s: got %v, error %v, want %v", p.Vertices, name, got, err, want)
		}
	}
}

func (p Polytope) isSmall() bool {
	return !slices.ContainsFunc(p.Vertices, func(v vec.Vector) bool { return v.Bits() > 5 })
}

// plainCount tries each point of [−n·reach, n·reach]^D.
func plainCount(p Polytope, reach, n int64) *big.Int {
	var value big.Int
	x, count := make(vec.Vector, len(p.Vertices[0])), int64(0)
	nonzero := func(f vec.Vector) bool { return vec.SetDot(&value, f, x).Sign() != 0 }
	negative := func(f vec.Vector) bool { return vec.SetDot(&value, f, x).Sign() < 0 }
	var try func(i int)
	try = func(i int) {
		if i < len(x) {
			for c := -n * reach; c <= n*reach; c++ {
				x[i].SetInt64(c)
				try(i + 1)
			}
		} else if !slices.ContainsFunc(p.Equations, nonzero) && !slices.ContainsFunc(p.Facets, negative) {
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
		{"in math/big", 1, func(t *testing.T) { force(t, &cone.WordBits, 0) }},
		{"leaving words early", 2, func(t *testing.T) { force(t, &cone.WordBits, 4) }},
		{"expanding each fraction", 3, func(t *testing.T) { force(t, &maxCounts, 1) }},
		{"with the lowest hull", 2, func(t *testing.T) { force(t, &pointSteps, 1e30) }},
		{"with all cones split", 2, func(t *testing.T) { force(t, &isCheap, neverCheap) }},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.set(t)
			r := rand.New(rand.NewPCG(5, uint64(seed)))
			for range trials(48) {
				dim := r.IntN(5)
				reach := int64(max(5-dim, 1))
				p := randomPolytope(r, dim, 1+r.IntN(dim+4), reach, 1+r.Int64N(4))
				count, err := p.Ehrhart(context.Background())
				if err != nil {
					t.Fatal(err)
				}
				agree(t, p, c.workers, ehrhartMethods(p), count)
				agree(t, p, c.workers, volumeMethods(p), leadingTerm(count, p.Dim(), 12))
				for _, n := range []int64{1, 2 + r.Int64N(3)} {
					want := plainCount(p, reach, n)
					if got := count.Eval(n); got.RatString() != want.String() {
						t.Fatalf("%v at %d: got %v, want %v", p.Vertices, n, got, want)
					}
					agree(t, p, c.workers, countMethods(p, n), want)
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
		p, size := randomPolytope(r, 3, 6, 2, 3), 1+r.IntN(34)
		points := vec.CloneAll(p.Vertices)
		for range 1 + i%3 {
			to, k := 1+r.IntN(3), big.NewInt(1<<size-r.Int64N(2))
			from := (to + 1 + r.IntN(3)) % 4
			for _, v := range points {
				v[to].Add(&v[to], new(big.Int).Mul(k, &v[from]))
			}
		}
		image := hullOf(points...)
		count := countWith(p, r)
		agree(t, image, 1, ehrhartMethods(image), count)
		agree(t, image, 1, volumeMethods(image), leadingTerm(count, p.Dim(), 6))
		agree(t, image, 1, countMethods(image, 6), count.Eval(6).Num())
	}
}

// No quasi-polynomial is within reach here.
func TestCountsWithLargeDenominators(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 11))
	for range trials(24) {
		dim := 1 + r.IntN(3)
		points := make([]vec.Vector, 1+dim+r.IntN(2))
		for i := range points {
			q := 1 + r.Int64N(1<<(60/dim/dim))
			points[i] = append(vec.Of(q), randomVector(r, dim, 4*q)...).MakePrimitive()
		}
		p := hullOf(points...)
		agree(t, p, 2, countMethods(p, 1), plainCount(p, 4, 1))
	}
}

func TestMethodsDeclineWhatWordsCannotHold(t *testing.T) {
	ctx := context.Background()
	segment := func(length *big.Int) Polytope { return hullOf(vec.Of(1, 0), vec.Vector{*one, *length}) }
	_, err := solve(ctx, 1, ehrhartMethods(segment(big.NewInt(cone.MaxDet + 1)))["simplices"])
	if err != work.ErrUnsuited {
		t.Errorf("a determinant over the limit: got %v", err)
	}
	for bits := uint(26); bits < 66; bits++ {
		want := new(big.Int).Lsh(one, bits)
		got, err := solve(ctx, 1, countMethods(segment(new(big.Int).Sub(want, one)), 1)["search"])
		if bits > 30 && err != work.ErrUnsuited || bits <= 30 && (err != nil || got.Cmp(want) != 0) {
			t.Errorf("a search of 2^%d points: got %v, error %v", bits, got, err)
		}
	}
}

func TestLowerHullSavesWork(t *testing.T) {
	methods := ehrhartMethods(randomPolytope(rand.New(rand.NewPCG(5, 13)), 4, 7, 15, 12))
	steps := func(name string) int64 {
		b := background()
		methods[name](b)(b)
		return b.Spent
	}
	if low, plain := steps("lower hull"), steps("simplices"); low > plain/4 {
		t.Errorf("the lower hull takes %d steps, and the vertices alone %d", low, plain)
	}
}

// The slanted side and the coordinates each fit a word, but their products do not.
func TestSearchDeclinesLargeProducts(t *testing.T) {
	sides := []vec.Vector{vec.Of(0, 5<<56+1, -7<<56), vec.Of(0, 0, 1), vec.Of(100, -1, 0)}
	p := regionOf(sides...)
	if got, err := solve(context.Background(), 1, countMethods(p, 1)["search"]); err != work.ErrUnsuited {
		t.Errorf("got %v, error %v", got, err)
	}
}

func TestLawrenceNeedsAGenericCost(t *testing.T) {
	b := background()
	s := cross(2, 1, 1).gradedCone(b).newVolumeSum(b)
	basis := cone.NewBases(b, vec.PackAll(append(s.facets, s.grading)))[0]
	err := work.Catch(func() { s.addTangentCone(b, new(volumePart), basis, 0, vec.Pack(s.grading)) })
	if err != brion.ErrNotGeneric {
		t.Errorf("with a cost that is constant: got %v", err)
	}
}

// cross returns the hull of the ±size·(unit vectors)/q.
func cross(dim int, size, q int64) Polytope {
	var points []vec.Vector
	for _, unit := range vec.Identity(dim) {
		axis := make(vec.Vector, dim)
		axis.AddMul(big.NewInt(size), unit)
		points = append(points, append(vec.Of(q), axis...), append(vec.Of(q), axis.Neg()...))
	}
	return hullOf(points...)
}

// cubeOf returns p × p × p, for p of full dimension.
func cubeOf(p Polytope) Polytope {
	d := p.Dim()
	var facets []vec.Vector
	for _, f := range p.Facets {
		for i := range 3 {
			facets = append(facets, slices.Concat(f[:1], make(vec.Vector, i*d), f[1:], make(vec.Vector, (2-i)*d)))
		}
	}
	return regionOf(facets...)
}

type callsByName map[string]func(context.Context) error

// calls returns every method on p, without its result.
func calls(p Polytope, n int64, workers int) callsByName {
	all := make(callsByName)
	addCalls(all, "Ehrhart", workers, ehrhartMethods(p))
	addCalls(all, "Count", workers, countMethods(p, n))
	addCalls(all, "Volume", workers, volumeMethods(p))
	return all
}

func addCalls[T any](all callsByName, task string, workers int, methods map[string]work.Method[T]) {
	for name, method := range methods {
		all[task+" by "+name] = func(ctx context.Context) error {
			_, err := solve(ctx, workers, method)
			return err
		}
	}
}

// Wherever the cancellation falls, it is reported, and no partial result is.
func TestMethodsReportCancellation(t *testing.T) {
	for name, call := range calls(cross(3, 7, 3), 2, 1) {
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
	hard := calls(randomPolytope(r, 9, 16, 3, 3), 1000, 2)
	for name, call := range calls(cubeOf(cross(5, 1, 1)), 1, 2) {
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

func TestHullKeepsToItsSteps(t *testing.T) {
	points := randomPolytope(rand.New(rand.NewPCG(2, 2)), 4, 30, 2, 1).Vertices
	whole := background()
	hull.OfPoints(whole, points)
	if _, err := hullWithin(whole.Spent, points); err != nil {
		t.Errorf("with just enough steps: %v", err)
	}
	for most := whole.Spent - 1; most > 0; most = most * 7 / 8 {
		_, err := hullWithin(most, points)
		if !errors.As(err, new(LimitError)) || !strings.Contains(err.Error(), "convex hull") {
			t.Errorf("with %d of %d steps: got %v, want a LimitError", most, whole.Spent, err)
		}
	}
}

// A probe of a simplex does all the work of a run, so there must not be many.
func TestASimplexIsProbedOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1)) // the counting context is for one goroutine
	methods := volumeMethods(randomPolytope(rand.New(rand.NewPCG(7, 4)), 20, 21, 9, 1))
	const plenty = 1 << 30
	alone, chosen := contexttest.CancelAfter(plenty), contexttest.CancelAfter(plenty)
	work.Must(solve(alone, 1, methods["simplices"]))
	work.Fastest(work.Unlimited(chosen), methods["simplices"], methods["cones"])
	if got, once := plenty-chosen.Left, plenty-alone.Left; got > 3*once {
		t.Errorf("choosing and running looks at the context %d times, and one run %d times", got, once)
	}
}

// checkProbes holds the mean of many probes against the steps of a run.
func checkProbes[T any](t *testing.T, methods map[string]work.Method[T]) {
	t.Helper()
	const probes = 400
	for name, method := range methods {
		plan, run, probe := method(background()), background(), background()
		plan(run)
		probe.StartProbe(rand.New(rand.NewPCG(7, 1)))
		for range probes {
			plan(probe)
		}
		if ratio := probe.Estimate() / probes / float64(run.Spent); ratio < 0.6 || ratio > 1.6 {
			t.Errorf("%s: the estimate is %.2f times the steps", name, ratio)
		}
	}
}

func TestProbesEstimateTheSteps(t *testing.T) {
	p := randomPolytope(rand.New(rand.NewPCG(7, 2)), 3, 16, 4, 2)
	checkProbes(t, ehrhartMethods(p))
	checkProbes(t, countMethods(p, 5))
	checkProbes(t, volumeMethods(randomPolytope(rand.New(rand.NewPCG(7, 3)), 6, 40, 1, 1)))
}
