package lattice

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/brion"
)

// maxConeDim and maxCorners keep a walk to a fraction of a second.
const (
	maxConeDim = 14
	maxCorners = 1 << 23
)

// maxCost bounds a direction's entries. The cost of an apex is at most
// maxConeDim·2·MaxCoords·maxCost·MaxEntry < 2⁶². Tests lower it.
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
	cones   []brion.Cone

	sums    []int64
	corners []uint32
}

// Cones returns cones whose sum is ℓ ↦ #(l ∩ [0,ℓ)ᵗ). They are valid until the
// next call. It reports false if l is not one for this method: too large, or
// without (1, …, 1).
func (w *Walker) Cones(l *Lattice) ([]brion.Cone, bool) {
	d := l.dim
	if d < 2 || d > maxConeDim || binomial(l.coords, d)<<(d-1) > maxCorners {
		return nil, false
	}
	w.coords, w.points = l.coords, l.coords-d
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
		if !w.walk(0, 0, 0) {
			return nil, false
		}
	}
	return w.cones, true
}

// binomial returns n choose k, for n ≤ MaxCoords.
func binomial(n, k int) int64 {
	c := int64(1)
	for i := range k {
		c = c * int64(n-i) / int64(i+1)
	}
	return c
}

// walk visits each basis that keeps the forms in the columns before first, and
// takes none from the banned rows. Each costs one pivot: for the first column
// whose form it lacks, that form leaves for good.
func (w *Walker) walk(depth, first int, banned uint32) bool {
	t := &w.stack[depth]
	if !w.visit(t) {
		return false
	}
	for c := first; c < t.dim; c++ {
		for r := range w.points {
			if bit(banned, r) != 0 || t.entries[r*t.dim+c] == 0 {
				continue
			}
			if !w.stack[depth+1].pivot(t, r, c) || !w.walk(depth+1, c, banned|1<<r) {
				return false
			}
			break
		}
	}
	return true
}

// visit adds the cone of one basis, if it has a vertex.
func (w *Walker) visit(t *tableau) bool {
	corners := w.feasibleCorners(t)
	if len(corners) == 0 {
		return true
	}
	if t.det > brion.MaxIndex {
		return false
	}
	w.cones = slices.Grow(w.cones, 1)[:len(w.cones)+1]
	cone := &w.cones[len(w.cones)-1]
	cone.Index = int(t.det)

	var costs [maxConeDim]int64
	for r, i := range t.nonbasic[:w.points] {
		for j, a := range t.row(r) {
			costs[j] += w.cost[i] * a
		}
	}
	cone.Edges = slices.Grow(cone.Edges[:0], t.dim)[:t.dim]
	for j, i := range t.basic[:t.dim] {
		costs[j] += w.cost[i] * t.det
		cone.Edges[j].SetInt64(costs[j])
		w.generic = w.generic && costs[j] != 0
	}
	cone.Apexes = slices.Grow(cone.Apexes[:0], len(corners))[:len(corners)]
	for k, s := range corners {
		cone.Apexes[k].Weight = 2 * minusOneTo(uint32(bits.OnesCount32(s)))
		cone.Apexes[k].Cost.SetInt64(sumOver(costs[:], s))
	}

	// Each other form is an integer on the lattice, so its row is a character.
	cone.Dual = cone.Dual[:0]
	for r := 0; r < t.rows && t.det > 1; r++ {
		for _, a := range t.row(r) {
			cone.Dual = append(cone.Dual, int(a))
		}
		for _, s := range corners {
			cone.Dual = append(cone.Dual, int(sumOver(t.row(r), s))) // at most 2²⁸
		}
	}
	return true
}

// feasibleCorners returns the sets S, without the last column, that are
// vertices.
//
// At S, another coordinate is (ℓ−1)·v/det for the sum v of its row over S, plus
// terms in ε, so it needs 0 ≤ v ≤ det. At either end the largest ε decides.
// If that is the coordinate's own, it is within bounds. If it belongs to column
// j, it pushes up when the entry there is positive and j is in S, or negative
// and j is not in S, and otherwise down. Moving that entry one away from zero,
// and one end with it, makes this a test on integers: for a positive entry, the
// range becomes 0 ≤ v < det if j is in S, and 0 < v ≤ det if it is not.
func (w *Walker) feasibleCorners(t *tableau) []uint32 {
	half := 1 << (t.dim - 1)
	corners := slices.Grow(w.corners[:0], half)[:half]
	w.corners = corners
	if w.points == 0 {
		for s := range corners {
			corners[s] = uint32(s)
		}
	}
	for r := 0; r < w.points && len(corners) > 0; r++ {
		var row [maxConeDim]int64
		leader, least := -1, t.nonbasic[r]
		for j, a := range t.row(r) {
			if row[j] = a; a != 0 && t.basic[j] < least {
				leader, least = j, t.basic[j]
			}
		}
		low, high := int64(0), t.det
		switch {
		case leader < 0:
		case row[leader] > 0:
			row[leader]++
			low++
		default:
			row[leader]--
			high--
		}

		n := 0
		if r == 0 {
			for s, v := range w.subsetSums(row[:t.dim-1]) {
				if corners[n] = uint32(s); between(v, low, high) {
					n++
				}
			}
		} else {
			for _, s := range corners {
				if corners[n] = s; between(sumOver(row[:], s), low, high) {
					n++
				}
			}
		}
		corners = corners[:n]
	}
	return corners
}

// subsetSums returns sumOver(row, s) for each s in turn.
func (w *Walker) subsetSums(row []int64) []int64 {
	w.sums = slices.Grow(w.sums[:0], 1<<len(row))[:1<<len(row)]
	w.sums[0] = 0
	for j, a := range row {
		upper := w.sums[1<<j:][:1<<j]
		for s, v := range w.sums[:1<<j] {
			upper[s] = v + a
		}
	}
	return w.sums
}
