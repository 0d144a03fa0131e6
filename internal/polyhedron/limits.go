package polyhedron

import (
	"context"
	"fmt"
	"math"
)

// The documentation of package ehrhart states these limits.
const (
	logMaxRays    = 17
	maxRays       = 1 << logMaxRays // vertices or facets, at any stage of the double description
	maxEntries    = 1 << 24         // their coordinates in all, likewise: 40 bytes each
	maxIncidences = 1 << 30         // vertices times facets, likewise: a bit of memory each
	maxHullSteps  = 1 << 31         // work of BoundedHull, which has no context to stop it
	maxConeWords  = 1 << 27         // memory for the vertex cones of one polytope, in units of 8 bytes
)

// A LimitError says which limit an input is past.
type LimitError string

func (e LimitError) Error() string { return string(e) }

func limitf(format string, args ...any) error {
	return LimitError(fmt.Sprintf(format, args...))
}

// checkRays refuses too many vertices or facets in a space of the given dimension.
func checkRays(rays, dim int) error {
	if rays > maxRays {
		return limitf("more than %d vertices or facets", maxRays)
	}
	if int64(rays)*int64(dim) > maxEntries {
		return limitf("the vertices or facets have more than %d coordinates in all", maxEntries)
	}
	return nil
}

// A meter ends a computation when its context is done or its steps are spent.
// A step is about one operation on 64 bits. Steps are counted, not timed, so
// an input that passes on one machine passes on all.
type meter struct {
	ctx         context.Context
	spent, most int64
}

// unmetered returns a meter that only ctx stops.
func unmetered(ctx context.Context) *meter {
	return &meter{ctx: ctx, most: math.MaxInt64}
}

// spend accounts for work that is about to be done.
func (m *meter) spend(steps int64) error {
	if steps > m.most-m.spent {
		return limitf("the convex hull takes more than %d steps, the most allowed without a context", m.most)
	}
	m.spent += steps
	return m.ctx.Err()
}

// dotSteps returns the cost of a dot product of n entries, whose factors have
// the given numbers of bits.
func dotSteps(n, a, b int) int64 {
	if max(a, b) <= 31 {
		return 32 + 8*int64(n)
	}
	return int64(n) * (96 + int64(a/64+1)*int64(b/64+1))
}

// eliminateSteps returns the cost of eliminate on vectors of n entries, whose
// factors have at most the given number of bits.
func eliminateSteps(n, bits int) int64 {
	return 512 + 4*dotSteps(n, bits, bits)
}
