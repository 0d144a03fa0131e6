package lattice

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
)

// maxConeDim bounds the dimension for which cones are found. It keeps the corners of one basis to
// 2¹³, and the cost of an apex within a machine word.
const maxConeDim = 14

// maxCost bounds the random coefficients of the cost. Then an edge costs at most
// 2·MaxCoords·maxCost·MaxEntry = 2⁵⁸ in size, and an apex less than 2⁶². Tests lower it.
var maxCost uint64 = 1 << 28

// A ConeFinder finds the vertex cones of the section of a cube by a lattice, for Brion's theorem.
//
// That theorem is easiest for simple polytopes, and sections are seldom simple. But the cube
// −εᵢ ≤ xᵢ ≤ ℓ − 1 + εᵢ, with 1 ≫ ε₀ ≫ ε₁ ≫ … > 0, has the same integer points as [0,ℓ)ᵗ, and all
// its sections are simple. A vertex is then given by a basis J of the forms and a corner S ⊆ J. The
// coordinates in S are at their upper bounds, and the rest of J at their lower bounds.
//
// Replacing the half-line xⱼ < ℓ by its complement xⱼ ≥ ℓ only negates a cone's series. So all the
// vertices of one basis share the cone x_J ≥ 0, which stands at ℓ·1_S with the sign (−1)^|S|.
//
// The lattice holds (1, …, 1), so x → (ℓ−1)·1 − x pairs each vertex with an opposite one. If the
// cost of (1, …, 1) is 0, their series differ by τ → −τ. So half of the vertices, counted twice,
// give the constant term.
//
// # A worked case
//
// Take the progressions x₀ + x₂ = 2x₁. Their section is the square of the ends x₀ and x₂, and three
// bounds meet at its vertex 0. Once the bounds are pushed outward, those of x₁ cut off two vertices
// of the square. That leaves a simple hexagon:
//
//	basis     corners             index
//	x₀, x₁    neither, or both    1
//	x₁, x₂    neither, or both    1
//	x₀, x₂    x₀, or x₂           2, as the ends have the same parity
//
// Weigh each point by z^(x₂−x₀), and let D = (1 − z²)(1 − z⁻²). The first four cones each sum to
// 1/D. For even ℓ the last two sum to −2z^(∓ℓ)/D. As z → 1, the total (4 − 2z^ℓ − 2z^−ℓ)/D tends to
// ℓ²/2, which is the count.
type ConeFinder struct {
	coords  int
	points  int              // how many rows of a tableau hold coordinates
	stack   []tableau        // by depth in the search
	cost    [MaxCoords]int64 // the cost of a point is Σ costᵢ·xᵢ
	generic bool             // whether no edge so far has the cost 0
	cones   []brion.SectionCone
	visited int // bases so far; the context is checked at every 1024th

	cornerFinder
}

// Cones returns cones whose [brion.SectionSum] is ℓ ↦ #(l ∩ [0,ℓ)ᵗ). They are valid until the next
// call. It visits every basis of the forms, of which there may be C(t, d).
//
// It reports false if ctx is done, or if l does not suit this method: its dimension is not from 2
// to 14, it lacks (1, …, 1), or its minors are too large.
func (f *ConeFinder) Cones(ctx context.Context, l *Lattice) ([]brion.SectionCone, bool) {
	d := l.dim
	if d < 2 || d > maxConeDim {
		return nil, false
	}
	f.coords, f.points, f.visited = l.coords, l.coords-d, 0
	for len(f.stack) <= f.points {
		f.stack = append(f.stack, tableau{})
	}
	if !l.Normalize() || !f.stack[0].set(l) || !f.stack[0].holdsOnes() {
		return nil, false
	}
	var random rand.PCG
	for f.generic = false; !f.generic; {
		f.cost[0] = 0
		for i := 1; i < l.coords; i++ {
			f.cost[i] = int64(random.Uint64() % maxCost)
			f.cost[0] -= f.cost[i]
		}
		f.generic, f.cones = true, f.cones[:0]
		if !f.walk(ctx, 0, 0, 0) {
			return nil, false
		}
	}
	return f.cones, true
}

// walk visits each basis that keeps the forms in the columns before first, and takes none from the
// banned rows. Each costs one pivot.
//
// The bases other than the current one fall into groups, by the first column c whose form they
// lack. One pivot in column c reaches a basis of that group, and moves the form to a row, which is
// banned from then on.
func (f *ConeFinder) walk(ctx context.Context, depth, first int, banned uint32) bool {
	t := &f.stack[depth]
	if f.visited++; f.visited%1024 == 0 && ctx.Err() != nil || !f.visit(t) {
		return false
	}
	for c := first; c < t.dim; c++ {
		for r := range f.points {
			if bit(banned, r) != 0 || t.entries[r*t.dim+c] == 0 {
				continue
			}
			if !f.stack[depth+1].pivot(t, r, c) || !f.walk(ctx, depth+1, c, banned|1<<r) {
				return false
			}
			break
		}
	}
	return true
}

// visit adds the cone of one basis, if it has any corners.
func (f *ConeFinder) visit(t *tableau) bool {
	corners := f.corners(t, f.points)
	if len(corners) == 0 {
		return true
	}
	if t.det > brion.MaxIndex {
		return false
	}
	f.cones = slices.Grow(f.cones, 1)[:len(f.cones)+1]
	cone := &f.cones[len(f.cones)-1]
	cone.Index, cone.Corners = int(t.det), append(cone.Corners[:0], corners...)
	cone.Dual = append(cone.Dual[:0], t.entries...) // on the lattice, each row takes integer values
	cone.Edges = slices.Grow(cone.Edges[:0], t.dim)[:t.dim]
	for j, i := range t.basic[:t.dim] {
		cost := f.cost[i] * t.det
		for r, i := range t.nonbasic[:f.points] {
			cost += f.cost[i] * t.entries[r*t.dim+j]
		}
		cone.Edges[j], f.generic = cost, f.generic && cost != 0
	}
	return true
}
