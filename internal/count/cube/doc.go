// Package sieve is the counting engine. It adds up, with integer weights, the
// numbers of points that lattices have in the cube [0,ℓ)ᵗ, and gives the total
// as a quasi-polynomial that is right for each ℓ ≥ 1.
//
// A [Lattice] is any subgroup of Zᵗ. [Kernel] gives one by equations, and [Span]
// by generators, so it need not hold every integer point of its subspace.
// [Count] counts one lattice. A [Sum] takes many, from any number of goroutines:
//
//	sum := cube.NewSum(team, memory)
//	err := sum.Add(ctx, weight, cube.Span(generators))
//	err = sum.AddDistinct(ctx, weight, cube.Kernel(equations))
//	total, err := sum.Total(ctx)
//
// Each error is a context's, or one that [IsLimit] accepts.
//
// # Method
//
// A term is a weight, a lattice, and a set of coordinates that must differ.
// Terms wait in one pool for each dimension, where those merge whose lattices
// are the same up to the order and the repetition of coordinates. From the top
// dimension down, each lattice is freed of its sets (free.go). That leaves terms
// on its cuts xᵢ = xⱼ, which join the pool below, and a section: a term with no
// set. Sections merge further, and are then counted (section.go).
//
// Merging only saves work, so any pool may be emptied at any time. That is how a
// Sum keeps to its budget of memory.
//
// # Cost
//
// A lattice is narrow if it fits the machine words of package lattice, and wide
// if not. Wide lattices take the same steps with math/big (wide.go), and their
// narrow cuts return to machine words.
//
// Counting is fastest for a narrow lattice of dimension 2 to 14 that holds
// (1, …, 1), as do the solutions of equations whose coefficients sum to zero.
// Any other is counted as a general polytope, some tens of times more slowly.
package cube
