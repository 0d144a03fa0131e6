// Package polyhedron is the exact geometry of rational polytopes.
//
// Everything is done in integers, one dimension up. The polytope P in Q^D
// stands for the cone of the (n, x) with x in nP. A point of P is a ray of that
// cone, held as the [Vector] (q, q·x) with q its denominator, and the
// inequality b + a·x ≥ 0 is the linear form (b, a). Points and forms are dual
// to each other, and most of the code serves both.
//
// [Hull] and [Intersection] find vertices and facets by the double description
// method. By Brion's theorem, the lattice points of nP are the sum of those of
// the cones at its vertices, where a cone that holds a line counts as nothing.
// [Polytope.QuasiPolynomial] readies that sum for package brion in three steps:
//
//  1. It takes coordinates in which the polytope has full dimension, and then,
//     for each vertex, coordinates in which the vertex is the last axis.
//  2. It triangulates the cone at the vertex or the dual of that cone,
//     whichever has fewer generators. Triangulating the dual is the same as
//     pushing the facets outward by tiny amounts until every vertex is simple.
//  3. It splits each simplicial cone of large index into a signed sum of cones
//     of small index, by Barvinok's method.
//
// [Polytope.Volume] needs only the first two.
package polyhedron
