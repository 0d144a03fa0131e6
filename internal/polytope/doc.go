// Package polytope is the exact geometry of rational polytopes.
//
// Everything is done in integers, one dimension up. The polytope P in Q^D
// stands for the cone of the (n, x) with x in nP. A point of P is a ray of that
// cone, held as the [Vector] (q, q·x) with q its denominator, and the
// inequality b + a·x ≥ 0 is the linear form (b, a). Points and forms are dual
// to each other, and most of the code serves both.
//
// [Hull] and [Intersection] find vertices and facets by the double description
// method. No one way to count suits every polytope, so there are several:
//
//	method                 file         finds            suits
//	vertex cones           cones.go     every dilation   large coordinates, simple vertices
//	simplices              series.go    every dilation   a small normalized volume
//	simplices of a bottom  bottom.go    every dilation   the same, with large denominators
//	vertex cones           count.go     one dilation     any denominators
//	search                 search.go    one dilation     few points
//	simplices              volume.go    the volume       many facets
//	vertex cones           lawrence.go  the volume       many vertices
//
// [Polytope.Ehrhart], [Polytope.Count] and [Polytope.Volume] each enter theirs in a
// race, which estimates their work from a few random paths and runs the cheapest.
//
// All start from coordinates in which the polytope has full dimension. By Brion's
// theorem, the lattice points of nP are the sum of those of the cones at its
// vertices, where a cone that holds a line counts as nothing. The methods by vertex
// cones ready that sum for package brion in three steps:
//
//  1. They take coordinates in which the cone is a condition on all but the last.
//  2. They triangulate the cone or its dual, whichever has fewer generators.
//     Triangulating the dual is the same as pushing the facets outward by tiny
//     amounts until every vertex is simple.
//  3. They split each simplicial cone of large index into a signed sum of cones
//     of small index, by Barvinok's method.
package polytope
