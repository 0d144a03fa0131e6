package polytope

import (
	"encoding/binary"
	"slices"
	"sync"

	"github.com/demerit/demerit/internal/polytope/vec"
	"github.com/demerit/demerit/internal/polytope/work"
)

// maxCounts is the most coefficients that a goroutine holds before it expands its fractions.
// Tests lower it.
var maxCounts = 1 << 21

// An expansion is the first terms of a power series, to which several goroutines add.
type expansion struct {
	sync.Mutex
	span  int
	terms vec.Vector // span of them, or nil until the first addition
}

// A fraction is Σ counts[k]·z^k / Π (1 − z^degree). Each count is of points that were
// visited, so none can wrap.
type fraction struct {
	degrees []int
	counts  []int64
}

// A fractionSum is one goroutine's share of a series. Many simplices have the same
// denominator, so it adds up their numerators, and expands each fraction only once.
type fractionSum struct {
	total     *expansion
	byDegrees map[string]fraction
	counts    int // in all the fractions

	key    []byte // scratch
	sorted []int
	_      [64]byte // so that no two goroutines share a line of the cache
}

// numerator returns the counts of the fraction with the given degrees, to be added to until
// the next call. There are as many as the sum of the degrees.
func (s *fractionSum) numerator(b *work.Budget, degrees []int) []int64 {
	s.sorted, s.key = append(s.sorted[:0], degrees...), s.key[:0]
	slices.Sort(s.sorted)
	length := 0
	for _, degree := range s.sorted {
		s.key, length = binary.AppendUvarint(s.key, uint64(degree)), length+degree
	}
	if f, ok := s.byDegrees[string(s.key)]; ok {
		return f.counts
	}
	if s.counts+length > maxCounts {
		s.expand(b)
	}
	if s.byDegrees == nil {
		s.byDegrees = make(map[string]fraction)
	}
	f := fraction{slices.Clone(s.sorted), make([]int64, length)}
	s.byDegrees[string(s.key)], s.counts = f, s.counts+length
	return f.counts
}

// expand moves the fractions into the total.
func (s *fractionSum) expand(b *work.Budget) {
	s.total.Lock()
	defer s.total.Unlock()
	if s.total.terms == nil {
		s.total.terms = make(vec.Vector, s.total.span)
	}
	series := make(vec.Vector, s.total.span)
	for _, f := range s.byDegrees {
		for k := range series {
			if series[k].SetInt64(0); k < len(f.counts) {
				series[k].SetInt64(f.counts[k])
			}
		}
		for _, degree := range f.degrees {
			b.Spend(16 * int64(len(series)))
			for k := degree; k < len(series); k++ {
				series[k].Add(&series[k], &series[k-degree])
			}
		}
		s.total.terms.AddMul(one, series)
	}
	s.byDegrees, s.counts = nil, 0
}
