// Package cube counts lattice points in the cube [0,ℓ)ᵗ. It adds up such counts with integer
// weights, and gives the total as a quasi-polynomial that is right for each ℓ ≥ 1. All three routes
// to a moment end here, and so does ehrhart.Sum.
//
// A [Lattice] is any subgroup of Zᵗ. [Kernel] gives one by equations. [Small] gives one by a basis,
// so it need not hold every integer point of its subspace. [Count] counts one lattice. A [Sum]
// takes many, from any number of goroutines:
//
//	sum := cube.NewSum(team, memory)
//	err := sum.Add(ctx, weight, cube.Small(basis))
//	err = sum.AddDistinct(ctx, weight, cube.Kernel(equations))
//	total, err := sum.Total(ctx)
//
// Each error is a context's, or one that [IsLimit] accepts.
//
// # Method
//
// A term is a weight, a lattice, and a set of coordinates that must differ. Terms wait in one pool
// for each dimension. There they merge, if their lattices differ only in the order of the
// coordinates or in repeated coordinates.
//
// From the top dimension down, inclusion–exclusion removes the condition that coordinates differ
// (distinct.go). That leaves terms on the cuts of the lattice, which are its sublattices xᵢ = xⱼ.
// They join the pool of the dimension below. It also leaves one term with no condition, which
// counts a whole section of the cube. Sections merge further, and are then counted by their vertex
// cones (section.go).
//
// Merging only saves work, so any pool may be emptied at any time. That is how a Sum keeps to its
// budget of memory (drain.go).
//
// # What it can count
//
// A lattice is small if it fits the machine words of package lattice, and big if not. A big one is
// cut and merged with math/big (big.go), and those of its cuts that are small return to machine
// words.
//
// By itself this package counts the small sections that hold (1, …, 1), up to dimension 14. The
// solutions of equations whose coefficients sum to zero hold that vector, so a moment needs no
// more. For any other section the caller supplies a general [Counter].
package cube
