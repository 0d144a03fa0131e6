package polytope

import (
	"math/big"
	"slices"
)

// alignLast changes the basis of the lattice so that v, which is not zero,
// becomes a positive multiple of the last unit vector. It rewrites in place
// the vectors in like, which lie in the same lattice as v, and those in dual,
// so that every dot product of one of each stays as it was.
//
// The method is Euclid's algorithm on all of v's entries at once. Reducing the
// largest by the next keeps the quotients small, and with them the new basis.
func alignLast(m *meter, v Vector, like, dual []Vector) error {
	v = v.clone()
	like = append(slices.Clip(like), v)
	var k, term big.Int
	pivot, second := twoLargest(v)
	for ; second >= 0; pivot, second = twoLargest(v) {
		if err := m.spend(32 * int64(len(like)+len(dual))); err != nil {
			return err
		}
		k.Quo(&v[pivot], &v[second])
		for _, w := range like {
			w[pivot].Sub(&w[pivot], term.Mul(&k, &w[second]))
		}
		for _, f := range dual {
			f[second].Add(&f[second], term.Mul(&k, &f[pivot]))
		}
	}
	last, negative := len(v)-1, v[pivot].Sign() < 0
	for _, w := range slices.Concat(like, dual) {
		w[pivot], w[last] = w[last], w[pivot]
		if negative {
			w[last].Neg(&w[last])
		}
	}
	return nil
}

// twoLargest returns the places of the two nonzero entries of v that are
// largest in absolute value, with −1 for one that is missing.
func twoLargest(v Vector) (first, second int) {
	first, second = -1, -1
	for i := range v {
		switch {
		case v[i].Sign() == 0:
		case first < 0 || v[i].CmpAbs(&v[first]) > 0:
			first, second = i, first
		case second < 0 || v[i].CmpAbs(&v[second]) > 0:
			second = i
		}
	}
	return first, second
}

func cloneAll(vectors []Vector) []Vector {
	clones := make([]Vector, len(vectors))
	for i, v := range vectors {
		clones[i] = v.clone()
	}
	return clones
}

// dropLast shortens each of the vectors by one entry.
func dropLast(vectors []Vector) {
	for i, v := range vectors {
		vectors[i] = v[:len(v)-1]
	}
}

// A solid is a polytope of dimension d in coordinates for the lattice that its
// cone spans, so that the cone has full dimension in Z^(d+1).
type solid struct {
	vertices, facets []Vector
	incident         []set
	dilation         Vector // the form whose value on nP is n
}

func (s solid) dim() int { return len(s.dilation) - 1 }

// degrees returns the dilation in which each of the points lies. For a vertex
// that is its denominator.
func (s solid) degrees(points []Vector) Vector {
	degrees := make(Vector, len(points))
	for i, v := range points {
		setDot(&degrees[i], s.dilation, v)
	}
	return degrees
}

// solid returns p, which is not empty, in the coordinates of its own lattice.
func (p Polytope) solid(m *meter) (solid, error) {
	vertices := cloneAll(p.vertices)
	forms := cloneAll(slices.Concat(p.equations, p.facets, []Vector{dilation(len(vertices[0]))}))
	for range p.equations {
		// The equation comes to say that the last coordinate is zero.
		if err := alignLast(m, forms[0], forms[1:], vertices); err != nil {
			return solid{}, err
		}
		forms = forms[1:]
		dropLast(forms)
		dropLast(vertices)
	}
	return solid{vertices, forms[:len(p.facets)], p.incident, forms[len(p.facets)]}, nil
}
