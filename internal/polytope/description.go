package polytope

import (
	"math/big"
	"math/rand/v2"
	"slices"
)

// A description is a cone given twice over: by the forms that are nonnegative
// on it, and by the lines and rays that generate it. Motzkin's double
// description method starts from the whole space and imposes one form at a
// time. See Fukuda and Prodon, "Double description method revisited" (1996).
type description struct {
	meter *meter
	size  int      // of each vector
	forms []Vector // those that cut something off when they were imposed
	lines []Vector // a basis of the largest subspace in the cone
	rays  []ray    // the extreme rays, modulo that subspace
	rank  int      // of forms

	values Vector // of the form in hand, on each ray
}

type ray struct {
	vector Vector
	bits   int // vector.bits()
	tight  set // the forms that vanish on the ray
}

func newRay(v Vector, tight set) ray { return ray{v, v.bits(), tight} }

// describe returns the cone in Q^n on which the equations vanish and the
// inequalities are nonnegative. The caller sorts the inequalities: an order
// close to lexicographic keeps the intermediate cones of degenerate input small.
func describe(m *meter, n int, equations, inequalities []Vector) (*description, error) {
	c := &description{meter: m, size: n, lines: identity(n)}
	for _, f := range equations {
		if _, err := c.takeLine(supportOf(f)); err != nil {
			return nil, err
		}
	}
	// In low dimension no order makes the cones large, and a random one
	// finds most of the redundant forms to be so on arrival.
	const lowDimension = 5
	if len(c.lines) <= lowDimension {
		inequalities = slices.Clone(inequalities)
		rand.New(rand.NewPCG(0, 0)).Shuffle(len(inequalities), func(i, j int) {
			inequalities[i], inequalities[j] = inequalities[j], inequalities[i]
		})
	}
	for _, f := range inequalities {
		if err := c.impose(f); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// impose intersects the cone with the half-space f ≥ 0.
func (c *description) impose(f Vector) error {
	form := supportOf(f)
	line, err := c.takeLine(form)
	if err != nil {
		return err
	}
	cuts, err := c.evaluate(form)
	switch {
	case err != nil:
	case line != nil:
		err = c.halveLine(line, f.dot(line))
	case cuts:
		err = c.cutRays()
	default:
		return nil // f is redundant
	}
	c.forms = append(c.forms, f)
	return err
}

// evaluate sets c.values to those of f, and reports whether any is negative.
func (c *description) evaluate(f support) (cuts bool, err error) {
	c.values = slices.Grow(c.values[:0], len(c.rays))[:len(c.rays)]
	bits, steps := f.entries.bits(), int64(0)
	for i := range c.rays {
		r := &c.rays[i]
		cuts = setDot(&c.values[i], f.entries, f.of(r.vector)).Sign() < 0 || cuts
		if steps += dotSteps(len(f.entries), bits, r.bits); i%64 == 0 {
			if err := c.meter.spend(steps); err != nil {
				return false, err
			}
			steps = 0
		}
	}
	return cuts, c.meter.spend(steps)
}

// takeLine removes and returns a line on which f is positive, and moves the
// other lines along it into the kernel of f. It returns nil if they are all
// there already.
func (c *description) takeLine(f support) (Vector, error) {
	var pivot Vector
	var atPivot *big.Int
	kept, bits := c.lines[:0], f.entries.bits()
	for _, line := range c.lines {
		part := f.of(line)
		if err := c.meter.spend(2 * dotSteps(len(part), bits, part.bits())); err != nil {
			return nil, err
		}
		switch value := f.entries.dot(part); {
		case value.Sign() == 0:
			kept = append(kept, line)
		case pivot != nil:
			if err := c.meter.spend(eliminateSteps(len(line), value.BitLen())); err != nil {
				return nil, err
			}
			kept = append(kept, eliminate(line, value, pivot, atPivot))
		case value.Sign() > 0:
			pivot, atPivot = line, value
		default:
			pivot, atPivot = line.Neg(), value.Neg(value)
		}
	}
	c.lines = kept
	return pivot, nil
}

// halveLine imposes the form in hand, which is positive on a line just taken
// from the cone. Half of the line becomes a ray.
func (c *description) halveLine(line Vector, atLine *big.Int) error {
	for i, r := range c.rays {
		if value := &c.values[i]; value.Sign() != 0 {
			if err := c.meter.spend(eliminateSteps(len(line), max(value.BitLen(), r.bits))); err != nil {
				return err
			}
			c.rays[i] = newRay(eliminate(r.vector, value, line, atLine), r.tight)
		}
		c.rays[i].tight.add(len(c.forms))
	}
	c.rays = append(c.rays, newRay(line, upTo(len(c.forms))))
	c.rank++
	return nil
}

// cutRays imposes the form in hand, which vanishes on the lines. The rays where
// it is negative go, and a new one arises between each of those and each
// adjacent ray where it is positive.
func (c *description) cutRays() error {
	var lost []int
	for i := range c.values {
		if c.values[i].Sign() < 0 {
			lost = append(lost, i)
		}
	}
	candidates, err := c.around(lost)
	if err != nil {
		return err
	}
	// The new rays are counted before any is made.
	neighbours, rays := make([][]int, len(lost)), len(c.rays)-len(lost)
	for k, i := range lost {
		if neighbours[k], err = c.positiveNeighbours(i, candidates); err != nil {
			return err
		}
		rays += len(neighbours[k])
		if err := c.checkSize(rays); err != nil {
			return err
		}
	}
	var made []ray
	for k, i := range lost {
		for _, j := range neighbours[k] {
			r, s := c.rays[i], c.rays[j]
			if err := c.meter.spend(eliminateSteps(len(r.vector), max(c.values[j].BitLen(), r.bits))); err != nil {
				return err
			}
			tight := r.tight.intersect(s.tight)
			tight.add(len(c.forms))
			made = append(made, newRay(eliminate(r.vector, &c.values[i], s.vector, &c.values[j]), tight))
		}
	}
	for i := range c.values {
		if c.values[i].Sign() == 0 {
			c.rays[i].tight.add(len(c.forms))
		}
	}
	for _, i := range slices.Backward(lost) {
		c.rays[i] = c.rays[len(c.rays)-1]
		c.rays = c.rays[:len(c.rays)-1]
	}
	c.rays = append(c.rays, made...)
	return nil
}

// around returns a crowd that holds every ray that shares rank − 2 forms with
// one of the given rays, and usually few others.
func (c *description) around(rays []int) (crowd, error) {
	var union set
	for _, i := range rays {
		union.addAll(c.rays[i].tight)
	}
	forms := union.sparse()
	var list []int
	for i := range c.rays {
		if forms.shared(c.rays[i].tight) >= c.rank-2 {
			list = append(list, i)
		}
	}
	if err := c.meter.spend(int64(len(c.rays)) * (16 + forms.steps())); err != nil {
		return crowd{}, err
	}
	return c.newCrowd(list, len(rays))
}

// positiveNeighbours returns the rays among candidates that have a positive
// value and are adjacent to ray i. Two rays are adjacent if no third lies on
// all the forms that they share. Those then number at least rank − 2, and that
// is enough if one of the rays lies on just rank − 1, which are independent.
func (c *description) positiveNeighbours(i int, candidates crowd) ([]int, error) {
	tight := c.rays[i].tight
	near, err := candidates.sharing(c.meter, tight, c.rank-2)
	if err != nil {
		return nil, err
	}
	near = slices.DeleteFunc(near, func(j int) bool { return j == i })
	var neighbours []int
	for _, j := range near {
		if c.values[j].Sign() <= 0 {
			continue
		}
		if other := c.rays[j].tight; min(tight.size(), other.size()) >= c.rank {
			shared, tried := tight.intersect(other), int64(0)
			blocked := slices.ContainsFunc(near, func(k int) bool {
				tried++
				return k != j && shared.subsetOf(c.rays[k].tight)
			})
			if err := c.meter.spend(64 + 8*(tried+int64(len(tight)))); err != nil {
				return nil, err
			}
			if blocked {
				continue
			}
		}
		neighbours = append(neighbours, j)
	}
	return neighbours, nil
}

// checkSize refuses a number of rays that is past the limits.
func (c *description) checkSize(rays int) error {
	if err := checkRays(rays, c.size-1); err != nil {
		return err
	}
	if int64(rays)*int64(len(c.forms)) > maxIncidences {
		return limitf("more than %d pairs of a vertex and a facet", maxIncidences)
	}
	return nil
}

// generators returns the vectors of the rays.
func (c *description) generators() []Vector {
	vectors := make([]Vector, len(c.rays))
	for i, r := range c.rays {
		vectors[i] = r.vector
	}
	return vectors
}

// facets returns one form for each facet of the cone, and the rays on each.
func (c *description) facets() (forms []Vector, rays []set, err error) {
	tight := make([]set, len(c.rays))
	for i, r := range c.rays {
		tight[i] = r.tight
	}
	rays = transpose(tight, len(c.forms))
	indices, err := largestCuts(c.meter, upTo(len(c.rays)), rays, 0)
	return pick(c.forms, indices), pick(rays, indices), err
}
