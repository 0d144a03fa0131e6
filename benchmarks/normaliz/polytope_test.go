package normaliz

import (
	"context"
	"math/big"
	"os/exec"
	"slices"
	"testing"

	"github.com/demerit/demerit/ehrhart"
)

// over returns the entries divided by q.
func over(entries []int64, q int64) []*big.Rat {
	rats := make([]*big.Rat, len(entries))
	for i, x := range entries {
		rats[i] = big.NewRat(x, q)
	}
	return rats
}

// build gives p to this library. Both sides are timed from the same input, so
// the time includes the convex hull.
func (p polytope) build() (ehrhart.Polytope, error) {
	if p.vertices != nil {
		var points [][]*big.Rat
		for _, v := range p.vertices {
			points = append(points, over(v[1:], v[0]))
		}
		return ehrhart.FromVerticesContext(context.Background(), points)
	}
	var constraints []ehrhart.Constraint
	for i, f := range slices.Concat(p.inequalities, p.equations) {
		c := ehrhart.Constraint{Coefficients: over(f[1:], 1), Relation: ehrhart.AtLeast, Bound: big.NewRat(-f[0], 1)}
		if i >= len(p.inequalities) {
			c.Relation = ehrhart.Exactly
		}
		constraints = append(constraints, c)
	}
	return ehrhart.FromConstraints(context.Background(), len(p.inequalities[0])-1, constraints)
}

// A task is one question, as each side answers it.
type task struct {
	peer   string
	theirs func(polytope) (string, error)
	ours   func(ehrhart.Polytope) (string, error)
}

// A dilation this large depends on the whole numerator of most series here.
const dilation = 61

var (
	series = task{
		"libnormaliz",
		func(p polytope) (string, error) { return p.seriesAt(dilation) },
		func(p ehrhart.Polytope) (string, error) {
			s, err := p.Series(context.Background())
			return s.Coefficient(dilation).RatString(), err
		},
	}
	volume = task{
		"libnormaliz",
		polytope.volume,
		func(p ehrhart.Polytope) (string, error) {
			v, err := p.NormalizedVolume(context.Background())
			if err != nil {
				return "", err
			}
			return v.RatString(), nil
		},
	}
	fewPoints  = task{"libnormaliz", polytope.points, countPoints}
	manyPoints = task{"barvinok", polytope.barvinok, countPoints}
)

func countPoints(p ehrhart.Polytope) (string, error) {
	count, err := p.Count(context.Background(), 1)
	return count.String(), err
}

func (k task) byEhrhart(p polytope) (string, error) {
	built, err := p.build()
	if err != nil {
		return "", err
	}
	return k.ours(built)
}

// compare times both sides on each instance, and holds them to one answer.
func (k task) compare(b *testing.B, instances []instance) {
	for _, c := range instances {
		var first string
		run := func(name string, answer func(polytope) (string, error)) {
			b.Run(c.name+"/"+name, func(b *testing.B) {
				for range b.N {
					got, err := answer(c.polytope)
					if first == "" {
						first = got
					}
					if err != nil || got != first {
						b.Fatalf("got %s, error %v, want %s", got, err, first)
					}
				}
			})
		}
		run(k.peer, k.theirs)
		run("ehrhart", k.byEhrhart)
	}
}

func TestBothAnswerTheSame(t *testing.T) {
	for _, c := range []instance{
		hull(3, 10, -9, 9, 6), hull(7, 10, -2, 2, 3), hull(9, 20, 0, 1, 1),
		packing(5, 3, 3, 6), magic(4), hickerson(12),
	} {
		for _, k := range []task{series, volume, fewPoints} {
			want, err := k.theirs(c.polytope)
			if err != nil {
				t.Fatalf("%s: %v", c.name, err)
			}
			if got, err := k.byEhrhart(c.polytope); got != want || err != nil {
				t.Errorf("%s: got %s, error %v, want %s", c.name, got, err, want)
			}
		}
	}
}

func BenchmarkSeries(b *testing.B) { series.compare(b, families()) }

func BenchmarkVolume(b *testing.B) { volume.compare(b, append(families(), magic(5))) }

func BenchmarkFewPoints(b *testing.B) {
	fewPoints.compare(b, []instance{
		hickerson(14), hickerson(16), hickerson(20), hickerson(24), hickerson(28), hickerson(32),
	})
}

func BenchmarkManyPoints(b *testing.B) {
	if _, err := exec.LookPath("barvinok_count"); err != nil {
		b.Skip(err)
	}
	manyPoints.compare(b, []instance{
		knapsack(3, 1e9, 1e15), knapsack(5, 1e5, 1e10), knapsack(6, 1e5, 1e10), knapsack(8, 1e3, 1e8),
		packing(2, 10, 1e6, 1e12), packing(3, 4, 100, 1e6), packing(3, 6, 1e6, 1e12), packing(4, 4, 1000, 1e8),
		packing(5, 4, 100, 1e6), packing(6, 3, 30, 1e5), packing(8, 3, 10, 1e5), packing(12, 2, 5, 1e4),
	})
}
