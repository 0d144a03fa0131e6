package ehrhart

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/demerit/demerit/matrix"
	"github.com/demerit/demerit/quasipoly"
)

// A plainPolytope lies in [−reach, reach]^dim, and is counted by trying every
// point. Its forms act on (n, x).
type plainPolytope struct {
	dim                     int
	reach                   int64
	equations, inequalities [][]int64
}

func dot64(u, v []int64) (sum int64) {
	for i := range u {
		sum += u[i] * v[i]
	}
	return sum
}

// search returns the number of lattice points in dilation n, and the number of
// those at which every inequality is strict.
func (p plainPolytope) search(n int64) (all, strict int64) {
	var try func(x []int64)
	try = func(x []int64) {
		if len(x) <= p.dim {
			for c := -n * p.reach; c <= n*p.reach; c++ {
				try(append(x, c))
			}
			return
		}
		if slices.ContainsFunc(p.equations, func(f []int64) bool { return dot64(f, x) != 0 }) ||
			slices.ContainsFunc(p.inequalities, func(f []int64) bool { return dot64(f, x) < 0 }) {
			return
		}
		all++
		if !slices.ContainsFunc(p.inequalities, func(f []int64) bool { return dot64(f, x) == 0 }) {
			strict++
		}
	}
	try(append(make([]int64, 0, p.dim+1), n))
	return all, strict
}

// plainHull finds the facets of the points (q, q·x) by trying the hyperplane
// through each subset of them.
func plainHull(t *testing.T, reach int64, points [][]int64) plainPolytope {
	kernel := func(rows [][]int64) (basis [][]int64) {
		m, err := matrix.New(append(rows, make([]int64, len(points[0]))))
		if err != nil {
			t.Fatal(err)
		}
		k := m.Kernel()
		for i := range k.Rows() {
			basis = append(basis, nil)
			for j := range k.Cols() {
				basis[i] = append(basis[i], k.At(i, j).Int64())
			}
		}
		return basis
	}
	p := plainPolytope{dim: len(points[0]) - 1, reach: reach, equations: kernel(slices.Clone(points))}
	for subset := range 1 << len(points) {
		rows := slices.Clone(p.equations)
		for i, x := range points {
			if subset>>i&1 != 0 {
				rows = append(rows, x)
			}
		}
		if len(rows) != p.dim {
			continue
		}
		forms := kernel(rows)
		for sign := 0; sign < 2 && len(forms) == 1; sign++ {
			f := forms[0]
			if !slices.ContainsFunc(points, func(x []int64) bool { return dot64(f, x) < 0 }) {
				p.inequalities = append(p.inequalities, slices.Clone(f))
			}
			for i := range f {
				f[i] = -f[i]
			}
		}
	}
	return p
}

// randomPoints returns up to seven points of [−reach, reach]^dim with
// denominators up to 3, and the same as (q, q·x).
func randomPoints(r *rand.Rand, dim int, reach int64) (points [][]*big.Rat, rays [][]int64) {
	most := 1 + r.Int64N(3)
	for range 1 + r.IntN(7) {
		q := 1 + r.Int64N(most)
		point, ray := []*big.Rat{}, []int64{q}
		for range dim {
			x := r.Int64N(2*reach*q+1) - reach*q
			point, ray = append(point, big.NewRat(x, q)), append(ray, x)
		}
		points, rays = append(points, point), append(rays, ray)
	}
	return points, rays
}

// checkCounts holds Count against the quasi-polynomial.
func checkCounts(t *testing.T, p Polytope, count quasipoly.Poly) {
	t.Helper()
	for _, n := range []int64{0, 1, 2, 6, 1001, math.MaxInt64 - 1} {
		if got, want := countOf(t, p, n), count.Eval(n).RatString(); got != want {
			t.Fatalf("%v at %d: Count gives %s, want %s", p, n, got, want)
		}
	}
}

// The search finds interior points without reciprocity, and so tests it.
func TestRandomHullsAgainstSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	for range 60 {
		dim := 1 + r.IntN(4)
		reach := int64(max(4-dim, 1))
		points, rays := randomPoints(r, dim, reach)
		p, plain := hullOf(t, points), plainHull(t, reach, rays)
		if want := dim - len(plain.equations); p.Dim() != want {
			t.Fatalf("%v has dimension %d, want %d", p, p.Dim(), want)
		}
		count := ehrhartOf(t, p)
		interior, err := p.Interior(context.Background())
		if err != nil {
			t.Fatal(err)
		}
		for n := int64(1); n <= int64(9-dim); n++ {
			got := []*big.Rat{count.Eval(n), interior.Eval(n)}
			if got, want := formatPoint(got), formatPoint(wholeRats(plain.search(n))); got != want {
				t.Fatalf("%v at %d: all and interior points number %s, want %s", p, n, got, want)
			}
		}
		if got := count.Eval(0).RatString(); got != "1" {
			t.Fatalf("%v at 0: got %s, want 1", p, got)
		}
		checkCounts(t, p, count)

		// Along the multiples of 6 the count is a polynomial, and its d-th
		// difference in steps of 6 is 6^d times the normalized volume.
		for range p.Dim() {
			count = count.Substitute(1, 6).Sub(count).Scale(big.NewRat(1, 6))
		}
		if got, want := volumeOf(t, p), count.Eval(0); got.Cmp(want) != 0 {
			t.Fatalf("%v has normalized volume %v, want %v", p, got, want)
		}
	}
}

func TestRandomConstraintsAgainstSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 2))
	for range 100 {
		plain := plainPolytope{dim: 1 + r.IntN(4), reach: 1}
		constraints := polar(crossPoints(plain.dim))
		for range r.IntN(5) {
			form := make([]int64, 1+plain.dim)
			for i := range form {
				form[i] = r.Int64N(7) - 3
			}
			c := Constraint{wholeRats(form[1:]...), AtLeast, big.NewRat(-form[0], 1)}
			if r.IntN(5) == 0 {
				c.Relation, plain.equations = Exactly, append(plain.equations, form)
			} else {
				plain.inequalities = append(plain.inequalities, form)
			}
			constraints = append(constraints, c)
		}
		p := regionOf(t, plain.dim, constraints)
		count := ehrhartOf(t, p)
		checkCounts(t, p, count)
		for n := int64(1); n <= int64(9-plain.dim); n++ {
			if want, _ := plain.search(n); count.Eval(n).Cmp(big.NewRat(want, 1)) != 0 {
				t.Fatalf("%v at %d: got %v, want %d", constraints, n, count.Eval(n), want)
			}
		}
	}
}

// Each polytope goes into a larger space, and through shears and integer
// translations that take its coordinates far past 64 bits.
func TestUnimodularMapsKeepTheCount(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 3))
	for range 30 {
		points, _ := randomPoints(r, 1+r.IntN(3), 2)
		p := hullOf(t, points)
		extra := r.IntN(3)
		for k := range points {
			points[k] = append(points[k], wholeRats(make([]int64, extra)...)...)
		}
		for range 12 {
			i, j := r.IntN(len(points[0])), r.IntN(len(points[0]))
			c := big.NewRat(r.Int64()-1<<62, 1)
			for _, x := range points {
				if i == j {
					x[i].Sub(c, x[i])
				} else {
					x[i].Add(x[i], new(big.Rat).Mul(c, x[j]))
				}
			}
		}
		image := hullOf(t, points)
		if diff := cmp.Diff(ehrhartOf(t, p), ehrhartOf(t, image)); diff != "" {
			t.Fatalf("%v and %v (-before +after):\n%s", p, image, diff)
		}
		checkCounts(t, image, ehrhartOf(t, p))
		if before, after := volumeOf(t, p), volumeOf(t, image); before.Cmp(after) != 0 {
			t.Fatalf("%v and %v have volumes %v and %v", p, image, before, after)
		}
	}
}
