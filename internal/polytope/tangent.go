package polytope

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/internal/polytope/cone"
	"github.com/demerit/demerit/internal/polytope/hull"
	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// A tangentCone is the cone at one vertex of a polytope of dimension d. The lattice has
// coordinates (z, t) in Z^d × Z, in which the vertex lies along (0, 1), so the cone is a
// condition on z alone.
type tangentCone struct {
	edges, normals []vec.Vector // in z, and primitive; no edges if the vertex is simple
	onFacet        []hull.Set   // for each normal, the edges on which it vanishes

	// The point (z, t) has the degree n = grading·z + period·t.
	grading vec.Vector
	period  *big.Int // the vertex's denominator

	// In the direction chosen for Brion's sum, it costs (cost·z + vertexCost·n)/period.
	cost       vec.Vector
	vertexCost *big.Int
}

// incidences returns the start of the tangent cone at vertex v, still in the coordinates of
// g. Its edges are copies of the neighbours of v, and its normals of the facets at v.
func (g gradedCone) incidences(b *work.Budget, v int) *tangentCone {
	neighbours, facets := g.neighbours(b, v), g.incident[v].Members()
	b.Spend(int64(len(neighbours)+len(facets)) * vec.EliminateSteps(g.dim(), g.vertices[v].Bits()))
	c := &tangentCone{
		edges:   vec.CloneAll(vec.Pick(g.vertices, neighbours)),
		normals: vec.CloneAll(vec.Pick(g.facets, facets)),
		onFacet: make([]hull.Set, len(facets)),
	}
	for i, facet := range facets {
		for j, w := range neighbours {
			if g.incident[w].Has(facet) {
				c.onFacet[i].Add(j)
			}
		}
	}
	return c
}

// tangentCone returns the cone at vertex v, with the costs of the given direction.
func (g gradedCone) tangentCone(b *work.Budget, v int, direction vec.Vector) *tangentCone {
	c := g.incidences(b, v)
	c.project(b, g.vertices[v], g.grading, direction)
	return c
}

// project completes c by taking the coordinates (z, t) in which the vertex is (0, 1). It
// also rewrites any further points in those coordinates, in place.
func (c *tangentCone) project(b *work.Budget, vertex, grading, direction vec.Vector, points ...vec.Vector) {
	d, grading, direction := len(vertex)-1, grading.Clone(), direction.Clone()
	vec.AlignLast(b, vertex, append(points, c.edges...), append(slices.Clip(c.normals), grading, direction))
	for _, vectors := range [][]vec.Vector{c.edges, c.normals} {
		for i, w := range vectors {
			vectors[i] = w[:d].MakePrimitive()
		}
	}
	c.grading, c.period = grading[:d], &grading[d]
	c.cost, c.vertexCost = make(vec.Vector, d), &direction[d]
	c.cost.AddMul(c.period, direction)
	c.cost.AddMul(new(big.Int).Neg(c.vertexCost), c.grading)
}

// triangulate visits simplicial cones whose signed sum is c, up to cones that hold a line.
//
// The cones of a triangulation of the dual overlap in lower dimension, and the duals of the
// overlaps hold lines, so that side needs no correction. But it can be far the larger: at a
// vertex of the cross-polytope it has about (d−1)! cones, against 2^(d−2).
func (c *tangentCone) triangulate(b *work.Budget, visit func(cone.Simplicial)) {
	if 0 < len(c.edges) && len(c.edges) < len(c.normals) {
		c.triangulateEdges(b, visit)
	} else {
		c.triangulateNormals(b, visit)
	}
}

func (c *tangentCone) triangulateEdges(b *work.Budget, visit func(cone.Simplicial)) {
	cone.Triangulate(b, len(c.cost), c.edges, c.onFacet, func(s cone.Simplicial) { visit(s.FlipToward(c.edges)) })
}

func (c *tangentCone) triangulateNormals(b *work.Budget, visit func(cone.Simplicial)) {
	onEdge := hull.Transpose(c.onFacet, len(c.edges))
	cone.Triangulate(b, len(c.cost), c.normals, onEdge, func(s cone.Simplicial) { visit(s.Dual()) })
}

// decompose is triangulate followed by Barvinok's decomposition. It splits each cone until
// its index is within the limit and isCheap accepts it.
func (c *tangentCone) decompose(b *work.Budget, visit func(s cone.Simplicial, index int64)) {
	d, period := int64(len(c.cost)), c.period.Int64()
	small := func(det *big.Int) bool {
		return det.IsInt64() && det.Int64() <= brion.MaxIndex/period && isCheap(d, period, det.Int64())
	}
	c.triangulate(b, func(whole cone.Simplicial) {
		whole.Decompose(b, small, func(part cone.Simplicial, det *big.Int) {
			index := period * det.Int64()
			b.SpendUnlessProbing((d + 1) * (1500 + 100*d + 60*index)) // on the cone's share of Brion's sum
			visit(part, index)
		})
	})
}

// isCheap reports whether a cone at a vertex with the given denominator, whose normals have
// the given determinant, is faster to sum than to split. The sum takes time in proportion
// to the index, period·det. A split makes up to d parts, at a price that grows with d, and
// no part's index is below period. Tests replace it.
var isCheap = func(d, period, det int64) bool { return period*det <= 16*d*d || det <= d }

// inGenericDirection calls try with directions of n entries drawn from source, until one
// does not abort with [brion.ErrNotGeneric]. Each edge rules out one hyperplane, so a second
// draw is rare.
func inGenericDirection[T any](n int, source rand.Source, try func(direction vec.Vector) T) (result T) {
	for {
		direction := make(vec.Vector, n)
		for i := range direction {
			direction[i].SetUint64(source.Uint64() >> 24)
		}
		if err := work.Catch(func() { result = try(direction) }); !errors.Is(err, brion.ErrNotGeneric) {
			return work.Must(result, err)
		}
	}
}
