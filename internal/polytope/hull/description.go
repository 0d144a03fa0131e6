package hull

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// Limits at every stage of the double description. The documentation of package ehrhart
// states them.
const (
	logMaxRays    = 17
	maxRays       = 1 << logMaxRays // vertices or facets
	maxEntries    = 1 << 24         // their coordinates in all: 40 bytes each
	maxIncidences = 1 << 30         // vertices times facets: a bit of memory each
)

// CheckRays refuses too many vertices or facets in a space of the given dimension.
func CheckRays(rays, dim int) {
	if rays > maxRays {
		work.Refuse("more than %d vertices or facets", maxRays)
	}
	if int64(rays)*int64(dim) > maxEntries {
		work.Refuse("the vertices or facets have more than %d coordinates in all", maxEntries)
	}
}

// A Cone is described twice: by the forms that are nonnegative on it, and by the lines
// and rays that generate it. Motzkin's double description method starts from the whole
// space and imposes one form at a time. See Fukuda and Prodon, "Double description
// method revisited" (1996).
type Cone struct {
	// A basis of the largest subspace in the cone, in reduced echelon form: each line is
	// primitive, and its last nonzero entry is positive and is 0 in the others. That holds because
	// takeLine always takes the first line that it can.
	Lines []vec.Vector

	budget *work.Budget
	size   int          // of each vector
	rays   []ray        // the extreme rays, modulo that subspace
	forms  []vec.Vector // those that cut something off when they were imposed
	rank   int          // of forms
	values vec.Vector   // of the form that is being imposed, on each ray
}

type ray struct {
	vector vec.Vector
	bits   int // vector.Bits()
	tight  Set // the forms that vanish on the ray
}

func newRay(v vec.Vector, tight Set) ray { return ray{v, v.Bits(), tight} }

// NewCone returns the cone in Q^n on which the equations vanish and the inequalities are
// nonnegative. The caller sorts the inequalities: an order close to lexicographic keeps
// the intermediate cones of degenerate input small.
func NewCone(b *work.Budget, n int, equations, inequalities []vec.Vector) *Cone {
	c := &Cone{budget: b, size: n, Lines: vec.Identity(n)}
	for _, f := range equations {
		c.takeLine(f)
	}
	// In low dimension no order makes the cones large, and in a random order most of
	// the redundant forms are already redundant when they come.
	const lowDimension = 5
	if len(c.Lines) <= lowDimension {
		inequalities = slices.Clone(inequalities)
		rand.New(rand.NewPCG(0, 0)).Shuffle(len(inequalities), func(i, j int) {
			inequalities[i], inequalities[j] = inequalities[j], inequalities[i]
		})
	}
	for _, f := range inequalities {
		c.Impose(f)
	}
	return c
}

// Impose intersects the cone with the half-space f ≥ 0, and reports whether that made it
// smaller.
func (c *Cone) Impose(f vec.Vector) bool {
	line := c.takeLine(f)
	switch negative := c.evaluate(f); {
	case line != nil:
		c.halveLine(line, f.Dot(line))
	case len(negative) > 0:
		c.cutRays(negative)
	default:
		return false
	}
	c.forms = append(c.forms, f)
	return true
}

// evaluate sets c.values to those of f, and returns the rays on which it is negative.
func (c *Cone) evaluate(f vec.Vector) (negative []int) {
	c.values = slices.Grow(c.values[:0], len(c.rays))[:len(c.rays)]
	terms, bits, steps := countTerms(f), f.Bits(), int64(0)
	for i := range c.rays {
		r := &c.rays[i]
		if vec.SetDot(&c.values[i], f, r.vector).Sign() < 0 {
			negative = append(negative, i)
		}
		if steps += vec.DotSteps(terms, bits, r.bits); i%64 == 0 {
			c.budget.Spend(steps)
			steps = 0
		}
	}
	c.budget.Spend(steps)
	return negative
}

// countTerms returns how many entries of f are not zero. The others cost a dot product little.
func countTerms(f vec.Vector) (n int) {
	for i := range f {
		n += min(f[i].BitLen(), 1)
	}
	return n
}

// takeLine removes and returns a line on which f is positive, and moves the other lines
// along it into the kernel of f. It returns nil if they are all there already.
func (c *Cone) takeLine(f vec.Vector) (pivot vec.Vector) {
	var atPivot *big.Int
	kept, terms, bits := c.Lines[:0], countTerms(f), f.Bits()
	for _, line := range c.Lines {
		value := f.Dot(line)
		switch c.budget.Spend(2 * vec.DotSteps(terms, bits, max(value.BitLen()-bits, 0))); {
		case value.Sign() == 0:
			kept = append(kept, line)
		case pivot != nil:
			c.budget.Spend(vec.EliminateSteps(len(line), value.BitLen()))
			kept = append(kept, vec.Eliminate(line, value, pivot, atPivot))
		case value.Sign() > 0:
			pivot, atPivot = line, value
		default:
			pivot, atPivot = line.Neg(), value.Neg(value)
		}
	}
	c.Lines = kept
	return pivot
}

// halveLine imposes a form that is positive on a line just taken from the cone. The
// rays move along the line into the form's kernel, and half of the line becomes a ray.
func (c *Cone) halveLine(line vec.Vector, atLine *big.Int) {
	for i, r := range c.rays {
		if value := &c.values[i]; value.Sign() != 0 {
			c.budget.Spend(vec.EliminateSteps(len(line), max(value.BitLen(), r.bits)))
			c.rays[i] = newRay(vec.Eliminate(r.vector, value, line, atLine), r.tight)
		}
		c.rays[i].tight.Add(len(c.forms))
	}
	c.rays = append(c.rays, newRay(line, UpTo(len(c.forms))))
	c.rank++
}

// cutRays imposes a form that vanishes on the lines. The rays where it is negative go,
// and a new one arises between each of those and each adjacent ray where it is positive.
func (c *Cone) cutRays(negative []int) {
	// The new rays are counted before any is made.
	nearby := c.indexNear(negative)
	neighbours, rays := make([][]int, len(negative)), len(c.rays)-len(negative)
	for k, i := range negative {
		neighbours[k] = c.positiveNeighbours(i, nearby)
		rays += len(neighbours[k])
		c.checkSize(rays)
	}
	var made []ray
	for k, i := range negative {
		for _, j := range neighbours[k] {
			r, s := c.rays[i], c.rays[j]
			c.budget.Spend(vec.EliminateSteps(len(r.vector), max(c.values[j].BitLen(), r.bits)))
			tight := r.tight.Intersect(s.tight)
			tight.Add(len(c.forms))
			made = append(made, newRay(vec.Eliminate(r.vector, &c.values[i], s.vector, &c.values[j]), tight))
		}
	}
	for i := range c.values {
		if c.values[i].Sign() == 0 {
			c.rays[i].tight.Add(len(c.forms))
		}
	}
	for _, i := range slices.Backward(negative) {
		c.rays[i] = c.rays[len(c.rays)-1]
		c.rays = c.rays[:len(c.rays)-1]
	}
	c.rays = append(c.rays, made...)
}

// positiveNeighbours returns the rays that have a positive value and are adjacent to
// ray i, all of which are in nearby.
//
// Two rays are adjacent if no third lies on all the forms that they share. For that they
// must share at least rank − 2 forms. If one of the two lies on only rank − 1 forms,
// those are independent, and sharing rank − 2 is enough.
func (c *Cone) positiveNeighbours(i int, nearby rayIndex) (neighbours []int) {
	tight := c.rays[i].tight
	near := slices.DeleteFunc(nearby.sharing(c.budget, tight, c.rank-2), func(j int) bool { return j == i })
	for _, j := range near {
		if c.values[j].Sign() <= 0 {
			continue
		}
		if other := c.rays[j].tight; min(tight.Size(), other.Size()) >= c.rank {
			shared, tried := tight.Intersect(other), int64(0)
			third := slices.ContainsFunc(near, func(k int) bool {
				tried++
				return k != j && shared.SubsetOf(c.rays[k].tight)
			})
			if c.budget.Spend(64 + 8*(tried+int64(len(tight)))); third {
				continue
			}
		}
		neighbours = append(neighbours, j)
	}
	return neighbours
}

// checkSize refuses a number of rays that is past the limits.
func (c *Cone) checkSize(rays int) {
	CheckRays(rays, c.size-1)
	if int64(rays)*int64(len(c.forms)) > maxIncidences {
		work.Refuse("more than %d pairs of a vertex and a facet", maxIncidences)
	}
}

// Rays returns the extreme rays, modulo the lines.
func (c *Cone) Rays() []vec.Vector {
	vectors := make([]vec.Vector, len(c.rays))
	for i, r := range c.rays {
		vectors[i] = r.vector
	}
	return vectors
}

// Facets returns one of the imposed forms for each facet, and the rays on each.
func (c *Cone) Facets() (forms []vec.Vector, rays []Set) {
	tight := make([]Set, len(c.rays))
	for i, r := range c.rays {
		tight[i] = r.tight
	}
	rays = Transpose(tight, len(c.forms))
	indices := MaximalSubsets(c.budget, UpTo(len(c.rays)), rays, 0)
	return vec.Pick(c.forms, indices), vec.Pick(rays, indices)
}
