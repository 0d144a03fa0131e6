package polytope

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/demerit/demerit/internal/count/brion"
)

// A corner is a polytope of dimension d as seen from one vertex. The lattice
// has coordinates (z, t) in Z^d × Z, in which the vertex is (0, 1), so the cone
// at the vertex is a condition on z alone.
type corner struct {
	// The point (z, t) lies in the dilation n = tilt·z + period·t.
	tilt   Vector
	period *big.Int // the vertex's denominator

	// In the chosen direction, the point costs (slope·z + cost·n)/period.
	slope Vector
	cost  *big.Int

	edges, normals []Vector // primitive; no edges if the vertex is simple
	onFacet        []set    // for each normal, the edges on which it vanishes
}

// neighbours returns the vertices that share an edge with vertex v, or none if v
// is simple.
func (s solid) neighbours(m *meter, v int) ([]int, error) {
	d := s.dim()
	if s.incident[v].size() <= d {
		return nil, nil
	}
	if err := m.spend(cutSteps(s.incident[v], s.incident)); err != nil {
		return nil, err
	}
	return largestCuts(m, s.incident[v], s.incident, d-1)
}

// guessCones guesses the simplicial cones at vertex v.
func (s solid) guessCones(v int) float64 { return guessSimplices(s.incident[v].size(), s.dim()) }

// star returns the start of a corner: copies of the neighbours of vertex v as its
// edges, and of the facets at v as its normals.
func (s solid) star(m *meter, v int) (*corner, error) {
	neighbours, err := s.neighbours(m, v)
	if err != nil {
		return nil, err
	}
	facets := slices.Collect(s.incident[v].all())
	if err := m.spend(int64(len(neighbours)+len(facets)) * eliminateSteps(s.dim(), s.vertices[v].bits())); err != nil {
		return nil, err
	}
	c := &corner{
		edges:   cloneAll(pick(s.vertices, neighbours)),
		normals: cloneAll(pick(s.facets, facets)),
		onFacet: make([]set, len(facets)),
	}
	for i, facet := range facets {
		for j, w := range neighbours {
			if s.incident[w].has(facet) {
				c.onFacet[i].add(j)
			}
		}
	}
	return c, nil
}

// corner returns the view from vertex v.
func (s solid) corner(m *meter, v int, direction Vector) (*corner, error) {
	c, err := s.star(m, v)
	if err != nil {
		return nil, err
	}
	d := s.dim()
	c.tilt, c.slope = s.dilation.clone(), direction.clone()
	if err := alignLast(m, s.vertices[v], c.edges, append(slices.Clip(c.normals), c.tilt, c.slope)); err != nil {
		return nil, err
	}
	dropLast(c.edges)
	dropLast(c.normals)
	for _, w := range slices.Concat(c.edges, c.normals) {
		w.makePrimitive()
	}
	c.tilt, c.period, c.cost = c.tilt[:d], &c.tilt[d], &c.slope[d]
	slope := make(Vector, d)
	slope.addMul(c.period, c.slope)
	slope.addMul(new(big.Int).Neg(c.cost), c.tilt)
	c.slope = slope
	return c, nil
}

// triangulate visits simplicial cones whose signed sum is the cone at the
// vertex, up to cones that hold a line.
//
// The cones of a triangulation of the dual overlap in lower dimension, and the
// duals of the overlaps hold lines, so that side needs no correction. But it
// can be far the larger: at a vertex of the cross-polytope it has about (d−1)!
// cones, against 2^(d−2).
func (c *corner) triangulate(m *meter, visit func(simplicial) error) error {
	if 0 < len(c.edges) && len(c.edges) < len(c.normals) {
		return c.triangulateEdges(m, visit)
	}
	return c.triangulateNormals(m, visit)
}

func (c *corner) triangulateEdges(m *meter, visit func(simplicial) error) error {
	return triangulate(m, len(c.tilt), c.edges, c.onFacet, func(s simplicial) error { return visit(s.facing(c.edges)) })
}

func (c *corner) triangulateNormals(m *meter, visit func(simplicial) error) error {
	onEdge := transpose(c.onFacet, len(c.edges))
	return triangulate(m, len(c.tilt), c.normals, onEdge, func(s simplicial) error { return visit(s.dual()) })
}

// edgeCosts returns slope·e for each edge e of s.
func (c *corner) edgeCosts(s simplicial) (Vector, error) {
	costs := make(Vector, len(s.edges))
	for i, edge := range s.edges {
		if setDot(&costs[i], c.slope, edge).Sign() == 0 {
			return nil, brion.ErrNotGeneric
		}
	}
	return costs, nil
}

// inGenericDirection calls try with directions drawn from source, until one
// does not end in [brion.ErrNotGeneric]. Each edge rules out one hyperplane, so
// a second draw is rare.
func inGenericDirection[T any](s solid, source rand.Source, try func(direction Vector) (T, error)) (T, error) {
	for {
		direction := make(Vector, len(s.dilation))
		for i := range direction {
			direction[i].SetUint64(source.Uint64() >> 24)
		}
		if result, err := try(direction); !errors.Is(err, brion.ErrNotGeneric) {
			return result, err
		}
	}
}
