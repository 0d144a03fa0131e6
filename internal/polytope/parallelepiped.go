package polytope

import (
	"math/big"
	"math/bits"

	"github.com/demerit/demerit/internal/count/hermite"
)

// A parallelepiped is the Σ αᵢ·vᵢ/det, for generators vᵢ with determinant det, where
// αᵢ is in (0, det] if facet i is open, and in [0, det) if it is closed. Each lattice
// point of the half-open cone is one of its det lattice points plus a sum of
// generators, in just one way.
//
// The α of the lattice points make a group modulo det. They are numbered line by
// line, where a line is the steps along the row of the group that has the most.
//
// For example, the generators (0, 1) and (5, 2) have the degrees 1 and 2, and det is 5.
// The one line is α = (0,0), (3,1), (1,2), (4,3), (2,4), with the degrees 0, 1, 1, 2, 2.
// Each step adds (3·1 + 1·2)/5 = 1 to the degree, less 1 when α₀ comes round.
type parallelepiped struct {
	det     int   // at most maxDet
	degrees []int // of the generators, each at most brion.MaxPeriod
	open    []int // 1 or 0 for each facet
	group   hermite.Group
	along   int   // the row of the lines
	columns []int // scratch
}

// load sets b to the parallelepiped of f's basis, whose determinant is at most
// maxDet. A facet is open if the point inside lies behind it.
func (b *parallelepiped) load(f *frame, degrees []int, inside twin, scratch *big.Int) {
	b.det, b.degrees, b.open = int(f.det.Int64()), b.degrees[:0], b.open[:0]
	for i, generator := range f.held {
		b.degrees, b.open = append(b.degrees, degrees[generator]), append(b.open, 0)
		if f.isBehind(i, inside, scratch) {
			b.open[i] = 1
		}
	}
	if b.det == 1 {
		return
	}
	b.columns = f.appendColumns(b.columns[:0])
	b.group.Span(b.det, len(f.held), b.columns)
	b.along = b.group.Pivots[0]
	for _, j := range b.group.Pivots {
		if b.choices(j) > b.choices(b.along) {
			b.along = j
		}
	}
}

// choices returns how many multiples of row j of the group are needed.
func (b *parallelepiped) choices(j int) int { return b.det / b.group.Row(j)[j] }

// steps returns the cost of loading b and counting its points.
func (b *parallelepiped) steps() int64 {
	n, lines := int64(len(b.degrees)), int64(0)
	if b.det > 1 {
		lines = int64(b.det / b.choices(b.along))
	}
	return 8*n*n + 32*n*lines + int64(b.det)*(8+n)/4
}

// count adds 1 to counts[k] for each point of degree k whose number is from first
// up to end.
func (b *parallelepiped) count(m *meter, first, end int, counts []int64, w *walk) error {
	if b.det == 1 {
		degree := 0
		for i, open := range b.open {
			degree += open * b.degrees[i]
		}
		counts[degree]++
		return nil
	}
	for line := b.choices(b.along); first < end; {
		if err := m.spend(0); err != nil {
			return err
		}
		points := min(end-first, line-first%line, maxWalk)
		w.start(b, first)
		w.count(b, points, counts)
		first += points
	}
	return nil
}

// maxWalk is the most points in one walk.
const maxWalk = 1 << 11

// A walk goes along a line of a parallelepiped. It does not visit each αᵢ of each
// point, but only the steps at which one comes round, which are a quarter as many.
type walk struct {
	point []int64      // α, less 1 at each open facet, so that it is in [0, det)
	jumps [maxWalk]int // what the degree gains on the way to each point; zero between walks
}

// start moves w to the point of b with the given number. The multiples of the rows
// add up to less than det, so the sums are below det².
func (w *walk) start(b *parallelepiped, number int) {
	w.point = w.point[:0]
	for _, open := range b.open {
		w.point = append(w.point, int64(b.det-open))
	}
	addRow := func(j int) {
		multiple := int64(number % b.choices(j))
		number /= b.choices(j)
		for i, alpha := range b.group.Row(j) {
			w.point[i] += multiple * int64(alpha)
		}
	}
	addRow(b.along)
	for _, j := range b.group.Pivots {
		if j != b.along {
			addRow(j)
		}
	}
	for i := range w.point {
		w.point[i] %= int64(b.det)
	}
}

// count counts the given number of points, from the start.
func (w *walk) count(b *parallelepiped, points int, counts []int64) {
	det := int64(b.det)
	var level, slope int64 // det times a degree, and so below 2³⁰·2¹⁸·2⁸ in size
	for i, alpha := range b.group.Row(b.along) {
		x, step, jump := w.point[i], int64(alpha), -b.degrees[i]
		level += (x + int64(b.open[i])) * int64(b.degrees[i])
		if 2*step > det { // it comes round less often going down
			x, step, jump = det-1-x, det-step, -jump
		}
		if slope -= step * int64(jump); step > 0 {
			w.mark(fixed(det-x+step-1, step), fixed(det, step), points, jump)
		}
	}
	w.tally(points, int(level/det), int(slope/det), counts)
}

// mark adds a jump at each of the times first, first + period, … that the walk sees.
func (w *walk) mark(first, period uint64, points, jump int) {
	for t, end := first, uint64(points)<<fractionBits; t < end; t += period {
		w.jumps[t>>fractionBits%maxWalk] += jump
	}
}

// tally counts the points, given the first degree and the rise of each step.
func (w *walk) tally(points, degree, rise int, counts []int64) {
	for _, jump := range w.jumps[:points] {
		degree += jump
		counts[degree]++
		degree += rise
	}
	clear(w.jumps[:points])
}

const fractionBits = 48

// fixed returns a/step in fixed point, or maxWalk if that is less, rounded up.
//
// A sum of up to maxWalk of these is too large by at most 2⁻³⁷. The true sum is a
// multiple of 1/step > 2⁻³⁰, so the two have the same integer part.
func fixed(a, step int64) uint64 {
	n := uint64(min(a, maxWalk*step))
	quotient, _ := bits.Div64(n>>(64-fractionBits), n<<fractionBits, uint64(step))
	return quotient + 1
}
