package matrix

import "fmt"

// Weight returns the Hamming weight of m, the number of its entries that are
// not zero (Definition 5.9).
func (m Int) Weight() int {
	return m.count(func(i, j int) bool {
		x, ok := m.Int64(i, j)
		return x != 0 || !ok
	})
}

// Distance returns the Hamming distance between two matrices of the same shape,
// the number of places where they differ (Definition 5.9).
func (m Int) Distance(n Int) (int, error) {
	return m.distance(n.shape, func(i, j int) bool { return m.At(i, j).Cmp(n.At(i, j)) != 0 })
}

// Weight is like [Int.Weight].
func (m Rat) Weight() int { return m.num.Weight() }

// Distance is like [Int.Distance].
func (m Rat) Distance(n Rat) (int, error) {
	return m.num.distance(n.num.shape, func(i, j int) bool { return m.At(i, j).Cmp(n.At(i, j)) != 0 })
}

func (s shape) distance(t shape, differ func(i, j int) bool) (int, error) {
	if s != t {
		return 0, fmt.Errorf("matrix: %w: no Hamming distance between the shapes %d×%d and %d×%d",
			ErrInvalid, s.rows, s.cols, t.rows, t.cols)
	}
	return s.count(differ), nil
}

// count returns the number of places that pass the test.
func (s shape) count(test func(i, j int) bool) int {
	n := 0
	for k := range s.rows * s.cols {
		if test(k/s.cols, k%s.cols) {
			n++
		}
	}
	return n
}
