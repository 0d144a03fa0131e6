package hull

import "github.com/demerit/demerit/internal/polytope/vec"

// A sparse is a form without its zeros, if it is mostly zeros. Forms in many coordinates
// usually are: this makes the hull of the simplex of dimension 300 five times as fast.
type sparse struct {
	entries vec.Vector
	indices []int      // of the entries in the form, or nil if its zeros are kept
	buffer  vec.Vector // for gather
}

func newSparse(f vec.Vector) sparse {
	var indices []int
	for i := 0; i < len(f) && len(indices) <= len(f)/4; i++ {
		if f[i].Sign() != 0 {
			indices = append(indices, i)
		}
	}
	if indices == nil || len(indices) > len(f)/4 {
		return sparse{entries: f}
	}
	return sparse{vec.Pick(f, indices), indices, make(vec.Vector, len(indices))}
}

// gather returns the entries of v that go with s.entries, for reading until the next call.
func (s sparse) gather(v vec.Vector) vec.Vector {
	if s.indices == nil {
		return v
	}
	for k, i := range s.indices {
		s.buffer[k] = v[i]
	}
	return s.buffer
}
