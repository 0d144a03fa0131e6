// Package ehrhart counts integer points exactly, and gives the count for every
// size at once as a quasi-polynomial: a polynomial whose coefficients are
// periodic. See package [quasipoly] for what can be done with one. The page on
// [lattice points] has the syntax of systems, the methods and their speed.
//
// # Systems with a parameter
//
// [ParseSystem] reads equations and inequalities as they are written on paper,
// such as "0 <= j < i < n, 2x = n + 1", and [NewSystem] takes them as numbers.
// They may be strict, and have constants beside the parameter n.
//
//   - [System.Count] is the number of integer solutions for one n.
//   - [System.QuasiPolynomial] is a formula for it, with the least n from which
//     that holds.
//
// # Solutions in a cube
//
// [Box] counts the integer solutions of M·x = 0 whose coordinates all lie in
// [0,ℓ), for any integer matrix M. [Distinct] counts those whose coordinates
// all differ. A [Sum] adds up many such counts with weights, and is far faster
// than taking them one at a time. The moments of the demerit factor are sums
// of this kind.
//
// # Rational polytopes
//
// A [Polytope] P is made by [FromVertices] from points, or by [FromConstraints]
// from inequalities and equations. By Ehrhart's theorem, the number of integer
// points in the dilation nP is a quasi-polynomial in n.
//
//   - [Polytope.QuasiPolynomial] is that count.
//   - [Polytope.Interior] leaves out the boundary.
//   - [Polytope.Series] is the count's generating function.
//   - [Polytope.NormalizedVolume] measures how fast it grows.
//   - [Polytope.Count] is the count for one n, whatever the denominators.
//
// [Polytope.Vertices], [Polytope.Facets] and [Polytope.Equations] describe it, and
// it can be stored as JSON.
//
// A polytope may be empty, or have lower dimension than its space. Its affine
// hull may miss the integer points for some n, and the count is 0 there. The
// period of a result is always the least one, which can be shorter than the
// denominators of the vertices suggest.
//
// # Values at zero and below
//
// The formula of a cube or a polytope is a count for arguments from 1 up.
// Elsewhere it has the value that the quasi-polynomial continues to:
//
//   - A polytope's count is 1 at 0, unless the polytope is empty. At −n it is
//     (−1)^d times the interior count at n, where d is the dimension. The
//     interior count is thus (−1)^d at 0.
//   - Box is 0 at 0, unless x = 0 is the only solution without a negative
//     coordinate. Then it is the constant 1.
//   - Distinct is a signed sum of counts by Box, and need not be 0 at 0. For
//     x = 2y it is ⌈ℓ/2⌉ − 1.
//
// # Method and cost
//
// A count in a cube is a sum over the cones at the vertices, by Brion's theorem.
// The sum is taken modulo enough primes that a proven bound determines it, so no
// result rests on rounding or on chance.
//
// The time grows with the number of cones and with the index of each, the
// determinant of its facets. A cone of large index is split into a signed sum
// of cones of small index by Barvinok's method, so large coordinates are cheap
// in low dimension. The number of parts grows quickly with the dimension,
// though. And no split removes the denominator q of a vertex, which gives the
// result a wave of up to q numbers: a part with period q. Assembling the waves
// takes time in proportion to their number times their total length.
//
// A Polytope has further methods. It can be cut into simplices, at a cost that
// grows with their number and volume rather than with the dimension. For one
// dilation, the cones need no waves, and a few points can be found by search.
// Each call estimates the work of every method and takes the cheapest, which may
// use GOMAXPROCS goroutines. The choice affects only the time.
//
// # Limits
//
// Input past a limit gets an error that wraps [ErrLimit] and names the limit.
//
// A matrix may have 1024 columns, or 32 if its coordinates must be distinct.
// Its entries may have any size.
//
// Making a polytope has these limits:
//
//   - A point or a constraint has at most 1024 coordinates. Over their common
//     denominator, each has at most 4096 bits, as does that denominator.
//   - Points give at most 2¹⁷ facets, and constraints at most 2¹⁷ vertices.
//     Those have at most 2²⁴ coordinates in all, and there are at most 2³⁰ pairs
//     of a vertex and a facet. These also apply to the polytopes met on the way, as
//     the input is taken one row at a time, and to a matrix's section of the cube.
//   - FromVertices does at most 2³¹ steps of work, each about one machine
//     operation. That is enough for the cube of dimension 12, or for hundreds
//     of points in dimension 5. [FromVerticesContext] has no such limit.
//
// Counting has these, for a polytope and for the solutions in a cube alike:
//
//   - The dimension is at most 128. For a matrix, that bounds each group of
//     coordinates that is independent of the others.
//   - A vertex has a denominator of at most 2¹⁸, the longest wave. The period
//     of the whole may be of any size.
//   - The lengths of the waves add up to at most 2²², where a wave of degree k
//     counts up to k+1 times. Their generating function has at most 256
//     factors 1 − z^q.
//   - The cones of one polytope take at most 1 GiB. A cone's index has no limit
//     of its own: one above 2²⁰ is always split. A Polytope whose cones take
//     more is cut into simplices instead, if none has a determinant over 2³⁰.
//
// In a [Sum] they apply to each term alone, whatever the options. [Polytope.Count]
// has only the limit on the dimension, and [Polytope.NormalizedVolume] has none.
//
// A System is one polyhedron in n and the unknowns, with the limits on making a
// polytope from constraints. So it has at most 1023 unknowns. It has the limits on
// counting too, where a denominator is that of the speed at which a vertex moves
// with n. [System.Count] has only the one on the dimension. Besides:
//
//   - The constraints have at most 2²⁴ coefficients in all, zeros included. In a
//     text, each number has at most 4096 bits, and parentheses nest 200 deep.
//   - The least n from which a formula holds is below 2⁶³.
//   - To find that n, at most 4096 values are counted one by one between two
//     changes of shape. More are needed only if the formula has a positive degree,
//     and the shapes below it have waves past the limits, yet the same counts.
//
// The limits on sizes, dimension and denominators are checked before the work
// that they bound. The others depend on what the work finds, and stop it when
// they are reached.
//
// [lattice points]: https://github.com/demerit/demerit/blob/main/docs/ehrhart.md
package ehrhart
