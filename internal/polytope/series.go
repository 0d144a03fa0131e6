package polytope

import (
	"math/big"

	"github.com/demerit/demerit/internal/count/brion"
	"github.com/demerit/demerit/quasipoly"
)

// Tests change these.
var (
	chunkPoints = 1 << 18 // a larger parallelepiped is shared out in pieces of this size
	maxChunks   = 1 << 12 // a goroutine that has put off this many pieces puts off no more
)

// A dissection cuts the cone over a polytope into pyramids, and so into simplicial
// cones, whose generators are lattice points.
//
// Take a point inside the cone and on no facet of those, and open each facet that has
// the point behind it. The half-open cones are then disjoint (Stanley, 1980; Köppe
// and Verdoolaege, 2008), so the Ehrhart series is the sum of theirs:
//
//	Σ z^degree(x) / Π (1 − z^degree(generator)),
//
// where x runs over the lattice points of a cone's parallelepiped.
type dissection struct {
	generators []twin
	degrees    []int
	pyramids   []pyramid
	inside     twin

	steps []int // the series has the denominator Π (1 − z^step)
	span  int   // their sum, and so the number of terms that determine it
}

// ehrhartBySimplices is the method that triangulates s on its vertices.
func (s solid) ehrhartBySimplices(m *meter) (plan[quasipoly.Poly], error) {
	d, err := s.newDissection(m)
	if err != nil {
		return nil, err
	}
	d.setGenerators(s, s.vertices, []pyramid{s.whole()})
	return d.ehrhart, nil
}

// newDissection returns a dissection that still lacks its pyramids.
//
// A simplex of vertices has a pole at the primitive k-th roots of unity for each
// degree that k divides. That bounds the poles of the series, whichever way the cone
// is cut.
func (s solid) newDissection(m *meter) (*dissection, error) {
	vertices := make(map[int]int) // by degree
	for _, degree := range s.degrees(s.vertices) {
		if err := checkWave(&degree); err != nil {
			return nil, err
		}
		vertices[int(degree.Int64())]++
	}
	poles, longest := make(map[int]int), 0
	for degree, n := range vertices {
		for k := 1; k*k <= degree; k++ {
			if degree%k == 0 {
				if poles[k] += n; k*k < degree {
					poles[degree/k] += n
				}
			}
		}
		longest = max(longest, degree)
	}
	steps, span, err := brion.Recurrence(longest, func(k int) int { return min(poles[k], s.dim()+1) })
	if err != nil {
		return nil, err
	}
	inside := make(Vector, s.dim()+1)
	for _, v := range s.vertices {
		inside.addMul(one, v)
	}
	return &dissection{inside: newTwin(inside), steps: steps, span: span}, m.spend(0)
}

// setGenerators completes d. No generator has a higher degree than every vertex.
func (d *dissection) setGenerators(s solid, generators []Vector, pyramids []pyramid) {
	d.generators, d.pyramids = twins(generators), pyramids
	for _, degree := range s.degrees(generators) {
		d.degrees = append(d.degrees, int(degree.Int64()))
	}
}

// ehrhart adds up the series of the simplicial cones.
func (d *dissection) ehrhart(m *meter) (quasipoly.Poly, error) {
	if err := m.foresee(256 * int64(d.span) * int64(len(d.steps))); err != nil {
		return quasipoly.Poly{}, err
	}
	total := new(expansion)
	if !m.probing() {
		total.terms = make(Vector, d.span)
	}
	var workers []*seriesWorker
	for _, f := range newFrames(m, d.generators) {
		workers = append(workers, &seriesWorker{dissection: d, frame: f, box: new(parallelepiped), sum: newFractions(total)})
	}
	err := pullAll(m, len(d.inside.long), d.pyramids, func(m *meter, worker int, simplex []int) error {
		return workers[worker].addSimplex(m, simplex)
	})
	if err != nil || m.probing() {
		return quasipoly.Poly{}, err
	}
	var chunks []chunk
	for _, w := range workers {
		chunks = append(chunks, w.chunks...)
	}
	points := func(i int) float64 { return float64(chunks[i].end - chunks[i].first) }
	if err := m.share(len(chunks), points, func(m *meter, worker, i int) error { return workers[worker].add(m, chunks[i]) }); err != nil {
		return quasipoly.Poly{}, err
	}
	sum := workers[0].sum
	for _, w := range workers[1:] {
		if err := sum.merge(m, w.sum); err != nil {
			return quasipoly.Poly{}, err
		}
	}
	if err := sum.expand(m); err != nil {
		return quasipoly.Poly{}, err
	}
	terms := make([]*big.Int, d.span)
	for n := range terms {
		terms[n] = &total.terms[n]
	}
	return quasipoly.FromRecurrence(m.ctx, 0, terms, d.steps)
}

// A seriesWorker is one goroutine's share of a series.
type seriesWorker struct {
	*dissection
	frame   *frame
	box     *parallelepiped
	walk    walk
	scratch big.Int
	chunks  []chunk // put off until the whole team can share them
	sum     *fractions
}

// A chunk is the points of a parallelepiped from first up to end.
type chunk struct {
	box        *parallelepiped
	first, end int
}

// addSimplex adds the series of one simplicial cone, or puts it off.
func (w *seriesWorker) addSimplex(m *meter, simplex []int) error {
	if err := w.frame.moveTo(m, simplex); err != nil {
		return err
	}
	if w.frame.det.Cmp(big.NewInt(maxDet)) > 0 {
		return errUnsuited
	}
	b := w.box
	b.load(w.frame, w.degrees, w.inside, &w.scratch)
	if err := m.foresee(b.steps()); err != nil || m.probing() {
		return err
	}
	if b.det <= chunkPoints || len(w.chunks) >= maxChunks {
		return w.add(m, chunk{b, 0, b.det})
	}
	for first := 0; first < b.det; first += chunkPoints {
		w.chunks = append(w.chunks, chunk{b, first, min(first+chunkPoints, b.det)})
	}
	w.box = new(parallelepiped)
	return nil
}

// add counts the points of c.
func (w *seriesWorker) add(m *meter, c chunk) error {
	counts, err := w.sum.numerator(m, c.box.degrees)
	if err != nil {
		return err
	}
	return c.box.count(m, c.first, c.end, counts, &w.walk)
}
