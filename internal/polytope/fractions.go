package polytope

import (
	"encoding/binary"
	"slices"
	"sync"
)

// maxCounts is the most coefficients that a goroutine holds before it expands its
// fractions. Tests lower it.
var maxCounts = 1 << 21

// An expansion is the first terms of a series.
type expansion struct {
	sync.Mutex
	terms Vector
}

// A fraction is Σ counts[k]·z^k / Π (1 − z^degree). Each count is of points that
// were visited, so none can wrap.
type fraction struct {
	degrees []int
	counts  []int64
}

// A fractions is one goroutine's share of a series, with one fraction for each
// denominator. There are usually few, so it puts off their expansion.
type fractions struct {
	total     *expansion
	byDegrees map[string]fraction
	counts    int // in all the fractions

	key    []byte // scratch
	sorted []int
}

func newFractions(total *expansion) *fractions {
	return &fractions{total: total, byDegrees: make(map[string]fraction)}
}

// numerator returns the counts of the fraction with the given degrees, to be added
// to until the next call. There are as many as the sum of the degrees.
func (fs *fractions) numerator(m *meter, degrees []int) ([]int64, error) {
	fs.sorted, fs.key = append(fs.sorted[:0], degrees...), fs.key[:0]
	slices.Sort(fs.sorted)
	length := 0
	for _, degree := range fs.sorted {
		fs.key, length = binary.AppendUvarint(fs.key, uint64(degree)), length+degree
	}
	if f, ok := fs.byDegrees[string(fs.key)]; ok {
		return f.counts, nil
	}
	if fs.counts+length > maxCounts {
		if err := fs.expand(m); err != nil {
			return nil, err
		}
	}
	f := fraction{slices.Clone(fs.sorted), make([]int64, length)}
	fs.byDegrees[string(fs.key)], fs.counts = f, fs.counts+length
	return f.counts, nil
}

// merge adds the fractions of another goroutine.
func (fs *fractions) merge(m *meter, other *fractions) error {
	for _, f := range other.byDegrees {
		counts, err := fs.numerator(m, f.degrees)
		if err != nil {
			return err
		}
		for k, count := range f.counts {
			counts[k] += count
		}
	}
	return nil
}

// expand moves the fractions into the total.
func (fs *fractions) expand(m *meter) error {
	fs.total.Lock()
	defer fs.total.Unlock()
	series := make(Vector, len(fs.total.terms))
	for _, f := range fs.byDegrees {
		for k := range series {
			if series[k].SetInt64(0); k < len(f.counts) {
				series[k].SetInt64(f.counts[k])
			}
		}
		for _, degree := range f.degrees {
			if err := m.spend(16 * int64(len(series))); err != nil {
				return err
			}
			for k := degree; k < len(series); k++ {
				series[k].Add(&series[k], &series[k-degree])
			}
		}
		fs.total.terms.addMul(one, series)
	}
	clear(fs.byDegrees)
	fs.counts = 0
	return nil
}
