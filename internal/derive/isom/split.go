package isom

// MaxParts bounds the parts of a split.
const MaxParts = 1 << 20

// Split returns part i of n of the seeds. Stored parts rest on its rule and on the
// order of [Seeds] and [LooseSeeds], so none may change.
//
// Terms merge only within a part, so a part should hold seeds that are alike.
// The seeds are lined up by their number of twos, and then in their own order,
// which keeps shared rows together. The line is cut into runs of equal effort.
func Split(seeds []Matrix, i, n int) []Matrix {
	if n == 1 {
		return seeds
	}
	var before [MaxOrder + 2]int64 // the effort ahead of the next seed with so many twos
	for j := range seeds {
		before[seeds[j].twins()+1] += seeds[j].effort()
	}
	for twins := range MaxOrder + 1 {
		before[twins+1] += before[twins]
	}
	share := before[MaxOrder+1]/int64(n) + 1

	var part []Matrix
	for j := range seeds {
		s := &seeds[j]
		if before[s.twins()]/share == int64(i) {
			part = append(part, *s)
		}
		before[s.twins()] += s.effort()
	}
	return part
}

// effort is a guess at the work that grows from a seed. In samples at p = 6 to 8
// that about triples with each column, until few columns are left to open. It is
// at most 3¹¹, and there are fewer than 2²⁰ seeds.
func (s *Matrix) effort() int64 {
	if s.loose {
		return s.looseEffort()
	}
	effort := int64(1)
	for range min(s.width(), int(s.p)+3) {
		effort *= 3
	}
	return effort
}

// looseEffort is that guess for a loose seed. In a fit at p = 6 and 7, the work doubles
// with each column, and falls to 3/5 with each two and with each pair of odd columns.
// It is at most 2³⁶.
func (s *Matrix) looseEffort() int64 {
	effort := int64(1) << (s.width() + 20)
	for range s.twins() + s.odd().len()/2 {
		effort = effort * 3 / 5
	}
	return effort
}
