package isom

// MaxParts bounds the parts of a split.
const MaxParts = 1 << 20

// Split returns part i of n of the seeds. Stored parts rest on its rule and on the order of [Seeds]
// and [ConnectedSeeds], so none of these may change.
//
// Terms merge only within a part, so a part should hold seeds that are alike. The seeds are ordered
// by their number of twos, and then as they came, which keeps together those with the same first
// rows. That list is cut into runs of about equal work.
func Split(seeds []Matrix, i, n int) []Matrix {
	if n == 1 {
		return seeds
	}
	var before [MaxOrder + 2]int64 // by number of twos: the work of all seeds before the next such seed
	for j := range seeds {
		before[seeds[j].twins()+1] += seeds[j].work()
	}
	for twins := range MaxOrder + 1 {
		before[twins+1] += before[twins]
	}
	share := before[MaxOrder+1]/int64(n) + 1

	var part []Matrix
	for j := range seeds {
		m := &seeds[j]
		if before[m.twins()]/share == int64(i) {
			part = append(part, *m)
		}
		before[m.twins()] += m.work()
	}
	return part
}

// work estimates the time that a seed's classes take. In samples at p = 6 to 8, that about triples
// with each nonzero column, up to p + 3 columns. The result is at most 3¹¹, and there are fewer
// than 2²⁰ seeds, so the sums in Split cannot wrap.
func (m *Matrix) work() int64 {
	if m.connected {
		return m.connectedWork()
	}
	work := int64(1)
	for range min(m.width(), int(m.p)+3) {
		work *= 3
	}
	return work
}

// connectedWork is that estimate for one of the [ConnectedSeeds]. In a fit at p = 6 and 7, the time
// doubles with each nonzero column, and falls to 3/5 with each two and with each pair of odd
// columns. The result is at most 2³⁶.
func (m *Matrix) connectedWork() int64 {
	work := int64(1) << (m.width() + 20)
	for range m.twins() + m.odd().len()/2 {
		work = work * 3 / 5
	}
	return work
}
