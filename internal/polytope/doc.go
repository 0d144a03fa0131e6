// Package polytope counts the lattice points of rational polytopes, and finds their
// volumes, exactly. It is built on these packages, each of which uses only those above it:
//
//	work  counting steps, stopping early, and choosing the fastest method
//	vec   integer vectors, and changes of a lattice's basis
//	hull  vertices from facets and back; it explains the homogeneous coordinates
//	cone  triangulations, Barvinok's decomposition, and parallelepipeds
//
// No one way to count suits every polytope, so there are several:
//
//	method                      file          finds           suits
//	vertex cones                cones.go      every dilation  large coordinates, simple vertices
//	simplices                   series.go     every dilation  a small normalized volume
//	simplices of a lower hull   lowerhull.go  every dilation  the same, with large denominators
//	vertex cones                count.go      one dilation    any denominators
//	search                      search.go     one dilation    few points
//	simplices                   volume.go     the volume      many facets
//	vertex cones                lawrence.go   the volume      many simple vertices
//
// [Polytope.Ehrhart], [Polytope.Count] and [Polytope.Volume] each pass theirs to
// [work.Fastest], which estimates their work and runs the cheapest. Each method is, on
// some polytope of the benchmarks, about ten times as fast as its alternatives, or more.
//
// A [Parametric] is a polytope for each n, with constants beside n in its constraints. It is
// counted by the vertex cones too (parametric.go), and exception.go finds the least n from which
// its formula holds.
//
// All methods start from coordinates in which the polytope has full dimension. By Brion's
// theorem, the lattice points of nP are the sum of those of the tangent cones at its vertices,
// where a cone that holds a line counts as nothing. The methods by vertex cones prepare that sum
// for package brion in three steps:
//
//  1. They take coordinates in which the cone is a condition on all but the last.
//  2. They triangulate the cone or its dual, whichever has fewer generators.
//     Triangulating the dual is the same as pushing the facets outward by tiny
//     amounts until every vertex is simple.
//  3. They split each simplicial cone of large index into a signed sum of cones
//     of small index, by Barvinok's method.
package polytope
