package lattice

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
)

// maxConeDim bounds the dimension for which cones are found. It keeps the corners of
// one basis to 2¹³, and the cost of an apex within a machine word.
const maxConeDim = 14

// maxCost bounds a direction's entries. The cost of an edge is at most
// 2·MaxCoords·maxCost·MaxEntry = 2⁵⁸, and that of an apex below 2⁶². Tests lower it.
var maxCost uint64 = 1 << 28

// A Walker finds the vertex cones of the section of a cube by a lattice.
//
// Take the progressions x₀ + x₂ = 2x₁. Their section is the square of the ends
// x₀ and x₂, and three bounds meet at its corner 0. Push the bounds outward, those
// of x₀ the most and those of x₂ the least. Then x₁'s cut off two corners, and at
// each vertex of the hexagon just two bounds meet:
//
//	basis     those at the top    index
//	x₀, x₁    neither, or both    1
//	x₁, x₂    neither, or both    1
//	x₀, x₂    x₀, or x₂           2, as the ends have one parity
//
// Weigh each point by z^(x₂−x₀), and let D = (1 − z²)(1 − z⁻²). The first four
// cones each sum to 1/D. For even ℓ the last two sum to −2z^(∓ℓ)/D. As z → 1, the
// total (4 − 2z^ℓ − 2z^−ℓ)/D tends to ℓ²/2, which is the count.
//
// In general, the cube −εᵢ ≤ xᵢ ≤ ℓ−1+εᵢ, with 1 ≫ ε₀ ≫ ε₁ ≫ … > 0, has the same
// integer points as [0,ℓ)ᵗ, and all the vertices of its sections are simple. A
// vertex is a basis J of the forms, with the coordinates in S ⊆ J at the top and
// the rest at the bottom. Turning the half-line xⱼ < ℓ into its complement xⱼ ≥ ℓ
// only negates a cone's series. So all the vertices of one basis share the cone
// x_J ≥ 0, which stands at ℓ·1_S with the sign (−1)^|S|.
//
// The lattice holds (1, …, 1), so x → (ℓ−1)·1 − x pairs each vertex with an
// opposite one. For a direction that is zero on (1, …, 1) their series differ
// by τ → −τ, so half the vertices, counted twice, give the constant term.
type Walker struct {
	coords  int
	points  int // the rows of a tableau that hold coordinates
	stack   []tableau
	cost    [MaxCoords]int64 // the direction is Σ costᵢ·xᵢ
	generic bool             // whether every edge so far has a cost
	cones   []brion.SectionCone
	visited int // bases, to pace the looks at the context

	cornerFinder
}

// Cones returns cones whose [brion.SectionSum] is ℓ ↦ #(l ∩ [0,ℓ)ᵗ). They are valid
// until the next call. It reports false if l is not one for this method: too large, or
// without (1, …, 1).
func (w *Walker) Cones(ctx context.Context, l *Lattice) ([]brion.SectionCone, bool) {
	d := l.dim
	if d < 2 || d > maxConeDim {
		return nil, false
	}
	w.coords, w.points, w.visited = l.coords, l.coords-d, 0
	for len(w.stack) <= w.points {
		w.stack = append(w.stack, tableau{})
	}
	if !l.normalize() || !w.stack[0].set(l) || !w.stack[0].holdsDiagonal() {
		return nil, false
	}
	var random rand.PCG
	for w.generic = false; !w.generic; {
		w.cost[0] = 0
		for i := 1; i < l.coords; i++ {
			w.cost[i] = int64(random.Uint64() % maxCost)
			w.cost[0] -= w.cost[i]
		}
		w.generic, w.cones = true, w.cones[:0]
		if !w.walk(ctx, 0, 0, 0) {
			return nil, false
		}
	}
	return w.cones, true
}

// walk visits each basis that keeps the forms in the columns before first, and
// takes none from the banned rows. Each costs one pivot: for the first column
// whose form it lacks, that form leaves for good.
func (w *Walker) walk(ctx context.Context, depth, first int, banned uint32) bool {
	t := &w.stack[depth]
	if w.visited++; w.visited%1024 == 0 && ctx.Err() != nil || !w.visit(t) {
		return false
	}
	for c := first; c < t.dim; c++ {
		for r := range w.points {
			if bit(banned, r) != 0 || t.entries[r*t.dim+c] == 0 {
				continue
			}
			if !w.stack[depth+1].pivot(t, r, c) || !w.walk(ctx, depth+1, c, banned|1<<r) {
				return false
			}
			break
		}
	}
	return true
}

// visit adds the cone of one basis, if it has a vertex.
func (w *Walker) visit(t *tableau) bool {
	corners := w.corners(t, w.points)
	if len(corners) == 0 {
		return true
	}
	if t.det > brion.MaxIndex {
		return false
	}
	w.cones = slices.Grow(w.cones, 1)[:len(w.cones)+1]
	cone := &w.cones[len(w.cones)-1]
	cone.Index, cone.Corners = int(t.det), append(cone.Corners[:0], corners...)
	cone.Dual = append(cone.Dual[:0], t.entries...) // each other form is an integer on the lattice
	cone.Edges = slices.Grow(cone.Edges[:0], t.dim)[:t.dim]
	for j, i := range t.basic[:t.dim] {
		cost := w.cost[i] * t.det
		for r, i := range t.nonbasic[:w.points] {
			cost += w.cost[i] * t.entries[r*t.dim+j]
		}
		cone.Edges[j], w.generic = cost, w.generic && cost != 0
	}
	return true
}
