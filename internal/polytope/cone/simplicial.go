package cone

import (
	"math/big"
	"slices"

	"github.com/demerit/demerit/internal/polytope/vec"
)

// A Simplicial is a closed cone in Z^d with d edges, counted with a sign. Normal i is
// positive on edge i and zero on the others. All are primitive.
type Simplicial struct {
	Sign           int
	Edges, Normals []vec.Vector
	Det            *big.Int // of the edges, in absolute value
}

// Orthant returns the cone of the nonnegative vectors.
func Orthant(d int) Simplicial {
	axes := vec.Identity(d)
	return Simplicial{1, axes, axes, big.NewInt(1)}
}

// Heights returns the value of each normal on its edge.
func (s Simplicial) Heights() vec.Vector {
	heights := make(vec.Vector, len(s.Edges))
	for i := range heights {
		vec.SetDot(&heights[i], s.Normals[i], s.Edges[i])
	}
	return heights
}

// Dual returns the cone whose edges are the normals of s.
func (s Simplicial) Dual() Simplicial {
	det := big.NewInt(1)
	for _, h := range s.Heights() {
		det.Mul(det, &h)
	}
	return Simplicial{s.Sign, s.Normals, s.Edges, det.Quo(det, s.Det)}
}

// exchange returns s with w in place of edge i. Normal i must not vanish on w.
func (s Simplicial) exchange(i int, w vec.Vector) Simplicial {
	pivot := s.Normals[i]
	height := pivot.Dot(w)
	det := new(big.Int).Mul(s.Det, height)
	det.Abs(det).Quo(det, pivot.Dot(s.Edges[i]))
	if height.Sign() < 0 {
		pivot, height = pivot.Neg(), height.Neg(height)
	}
	t := Simplicial{s.Sign, slices.Clone(s.Edges), make([]vec.Vector, len(s.Normals)), det}
	t.Edges[i], t.Normals[i] = w, pivot
	var value big.Int
	for j, normal := range s.Normals {
		if j != i {
			t.Normals[j] = vec.Eliminate(normal, vec.SetDot(&value, normal, w), pivot, height)
		}
	}
	return t
}

// exchangeSteps returns the cost of exchange.
func (s Simplicial) exchangeSteps() int64 {
	return int64(len(s.Edges)+1) * vec.EliminateSteps(len(s.Edges), s.Det.BitLen()/2)
}

// FlipToward corrects a decomposition on its boundaries. Suppose that s is a term in a
// signed sum that equals the cone with the given edges, except on the terms' facets. With
// each term replaced by its FlipToward(edges), the sum is right everywhere, up to cones
// that hold a line.
//
// Take y = edges[0] + ε·edges[1] + ε²·edges[2] + …, which lies inside the whole cone and on
// no facet of a term. If each term loses the facets that have y on their outer side, the
// sum of these half-open cones is exact (Köppe and Verdoolaege, 2008). And up to a cone
// that holds a line, the open side f > 0 of such a facet is minus the closed side −f ≥ 0.
// So flipping its normal, its edge and the sign gives a closed cone again.
func (s Simplicial) FlipToward(edges []vec.Vector) Simplicial {
	t := Simplicial{s.Sign, slices.Clone(s.Edges), slices.Clone(s.Normals), s.Det}
	var value big.Int
	for i, normal := range s.Normals {
		side := 0
		for j := 0; side == 0; j++ {
			side = vec.SetDot(&value, normal, edges[j]).Sign()
		}
		if side < 0 {
			t.Sign, t.Edges[i], t.Normals[i] = -t.Sign, s.Edges[i].Neg(), normal.Neg()
		}
	}
	return t
}
