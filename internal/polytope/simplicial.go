package polytope

import (
	"math/big"
	"slices"
)

// A simplicial is a closed cone in Z^d with d edges, counted with a sign.
// Normal i is positive on edge i and zero on the others. All are primitive.
type simplicial struct {
	sign           int
	edges, normals []Vector
	det            *big.Int // of the edges, in absolute value
}

// orthant returns the cone of the nonnegative vectors.
func orthant(d int) simplicial {
	axes := identity(d)
	return simplicial{1, axes, axes, one}
}

// heights returns the value of each normal on its edge.
func (s simplicial) heights() Vector {
	heights := make(Vector, len(s.edges))
	for i := range heights {
		setDot(&heights[i], s.normals[i], s.edges[i])
	}
	return heights
}

// dual returns the cone whose edges are the normals of s.
func (s simplicial) dual() simplicial {
	det := big.NewInt(1)
	for _, h := range s.heights() {
		det.Mul(det, &h)
	}
	return simplicial{s.sign, s.normals, s.edges, det.Quo(det, s.det)}
}

// exchange returns s with w in place of edge i. Normal i must not vanish on w.
func (s simplicial) exchange(i int, w Vector) simplicial {
	pivot := s.normals[i]
	height := pivot.dot(w)
	det := new(big.Int).Mul(s.det, height)
	det.Abs(det).Quo(det, pivot.dot(s.edges[i]))
	if height.Sign() < 0 {
		pivot, height = pivot.Neg(), height.Neg(height)
	}
	t := simplicial{s.sign, slices.Clone(s.edges), make([]Vector, len(s.normals)), det}
	t.edges[i], t.normals[i] = w, pivot
	var value big.Int
	for j, normal := range s.normals {
		if j != i {
			t.normals[j] = eliminate(normal, setDot(&value, normal, w), pivot, height)
		}
	}
	return t
}

// exchangeSteps returns the cost of exchange.
func (s simplicial) exchangeSteps() int64 {
	return int64(len(s.edges)+1) * eliminateSteps(len(s.edges), s.det.BitLen()/2)
}

// facing makes exact a signed sum of cones that equals the cone with the given
// edges except on their boundaries: the caller replaces each term s with
// s.facing(edges).
//
// Take y = edges[0] + ε·edges[1] + ε²·edges[2] + …, which lies inside the whole
// and on no facet of a term. Counting x in a cone if x + δy is in it, for tiny
// δ, never meets a boundary. It leaves the whole closed, and opens the facets
// of a term that have y on their outer side (Köppe and Verdoolaege, 2008). Up
// to a cone that holds a line, the open side f > 0 is minus the closed side
// −f ≥ 0, so the result is closed again.
func (s simplicial) facing(edges []Vector) simplicial {
	t := simplicial{s.sign, slices.Clone(s.edges), slices.Clone(s.normals), s.det}
	var value big.Int
	for i, normal := range s.normals {
		side := 0
		for j := 0; side == 0; j++ {
			side = setDot(&value, normal, edges[j]).Sign()
		}
		if side < 0 {
			t.sign, t.edges[i], t.normals[i] = -t.sign, s.edges[i].Neg(), normal.Neg()
		}
	}
	return t
}
